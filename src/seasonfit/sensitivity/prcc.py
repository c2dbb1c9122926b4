"""Partial rank correlation coefficients, and a test of the monotonicity that they assume."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy import stats

from seasonfit.errors import SeasonfitError
from seasonfit.models.model import Array

BINS = 8
TURN = 0.1  # of the output's standard deviation, in ranks: a smaller reversal is ignored


@dataclass(frozen=True)
class Correlation:
    value: float
    lower: float  # 95%, by Fisher's z
    upper: float
    p: float
    monotone: bool


def partial_rank_correlations(design: Mapping[str, Array], output: Array) -> dict[str, Correlation]:
    """Each input's rank correlation with `output`, the others held. NaN rows are left out."""
    kept = np.isfinite(output)
    count, covariates = int(kept.sum()), len(design) - 1
    freedom = count - 2 - covariates
    if freedom < 2 or np.ptp(output[kept]) == 0:
        raise SeasonfitError(
            f"PRCC of {len(design)} inputs needs more than {covariates + 3} runs that succeed and "
            f"differ; {count} succeeded."
        )
    ranks = stats.rankdata(np.column_stack([*design.values(), output])[kept], axis=0)
    ranks = (ranks - ranks.mean(axis=0)) / ranks.std(axis=0)
    correlations = {}
    for column, name in enumerate(design):
        others, pair = np.delete(ranks, [column, -1], axis=1), ranks[:, [column, -1]]
        left = pair - others @ np.linalg.lstsq(others, pair)[0]
        # Where the other inputs explain the output entirely, what is left is rounding.
        value = float(np.corrcoef(left.T)[0, 1]) if left[:, 1].std() > 1e-9 else 0.0
        bounded = np.clip(value, -1 + 1e-15, 1 - 1e-15)
        reach = stats.norm.ppf(0.975) / np.sqrt(freedom - 1)
        lower, upper = np.tanh(np.arctanh(bounded) + np.array([-reach, reach]))
        p = 2 * stats.t.sf(abs(bounded) * np.sqrt(freedom / (1 - bounded**2)), freedom)
        monotone = _is_monotone(ranks[:, column], left[:, 1])
        correlations[name] = Correlation(value, float(lower), float(upper), float(p), monotone)
    return correlations


def _is_monotone(ranks: Array, response: Array) -> bool:
    """False if the mean response, in bins of the input, both rises and falls beyond its noise."""
    if len(ranks) < 5 * BINS:
        return True
    bins = np.array_split(response[np.argsort(ranks)], BINS)
    means = np.array([values.mean() for values in bins])
    noise = np.sqrt(2 * np.mean([values.var() / len(values) for values in bins]))
    rise = (means - np.minimum.accumulate(means)).max()
    fall = (np.maximum.accumulate(means) - means).max()
    return bool(min(rise, fall) <= max(TURN, 4 * noise))
