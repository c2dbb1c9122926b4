import json
import math
from pathlib import Path

import numpy as np
import pytest
from scipy.linalg import expm
from scipy.optimize import brentq

from seasonfit.engine.interventions import Intervention, lasting_schedule
from seasonfit.errors import UndefinedR0Error
from seasonfit.models.catalog import load_model
from seasonfit.threshold.collocation import collocation_r0
from seasonfit.threshold.critical import critical_value
from seasonfit.threshold.floquet import floquet_r0
from seasonfit.threshold.orbit import disease_free_orbit
from seasonfit.threshold.reproduction import KINDS, periodic_r0, reproduction_numbers

REFERENCE = json.loads(Path(__file__).with_name("reference.json").read_text("utf-8"))
BACAER = Path(__file__).parents[2] / "examples/models/bacaer.yaml"


@pytest.mark.parametrize("case", REFERENCE["cases"], ids=lambda case: case["model"])
def test_reference_cases(case):
    model = load_model(case["model"])
    numbers = reproduction_numbers(model, model.values(case["preset"], case["set"]))
    for kind in KINDS:
        assert getattr(numbers, kind) == pytest.approx(case[kind], abs=1e-5, rel=0)


@pytest.mark.parametrize(("name", "expected"), REFERENCE["periodic_r0_is_one_at"].items())
def test_reference_thresholds(name, expected):
    model = load_model(name)
    found = critical_value(model, model.values(), "m", *model.ranges["m"])
    assert found == pytest.approx(expected["m"], rel=1e-5)


def test_bacaer_as_a_users_file():
    model = load_model(BACAER)
    r0 = periodic_r0(model, model.values())
    assert (r0, r0**2) == pytest.approx((1.84088602, 3.38886134), rel=1e-7)


@pytest.mark.parametrize("name", ["zika", "malaria", "lassa-contact", "dengue-seasonal"])
def test_collocation_agrees_with_floquet(name):
    model = load_model(name)
    orbit = disease_free_orbit(model, model.values())
    assert collocation_r0(orbit) == pytest.approx(floquet_r0(orbit), rel=1e-6)


def test_step_forcing_has_its_closed_form(sis):
    model = sis("beta * (1 + 3 * step(100 - mod(t, 365)))")
    assert periodic_r0(model, model.values()) == pytest.approx(2 * (1 + 3 * 100 / 365), rel=1e-7)


def test_a_yearly_window_matches_a_product_of_matrix_exponentials():
    model = load_model("dengue-classic")
    v = model.values()
    nets = Intervention(multiply={"b": 0.2}, yearly=(40, 150))

    def growth(r0):
        def propagator(b, days):
            to_vectors = v["beta_V"] * b * v["A"] / v["mu_V"] / v["N_H"]
            new = np.array([[0, v["beta_H"] * b], [to_vectors, 0]])
            return expm(days * (new / r0 - np.diag([v["gamma_H"] + v["mu_H"], v["mu_V"]])))

        year = propagator(0.2 * v["b"], 150) @ propagator(v["b"], 215)
        return math.log(np.abs(np.linalg.eigvals(year)).max())

    found = periodic_r0(model, lasting_schedule(model, v, [nets]))
    assert found == pytest.approx(brentq(growth, 1, 4), rel=1e-6)


def test_disease_free_mosquitoes_follow_their_closed_form():
    model = load_model("dengue-vertical")
    v, times, turn = model.values(), np.linspace(0, 365, 20), 2 * math.pi / 365
    wave = np.exp(1j * (turn * times + v["psi"])) / (v["m"] + 1j * turn)
    found = disease_free_orbit(model, v).states(times)[:, model.positions(["M_S"])[0]]
    assert found == pytest.approx(v["delta"] * (1 / v["m"] + v["epsilon"] * wave.real), rel=1e-7)


@pytest.mark.parametrize(
    ("name", "changes", "reason"),
    [
        ("dengue-vertical", {"g": 0.01}, "no disease-free state"),
        ("lassa-contact", {"Pi_r": 0.001}, "vector population .* dies out"),
        ("dengue-classic", {"mu_V": 0}, "no finite disease-free value"),
    ],
)
def test_undefined_r0_says_why(name, changes, reason):
    model = load_model(name)
    with pytest.raises(UndefinedR0Error, match=reason):
        periodic_r0(model, model.values(changes=changes))


def test_a_trend_has_no_r0(sis):
    model = sis("beta * (1 + t / 1000)")
    with pytest.raises(UndefinedR0Error, match="contact is not periodic"):
        periodic_r0(model, model.values())
