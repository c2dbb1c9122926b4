"""The `data:` block of a study. The command line's flags have the same names."""

import codecs
import datetime
import re
from typing import Annotated, Any, Literal, Self, TypeVar
from urllib.parse import urlsplit

from pydantic import BeforeValidator, Field, ValidationError, field_validator, model_validator

from seasonfit.documents import Section
from seasonfit.errors import SeasonfitError
from seasonfit.surveillance.limits import MAX_COUNT

Calendar = Literal["mmwr", "iso"]
DateOrder = Literal["dmy", "mdy", "ymd"]
Period = Literal["day", "week", "month", "quarter", "year", "irregular"]


def _as_names(given: Any) -> Any:
    values = given if isinstance(given, list | tuple) else [] if given is None else [given]
    return [str(value) if isinstance(value, int) else value for value in values]


Names = Annotated[tuple[str, ...], BeforeValidator(_as_names)]


class Correction(Section):
    """A recorded change to the period whose first or last day is `date`."""

    date: datetime.date
    end: datetime.date | None = None
    cases: int | None = Field(None, ge=0, le=MAX_COUNT)
    drop: bool = False
    reason: str = Field(min_length=1)

    @model_validator(mode="after")
    def _does_one_thing(self) -> Self:
        if self.drop == (self.end is not None or self.cases is not None):
            raise ValueError("a correction sets end, cases or both, or else has drop: true.")
        return self


class FileOptions(Section):
    """All that may be said about a case file, none of it required."""

    file: str | None = None
    url: str | None = None
    sha256: str | None = None
    mirror: str | None = None

    sheet: str | None = Field(None, description="sheet of a workbook, or file in a zip archive")
    time: Names = ()
    cases: Names = ()
    where: dict[str, Annotated[Names, Field(min_length=1)]] = Field(default_factory=dict)
    sum_rows: bool = Field(False, description="add up the regions or groups of each period")
    calendar: Calendar | None = Field(None, description="weeks from Sunday (mmwr) or Monday (iso)")
    cumulative: bool = Field(False, description="the counts are running totals")
    since: str | None = Field(None, description="column, or date, that totals count from")
    line_list: bool = Field(False, description="each row is a case; count them by --period")
    period: Period | None = Field(None, description="the time that one count covers")

    encoding: str | None = Field(None, description="code page of a text file, such as cp850")
    decimal: Literal["point", "comma"] | None = Field(None, description="the decimal mark")
    date_order: DateOrder | None = Field(None, description="how to read 01/02/2024")
    date_marks: Literal["start", "end"] | None = Field(
        None, description="whether a date is the first or the last day of its period"
    )

    missing: Literal["gap", "zero", "refuse"] | None = Field(
        None, description="absent periods and empty cells (default: gap; zero in a line list)"
    )
    undated: Literal["refuse", "drop"] = Field("refuse", description="cases that have no date")
    duplicates: Literal["refuse", "sum", "first", "last"] | None = Field(
        None, description="rows of one period that nothing tells apart"
    )
    overlaps: Literal["refuse", "shortest", "trim"] | None = Field(
        None, description="periods that share days"
    )
    restarts: Literal["yearly", "never"] | None = Field(
        None, description="whether running totals start again each year (default: as they show)"
    )
    falling_totals: Literal["refuse", "skip", "revise"] = Field(
        "refuse", description="running totals that go down"
    )
    corrections: tuple[Correction, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _ignore_empty_keys(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        return {key: value for key, value in given.items() if value is not None}

    @field_validator("calendar", mode="before")
    @classmethod
    def _any_case(cls, given: Any) -> Any:
        return given.lower() if isinstance(given, str) else given

    @field_validator("url")
    @classmethod
    def _is_web_address(cls, url: str) -> str:
        parts = urlsplit(url)
        if parts.scheme not in ("http", "https") or not parts.hostname:
            raise ValueError(f"expected an http:// or https:// address; got {url!r}.")
        return url

    @field_validator("sha256")
    @classmethod
    def _is_digest(cls, digest: str) -> str:
        if not re.fullmatch("[0-9a-fA-F]{64}", digest):
            raise ValueError(f"expected 64 hexadecimal digits; got {digest!r}.")
        return digest.lower()

    @field_validator("encoding")
    @classmethod
    def _is_text_encoding(cls, name: str) -> str:
        try:
            "a".encode(name)
        except (LookupError, ValueError):
            raise ValueError(f"unknown encoding {name!r}. Try utf-8, cp1252 or cp850.") from None
        return codecs.lookup(name).name

    @property
    def columns(self) -> tuple[str, ...]:
        """The names that the file's header must hold."""
        return (*self.time, *self.cases, *self.where)


class DataOptions(FileOptions):
    """Where a study's cases are, and how to read them."""

    time: Names

    @field_validator("time")
    @classmethod
    def _one_or_two(cls, time: tuple[str, ...]) -> tuple[str, ...]:
        if len(time) not in (1, 2):
            raise ValueError(
                "give one column (a date or period) or two (year and week, year and month, "
                f"or start and end); got {len(time)}."
            )
        return time

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.file and self.url:
            raise ValueError("give file or url, not both.")
        if self.url and not self.sha256:
            raise ValueError("a url needs the file's sha256, so that the data cannot change.")
        if self.mirror and not self.url:
            raise ValueError("mirror goes with url. Name a local file with file.")
        if not (self.cases or self.line_list or self.period):
            raise ValueError(
                f"name the column of counts. {how_to_set('cases', 'COLUMN')} "
                f"Is each row one case? {how_to_set('line_list')}"
            )
        if self.cumulative and self.lists_cases:
            raise ValueError("a line list cannot be cumulative: name the totals with cases.")
        if self.lists_cases and self.period == "irregular":
            raise ValueError("count a line list by day, week, month, quarter or year.")
        if (self.since or self.restarts) and not self.cumulative:
            raise ValueError(f"since and restarts describe totals. {how_to_set('cumulative')}")
        return self

    @property
    def lists_cases(self) -> bool:
        return self.line_list or not self.cases


Options = TypeVar("Options", bound=FileOptions)


def validated(schema: type[Options], given: dict[str, Any]) -> Options:
    """Options from flags or a dictionary, with a mistake worded for the user."""
    try:
        return schema.model_validate(given)
    except ValidationError as invalid:
        first = invalid.errors()[0]
        place = "".join(f"{key}: " for key in first["loc"][:1])
        raise SeasonfitError(place + first["msg"].removeprefix("Value error, ")) from None


def flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def how_to_set(key: str, *values: str) -> str:
    """A sentence giving an option both as a flag and as a study's key."""
    if key == "where":
        column, value = values
        return f"Pass --where '{column}={value}' (in a study, where: {{{column}: {value}}})."
    if not values:
        return f"Pass {flag(key)} (in a study, {key}: true)."
    return f"Pass {flag(key)} {' or '.join(values)} (in a study, {key}: {values[0]})."
