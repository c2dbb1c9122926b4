"""The chunks of the hypercube joined, and its best point."""

from typing import Any

from seasonfit.inference.screening import Screening, best_curve, merge
from seasonfit.stages.fits import floats, read_counts, read_problem
from seasonfit.stages.job import Job


def run(job: Job) -> dict[str, Any]:
    problem = read_problem(job)
    screening = merge(
        [
            Screening(
                part["samples"], part["failures"], floats(part["points"]), floats(part["losses"])
            )
            for part in job.read_folder("screening").values()
        ]
    )
    expected, r2 = best_curve(problem, screening)
    counts, everything = problem.counts, read_counts(job)
    return {
        "data": {"intervals": len(counts), "cases": counts.cases.sum(), "sha256": counts.sha256},
        "window": {
            "first": problem.clock.first,
            "start": counts.start,
            "end": counts.end,
            "cases": counts.cases,
        },
        "outside_window": len(everything) - len(counts),
        "samples": screening.samples,
        "failed": screening.failed,
        "failures": screening.failures,
        "r2": r2,
        "expected": expected,
        "points": screening.points,
    }
