"""Long runs, and a verdict on each from the run alone, so that it can be set against R0."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np

from seasonfit.engine.solver import Accuracy, simulate
from seasonfit.errors import SolverError
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values

# Between epidemics infection can fall by hundreds of orders, and the depth decides its return.
ACCURACY = Accuracy(relative=1e-7, absolute=1e-280, steps_a_year=50_000)
FLOOR = 1e-260
GONE = 1e-6  # of the highest peak
STEADY = 1e-4  # the relative fall in a period at which peaks count as level
SAMPLES = 52  # a period
EARLY = 10  # periods kept in full

Verdict = Literal["extinction", "persistence", "undecided"]


@dataclass(frozen=True)
class LongRun:
    """Numbers infected: people, or everyone where the model names no infected people."""

    verdict: Verdict
    years: Array  # the start of each period
    peaks: Array
    troughs: Array
    early_years: Array
    early: Array


def counted(model: Model) -> list[str]:
    return [name for name in model.infected if name in model.people] or list(model.infected)


def long_run(
    model: Model, values: Values, years: float = 200, start: Array | None = None
) -> LongRun:
    periods = max(4, round(years * model.year / model.cycle))
    times = np.arange(periods * SAMPLES) * model.cycle / SAMPLES
    try:
        states = simulate(model, values, times, start, ACCURACY).states
    except SolverError as error:
        raise SolverError(_first_negative(model, values, times, start) or str(error)) from None
    infected = np.maximum(states[:, model.positions(counted(model))].sum(axis=1), FLOOR)
    by_period, elapsed = infected.reshape(periods, SAMPLES), times / model.year
    peaks, kept = by_period.max(axis=1), slice(EARLY * SAMPLES + 1)
    troughs = by_period.min(axis=1)
    return LongRun(
        verdict(peaks), elapsed[::SAMPLES], peaks, troughs, elapsed[kept], infected[kept]
    )


def verdict(peaks: Array) -> Verdict:
    """Persistence if the peaks rise or level off in the second half; extinction if they vanish."""
    late = peaks[len(peaks) // 2 :]
    if late[-1] <= FLOOR:
        return "extinction"
    if np.diff(np.log(late)).max() > -STEADY:
        return "persistence"
    return "extinction" if late[-1] < GONE * peaks.max() else "undecided"


def _first_negative(model: Model, values: Values, times: Array, start: Array | None) -> str | None:
    """Which compartment ends a failed run, and when, if it shows at one of the times."""
    state = model.initial_state(values) if start is None else start
    tolerant = replace(ACCURACY, allow_negative=True)
    for span in pairwise(times):
        try:
            state = simulate(model, values, span, state, tolerant).states[-1]
        except SolverError:
            return None
        if state.min() < -FLOOR:
            name = list(model.compartments)[int(state.argmin())]
            return (
                f"{model.name}: there is no long run at these values, as {name} goes negative "
                f"within {span[1] / model.year:.3g} years."
            )
    return None
