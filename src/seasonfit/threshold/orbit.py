"""The disease-free periodic orbit, by Newton's method on the map over one period."""

from dataclasses import dataclass

import numpy as np

from seasonfit.engine.derivatives import linearise
from seasonfit.engine.schedule import Schedule, simulate_schedule
from seasonfit.engine.solver import Accuracy
from seasonfit.errors import SolverError, UndefinedR0Error
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values
from seasonfit.threshold.seasons import require_periodic

ACCURACY = Accuracy(relative=1e-9, absolute=1e-30, steps_a_year=200_000)
CLOSURE = 1e-8  # the relative gap after one period at which an orbit counts as closed
EXTINCT = 1e-9  # of the starting guess


@dataclass(frozen=True)
class DiseaseFreeOrbit:
    model: Model
    schedule: Schedule  # over one period, from time 0
    held: Array | None
    start: Array

    def states(self, times: Array) -> Array:
        """The state at increasing times within one period, a row each."""
        grid = times if times[0] == 0 else np.concatenate([[0.0], times])
        if len(grid) == 1:
            return self.start[np.newaxis]
        run = simulate_schedule(self.model, self.schedule, grid, self.start, ACCURACY, self.held)
        return run.states[-len(times) :]

    def next_generation(self, times: Array) -> tuple[Array, Array]:
        """F(t) and V(t) along the orbit."""
        states = self.states(times)
        piece_of = np.searchsorted(self.schedule.switches, times, side="right")
        parts = [
            linearise(self.model, values, times[here], states[here], held=self.held)
            for piece, values in enumerate(self.schedule.values)
            if (here := piece_of == piece).any()
        ]
        new, moves = zip(*(part.next_generation() for part in parts), strict=True)
        return np.concatenate(new), np.concatenate(moves)


def disease_free_orbit(
    model: Model, values: Values | Schedule, held: Array | None = None
) -> DiseaseFreeOrbit:
    """The orbit that the model's `disease_free` state settles on. `held` fixes the forcings."""
    schedule = values if isinstance(values, Schedule) else Schedule((values,))
    guess = model.state_from(model.disease_free, schedule.values[0], 0.0)
    if not np.isfinite(guess).all():
        name = list(model.compartments)[int(np.argmin(np.isfinite(guess)))]
        raise _undefined(model, f"{name} has no finite disease-free value")
    for piece in schedule.values:
        if held is None:
            require_periodic(model, piece)
        _require_no_import(model, piece, guess, held)
    try:
        return DiseaseFreeOrbit(model, schedule, held, _close(model, schedule, held, guess))
    except SolverError as error:
        reason = str(error).removeprefix(f"{model.name}: ").rstrip(".")
        raise _undefined(model, f"without any infection, {reason}") from None


def _close(model: Model, schedule: Schedule, held: Array | None, guess: Array) -> Array:
    span = np.array([0.0, model.cycle])

    def advance(state: Array) -> Array:
        return simulate_schedule(model, schedule, span, state, ACCURACY, held).states[-1]

    state = advance(guess)
    for _ in range(100):
        _require_survival(model, guess, state)
        later = advance(state)
        if (np.abs(later - state) <= CLOSURE * state).all():
            return later
        alive = np.flatnonzero(state > 0)
        nudges = np.eye(len(state))[alive] * state * 1e-4
        # In relative terms, so that a few rodents weigh as much as many people.
        response = np.array([advance(state + nudge) - later for nudge in nudges])[:, alive]
        drift = (response / state[alive]).T / 1e-4 - np.eye(len(alive))
        # A step within the range of `drift` keeps conserved totals, which make it singular.
        gap = later[alive] / state[alive] - 1
        step = drift @ np.linalg.lstsq(drift @ drift, -gap, rcond=1e-13)[0]
        if step @ gap > 0:  # Otherwise Newton is heading for an unstable orbit.
            state[alive] *= 1 + np.maximum(step, -0.9)
            later = advance(state)
        state = later
    raise _undefined(model, "the disease-free system does not settle on a periodic orbit")


def _require_survival(model: Model, guess: Array, state: Array) -> None:
    for group in (model.vectors, model.people, tuple(model.compartments)):
        rows = model.positions(group)
        if group and state[rows].sum() <= EXTINCT * guess[rows].sum():
            who = "vector population" if group is model.vectors else "population"
            raise _undefined(model, f"the {who} ({', '.join(group)}) dies out")


def _require_no_import(model: Model, values: Values, guess: Array, held: Array | None) -> None:
    times = model.cycle * (np.arange(12) + 0.37) / 12
    rates = linearise(model, values, times, np.tile(guess, (len(times), 1)), held=held).rates
    for flow, largest in zip(model.flows, np.abs(rates).max(axis=0), strict=True):
        if flow.target in model.infected and largest > 0:
            raise _undefined(
                model,
                f"there is no disease-free state, as the flow {flow.rate} enters {flow.target} "
                "even when nobody is infected",
            )


def _undefined(model: Model, reason: str) -> UndefinedR0Error:
    return UndefinedR0Error(f"{model.name}: R0 is undefined: {reason}.")
