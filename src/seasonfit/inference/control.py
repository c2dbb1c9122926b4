"""What a scenario changes, draw by draw: cases averted, R0 under control, and yearly recurrence."""

from dataclasses import dataclass

import numpy as np

from seasonfit.engine.interventions import (
    Intervention,
    Trigger,
    lasting_schedule,
    simulate_interventions,
)
from seasonfit.engine.solver import Accuracy, simulate
from seasonfit.errors import SeasonfitError, SolverError, UndefinedR0Error
from seasonfit.inference.counts import DAY, Clock, Days
from seasonfit.inference.draws import Draws, Summary, summarise
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values
from seasonfit.studies.scenarios import Change, Scenario, day_of_year
from seasonfit.threshold.ensemble import each_sample
from seasonfit.threshold.reproduction import periodic_r0

# Between outbreaks years apart, infection sinks far below one person and must still be followed.
ACCURACY = Accuracy(absolute=1e-40)
RECURRENCE_YEARS = 5
OUTBREAK = 0.01  # of the fitted window's mean yearly cases


@dataclass(frozen=True)
class Outcome:
    """Cases are reported cases from the model's own flow, without the background."""

    until: np.datetime64
    draws: int
    failed: int
    cases_averted: Summary  # negative if the change adds cases
    share_averted: Summary
    r0: Summary | None
    r0_undefined: str | None
    probability_above_one: float | None
    probability_of_yearly_recurrence: float | None  # if the run goes on long enough to tell
    probability_triggered: float | None
    days: Days
    weekly_without: Summary
    weekly_with: Summary


def as_intervention(change: Change, clock: Clock) -> Intervention:
    per_unit, yearly, trigger = clock.days_per_unit, None, None
    if change.yearly:
        first, last = day_of_year(change.yearly.start), day_of_year(change.yearly.end)
        yearly = first / per_unit, ((last - first) % 365 + 1) / per_unit
    if when := change.trigger:
        trigger = Trigger(when.quantity, when.reaches, (when.days or np.inf) / per_unit)
    begin = float(clock.time(change.start)) if change.start else -np.inf
    end = float(clock.time(change.end)) + 1 / per_unit if change.end else np.inf
    return Intervention(change.multiply, change.assign, begin, end, yearly, trigger)


def assess_scenario(draws: Draws, scenario: Scenario) -> Outcome:
    problem, model, clock = draws.problem, draws.problem.model, draws.problem.clock
    fitted_to = problem.counts.end[-1]
    until = np.datetime64(scenario.until or fitted_to, "D")
    if until <= clock.first:
        raise SeasonfitError(f"until ({until}) must be after the first day, {clock.first}.")
    days = clock.every(7, until)
    times = clock.time(days)
    changes = [as_intervention(change, clock) for change in scenario.changes]
    without, within = np.full((2, len(draws), len(days) - 1), np.nan)
    triggered, r0, undefined = [], [], None
    for row, values in enumerate(each_sample(draws.model_values)):
        _require_possible(model, values, changes)
        try:
            plain = simulate(model, values, times, accuracy=ACCURACY)
            run, schedule = simulate_interventions(model, values, times, changes, None, ACCURACY)
        except SolverError:
            continue
        without[row], within[row] = plain.observed, run.observed
        triggered.append(any(piece != values for piece in schedule.values))
        try:
            r0.append(_controlled_r0(model, values, changes))
        except UndefinedR0Error as error:
            undefined = str(error)
    reporting = draws.values["reporting"][:, np.newaxis]
    without, within = reporting * without, reporting * within
    averted = (without - within).sum(axis=1)
    yearly_cases = 365 * problem.counts.cases.sum() / problem.counts.days.sum()
    long_enough = until - fitted_to >= RECURRENCE_YEARS * 365 * DAY
    weeks = np.diff(days) / DAY / 7
    return Outcome(
        until,
        len(draws),
        len(draws) - len(triggered),
        summarise(averted),
        summarise(averted / (without.sum(axis=1) + 1e-300)),
        summarise(r0) if r0 else None,
        undefined,
        float(np.mean(np.array(r0) > 1)) if r0 else None,
        _recurrence(within, OUTBREAK * yearly_cases) if long_enough and triggered else None,
        float(np.mean(triggered)) if triggered and all(c.trigger for c in changes) else None,
        days[:-1],
        summarise(without / weeks),
        summarise(within / weeks),
    )


def _require_possible(model: Model, values: Values, changes: list[Intervention]) -> None:
    for change in changes:
        for name, value in change.apply(values).items():
            if name in change.multiply and (fault := model.fault(name, value)):
                raise SeasonfitError(f"once multiplied, {name} {fault}")


def _controlled_r0(model: Model, values: Values, changes: list[Intervention]) -> float:
    schedule = lasting_schedule(model, values, changes)
    if schedule is None:
        raise UndefinedR0Error("A change that ends or waits on a trigger is not periodic.")
    return periodic_r0(model, schedule)


def _recurrence(weekly: Array, outbreak: float) -> float:
    last_years = weekly[np.isfinite(weekly[:, 0]), -52 * RECURRENCE_YEARS :]
    totals = last_years.reshape(len(last_years), RECURRENCE_YEARS, 52).sum(axis=2)
    return float(np.mean((totals >= outbreak).all(axis=1)))
