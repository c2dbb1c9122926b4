"""Joining the draws from separate peaks of a posterior, each in proportion to its mass.

NUTS cannot cross a deep valley, so left alone it would weigh peaks by where the chains began.
Instead each peak is sampled by itself, and its mass is measured by bridge sampling (Meng and
Wong 1996). Every chain measures the masses anew, so that R-hat also tests their agreement.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit, logsumexp, softmax
from scipy.stats import circmean, multivariate_normal

from seasonfit.inference.modes import LogitDensity, Mode
from seasonfit.inference.problem import Problem
from seasonfit.inference.shear import Shear
from seasonfit.models.model import Array

PROPOSALS = 2_000


@dataclass(frozen=True)
class Chains:
    logits: Array  # (chain, draw, parameter)
    statistics: dict[str, Array]  # (chain, draw)


@dataclass(frozen=True)
class Region:
    """A normal distribution of draws, in unit coordinates, for telling peaks apart."""

    problem: Problem
    cut: Array  # of each phase's circle, opposite the draws
    shape: Any

    @classmethod
    def of(cls, problem: Problem, points: Array) -> "Region":
        points = points.reshape(-1, points.shape[-1])
        cut = np.where(problem.circular, circmean(points, high=1, axis=0) - 0.5, 0.0)
        return cls(problem, cut, _normal_like(problem.wrapped(points - cut)))

    def closeness(self, points: Array) -> Array:
        turned = self.problem.wrapped(points - self.cut)
        return np.reshape(self.shape.logpdf(turned), points.shape[:-1])

    def separation(self, other: "Region") -> float:
        """The largest gap between the two means, in standard deviations."""
        gap = self.problem.wrapped(other.cut + other.shape.mean - self.cut) - self.shape.mean
        return np.max(np.abs(gap) / np.sqrt(np.diag(self.shape.cov + other.shape.cov) / 2))


def nearest(regions: list[Region], points: Array) -> Array:
    return np.argmax([region.closeness(points) for region in regions], axis=0)


@dataclass(eq=False)
class Stratum:
    """The part of the posterior that is nearer to one region than to any other stratum's."""

    modes: list[Mode]
    density: LogitDensity
    region: Region
    shear: Shear

    def points(self, logits: Array) -> Array:
        return self.density.offset + expit(logits)

    def holds(self, logits: Array, strata: list["Stratum"]) -> NDArray[np.bool_]:
        return nearest([each.region for each in strata], self.points(logits)) == strata.index(self)


def join(
    strata: list[Stratum], runs: list[Chains], rng: np.random.Generator
) -> tuple[Array, dict[str, Array]]:
    """Points (chain, draw, parameter) and their statistics, of which `peak` indexes `strata`."""
    first = runs[0]
    chains, draws, _ = first.logits.shape
    points = strata[0].points(first.logits)
    statistics = {name: values.copy() for name, values in first.statistics.items()}
    statistics["peak"] = np.zeros((chains, draws), int)
    for chain in range(chains if len(strata) > 1 else 0):
        own = [
            np.flatnonzero(s.holds(r.logits[chain], strata))
            for s, r in zip(strata, runs, strict=True)
        ]
        masses = [
            _log_mass(stratum, run.logits[chain, rows], strata, rng)
            for stratum, run, rows in zip(strata, runs, own, strict=True)
        ]
        if not np.isfinite(masses).any():
            continue
        labels = rng.choice(len(strata), draws, p=softmax(masses))
        for label, (stratum, run, rows) in enumerate(zip(strata, runs, own, strict=True)):
            slots = np.flatnonzero(labels == label)
            picked = rows[np.linspace(0, len(rows), len(slots), endpoint=False).astype(int)]
            points[chain, slots] = stratum.points(run.logits[chain, picked])
            statistics["peak"][chain, slots] = label
            for name, values in run.statistics.items():
                statistics[name][chain, slots] = values[chain, picked]
    # Every phase on the main peak's turn, so that its quantiles mean something.
    cut = strata[0].density.offset
    return cut + strata[0].density.problem.wrapped(points - cut), statistics


def _log_mass(
    stratum: Stratum, logits: Array, strata: list[Stratum], rng: np.random.Generator
) -> float:
    """Between the draws and a normal distribution in the straightened coordinates."""
    shear, size = stratum.shear, logits.shape[1]
    if len(logits) < 4 * size:
        return -np.inf
    # Half the draws shape the proposal and the other half judge it, or the mass is biased.
    shaping, judging = np.array_split(logits, 2)
    proposal = _normal_like(shear.straightened(shaping))

    def log_ratio(z: Array) -> Array:
        ratio = stratum.density.values(z) + shear.log_determinant(z)
        return np.where(
            stratum.holds(z, strata), ratio - proposal.logpdf(shear.straightened(z)), -np.inf
        )

    proposed = shear.logits(proposal.rvs(PROPOSALS, random_state=rng).reshape(-1, size))
    return bridge(log_ratio(judging), log_ratio(proposed))


def _normal_like(draws: Array) -> Any:
    spread = np.atleast_2d(np.cov(draws.T))
    spread += 1e-8 * max(1.0, np.trace(spread)) * np.eye(len(spread))  # in case a chain stuck
    return multivariate_normal(draws.mean(axis=0), spread)


def bridge(at_draws: Array, at_proposals: Array) -> float:
    """The log normalising constant, from log(target / proposal) at samples of each."""
    counts = np.log([len(at_draws), len(at_proposals)])
    estimate = float(np.median(at_draws))
    for _ in range(100):
        above = at_proposals - np.logaddexp(counts[0] + at_proposals, counts[1] + estimate)
        below = -np.logaddexp(counts[0] + at_draws, counts[1] + estimate)
        estimate = logsumexp(above) - counts[1] - logsumexp(below) + counts[0]
    return estimate
