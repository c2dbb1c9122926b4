"""The weighted interval score (Bracher et al. 2021) and coverage, from quantiles."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from seasonfit.models.model import Array

# The forecast hubs' 23 levels: a median and eleven central intervals.
LEVELS = np.array([0.01, 0.025, *np.round(np.arange(1, 20) * 0.05, 2), 0.975, 0.99])


@dataclass(frozen=True)
class Score:
    wis: float  # in cases, the mean over intervals; lower is better
    coverage_50: float
    coverage_90: float
    intervals: int


def count_quantiles(simulated: Any) -> Array:
    """(level, interval), each a count that was drawn."""
    return np.quantile(simulated, LEVELS, axis=0, method="inverted_cdf").astype(float)


def central(quantiles: Array, probability: float) -> tuple[Array, Array]:
    row = int(np.argmin(np.abs(LEVELS - (1 - probability) / 2)))
    return quantiles[row], quantiles[-1 - row]


def coverage(quantiles: Array, cases: Any, probability: float) -> float:
    lower, upper = central(quantiles, probability)
    return float(np.mean((lower <= cases) & (cases <= upper)))


def score(quantiles: Array, cases: Any) -> Score:
    # With symmetric levels, the score is twice the mean pinball loss.
    losses = ((cases <= quantiles) - LEVELS[:, np.newaxis]) * (quantiles - cases)
    half, most = (coverage(quantiles, cases, probability) for probability in (0.5, 0.9))
    return Score(float(2 * losses.mean()), half, most, len(cases))
