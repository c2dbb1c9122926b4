"""Control scenarios as a study writes them: in dates and days."""

import datetime
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from seasonfit.documents import Section
from seasonfit.models.expressions import Formula, Number
from seasonfit.models.parameters import Name


def day_of_year(text: str) -> int:
    """Days from 1 January to a month and day written MM-DD, in a year of 365 days."""
    try:
        return (datetime.date.fromisoformat(f"2001-{text}") - datetime.date(2001, 1, 1)).days
    except ValueError:
        raise ValueError(f"expected a month and day, such as 11-01; got {text!r}.") from None


def _check_month_day(text: str) -> str:
    day_of_year(text)
    return text


MonthDay = Annotated[str, AfterValidator(_check_month_day)]


class Season(Section):
    """Days of every year, both included. It may run over the new year."""

    start: MonthDay
    end: MonthDay


class When(Section):
    quantity: Formula
    reaches: Number
    days: Number | None = Field(None, gt=0)  # for good, if absent


class Change(Section):
    multiply: dict[Name, Annotated[Number, Field(ge=0)]] = {}
    assign: dict[Name, Number] = Field({}, alias="set")
    start: datetime.date | None = None
    end: datetime.date | None = None  # included
    yearly: Season | None = None
    trigger: When | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.multiply and not self.assign:
            raise ValueError("say what changes, with `multiply` or `set`.")
        if self.start and self.end and self.end < self.start:
            raise ValueError(f"end ({self.end}) is before start ({self.start}).")
        return self


class Scenario(Section):
    about: str = ""
    changes: tuple[Change, ...] = Field(min_length=1, max_length=50)
    until: datetime.date | None = None  # cases are counted to this day, or to the window's end

    @model_validator(mode="before")
    @classmethod
    def _allow_one_change(cls, given: Any) -> Any:
        if not isinstance(given, dict) or "changes" in given:
            return given
        own = {key: value for key, value in given.items() if key in ("about", "until")}
        return own | {"changes": [{k: v for k, v in given.items() if k not in own}]}
