"""Fisher scoring with Levenberg-Marquardt damping, inside a box.

SciPy's bounded optimisers take either residuals or a gradient alone. A likelihood's information
comes free with the Jacobian, and with it a flat, bent ridge is climbed in tens of steps.
"""

from collections.abc import Callable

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
        slope, bend, identity = gradient[free], curvature[np.ix_(free, free)], np.eye(free.sum())
        if damping > 1e14 or slope @ np.linalg.lstsq(bend + 1e-3 * identity, slope)[0] < tolerance:
            break
        trial = point.copy()
        trial[free] += np.linalg.lstsq(bend + damping * identity, slope)[0]
        trial = np.clip(trial, lower, upper)
        there = objective(trial)
        if there[0] > value:
            point, damping, (value, gradient, curvature) = trial, damping / 3, there
        else:
            damping *= 4
    return point, value
