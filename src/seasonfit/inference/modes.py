"""Peaks of the posterior, on the unbounded scale that NUTS moves on, and starts around them."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy.special import expit, logit, softmax

from seasonfit.errors import SeasonfitError
from seasonfit.inference.ascent import ascend
from seasonfit.inference.draws import Draws
from seasonfit.inference.likelihood import information, log_likelihood
from seasonfit.inference.problem import Problem
from seasonfit.models.model import Array

NEGLIGIBLE = 0.002  # a peak with less than this share of the mass is reported, but not sampled
MOST_PEAKS = 4
DISPERSAL = 2.0  # starts are this many times as spread as the peak's normal approximation


@dataclass(frozen=True)
class Mode:
    point: Array  # in unit coordinates
    log_mass: float  # by Laplace's approximation, up to a constant
    covariance: Array  # of the logits


@dataclass(frozen=True)
class LogitDensity:
    """The log posterior of z, where unit = offset + expit(z).

    `offset` turns each phase so that the cut in its circle lies opposite the peak.
    """

    problem: Problem
    offset: Array

    @classmethod
    def around(cls, problem: Problem, point: Array) -> "LogitDensity":
        return cls(problem, np.where(problem.circular, point - 0.5, 0.0))

    def logits(self, point: Array) -> Array:
        shifted = self.problem.wrapped(point - self.offset)
        return logit(np.clip(shifted, 1e-4, 1 - 1e-4))

    def _log_prior(self, z: Array) -> Array:
        mean, sd = self.problem.bells
        bells = 0.5 * ((expit(z) - mean) / sd) ** 2
        return -np.sum(bells + np.logaddexp(0, z) + np.logaddexp(0, -z), axis=-1)

    def values(self, z: Array) -> Array:
        """The log density alone, at each row."""
        total = Draws(self.problem, self.offset + expit(z)).log_likelihoods().sum(axis=1)
        return np.where(np.isnan(total), -np.inf, total) + self._log_prior(z)

    def __call__(self, z: Array) -> tuple[float, Array, Array]:
        """The log density, its gradient, and a positive definite estimate of its curvature."""
        share = expit(z)
        at = self.problem.predict(self.offset + share)
        if at.failed:
            return -np.inf, z, np.eye(len(z))
        mean, sd = self.problem.bells
        value, gradient = log_likelihood(self.problem.counts.cases, at)
        value += float(self._log_prior(z))
        stretch = share * (1 - share)
        gradient = (gradient - (share - mean) / sd**2) * stretch + 1 - 2 * share
        curvature = (information(at) + np.diag(sd**-2)) * np.outer(stretch, stretch)
        return value, gradient, curvature + np.diag(2 * stretch + 1e-9)


def climb(problem: Problem, start: Array) -> Mode | None:
    density = LogitDensity.around(problem, start)
    z, _ = ascend(density, density.logits(start))
    point = problem.wrapped(density.offset + expit(z))
    # Measured with each phase centred, so that the masses of different peaks compare.
    density = LogitDensity.around(problem, point)
    value, _, curvature = density(density.logits(point))
    if not np.isfinite(value):
        return None
    return Mode(
        point,
        value - 0.5 * np.linalg.slogdet(curvature)[1],
        np.asarray(np.linalg.inv(curvature), float),
    )


def find_modes(problem: Problem, starts: Iterable[Array]) -> list[Mode]:
    """The distinct peaks above the starts, the heaviest first."""
    peaks = sorted(filter(None, (climb(problem, s) for s in starts)), key=lambda m: -m.log_mass)
    if not peaks:
        raise SeasonfitError(f"{problem.model.name} fails beside every least-squares optimum.")
    modes: list[Mode] = []
    for peak in peaks:
        if all(_distance(problem, mode, peak.point) > 1 for mode in modes):
            modes.append(peak)
    return modes


def mass_shares(modes: list[Mode]) -> Array:
    return softmax([mode.log_mass for mode in modes])


def weighty(modes: list[Mode]) -> list[Mode]:
    return modes[: max(1, int(np.sum(mass_shares(modes)[:MOST_PEAKS] >= NEGLIGIBLE)))]


def dispersed_starts(
    problem: Problem, modes: list[Mode], chains: int, rng: np.random.Generator
) -> Array:
    """A start for each chain, around each of the modes in turn."""
    starts = []
    for chain in range(chains):
        mode = modes[chain % len(modes)]
        density = LogitDensity.around(problem, mode.point)
        centre = density.logits(mode.point)
        jump = DISPERSAL * np.linalg.cholesky(mode.covariance) @ rng.standard_normal(len(centre))
        # Off a curved ridge the density plunges, and a chain that starts there adapts badly.
        lowest = density(centre)[0] - 4 * DISPERSAL**2 * len(centre)
        while not density(centre + jump)[0] >= lowest:
            jump *= 0.8
        starts.append(density.offset + expit(centre + jump))
    return problem.wrapped(np.array(starts))


def _distance(problem: Problem, mode: Mode, points: Array) -> Array:
    """In standard deviations of the mode's normal approximation."""
    density = LogitDensity.around(problem, mode.point)
    gap = density.logits(points) - density.logits(mode.point)
    return np.sqrt(np.sum(gap @ np.linalg.inv(mode.covariance) * gap, axis=-1))
