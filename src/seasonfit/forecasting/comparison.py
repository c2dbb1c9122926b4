"""Fits of the same counts, side by side."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from seasonfit.forecasting.scores import Score
from seasonfit.models.model import Array

RELIABLE_K = 0.7


@dataclass(frozen=True)
class Standing:
    elpd: float  # higher is better
    difference: float  # from the best
    difference_se: float
    max_pareto_k: float
    unreliable_points: int


def compare_loo(fits: Mapping[str, tuple[Array, Array]]) -> dict[str, Standing]:
    """From each fit's pointwise elpd and Pareto shapes. Differences are paired by observation."""
    best = max((elpd for elpd, _ in fits.values()), key=np.sum)
    return {
        name: Standing(
            float(elpd.sum()),
            float((elpd - best).sum()),
            float(np.sqrt(len(elpd) * np.var(elpd - best))),
            float(shapes.max()),
            int(np.sum(~(shapes <= RELIABLE_K))),
        )
        for name, (elpd, shapes) in fits.items()
    }


def pooled(scores: Sequence[Score]) -> Score:
    """Over all the intervals of several forecasts."""
    counts = [each.intervals for each in scores]
    rows = [(each.wis, each.coverage_50, each.coverage_90) for each in scores]
    wis, coverage_50, coverage_90 = np.average(rows, axis=0, weights=counts)
    return Score(wis, coverage_50, coverage_90, sum(counts))
