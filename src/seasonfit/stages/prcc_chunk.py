"""One chunk of the Latin hypercube over the literature's ranges."""

from typing import Any

from seasonfit.sensitivity.designs import latin_hypercube
from seasonfit.stages.designs import run_chunk
from seasonfit.stages.job import Job


def run(job: Job) -> dict[str, Any]:
    design = latin_hypercube(job.study.ranges, job.settings.prcc.samples, job.seed)
    return run_chunk(job, design, job.settings.prcc.chunk)
