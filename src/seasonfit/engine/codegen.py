"""The source text of a model's kernels: generated functions, then a fixed template."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from textwrap import indent

import sympy
from sympy.printing.pycode import PythonCodePrinter

from seasonfit.engine.symbolic import System, derive_start, derive_system
from seasonfit.models.model import Model

TEMPLATES = Path(__file__).parent / "templates"
MARKER = "# Generated code replaces everything above this line.\n"
HEADER = """\
import math
from typing import Any
import numpy as np
from seasonfit.engine.primitives import cos, entry, exp, inner, sin, stack, step, types
"""


def solver_source(model: Model, lanes: int) -> str:
    """A solver that steps `lanes` samples together, each with its own step size."""
    system = derive_system(model)
    body = [
        "t = time[lane]",
        *(f"{p} = inputs[{i * lanes} + lane]" for i, p in enumerate(system.inputs)),
        *(f"{y} = state[{i * lanes} + lane]" for i, y in enumerate(system.states)),
        *_statements(system, {}),
        *(f"slope[{i * lanes} + lane] = {value}" for i, value in enumerate(system.slopes)),
    ]
    slopes = _function("slopes(time, inputs, state, slope)", _loop("lane", lanes, body))
    return _module(system, lanes, 0, [slopes], "dormand_prince")


def gradient_source(model: Model, parameters: Sequence[str]) -> str:
    """A solver that carries the derivative of every state in each of `parameters`."""
    width = _padded(len(parameters))
    system = derive_system(model)
    moving = [list(model.parameters).index(name) for name in parameters]
    functions = [
        _function(f"{name}(time, inputs, state, slope)", _with_tangents(part, moving, width))
        for name, part in (("slopes", system), ("start", derive_start(model)))
    ]
    return _module(system, 1, width, functions, "dormand_prince", "gradient")


def jacobian_source(model: Model) -> str:
    """The rate of each flow, and its derivative in each compartment."""
    system = derive_system(model)
    count = len(system.states)
    partials = system.program.tangents(system.states, sympy.Symbol("through_denominators"))
    directions = [
        *(f"d{y} = 1.0 if k == {i} else 0.0" for i, y in enumerate(system.states)),
        *_tangent_statements(partials),
        *(
            f"jacobian[{i * count} + k] = {f'd{rate}' if rate in partials else 0.0}"
            for i, rate in enumerate(system.rates)
        ),
    ]
    body = [
        *_loads(system),
        *_statements(system, partials),
        *(f"rates[{i}] = {rate}" for i, rate in enumerate(system.rates)),
        *_loop("k", count, directions),
    ]
    flows = _function("flows(t, inputs, state, through_denominators, rates, jacobian)", body)
    return _module(system, 1, 0, [flows], "jacobian")


Partials = dict[sympy.Symbol, dict[sympy.Symbol, sympy.Expr]]


def _with_tangents(system: System, moving: list[int], width: int) -> list[str]:
    """Values first; then one loop over directions, which is contiguous and so vectorises."""
    seeds = [system.inputs[index] for index in moving]
    partials = system.program.tangents([*seeds, *system.states])
    first, count = _padded(len(system.slopes)), len(system.slopes) * width
    directions = [
        *(f"d{p} = 1.0 if k == {column} else 0.0" for column, p in enumerate(seeds)),
        *(f"d{y} = state[{first + i * width} + k]" for i, y in enumerate(system.states)),
        *_tangent_statements(partials),
        *(
            f"local[{i * width} + k] = {f'd{value}' if value in partials else 0.0}"
            for i, value in enumerate(system.slopes)
        ),
    ]
    return [
        "t = time[0]",
        *_loads(system),
        *_statements(system, partials),
        *(f"slope[{i}] = {value}" for i, value in enumerate(system.slopes)),
        *(f"slope[{i}] = 0.0" for i in range(len(system.slopes), first)),
        f"local = stack({count})",  # It cannot overlap `state`, which frees the vectoriser.
        *_loop("k", width, directions),
        *_loop("c", count, [f"slope[{first} + c] = local[c]"]),
    ]


def _padded(count: int) -> int:
    """Rounded up to whole vector registers."""
    return -(-count // 8) * 8


def _loads(system: System) -> list[str]:
    return [
        *(f"{p} = inputs[{i}]" for i, p in enumerate(system.inputs)),
        *(f"{y} = state[{i}]" for i, y in enumerate(system.states)),
    ]


def _statements(system: System, partials: Partials) -> list[str]:
    # LLVM merges repeated subexpressions, such as one sine in four forcings.
    lines = [f"{name} = {_print(value)}" for name, value in system.program.assignments.items()]
    for name, row in partials.items():
        lines += [f"{name}_{x} = {_print(d)}" for x, d in row.items() if not d.is_Number]
    return lines


def _tangent_statements(partials: Partials) -> list[str]:
    def term(name: sympy.Symbol, source: sympy.Symbol, partial: sympy.Expr) -> str:
        return f"{_print(partial) if partial.is_Number else f'{name}_{source}'} * d{source}"

    return [
        f"d{name} = " + " + ".join(term(name, source, partial) for source, partial in row.items())
        for name, row in partials.items()
    ]


class _Printer(PythonCodePrinter):
    def _print_Float(self, value: sympy.Float) -> str:
        return repr(float(value)).replace("inf", "math.inf")

    def _print_Integer(self, value: sympy.Integer) -> str:
        return repr(float(value))

    _print_Zero = _print_Integer

    def _print_Pow(self, power: sympy.Pow, rational: bool = False) -> str:
        if power.exp.is_Integer:
            product = " * ".join([f"({self._print(power.base)})"] * abs(int(power.exp)))
            return f"({product})" if power.exp > 0 else f"(1.0 / ({product}))"
        return super()._print_Pow(power, rational)

    def _print_ComplexInfinity(self, value: sympy.Expr) -> str:
        return "math.nan"

    _print_NaN = _print_ImaginaryUnit = _print_ComplexInfinity


_PRINTER = _Printer(
    {
        "user_functions": {
            "sin": "sin",
            "cos": "cos",
            "exp": "exp",
            "Step": "step",
            "Floor": "np.floor",
        }
    }
)


def _print(value: sympy.Expr) -> str:
    return _PRINTER.doprint(value)


def _block(head: str, body: Iterable[str]) -> list[str]:
    return [head, *(indent(line, "    ") for line in body)]


def _loop(index: str, count: int, body: Iterable[str]) -> list[str]:
    return _block(f"for {index} in range({count}):", body)


def _function(signature: str, body: Iterable[str]) -> str:
    return "\n".join(["@inner", *_block(f"def {signature}:", body), ""])


def _module(system: System, lanes: int, width: int, functions: list[str], *templates: str) -> str:
    sizes = {
        "LANES": lanes,
        "DIRECTIONS": width,
        "INPUTS": len(system.inputs),
        "STATES": len(system.states),
        "FIRST_DERIVATIVE": _padded(len(system.slopes)) if width else len(system.slopes),
    }
    fixed = [(TEMPLATES / f"{name}.py").read_text("utf-8").split(MARKER)[1] for name in templates]
    constants = "".join(f"{name} = {size}\n" for name, size in sizes.items())
    return "\n".join([HEADER, constants, *functions, *fixed])
