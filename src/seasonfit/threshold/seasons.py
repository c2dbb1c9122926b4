"""A model's forcings through one period: their means, baselines and corners."""

import numpy as np
from scipy.optimize import brentq

from seasonfit.errors import UndefinedR0Error
from seasonfit.models.expressions import parse
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values

_POINTS = 1024
_PROBES = np.array([0.0719, 0.2371, 0.4142, 0.6180, 0.8415, 0.9727])  # on no usual switch


def forcing_values(model: Model, values: Values, times: Array) -> Array:
    """A row for each forcing."""
    with np.errstate(all="ignore"):
        scope = model.scope(values, times)
    rows = np.empty((len(model.forcings), len(times)))
    for row, name in enumerate(model.forcings):
        rows[row] = scope[name]
    return rows


def require_periodic(model: Model, values: Values) -> None:
    times = model.cycle * (_PROBES + np.array([0, 1, 7, 50])[:, np.newaxis])
    samples = forcing_values(model, values, times.ravel()).reshape(-1, *times.shape)
    for name, years in zip(model.forcings, samples, strict=True):
        if not np.isfinite(years[0]).all():
            raise UndefinedR0Error(f"{model.name}: R0 is undefined: {name} is not finite.")
        if not np.abs(years - years[0]).max() <= 1e-7 * np.abs(years[0]).max():
            raise UndefinedR0Error(
                f"{model.name}: R0 is undefined: the forcing {name} is not periodic with "
                f"period {model.cycle:g}."
            )


def corners(model: Model, values: Values) -> list[float]:
    """The times in one period at which a forcing jumps or bends."""
    kinks = [kink for forcing in model.forcings.values() for kink in parse(forcing.value).kinks]
    found = []
    for kink in map(parse, kinks):
        grid = np.linspace(0, model.cycle, 4 * _POINTS + 1)
        side = np.broadcast_to(kink(model.scope(values, grid)) >= 0, grid.shape)
        for i in np.flatnonzero(side[1:] != side[:-1]):
            found.append(
                brentq(lambda t, f=kink: (f(model.scope(values, t)) >= 0) - 0.5, *grid[i : i + 2])
            )
    apart = np.unique(np.round(np.array(found) / model.cycle, 11))
    return [model.cycle * share for share in apart if 0 < share < 1]


def yearly_means(model: Model, values: Values) -> Array:
    edges = np.array([0, *corners(model, values), model.cycle])
    if len(edges) == 2 and not any(parse(f.value).kinks for f in model.forcings.values()):
        # For a smooth periodic function, equal weights converge faster than any polynomial rule.
        times = np.arange(_POINTS // 2) * model.cycle / (_POINTS // 2)
        return forcing_values(model, values, times).mean(axis=1)
    nodes, weights = np.polynomial.legendre.leggauss(64)
    halves = np.diff(edges)[:, np.newaxis] / 2
    times = edges[:-1, np.newaxis] + halves * (nodes + 1)
    return forcing_values(model, values, times.ravel()) @ (halves * weights).ravel() / model.cycle


def baselines(model: Model, values: Values) -> Array:
    stated = [forcing.baseline for forcing in model.forcings.values()]
    held = yearly_means(model, values) if None in stated else np.empty(len(stated))
    for row, formula in enumerate(stated):
        if formula is not None:
            held[row] = parse(formula)(values)
    return held
