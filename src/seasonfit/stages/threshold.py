"""Threshold analysis at the posterior's main peak, and critical values over its draws."""

from typing import Any

import numpy as np

from seasonfit.inference.draws import Draws, summarise
from seasonfit.models.parameters import Values
from seasonfit.progress import track
from seasonfit.stages.fits import read_draws, read_peaks
from seasonfit.stages.job import Job
from seasonfit.threshold.analysis import analyse_threshold
from seasonfit.threshold.critical import critical_value
from seasonfit.threshold.ensemble import each_sample


def run(job: Job) -> dict[str, Any]:
    draws = read_draws(job).thinned(job.settings.threshold.draws)
    model, values = draws.problem.model, draws.problem.model_values(read_peaks(job)[0])
    ranges = job.study.file.threshold or _default_ranges(draws, values)
    critical = {}
    for name, ends in ranges.items():
        samples = track(list(each_sample(draws.model_values)), f"critical {name}")
        found = np.array([critical_value(model, sample, name, *ends) for sample in samples], float)
        critical[name] = {
            "range": ends,
            "value": summarise(found),
            "none_in_range": np.isnan(found).mean(),
        }
    return {
        "analysis": analyse_threshold(model, values, ranges),
        "critical": critical,
        "draws": len(draws),
    }


def _default_ranges(draws: Draws, values: Values) -> dict[str, tuple[float, float]]:
    """The first two fitted rates, from a twentieth of their value to three times it."""
    model, ranges = draws.problem.model, {}
    for name in draws.problem.assumptions.varying:
        entry = model.parameters.get(name)
        if entry and not entry.cycle and values[name] > 0 and model.uses_in_rates(name):
            lowest, highest = entry.limits
            ranges[name] = max(values[name] / 20, lowest), min(3 * values[name], highest)
    return dict(list(ranges.items())[:2])
