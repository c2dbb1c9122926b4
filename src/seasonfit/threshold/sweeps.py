"""The reproduction numbers against one parameter, or two. They are NaN where undefined."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from seasonfit.models.catalog import AnyModel
from seasonfit.models.model import Array
from seasonfit.models.parameters import Values
from seasonfit.threshold.critical import critical_values, is_wide, spaced
from seasonfit.threshold.ensemble import or_nan
from seasonfit.threshold.reproduction import BY_KIND, KINDS


@dataclass(frozen=True)
class Axis:
    parameter: str
    present: float
    points: Array
    logarithmic: bool

    @classmethod
    def over(
        cls, model: AnyModel, values: Values, parameter: str, ends: Sequence[float], count: int
    ) -> "Axis":
        points = spaced(model, parameter, ends[0], ends[1], count)
        return cls(parameter, values[parameter], points, is_wide(*ends))


@dataclass(frozen=True)
class Curve:
    axis: Axis
    numbers: dict[str, Array]  # by kind
    crossings: list[float]  # where the periodic R0 is 1
    critical: float | None  # the crossing nearest the present value


@dataclass(frozen=True)
class Contour:
    across: Axis
    up: Axis
    kind: str
    numbers: Array  # (up, across)


def r0_curve(model: AnyModel, values: Values, axis: Axis) -> Curve:
    numbers = {kind: _along(model, values, axis, kind) for kind in KINDS}
    crossings = critical_values(model, values, axis.parameter, axis.points, numbers["periodic"])
    nearest = min(crossings, key=lambda root: abs(root - axis.present), default=None)
    return Curve(axis, numbers, crossings, nearest)


def r0_contour(
    model: AnyModel, values: Values, across: Axis, up: Axis, kind: str = "periodic"
) -> Contour:
    rows = [_along(model, {**values, up.parameter: y}, across, kind) for y in up.points.tolist()]
    return Contour(across, up, kind, np.array(rows))


def _along(model: AnyModel, values: Values, axis: Axis, kind: str) -> Array:
    changed = ({**values, axis.parameter: point} for point in axis.points.tolist())
    return np.array([or_nan(BY_KIND[kind], model, each) for each in changed])
