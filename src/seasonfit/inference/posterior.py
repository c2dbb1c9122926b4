"""Sampling the posterior: find its peaks, learn its shape from pilot runs, then draw from it."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from seasonfit.inference.diagnostics import Diagnostics, diagnose
from seasonfit.inference.draws import Draws
from seasonfit.inference.exploration import PILOT_ACCEPT, PILOT_TUNE, Explorer
from seasonfit.inference.least_squares import LeastSquaresFit, fit_least_squares
from seasonfit.inference.modes import (
    Mode,
    find_modes,
    mass_shares,
    weighty,
)
from seasonfit.inference.nuts import Sampler
from seasonfit.inference.problem import Problem
from seasonfit.inference.screening import Screening, best_curve, screen
from seasonfit.inference.strata import join
from seasonfit.models.model import Array
from seasonfit.progress import log
from seasonfit.settings import PosteriorSettings, Settings, derive_seed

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
    explorer = Explorer(problem, sampler, settings.chains, np.random.default_rng(seed), threads)
    explorer.survey(weighty(modes), settings.pilot_draws)
    strata, attempts = explorer.strata, []
    for stratum in strata * (settings.pilots - 1):
        log.info("further pilot run")
        explorer.learn(
            stratum, explorer.run(stratum, PILOT_TUNE, settings.pilot_draws, PILOT_ACCEPT)
        )

    peaks = [stratum.modes[0] for stratum in strata]
    accept, kept = settings.target_accept, list[tuple[Array, dict[str, Array]]]()
    for _ in range(settings.retries + 1):
        log.info("sampling %d chains of %d draws", settings.chains, settings.draws)
        runs = [explorer.run(strata[0], settings.tune, settings.draws, accept)]
        for stratum, share in zip(strata[1:], mass_shares(peaks)[1:], strict=True):
            needed = max(100, round(settings.draws * np.clip(3 * share, 0.25, 1)))  # Few are used.
            runs.append(explorer.run(stratum, PILOT_TUNE, needed, accept))
        kept.append(join(strata, runs, explorer.rng))
        points = np.concatenate([part for part, _ in kept], axis=1)
        statistics = {n: np.concatenate([part[n] for _, part in kept], axis=1) for n in kept[0][1]}
        attempts.append(diagnose(problem.assumptions.from_unit(points), statistics["diverging"]))
        if not attempts[-1].faults or attempts[-1].max_rhat > HOPELESS_RHAT:
            break
        log.info("not converged yet: %s", "; ".join(attempts[-1].faults))
        for stratum, run in zip(strata, runs, strict=True):
            explorer.learn(stratum, run)
        # Slow chains need only go on. Divergences may bias them, so those start afresh.
        if attempts[-1].too_divergent:
            accept, kept = 1 - (1 - accept) / 3, []
    return Posterior(problem, points, statistics, peaks, modes[len(weighty(modes)) :], attempts)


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
