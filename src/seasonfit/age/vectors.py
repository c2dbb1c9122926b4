"""Eggs and adults without infection: every equilibrium, and the yearly orbit under seasons.

A `scope` is the parameters with a value for each forcing.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import brentq

from seasonfit.errors import UndefinedR0Error
from seasonfit.models.age import AgeModel
from seasonfit.models.expressions import parse
from seasonfit.models.model import Array
from seasonfit.models.parameters import Values

Scope = Mapping[str, Any]

SCAN = np.geomspace(1e-6, 1e12, 12_000)  # adults; neighbours differ by 0.35%


@dataclass(frozen=True)
class VectorEquilibrium:
    eggs: float
    adults: float
    r_v: float  # the demographic number f'(N) / phi
    stable: bool  # R_v < 1, by Lemmas 3.1 and 3.3


def mean_scope(model: AgeModel, values: Values) -> dict[str, float]:
    year = model.scope(values, (np.arange(512) + 0.5) / 512)
    return {**values, **{name: year[name].mean() for name in model.forcings}}


def baseline_scope(model: AgeModel, values: Values) -> dict[str, float]:
    stated = {n: parse(f.baseline)(values) for n, f in model.forcings.items() if f.baseline}
    return mean_scope(model, values) | stated


def replacement(model: AgeModel, scope: Scope) -> float:
    """The paper's phi: the laying rate at which an adult just replaces itself."""
    maturation, egg_mortality, mortality = _turnover(model, scope)
    if not (maturation > 0 and mortality > 0):
        raise _undefined(model, "eggs never mature, or adults never die")
    return float((maturation + egg_mortality) * mortality / maturation)


def laying(model: AgeModel, scope: Scope, adults: Any) -> Any:
    """The paper's g(N)."""
    with np.errstate(all="ignore"):
        return model.vector_rate("laying", {**scope, "N_v": adults}) + 0 * adults


def vector_equilibria(model: AgeModel, scope: Scope) -> list[VectorEquilibrium]:
    """The vector-free state, then each root of g(N) = phi in order of size."""
    phi = replacement(model, scope)
    maturation, _, mortality = _turnover(model, scope)
    growing = laying(model, scope, SCAN) > phi
    roots = [
        brentq(lambda adults: laying(model, scope, adults) - phi, *SCAN[index : index + 2])
        for index in np.flatnonzero(growing[1:] != growing[:-1])
    ]
    equilibria = []
    for adults in (0.0, *roots):
        r_v = float(laying(model, scope, adults) + adults * _slope(model, scope, adults)) / phi
        equilibria.append(VectorEquilibrium(adults * mortality / maturation, adults, r_v, r_v < 1))
    return equilibria


def settled_vectors(model: AgeModel, scope: Scope) -> VectorEquilibrium:
    """The stable positive equilibrium in whose basin the initial number of adults lies."""
    start = sum(model.initial_vectors(scope)[1:])
    equilibria = vector_equilibria(model, scope)
    floor = max((e.adults for e in equilibria if not e.stable and e.adults <= start), default=0)
    settled = next((e for e in equilibria if e.stable and e.adults >= floor), None)
    if settled is None:
        raise _undefined(model, "the vector population grows without limit")
    if settled.adults == 0:
        raise _undefined(
            model,
            f"the vector population dies out, as laying ({laying(model, scope, 0.0):.3g}) is "
            f"below phi = {replacement(model, scope):.3g}",
        )
    return settled


def vector_orbit(model: AgeModel, values: Values, derivative: Array) -> tuple[Array, Array]:
    """Eggs and adults at equally spaced times of the year, on which `derivative` is d/dt.

    Newton's method on the collocation equations, from the equilibrium of the mean year.
    """
    count = len(derivative)
    scope = model.scope(values, np.arange(count) / count)
    maturation, egg_mortality, mortality = (r * np.ones(count) for r in _turnover(model, scope))
    mean = settled_vectors(model, mean_scope(model, values))
    eggs, adults = np.full(count, mean.eggs), np.full(count, mean.adults)
    egg_rows = derivative + np.diag(maturation + egg_mortality)
    adult_rows = derivative + np.diag(mortality)
    for _ in range(40):
        rate = laying(model, scope, adults)
        gaps = [egg_rows @ eggs - rate * adults, adult_rows @ adults - maturation * eggs]
        marginal = np.diag(rate + adults * _slope(model, scope, adults))
        jacobian = np.block([[egg_rows, -marginal], [-np.diag(maturation), adult_rows]])
        step = np.linalg.solve(jacobian, np.concatenate(gaps))
        eggs, adults = eggs - step[:count], adults - step[count:]
        if not adults.min() > 1e-6 * mean.adults:
            break
        if np.abs(step).max() < 1e-10 * adults.max():
            return eggs, adults
    raise _undefined(model, "the vector population dies out, or has no yearly orbit near its mean")


def _turnover(model: AgeModel, scope: Scope) -> list[Any]:
    return [model.vector_rate(name, scope) for name in ("maturation", "egg_mortality", "mortality")]


def _slope(model: AgeModel, scope: Scope, adults: Any) -> Any:
    """g'(N), by a complex step."""
    return np.imag(laying(model, scope, adults + 1e-20j)) / 1e-20


def _undefined(model: AgeModel, reason: str) -> UndefinedR0Error:
    return UndefinedR0Error(f"{model.name}: R0 is undefined: {reason}.")
