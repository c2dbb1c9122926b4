"""A compartmental model, described once by its flows. Everything else is derived from them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, field_validator, model_validator

from seasonfit.documents import Document, Place, Section
from seasonfit.errors import suggest
from seasonfit.models.expressions import Formula, Number, as_factor, parse
from seasonfit.models.parameters import Name, ParameterisedModel

Array = NDArray[np.float64]

DAYS_IN = {"day": 1.0, "week": 7.0, "month": 365 / 12, "year": 365.0}
MAX_COMPARTMENTS = 200
MAX_FLOWS = 2_000


class Forcing(Section):
    about: str = ""
    value: Formula
    baseline: Formula | None = None  # its value without seasons; the yearly mean if absent


class FlowEntry(Section):
    """One line of `flows`. With `per_capita`, it may drain several compartments alike."""

    origins: tuple[str, ...] = Field((), alias="from")
    to: str | None = None
    rate: Formula | None = None
    per_capita: Formula | None = None
    infection: bool = False
    observed: bool = False

    @field_validator("origins", mode="before")
    @classmethod
    def _allow_one(cls, given: Any) -> Any:
        return [given] if isinstance(given, str) else given or ()

    @model_validator(mode="after")
    def _check_shape(self) -> Self:
        if (self.rate is None) == (self.per_capita is None):
            raise ValueError("give either `rate` (individuals a unit of time) or `per_capita`.")
        if not self.origins and (self.to is None or self.per_capita):
            raise ValueError("needs `from`, or `to` with a `rate`.")
        if len(self.origins) > 1 and self.rate:
            raise ValueError("a flow from several compartments needs `per_capita`.")
        return self


@dataclass(frozen=True)
class Flow:
    origin: str | None
    target: str | None
    rate: str
    infection: bool
    observed: bool


class Recipe(Section):
    """The `fixed` and `free` blocks that a new study of this model starts from."""

    fixed: dict[Name, Formula] = {}
    free: dict[Name, dict[str, str]] = {}


class Model(ParameterisedModel):
    time_unit: Literal["day", "week", "month", "year"] = "day"
    period: Number | None = Field(None, gt=0)
    compartments: dict[Name, str | None] = Field(min_length=1, max_length=MAX_COMPARTMENTS)
    infected: tuple[str, ...] = Field(min_length=1)
    people: tuple[str, ...] = ()
    vectors: tuple[str, ...] = ()
    forcings: dict[Name, Forcing] = {}
    definitions: dict[Name, Formula] = {}
    entries: tuple[FlowEntry, ...] = Field(alias="flows", min_length=1, max_length=MAX_FLOWS)
    disease_free: dict[str, Formula] = {}
    initial: dict[str, Formula] = {}
    recipe: Recipe | None = None

    @field_validator("compartments", mode="before")
    @classmethod
    def _allow_list(cls, given: Any) -> Any:
        is_names = isinstance(given, list) and all(isinstance(name, str) for name in given)
        return dict.fromkeys(given) if is_names else given

    @cached_property
    def flows(self) -> tuple[Flow, ...]:
        return tuple(
            Flow(
                origin,
                entry.to,
                entry.rate or f"{as_factor(entry.per_capita or '')} * {origin}",
                entry.infection,
                entry.observed,
            )
            for entry in self.entries
            for origin in entry.origins or (None,)
        )

    @cached_property
    def stoichiometry(self) -> Array:
        """What one unit of each flow (column) does to each compartment (row)."""
        return np.array(
            [
                [float(flow.target == name) - float(flow.origin == name) for flow in self.flows]
                for name in self.compartments
            ]
        )

    @cached_property
    def equations(self) -> str:
        """Everything that decides the right-hand side, as text: the key of compiled kernels."""
        forcings = {name: forcing.value for name, forcing in self.forcings.items()}
        names = list(self.compartments), list(self.parameters), self.people
        return repr((names, forcings, self.definitions, self.flows))

    @property
    def days_per_unit(self) -> float:
        return DAYS_IN[self.time_unit]

    @property
    def year(self) -> float:
        return 365 / self.days_per_unit

    @property
    def cycle(self) -> float:
        """The period or, for a model without seasons, a year."""
        return self.period or self.year

    @property
    def start(self) -> dict[str, str]:
        """Formulas of the initial state: `initial` laid over `disease_free`."""
        return self.disease_free | self.initial

    @cached_property
    def rate_formulas(self) -> list[str]:
        forcings = [forcing.value for forcing in self.forcings.values()]
        return [*forcings, *self.definitions.values(), *(flow.rate for flow in self.flows)]

    def uses_in_rates(self, name: str) -> bool:
        return any(name in parse(formula).names for formula in self.rate_formulas)

    def positions(self, names: Iterable[str]) -> list[int]:
        order = list(self.compartments)
        return [order.index(name) for name in names]

    def scope(self, values: Mapping[str, Any], time: Any, states: Any = None) -> dict[str, Any]:
        """Every named quantity at `time`. The last axis of `states` runs over compartments."""
        scope = {**values, "t": time}
        for name, forcing in self.forcings.items():
            scope[name] = parse(forcing.value)(scope)
        if states is not None:
            scope.update(zip(self.compartments, np.moveaxis(states, -1, 0), strict=True))
        for name, formula in self.definitions.items():
            if parse(formula).names <= scope.keys():
                scope[name] = parse(formula)(scope)
        return scope

    def initial_state(self, values: Mapping[str, Any], time: float = 0.0) -> Array:
        """The state at the start of a run. Values may be arrays over samples."""
        return self.state_from(self.start, values, time)

    def state_from(self, formulas: dict[str, str], values: Mapping[str, Any], time: float) -> Array:
        with np.errstate(all="ignore"):
            scope = self.scope({k: np.float64(v) for k, v in values.items()}, time)
            amounts = [parse(formulas.get(name, "0"))(scope) for name in self.compartments]
        return np.stack(np.broadcast_arrays(*amounts), axis=-1)

    def check(self, document: Document) -> None:
        super().check(document)
        self._check_names(document)
        self._check_formulas(document)
        for index, entry in enumerate(self.entries):
            if entry.infection and entry.to not in self.infected:
                raise document.error(("flows", index), "an infection must lead into `infected`.")
        if not any(entry.infection for entry in self.entries):
            raise document.error(("flows",), "mark the new infections with `infection: true`.")
        if self.forcings and self.period is None:
            raise document.error(("forcings",), "a model with forcings needs a `period`.")
        for name in set(self.disease_free) & set(self.infected):
            raise document.error(("disease_free", name), "is infected; seed it under `initial`.")

    def _check_names(self, document: Document) -> None:
        seen: dict[str, str] = {}
        for block in ("compartments", "parameters", "forcings", "definitions"):
            for name in getattr(self, block):
                if seen.setdefault(name, block) != block:
                    raise document.error((block, name), f"is already a name in {seen[name]}.")
        uses: list[tuple[Place, list[str]]] = [
            ((block,), list(getattr(self, block)))
            for block in ("infected", "people", "vectors", "disease_free", "initial")
        ]
        for index, entry in enumerate(self.entries):
            uses.append((("flows", index), [*entry.origins, *filter(None, [entry.to])]))
        for place, names in uses:
            for name in names:
                if name not in self.compartments:
                    hint = suggest(name, self.compartments)
                    raise document.error(place, f"no compartment {name!r}. {hint}")
                if names.count(name) > 1:
                    raise document.error(place, f"{name} is named twice.")

    def _check_formulas(self, document: Document) -> None:
        def require(place: Place, formula: str | None, known: set[str]) -> None:
            for name in sorted(parse(formula or "0").names - known):
                hint = "Put what depends on t under `forcings`." if name == "t" else None
                raise document.error(
                    place, f"{name!r} is not known here. {hint or suggest(name, sorted(known))}"
                )

        stateless = set(self.parameters)
        for name, forcing in self.forcings.items():
            require(("forcings", name, "value"), forcing.value, stateless | {"t"})
            require(("forcings", name, "baseline"), forcing.baseline, set(self.parameters))
            stateless.add(name)
        known = stateless | set(self.compartments)
        for name, formula in self.definitions.items():
            require(("definitions", name), formula, known)
            known.add(name)
            if parse(formula).names <= stateless:
                stateless.add(name)
        for index, entry in enumerate(self.entries):
            require(("flows", index), entry.rate or entry.per_capita, known)
        for block in ("disease_free", "initial"):
            for name, formula in getattr(self, block).items():
                require((block, name), formula, stateless | {"t"})
