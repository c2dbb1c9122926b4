from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from seasonfit.engine.solver import PRECISE, simulate
from seasonfit.errors import SolverError
from seasonfit.models.catalog import load_model
from seasonfit.threshold.bifurcation import bifurcation
from seasonfit.threshold.endemic import endemic_state
from seasonfit.threshold.long_run import long_run, verdict
from seasonfit.threshold.sweeps import Axis


def test_the_equilibrium_of_esteva_and_vargas():
    model = load_model("dengue-classic")
    state = endemic_state(model, model.values())
    susceptible, infectious, _, clean, carrying = state.states[0]
    shares = susceptible / 1e4, infectious / 1e4, carrying / (clean + carrying)
    assert shares == pytest.approx((0.0952856, 2.89441e-4, 5.78548e-4), rel=1e-5)
    spiral = state.spectrum[state.spectrum.imag.argmax()]
    assert (spiral.real, spiral.imag) == pytest.approx((-2.15888e-4, 6.27724e-3), rel=1e-5)
    assert state.stable and not state.periodic


def test_a_closed_population_keeps_its_size_and_matches_scipy(sis):
    model = sis("beta * (1 + x * cos(2 * pi * t / 365))")
    state = endemic_state(model, model.values())

    def slope(t, infected):
        contact = 0.2 * (1 + 0.5 * np.cos(2 * np.pi * t / 365))
        return contact * infected * (1 - infected / 1000) - 0.1 * infected

    settled = solve_ivp(slope, (-730, 365), [1.0], t_eval=state.times, rtol=1e-10, atol=1e-10)
    assert state.states[:, 1] == pytest.approx(settled.y[0], rel=1e-6)
    assert state.states.sum(axis=1) == pytest.approx(1000)
    assert state.stable


@pytest.mark.parametrize(
    ("name", "changes", "stable"),
    [
        ("zika", {}, True),  # The time-averaged model has no endemic state to start from.
        ("zika", {"mu_v": 5e6, "a": 1}, False),
        ("dengue-seasonal", {"m": 1 / 15}, True),
        ("dengue-vertical", {"g": 1e-3}, True),
        ("lassa-contact", {"beta_r": 0.006}, True),
    ],
)
def test_orbits_close_and_multipliers_match_finite_differences(name, changes, stable):
    model = load_model(name)
    values = model.values(changes=changes)
    state = endemic_state(model, values)
    start = state.states[0]

    def year(first):
        return simulate(model, values, [0, model.cycle], first, PRECISE).states[-1]

    assert year(start) == pytest.approx(start, rel=1e-6)
    columns = [(year(start + d) - year(start - d)) / start / 2e-4 for d in np.diag(1e-4 * start)]
    moduli = np.sort(np.abs(np.linalg.eigvals(columns)))[::-1]
    assert np.abs(state.spectrum[:3]) == pytest.approx(moduli[:3], abs=1e-3)
    assert state.stable is stable


@pytest.mark.parametrize("name", ["malaria", "dengue-seasonal"])
def test_nothing_is_found_below_the_threshold(name):
    model = load_model(name)
    assert endemic_state(model, model.values()) is None


def test_an_epidemic_without_births_has_no_endemic_state():
    model = load_model(Path(__file__).parents[2] / "examples/models/bacaer.yaml")
    assert endemic_state(model, model.values()) is None


def test_the_bifurcation_follows_equation_7_of_esteva_and_vargas():
    model = load_model("dengue-classic")
    v = model.values()
    diagram = bifurcation(model, v, Axis.over(model, v, "A", (100, 2000), 8))
    beta, turnover = v["b"] * v["beta_V"] / v["mu_V"], 1 + v["gamma_H"] / v["mu_H"]
    expected = [1e4 * (r - 1) / (beta + turnover * r) if r > 1 else None for r in diagram.r0**2]
    assert [branch and branch.mean for branch in diagram.endemic] == pytest.approx(expected)
    assert [branch.stable for branch in diagram.endemic[2:]] == [True] * 6


@pytest.mark.parametrize(
    ("name", "preset", "expected"),
    [
        ("malaria", "example2", "extinction"),
        ("malaria", "persistence", "persistence"),
        ("zika", "colombia", "extinction"),
        ("zika", "ecuador", "persistence"),
        ("dengue-classic", None, "persistence"),
    ],
)
def test_long_runs(name, preset, expected):
    model = load_model(name)
    assert long_run(model, model.values(preset)).verdict == expected


def test_a_slow_decline_is_undecided():
    assert verdict(100 * 0.99 ** np.arange(200)) == "undecided"


def test_a_negative_compartment_is_named():
    model = load_model("lassa")
    with pytest.raises(SolverError, match="S_r goes negative within"):
        long_run(model, model.values("persistence"))
