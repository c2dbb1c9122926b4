import numpy as np
import pytest
from scipy.integrate import solve_ivp

from seasonfit.engine import primitives
from seasonfit.engine.derivatives import IncidenceGradient, linearise
from seasonfit.engine.solver import PRECISE, Accuracy, Status, simulate, simulate_many
from seasonfit.errors import SeasonfitError, SolverError
from seasonfit.models.catalog import load_model

WEEKS = 7.0 * np.arange(105)


def zika(t, y, p):
    """Thesis equation (5.1), written out by hand, and the running total of onsets."""
    sh, eh, ia, i_s, ir, r, sv, ev, iv, _ = y
    angle, nh, d = 2 * np.pi * t / 365 + p["b"], y[:6].sum(), p["d_h"]
    season, dv = p["a"] + np.sin(angle), p["d_v"] * (p["a"] + np.cos(angle))
    force = p["beta"] * (p["tau_e"] * eh + p["tau_a"] * ia + i_s + p["tau_r"] * ir) / nh
    force += p["alpha_h"] * season * iv / nh
    bite = p["alpha_v"] * season * (p["eta_e"] * eh + p["eta_a"] * ia + i_s) / nh
    return [
        p["mu_h"] - (force + d) * sh,
        force * sh - (p["nu_h"] + d) * eh,
        p["q"] * p["nu_h"] * eh - (p["gamma_a"] + d) * ia,
        (1 - p["q"]) * p["nu_h"] * eh - (p["gamma_s"] + d) * i_s,
        p["gamma_a"] * ia + p["gamma_s"] * i_s - (p["gamma_r"] + d) * ir,
        p["gamma_r"] * ir - d * r,
        p["mu_v"] * season - (bite + dv) * sv,
        bite * sv - (p["nu_v"] + dv) * ev,
        p["nu_v"] * ev - dv * iv,
        (1 - p["q"]) * p["nu_h"] * eh,
    ]


def lassa_contact(t, y, p):
    """Thesis equation (6.1) with the contact pulse, written out by hand."""
    sh, eh, im, i_s, it, r, sr, er, ir, _ = y
    angle, nh, nr, d = 2 * np.pi * (t + p["b"]) / 365, y[:6].sum(), y[6:9].sum(), p["d"]
    pulse = 1 + p["amplitude"] * np.exp(
        p["sharpness"] * (np.cos(2 * np.pi * (t - p["peak"]) / 365) - 1)
    )
    force = (
        p["beta_m"] * im + p["beta_s"] * i_s + p["beta_T"] * it + p["beta_rh"] * pulse * ir
    ) / nh
    rodent = p["beta_hr"] * (p["eta_s"] * i_s + p["eta_T"] * it) / nh + p["beta_r"] * ir / nr
    room = 1 - nr / (p["K_r"] * (1 - p["Lambda"] * np.cos(angle)))
    return [
        p["Pi_h"] - (force + d) * sh + p["xi"] * r,
        force * sh - (p["nu_h"] + d) * eh,
        p["theta"] * p["nu_h"] * eh - (p["gamma_m"] + d) * im,
        (1 - p["theta"]) * p["nu_h"] * eh - (p["gamma_s"] + d + p["delta_s"]) * i_s,
        p["gamma_s"] * i_s - (p["gamma_T"] + d + p["delta_T"]) * it,
        p["gamma_m"] * im + p["gamma_T"] * it - (p["xi"] + d) * r,
        p["Pi_r"] * (p["a"] + np.sin(angle)) * room * nr - (rodent + p["mu"]) * sr,
        rodent * sr - (p["nu_r"] + p["mu"]) * er,
        p["nu_r"] * er - p["mu"] * ir,
        (1 - p["theta"]) * p["nu_h"] * eh,
    ]


