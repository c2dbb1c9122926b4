import numpy as np
import pytest
from scipy import optimize, stats

from seasonfit.engine.solver import PRECISE, simulate
from seasonfit.inference.ascent import ascend
from seasonfit.inference.least_squares import fit_least_squares, on_bounds
from seasonfit.inference.likelihood import (
    cumulative_probability,
    information,
    log_likelihood,
    log_probabilities,
)
from seasonfit.inference.modes import LogitDensity
from seasonfit.inference.screening import hypercube_rows, merge, screen


def test_expected_counts_integrate_the_flow_over_each_interval(problem, truth):
    values, counts = problem.model_values(truth), problem.counts
    daily = simulate(problem.model, values, np.arange(5.0, 740), accuracy=PRECISE).observed
    first = (counts.start - np.datetime64("2020-01-06")).astype(int)
    exact = [
        0.05 * daily[day : day + int(length)].sum()
        for day, length in zip(first, counts.days, strict=True)
    ]
    np.testing.assert_allclose(problem.predict(truth).expected, exact, rtol=1e-4)
    np.testing.assert_allclose(problem.expected(truth[np.newaxis])[0][0], exact, rtol=1e-4)


def test_the_likelihoods_are_scipys():
    cases, mean = np.array([0, 3, 250]), np.array([0.5, 4.0, 200.0])
    for size, exact in ((7.0, stats.nbinom(7, 7 / (7 + mean))), (np.inf, stats.poisson(mean))):
        np.testing.assert_allclose(log_probabilities(cases, mean, size), exact.logpmf(cases))
        np.testing.assert_allclose(
            cumulative_probability(cases - 1, mean, size), exact.cdf(cases - 1)
        )


def test_the_log_density_has_the_gradient_of_its_values(problem, truth):
    density = LogitDensity.around(problem, truth)
    z = density.logits(truth) + 0.05
    value, gradient, _ = density(z)
    nudges = 1e-4 * np.eye(len(z))
    assert value == pytest.approx(density.values(z[np.newaxis])[0], abs=0.01)
    differences = (density.values(z + nudges) - density.values(z - nudges)) / 2e-4
    np.testing.assert_allclose(gradient, differences, rtol=2e-3)


def test_a_hypercube_has_one_point_in_every_stratum_however_it_is_split():
    whole = hypercube_rows(100, 3, 5, range(100))
    assert (np.arange(100) == np.sort((100 * whole).astype(int), axis=0).T).all()
    np.testing.assert_array_equal(hypercube_rows(100, 3, 5, range(40, 70)), whole[40:70])


def test_screening_in_chunks_is_screening_whole(problem):
    whole = screen(problem, 1000, 1)
    joined = merge([screen(problem, 1000, 1, range(a, b), 2) for a, b in ((0, 333), (333, 1000))])
    assert (joined.samples, joined.failed) == (1000, whole.failed)
    np.testing.assert_array_equal(joined.points, whole.points)


def test_least_squares_recovers_known_parameters_across_the_new_year(problem):
    fit = fit_least_squares(problem, screen(problem, 2000, 1).points[:8])
    found = problem.values(fit.best.point)
    assert found["r0"] == pytest.approx(1.5, abs=0.03)
    assert found["amplitude"] == pytest.approx(0.2, abs=0.03)
    assert abs((found["peak"] - 360 + 182) % 365 - 182) < 10
    assert found["reporting"] == pytest.approx(0.05, rel=0.1)
    assert len(fit.distinct) < 8
    assert on_bounds(problem, fit.best.point) == {}
    assert on_bounds(problem, np.array([1.0, 0.5, 0.0, 0.0, 0.0])) == {
        "r0": "upper",
        "reporting": "lower",
    }


def test_fisher_scoring_finds_scipys_bounded_maximum(problem, truth):
    def objective(point):
        at = problem.predict(point)
        return *log_likelihood(problem.counts.cases, at), information(at)

    lower, upper = truth - 0.2, truth + np.array([0.2, -0.05, 0.2, 0.2, 0.2])
    point, value = ascend(objective, truth, lower, upper)
    exact = optimize.minimize(
        lambda x: -objective(x)[0],
        point,
        method="Nelder-Mead",
        bounds=optimize.Bounds(lower, upper),
    )
    assert point[1] == upper[1]
    assert value == pytest.approx(-exact.fun, abs=0.01)
