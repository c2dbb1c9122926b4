from dataclasses import replace

import numpy as np
import pytest
from scipy import special, stats

from seasonfit.forecasting.forecast import score_forecast
from seasonfit.inference.counts import DAY
from seasonfit.inference.diagnostics import diagnose, leave_one_out
from seasonfit.inference.nuts import Sampler
from seasonfit.inference.posterior import fit_problem
from seasonfit.inference.problem import build_problem
from seasonfit.inference.shear import fit_shear, logits_with_jacobian
from seasonfit.inference.strata import bridge
from seasonfit.settings import Settings
from seasonfit.studies.loading import load_study

SMALL = Settings(
    screening={"samples": 2000},
    least_squares={"starts": 12},
    posterior={"pilot_draws": 150, "tune": 200, "draws": 700},
)
BRIEF = SMALL.model_copy(
    update={
        "posterior": SMALL.posterior.model_copy(update={"pilots": 1, "draws": 50, "retries": 0})
    }
)


@pytest.fixture(scope="module")
def sampler(problem):
    return Sampler(problem)


def test_known_parameters_are_recovered(problem, truth, sampler):
    posterior = fit_problem(problem, SMALL, sampler=sampler).posterior
    assert posterior.faults == []
    points = posterior.draws.points
    gap = points.mean(axis=0) - truth
    gap[2] = (gap[2] + 0.5) % 1 - 0.5
    assert (np.abs(gap) < 3 * points.std(axis=0)).all()
    assert (points.std(axis=0) < 0.05).all()


def test_a_short_run_is_marked_unconverged_and_ignores_the_number_of_threads(problem, sampler):
    one, three = (fit_problem(problem, BRIEF, threads, sampler).posterior for threads in (1, 3))
    np.testing.assert_array_equal(one.points, three.points)
    assert not one.converged
    assert any("effective draws" in fault for fault in one.faults)


def test_nothing_after_an_origin_reaches_its_forecast(study, problem, sampler):
    origin, counts = problem.counts.end[50], problem.counts
    altered = replace(
        counts, cases=np.where(counts.end > origin, 10 * counts.cases + 7, counts.cases)
    )
    forecasts = []
    for each in (counts, altered):
        draws = fit_problem(
            build_problem(study, each, origin), BRIEF, sampler=sampler
        ).posterior.draws
        forecasts.append(score_forecast(draws, each.within(origin + DAY), 1))
    honest, spoiled = forecasts
    np.testing.assert_array_equal(honest.forecast.quantiles, spoiled.forecast.quantiles)
    np.testing.assert_equal(honest.baselines, spoiled.baselines)
    assert (
        honest.scores["model"].wis < honest.scores["persistence"].wis < spoiled.scores["model"].wis
    )


def test_two_peaks_get_their_exact_weights_under_a_poisson_likelihood(write_study, problem):
    # The counts see x only through x^2, so quadrature gives the whole posterior.
    folder = write_study()
    (folder / "study.yaml").write_text(
        "data: {file: cases.csv, time: start, cases: cases}\n"
        "model: sirs.yaml\nlikelihood: poisson\n"
        "fixed: {peak: 360, reporting: x^2}\n"
        "free: {x: {prior: normal, median: 0.2, sd: 0.3, lower: -0.9, upper: 0.6}}"
    )
    folded = build_problem(load_study(folder), problem.counts)
    posterior = fit_problem(folded, SMALL).posterior
    x = np.linspace(-0.9, 0.6, 30_001)
    flow = folded.predict(np.array([folded.assumptions.priors["x"].to_unit(1.0)])).expected
    log_density = stats.poisson.logpmf(folded.counts.cases, np.outer(x**2 + 1e-12, flow)).sum(
        axis=1
    )
    weights = special.softmax(log_density + stats.norm.logpdf(x, 0.2, 0.3))
    draws = posterior.draws.values["x"]
    assert posterior.faults == []
    assert 0.2 < weights[x < 0].sum() < 0.35
    assert np.mean(draws < 0) == pytest.approx(weights[x < 0].sum(), abs=0.03)
    mean = weights @ np.abs(x)
    assert np.abs(draws).mean() == pytest.approx(mean, rel=5e-4)
    assert np.abs(draws).std() == pytest.approx(np.sqrt(weights @ (np.abs(x) - mean) ** 2), rel=0.1)


def test_the_shear_straightens_a_banana_and_has_an_exact_jacobian():
    rng = np.random.default_rng(0)
    x = 2 * rng.standard_normal(3000)
    draws = np.column_stack(
        [np.tanh(x / 4) ** 2 + 0.01 * np.exp(x / 8) * rng.standard_normal(3000), x]
    )
    shear = fit_shear(draws)
    straight = shear.straightened(draws)
    assert stats.normaltest(straight[:, 0]).pvalue > 0.001
    np.testing.assert_allclose(shear.logits(straight), draws, atol=1e-12)

    w, nudges = np.array([0.7, -1.2]), 1e-6 * np.eye(2)
    out, slopes = logits_with_jacobian(w, *shear.arrays)
    differences = [
        logits_with_jacobian(w + h, *shear.arrays)[0]
        - logits_with_jacobian(w - h, *shear.arrays)[0]
        for h in nudges
    ]
    np.testing.assert_allclose(out[:2], shear.logits(w))
    np.testing.assert_allclose(slopes, np.transpose(differences) / 2e-6, atol=1e-8)
    assert out[2] == pytest.approx(np.log(np.linalg.det(slopes[:2])))
    assert out[2] == pytest.approx(shear.log_determinant(out[:2]))


def test_bridge_sampling_finds_a_known_constant():
    rng, target, proposal = np.random.default_rng(0), stats.t(5), stats.norm(0.3, 1.5)
    samples = target.rvs(3000, random_state=rng), proposal.rvs(2000, random_state=rng)
    assert bridge(
        *(target.logpdf(x) + 12.5 - proposal.logpdf(x) for x in samples)
    ) == pytest.approx(12.5, abs=0.03)


def test_each_kind_of_trouble_is_a_fault():
    draws = np.random.default_rng(0).standard_normal((4, 1000))
    calm, stormy = np.zeros((4, 1000), bool), np.arange(4000).reshape(4, 1000) < 20
    assert diagnose({"x": draws}, calm).faults == []
    assert "0.5% of draws diverged" in diagnose({"x": draws}, stormy).faults[0]
    assert "disagree on y" in diagnose({"x": draws, "y": draws + np.eye(4, 1)}, calm).faults[0]
    assert diagnose({"x": np.ones((4, 1000))}, calm).faults


def test_psis_loo_matches_exact_leave_one_out():
    rng = np.random.default_rng(0)
    data = rng.standard_normal(30)
    means = rng.normal(data.mean(), 30**-0.5, (4, 2000, 1))
    found = leave_one_out(stats.norm.logpdf(data, means))
    exact = stats.norm.logpdf(data, (data.sum() - data) / 29, np.sqrt(1 + 1 / 29))
    np.testing.assert_allclose(found.elpd, exact, atol=0.02)
    assert found.pareto_k.max() < 0.7
