"""Bounded least squares on square-root counts, from many starts, with exact Jacobians."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.optimize import least_squares

from seasonfit.errors import SeasonfitError
from seasonfit.inference.likelihood import r_squared, root_residuals
from seasonfit.inference.problem import Prediction, Problem
from seasonfit.models.model import Array
from seasonfit.progress import track

SAME_CURVE = 0.05  # two optima are one if their curves differ by this share of the residuals
ON_BOUND = 1e-3  # in unit coordinates


@dataclass(frozen=True)
class Optimum:
    point: Array  # in unit coordinates
    loss: float
    expected: Array
    r2: float
    converged: bool


@dataclass(frozen=True)
class LeastSquaresFit:
    optima: tuple[Optimum, ...]  # one a start, best first

    @property
    def best(self) -> Optimum:
        return self.optima[0]

    @property
    def distinct(self) -> list[Optimum]:
        """The best of each group that draws one curve. Points along a flat ridge are one group."""
        found: list[Optimum] = []
        for optimum in self.optima:
            gaps = (np.sum(root_residuals(o.expected, optimum.expected) ** 2) for o in found)
            if all(gap > SAME_CURVE**2 * optimum.loss for gap in gaps):
                found.append(optimum)
        return found


def fit_least_squares(problem: Problem, starts: Array) -> LeastSquaresFit:
    found = [_descend(problem, start) for start in track(list(starts), "least squares")]
    optima = sorted(filter(None, found), key=lambda optimum: optimum.loss)
    if not optima:
        raise SeasonfitError(f"{problem.model.name} has no finite gradient at any starting point.")
    return LeastSquaresFit(tuple(optima))


def on_bounds(problem: Problem, point: Array) -> dict[str, str]:
    """The parameters that sit on a bound, and which."""
    return {
        name: "lower" if unit < 0.5 else "upper"
        for name, unit, circular in zip(problem.names, point, problem.circular, strict=True)
        if not circular and name != "dispersion" and min(unit, 1 - unit) < ON_BOUND
    }


def _descend(problem: Problem, start: Array) -> Optimum | None:
    cases = problem.counts.cases
    fitted = np.array([name != "dispersion" for name in problem.names])

    def whole(part: Array) -> Array:
        point = np.full(len(start), 0.5)
        point[fitted] = part
        return point

    @lru_cache(maxsize=2)  # SciPy asks for the residuals and the Jacobian in turn.
    def predict(key: bytes) -> Prediction:
        return problem.predict(whole(np.frombuffer(key)))

    def residuals(part: Array) -> Array:
        at = predict(part.tobytes())  # NaN makes the trust region shrink away from a failed run.
        return np.full(len(cases), np.nan) if at.failed else root_residuals(cases, at.expected)

    def jacobian(part: Array) -> Array:
        at = predict(part.tobytes())
        return at.jacobian[:, fitted] / (2 * np.sqrt(at.expected))[:, np.newaxis]

    first = np.clip(start[fitted], 1e-6, 1 - 1e-6)
    if predict(first.tobytes()).failed:
        return None
    bounds = tuple(ends[fitted] for ends in problem.bounds)
    result = least_squares(residuals, first, jacobian, bounds, ftol=1e-7, max_nfev=400)
    expected = predict(result.x.tobytes()).expected
    point = problem.wrapped(whole(result.x))
    return Optimum(point, 2 * result.cost, expected, r_squared(cases, expected), result.success)
