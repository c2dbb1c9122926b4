"""Reproduction numbers and critical values over posterior draws."""

from dataclasses import asdict, dataclass

import numpy as np

from seasonfit.engine.solver import simulate
from seasonfit.errors import SolverError, UndefinedR0Error
from seasonfit.inference.counts import Days
from seasonfit.inference.draws import Draws, Summary, summarise
from seasonfit.models.model import Array
from seasonfit.progress import track
from seasonfit.threshold.ensemble import each_sample
from seasonfit.threshold.reproduction import KINDS, effective_numbers, reproduction_numbers


@dataclass(frozen=True)
class PosteriorR0:
    numbers: dict[str, Array]  # of each kind; NaN where undefined
    undefined: str | None  # why, for the first such draw

    @property
    def probability_above_one(self) -> float:
        defined = self.numbers["periodic"][np.isfinite(self.numbers["periodic"])]
        return float(np.mean(defined > 1)) if len(defined) else np.nan

    @property
    def summaries(self) -> dict[str, Summary]:
        return {kind: summarise(values) for kind, values in self.numbers.items()}


def posterior_r0(draws: Draws) -> PosteriorR0:
    rows, undefined = [], None
    for values in track(list(each_sample(draws.model_values)), "R0"):
        try:
            rows.append(asdict(reproduction_numbers(draws.problem.model, values)))
        except UndefinedR0Error as error:
            undefined = undefined or str(error)
            rows.append(dict.fromkeys(KINDS, np.nan))
    return PosteriorR0({kind: np.array([row[kind] for row in rows]) for kind in KINDS}, undefined)


def effective_number(draws: Draws) -> tuple[Days, Summary]:
    """Week by week through the window."""
    problem = draws.problem
    days = problem.clock.every(7, problem.counts.end[-1])
    curves = np.full((len(draws), len(days)), np.nan)
    for row, values in enumerate(each_sample(draws.model_values)):
        try:
            run = simulate(problem.model, values, problem.clock.time(days))
        except SolverError:
            continue
        curves[row] = effective_numbers(problem.model, values, run)
    return days, summarise(curves)
