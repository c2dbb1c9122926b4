"""One chunk of the screening hypercube."""

from dataclasses import asdict
from typing import Any

from seasonfit.inference.screening import screen
from seasonfit.stages.fits import read_problem
from seasonfit.stages.job import Job


def run(job: Job) -> dict[str, Any]:
    settings, first = job.settings.screening, int(job.part) * job.settings.screening.chunk
    rows = range(settings.samples)[first : first + settings.chunk]
    return asdict(screen(read_problem(job), settings.samples, job.seed, rows, job.threads))
