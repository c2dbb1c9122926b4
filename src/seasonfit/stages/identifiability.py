"""Profile likelihoods, contraction and flat directions."""

from dataclasses import asdict
from typing import Any

from seasonfit.inference.identifiability import assess
from seasonfit.stages.fits import floats, read_draws, read_peaks
from seasonfit.stages.job import Job


def run(job: Job) -> dict[str, Any]:
    r0 = floats(job.read("r0")["draws"]["periodic"])
    return asdict(
        assess(read_draws(job), read_peaks(job), r0, job.settings.profiles.steps, job.seed)
    )
