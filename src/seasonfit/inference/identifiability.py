"""What the data can tell: each estimate is labelled as informed by the data or by the prior."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seasonfit.errors import UndefinedR0Error
from seasonfit.inference.draws import Draws, Summary, summarise
from seasonfit.inference.least_squares import on_bounds
from seasonfit.inference.profiles import Profile, maximum_likelihood, profile_parameter, profile_r0
from seasonfit.inference.ridges import Ridge, find_ridges
from seasonfit.inference.screening import hypercube_rows
from seasonfit.models.model import Array
from seasonfit.progress import track
from seasonfit.threshold.ensemble import periodic_r0_of_samples
from seasonfit.threshold.routes import route_shares

CONTRACTED = 0.5  # of the prior's variance
UNOBSERVED = 0.9  # of R0, kept up by animals alone
PRIOR_DRAWS = 400


@dataclass(frozen=True)
class Evidence:
    informed_by: str  # "data" or "prior"
    reason: str
    contraction: float  # 1 - posterior variance / prior variance
    profile_lower: float | None  # the 95% profile interval; None where it does not close
    profile_upper: float | None
    profile_values: Array
    profile_drops: Array  # in log-likelihood, from the best


@dataclass(frozen=True)
class Identifiability:
    parameters: dict[str, Evidence]
    r0: Evidence | None
    r0_prior: Summary
    flat_directions: list[Ridge]
    on_bounds: dict[str, str]  # at the maximum of the likelihood


def assess(draws: Draws, peaks: list[Array], r0: Array, steps: int, seed: int) -> Identifiability:
    """`peaks` are the posterior's, the main one first, and `r0` its draws of periodic R0."""
    problem = draws.problem
    design = hypercube_rows(PRIOR_DRAWS, len(problem.names), seed, range(PRIOR_DRAWS))
    prior = Draws(problem, problem.prior_points(design))
    best, top = maximum_likelihood(problem, peaks)
    profiles = [
        profile_parameter(problem, best, index, _stride(draws.points[:, index]), steps)
        for index in track(range(len(best)), "profiles")
    ]
    r0_prior = periodic_r0_of_samples(problem.model, prior.model_values)
    log_r0, log_r0_prior = (np.log(each[each > 0]) for each in (r0, r0_prior))
    r0_profile = profile_r0(problem, best, _stride(log_r0), steps) if len(log_r0) else None
    top = max(top, *(each.log_likelihoods.max() for each in filter(None, [*profiles, r0_profile])))

    contractions = 1 - draws.points.var(axis=0) / prior.points.var(axis=0)
    parameters = {
        name: _evidence(profile, top, contraction, entry.from_unit)
        for (name, entry), profile, contraction in zip(
            problem.assumptions.priors.items(), profiles, contractions, strict=True
        )
    }
    r0_evidence = None
    if r0_profile is not None:
        contraction = 1 - log_r0.var() / log_r0_prior.var() if log_r0_prior.var() > 1e-16 else 0.0
        r0_evidence = _evidence(r0_profile, top, contraction, np.exp, _unobserved(draws, peaks[0]))
    ridges = find_ridges(problem, peaks[0], prior.points.std(axis=0))
    return Identifiability(
        parameters, r0_evidence, summarise(r0_prior), ridges, on_bounds(problem, best)
    )


def _stride(draws: Array) -> float:
    """About half a standard deviation of the main peak, whatever lies in others."""
    return max(float(np.diff(np.quantile(draws, [0.4, 0.6]))[0]), 1e-4)


def _unobserved(draws: Draws, peak: Array) -> str | None:
    model = draws.problem.model
    try:
        share = route_shares(model, draws.problem.model_values(peak)).get("vectors", 0.0)
    except UndefinedR0Error:
        return None
    if share < UNOBSERVED:
        return None
    return (
        f"it is set by spread among animals ({', '.join(model.vectors)}), of which there are no "
        "data; human cases bear on it only through the model's assumptions"
    )


def _evidence(
    profile: Profile,
    top: float,
    contraction: float,
    to_value: Callable[..., Array],
    objection: str | None = None,
) -> Evidence:
    lower, upper = (None if end is None else float(to_value(end)) for end in profile.interval(top))
    if objection is None and lower is None and upper is None:
        objection = "the data set no limit on it within the priors' bounds"
    elif objection is None and (lower is None or upper is None):
        objection = f"the data set only {'an upper' if lower is None else 'a lower'} limit"
    elif objection is None and contraction < CONTRACTED:
        objection = "the posterior is little narrower than the prior"
    return Evidence(
        "prior" if objection else "data",
        objection or "the data limit it on both sides",
        float(contraction),
        lower,
        upper,
        to_value(profile.positions),
        top - profile.log_likelihoods,
    )
