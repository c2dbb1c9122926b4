"""The age-structured model at one set of values: equilibria, endemic profile and a run."""

from typing import Any

import numpy as np

from seasonfit.age.endemic import endemic_profile
from seasonfit.age.reproduction import is_seasonal
from seasonfit.age.scheme import AgeRun, simulate_ages
from seasonfit.age.vectors import laying, mean_scope, replacement, vector_equilibria
from seasonfit.errors import UndefinedR0Error
from seasonfit.models.age import AgeModel
from seasonfit.models.parameters import Values

OLDEST_SHOWN = 100


def analyse_ages(model: AgeModel, values: Values, years: float) -> dict[str, Any]:
    """Under seasons, the equilibria and the profile are those of the mean year."""
    scope = mean_scope(model, values)
    try:
        endemic = endemic_profile(model, scope, np.linspace(0, OLDEST_SHOWN, 201))
    except UndefinedR0Error:
        endemic = None
    return {
        "seasonal": is_seasonal(model, values),
        "recruitment": describe_recruitment(model, values),
        "endemic": endemic,
        "run": describe_run(
            simulate_ages(model, values, years, frames=frames(model, values, years))
        ),
    }


def frames(model: AgeModel, values: Values, years: float) -> int:
    """Enough times that seasons are not mistaken for slow waves."""
    return max(150, round(8 * years)) if is_seasonal(model, values) else 150


def describe_recruitment(model: AgeModel, values: Values) -> dict[str, Any]:
    scope = mean_scope(model, values)
    equilibria = vector_equilibria(model, scope)
    adults = np.linspace(0, 1.4 * equilibria[-1].adults or 1e5, 300)
    return {
        "phi": replacement(model, scope),
        "adults": adults,
        "laying": laying(model, scope, adults),
        "equilibria": equilibria,
    }


def describe_run(run: AgeRun) -> dict[str, Any]:
    """A run, thinned to what a heat map can show."""
    shown = np.flatnonzero(run.ages <= OLDEST_SHOWN)
    shown = shown[:: max(1, len(shown) // 50)]
    return {
        "times": run.times,
        "ages": run.ages[shown],
        "infected": run.infected[:, shown].round(7),
        "infectiousness": run.infectiousness,
        "vectors": {"E": run.eggs, "S_v": run.uninfected_vectors, "I_v": run.infected_vectors},
    }
