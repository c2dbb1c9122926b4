"""Weekly quantiles beyond the window, and their score on any reports that were held back."""

from typing import Any

import numpy as np

from seasonfit.forecasting.forecast import HUB_COLUMNS, forecast_weeks, score_forecast
from seasonfit.forecasting.scores import LEVELS
from seasonfit.inference.counts import DAY
from seasonfit.stages.fits import read_counts, read_draws
from seasonfit.stages.job import Job
from seasonfit.storage import write_csv


def run(job: Job) -> dict[str, Any]:
    draws = read_draws(job)
    origin, weeks = draws.problem.counts.end[-1], job.study.file.forecast.weeks
    later = read_counts(job).within(origin + DAY)
    if len(later):
        weeks = max(weeks, int(np.ceil((later.end[-1] - origin) / DAY / 7)))
    weekly = forecast_weeks(draws, weeks, job.seed)
    write_csv(job.outputs[1], HUB_COLUMNS, weekly.hub_rows(job.study.name))
    held_back = score_forecast(draws, later, job.seed) if len(later) else None
    return {"levels": LEVELS, "weekly": weekly, "held_back": held_back}
