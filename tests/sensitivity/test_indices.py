import numpy as np
import pytest
from scipy import stats

from seasonfit.errors import SeasonfitError
from seasonfit.sensitivity.designs import DUMMY, latin_hypercube
from seasonfit.sensitivity.prcc import partial_rank_correlations
from seasonfit.sensitivity.sobol import sobol_design, sobol_indices

UNIT = dict.fromkeys("xyz", (0.0, 1.0))


def test_prcc_of_a_gaussian_sum_has_its_closed_form():
    design = latin_hypercube(UNIT, 20_000, 1)
    weights = np.array([2.0, -1.0, 0.0])
    noise = np.random.default_rng(0).standard_normal(20_000)
    output = np.exp(weights @ stats.norm.ppf([design[name] for name in UNIT]) + noise)
    # Spearman's correlation of jointly normal variables is (6 / pi) asin(r / 2).
    spearman = 6 / np.pi * np.arcsin(weights / np.sqrt(weights @ weights + 1) / 2)
    exact = spearman / np.sqrt(1 - spearman @ spearman + spearman**2)
    found = partial_rank_correlations(design, output)
    np.testing.assert_allclose([found[name].value for name in UNIT], exact, atol=0.015)
    assert found[DUMMY].lower < 0 < found[DUMMY].upper
    assert all(each.monotone for each in found.values())


def test_p_values_are_those_of_a_regression_on_ranks():
    design = latin_hypercube(UNIT, 25, 2)
    output = design["x"] + np.random.default_rng(0).standard_normal(25)
    ranks = np.column_stack([np.ones(25), *map(stats.rankdata, design.values())])
    slopes, (squares,), *_ = np.linalg.lstsq(ranks, stats.rankdata(output))
    errors = np.sqrt(squares / 20 * np.diag(np.linalg.inv(ranks.T @ ranks)))
    found = partial_rank_correlations(design, output)
    np.testing.assert_allclose(
        [each.p for each in found.values()], 2 * stats.t.sf(abs(slopes / errors), 20)[1:]
    )


def test_a_hump_is_flagged_and_failed_rows_are_left_out():
    design = latin_hypercube(UNIT, 2000, 3)
    output = design["x"] - 4 * (design["y"] - 0.5) ** 2
    output[::10] = np.nan
    found = partial_rank_correlations(design, output)
    assert [found[name].monotone for name in UNIT] == [True, False, True]
    assert abs(found["y"].value) < 0.1
    with pytest.raises(SeasonfitError, match="0 succeeded"):
        partial_rank_correlations(design, np.full(2000, np.nan))


def test_sobol_indices_of_the_ishigami_function():
    ranges = dict.fromkeys("xyz", (-np.pi, np.pi))
    x, y, z = sobol_design(ranges, 4096, 1).values()
    output = np.sin(x) + 7 * np.sin(y) ** 2 + 0.1 * z**4 * np.sin(x)
    found = sobol_indices(ranges, output, 1).values()
    for kind, exact in (("first", [0.3139, 0.4424, 0]), ("total", [0.5576, 0.4424, 0.2437])):
        for indices, value in zip(found, exact, strict=True):
            index = getattr(indices, kind)
            assert index.value == pytest.approx(value, abs=0.015)
            assert index.lower < value < index.upper
    output[5] = np.nan
    with pytest.raises(SeasonfitError, match="1 of 20,480 runs failed"):
        sobol_indices(ranges, output, 1)
