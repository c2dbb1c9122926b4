"""The value of a parameter at which the periodic R0 is 1."""

import math
from collections.abc import Callable
from functools import cache
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from seasonfit.errors import SeasonfitError
from seasonfit.models.catalog import AnyModel
from seasonfit.models.model import Array
from seasonfit.models.parameters import Values
from seasonfit.threshold.ensemble import or_nan
from seasonfit.threshold.reproduction import periodic_r0

SCAN = 7  # points; two crossings between neighbouring points cancel, and are missed
EDGE_HALVINGS = 10  # towards the edge of a stretch where R0 is undefined
WIDE = 100  # a range whose ends differ by this factor is spaced, and drawn, on a log scale

Excess = Callable[[float], float]


def is_wide(lower: float, upper: float) -> bool:
    return lower > 0 and upper >= WIDE * lower


def check_range(model: AnyModel, parameter: str, lower: float, upper: float) -> None:
    if fault := model.fault(parameter, lower) or model.fault(parameter, upper):
        raise SeasonfitError(f"{model.name}: {parameter}: {fault}")
    if not lower < upper:
        raise SeasonfitError(
            f"{model.name}: {parameter}: a range must rise; got {lower:g} to {upper:g}."
        )


def spaced(model: AnyModel, parameter: str, lower: float, upper: float, points: int) -> Array:
    check_range(model, parameter, lower, upper)
    return (np.geomspace if is_wide(lower, upper) else np.linspace)(lower, upper, points)


def critical_value(
    model: AnyModel, values: Values, parameter: str, lower: float, upper: float
) -> float | None:
    """The crossing nearest the parameter's present value, or None if there is none in range."""
    scan = spaced(model, parameter, lower, upper, SCAN)
    present = min(max(values[parameter], lower), upper)
    excess = _excess(model, values, parameter)

    def distance(*points: float) -> float:
        return min(abs(point - present) for point in points)

    found: list[float] = []
    for ends in sorted(pairwise(np.union1d(scan, [present])), key=lambda ends: distance(*ends)):
        if found and distance(*found) <= distance(*ends):
            break
        found += _crossing(excess, *ends)
    return min(found, key=distance, default=None)


def critical_values(
    model: AnyModel, values: Values, parameter: str, points: Array, known: Array | None = None
) -> list[float]:
    """Every crossing that shows between `points`. `known` is R0 at them, if already computed."""
    compute = _excess(model, values, parameter)
    seen = {} if known is None else dict(zip(points, known - 1, strict=True))

    def excess(value: float) -> float:
        return seen[value] if value in seen else compute(value)

    return sorted({root for ends in pairwise(points) for root in _crossing(excess, *ends)})


def _excess(model: AnyModel, values: Values, parameter: str) -> Excess:
    @cache
    def excess(value: float) -> float:
        return or_nan(periodic_r0, model, {**values, parameter: float(value)}) - 1

    return excess


def _crossing(excess: Excess, one: float, other: float) -> list[float]:
    if math.isnan(excess(one)):
        one, other = other, one
    if math.isnan(excess(one)):
        return []
    for _ in range(EDGE_HALVINGS):
        if not math.isnan(excess(other)):
            break
        middle = (one + other) / 2
        one, other = (middle, other) if excess(one) * excess(middle) > 0 else (one, middle)
    if not excess(one) * excess(other) <= 0:
        return []
    try:
        root = brentq(excess, one, other, xtol=1e-10 * abs(other - one), rtol=1e-8)
    except ValueError:  # R0 is undefined somewhere between the two.
        return []
    return [float(root)] if abs(excess(root)) < 1e-4 else []  # A jump across 1 is no crossing.
