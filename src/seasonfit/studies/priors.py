"""The prior of a free parameter. Every prior has bounds, which least squares shares."""

import math
from typing import Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from seasonfit.documents import Section
from seasonfit.models.expressions import Number


class Prior(Section):
    kind: Literal["uniform", "loguniform", "normal", "lognormal", "circular"] = Field(
        "uniform", alias="prior"
    )
    lower: Number
    upper: Number
    median: Number | None = None  # before truncation
    sd: Number | None = Field(None, gt=0)  # of the logarithm, for a lognormal
    about: str = ""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.lower < self.upper:
            raise ValueError(f"lower ({self.lower:g}) must be below upper ({self.upper:g}).")
        if self.logarithmic and self.lower <= 0:
            raise ValueError(f"a {self.kind} prior needs lower above 0. Or use prior: uniform.")
        if not self.bell and (self.median is not None or self.sd is not None):
            raise ValueError("median and sd belong to prior: normal or prior: lognormal.")
        if self.bell and (self.median is None or self.sd is None):
            raise ValueError(f"a {self.kind} prior needs median and sd.")
        if self.median is not None and not self.lower <= self.median <= self.upper:
            raise ValueError(f"median ({self.median:g}) must lie between lower and upper.")
        return self

    @property
    def logarithmic(self) -> bool:
        return self.kind.startswith("log")

    @property
    def bell(self) -> bool:
        return self.kind.endswith("normal")

    @property
    def circular(self) -> bool:
        return self.kind == "circular"

    @property
    def span(self) -> float:
        """The distance between the bounds, on the prior's own scale."""
        return math.log(self.upper / self.lower) if self.logarithmic else self.upper - self.lower

    @property
    def unit_bell(self) -> tuple[float, float]:
        """Mean and standard deviation in unit coordinates; a flat prior's is infinite."""
        if self.median is None or self.sd is None:
            return 0.5, math.inf
        return float(self.to_unit(self.median)), self.sd / self.span

    def to_unit(self, value: Any) -> Any:
        """The position between the bounds, from 0 to 1, on the prior's own scale."""
        return (np.log(value / self.lower) if self.logarithmic else value - self.lower) / self.span

    def from_unit(self, unit: Any, exp: Any = np.exp) -> Any:
        shift = unit * self.span
        return self.lower * exp(shift) if self.logarithmic else self.lower + shift

    def unit_quantile(self, probability: Any) -> Any:
        if not self.bell:
            return probability
        from scipy.special import ndtr, ndtri  # Checking a study should not wait for SciPy.

        mean, sd = self.unit_bell
        below, within = ndtr(-mean / sd), ndtr((1 - mean) / sd) - ndtr(-mean / sd)
        return mean + sd * ndtri(below + probability * within)

    def describe(self) -> str:
        bell = f", median {self.median:g}, sd {self.sd:g}," if self.bell else ""
        return f"{self.kind}{bell} from {self.lower:.4g} to {self.upper:.4g}"
