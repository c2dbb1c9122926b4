"""Forecasts from rolling origins. Each fit starts from nothing, on the counts up to its origin."""

from typing import Any

import numpy as np

from seasonfit.errors import SeasonfitError
from seasonfit.forecasting.forecast import score_forecast
from seasonfit.inference.counts import DAY
from seasonfit.inference.description import describe_convergence
from seasonfit.inference.nuts import Sampler
from seasonfit.inference.problem import build_problem
from seasonfit.progress import log
from seasonfit.stages.fits import read_counts, variant_of
from seasonfit.stages.job import Job
from seasonfit.stages.refits import refit


def run(job: Job) -> dict[str, Any]:
    study, counts, plan = variant_of(job), read_counts(job), job.study.file.forecast
    origins, sampler = {}, None
    for origin in plan.origins:
        problem = build_problem(study, counts, origin)
        last = problem.counts.end[-1]
        later = counts.within(last + DAY, np.datetime64(origin) + 7 * plan.backtest_weeks * DAY)
        if not len(later):
            raise SeasonfitError(
                f"{study.folder / 'study.yaml'}: forecast.origins: no whole interval lies in the "
                f"{plan.backtest_weeks} weeks after {origin}."
            )
        log.info("origin %s", origin)
        sampler = sampler or Sampler(problem)
        posterior = refit(job, problem, job.settings.backtests, sampler).posterior
        scored = score_forecast(posterior.draws, later, job.seed)
        origins[origin.isoformat()] = {**describe_convergence(posterior), **vars(scored)}
    return {"origins": origins}
