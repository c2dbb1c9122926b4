import numpy as np
import pytest
from scipy import stats

from seasonfit.forecasting.baselines import persistence, seasonal_naive
from seasonfit.forecasting.comparison import compare_loo, pooled
from seasonfit.forecasting.forecast import HUB_COLUMNS, forecast_weeks
from seasonfit.forecasting.scores import LEVELS, Score, coverage, score
from seasonfit.inference.counts import DAY, Counts
from seasonfit.inference.draws import Draws

MEDIAN = len(LEVELS) // 2


def weeks(cases):
    starts = np.datetime64("2018-01-01") + 7 * DAY * np.arange(len(cases))
    return Counts(starts, starts + 6 * DAY, np.asarray(cases))


def test_wis_is_its_definition_in_interval_scores():
    cases = np.array([0, 9, 14, 40])
    quantiles = np.tile(stats.poisson(10).ppf(LEVELS)[:, np.newaxis], 4)
    total = 0.5 * np.abs(cases - quantiles[MEDIAN])
    for alpha, lower, upper in zip(2 * LEVELS[:MEDIAN], quantiles, quantiles[::-1], strict=False):
        misses = np.maximum(lower - cases, 0) + np.maximum(cases - upper, 0)
        total += alpha / 2 * (upper - lower + 2 / alpha * misses)
    assert score(quantiles, cases) == Score(pytest.approx(total.mean() / 11.5), 0.25, 0.5, 4)


def test_seasonal_naive_repeats_the_latest_year_over_any_intervals():
    counts = weeks(np.tile(np.arange(52), 5))
    past, later = counts[:140], counts[140:]
    np.testing.assert_array_equal(
        seasonal_naive(past, later), np.tile(later.cases, (len(LEVELS), 1))
    )
    fortnight = Counts(later.start[:1], later.end[1:2], np.array([0]))
    assert seasonal_naive(past, fortnight)[MEDIAN, 0] == later.cases[:2].sum()
    assert seasonal_naive(counts[:55], later) is None


@pytest.mark.parametrize("baseline", [seasonal_naive, persistence])
def test_baseline_intervals_cover_steady_noise(baseline):
    rng, covered = np.random.default_rng(0), []
    for _ in range(150):
        counts = weeks(rng.poisson(100, 170))
        covered.append(coverage(baseline(counts[:160], counts[160:]), counts.cases[160:], 0.9))
    assert np.mean(covered) == pytest.approx(0.9, abs=0.04)


def test_hub_rows_hold_the_predictive_quantiles(problem, truth):
    forecast = forecast_weeks(Draws(problem, np.tile(truth, (4000, 1))), 3, 1)
    rows = [dict(zip(HUB_COLUMNS, row, strict=True)) for row in forecast.hub_rows("here")]
    assert len(rows) == 3 * 23
    assert all(r["target_end_date"] - r["reference_date"] == 7 * r["horizon"] * DAY for r in rows)
    mean = problem.expected(truth[np.newaxis], forecast.targets)[0][0, 0]
    exact = stats.nbinom(30, 30 / (30 + mean)).ppf(LEVELS)
    np.testing.assert_allclose([row["value"] for row in rows[:23]], exact, rtol=0.05, atol=1)


def test_variants_are_compared_pair_by_pair():
    better, shapes = np.array([-1.0, -5.0, -9.0]), np.array([0.1, 0.2, 0.9])
    standings = compare_loo({"a": (better - 1, shapes), "b": (better, shapes / 2)})
    assert (standings["a"].difference, standings["a"].difference_se) == (-3, 0)
    assert [each.unreliable_points for each in standings.values()] == [1, 0]
    assert pooled([Score(1, 0, 1, 3), Score(5, 1, 0, 1)]) == Score(2, 0.25, 0.75, 4)
