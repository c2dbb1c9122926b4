"""What a fit implies beyond the counts, for a reader to hold against what they know."""

from dataclasses import dataclass

import numpy as np

from seasonfit.engine.solver import simulate_many
from seasonfit.errors import UndefinedR0Error
from seasonfit.inference.draws import Draws, Summary, summarise
from seasonfit.threshold.ensemble import each_sample
from seasonfit.threshold.routes import route_numbers


@dataclass(frozen=True)
class Plausibility:
    """None where the model does not say which compartments are people or vectors."""

    reporting_fraction: Summary
    reporting_fitted: bool
    background_share: Summary  # of the expected cases
    population: Summary | None
    attack_rate: Summary | None  # infections a person, over the window
    vectors_per_person: Summary | None  # mean over the window
    r0_between_people: Summary | None  # time-averaged, without any vector


def implications(draws: Draws) -> Plausibility:
    problem, model, values = draws.problem, draws.problem.model, draws.values
    days = problem.clock.every(7, problem.counts.end[-1])
    runs = simulate_many(model, values, problem.clock.time(days), keep_states=True)
    people, vectors = (
        runs.states[:, :, model.positions(group)].sum(axis=2)
        for group in (model.people, model.vectors)
    )
    expected, _ = problem.expected(draws.points)
    background = values["background"] * problem.counts.days.sum() / expected.sum(axis=1)
    both = model.people and model.vectors
    return Plausibility(
        summarise(values["reporting"]),
        "reporting" in problem.assumptions.varying,
        summarise(background),
        summarise(people[:, 0]) if model.people else None,
        summarise(runs.infections.sum(axis=1) / people[:, 0]) if model.people else None,
        summarise((vectors / people).mean(axis=1)) if both else None,
        _between_people(draws) if both else None,
    )


def _between_people(draws: Draws) -> Summary | None:
    try:
        numbers = [route_numbers(draws.problem.model, v) for v in each_sample(draws.model_values)]
    except UndefinedR0Error:
        return None
    between = np.array([number.get("people", 0.0) for number in numbers])
    return summarise(between) if between.any() else None
