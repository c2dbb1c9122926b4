"""The kinds of experiment that several papers share: runs, curves, contours and orderings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from seasonfit.engine.solver import Accuracy, Trajectory, simulate
from seasonfit.models.expressions import parse
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values
from seasonfit.threshold.sweeps import Axis, Contour, Curve, r0_contour, r0_curve

Ranges = Mapping[str, tuple[float, float]]
Findings = dict[str, Any]

CURVE_POINTS = 21
CONTOUR_POINTS = 13
TIE = 1e-6  # relative: the accuracy of the periodic R0
ACCURACY = Accuracy(absolute=1e-60)


@dataclass(frozen=True)
class Line:
    """Named quantities along one run."""

    label: str
    years: Array
    series: dict[str, Array]

    @classmethod
    def of(cls, model: Model, run: Trajectory, label: str, shown: Mapping[str, str]) -> "Line":
        """`shown` gives a formula in the compartments for each name."""
        scope = {name: run[name] for name in model.compartments}
        series = {name: parse(formula)(scope) for name, formula in shown.items()}
        return cls(label, run.times / model.year, series)


@dataclass(frozen=True)
class Ordering:
    """How one kind of R0 compares with another over the points of some curves."""

    points: int
    below: int
    above: int
    least: float  # the extremes of their ratio
    most: float


def line(
    model: Model,
    values: Values,
    label: str,
    shown: Mapping[str, str],
    years: float,
    start: Array | None = None,
    points: int = 361,
) -> Line:
    times = np.linspace(0, years * model.year, points)
    return Line.of(model, simulate(model, values, times, start, ACCURACY), label, shown)


def curves(model: Model, values: Values, ranges: Ranges) -> list[Curve]:
    axes = [Axis.over(model, values, name, ends, CURVE_POINTS) for name, ends in ranges.items()]
    return [r0_curve(model, values, axis) for axis in axes]


def contours(
    model: Model,
    values: Values,
    ranges: Ranges,
    across: str,
    ups: Sequence[str],
    kinds: Sequence[str],
) -> list[Contour]:
    axis = {n: Axis.over(model, values, n, ranges[n], CONTOUR_POINTS) for n in (across, *ups)}
    return [r0_contour(model, values, axis[across], axis[up], k) for k in kinds for up in ups]


def ordering(drawn: Sequence[Curve], kind: str, against: str) -> Ordering:
    ratios = np.concatenate([curve.numbers[kind] / curve.numbers[against] for curve in drawn])
    ratios = ratios[np.isfinite(ratios)]
    below, above = int((ratios < 1 - TIE).sum()), int((ratios > 1 + TIE).sum())
    return Ordering(len(ratios), below, above, ratios.min(), ratios.max())
