"""A model as a straight-line SymPy program, and that program's forward derivative.

Users' names never reach generated code: every symbol here is named by its position.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import sympy

from seasonfit.models.expressions import Algebra, parse
from seasonfit.models.model import Model


class Step(sympy.Function):
    def fdiff(self, argindex: int = 1) -> sympy.Expr:
        return sympy.S.Zero


class Floor(Step):
    pass


def _number(value: float) -> sympy.Expr:
    return sympy.Float(value, 17)


SYMPY: Algebra = {
    "number": _number,
    "sin": sympy.sin,
    "cos": sympy.cos,
    "tanh": sympy.tanh,
    "exp": sympy.exp,
    "log": sympy.log,
    "sqrt": sympy.sqrt,
    "abs": lambda x: x * (2 * Step(x) - 1),
    "min": lambda x, y: x * (1 - Step(x - y)) + y * Step(x - y),
    "max": lambda x, y: y * (1 - Step(x - y)) + x * Step(x - y),
    "step": Step,
    "mod": lambda x, y: x - y * Floor(x / y),
}

TIME = sympy.Symbol("t")


@dataclass
class Program:
    """Assignments in order. Each reciprocal has one to itself, so that it is divided once."""

    assignments: dict[sympy.Symbol, sympy.Expr] = field(default_factory=dict)
    reciprocals: dict[sympy.Expr, sympy.Symbol] = field(default_factory=dict)

    def assign(self, value: sympy.Expr) -> sympy.Symbol:
        def is_reciprocal(term: sympy.Expr) -> bool:
            return bool(term.is_Pow and term.exp.is_negative)

        def whole_power(term: sympy.Expr) -> sympy.Expr:
            is_whole = term.exp.is_Float and abs(term.exp) < 9 and float(term.exp).is_integer()
            return term.base ** int(term.exp) if is_whole else term

        value = value.replace(lambda term: term.is_Pow, whole_power)
        return self._store(value.replace(is_reciprocal, self._reciprocal))

    def _reciprocal(self, term: sympy.Expr) -> sympy.Symbol:
        if term not in self.reciprocals:
            self.reciprocals[term] = self._store(term)
        return self.reciprocals[term]

    def _store(self, value: sympy.Expr) -> sympy.Symbol:
        symbol = sympy.Symbol(f"v{len(self.assignments)}")
        self.assignments[symbol] = value
        return symbol

    def tangents(
        self, seeds: Iterable[sympy.Symbol], through_reciprocals: sympy.Expr = sympy.S.One
    ) -> dict[sympy.Symbol, dict[sympy.Symbol, sympy.Expr]]:
        """For each assignment that depends on a seed, its partial derivatives in what moves."""
        moving, partials = set(seeds), {}
        for symbol, value in self.assignments.items():
            weight = through_reciprocals if symbol in self.reciprocals.values() else 1
            sources = sorted(value.free_symbols & moving, key=str)
            if sources:
                moving.add(symbol)
                partials[symbol] = {source: weight * value.diff(source) for source in sources}
        return partials


@dataclass(frozen=True)
class System:
    program: Program
    inputs: list[sympy.Symbol]  # parameters, the seasonal weight, then a constant for each forcing
    states: list[sympy.Symbol]
    rates: list[sympy.Symbol]  # of the flows
    slopes: list[sympy.Symbol]  # of the compartments, then of the two counters


def derive_system(model: Model) -> System:
    program = Program()
    states = [sympy.Symbol(f"y{index}") for index in range(len(model.compartments))]
    inputs, scope = _scope(model, program, dict(zip(model.compartments, states, strict=True)))
    rates = [program.assign(parse(flow.rate)(scope, SYMPY)) for flow in model.flows]
    counters = [
        [flow.observed for flow in model.flows],
        [flow.infection and flow.target in model.people for flow in model.flows],
    ]
    slopes = [
        program.assign(sympy.Add(*(int(n) * rate for n, rate in zip(row, rates, strict=True))))
        for row in (*model.stoichiometry, *counters)
    ]
    return System(program, inputs, states, rates, slopes)


def derive_start(model: Model) -> System:
    """The initial state as a program; its results stand in `slopes`."""
    program = Program()
    inputs, scope = _scope(model, program, {})
    formulas = [*(model.start.get(name, "0") for name in model.compartments), "0", "0"]
    return System(
        program, inputs, [], [], [program.assign(parse(f)(scope, SYMPY)) for f in formulas]
    )


def _scope(
    model: Model, program: Program, states: Mapping[str, sympy.Symbol]
) -> tuple[list[sympy.Symbol], dict[str, sympy.Expr]]:
    count = len(model.parameters)
    inputs = [sympy.Symbol(f"p{index}") for index in range(count + 1 + len(model.forcings))]
    scope = {**dict(zip(model.parameters, inputs[:count], strict=True)), **states, "t": TIME}
    # Weight 0 and a constant hold a forcing still, so one kernel serves the averaged model too.
    weight, *constants = inputs[count:]
    for (name, forcing), constant in zip(model.forcings.items(), constants, strict=True):
        scope[name] = program.assign(weight * parse(forcing.value)(scope, SYMPY) + constant)
    for name, formula in model.definitions.items():
        if parse(formula).names <= scope.keys():
            scope[name] = program.assign(parse(formula)(scope, SYMPY))
    return inputs, scope
