"""The reproduction numbers. All count one generation: host to vector is one, and back another."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seasonfit.age.reproduction import periodic_cycle, steady_cycle
from seasonfit.age.vectors import baseline_scope, mean_scope
from seasonfit.engine.derivatives import linearise
from seasonfit.engine.schedule import Schedule
from seasonfit.engine.solver import Trajectory
from seasonfit.errors import SeasonfitError, UndefinedR0Error
from seasonfit.models.age import AgeModel
from seasonfit.models.catalog import AnyModel
from seasonfit.models.expressions import parse
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values
from seasonfit.threshold.collocation import collocation_r0
from seasonfit.threshold.floquet import floquet_r0
from seasonfit.threshold.orbit import disease_free_orbit
from seasonfit.threshold.seasons import baselines, yearly_means

KINDS = ("periodic", "time_averaged", "autonomous")
CONVENTION = (
    "R0 counts one generation (host to vector is one, vector to host another); "
    "many papers give its square."
)


@dataclass(frozen=True)
class ReproductionNumbers:
    periodic: float  # the spectral radius of the next-infection operator: the only true threshold
    time_averaged: float  # with each forcing at its yearly mean
    autonomous: float  # with each forcing at its baseline


def reproduction_numbers(model: AnyModel, values: Values) -> ReproductionNumbers:
    periodic = periodic_r0(model, values)
    if not model.forcings:
        return ReproductionNumbers(periodic, periodic, periodic)
    return ReproductionNumbers(
        periodic, time_averaged_r0(model, values), autonomous_r0(model, values)
    )


def periodic_r0(model: AnyModel, values: Values | Schedule) -> float:
    """R0 under the seasons. A schedule covers one period from time 0, and repeats."""
    if isinstance(model, AgeModel):
        if isinstance(values, Schedule):
            raise SeasonfitError(f"{model.name} is age-structured, and takes no schedule.")
        return math.sqrt(periodic_cycle(model, values))
    switched = isinstance(values, Schedule) and bool(values.switches)
    if not model.forcings and not switched:
        return _constant_r0(model, values, None)
    orbit = disease_free_orbit(model, values)
    smooth = not switched and not any(parse(f.value).kinks for f in model.forcings.values())
    radius = collocation_r0(orbit) if smooth else None
    return floquet_r0(orbit) if radius is None else radius


def time_averaged_r0(model: AnyModel, values: Values) -> float:
    if isinstance(model, AgeModel):
        return math.sqrt(steady_cycle(model, mean_scope(model, values)))
    return _constant_r0(model, values, yearly_means(model, values))


def autonomous_r0(model: AnyModel, values: Values) -> float:
    if isinstance(model, AgeModel):
        return math.sqrt(steady_cycle(model, baseline_scope(model, values)))
    return _constant_r0(model, values, baselines(model, values))


BY_KIND: dict[str, Callable[[AnyModel, Values], float]] = dict(
    zip(KINDS, (periodic_r0, time_averaged_r0, autonomous_r0), strict=True)
)


def effective_numbers(model: Model, values: Values, run: Trajectory) -> Array:
    """At each time of a run, the next-generation value if rates and susceptibles stood still."""
    frozen = linearise(model, values, run.times, run.states, per_capita=True)
    return _radii(*frozen.next_generation())


def _constant_r0(model: Model, values: Values | Schedule, held: Array | None) -> float:
    radius = _radii(*disease_free_orbit(model, values, held).next_generation(np.zeros(1)))[0]
    if not np.isfinite(radius):
        raise UndefinedR0Error(
            f"{model.name}: R0 is undefined: infection never ends, or a rate is not finite."
        )
    return float(radius)


def _radii(new: Array, moves: Array) -> Array:
    radii = np.full(len(new), np.nan)
    with np.errstate(invalid="ignore"):
        regular = np.isfinite(new + moves).all(axis=(1, 2)) & (np.linalg.det(moves) > 0)
    matrices = np.linalg.solve(moves[regular], new[regular])
    radii[regular] = np.abs(np.linalg.eigvals(matrices)).max(axis=1)
    return radii
