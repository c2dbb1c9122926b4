"""Residuals about the posterior's median curve."""

from dataclasses import asdict
from typing import Any

import numpy as np

from seasonfit.inference.residuals import check_residuals
from seasonfit.stages.fits import floats, read_draws
from seasonfit.stages.job import Job


def run(job: Job) -> dict[str, Any]:
    draws, expected = read_draws(job), floats(job.read("posterior")["expected"]["median"])
    dispersion = float(np.median(draws.dispersion))
    return asdict(check_residuals(draws.problem.counts.cases, expected, dispersion, job.rng))
