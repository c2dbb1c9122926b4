"""What every kind of model has: a name, a source, parameters and printed parameter sets."""

import keyword
import math
import re
from collections.abc import Mapping
from typing import Annotated, Self

from pydantic import AfterValidator, model_validator

from seasonfit.documents import Document, Section
from seasonfit.errors import SeasonfitError, suggest
from seasonfit.models.expressions import RESERVED, Number

Values = Mapping[str, float]


def _check_name(name: str) -> str:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,63}", name):
        raise ValueError(f"{name[:80]!r} is not a name: use ASCII letters, digits and _.")
    if name in RESERVED or keyword.iskeyword(name):
        raise ValueError(f"{name!r} is a reserved word; choose another name, such as {name}_.")
    return name


def _check_interval(interval: tuple[float, float]) -> tuple[float, float]:
    if not interval[0] < interval[1]:
        raise ValueError(f"the first end must be below the second; got {list(interval)}.")
    return interval


def _check_format(version: int) -> int:
    if version != 1:
        raise ValueError(f"this seasonfit reads format 1, not {version}. Upgrade seasonfit.")
    return version


Name = Annotated[str, AfterValidator(_check_name)]
Interval = Annotated[tuple[Number, Number], AfterValidator(_check_interval)]
Format = Annotated[int, AfterValidator(_check_format)]


class Parameter(Section):
    about: str = ""
    value: Number | None = None  # used where a preset gives none
    range: Interval | None = None  # the literature's, for sensitivity analysis
    min: Number | None = 0.0
    max: Number | None = None
    cycle: Number | None = None  # for a phase: the length after which it repeats

    @model_validator(mode="after")
    def _check_own_values(self) -> Self:
        for value in (self.value, *(self.range or ())):
            if value is not None and (fault := self.fault(value)):
                raise ValueError(fault)
        return self

    @property
    def limits(self) -> tuple[float, float]:
        lowest = -math.inf if self.min is None or self.cycle else self.min
        return lowest, math.inf if self.max is None else self.max

    def fault(self, value: float) -> str | None:
        """Why this parameter cannot take `value`, if it cannot."""
        lowest, highest = self.limits
        if not math.isfinite(value):
            return f"must be a finite number; got {value}."
        if value < lowest:
            return f"must be at least {lowest:g}; got {value:g}."
        if value > highest:
            return f"must be at most {highest:g}; got {value:g}."
        return None


class ParameterisedModel(Section):
    format: Format = 1
    name: str
    title: str = ""
    source: str = ""
    notes: tuple[str, ...] = ()
    parameters: dict[Name, Parameter]
    presets: dict[str, dict[str, Number]] = {}

    @property
    def ranges(self) -> dict[str, tuple[float, float]]:
        return {name: entry.range for name, entry in self.parameters.items() if entry.range}

    def preset_values(self, preset: str | None = None) -> dict[str, float]:
        """The defaults, overlaid with a preset: the first one, unless another is named."""
        if preset is not None and preset not in self.presets:
            raise SeasonfitError(
                f"{self.name} has no preset {preset!r}. {suggest(preset, self.presets)}"
            )
        defaults = {n: p.value for n, p in self.parameters.items() if p.value is not None}
        return defaults | self.presets.get(preset or next(iter(self.presets), ""), {})

    def values(self, preset: str | None = None, changes: Values | None = None) -> dict[str, float]:
        """A complete and checked set of parameter values."""
        values = self.preset_values(preset) | dict(changes or {})
        for name, value in values.items():
            if fault := self.fault(name, value):
                raise SeasonfitError(f"{self.name}: {name}: {fault}")
        if missing := [name for name in self.parameters if name not in values]:
            raise SeasonfitError(
                f"{self.name}: no value for {', '.join(missing)}. Name a preset or set each."
            )
        return {name: float(values[name]) for name in self.parameters}

    def fault(self, name: str, value: float) -> str | None:
        if name not in self.parameters:
            return f"no such parameter. {suggest(name, self.parameters)}"
        return self.parameters[name].fault(value)

    def check(self, document: Document) -> None:
        """Refuse what single fields cannot show to be wrong, giving its line in `document`."""
        for preset, values in self.presets.items():
            for name, value in values.items():
                if fault := self.fault(name, value):
                    raise document.error(("presets", preset, name), fault)
