"""seasonfit beside SciPy, diffrax and NumPyro, at equal checked accuracy. Needs the `peers` extra.

    python benchmarks/speed.py [solve] [gradient] [screening] [r0] [sampling]

Each side runs at the loosest tolerance that meets the same error against a tight SciPy solution,
and on one core, except in the comparison of threads. Compiling is not timed.
"""

import os
import sys

CORES = sorted(os.sched_getaffinity(0))
os.sched_setaffinity(0, CORES[:1])  # before any library starts its threads

import time
import timeit
from functools import partial
from pathlib import Path

import diffrax
import jax
import numpy as np
import peers
from numpyro.infer import MCMC, NUTS

from seasonfit import Settings, load_model, load_study, read_cases, simulate, simulate_many
from seasonfit.engine.derivatives import IncidenceGradient
from seasonfit.engine.solver import Accuracy
from seasonfit.inference.counts import Counts
from seasonfit.inference.diagnostics import diagnose
from seasonfit.inference.least_squares import fit_least_squares
from seasonfit.inference.modes import LogitDensity, dispersed_starts
from seasonfit.inference.nuts import Sampler
from seasonfit.inference.posterior import sample_posterior
from seasonfit.inference.problem import build_problem
from seasonfit.inference.screening import screen
from seasonfit.threshold.reproduction import periodic_r0

MODEL = load_model("zika")
VALUES = MODEL.values("ecuador")
WEEKS = 7.0 * np.arange(105)
MOVING = ("beta", "alpha_h", "alpha_v", "mu_v", "d_v", "a", "b", "initial_infections")
TOLERANCES = 10.0 ** -np.arange(3, 12, 0.125)
ERROR = 1e-6  # of the largest weekly count


def exact(values):
    return peers.scipy_incidence(values, WEEKS, 1e-12, "DOP853")


def measure(name, prepare, truth, error=ERROR, repeats=30):
    """Seconds for a call of `prepare(rtol)`, at the loosest tolerance that holds `error`."""
    passing = []
    for rtol in TOLERANCES:
        result = np.asarray(prepare(rtol)())[: len(truth)]
        missed = np.max(np.abs(result - truth) / np.abs(truth).max(axis=-1, keepdims=True))
        passing = [*passing, (rtol, missed)] if missed <= error else []
        if len(passing) == 6:  # Errors wobble with the tolerance, and one lucky value is no pass.
            rtol, missed = passing[0]
            seconds = min(timeit.repeat(prepare(rtol), number=1, repeat=repeats))
            print(f"  {name:24}{1e3 * seconds:10.3f} ms   rtol {rtol:.1e}, error {missed:.1e}")
            return seconds
    raise SystemExit(f"{name} never reached an error of {error}")


def compiled(function, *arguments):
    """For `measure`: a JAX function whose last argument is the tolerance."""
    jitted, placed = jax.jit(function), jax.device_put(arguments)
    return lambda rtol: lambda: jitted(*placed, rtol).block_until_ready()


def ratio(label, value, target):
    print(f"{label}: {value:.1f} times (target {target}{'' if value >= target else ', MISSED'})")


def solve():
    truth, first = exact(VALUES), MODEL.initial_state(VALUES)
    ours = measure(
        "seasonfit",
        lambda rtol: lambda: simulate(MODEL, VALUES, WEEKS, first, Accuracy(rtol)).observed,
        truth,
        repeats=300,
    )
    lsoda = measure(
        "SciPy LSODA", lambda rtol: partial(peers.scipy_incidence, VALUES, WEEKS, rtol), truth
    )
    tsit = measure("diffrax Tsit5", compiled(peers.diffrax_incidence, VALUES, WEEKS), truth)
    ratio("solve against SciPy", lsoda / ours, 100)
    ratio("solve against diffrax", tsit / ours, 15)


def gradient():
    """Of the weekly counts' sum of square roots, in the logarithms of eight parameters."""
    point = np.array([VALUES[name] for name in MOVING])

    def loss(moving, rtol, adjoint):
        values = VALUES | dict(zip(MOVING, moving, strict=True))
        return jax.numpy.sqrt(peers.diffrax_incidence(values, WEEKS, rtol, adjoint)).sum()

    def forward(moving, rtol):
        return jax.jacfwd(loss)(moving, rtol, diffrax.ForwardMode()) * moving

    def reverse(moving, rtol):
        return jax.grad(loss)(moving, rtol, diffrax.RecursiveCheckpointAdjoint()) * moving

    def sensitivities(rtol):
        solver = IncidenceGradient(MODEL, MOVING, WEEKS, Accuracy(rtol))

        def call():
            counts, jacobian = solver(VALUES)
            return 0.5 / np.sqrt(counts) @ jacobian * point

        return call

    def total(name, factor):
        return np.sqrt(exact(VALUES | {name: VALUES[name] * factor})).sum()

    truth = np.array([(total(name, 1 + 1e-5) - total(name, 1 - 1e-5)) / 2e-5 for name in MOVING])
    ours = measure("seasonfit", sensitivities, truth, repeats=300)
    modes = {"diffrax, forward mode": forward, "diffrax, reverse mode": reverse}
    best = min(measure(name, compiled(mode, point), truth) for name, mode in modes.items())
    ratio("gradient against diffrax's faster mode", best / ours, 25)


