"""Sobol first-order and total indices, by SALib."""

from dataclasses import dataclass

import numpy as np
from SALib.analyze import sobol as analysis
from SALib.sample import sobol as sampling

from seasonfit.errors import SeasonfitError
from seasonfit.models.model import Array
from seasonfit.sensitivity.designs import Ranges, salib_problem


@dataclass(frozen=True)
class Index:
    value: float
    lower: float  # 95%, by bootstrap
    upper: float


@dataclass(frozen=True)
class Indices:
    first: Index
    total: Index


def sobol_design(ranges: Ranges, samples: int, seed: int) -> dict[str, Array]:
    """Saltelli's design, of `samples` x (parameters + 2) rows."""
    rows = sampling.sample(salib_problem(ranges), samples, calc_second_order=False, seed=seed + 1)
    return dict(zip(ranges, rows.T, strict=True))


def sobol_indices(ranges: Ranges, output: Array, seed: int) -> dict[str, Indices]:
    if failed := np.sum(~np.isfinite(output)):
        raise SeasonfitError(
            f"{failed:,} of {len(output):,} runs failed, and Sobol's estimator cannot leave rows "
            "out. Narrow sensitivity.ranges to where the model is well posed."
        )
    if np.ptp(output) == 0:
        raise SeasonfitError("it does not vary over these ranges.")
    result = analysis.analyze(
        salib_problem(ranges), output, calc_second_order=False, conf_level=0.95, seed=seed + 1
    )

    def index(kind: str, column: int) -> Index:
        value, reach = float(result[kind][column]), float(result[f"{kind}_conf"][column])
        return Index(value, value - reach, value + reach)

    return {name: Indices(index("S1", i), index("ST", i)) for i, name in enumerate(ranges)}
