"""Posterior draws, and summaries of anything computed from them."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from seasonfit.errors import SolverError
from seasonfit.inference.counts import Counts
from seasonfit.inference.likelihood import draw_counts, log_probabilities
from seasonfit.inference.problem import Problem
from seasonfit.models.model import Array

SURE_DRAWS = 400  # the effective draws that any converged fit has


@dataclass(frozen=True)
class Summary:
    """A median and an equal-tailed 95% interval, of numbers or along a curve."""

    median: Any
    lower: Any
    upper: Any
    monte_carlo: Any = None  # for a number: where another run could put each of the three


def summarise(draws: Any, probability: float = 0.95) -> Summary:
    """Over the first axis, leaving out failed (NaN) draws."""
    draws = np.asarray(draws, float)
    usable = ~np.isnan(draws).reshape(len(draws), -1).all(axis=1)
    if not usable.any():
        nothing = np.full(draws.shape[1:], np.nan)
        return Summary(nothing, nothing, nothing)
    tail = (1 - probability) / 2
    levels = np.array([0.5, tail, 1 - tail])
    median, lower, upper = np.quantile(draws[usable], levels, axis=0)
    if draws.ndim > 1:
        return Summary(median, lower, upper)
    # Three standard errors in rank, which needs no assumption about the distribution's shape.
    reach = 3 * np.sqrt(levels * (1 - levels) / min(usable.sum(), SURE_DRAWS))
    ranks = np.clip(np.column_stack([levels - reach, levels + reach]), 0, 1)
    return Summary(median, lower, upper, np.quantile(draws[usable], ranks))


def thin(draws: Array, count: int) -> Array:
    """At most `count` rows, evenly spaced."""
    return draws[np.linspace(0, len(draws), min(count, len(draws)), endpoint=False).astype(int)]


@dataclass(frozen=True)
class Draws:
    problem: Problem
    points: Array  # (draw, parameter), in unit coordinates, chain after chain

    def __len__(self) -> int:
        return len(self.points)

    def thinned(self, count: int) -> "Draws":
        return Draws(self.problem, thin(self.points, count))

    @property
    def values(self) -> dict[str, Array]:
        """Every value, as an array over draws."""
        values = self.problem.values(self.points)
        return {name: np.broadcast_to(value, len(self)) for name, value in values.items()}

    @property
    def model_values(self) -> dict[str, Array]:
        values = self.values
        return {name: values[name] for name in self.problem.model.parameters}

    @property
    def dispersion(self) -> Array:
        """A column; infinite for Poisson counts."""
        return self.values.get("dispersion", np.full(len(self), np.inf))[:, np.newaxis]

    def log_likelihoods(self) -> Array:
        """(draw, interval)."""
        expected, _ = self.problem.expected(self.points)
        return log_probabilities(self.problem.counts.cases, expected, self.dispersion)

    def predictive(self, counts: Counts, rng: np.random.Generator) -> tuple[Array, Any]:
        """Expected and simulated counts over some intervals, for the draws whose runs succeed."""
        expected, _ = self.problem.expected(self.points, counts)
        solved = np.isfinite(expected).all(axis=1)
        if not solved.any():
            raise SolverError(f"{self.problem.model.name}: every run to {counts.end[-1]} failed.")
        return expected[solved], draw_counts(expected[solved], self.dispersion[solved], rng)
