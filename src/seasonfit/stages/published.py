"""One paper's numerical work, done again."""

from typing import Any

from seasonfit.published.audit import audit_paper
from seasonfit.stages.job import Job


def run(job: Job) -> dict[str, Any]:
    return audit_paper(job.part, job.seed)
