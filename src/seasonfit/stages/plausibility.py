"""The attack rate, reporting fraction and vectors a person that the fit implies."""

from dataclasses import asdict
from typing import Any

from seasonfit.inference.plausibility import implications
from seasonfit.stages.fits import read_draws
from seasonfit.stages.job import Job


def run(job: Job) -> dict[str, Any]:
    return asdict(implications(read_draws(job).thinned(job.settings.r0.draws)))
