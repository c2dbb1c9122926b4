"""The Bayesian fit, with its diagnostics and predictive checks."""

from typing import Any

import numpy as np

from seasonfit.inference.description import describe_fit, describe_peaks
from seasonfit.inference.posterior import sample_posterior
from seasonfit.inference.trace import as_tree
from seasonfit.progress import log
from seasonfit.stages.fits import floats, read_problem
from seasonfit.stages.job import Job
from seasonfit.storage import atomic

BINS = 40
TRACE_POINTS = 250


def run(job: Job) -> dict[str, Any]:
    problem = read_problem(job)
    optima = floats(job.read("least_squares")["points"])
    posterior = sample_posterior(problem, optima, job.settings.posterior, job.seed, job.threads)
    if not posterior.converged:
        log.warning("NOT CONVERGED: %s", "; ".join(posterior.faults))
    expected, simulated = posterior.draws.predictive(problem.counts, job.rng)
    with atomic(job.outputs[1]) as partial:
        as_tree(posterior, simulated).to_netcdf(partial, engine="h5netcdf")

    stride = max(1, posterior.points.shape[1] // TRACE_POINTS)
    marginals = {}
    for index, (name, prior) in enumerate(problem.assumptions.priors.items()):
        unit = posterior.points[..., index]
        density, edges = np.histogram(unit, BINS, density=True)
        grid = np.linspace(0, 1, 101) + (posterior.modes[0].point[index] - 0.5) * prior.circular
        mean, sd = prior.unit_bell
        bell = np.exp(-0.5 * ((grid - mean) / sd) ** 2)
        marginals[name] = {
            "edges": prior.from_unit(edges),
            "density": density,
            "grid": prior.from_unit(grid),
            "prior_density": bell / np.trapezoid(bell, grid),
            "trace": prior.from_unit(unit[:, ::stride]),
        }
    return {
        **describe_fit(posterior, expected, simulated),
        "attempts": len(posterior.attempts),
        "diagnostics": posterior.diagnostics,
        "peaks": describe_peaks(posterior),
        "marginals": marginals,
        "trace_stride": stride,
    }
