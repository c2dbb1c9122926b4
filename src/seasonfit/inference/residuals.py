"""Residual checks. The likelihood takes errors as independent; runs of them say otherwise."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from seasonfit.inference.likelihood import cumulative_probability
from seasonfit.models.model import Array

OUTLYING = 3.0


@dataclass(frozen=True)
class Residuals:
    values: Array  # standard normal, if the model is right
    autocorrelation: Array  # from lag 1, in intervals
    ljung_box_p: float
    autocorrelated: bool
    interval_inflation: float  # how much wider intervals would be under AR(1) errors
    outliers: list[int]


def check_residuals(
    cases: Any, expected: Array, dispersion: float, rng: np.random.Generator
) -> Residuals:
    """Randomised quantile residuals (Dunn and Smyth 1996) about one curve."""
    below, through = (cumulative_probability(n, expected, dispersion) for n in (cases - 1, cases))
    values = special.ndtri(
        np.clip(rng.uniform(below, np.maximum(through, below)), 1e-12, 1 - 1e-12)
    )
    count, centred = len(values), values - values.mean()
    lags = np.arange(1, max(1, min(10, count // 5)) + 1)
    correlation = np.array([centred[lag:] @ centred[:-lag] for lag in lags]) / (centred @ centred)
    statistic = count * (count + 2) * np.sum(correlation**2 / (count - lags))
    p, first = float(special.chdtrc(len(lags), statistic)), max(correlation[0], 0.0)
    return Residuals(
        values,
        correlation,
        p,
        # Only errors that persist narrow the intervals; errors that alternate do not.
        bool(first > 1.96 / np.sqrt(count) or (p < 0.05 and first > 0)),
        float(np.sqrt((1 + first) / (1 - first))),
        np.flatnonzero(np.abs(values) > OUTLYING).tolist(),
    )
