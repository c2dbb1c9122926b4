"""A host-vector model with an egg stage and hosts of every age (Sanchez and Calvo 2020).

The equations are fixed; a file chooses the rates in them. Time and age are in years.
"""

from collections.abc import Mapping
from typing import Any, Literal

import numpy as np

from seasonfit.documents import Document, Section
from seasonfit.errors import suggest
from seasonfit.models.expressions import Formula, parse
from seasonfit.models.model import Forcing
from seasonfit.models.parameters import Name, ParameterisedModel, Values


class HostRates(Section):
    """Formulas in `age` and the parameters."""

    transmission: Formula
    recovery: Formula
    mortality: Formula
    contact: Formula = "1"


class VectorRates(Section):
    """Formulas in the forcings and the parameters; `laying` may use the adults, `N_v`, too."""

    laying: Formula
    maturation: Formula
    egg_mortality: Formula
    mortality: Formula
    transmission: Formula


class VectorStart(Section):
    E: Formula
    S_v: Formula
    I_v: Formula


class AgeModel(ParameterisedModel):
    kind: Literal["age-structured"]
    time_unit: Literal["year"] = "year"
    forcings: dict[Name, Forcing] = {}  # with a period of one year
    hosts: HostRates
    vectors: VectorRates
    initial: VectorStart  # every host starts susceptible

    def host_rate(self, name: str, values: Values, ages: Any) -> Any:
        with np.errstate(all="ignore"):
            rate = parse(getattr(self.hosts, name))({**values, "age": ages})
        return np.broadcast_to(rate, np.shape(ages))

    def vector_rate(self, name: str, scope: Mapping[str, Any]) -> Any:
        return parse(getattr(self.vectors, name))(scope)

    def scope(self, values: Values, times: Any) -> dict[str, Any]:
        """The parameters, with the forcings at `times`."""
        scope = {**values, "t": times}
        for name, forcing in self.forcings.items():
            scope[name] = np.broadcast_to(parse(forcing.value)(scope), np.shape(times))
        return scope

    def initial_vectors(self, values: Values) -> tuple[float, ...]:
        """Eggs, uninfected adults and infected adults."""
        return tuple(float(parse(formula)(values)) for _, formula in self.initial)

    def check(self, document: Document) -> None:
        super().check(document)
        for block, taken in (("parameters", ()), ("forcings", self.parameters)):
            for name in sorted(getattr(self, block).keys() & {"age", "N_v", *taken}):
                raise document.error((block, name), "this name is taken; choose another.")

        def require(place: tuple[str, ...], formula: str | None, *more: str) -> None:
            known = [*self.parameters, *more]
            for name in sorted(parse(formula or "0").names - set(known)):
                raise document.error(place, f"{name!r} is not known here. {suggest(name, known)}")

        for name, forcing in self.forcings.items():
            require(("forcings", name, "value"), forcing.value, "t")
            require(("forcings", name, "baseline"), forcing.baseline)
        for name, formula in self.hosts:
            require(("hosts", name), formula, "age")
        for name, formula in self.vectors:
            adults = ["N_v"] if name == "laying" else []
            require(("vectors", name), formula, *self.forcings, *adults)
        for name, formula in self.initial:
            require(("initial", name), formula)
