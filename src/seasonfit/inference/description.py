"""A posterior in numbers: convergence, fit, estimates and peaks."""

from typing import Any

import numpy as np

from seasonfit.inference.diagnostics import leave_one_out
from seasonfit.inference.draws import summarise
from seasonfit.inference.likelihood import r_squared
from seasonfit.inference.modes import mass_shares
from seasonfit.inference.posterior import Posterior
from seasonfit.models.model import Array
from seasonfit.threshold.ensemble import or_nan
from seasonfit.threshold.reproduction import periodic_r0

PEAKS_LISTED = 6


def describe_convergence(posterior: Posterior) -> dict[str, Any]:
    checks = posterior.diagnostics
    return {
        "converged": posterior.converged,
        "faults": posterior.faults,
        "max_rhat": checks.max_rhat,
        "min_ess_bulk": checks.min_ess_bulk,
        "divergences": checks.divergences,
        "draws": checks.draws,
    }


def describe_fit(posterior: Posterior, expected: Array, simulated: Any) -> dict[str, Any]:
    """`expected` and `simulated` are counts, (draw, interval)."""
    cases, values = posterior.problem.counts.cases, posterior.draws.values
    curve, band = summarise(expected), summarise(simulated, 0.9)
    log_likelihoods = posterior.draws.log_likelihoods()
    return {
        **describe_convergence(posterior),
        "r2": r_squared(cases, curve.median),
        "coverage_90": np.mean((band.lower <= cases) & (cases <= band.upper)),
        "parameters": {n: summarise(values[n]) for n in posterior.problem.assumptions.varying},
        "expected": curve,
        "predictive_90": band,
        "loo": leave_one_out(log_likelihoods.reshape(*posterior.points.shape[:2], -1)),
    }


def describe_peaks(posterior: Posterior) -> list[dict[str, Any]]:
    """A sampled peak's share is that of the draws; another's is by Laplace's approximation."""
    problem, sampled = posterior.problem, posterior.modes
    modes, labels = [*sampled, *posterior.minor_modes], posterior.statistics["peak"].ravel()
    shares = mass_shares(modes)
    shares[: len(sampled)] = np.bincount(labels, minlength=len(sampled)) / len(labels)
    cut = posterior.modes[0].point - 0.5
    peaks = []
    for index, mode in enumerate(modes[:PEAKS_LISTED]):
        point = cut + problem.wrapped(mode.point - cut)
        values = problem.values(point)
        peaks.append(
            {
                "sampled": index < len(sampled),
                "share": shares[index],
                "r0": or_nan(periodic_r0, problem.model, problem.model_values(point)),
                "parameters": {name: values[name] for name in problem.assumptions.varying},
                "point": point,
            }
        )
    return peaks
