from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from seasonfit.documents import read_document
from seasonfit.errors import SeasonfitError
from seasonfit.inference.counts import DAY, Counts
from seasonfit.inference.problem import build_problem
from seasonfit.settings import Settings, settings_from
from seasonfit.studies.loading import find_studies, load_study
from seasonfit.studies.priors import Prior

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("replacing", "extra", "message"),
    [
        ({}, "windwo: {}", "line 10: windwo: unknown key. Did you mean 'window'"),
        ({"  amplitude:": "  amplitud:"}, "", "line 7: free.amplitud: .*Did you mean 'amplitude'"),
        ({"sirs.yaml": "zikka"}, "", "line 2: model: .*Did you mean 'zika'"),
        ({"sirs.yaml": "dengue-age"}, "", "line 2: model: "),
        ({"upper: 0.5": "upper: 5"}, "", "free.amplitude: must be at most 1"),
        ({"upper: 0.5": "upper: '0,5'"}, "", "decimal point"),
        ({"lower: 1, upper: 3": "lower: 3, upper: 1"}, "", "must be below"),
        (
            {"lower: 1, upper: 3": "lower: -1, upper: 3"},
            "",
            "fixed.beta: within the priors, it must be at least 0",
        ),
        ({"lower: 0.001": "lower: 0"}, "", "needs lower above 0"),
        ({"prior: loguniform": "prior: lognormal"}, "", "needs median and sd"),
        ({"upper: 365": "upper: 180"}, "", "one turn is 365"),
        ({"r0 * gamma": "r0 * gama"}, "", "fixed.beta: 'gama' has no value. Did you mean 'gamma'"),
        ({"r0 * gamma": "r0 * gamma\n  gamma: beta"}, "", "circular"),
        ({"r0 * gamma": "r0 * gamma\n  peak: 3"}, "", "also under `fixed`"),
        ({"r0 * gamma": "r0 * gamma\n  N: population"}, "", "Give `population`"),
        ({"r0 * gamma": "step(r0 - 2) * gamma"}, "", "no gradient"),
        ({}, "window: {start: 2021-01-01, end: 2020-01-01}", "before start"),
        ({}, "window: {end: 31/05/2020}", "window.end: write a real date as YYYY-MM-DD"),
        ({}, "population: -5", "population"),
        ({}, "population: 500.000", "thousands mark"),
        ({}, "preset: peru", "no preset 'peru'"),
        ({}, "initial: {X: 1}", "no compartment 'X'"),
        ({}, "threshold: {bta: [0, 1]}", "Did you mean 'beta'"),
        ({}, "scenarios: {a: {multiply: {r0: 2}}}", "scenarios.a.multiply.r0: no such parameter"),
        ({}, "scenarios: {a: {set: {amplitude: 2}}}", "at most 1"),
        (
            {},
            "scenarios: {a: {multiply: {beta: 2}, yearly: {start: 02-30, end: 03-01}}}",
            "month and day",
        ),
        ({}, "scenarios: {a: {multiply: {beta: 2}, trigger: {quantity: J, reaches: 1}}}", "no 'J'"),
        ({}, "scenarios: {../a: {multiply: {beta: 2}}}", "use letters"),
        ({}, "variants: {a: {window: {}}}", "cannot change this"),
        ({}, "variants: {a: {fixed: {amplitude: 7}}}", r"\(variant a\), line 10: fixed.amplitude"),
    ],
)
def test_a_mistake_is_refused_with_its_place(write_study, replacing, extra, message):
    with pytest.raises(SeasonfitError, match=f"study.yaml.*{message}"):
        load_study(write_study(extra, replacing))


def test_a_variant_replaces_what_it_names(write_study):
    variant = "variants: {flat: {likelihood: poisson, fixed: {amplitude: 0}, free: {peak: null}}}"
    study = load_study(write_study(variant))
    assert list(study.assumptions.priors) == ["r0", "amplitude", "peak", "reporting", "dispersion"]
    flat = study.variants["flat"].assumptions
    assert list(flat.priors) == ["r0", "reporting"]
    values = flat.values({"r0": 2.0, "reporting": 0.1})
    assert (values["amplitude"], values["peak"], values["beta"]) == (0, 60, 0.4)


def test_the_initial_state_can_be_overridden(write_study):
    model = load_study(write_study("initial: {S: N / 2, R: N / 2 - seed}")).model
    assert model.initial_state(model.values()).tolist() == [50_000, 50, 49_950]


def test_prior_quantiles_are_those_of_a_truncated_lognormal():
    prior = Prior(prior="lognormal", median=3, sd=0.8, lower=1, upper=100)
    levels = np.array([0.01, 0.5, 0.9])
    exact = stats.truncnorm(*np.log([1 / 3, 100 / 3]) / 0.8, np.log(3), 0.8).ppf(levels)
    np.testing.assert_allclose(prior.from_unit(prior.unit_quantile(levels)), np.exp(exact))


@pytest.mark.parametrize(
    ("cases", "extra", "message"),
    [
        ([0] * 9, "", "all 9 counts .* are zero"),
        ([1, 2, 3], "", "3 intervals .* fewer than the 5 free parameters"),
        ([1] * 9, "window: {start: 2030-01-01}", "no whole interval"),
    ],
)
def test_counts_that_cannot_be_fitted(write_study, cases, extra, message):
    days = np.datetime64("2020-01-01") + DAY * np.arange(len(cases))
    with pytest.raises(SeasonfitError, match=message):
        build_problem(load_study(write_study(extra)), Counts(days, days, np.array(cases)))


@pytest.mark.parametrize(
    ("folder", "count"), [("data", 3), ("examples", 4), ("benchmarks/designs", 2)]
)
def test_shipped_studies_load(folder, count):
    assert len([load_study(path) for path in find_studies(ROOT / folder)]) == count


def test_the_config_file_spells_out_the_defaults():
    assert settings_from(read_document(ROOT / "config/config.yaml").content) == Settings()
    with pytest.raises(SeasonfitError, match=r"posterior.drawz: unknown key. Did you mean 'draws'"):
        settings_from({"posterior": {"drawz": 1}})
