"""Seasonal epidemic models fitted to surveillance counts.

The names below are the public API. Each loads on first use, so that commands start quickly.
"""

import importlib
from typing import Any

_HOMES = {
    "SeasonfitError": "errors",
    "SolverError": "errors",
    "UndefinedR0Error": "errors",
    "load_model": "models.catalog",
    "simulate": "engine.solver",
    "simulate_many": "engine.solver",
    "reproduction_numbers": "threshold.reproduction",
    "critical_value": "threshold.critical",
    "analyse_threshold": "threshold.analysis",
    "DataOptions": "surveillance.options",
    "read_cases": "surveillance.reader",
    "load_study": "studies.loading",
    "Settings": "settings",
    "fit_study": "notebook",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
