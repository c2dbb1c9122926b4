"""Fitting anew within one job, for variants and back-tests."""

from seasonfit.inference.nuts import Sampler
from seasonfit.inference.posterior import Fit, fit_problem
from seasonfit.inference.problem import Problem
from seasonfit.settings import Settings, derive_seed
from seasonfit.stages.job import Job


def refit(job: Job, problem: Problem, sampler: Sampler | None = None) -> Fit:
    seed = derive_seed(job.seed, job.part, str(problem.counts.end[-1]))
    return fit_problem(problem, Settings(**vars(job.settings), seed=seed), job.threads, sampler)
