"""The Zika model written by hand for SciPy and for JAX, as a careful user would write it."""

import diffrax
import jax
import jax.numpy as jnp
import numpy as np
import numpyro
import numpyro.distributions as dist
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

jax.config.update("jax_enable_x64", True)


def slopes(t, y, p, xp):
    """The nine compartments of thesis equation (5.1), then the running total of onsets."""
    s, e, ia, i_s, ir, r, sv, ev, iv, _ = y
    angle = 2 * np.pi * t / 365 + p["b"]
    season, deaths = p["a"] + xp.sin(angle), p["d_v"] * (p["a"] + xp.cos(angle))
    people, d = s + e + ia + i_s + ir + r, p["d_h"]
    sexual = p["beta"] * (p["tau_e"] * e + p["tau_a"] * ia + i_s + p["tau_r"] * ir)
    infections = (sexual + p["alpha_h"] * season * iv) * s / people
    bites = p["alpha_v"] * season * (p["eta_e"] * e + p["eta_a"] * ia + i_s) * sv / people
    onsets = (1 - p["q"]) * p["nu_h"] * e
    return [
        p["mu_h"] - infections - d * s,
        infections - (p["nu_h"] + d) * e,
        p["q"] * p["nu_h"] * e - (p["gamma_a"] + d) * ia,
        onsets - (p["gamma_s"] + d) * i_s,
        p["gamma_a"] * ia + p["gamma_s"] * i_s - (p["gamma_r"] + d) * ir,
        p["gamma_r"] * ir - d * r,
        p["mu_v"] * season - bites - deaths * sv,
        bites - (p["nu_v"] + deaths) * ev,
        p["nu_v"] * ev - deaths * iv,
        onsets,
    ]


def start(p):
    seed = p["initial_infections"]
    return [p["mu_h"] / p["d_h"] - seed, seed, 0, 0, 0, 0, p["mu_v"] / p["d_v"], 0, 0, 0]


def scipy_incidence(p, times, rtol, method="LSODA"):
    run = solve_ivp(
        slopes, times[[0, -1]], start(p), method, times, args=(p, np), rtol=rtol, atol=1e-9
    )
    return np.diff(run.y[-1])


def diffrax_incidence(p, times, rtol, adjoint=None):
    run = diffrax.diffeqsolve(
        diffrax.ODETerm(lambda t, y, args: jnp.stack(slopes(t, y, args, jnp))),
        diffrax.Tsit5(),
        times[0],
        times[-1],
        None,
        jnp.array(start(p)),
        args=p,
        saveat=diffrax.SaveAt(ts=times),
        stepsize_controller=diffrax.PIDController(rtol=rtol, atol=1e-9),
        adjoint=adjoint or diffrax.ForwardMode(),
        throw=False,
    )
    return jnp.diff(run.ys[:, -1])


def scipy_r0(p, rtol):
    """The root of: the monodromy matrix of F / R0 - V has spectral radius 1."""
    people, d = p["mu_h"] / p["d_h"], p["d_h"]

    def season(t):
        angle = 2 * np.pi * t / 365 + p["b"]
        return p["a"] + np.sin(angle), p["d_v"] * (p["a"] + np.cos(angle))

    def mosquitoes(t, count):
        factor, deaths = season(t)
        return p["mu_v"] * factor - deaths * count

    settled = solve_ivp(mosquitoes, (0, 365), [p["mu_v"] / p["d_v"]], "LSODA", rtol=rtol).y[0, -1]
    moves = np.diag([p["nu_h"] + d, p["gamma_a"] + d, p["gamma_s"] + d, p["gamma_r"] + d, 0, 0])
    moves[1:3, 0] = -p["q"] * p["nu_h"], -(1 - p["q"]) * p["nu_h"]
    moves[3, 1:3], moves[5, 4] = (-p["gamma_a"], -p["gamma_s"]), -p["nu_v"]
    new = np.zeros((6, 6))
    new[0, :4] = p["beta"] * np.array([p["tau_e"], p["tau_a"], 1, p["tau_r"]])
    to_mosquitoes = p["alpha_v"] / people * np.array([p["eta_e"], p["eta_a"], 1])

    def linearised(t, y, divisor):
        factor, deaths = season(t)
        new[0, 5], new[4, :3] = p["alpha_h"] * factor, factor * y[0] * to_mosquitoes
        moves[4, 4], moves[5, 5] = p["nu_v"] + deaths, deaths
        flow = (new / divisor - moves) @ y[1:].reshape(6, 6)
        return np.concatenate([[mosquitoes(t, y[0])], flow.ravel()])

    def log_growth(divisor):
        first = [settled, *np.eye(6).ravel()]
        run = solve_ivp(
            linearised, (0, 365), first, "LSODA", args=(divisor,), rtol=rtol, atol=1e-12
        )
        return np.log(np.abs(np.linalg.eigvals(run.y[1:, -1].reshape(6, 6))).max())

    return brentq(log_growth, 0.5, 5, xtol=1e-7)


def numpyro_model(problem, centre, rtol):
    """The same posterior as seasonfit's, in the same unit coordinates."""
    assumptions, (times, spans) = problem.assumptions, problem.grid
    mean, sd = problem.bells
    offset = np.where(problem.circular, centre - 0.5, 0.0)

    def model():
        unit = numpyro.sample("unit", dist.Uniform(0, 1).expand([len(mean)]).to_event())
        numpyro.factor("priors", -0.5 * jnp.sum(((unit - mean) / sd) ** 2))
        priors = assumptions.priors.items()
        free = {
            n: prior.from_unit(unit[i] + offset[i], jnp.exp) for i, (n, prior) in enumerate(priors)
        }
        values = assumptions.values(free)
        flow = diffrax_incidence(values, times, rtol)[spans]
        expected = values["reporting"] * jnp.abs(flow) + values["background"] * problem.counts.days
        counts = dist.NegativeBinomial2(expected + 1e-9, values["dispersion"])
        numpyro.sample("cases", counts, obs=problem.counts.cases)

    return model
