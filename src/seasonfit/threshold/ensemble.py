"""Reproduction numbers over many samples."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from seasonfit.errors import UndefinedR0Error
from seasonfit.models.catalog import AnyModel
from seasonfit.models.model import Array
from seasonfit.models.parameters import Values
from seasonfit.threshold.reproduction import periodic_r0


def each_sample(samples: Mapping[str, Any]) -> Iterator[dict[str, float]]:
    """One set of values at a time, from numbers and arrays over samples."""
    columns = np.broadcast_arrays(*(np.atleast_1d(column) for column in samples.values()))
    for row in np.column_stack(columns).astype(float).tolist():
        yield dict(zip(samples, row, strict=True))


def or_nan(compute: Callable[..., float], model: AnyModel, values: Values) -> float:
    try:
        return compute(model, values)
    except UndefinedR0Error:
        return np.nan


def periodic_r0_of_samples(model: AnyModel, samples: Mapping[str, Any]) -> Array:
    """NaN where R0 is undefined."""
    return np.array([or_nan(periodic_r0, model, values) for values in each_sample(samples)])
