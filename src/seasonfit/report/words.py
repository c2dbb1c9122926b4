"""Numbers and lists as a reader would write them."""

import math
from collections.abc import Iterable, Mapping


def number(value: float | None, digits: int = 3) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or not math.isfinite(value):
        return "–"
    if (float(value).is_integer() and abs(value) < 1e9) or 10 ** (digits - 1) <= abs(value) < 1e9:
        return f"{value:,.0f}"
    if 1e-4 <= abs(value) < 1e9:
        exponent = int(f"{value:.{digits - 1}e}".partition("e")[2])  # once rounded
        return f"{value:.{max(digits - 1 - exponent, 0)}f}"
    return f"{value:.{digits - 1}e}"


def percent(share: float | None) -> str:
    return "–" if share is None else f"{number(100.0 * share, 2)}%"


def interval(summary: Mapping[str, float | None], as_percent: bool = False) -> str:
    """A median with its interval: 1.42 (1.31 to 1.58)."""
    show = percent if as_percent else number
    return f"{show(summary['median'])} ({show(summary['lower'])} to {show(summary['upper'])})"


def listed(names: Iterable[str]) -> str:
    *rest, last = list(names) or ["none"]
    return f"{', '.join(rest)} and {last}" if rest else last
