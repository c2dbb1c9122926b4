"""Forecasts that need no model. Their intervals come from their own errors on the past.

Errors are taken on the square root of weekly counts, and mirrored so that the median is the point
forecast. To line up unequal intervals, these baselines alone spread a count evenly over its days.
"""

import numpy as np

from seasonfit.forecasting.scores import LEVELS
from seasonfit.inference.counts import DAY, Counts
from seasonfit.models.model import Array

YEAR = 364  # days: whole weeks
FEWEST_ERRORS = 8


def seasonal_naive(past: Counts, targets: Counts) -> Array | None:
    """The same days of the latest year on record. None with too little past to err on."""
    daily = _daily_rates(past)
    weekly = _weekly_roots(daily)
    errors = weekly[52:] - weekly[: max(len(weekly) - 52, 0)]
    if len(errors) < FEWEST_ERRORS:
        return None
    columns = []
    for first, length in zip((targets.start - past.start[0]) // DAY, targets.days, strict=True):
        days = np.arange(first, first + int(length))
        years_back = (days - len(daily)) // YEAR + 1
        rate = daily[days - YEAR * years_back].mean()
        columns.append(_quantiles(rate, errors * np.sqrt(years_back.max()), length))
    return np.column_stack(columns)


def persistence(past: Counts, targets: Counts) -> Array | None:
    """The latest week's rate, for ever."""
    daily = _daily_rates(past)
    weekly = _weekly_roots(daily)
    if len(weekly) <= FEWEST_ERRORS:
        return None
    columns = []
    for end, length in zip(targets.end, targets.days, strict=True):
        lag = int(min(np.ceil((end - past.end[-1]) / DAY / 7), len(weekly) - FEWEST_ERRORS))
        columns.append(_quantiles(daily[-7:].mean(), weekly[lag:] - weekly[:-lag], length))
    return np.column_stack(columns)


def _daily_rates(past: Counts) -> Array:
    """From the first day to the last. A gap takes the rates on either side of it."""
    edges = (np.column_stack([past.start, past.end]).ravel() - past.start[0]) / DAY
    return np.interp(np.arange(edges[-1] + 1), edges, np.repeat(past.cases / past.days, 2))


def _weekly_roots(daily: Array) -> Array:
    return np.sqrt(daily[len(daily) % 7 :].reshape(-1, 7).sum(axis=1))


def _quantiles(rate: float, errors: Array, days: float) -> Array:
    roots = np.sqrt(7 * rate) + np.quantile(np.concatenate([errors, -errors]), LEVELS)
    return np.round(np.maximum(roots, 0) ** 2 * days / 7)
