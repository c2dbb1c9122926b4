"""A posterior as the tree of groups that ArviZ reads from posterior.nc."""

from typing import Any

import xarray as xr

from seasonfit.inference.posterior import Posterior

FORMAT = 1


def as_tree(posterior: Posterior, simulated: Any) -> xr.DataTree:
    """`simulated` holds predictive counts, (draw, interval)."""
    problem, draws = posterior.problem, posterior.draws
    chains, length, _ = posterior.points.shape
    samples = {"chain": range(chains), "draw": range(length)}
    intervals = {"interval": range(len(problem.counts))}

    def by_draw(arrays: dict[str, Any]) -> xr.Dataset:
        shaped = {n: (list(samples), a.reshape(chains, length)) for n, a in arrays.items()}
        return xr.Dataset(shaped, samples)

    def by_draw_and_interval(array: Any) -> xr.Dataset:
        dimensions = samples | intervals
        return xr.Dataset(
            {"cases": (list(dimensions), array.reshape(chains, length, -1))}, dimensions
        )

    def by_interval(**arrays: Any) -> xr.Dataset:
        return xr.Dataset({name: ("interval", array) for name, array in arrays.items()}, intervals)

    counts, values = problem.counts, draws.values
    start, end = (days.astype("datetime64[s]") for days in (counts.start, counts.end))
    groups = {
        "posterior": by_draw({name: values[name] for name in problem.assumptions.varying}),
        "sample_stats": by_draw(posterior.statistics),
        "log_likelihood": by_draw_and_interval(draws.log_likelihoods()),
        "posterior_predictive": by_draw_and_interval(simulated),
        "observed_data": by_interval(cases=counts.cases),
        "constant_data": by_interval(start=start, end=end),
    }
    tree = xr.DataTree.from_dict(groups)
    tree.attrs = {
        "format": FORMAT,
        "model": problem.model.name,
        "converged": int(posterior.converged),
    }
    return tree
