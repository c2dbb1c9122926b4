"""Fisher scoring with Levenberg-Marquardt damping, inside a box.

SciPy's bounded optimisers take either residuals or a gradient alone. A likelihood's information
comes free with the Jacobian, and with it a flat, bent ridge is climbed in tens of steps.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from seasonfit.models.model import Array

# At a point: the value (minus infinity if the run fails), its gradient, and minus its curvature.
Objective = Callable[[Array], tuple[float, Array, Array]]


def ascend(
    objective: Objective,
    start: Array,
    lower: Array | float = -np.inf,
    upper: Array | float = np.inf,
    steps: int = 300,
    tolerance: float = 1e-4,
) -> tuple[Array, float]:
    """The peak above `start`, and its value. Equal bounds hold a coordinate still."""
    point, damping = np.clip(start, lower, upper), 1.0
    value, gradient, curvature = objective(point)
    for _ in range(steps if np.isfinite(value) else 0):
        free = ~((point <= lower) & (gradient <= 0) | (point >= upper) & (gradient >= 0))
        promise = gradient @ _solve(curvature, gradient, free, 1e-3)
        if damping > 1e14 or promise < tolerance:
            break
        # A coordinate that would leave the box stops at its wall, and the others allow for that.
        trial, move = point, np.zeros(len(point))
        while free.any():
            wanted = point + move + _solve(curvature, gradient - curvature @ move, free, damping)
            trial = np.clip(wanted, lower, upper)
            if not (stopped := free & (trial != wanted)).any():
                break
            free, move = free & ~stopped, np.where(stopped, trial - point, move)
        there = objective(trial)
        if there[0] > value:
            point, damping, (value, gradient, curvature) = trial, damping / 3, there
        else:
            damping *= 4
    return point, value


def _solve(curvature: Array, gradient: Array, free: Any, damping: float) -> Array:
    """The damped Newton step in the free coordinates."""
    step, damped = np.zeros(len(free)), curvature[np.ix_(free, free)] + damping * np.eye(free.sum())
    step[free] = np.linalg.lstsq(damped, gradient[free])[0]
    return step
