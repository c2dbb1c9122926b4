"""Every threshold analysis of one model at one set of values, ready to be stored."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from seasonfit.age.analysis import analyse_ages
from seasonfit.errors import SolverError, UndefinedR0Error
from seasonfit.models.age import AgeModel
from seasonfit.models.catalog import AnyModel
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values
from seasonfit.storage import plain
from seasonfit.threshold.bifurcation import bifurcation
from seasonfit.threshold.endemic import endemic_state, seeded
from seasonfit.threshold.long_run import counted, long_run
from seasonfit.threshold.orbit import disease_free_orbit
from seasonfit.threshold.reproduction import CONVENTION, reproduction_numbers
from seasonfit.threshold.sweeps import Axis, r0_contour, r0_curve


def analyse_threshold(
    model: AnyModel,
    values: Values,
    ranges: Mapping[str, tuple[float, float]],
    *,
    points: int = 13,
    years: float | None = None,
) -> dict[str, Any]:
    """A curve for each range, a contour of the first two and a bifurcation diagram on the first.

    The run lasts `years`: by default 200, or 60 for an age-structured model.
    A part that cannot be computed is null, and `reasons` says why under the same key.
    """
    axes = [Axis.over(model, values, name, ends, points) for name, ends in ranges.items()]
    coarse = [Axis.over(model, values, n, ends, 2 * points // 3 + 1) for n, ends in ranges.items()]
    parts: dict[str, Callable[[], Any]] = {
        "r0": lambda: reproduction_numbers(model, values),
        "curves": lambda: [r0_curve(model, values, axis) for axis in axes],
        "contour": lambda: r0_contour(model, values, coarse[0], coarse[1]) if axes[1:] else None,
    }
    if isinstance(model, AgeModel):
        parts["ages"] = lambda: analyse_ages(model, values, years or 60)
    else:
        parts |= {
            "counted": lambda: counted(model),
            "disease_free": lambda: _disease_free(model, values),
            "endemic": lambda: describe_endemic(model, values),
            "bifurcation": lambda: bifurcation(model, values, axes[0]) if axes else None,
            "long_run": lambda: long_run(model, values, years or 200, _start(model, values)),
        }
    results, reasons = {}, {}
    for name, compute in parts.items():
        try:
            results[name] = compute()
        except (SolverError, UndefinedR0Error) as error:
            results[name], reasons[name] = None, str(error)
    about = {"model": model.name, "time_unit": model.time_unit, "convention": CONVENTION}
    return plain({**about, "values": dict(values), **results, "reasons": reasons})


def describe_endemic(model: Model, values: Values) -> dict[str, Any] | None:
    state = endemic_state(model, values)
    if state is None:
        return None
    return {
        "periodic": state.periodic,
        "stable": state.stable,
        "spectrum": np.column_stack([state.spectrum.real, state.spectrum.imag]),
        "times": state.times,
        "states": _named(model, state.states),
    }


def _disease_free(model: Model, values: Values) -> dict[str, Any]:
    times = np.linspace(0, model.cycle, 74) if model.forcings else np.zeros(1)
    states = disease_free_orbit(model, values).states(times)
    return {"times": times, "states": _named(model, states)}


def _named(model: Model, states: Array) -> dict[str, Array]:
    return {name: row for name, row in zip(model.compartments, states.T, strict=True) if row.any()}


def _start(model: Model, values: Values) -> Array:
    """The model's own initial state, unless nobody is infected in it."""
    start = model.initial_state(values)
    return start if start[model.positions(model.infected)].any() else seeded(model, values, 1e-6)
