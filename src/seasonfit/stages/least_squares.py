"""Multi-start least squares from the best screened points."""

from typing import Any

from seasonfit.inference.least_squares import Optimum, fit_least_squares, on_bounds
from seasonfit.stages.fits import estimates, floats, read_problem
from seasonfit.stages.job import Job

SIMILAR = 1.25  # times the best sum of squares


def run(job: Job) -> dict[str, Any]:
    problem = read_problem(job)
    starts = floats(job.read("screening")["points"])[: job.settings.least_squares.starts]
    fit = fit_least_squares(problem, starts)

    def describe(optimum: Optimum) -> dict[str, Any]:
        parameters = estimates(problem, optimum.point)
        parameters.pop("dispersion", None)  # Least squares has no use for it.
        return {"r2": optimum.r2, "loss": optimum.loss, "parameters": parameters}

    return {
        **describe(fit.best),
        "expected": fit.best.expected,
        "on_bounds": on_bounds(problem, fit.best.point),
        "similar_optima": [describe(o) for o in fit.distinct if o.loss <= SIMILAR * fit.best.loss],
        "starts": len(starts),
        "losses": [optimum.loss for optimum in fit.optima],
        "converged": [optimum.converged for optimum in fit.optima],
        "points": [optimum.point for optimum in fit.optima],
    }
