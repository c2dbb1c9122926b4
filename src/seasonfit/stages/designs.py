"""What the PRCC and Sobol stages share: running a chunk of a design, and joining the chunks."""

from dataclasses import asdict
from typing import Any

import numpy as np

from seasonfit.models.model import Array
from seasonfit.sensitivity.responses import Responses, evaluate
from seasonfit.stages.fits import floats, read_problem
from seasonfit.stages.job import Job


def run_chunk(job: Job, design: dict[str, Array], chunk: int) -> dict[str, Any]:
    """Parameters that have no range stay at their least-squares values."""
    problem = read_problem(job)
    base = problem.model_values(floats(job.read("least_squares")["points"][0]))
    rows = slice(int(job.part) * chunk, (int(job.part) + 1) * chunk)
    days = problem.clock.every(7, problem.counts.end[-1])
    weeks = days if len(days) == 2 or days[-1] - days[-2] == 7 else days[:-1]
    part = {name: column[rows] for name, column in design.items()}
    return asdict(evaluate(problem.model, base, part, problem.clock.time(weeks))) | {
        "weeks": weeks[:-1]
    }


def join_chunks(chunks: dict[str, dict[str, Any]]) -> Responses:
    parts = chunks.values()
    return Responses(
        *(np.concatenate([floats(p[key]) for p in parts]) for key in ("outputs", "weekly"))
    )
