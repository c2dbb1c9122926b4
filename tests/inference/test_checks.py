"""What is said about a fit: profiles, flat directions, residuals, implications and scenarios."""

import numpy as np
import pytest
from scipy import optimize, signal, stats
from scipy.special import expit

from seasonfit.engine.solver import simulate
from seasonfit.inference.control import assess_scenario
from seasonfit.inference.draws import Draws
from seasonfit.inference.identifiability import assess
from seasonfit.inference.literature import widen_r0
from seasonfit.inference.modes import LogitDensity, climb
from seasonfit.inference.plausibility import implications
from seasonfit.inference.problem import build_problem
from seasonfit.inference.profiles import CUTOFF, maximum_likelihood, profile_parameter
from seasonfit.inference.reproduction import effective_number, posterior_r0
from seasonfit.inference.residuals import check_residuals
from seasonfit.inference.ridges import find_ridges
from seasonfit.models.catalog import load_model
from seasonfit.studies.loading import load_study
from seasonfit.studies.scenarios import Scenario
from seasonfit.threshold.routes import route_numbers


def near_peak(problem, start, count=300):
    """Draws from the normal approximation, which stand in for NUTS here."""
    mode = climb(problem, start)
    density = LogitDensity.around(problem, mode.point)
    z = np.random.default_rng(0).multivariate_normal(
        density.logits(mode.point), mode.covariance, count
    )
    return mode.point, Draws(problem, density.offset + expit(z))


def test_a_profile_interval_is_the_likelihood_ratio_interval(write_study, problem):
    fixed = {"  r0: {prior: uniform, lower: 1, upper: 3}\n": "", "r0 * gamma": "0.3\n  peak: 360"}
    fixed |= {"  peak: {prior: circular, lower: 0, upper: 365}\n": ""}
    two = build_problem(load_study(write_study("likelihood: poisson", fixed)), problem.counts)
    best, top = maximum_likelihood(two, [np.array([0.4, 0.6])])

    def drop(amplitude):
        shape = two.predict(np.array([amplitude, 1.0])).expected
        mean = shape * two.counts.cases.sum() / shape.sum()  # the best reporting, in closed form
        return top - stats.poisson.logpmf(two.counts.cases, mean).sum() - CUTOFF

    exact = [optimize.brentq(drop, best[0], best[0] + side) for side in (-0.2, 0.2)]
    found = profile_parameter(two, best, 0, 0.002, 20).interval(top)
    np.testing.assert_allclose(np.subtract(found, best[0]), np.subtract(exact, best[0]), rtol=0.02)


@pytest.mark.parametrize(
    ("formula", "words"), [("x * y", "product, x × y."), ("x / y^2 / 100", "ratio, x / y^2.")]
)
def test_a_product_or_ratio_is_named(write_study, problem, formula, words):
    priors = "".join(f"  {n}: {{prior: loguniform, lower: 0.1, upper: 1}}\n" for n in "xy")
    changes = {"r0 * gamma": f"r0 * gamma\n  reporting: 0.9 * {formula}"}
    changes |= {"  reporting: {prior: loguniform, lower: 0.001, upper: 1}\n": priors}
    ridged = build_problem(load_study(write_study("", changes)), problem.counts)
    (ridge,) = find_ridges(ridged, np.array([0.25, 0.4, 0.98, 0.4, 0.4, 0.6]), np.full(6, 0.29))
    assert ridge.words == f"x and y act only as a {words}"


def test_estimates_are_labelled_by_what_informs_them(write_study, problem, truth):
    extra = {"r0 * gamma": "r0 * gamma + 1e-9 * idle"}
    idle = build_problem(
        load_study(write_study("  idle: {lower: 0, upper: 1}", extra)), problem.counts
    )
    peak, draws = near_peak(idle, np.insert(truth, 4, 0.5))
    found = assess(draws, [peak], posterior_r0(draws).numbers["periodic"], 20, 1)
    labels = {name: evidence.informed_by for name, evidence in found.parameters.items()}
    assert labels == dict.fromkeys(idle.names, "data") | {"idle": "prior"}
    assert [ridge.words for ridge in found.flat_directions] == [
        "The counts hardly respond to idle."
    ]
    # Here R0 is the parameter r0, so the two kinds of profile must agree.
    direct = found.parameters["r0"]
    assert found.r0.informed_by == "data"
    assert found.r0.profile_lower == pytest.approx(direct.profile_lower, abs=1e-3)
    assert found.r0.profile_upper == pytest.approx(direct.profile_upper, abs=1e-3)


