"""A study's stored results, and the drawing that several sections share."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from seasonfit.report import style
from seasonfit.report.threshold_figures import Stored, floats
from seasonfit.studies.study import Study

ENDS = ("median", "lower", "upper")
OUTPUT_NAMES = {
    "cumulative_cases": "cumulative cases",
    "peak": "peak",
    "periodic_r0": "periodic R0",
}


@dataclass(frozen=True)
class Series:
    """Intervals of unequal length compare only as rates, so figures show cases a week."""

    start: Any
    end: Any
    cases: Any

    @classmethod
    def of(cls, stored: Stored) -> "Series":
        return cls(dates(stored["start"]), dates(stored["end"]), np.array(stored["cases"]))

    @property
    def middle(self) -> Any:
        return self.start + (self.end - self.start + 1).astype("timedelta64[h]") / 2

    def weekly(self, counts: Any) -> Any:
        return 7 * floats(counts) / ((self.end - self.start).astype(int) + 1)

    def draw(self, axes: Any, label: str = "reported") -> None:
        rates = self.weekly(self.cases)
        axes.hlines(rates, self.start, self.end + 1, color=style.INK, linewidth=0.6, zorder=5)
        axes.plot(self.middle, rates, "o", color=style.INK, markersize=2.2, label=label, zorder=5)
        axes.set_ylabel("cases a week")

    def draw_band(self, axes: Any, lower: Any, upper: Any, **look: Any) -> None:
        """As steps, one an interval."""
        edges = np.column_stack([self.start, self.end + 1]).ravel()
        low, high = (np.repeat(self.weekly(counts), 2) for counts in (lower, upper))
        axes.fill_between(edges, low, high, linewidth=0, **look)


@dataclass(frozen=True)
class Findings:
    study: Study
    stored: dict[str, Stored]  # by path within the study's results, without .json

    def __getitem__(self, name: str) -> Stored:
        return self.stored[name]

    @property
    def fitted(self) -> Series:
        return Series.of(self["screening"]["window"])

    def is_logarithmic(self, name: str) -> bool:
        priors = self.study.assumptions.priors
        return name in priors and priors[name].logarithmic


def dates(stored: Any) -> Any:
    return np.array(stored, "datetime64[D]")


def ends(summary: Stored | None) -> list[float | None]:
    return [summary[key] if summary else None for key in ENDS]


def draw_curve(axes: Any, days: Any, summary: Stored, color: str, label: str) -> None:
    median, lower, upper = map(floats, ends(summary))
    axes.fill_between(days, lower, upper, color=color, alpha=0.25, linewidth=0)
    axes.plot(days, median, color=color, label=label)
