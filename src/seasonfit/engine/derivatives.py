"""Exact derivatives of a model: in its parameters along a run, and in its compartments."""

from dataclasses import dataclass
from functools import cached_property
from types import ModuleType

import numpy as np

from seasonfit.engine.kernels import gradient_kernel, jacobian_kernel, pack
from seasonfit.engine.solver import STANDARD, Accuracy
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values


@dataclass(frozen=True)
class IncidenceGradient:
    """The observed flow between successive `times`, by forward sensitivities."""

    model: Model
    parameters: tuple[str, ...]
    times: Array
    accuracy: Accuracy = STANDARD

    @cached_property
    def kernel(self) -> ModuleType:
        return gradient_kernel(self.model, self.parameters)

    @cached_property
    def control(self) -> Array:
        return self.accuracy.control(self.model, self.times)

    def __call__(self, values: Values) -> tuple[Array, Array]:
        """Counts, and their Jacobian (interval, parameter). Both are NaN if the run fails."""
        out = np.empty((len(self.times), 1 + self.kernel.DIRECTIONS))
        self.kernel.incidence(self.times, pack(self.model, values), self.control, out)
        return out[1:, 0], out[1:, 1 : 1 + len(self.parameters)]


@dataclass(frozen=True)
class Linearisation:
    """Flows and their derivatives in the compartments, at each of some times."""

    model: Model
    rates: Array  # (time, flow)
    flow_jacobian: Array  # (time, flow, compartment)

    @property
    def slopes(self) -> Array:
        return self.rates @ self.model.stoichiometry.T

    @property
    def jacobian(self) -> Array:
        return self.model.stoichiometry @ self.flow_jacobian

    def next_generation(self) -> tuple[Array, Array]:
        """F (new infections) and V (every other movement), over the infected compartments."""
        infected = self.model.positions(self.model.infected)
        effects = self.model.stoichiometry[infected]
        new = (effects > 0) * np.array([flow.infection for flow in self.model.flows], float)
        derivatives = self.flow_jacobian[:, :, infected]
        return new @ derivatives, (new - effects) @ derivatives


def linearise(
    model: Model,
    values: Values,
    times: Array,
    states: Array,
    *,
    held: Array | None = None,
    per_capita: bool = False,
) -> Linearisation:
    """Linearise at `states[i]` and `times[i]`.

    With `per_capita`, denominators are held still: beta S I / N gives beta S / N, the rate at
    which each infected individual infects, however many are infected already.
    """
    shape = len(times), len(model.flows)
    rates, jacobian = np.empty(shape), np.empty((*shape, len(model.compartments)))
    jacobian_kernel(model).linearise(
        np.array(times, float),
        pack(model, values, held),
        np.array(states, float, order="C"),
        float(not per_capita),
        rates,
        jacobian.reshape(len(times), -1),
    )
    return Linearisation(model, rates, jacobian)