def test_routes_of_lassa_have_their_closed_forms():
    model = load_model("lassa")
    p = model.values("extinction")
    numbers = route_numbers(model, p)
    assert numbers["vectors"] == pytest.approx(
        p["beta_r"] / p["mu"] * p["nu_r"] / (p["nu_r"] + p["mu"])
    )
    assert numbers["people"] < 1 < numbers["vectors"] < numbers["all"]


def test_only_a_fixed_value_that_matters_widens_r0(problem, truth):
    peak, draws = near_peak(problem, truth)
    r0 = posterior_r0(draws).numbers["periodic"]

    def widened(**ranges):
        return widen_r0(problem, [peak], r0, np.full(len(r0), True), ranges, 60, 1)

    assert widened(beta=(0.1, 0.5)) is None  # It is fitted already.
    assert widened(gamma=(0.19999, 0.20001)).width_ratio == pytest.approx(1, abs=0.05)
    assert widened(gamma=(0.1, 0.3)).width_ratio > 1.5


def test_streaks_of_residuals_are_noticed_and_independent_ones_are_not():
    rng, expected = np.random.default_rng(1), np.full(4000, 50.0)
    counts = stats.nbinom(10, 10 / 60)
    noise = rng.standard_normal(4000)
    independent = check_residuals(counts.ppf(stats.norm.cdf(noise)), expected, 10.0, rng)
    assert not independent.autocorrelated
    assert stats.kstest(independent.values, "norm").pvalue > 0.01
    streaks = signal.lfilter([0.8], [1, -0.6], noise)
    correlated = check_residuals(counts.ppf(stats.norm.cdf(streaks)), expected, 10.0, rng)
    assert correlated.autocorrelated
    assert correlated.interval_inflation == pytest.approx(2, abs=0.15)


def test_without_waning_the_attack_rate_is_the_final_size(write_study, problem, truth):
    sir = build_problem(
        load_study(write_study("", {"r0 * gamma": "r0 * gamma\n  waning: 0"})), problem.counts
    )
    draws = Draws(sir, np.array([truth * [1, 0, 1, 1, 1]]))
    final = optimize.brentq(lambda z: 1 - z - 0.9995 * np.exp(-1.5 * z), 0.1, 1)
    assert implications(draws).attack_rate.median == pytest.approx(final - 0.0005, rel=1e-4)
    _, effective = effective_number(draws)
    np.testing.assert_allclose(
        effective.median[[0, -1]], [1.5 * 0.9995, 1.5 * (1 - final)], rtol=1e-4
    )


def scenario(problem, truth, **written):
    return assess_scenario(Draws(problem, truth[np.newaxis]), Scenario.model_validate(written))


def test_cases_averted_between_dates_match_a_run_in_three_pieces(problem, truth):
    outcome = scenario(problem, truth, multiply={"beta": 0.5}, start="2020-02-01", end="2020-02-29")
    values, last = problem.model_values(truth), problem.grid[0][-1]
    state, total = None, 0.0
    for span, factor in (([5, 31], 1), ([31, 60], 0.5), ([60, last], 1)):
        run = simulate(problem.model, values | {"beta": factor * values["beta"]}, span, state)
        state, total = run.states[-1], total + run.observed.sum()
    averted = 0.05 * (simulate(problem.model, values, [5, last]).observed.sum() - total)
    assert outcome.cases_averted.median == pytest.approx(averted, rel=1e-3)
    assert outcome.r0 is None and "not periodic" in outcome.r0_undefined


def test_r0_under_a_window_that_spans_the_new_year(problem, truth):
    flat = truth * [1, 0, 1, 1, 1]
    outcome = scenario(problem, flat, set={"beta": 0}, yearly={"start": "12-01", "end": "02-11"})
    assert outcome.r0.median == pytest.approx(1.5 * (365 - 73) / 365, rel=1e-6)


def test_recurrence_needs_new_susceptibles(problem, truth):
    far = {"until": "2035-12-31"}
    assert (
        scenario(problem, truth, multiply={"beta": 1}, **far).probability_of_yearly_recurrence == 1
    )
    assert scenario(problem, truth, set={"waning": 0}, **far).probability_of_yearly_recurrence == 0
    assert scenario(problem, truth, multiply={"beta": 1}).probability_of_yearly_recurrence is None


def test_a_trigger_that_is_never_reached_changes_nothing(problem, truth):
    change = {"multiply": {"beta": 0}}
    never = scenario(problem, truth, **change, trigger={"quantity": "I / N", "reaches": 0.9})
    soon = scenario(problem, truth, **change, trigger={"quantity": "I / N", "reaches": 0.001})
    assert (never.probability_triggered, never.cases_averted.median) == (0, 0)
    assert soon.probability_triggered == 1 and soon.share_averted.median > 0.99
