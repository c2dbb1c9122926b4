"""A variant of the study, fitted to the same counts."""

from typing import Any

from seasonfit.inference.description import describe_fit
from seasonfit.inference.plausibility import implications
from seasonfit.inference.problem import build_problem
from seasonfit.inference.reproduction import posterior_r0
from seasonfit.stages.fits import read_counts, variant_of
from seasonfit.stages.job import Job
from seasonfit.stages.refits import refit

R0_DRAWS = 400


def run(job: Job) -> dict[str, Any]:
    problem = build_problem(variant_of(job), read_counts(job))
    posterior = refit(job, problem, job.settings.posterior).posterior
    draws = posterior.draws.thinned(R0_DRAWS)
    r0 = posterior_r0(draws)
    return {
        "model": problem.model.name,
        "posterior": describe_fit(posterior, *posterior.draws.predictive(problem.counts, job.rng)),
        "r0": {**r0.summaries, "probability_above_one": r0.probability_above_one},
        "plausibility": implications(draws),
    }
