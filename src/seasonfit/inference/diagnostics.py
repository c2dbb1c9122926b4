"""Convergence and cross-validation by ArviZ, 0.23 or 1. No other module imports ArviZ."""

import warnings
from dataclasses import dataclass

import numpy as np
import xarray as xr

from seasonfit.models.model import Array

with warnings.catch_warnings():
    warnings.simplefilter("ignore", FutureWarning)  # ArviZ 0.23 announces ArviZ 1 on import.
    import arviz as az

MAX_RHAT, MIN_ESS, MAX_DIVERGENT = 1.01, 400, 0.005


@dataclass(frozen=True)
class Diagnostics:
    rhat: dict[str, float]
    ess_bulk: dict[str, float]
    ess_tail: dict[str, float]
    divergences: int
    draws: int

    @property
    def max_rhat(self) -> float:
        return float(np.max(list(self.rhat.values())))

    @property
    def min_ess_bulk(self) -> float:
        return float(np.min(list(self.ess_bulk.values())))

    @property
    def too_divergent(self) -> bool:
        return self.divergences >= MAX_DIVERGENT * self.draws

    @property
    def faults(self) -> list[str]:
        """Why the chains count as unconverged; empty if they converged."""
        faults = []
        if apart := [name for name, rhat in self.rhat.items() if not rhat <= MAX_RHAT]:
            faults.append(
                f"the chains disagree on {', '.join(apart)} "
                f"(R-hat up to {self.max_rhat:.3f}; the limit is {MAX_RHAT})"
            )
        if not self.min_ess_bulk >= MIN_ESS:
            faults.append(f"only {self.min_ess_bulk:.0f} effective draws ({MIN_ESS} are needed)")
        if self.too_divergent:
            share = self.divergences / self.draws
            faults.append(f"{share:.1%} of draws diverged (the limit is {MAX_DIVERGENT:.1%})")
        return faults


def diagnose(draws: dict[str, Array], diverging: Array) -> Diagnostics:
    """`draws` holds an array (chain, draw) for each parameter."""
    posterior = _dataset(draws)
    with np.errstate(all="ignore"):  # A chain that never moved gives NaN, which is a fault.
        statistics = (
            az.rhat(posterior, method="rank"),
            az.ess(posterior, method="bulk"),
            az.ess(posterior, method="tail", prob=(0.025, 0.975)),
        )
    rhat, bulk, tail = ({name: float(each[name]) for name in draws} for each in statistics)
    return Diagnostics(rhat, bulk, tail, int(diverging.sum()), diverging.size)


@dataclass(frozen=True)
class LeaveOneOut:
    elpd: Array  # of each observation
    pareto_k: Array


def leave_one_out(log_likelihood: Array) -> LeaveOneOut:
    """PSIS-LOO from an array (chain, draw, observation)."""
    total = log_likelihood.sum(axis=2)
    groups = {
        "posterior": _dataset({"total": total}),
        "log_likelihood": xr.Dataset({"cases": (("chain", "draw", "interval"), log_likelihood)}),
    }
    older = az.__version__.startswith("0.")
    data = az.InferenceData(**groups) if older else xr.DataTree.from_dict(groups)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Large Pareto shapes are returned, and reported.
        result = az.loo(data, pointwise=True)
    elpd = result.loo_i if older else result.elpd_i
    return LeaveOneOut(np.asarray(elpd), np.asarray(result.pareto_k))


def _dataset(draws: dict[str, Array]) -> xr.Dataset:
    return xr.Dataset({name: (("chain", "draw"), values) for name, values in draws.items()})
