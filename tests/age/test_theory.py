import numpy as np
import pytest
from scipy.integrate import solve_ivp

from seasonfit.age.endemic import endemic_profile
from seasonfit.age.reproduction import periodic_cycle
from seasonfit.age.vectors import laying, mean_scope, vector_equilibria
from seasonfit.errors import SeasonfitError, UndefinedR0Error
from seasonfit.models.catalog import load_model, load_ode_model
from seasonfit.sensitivity.influence import r0_influence
from seasonfit.threshold.reproduction import reproduction_numbers

MODEL = load_model("dengue-age")


@pytest.mark.parametrize("gamma", [0, 0.05, 2, 52])
def test_constant_rates_give_the_papers_closed_form(gamma):
    v = MODEL.values("constant", {"gamma": gamma})
    cycle = v["beta_v"] * v["beta"] / (v["mu_v"] * (v["mu_h"] + gamma))
    assert reproduction_numbers(MODEL, v).periodic ** 2 == pytest.approx(cycle, rel=1e-6)


def test_equation_7_matches_scipy():
    v = MODEL.values()

    def slopes(age, state):
        alive, infected = state[:2]
        beta, gamma, mu = (
            MODEL.host_rate(name, v, age) for name in ("transmission", "recovery", "mortality")
        )
        return [-mu * alive, beta - gamma * infected, alive, alive * infected]

    *_, lived, ill = solve_ivp(slopes, (0, 130), [1, 0, 0, 0], rtol=1e-10, atol=1e-12).y[:, -1]
    assert periodic_cycle(MODEL, v) == pytest.approx(v["beta_v"] / v["mu_v"] * ill / lived)


def test_seasonal_r0_is_the_threshold_of_the_equivalent_ode():
    """With constant host rates, B obeys one ODE: scaled by R0, infection repeats each year."""
    v = MODEL.values("constant", {"epsilon": 0.8})
    cycle = periodic_cycle(MODEL, v)

    def slopes(t, state):
        eggs, adults, carriers, hosts = state
        season = 1 + v["epsilon"] * np.sin(2 * np.pi * t)
        laid = v["r"] * season * adults * (1 - adults / v["N_max"])
        return [
            laid - (v["delta"] * season + v["mu_e"]) * eggs,
            v["delta"] * season * eggs - v["mu_v"] * adults,
            v["beta_v"] * season * hosts * adults / cycle - v["mu_v"] * carriers,
            v["beta"] * carriers / adults - (v["gamma"] + v["mu_h"]) * hosts,
        ]

    run = solve_ivp(slopes, (0, 25), [1e4, 1e5, 1e4, 1], "LSODA", [24, 25], rtol=1e-10, atol=1e-10)
    assert run.y[3, 1] / run.y[3, 0] == pytest.approx(1, abs=1e-5)
    assert abs(cycle / reproduction_numbers(MODEL, v).time_averaged ** 2 - 1) > 1e-3


def test_logistic_vectors_have_their_closed_form():
    v = MODEL.values()
    phi = (v["delta"] + v["mu_e"]) * v["mu_v"] / v["delta"]
    empty, full = vector_equilibria(MODEL, mean_scope(MODEL, v))
    assert (empty.r_v, empty.stable) == (pytest.approx(v["r"] / phi), False)
    assert full.adults == pytest.approx(v["N_max"] * (1 - phi / v["r"]))
    assert (full.r_v, full.stable) == (pytest.approx(2 - v["r"] / phi), True)


def test_r_v_agrees_with_the_eigenvalues_at_each_of_many_equilibria():
    v = mean_scope(MODEL, MODEL.values("multistate"))
    equilibria = vector_equilibria(MODEL, v)
    assert [state.stable for state in equilibria] == [False, True] * 4
    for state in equilibria:
        around = state.adults + np.array([-0.5, 0.5])
        (slope,) = np.diff(around * laying(MODEL, v, around))
        jacobian = [[-v["delta"] - v["mu_e"], slope], [v["delta"], -v["mu_v"]]]
        assert (np.linalg.eigvals(jacobian).real.max() < 0) == state.stable


def test_the_endemic_profile_has_its_closed_form_at_constant_rates():
    v, ages = mean_scope(MODEL, MODEL.values("constant")), np.array([1.0, 10, 60])
    found = endemic_profile(MODEL, v, ages)
    force, gamma, mu = v["beta"] * found.carriers, v["gamma"], v["mu_h"]
    by_age = force / (gamma - force) * (np.exp(-force * ages) - np.exp(-gamma * ages))
    overall = force * mu / ((force + mu) * (gamma + mu))
    assert found.infected == pytest.approx(by_age, rel=1e-3)
    assert found.carriers == pytest.approx(overall / (overall + v["mu_v"] / v["beta_v"]))
    assert endemic_profile(MODEL, v | {"beta": 0.05}, ages) is None


@pytest.mark.parametrize(
    ("preset", "changes", "reason"),
    [
        ("logistic", {"r": 0.2}, "vector population dies out"),
        ("seasonal", {"r": 0.2}, "vector population dies out"),
        ("constant", {"mu_h": 0}, "hosts never die"),
        ("logistic", {"mu_v": 0}, "adults never die"),
    ],
)
def test_undefined_r0_says_why(preset, changes, reason):
    with pytest.raises(UndefinedR0Error, match=reason):
        reproduction_numbers(MODEL, MODEL.values(preset, changes))


def test_prcc_has_the_signs_of_the_closed_form():
    prcc = r0_influence(MODEL, MODEL.values(), MODEL.ranges, 150, seed=1).prcc
    assert min(prcc[name].value for name in ("beta", "beta_v")) > 0.5
    assert max(prcc[name].value for name in ("gamma", "mu_v")) < -0.5


def test_it_is_refused_where_flows_are_needed():
    with pytest.raises(SeasonfitError, match="age-structured, and cannot be fitted"):
        load_ode_model("dengue-age")


def test_a_users_file_can_replace_a_profile(tmp_path):
    path = tmp_path / "mine.yaml"
    path.write_text("extends: dengue-age\nhosts:\n  recovery: 3 * gamma\n")
    model = load_model(path)
    cycle = 60 * 0.2 / (3 * (1 / 70 + 6))
    assert periodic_cycle(model, model.values("constant")) == pytest.approx(cycle)
    path.write_text("extends: dengue-age\nhosts:\n  recovery: gama\n")
    with pytest.raises(SeasonfitError, match=r"line 3: hosts\.recovery.*Did you mean 'gamma'"):
        load_model(path)
