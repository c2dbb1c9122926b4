"""Control measures: a change of parameters for good, for a time, each year, or on a trigger."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from scipy.optimize import brentq

from seasonfit.engine.schedule import Schedule, simulate_schedule
from seasonfit.engine.solver import STANDARD, Accuracy, Trajectory
from seasonfit.models.expressions import parse
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values


@dataclass(frozen=True)
class Trigger:
    """Fires once, when `quantity` (a formula in the model's names) first reaches `level`."""

    quantity: str
    level: float
    duration: float = math.inf


@dataclass(frozen=True)
class Intervention:
    """Times are in model units. `yearly` is an offset into the year, and a duration."""

    multiply: Values = field(default_factory=dict)
    assign: Values = field(default_factory=dict)
    begin: float = -math.inf
    end: float = math.inf
    yearly: tuple[float, float] | None = None
    trigger: Trigger | None = None

    @property
    def lasting(self) -> bool:
        return self.end == math.inf and self.trigger is None

    def acts_at(self, time: float, year: float) -> bool:
        in_season = self.yearly is None or (time - self.yearly[0]) % year < self.yearly[1]
        return self.begin <= time < self.end and in_season

    def switches(self, first: float, last: float, year: float) -> list[float]:
        times = [self.begin, self.end]
        if self.yearly:
            offset, duration = self.yearly
            turns = range(math.floor((first - offset) / year), math.ceil((last - offset) / year))
            times += [offset + turn * year + lag for turn in turns for lag in (0, duration)]
        return [time for time in times if first < time < last]

    def apply(self, values: Values) -> Values:
        changed = {**values, **self.assign}
        return changed | {name: changed[name] * by for name, by in self.multiply.items()}


def simulate_interventions(
    model: Model,
    values: Values,
    times: Array,
    interventions: Sequence[Intervention],
    start: Array | None = None,
    accuracy: Accuracy = STANDARD,
) -> tuple[Trajectory, Schedule]:
    """A run under control, and the schedule that it followed once its triggers had fired."""
    start = model.initial_state(values, times[0]) if start is None else start
    timed = dict(enumerate(interventions))
    waiting = {index: timed.pop(index) for index in list(timed) if timed[index].trigger}
    while True:
        known = [timed[index] for index in sorted(timed)]
        schedule = _schedule(model, values, known, times[0], times[-1])
        fired = {
            index: _fire(model, schedule, times, start, change, accuracy)
            for index, change in waiting.items()
        }
        due = {index: change for index, change in fired.items() if change is not None}
        if not due:
            return simulate_schedule(model, schedule, times, start, accuracy), schedule
        # Only the earliest is certain, for it alters the run that the others watch.
        earliest = min(due, key=lambda index: due[index].begin)
        timed[earliest] = due[earliest]
        del waiting[earliest]


def lasting_schedule(
    model: Model, values: Values, interventions: Sequence[Intervention]
) -> Schedule | None:
    """One period of the long run under control; None unless it is periodic and controlled."""
    seasonal = any(change.yearly for change in interventions)
    whole_years = math.isclose(model.cycle / model.year, round(model.cycle / model.year))
    if not all(change.lasting for change in interventions) or (seasonal and not whole_years):
        return None
    always = [replace(change, begin=-math.inf) for change in interventions]
    return _schedule(model, values, always, 0.0, model.cycle)


def _schedule(
    model: Model, values: Values, changes: Sequence[Intervention], first: float, last: float
) -> Schedule:
    switches = sorted({t for change in changes for t in change.switches(first, last, model.year)})
    edges = np.array([first, *switches, last])
    pieces = []
    for middle in (edges[:-1] + edges[1:]) / 2:
        current = values
        for change in changes:
            if change.acts_at(middle, model.year):
                current = change.apply(current)
        pieces.append(current)
    return Schedule(tuple(pieces), tuple(switches))


def _fire(
    model: Model,
    schedule: Schedule,
    times: Array,
    start: Array,
    change: Intervention,
    accuracy: Accuracy,
) -> Intervention | None:
    """The intervention with its dates filled in, if its trigger fires. It is watched daily."""
    trigger = change.trigger
    assert trigger is not None
    first, last = max(times[0], change.begin), min(times[-1], change.end)
    if first >= last:
        return None
    watched = np.linspace(first, last, math.ceil((last - first) * model.days_per_unit) + 1)
    run = simulate_schedule(model, schedule, np.union1d(times[:1], watched), start, accuracy)
    states = run.states[-len(watched) :]

    def excess(time: Array | float, state: Array) -> Array:
        return parse(trigger.quantity)(model.scope(schedule.values[0], time, state)) - trigger.level

    reached = np.flatnonzero(excess(watched, states) >= 0)
    if not len(reached):
        return None
    day = reached[0]

    def excess_within_day(time: float) -> float:
        if time in (watched[day - 1], watched[day]):
            return float(excess(time, states[day if time == watched[day] else day - 1]))
        span = np.array([watched[day - 1], time])
        later = simulate_schedule(model, schedule, span, states[day - 1], accuracy)
        return float(excess(time, later.states[-1]))

    begin = brentq(excess_within_day, watched[day - 1], watched[day]) if day else first
    return replace(change, begin=begin, end=min(change.end, begin + trigger.duration), trigger=None)
