"""What generated kernels are built from: compiler options, stack memory and elementary functions.

A call to libm's sine or exponential stops LLVM from vectorising the loop around it, so these
are polynomials. They agree with libm to a few units in the last place.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import njit, types
from numba.core import cgutils
from numba.extending import intrinsic

__all__ = ["cos", "entry", "exp", "inner", "sin", "stack", "step", "types"]

# No fast-math. Most of its flags remove the checks for NaN. Even contraction lets LLVM fuse
# different operations in a fresh build and in a stored one, so that their results differ.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "nogil": True}


def inner(function: Callable[..., Any]) -> Any:
    """Compile a function that only other kernels call."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return njit(**_OPTIONS, **options)(function)


def _inlined(function: Callable[..., Any]) -> Any:
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "forceinline": True}
    return njit(**_OPTIONS, **options)(function)


def entry(signature: str) -> Callable[[Callable[..., Any]], Any]:
    """Compile a function now, for one signature, and keep it on disk."""
    return njit(signature, cache=True, no_cfunc_wrapper=True, **_OPTIONS)


@intrinsic(prefer_literal=True)
def stack(typing_context: Any, size: Any) -> Any:
    """A pointer to `size` floats on the stack: no allocation, no reference count, no aliasing."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        element = context.get_data_type(types.float64)
        pointer = cgutils.alloca_once(builder, element, size=size.literal_value)
        pointer.align = 64
        return pointer

    return types.CPointer(types.float64)(size), generate


@intrinsic
def _from_bits(typing_context: Any, bits: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.bitcast(arguments[0], context.get_value_type(types.float64))

    return types.float64(types.int64), generate


def _polynomial(coefficients: list[float]) -> Any:
    """Estrin's scheme, whose chain of dependent steps is short. The constant term comes first."""

    @intrinsic
    def evaluate(typing_context: Any, x: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            (x,) = arguments
            shape = ir.FunctionType(x.type, [x.type] * 3)
            multiply_add = builder.module.declare_intrinsic("llvm.fmuladd", [x.type], shape)
            terms = [context.get_constant(types.float64, c) for c in coefficients]
            while len(terms) > 1:
                pairs = zip(terms[0::2], terms[1::2], strict=False)
                paired = [builder.call(multiply_add, [high, x, low]) for low, high in pairs]
                terms, x = paired + terms[2 * len(paired) :], builder.fmul(x, x)
            return terms[0]

        return types.float64(types.float64), generate

    return evaluate


_sine_series = _polynomial([(-1) ** k / math.factorial(2 * k + 1) for k in range(11)])
_cosine_series = _polynomial([(-1) ** k / math.factorial(2 * k) for k in range(11)])
_exponential_series = _polynomial([1 / math.factorial(k) for k in range(14)])

# Each constant is split in two, so that a whole multiple of its first part is exact.
_PI_HIGH, _PI_LOW = 3.1415926534682512, 1.2154201013012384e-10
_LN2_HIGH, _LN2_LOW = 0.6931471803691238, 1.9082149292705877e-10


@_inlined
def _reduce(x: float) -> tuple[float, float]:
    """The angle within a quarter turn of zero, and the sign that the half turns leave."""
    turns = np.rint(x * (1 / math.pi))
    return x - turns * _PI_HIGH - turns * _PI_LOW, 1.0 - 2.0 * turns + 4.0 * np.floor(0.5 * turns)


@_inlined
def sin(x: float) -> float:
    angle, sign = _reduce(x)
    return sign * angle * _sine_series(angle * angle)


@_inlined
def cos(x: float) -> float:
    angle, sign = _reduce(x)
    return sign * _cosine_series(angle * angle)


@_inlined
def exp(x: float) -> float:
    doublings = np.rint((x if abs(x) < 708.0 else 0.0) * (1 / math.log(2)))
    rest = x - doublings * _LN2_HIGH - doublings * _LN2_LOW
    value = _exponential_series(rest) * _from_bits((np.int64(doublings) + 1023) << 52)
    return 0.0 if x <= -708.0 else math.inf if x >= 708.0 else value


@_inlined
def step(x: float) -> float:
    return 1.0 if x >= 0.0 else 0.0
