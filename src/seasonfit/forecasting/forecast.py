"""Posterior predictive forecasts: week by week for a hub, and scored on later reports."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from seasonfit.forecasting.baselines import persistence, seasonal_naive
from seasonfit.forecasting.scores import LEVELS, Score, count_quantiles, score
from seasonfit.inference.counts import DAY, Counts
from seasonfit.inference.draws import Draws
from seasonfit.models.model import Array

HUB_COLUMNS = (
    *("reference_date", "target", "horizon", "location", "target_end_date"),
    *("output_type", "output_type_id", "value"),
)


@dataclass(frozen=True)
class Forecast:
    origin: np.datetime64  # the last day that the fit saw
    targets: Counts
    quantiles: Array  # (level, interval)
    failed: int  # draws whose runs failed beyond the window

    def hub_rows(self, location: str) -> Iterator[tuple[Any, ...]]:
        """The hubverse's quantile layout, for weekly targets."""
        for week, (end, column) in enumerate(zip(self.targets.end, self.quantiles.T, strict=True)):
            for level, value in zip(LEVELS, column, strict=True):
                yield (
                    self.origin,
                    "wk inc case",
                    week + 1,
                    location,
                    end,
                    "quantile",
                    level,
                    int(value),
                )


@dataclass(frozen=True)
class ScoredForecast:
    forecast: Forecast
    baselines: dict[str, Array]
    scores: dict[str, Score]  # of the model, and of each baseline that the past allows


def forecast_intervals(draws: Draws, targets: Counts, seed: int) -> Forecast:
    _, simulated = draws.predictive(targets, np.random.default_rng(seed))
    origin = draws.problem.counts.end[-1]
    return Forecast(origin, targets, count_quantiles(simulated), len(draws) - len(simulated))


def forecast_weeks(draws: Draws, weeks: int, seed: int) -> Forecast:
    ends = draws.problem.counts.end[-1] + 7 * DAY * np.arange(1, weeks + 1)
    return forecast_intervals(draws, Counts(ends - 6 * DAY, ends, np.zeros(weeks, int)), seed)


def score_forecast(draws: Draws, later: Counts, seed: int) -> ScoredForecast:
    """The forecasts see the dates of the `later` intervals, never their counts."""
    past, unseen = draws.problem.counts, Counts(later.start, later.end, np.zeros_like(later.cases))
    quantiles = forecast_intervals(draws, unseen, seed)
    made = {
        "seasonal_naive": seasonal_naive(past, unseen),
        "persistence": persistence(past, unseen),
    }
    baselines = {name: table for name, table in made.items() if table is not None}
    scores = {
        n: score(table, later.cases)
        for n, table in {"model": quantiles.quantiles, **baselines}.items()
    }
    return ScoredForecast(
        Forecast(quantiles.origin, later, quantiles.quantiles, quantiles.failed), baselines, scores
    )
