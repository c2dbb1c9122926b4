"""Arithmetic written by users. It is parsed to a tree of allowed nodes and never run as code."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Any

import numpy as np
from pydantic import BeforeValidator

from seasonfit.errors import suggest

MAX_LENGTH = 2_000
MAX_DEPTH = 100

# An algebra says what numbers and functions mean: arrays here, symbols or tensors elsewhere.
Algebra = Mapping[str, Callable[..., Any]]

# Comparisons look at the real part, so that complex-step derivatives pass through them.
NUMPY: Algebra = {
    "number": np.float64,
    "sin": np.sin,
    "cos": np.cos,
    "tanh": np.tanh,
    "exp": np.exp,
    "log": np.log,
    "sqrt": np.sqrt,
    "abs": lambda x: np.where(np.real(x) < 0, -x, x),
    "min": lambda x, y: np.where(np.real(x) > np.real(y), y, x),
    "max": lambda x, y: np.where(np.real(x) < np.real(y), y, x),
    "step": lambda x: np.heaviside(np.real(x), 1.0),
    "mod": lambda x, y: x - y * np.floor(np.real(x) / np.real(y)),
}
ARITY = {name: 2 if name in ("min", "max", "mod") else 1 for name in NUMPY if name != "number"}
RESERVED = frozenset({"t", "pi", *ARITY})

_BINARY: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_UNARY: dict[type, Callable[[Any], Any]] = {ast.USub: operator.neg, ast.UAdd: lambda x: x}

_TYPOGRAPHY = str.maketrans({"^": "**", "–": "-", "−": "-", "×": "*"})

Evaluator = Callable[[Mapping[str, Any], Algebra], Any]


@dataclass(frozen=True)
class Expression:
    text: str
    names: frozenset[str]
    kinks: tuple[str, ...]  # expressions that change sign where this one jumps or bends
    jumps_in: frozenset[str]  # names inside step(), in which there is no derivative
    _evaluator: Evaluator

    def __call__(self, values: Mapping[str, Any], algebra: Algebra = NUMPY) -> Any:
        return self._evaluator(values, algebra)


@lru_cache(maxsize=4096)
def parse(text: str) -> Expression:
    """Read an expression, or raise ValueError saying what is not allowed in it."""
    if len(text) > MAX_LENGTH:
        raise ValueError(f"an expression may have {MAX_LENGTH:,} characters; got {len(text):,}.")
    if "#" in text:  # Python would drop the rest, and whatever is later appended to the formula.
        raise ValueError(f"{text[:80]!r} has a #; put comments outside the formula.")
    try:
        tree = ast.parse(" ".join(text.translate(_TYPOGRAPHY).split()), mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise ValueError(f"cannot read {text[:80]!r} as arithmetic.") from None
    evaluator = _build(tree, 0)
    kinks, jumps_in = [], set[str]()
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            if node.func.id in _KINKS:
                kinks.append(_KINKS[node.func.id].format(*map(ast.unparse, node.args)))
            if node.func.id == "step":
                jumps_in |= _names(node)
    return Expression(text, _names(tree), tuple(kinks), frozenset(jumps_in), evaluator)


_KINKS = {
    "step": "{}",
    "abs": "{}",
    "min": "({}) - ({})",
    "max": "({}) - ({})",
    "mod": "sin(pi * ({}) / ({}))",
}


def _names(tree: ast.AST) -> frozenset[str]:
    called = {id(node.func) for node in ast.walk(tree) if isinstance(node, ast.Call)}
    return frozenset(
        node.id for node in ast.walk(tree) if isinstance(node, ast.Name) and id(node) not in called
    ) - {"pi"}


def _build(node: ast.expr, depth: int) -> Evaluator:
    if depth > MAX_DEPTH:
        raise ValueError(f"an expression may nest {MAX_DEPTH} operations deep.")
    evaluator = _build_node(node, depth + 1)
    if _names(node):
        return evaluator
    # Constants are folded in floating point, so 9^9^9 overflows instead of filling the memory.
    try:
        with np.errstate(all="ignore"):
            value = float(evaluator({}, NUMPY))
    except OverflowError:
        value = math.inf
    if not math.isfinite(value):
        raise ValueError(f"{ast.unparse(node)[:80]} is not a finite number.")
    return lambda values, algebra: algebra["number"](value)


def _build_node(node: ast.expr, depth: int) -> Evaluator:
    match node:
        case ast.Constant(value=int() | float() as value) if not isinstance(value, bool):
            return lambda values, algebra: algebra["number"](value)
        case ast.Name(id="pi"):
            return lambda values, algebra: algebra["number"](math.pi)
        case ast.Name(id=name):
            return lambda values, algebra: values[name]
        case ast.UnaryOp(op=sign) if type(sign) in _UNARY:
            unary, operand = _UNARY[type(sign)], _build(node.operand, depth)
            return lambda values, algebra: unary(operand(values, algebra))
        case ast.BinOp(op=symbol) if type(symbol) in _BINARY:
            binary = _BINARY[type(symbol)]
            left, right = _build(node.left, depth), _build(node.right, depth)
            return lambda values, algebra: binary(left(values, algebra), right(values, algebra))
        case ast.Call(func=ast.Name(id=function), keywords=[]):
            if function not in ARITY:
                raise ValueError(f"unknown function {function!r}. {suggest(function, ARITY)}")
            if len(node.args) != ARITY[function]:
                raise ValueError(f"{function} takes {ARITY[function]} argument(s).")
            arguments = [_build(argument, depth) for argument in node.args]
            return lambda values, algebra: algebra[function](
                *(argument(values, algebra) for argument in arguments)
            )
        case ast.Tuple():
            raise ValueError("write numbers with a decimal point and no thousands mark.")
    raise ValueError(
        f"{ast.unparse(node)[:80]!r} is not allowed. Use numbers, names, + - * / ^ and "
        f"{', '.join(ARITY)}."
    )


def as_factor(formula: str) -> str:
    """The formula, bracketed if it has a sum outside any brackets."""
    formula, depth = " ".join(formula.split()), 0
    for character in formula.translate(_TYPOGRAPHY):
        depth += (character == "(") - (character == ")")
        if character in "+-" and depth == 0:
            return f"({formula})"
    return formula


def to_number(given: Any) -> Any:
    """Let a number be written as arithmetic, such as 1/7."""
    if not isinstance(given, str):
        return given
    expression = parse(given)
    if expression.names:
        raise ValueError(f"expected a number; got {given[:80]!r}.")
    return float(expression({}))


def _to_formula(given: Any) -> Any:
    text = repr(float(given)) if isinstance(given, int | float) else given
    return parse(text).text if isinstance(text, str) else text


Number = Annotated[float, BeforeValidator(to_number)]
Formula = Annotated[str, BeforeValidator(_to_formula)]
