"""Which parameters move R0: PRCC over a Latin hypercube of their ranges."""

from dataclasses import dataclass

import numpy as np

from seasonfit.models.catalog import AnyModel
from seasonfit.models.parameters import Values
from seasonfit.sensitivity.designs import Ranges, latin_hypercube
from seasonfit.sensitivity.prcc import Correlation, partial_rank_correlations
from seasonfit.threshold.critical import check_range
from seasonfit.threshold.ensemble import periodic_r0_of_samples


@dataclass(frozen=True)
class Influence:
    samples: int
    undefined: int  # samples without an R0, which are left out
    prcc: dict[str, Correlation]


def r0_influence(
    model: AnyModel, values: Values, ranges: Ranges, samples: int, seed: int
) -> Influence:
    for name, ends in ranges.items():
        check_range(model, name, *ends)
    design = latin_hypercube(ranges, samples, seed)
    r0 = periodic_r0_of_samples(model, {**values, **{name: design[name] for name in ranges}})
    return Influence(samples, int(np.isnan(r0).sum()), partial_rank_correlations(design, r0))
