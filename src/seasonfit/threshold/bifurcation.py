"""The disease-free and endemic branches against one parameter, with their stability."""

from dataclasses import dataclass

import numpy as np

from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values
from seasonfit.threshold.endemic import endemic_state
from seasonfit.threshold.ensemble import or_nan
from seasonfit.threshold.long_run import counted
from seasonfit.threshold.reproduction import periodic_r0
from seasonfit.threshold.sweeps import Axis


@dataclass(frozen=True)
class Branch:
    """The number infected through one period of the endemic state."""

    mean: float
    lowest: float
    highest: float
    stable: bool


@dataclass(frozen=True)
class Bifurcation:
    axis: Axis
    r0: Array  # the disease-free state is stable where this is below 1
    endemic: list[Branch | None]  # None where no state was found


def bifurcation(model: Model, values: Values, axis: Axis) -> Bifurcation:
    """Follow the endemic branch from the largest R0 down, and on below 1 if it goes there."""
    each = [{**values, axis.parameter: point} for point in axis.points.tolist()]
    r0 = np.array([or_nan(periodic_r0, model, changed) for changed in each])
    branches: list[Branch | None] = [None] * len(each)
    near = None
    for index in range(len(each))[:: -1 if r0[-1] > r0[0] else 1]:
        if r0[index] <= 1 and near is None:
            continue
        state = endemic_state(model, each[index], near)
        near = None if state is None else state.states[0]
        if state is not None:
            infected = state.states[:, model.positions(counted(model))].sum(axis=1)
            mean = infected[: -1 if state.periodic else None].mean()
            branches[index] = Branch(mean, infected.min(), infected.max(), state.stable)
    return Bifurcation(axis, r0, branches)
