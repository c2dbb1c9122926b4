"""Fitting anew within one job, for variants and back-tests."""

from seasonfit.inference.nuts import Sampler
from seasonfit.inference.posterior import Fit, fit_problem
from seasonfit.inference.problem import Problem
from seasonfit.settings import PosteriorSettings, Settings, derive_seed
from seasonfit.stages.job import Job


def refit(
    job: Job, problem: Problem, nuts: PosteriorSettings, sampler: Sampler | None = None
) -> Fit:
    settings = Settings(
        seed=derive_seed(job.seed, job.part, str(problem.counts.end[-1])),
        screening=job.settings.screening,
        least_squares=job.settings.least_squares,
        posterior=nuts,
    )
    return fit_problem(problem, settings, job.threads, sampler)
