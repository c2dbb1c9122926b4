"""The three reproduction numbers over posterior draws, and the effective number through time."""

from typing import Any

import numpy as np

from seasonfit.inference.reproduction import effective_number, posterior_r0
from seasonfit.stages.fits import read_draws
from seasonfit.stages.job import Job

CURVES = 300


def run(job: Job) -> dict[str, Any]:
    draws = read_draws(job).thinned(job.settings.r0.draws)
    r0 = posterior_r0(draws)
    days, effective = effective_number(draws.thinned(CURVES))
    return {
        **r0.summaries,
        "probability_above_one": r0.probability_above_one,
        "undefined_draws": np.isnan(r0.numbers["periodic"]).sum(),
        "undefined": r0.undefined,
        "draws": r0.numbers,
        "effective": {"days": days, "number": effective},
    }
