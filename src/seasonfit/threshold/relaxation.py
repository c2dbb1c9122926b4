"""Roots of a drift u' = r(u), by pseudo-transient continuation (Kelley and Keyes 1998).

Implicit Euler steps follow the drift and lengthen as it calms, until they are Newton's. Unlike a
simulation they damp slow oscillations, and unlike Newton's method they need no close start.
"""

from collections.abc import Callable

import numpy as np

from seasonfit.models.model import Array

Drift = Callable[[Array], Array]

MAX_STEPS = 150
REACH = 2.0  # the largest change of a coordinate in one step


def relax(
    drift: Drift, jacobian: Drift, start: Array, pace: float, tolerance: float
) -> Array | None:
    """A point where `drift` vanishes, or None. `pace` is the length of the first step."""
    point, rate = start, drift(start)
    for _ in range(MAX_STEPS):
        if np.abs(rate).max() < tolerance:
            return point
        slope = jacobian(point)
        if not (np.isfinite(rate).all() and np.isfinite(slope).all()):
            return None
        for _ in range(20):
            step = np.linalg.lstsq(np.eye(len(point)) / pace - slope, rate)[0]
            if np.abs(step).max() <= REACH:
                later = drift(point + step)
                surprise = np.linalg.norm(later - rate - slope @ step)
                if surprise <= np.linalg.norm(rate):
                    break
            pace /= 3
        else:
            return None
        point, rate, pace = point + step, later, min(4 * pace, 1e12)
    return None
