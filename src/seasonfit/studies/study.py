"""What study.yaml may say, and the quantities that follow from it."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, field_validator, model_validator

from seasonfit.documents import Section
from seasonfit.models.expressions import NUMPY, Algebra, Formula, Number, parse
from seasonfit.models.model import Model
from seasonfit.models.parameters import Format, Interval, Name, Parameter
from seasonfit.studies.priors import Prior
from seasonfit.studies.scenarios import Scenario
from seasonfit.surveillance.options import DataOptions

SLUG = r"[^\W_][\w-]{0,63}"  # safe as a folder's name

# How the observed flow becomes a count: reporting x flow + background x days.
OBSERVATION = {
    "reporting": Parameter(about="share of the observed flow that is reported", value=1, max=1),
    "background": Parameter(about="reported cases a day from outside the model", value=0),
    "dispersion": Parameter(about="negative binomial size; large is near Poisson", min=1e-3),
}


def _check_slug(name: str) -> str:
    if not re.fullmatch(SLUG, name):
        raise ValueError(f"{name[:80]!r}: use letters, digits, - and _, starting with a letter.")
    return name


Slug = Annotated[str, AfterValidator(_check_slug)]


class Window(Section):
    """Intervals wholly inside it are fitted. The model starts on its first day."""

    start: datetime.date | None = None
    end: datetime.date | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.start and self.end and self.end < self.start:
            raise ValueError(f"end ({self.end}) is before start ({self.start}).")
        return self


class Sensitivity(Section):
    ranges: dict[Name, Interval | None] = {}  # laid over the model's; null holds a parameter


class Forecast(Section):
    weeks: int = Field(default=26, ge=1, le=520)  # ahead, where no later reports are held back
    origins: tuple[datetime.date, ...] = ()  # of back-tests
    backtest_weeks: int = Field(default=13, ge=1, le=520)


class StudyFile(Section):
    format: Format = 1
    title: str = ""
    credit: str = ""
    limits: tuple[str, ...] = ()
    data: DataOptions
    window: Window = Window()
    model: str
    preset: str | None = None
    population: Number | None = Field(None, gt=0)
    likelihood: Literal["negative-binomial", "poisson"] = "negative-binomial"
    fixed: dict[Name, Formula] = {}
    free: dict[Name, Prior] = Field(min_length=1, max_length=40)
    initial: dict[str, Formula] = {}
    sensitivity: Sensitivity = Sensitivity()
    threshold: dict[Name, Interval] = {}
    scenarios: dict[Slug, Scenario] = {}
    forecast: Forecast = Forecast()
    variants: dict[Slug, dict[str, Any]] = {}

    @field_validator("population", mode="before")
    @classmethod
    def _refuse_thousands_point(cls, given: Any) -> Any:
        if isinstance(given, str) and re.fullmatch(r"\d{1,3}\.\d{3}", given.strip()):
            raise ValueError(f"{given} would be under a thousand people; write no thousands mark.")
        return given


@dataclass(frozen=True)
class Assumptions:
    """The model and what is assumed of its parameters: all that a fit needs besides the data."""

    model: Model
    constants: dict[str, float]
    formulas: dict[str, str]  # of values that follow from others
    priors: dict[str, Prior]
    likelihood: str = "negative-binomial"

    @cached_property
    def order(self) -> list[str]:
        """The formulas' names, each after those that it uses."""
        uses = {name: sorted(parse(formula).names) for name, formula in self.formulas.items()}
        return [name for name in TopologicalSorter(uses).static_order() if name in self.formulas]

    @cached_property
    def varying(self) -> list[str]:
        """The free parameters, then whatever depends on them."""
        names = list(self.priors)
        for name in self.order:
            if not parse(self.formulas[name]).names.isdisjoint(names):
                names.append(name)
        return names

    def values(self, free: Mapping[str, Any], algebra: Algebra = NUMPY) -> dict[str, Any]:
        """Every value, given the free ones: numbers, arrays over samples, or tensors."""
        values = {**self.constants, **free}
        for name in self.order:
            values[name] = parse(self.formulas[name])(
                values, algebra if name in self.varying else NUMPY
            )
        return values

    def from_unit(self, unit: Any) -> dict[str, Any]:
        """The free values at unit coordinates, whose last axis runs over the parameters."""
        return {
            n: prior.from_unit(unit[..., i]) for i, (n, prior) in enumerate(self.priors.items())
        }

    def about(self, name: str) -> str:
        entry = self.model.parameters.get(name) or OBSERVATION.get(name)
        own = self.priors[name].about if name in self.priors else ""
        return own or (entry.about if entry else "")


@dataclass(frozen=True)
class Study:
    name: str
    folder: Path
    file: StudyFile
    assumptions: Assumptions
    variants: dict[str, "Study"]

    @property
    def title(self) -> str:
        return self.file.title or self.name

    @property
    def model(self) -> Model:
        return self.assumptions.model

    @property
    def ranges(self) -> dict[str, tuple[float, float]]:
        """The literature's ranges, as the study amends them."""
        amended = self.model.ranges | self.file.sensitivity.ranges
        return {name: ends for name, ends in amended.items() if ends is not None}
