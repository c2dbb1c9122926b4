"""Profile likelihoods: the best that the data can be fitted with one quantity held at each value.

Each profile follows the branch through the best optimum, within the priors' bounds.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from seasonfit.inference.ascent import Objective, ascend
from seasonfit.inference.likelihood import information, log_likelihood
from seasonfit.inference.problem import Problem
from seasonfit.models.model import Array
from seasonfit.threshold.ensemble import or_nan
from seasonfit.threshold.reproduction import periodic_r0

CUTOFF = 1.9207  # half the 95% point of chi-squared with one degree of freedom
FAR = 4.5  # a walk stops once the log-likelihood has dropped this far
PIN = 0.15  # how tightly a penalty holds log R0, in strides


@dataclass(frozen=True)
class Profile:
    positions: Array  # increasing; unit coordinates, or log R0
    log_likelihoods: Array

    def interval(self, best: float) -> tuple[float | None, float | None]:
        """Where the profile last lies within the cutoff on each side; None if it never leaves."""
        distance = np.sqrt(2 * np.maximum(best - self.log_likelihoods, 0))
        limit = np.sqrt(2 * CUTOFF)
        inside = np.flatnonzero(distance <= limit)
        if not len(inside):
            return None, None

        def crossing(within: int, beyond: int) -> float | None:
            if not 0 <= beyond < len(distance):
                return None
            rows = [within, beyond]
            return float(np.interp(limit, distance[rows], self.positions[rows]))

        return crossing(inside[0], inside[0] - 1), crossing(inside[-1], inside[-1] + 1)


def maximum_likelihood(problem: Problem, starts: Iterable[Array]) -> tuple[Array, float]:
    peaks = [ascend(_objective(problem), start, *problem.bounds) for start in starts]
    return max(peaks, key=lambda peak: peak[1])


def profile_parameter(
    problem: Problem, best: Array, index: int, stride: float, steps: int
) -> Profile:
    def refit(position: float, start: Array) -> tuple[Array, float, float]:
        lower, upper = (ends.copy() for ends in problem.bounds)
        lower[index] = upper[index] = position
        point, value = ascend(_objective(problem), start, lower, upper, 150, 1e-3)
        return point, position, value

    ends = best[index] + np.array([-0.5, 0.5]) if problem.circular[index] else np.array([0.0, 1.0])
    return _walk(refit, best, best[index], ends, stride, steps)


def profile_r0(problem: Problem, best: Array, stride: float, steps: int) -> Profile | None:
    """Over log R0, held by a penalty. None if R0 is undefined at the optimum."""
    likelihood, pin = _objective(problem), PIN * stride

    def log_r0(point: Array) -> float:
        return float(
            np.log(or_nan(periodic_r0, problem.model, problem.model_values(point)) + 1e-300)
        )

    centre = log_r0(best)
    if not np.isfinite(centre):
        return None
    inward = np.where(best > 0.5, -1e-2, 1e-2) * np.eye(len(best))
    matters = np.flatnonzero([abs(log_r0(best + nudge) - centre) > 1e-8 for nudge in inward])
    slope, slope_at = np.zeros(len(best)), np.full(len(best), np.inf)

    def refit(position: float, start: Array) -> tuple[Array, float, float]:
        def objective(point: Array) -> tuple[float, Array, Array]:
            value, gradient, curvature = likelihood(point)
            here = log_r0(point) if np.isfinite(value) else np.nan
            if not np.isfinite(here):
                return -np.inf, gradient, curvature
            if np.abs(point - slope_at).max() > 2e-3:  # R0 is dear, and its slope changes slowly.
                slope_at[:] = point
                for i in matters:
                    nudge = (-1e-5 if point[i] > 0.5 else 1e-5) * np.eye(len(point))[i]
                    slope[i] = np.nan_to_num((log_r0(point + nudge) - here) / nudge[i])
            miss = (here - position) / pin
            return (
                value - miss**2 / 2,
                gradient - miss * slope / pin,
                curvature + np.outer(slope, slope) / pin**2,
            )

        point, value = ascend(objective, start, *problem.bounds, 40, 1e-2)
        return point, log_r0(point), likelihood(point)[0] if np.isfinite(value) else -np.inf

    return _walk(refit, best, centre, centre + np.array([-5.0, 5.0]), stride, steps)


def _objective(problem: Problem) -> Objective:
    def objective(point: Array) -> tuple[float, Array, Array]:
        at = problem.predict(point)
        if at.failed:
            return -np.inf, point, np.eye(len(point))
        return *log_likelihood(problem.counts.cases, at), information(at)

    return objective


def _walk(
    refit: Callable[[float, Array], tuple[Array, float, float]],
    best: Array,
    centre: float,
    ends: Array,
    stride: float,
    steps: int,
) -> Profile:
    """Step out each way, with strides that aim at equal steps in the likelihood root."""
    _, _, top = refit(centre, best)
    found = {centre: top}
    for end in ends:
        point, position, root, step = best, centre, 0.0, stride
        for _ in range(steps):
            if abs(end - position) < 1e-9 or root**2 / 2 > FAR:
                break
            wanted = position + np.clip(end - position, -step, step)
            moved, reached, value = refit(wanted, point)
            if not np.isfinite(value):
                step /= 4  # The run failed there: creep up on the edge.
                continue
            if abs(reached - position) < 0.02 * abs(wanted - position):
                break  # The bounds allow no more.
            further = np.sqrt(2 * max(top - value, 0))
            if further - root > 1.5 and step > stride / 8:
                step /= 3  # Too coarse to place the cutoff.
                continue
            step *= np.clip(0.5 / max(further - root, 1e-9), 0.5, 2.0)
            point, position, root, found[reached] = moved, reached, further, value
    positions = np.array(sorted(found))
    return Profile(positions, np.array([found[position] for position in positions]))
