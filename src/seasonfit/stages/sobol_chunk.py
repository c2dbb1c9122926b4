"""One chunk of Saltelli's design over the literature's ranges."""

from typing import Any

from seasonfit.sensitivity.sobol import sobol_design
from seasonfit.stages.designs import run_chunk
from seasonfit.stages.job import Job


def run(job: Job) -> dict[str, Any]:
    design = sobol_design(job.study.ranges, job.settings.sobol.samples, job.seed)
    return run_chunk(job, design, job.settings.sobol.chunk)
