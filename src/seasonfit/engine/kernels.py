"""The compiled modules of a model, and the vector of inputs that they take."""

from collections.abc import Mapping
from itertools import repeat
from types import ModuleType
from typing import Any

import numpy as np

from seasonfit.engine.cache import load_kernel
from seasonfit.models.model import Array, Model

BATCH_LANES = 16


def solver_kernel(model: Model, lanes: int) -> ModuleType:
    return _kernel(model, "", "solver_source", lanes)


def gradient_kernel(model: Model, parameters: tuple[str, ...]) -> ModuleType:
    return _kernel(model, repr(model.start), "gradient_source", parameters)


def jacobian_kernel(model: Model) -> ModuleType:
    return _kernel(model, "", "jacobian_source")


def _kernel(model: Model, extra: str, writer: str, *arguments: Any) -> ModuleType:
    def write_source() -> str:
        from seasonfit.engine import codegen  # SymPy loads slowly, and a stored kernel needs none.

        return getattr(codegen, writer)(model, *arguments)

    return load_kernel((writer, arguments, extra, model.equations), write_source)


def pack(model: Model, values: Mapping[str, Any], held: Array | None = None) -> Array:
    """Kernel inputs, a row a sample if values are arrays. `held` fixes the forcings' values."""
    forcings = [1.0, *[0.0] * len(model.forcings)] if held is None else [0.0, *held]
    columns = [*map(values.__getitem__, model.parameters), *forcings]
    if all(map(isinstance, columns, repeat(float))):
        return np.array(columns)
    return np.stack(np.broadcast_arrays(*columns), axis=-1).astype(float)
