"""The explicit upwind scheme of Sanchez and Calvo's section 4, first order in time and age.

The printed scheme updates S_v from E; here it is updated from S_v. Hosts have their stationary
age distribution, so the mixing weights do not change.
"""

import math
from dataclasses import dataclass

import numpy as np

from seasonfit.age.cohort import lifespan
from seasonfit.errors import SeasonfitError, SolverError
from seasonfit.models.age import AgeModel
from seasonfit.models.model import Array
from seasonfit.models.parameters import Values

OUTLIVED = 10.0  # the cumulative hazard at the end of the age grid
MAX_STEPS = 2_000_000
MAX_AGES = 100_000
_RATES = ("maturation", "egg_mortality", "mortality", "transmission")


@dataclass(frozen=True)
class AgeRun:
    time_step: float
    times: Array
    ages: Array
    susceptible: Array  # (time, age): shares of the hosts of that age
    infected: Array
    infectiousness: Array  # B(t)
    eggs: Array
    uninfected_vectors: Array
    infected_vectors: Array


def stability_limit(model: AgeModel, values: Values, age_step: float) -> float:
    """The longest time step at which no update takes more from a class than it holds."""
    ages, year = _ages(model, values, age_step), model.scope(values, np.linspace(0, 1, 366))
    hosts = max(model.host_rate(name, values, ages).max() for name in ("transmission", "recovery"))
    maturation, egg_mortality, mortality, biting = (model.vector_rate(n, year) for n in _RATES)
    vectors = max(np.max(maturation + egg_mortality), np.max(mortality + biting))
    return float(1 / max(1 / age_step + hosts, vectors))


def simulate_ages(
    model: AgeModel,
    values: Values,
    years: float,
    age_step: float = 0.5,
    time_step: float | None = None,
    frames: int = 200,
) -> AgeRun:
    """Solve from susceptible hosts, and keep about `frames` times. Steps are in years."""
    steps = _steps(model, years, time_step, stability_limit(model, values, age_step), age_step)
    step, ages = years / steps, _ages(model, values, age_step)
    times = np.linspace(0, years, steps + 1)
    seasons = model.scope(values, times)
    rates = np.broadcast_arrays(times, *(model.vector_rate(name, seasons) for name in _RATES))
    mixing, courant = _mixing(model, values, ages), step / age_step
    exposure = step * model.host_rate("transmission", values, ages[1:])
    staying = 1 - courant - step * model.host_rate("recovery", values, ages[1:])
    susceptible, infected = np.ones(len(ages)), np.zeros(len(ages))
    eggs, clean, carrying = model.initial_vectors(values)
    scope, stride, kept = dict(values), math.ceil(steps / frames), []
    for index, now in enumerate(np.column_stack(rates).tolist()):
        time, maturation, egg_mortality, mortality, biting = now
        force, adults = float(mixing @ infected), clean + carrying
        if not 0 <= eggs < math.inf:
            raise SolverError(
                f"{model.name}: the eggs went negative or infinite after {time:.3g} years. "
                "Start with fewer adults, or shorten the time step."
            )
        if index % stride == 0 or index == steps:
            kept.append((time, susceptible.copy(), infected.copy(), force, eggs, clean, carrying))
        scope.update({name: seasons[name][index] for name in model.forcings}, N_v=adults)
        laid, bitten = float(model.vector_rate("laying", scope)) * adults, biting * force * clean
        caught = exposure * susceptible[1:] * (carrying / adults if adults else 0.0)
        infected[1:] = staying * infected[1:] + courant * infected[:-1] + caught
        susceptible[1:] += courant * (susceptible[:-1] - susceptible[1:]) - caught
        clean += step * (maturation * eggs - bitten - mortality * clean)
        carrying += step * (bitten - mortality * carrying)
        eggs += step * (laid - (maturation + egg_mortality) * eggs)
    moments, *series = (np.array(column) for column in zip(*kept, strict=True))
    return AgeRun(step, moments, ages, *series)


def _steps(model: AgeModel, years: float, step: float | None, limit: float, age_step: float) -> int:
    step = 0.9 * limit if step is None else step
    if not (step > 0 and years > 0):
        raise SeasonfitError(f"{model.name}: the time step and the years must be above 0.")
    if step > limit:
        raise SeasonfitError(
            f"{model.name}: a time step of {step:g} years breaks the scheme's stability limit, "
            f"which is {limit:.4g} for an age step of {age_step:g}. Shorten the time step."
        )
    if years / step > MAX_STEPS:
        raise SeasonfitError(
            f"{model.name}: {years:g} years in steps of {step:.3g} exceed {MAX_STEPS:,} steps."
        )
    return math.ceil(years / step - 1e-9)


def _ages(model: AgeModel, values: Values, age_step: float) -> Array:
    oldest = lifespan(model, values, OUTLIVED)
    if not oldest / MAX_AGES <= age_step <= oldest / 4:
        raise SeasonfitError(
            f"{model.name}: the age step must lie between {oldest / MAX_AGES:.2g} and "
            f"{oldest / 4:.2g} years; got {age_step:g}."
        )
    return np.arange(math.ceil(oldest / age_step) + 1, dtype=np.float64) * age_step


def _mixing(model: AgeModel, values: Values, ages: Array) -> Array:
    """Trapezium weights for the integral of p(a) i(a)."""
    deaths = model.host_rate("mortality", values, (ages[1:] + ages[:-1]) / 2) * np.diff(ages)
    weights = model.host_rate("contact", values, ages) * np.exp(-np.cumsum([0, *deaths]))
    weights[[0, -1]] /= 2
    return weights / weights.sum()
