"""From a surveillance file to intervals (start, end, cases), with an account of every change.

Names that need pandas load on first use, so that validating a study stays quick.
"""

import importlib
from typing import TYPE_CHECKING, Any

from seasonfit.surveillance.fetch import locate
from seasonfit.surveillance.options import Correction, DataOptions

if TYPE_CHECKING:
    from seasonfit.surveillance.inspection import inspect_file
    from seasonfit.surveillance.reader import CaseSeries, read_cases

__all__ = ["CaseSeries", "Correction", "DataOptions", "inspect_file", "locate", "read_cases"]

_DEFERRED = {"CaseSeries": "reader", "read_cases": "reader", "inspect_file": "inspection"}


def __getattr__(name: str) -> Any:
    if name not in _DEFERRED:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_DEFERRED[name]}"), name)
