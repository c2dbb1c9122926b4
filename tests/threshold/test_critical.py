import numpy as np
import pytest

from seasonfit.errors import SeasonfitError
from seasonfit.models.catalog import load_model
from seasonfit.sensitivity.influence import r0_influence
from seasonfit.threshold.critical import critical_value
from seasonfit.threshold.sweeps import Axis, r0_contour, r0_curve

CLASSIC = load_model("dengue-classic")


def full_cycle(v):
    """Equation (5) of Esteva and Vargas."""
    bites = v["b"] ** 2 * v["beta_H"] * v["beta_V"] * v["N_H"] / (v["N_H"] + v["m"]) ** 2
    return bites * v["A"] / (v["mu_V"] ** 2 * (v["gamma_H"] + v["mu_H"]))


def test_critical_value_has_its_closed_form():
    v = CLASSIC.values()
    assert critical_value(CLASSIC, v, "A", 1, 1e6) == pytest.approx(v["A"] / full_cycle(v))


def test_none_in_range():
    assert critical_value(CLASSIC, CLASSIC.values(), "A", 1000, 5000) is None


@pytest.mark.parametrize(("present", "expected"), [(-0.2, -1), (0.2, 1), (9, 1)])
def test_the_nearest_of_several_crossings_is_chosen(sis, present, expected):
    model = sis("gamma * x^2")
    found = critical_value(model, model.values(changes={"x": present}), "x", -2.2, 2.9)
    assert found == pytest.approx(expected)


def test_a_curve_lists_every_crossing(sis):
    model = sis("gamma * x^2")
    values = model.values()
    curve = r0_curve(model, values, Axis.over(model, values, "x", (-2.2, 2.9), 9))
    assert curve.crossings == pytest.approx([-1, 1])
    assert curve.critical == pytest.approx(1)


def test_a_crossing_beside_an_undefined_stretch_is_found(sis):
    model = sis("10 * gamma * sqrt(x)")
    assert critical_value(model, model.values(), "x", -5, 6) == pytest.approx(0.01)


def test_a_jump_across_one_is_not_a_crossing(sis):
    model = sis("gamma * (0.5 + step(x))")
    assert critical_value(model, model.values(), "x", -1, 2) is None


@pytest.mark.parametrize(
    ("name", "ends", "message"),
    [
        ("a", (1, 2), "Did you mean 'A'"),
        ("A", (2, 1), "must rise"),
        ("beta_H", (0, 2), "at most 1"),
    ],
)
def test_bad_ranges_are_refused(name, ends, message):
    with pytest.raises(SeasonfitError, match=message):
        critical_value(CLASSIC, CLASSIC.values(), name, *ends)


def test_a_contour_has_its_closed_form():
    v = CLASSIC.values()
    across, up = Axis.over(CLASSIC, v, "A", (400, 900), 4), Axis.over(CLASSIC, v, "m", (0, 1e4), 3)
    expected = full_cycle(v | {"A": across.points, "m": up.points[:, np.newaxis]})
    assert r0_contour(CLASSIC, v, across, up).numbers == pytest.approx(np.sqrt(expected))


def test_prcc_has_the_signs_of_the_closed_form():
    ranges = {"A": (400, 5000), "mu_V": (0.25, 0.9), "initial_infections": (1, 10)}
    prcc = r0_influence(CLASSIC, CLASSIC.values(), ranges, 200, seed=1).prcc
    assert prcc["A"].value > 0.8 and prcc["mu_V"].value < -0.8
    assert abs(prcc["initial_infections"].value) < 0.25