def screening():
    count, rng = 4096, np.random.default_rng(1)
    design = {name: rng.uniform(*ends, count) for name, ends in MODEL.ranges.items()}
    truth = np.array([exact(VALUES | {n: v[row] for n, v in design.items()}) for row in range(32)])

    def lanes(rtol, threads=1):
        options = {"threads": threads, "accuracy": Accuracy(rtol)}
        return lambda: simulate_many(MODEL, VALUES | design, WEEKS, **options).observed

    def mapped(columns, rtol):
        # Blocks that fit the cache are faster than one wide vmap.
        return jax.lax.map(
            lambda row: peers.diffrax_incidence(VALUES | row, WEEKS, rtol), columns, batch_size=128
        )

    ours = measure("seasonfit, 4,096 runs", lanes, truth, 1e-5, 10)
    vmap = measure("diffrax under vmap", compiled(mapped, design), truth, 1e-5, 3)
    ratio("screening against diffrax, one core", vmap / ours, 10)
    os.sched_setaffinity(0, CORES)
    design = {name: np.tile(column, 8) for name, column in design.items()}
    one, two = (min(timeit.repeat(lanes(1e-6, n), number=1, repeat=7)) for n in (1, 2))
    os.sched_setaffinity(0, CORES[:1])
    ratio("screening on two threads against one", one / two, 1.7)


def r0():
    truth = np.array([peers.scipy_r0(VALUES, 1e-12)])
    ours = measure("seasonfit", lambda _: lambda: [periodic_r0(MODEL, VALUES)], truth, repeats=300)
    search = measure(
        "SciPy root search", lambda rtol: lambda: [peers.scipy_r0(VALUES, rtol)], truth, repeats=3
    )
    ratio("periodic R0 against SciPy", search / ours, 300)


def sampling():
    """Ecuador's posterior. Warm-up is timed on both sides, and seasonfit's pilot runs too."""
    study, settings = load_study(Path(__file__).parents[1] / "data/ecuador-zika"), Settings()
    counts = Counts.of(read_cases(study.folder / "cases.csv", study.file.data).intervals)
    problem = build_problem(study, counts)
    optima = [
        o.point for o in fit_least_squares(problem, screen(problem, 10_000, 1).points[:24]).optima
    ]
    sampler, began = Sampler(problem), time.perf_counter()
    posterior = sample_posterior(problem, optima, settings.posterior, 1, sampler=sampler)
    ours = _rate("seasonfit", posterior.diagnostics, time.perf_counter() - began)

    centre = posterior.modes[0].point
    density = LogitDensity.around(problem, centre)
    starts = density.logits(dispersed_starts(problem, posterior.modes, 4, np.random.default_rng(1)))
    kernel = NUTS(
        peers.numpyro_model(problem, centre, 1e-6),
        dense_mass=True,
        target_accept_prob=0.9,
        max_tree_depth=8,
        forward_mode_differentiation=True,
    )
    run = MCMC(kernel, num_warmup=300, num_samples=300, progress_bar=False)
    seconds, draws, diverging = [], [], []
    for chain, start in enumerate([starts[0], *starts]):  # The first run only compiles.
        began = time.perf_counter()
        run.run(jax.random.key(chain), init_params={"unit": start}, extra_fields=("diverging",))
        draws.append(np.asarray(run.get_samples()["unit"]))
        diverging.append(np.asarray(run.get_extra_fields()["diverging"]))
        seconds.append(time.perf_counter() - began)
    points = density.offset + np.array(draws[1:])
    checks = diagnose(problem.assumptions.from_unit(points), np.array(diverging[1:]))
    theirs = _rate("NumPyro with diffrax", checks, sum(seconds[1:]))
    gap = np.abs(points.mean(axis=(0, 1)) - posterior.draws.points.mean(axis=0))
    print(f"  the means agree within {np.max(gap / posterior.draws.points.std(axis=0)):.2f} sd")
    ratio("effective samples a second against NumPyro", ours / theirs, 10)


def _rate(name, checks, seconds):
    print(
        f"  {name:24}{seconds:8.1f} s   least bulk ESS {checks.min_ess_bulk:.0f}, "
        f"R-hat {checks.max_rhat:.3f}, {checks.divergences} divergences"
    )
    return checks.min_ess_bulk / seconds


if __name__ == "__main__":
    BENCHMARKS = {each.__name__: each for each in (solve, gradient, screening, r0, sampling)}
    for chosen in sys.argv[1:] or BENCHMARKS:
        BENCHMARKS[chosen]()
