"""Sampling the posterior: find its peaks, learn its shape from pilot runs, then draw from it."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import connected_components

from seasonfit.inference.diagnostics import Diagnostics, diagnose
from seasonfit.inference.draws import Draws
from seasonfit.inference.least_squares import LeastSquaresFit, fit_least_squares
from seasonfit.inference.modes import (
    LogitDensity,
    Mode,
    dispersed_starts,
    find_modes,
    mass_shares,
    weighty,
)
from seasonfit.inference.nuts import Sampler
from seasonfit.inference.problem import Problem
from seasonfit.inference.screening import Screening, best_curve, screen
from seasonfit.inference.shear import Shear, fit_shear
from seasonfit.inference.strata import Chains, Region, Stratum, join, nearest
from seasonfit.models.model import Array
from seasonfit.progress import log
from seasonfit.settings import PosteriorSettings, Settings, derive_seed

PILOT_TUNE, PILOT_ACCEPT = 200, 0.85
PASSABLE = 0.02  # the share of a pilot's draws beside another mode that shows the way is open
HOPELESS_RHAT = 1.2  # chains so far apart are stuck, and longer ones would stay so


@dataclass(frozen=True)
class Posterior:
    problem: Problem
    points: Array  # (chain, draw, parameter), in unit coordinates
    statistics: dict[str, Array]
    modes: list[Mode]  # the sampled peaks, which statistics["peak"] indexes
    minor_modes: list[Mode]
    attempts: list[Diagnostics]  # the last is of these draws

    @property
    def draws(self) -> Draws:
        return Draws(self.problem, self.points.reshape(-1, self.points.shape[2]))

    @property
    def diagnostics(self) -> Diagnostics:
        return self.attempts[-1]

    @property
    def converged(self) -> bool:
        return not self.diagnostics.faults

    @property
    def faults(self) -> list[str]:
        faults = self.diagnostics.faults
        if faults and len(self.modes) > 1:
            faults.append("the posterior has several peaks, which the data do not choose between")
        return faults


@dataclass(frozen=True)
class _Runner:
    problem: Problem
    modes: list[Mode]
    sampler: Sampler
    chains: int
    rng: np.random.Generator
    threads: int

    def stratum(self, index: int) -> Stratum:
        density = LogitDensity.around(self.problem, self.modes[index].point)
        return Stratum(density, [index], Shear.identity(len(self.problem.names)))

    def run(self, stratum: Stratum, tune: int, draws: int, target_accept: float) -> Chains:
        """Every run starts afresh from dispersed points, so that R-hat keeps its meaning."""
        own = [self.modes[index] for index in stratum.members]
        starts = dispersed_starts(self.problem, own, self.chains, self.rng)
        return self.sampler.sample(
            stratum.density,
            stratum.shear,
            stratum.density.logits(starts),
            tune=tune,
            draws=draws,
            target_accept=target_accept,
            seed=int(self.rng.integers(2**31)),
            threads=self.threads,
        )


def _learn(stratum: Stratum, chains: Chains) -> None:
    stratum.shear = fit_shear(chains.logits.reshape(-1, chains.logits.shape[2]))


def _explore(runner: _Runner, settings: PosteriorSettings) -> tuple[list[Stratum], list[Region]]:
    """Pilot runs. Modes between which chains pass freely become one stratum."""
    strata = [runner.stratum(index) for index in range(len(runner.modes))]
    regions, visited = [], []
    for stratum in strata:
        log.info("first pilot run, peak %d of %d", stratum.members[0] + 1, len(strata))
        chains = runner.run(stratum, PILOT_TUNE, settings.pilot_draws, PILOT_ACCEPT)
        _learn(stratum, chains)
        regions.append(Region.of(stratum.density, chains.logits))
        visited.append(stratum.points(chains.logits))
    labels = [nearest(regions, points).ravel() for points in visited]
    visits = [np.bincount(each, minlength=len(strata)) / len(each) for each in labels]
    count, groups = connected_components(np.array(visits) > PASSABLE, directed=False)
    strata = [strata[np.argmax(groups == group)] for group in range(count)]
    for group, stratum in enumerate(strata):
        stratum.members = np.flatnonzero(groups == group).tolist()
        for _ in range(settings.pilots - 1):
            log.info("further pilot run")
            _learn(stratum, runner.run(stratum, PILOT_TUNE, settings.pilot_draws, PILOT_ACCEPT))
    return strata, regions


def sample_posterior(
    problem: Problem,
    optima: Iterable[Array],
    settings: PosteriorSettings,
    seed: int,
    threads: int = 1,
    sampler: Sampler | None = None,
) -> Posterior:
    """`optima` are least-squares points. Pass a `sampler` to reuse its compiled model."""
    modes = find_modes(problem, optima)
    if sampler is None:
        log.info("compiling the PyMC model")
        sampler = Sampler(problem)
    runner = _Runner(
        problem, weighty(modes), sampler, settings.chains, np.random.default_rng(seed), threads
    )
    strata, regions = _explore(runner, settings)
    shares, attempts = mass_shares(modes), []
    for retry in range(settings.retries + 1):
        draws, accept = settings.draws * 2**retry, 1 - (1 - settings.target_accept) / 3**retry
        log.info("sampling %d chains of %d draws", settings.chains, draws)
        runs = [runner.run(strata[0], settings.tune, draws, accept)]
        for stratum in strata[1:]:  # A minor peak gives few draws, and needs few.
            needed = round(draws * np.clip(3 * shares[stratum.members].sum(), 0.25, 1))
            runs.append(runner.run(stratum, PILOT_TUNE, max(needed, 100), accept))
        points, statistics = join(strata, runs, regions, runner.rng)
        attempts.append(diagnose(problem.assumptions.from_unit(points), statistics["diverging"]))
        if not attempts[-1].faults or attempts[-1].max_rhat > HOPELESS_RHAT:
            break
        log.info("not converged: %s", "; ".join(attempts[-1].faults))
        for stratum, chains in zip(strata, runs, strict=True):
            _learn(stratum, chains)
    peaks = [modes[stratum.members[0]] for stratum in strata]
    return Posterior(problem, points, statistics, peaks, modes[len(runner.modes) :], attempts)


@dataclass(frozen=True)
class Fit:
    screening: Screening
    least_squares: LeastSquaresFit
    posterior: Posterior


def fit_problem(
    problem: Problem, settings: Settings, threads: int = 1, sampler: Sampler | None = None
) -> Fit:
    """The three fitting stages in one process."""
    seed = settings.seed
    screening = screen(
        problem, settings.screening.samples, derive_seed(seed, "screen"), None, threads
    )
    best_curve(problem, screening)  # Says why, if every run failed.
    least_squares = fit_least_squares(problem, screening.points[: settings.least_squares.starts])
    optima = [optimum.point for optimum in least_squares.optima]
    posterior = sample_posterior(
        problem, optima, settings.posterior, derive_seed(seed, "posterior"), threads, sampler
    )
    return Fit(screening, least_squares, posterior)
