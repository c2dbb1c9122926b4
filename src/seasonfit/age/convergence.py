"""The order of the scheme, measured by halving both of its steps."""

from dataclasses import dataclass

import numpy as np

from seasonfit.age.scheme import simulate_ages, stability_limit
from seasonfit.models.age import AgeModel
from seasonfit.models.model import Array
from seasonfit.models.parameters import Values


@dataclass(frozen=True)
class Convergence:
    years: float
    age_steps: Array
    time_steps: Array
    changes: Array  # the mean change in the final prevalence by age, on halving these steps
    orders: Array  # between successive changes


def convergence(
    model: AgeModel, values: Values, years: float = 5.0, age_step: float = 0.2, levels: int = 4
) -> Convergence:
    halvings = 2 ** np.arange(levels)
    steps = np.ceil(years / (0.9 * stability_limit(model, values, age_step)))
    age_steps, time_steps = age_step / halvings, years / steps / halvings
    runs = [
        simulate_ages(model, values, years, *grid, frames=1)
        for grid in zip(age_steps, time_steps, strict=True)
    ]
    profiles = [np.interp(runs[0].ages, run.ages, run.infected[-1]) for run in runs]
    changes = np.abs(np.diff(profiles, axis=0)).mean(axis=1)
    with np.errstate(all="ignore"):
        orders = -np.diff(np.log2(changes))
    return Convergence(years, age_steps[:-1], time_steps[:-1], changes, orders)