CASES = {
    "zika": (zika, {"mu_v": 1e5}, ("beta", "mu_v", "d_v", "a", "b", "initial_infections")),
    "lassa-contact": (
        lassa_contact,
        {"beta_r": 0.005},
        ("beta_r", "initial_prevalence", "sharpness", "peak"),
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_the_solver_agrees_with_scipy(name):
    model, (slopes, changes, _) = load_model(name), CASES[name]
    values, times = model.values(changes=changes), 100 + WEEKS
    start = [*model.initial_state(values, times[0]), 0]
    exact = solve_ivp(
        slopes, times[[0, -1]], start, "DOP853", times, args=(values,), rtol=1e-12, atol=1e-12
    )
    run = simulate(model, values, times)
    np.testing.assert_allclose(run.states, exact.y[:-1].T, rtol=2e-5, atol=1e-8)
    np.testing.assert_allclose(run.observed, np.diff(exact.y[-1]), rtol=2e-5)


@pytest.mark.parametrize("name", CASES)
def test_gradients_agree_with_finite_differences(name):
    model, (_, changes, moving) = load_model(name), CASES[name]
    values = model.values(changes=changes)
    counts, jacobian = IncidenceGradient(model, moving, WEEKS, PRECISE)(values)

    def at(parameter, factor):
        nudged = values | {parameter: values[parameter] * factor}
        return simulate(model, nudged, WEEKS, accuracy=PRECISE).observed

    np.testing.assert_allclose(counts, at(moving[0], 1), rtol=1e-9)
    for column, parameter in zip(jacobian.T, moving, strict=True):
        difference = (at(parameter, 1 + 1e-6) - at(parameter, 1 - 1e-6)) / (
            2e-6 * values[parameter]
        )
        np.testing.assert_allclose(column, difference, atol=1e-5 * np.abs(difference).max())


def test_the_jacobian_agrees_with_finite_differences():
    model = load_model("zika")
    values = model.values(changes={"mu_v": 1e5})
    state = simulate(model, values, [0, 200]).states[-1]
    nudges = np.diag(np.append(1e-5 * state, 1))[:-1]
    y = np.append(state, 0)
    columns = [
        np.subtract(zika(200, y + h, values), zika(200, y - h, values))[:-1] / (2 * h.sum())
        for h in nudges
    ]
    found = linearise(model, values, np.array([200.0]), state[np.newaxis]).jacobian[0]
    np.testing.assert_allclose(found, np.transpose(columns), rtol=1e-5, atol=1e-8)


def test_a_batch_matches_single_runs_whatever_its_order_or_threads():
    model, rng = load_model("zika"), np.random.default_rng(0)
    design = {name: rng.uniform(*ends, 700) for name, ends in model.ranges.items()}
    batch = simulate_many(model, model.values() | design, WEEKS).observed
    flipped = {name: column[::-1] for name, column in design.items()}
    again = simulate_many(model, model.values() | flipped, WEEKS, threads=3).observed
    np.testing.assert_array_equal(batch, again[::-1])
    for row in (0, 333, 699):
        alone = simulate(model, model.values() | {n: c[row] for n, c in design.items()}, WEEKS)
        np.testing.assert_allclose(batch[row], alone.observed, rtol=1e-6, atol=1e-9)


def test_failures_are_counted_and_never_results():
    model = load_model("lassa-contact")
    samples = {
        "beta_r": np.array([0.005, 0.4, 0.005, 0.005, 0.005]),
        "K_r": np.array([2e4, 2e4, 0, 2e4, 2e4]),
        "nu_h": np.array([0.5, 0.5, 0.5, 1e6, 0.5]),
    }
    runs = simulate_many(model, model.values() | samples, WEEKS)
    expected = [
        Status.SOLVED,
        Status.NEGATIVE,
        Status.NOT_FINITE,
        Status.OUT_OF_STEPS,
        Status.SOLVED,
    ]
    assert runs.status.tolist() == expected
    assert np.isnan(runs.observed[1:4]).all()
    np.testing.assert_array_equal(runs.observed[0], runs.observed[4])
    ill_posed = model.values(changes={"beta_r": 0.4})
    with pytest.raises(SolverError, match="went negative"):
        simulate(model, ill_posed, WEEKS)
    assert (
        simulate(model, ill_posed, WEEKS[:40], accuracy=Accuracy(allow_negative=True))["S_r"].min()
        < 0
    )
    assert np.isnan(IncidenceGradient(model, CASES["lassa-contact"][2], WEEKS)(ill_posed)[0]).all()


def test_every_function_compiles_to_its_meaning(tmp_path, sirs_text):
    formula = (
        "beta * (1 + 0.1 * tanh(sin(t / 50)))"
        " * min(1.2, max(0.8, sqrt(abs(log(1 + mod(t, 365) / 90)))))"
        " * (1 + amplitude * step(mod(t, 365) - 100)) * (beta / 0.3)^1.5 * 2^amplitude"
    )
    old = "beta * (1 + amplitude * cos(2 * pi * (t - peak) / 365))"
    (tmp_path / "model.yaml").write_text(sirs_text.replace(old, f'"{formula}"'))
    model = load_model(tmp_path / "model.yaml")
    values, times = model.values(changes={"beta": 0.35}), np.linspace(1, 700, 50)
    rates = linearise(model, values, times, np.tile([1e5, 1.0, 0.0], (50, 1))).rates
    np.testing.assert_allclose(rates[:, 0], model.scope(values, times)["contact"], rtol=1e-12)


def test_polynomial_functions_agree_with_numpy():
    import numba

    @numba.njit
    def table(x):
        return [(primitives.sin(v), primitives.cos(v), primitives.exp(v / 15)) for v in x]

    x = np.append(np.random.default_rng(0).uniform(-1e4, 1e4, 5000), [0, np.nan, 1e5, -1e5])
    sine, cosine, exponential = np.transpose(table(x))
    np.testing.assert_allclose(sine, np.sin(x), atol=1e-15, rtol=0)
    np.testing.assert_allclose(cosine, np.cos(x), atol=1e-15, rtol=0)
    with np.errstate(over="ignore"):
        np.testing.assert_allclose(exponential, np.exp(x / 15), rtol=1e-15)


@pytest.mark.parametrize("times", [[0], [0, 0], [1, 0], [0, np.nan], [0, np.inf]])
def test_times_must_increase(times):
    with pytest.raises(SeasonfitError, match="increase"):
        simulate(load_model("zika"), load_model("zika").values(), times)
