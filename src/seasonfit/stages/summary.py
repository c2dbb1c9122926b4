"""summary.json: the findings of every stage, without their curves and draws."""

from collections.abc import Mapping
from typing import Any

from seasonfit.stages.job import Job
from seasonfit.threshold.reproduction import CONVENTION

Block = dict[str, Any]


def run(job: Job) -> Block:
    screening, least_squares = job.read("screening"), job.read("least_squares")
    posterior, r0 = job.read("posterior"), job.read("r0")
    identifiability = _identifiability(job.read("identifiability"), least_squares, posterior)
    summary = {
        "study": job.study.name,
        "model": job.study.model.name,
        "data": screening["data"],
        "screening": _only(screening, "samples failed r2"),
        "least_squares": _only(least_squares, "r2 parameters"),
        "posterior": _only(
            posterior,
            "converged faults max_rhat min_ess_bulk divergences draws r2 coverage_90 parameters",
        ),
        "r0": {
            **_only(r0, "periodic time_averaged autonomous probability_above_one undefined"),
            "informed_by": (identifiability["r0"] or {}).get("informed_by"),
            "convention": CONVENTION,
        },
        "prcc": job.read("prcc")["outputs"],
        "sobol": job.read("sobol")["outputs"],
        "identifiability": identifiability,
        "literature": job.read("literature")["r0"],
        "plausibility": _without(job.read("plausibility"), "provenance"),
        "residuals": _without(job.read("residuals"), "provenance values"),
        "threshold": job.read("threshold")["critical"],
        "scenarios": {
            name: _without(outcome, "days weekly_without weekly_with")
            for name, outcome in job.read("scenarios")["scenarios"].items()
        },
        "forecast": _forecast(job.read("forecast")),
    }
    for backtest in job.read_folder("backtests").values():
        origins = backtest["origins"].items()
        summary["backtest"] = {day: _only(each, "converged scores") for day, each in origins}
    if any(path.name == "comparison.json" for path in job.inputs):
        summary["variants"] = job.read("comparison")["variants"]
    bands: Block = {}
    return _without_bands(summary, "", bands) | {"monte_carlo": bands}


def _without_bands(block: Any, path: str, bands: Block) -> Any:
    """Move each estimate's Monte Carlo ranges, which only `seasonfit verify` reads, to `bands`."""
    if not isinstance(block, dict):
        return block
    if "median" in block and block.get("monte_carlo"):
        ranges = zip(("median", "lower", "upper"), block["monte_carlo"], strict=True)
        bands |= {path + key: ends for key, ends in ranges}
    kept = _without(block, "monte_carlo") if "median" in block else block
    return {key: _without_bands(value, f"{path}{key}.", bands) for key, value in kept.items()}


def _identifiability(found: Block, least_squares: Block, posterior: Block) -> Block:
    curves = "profile_values profile_drops"
    return {
        **_only(found, "r0_prior flat_directions on_bounds"),
        "parameters": {name: _without(each, curves) for name, each in found["parameters"].items()},
        "r0": found["r0"] and _without(found["r0"], curves),
        "least_squares_on_bounds": least_squares["on_bounds"],
        "similar_optima": least_squares["similar_optima"],
        "posterior_peaks": [_without(peak, "point") for peak in posterior["peaks"]],
    }


def _forecast(forecast: Block) -> Block:
    """The scores are null where no report was held back."""
    scores = forecast["held_back"]["scores"] if forecast["held_back"] else {}
    model = scores.get("model", {})
    return {
        "origin": forecast["weekly"]["origin"],
        "intervals": model.get("intervals", 0),
        "wis": model.get("wis"),
        "baseline_wis": scores.get("seasonal_naive", {}).get("wis"),
        "persistence_wis": scores.get("persistence", {}).get("wis"),
        "coverage_90": model.get("coverage_90"),
    }


def _only(block: Mapping[str, Any], keys: str) -> Block:
    return {key: block[key] for key in keys.split()}


def _without(block: Mapping[str, Any], keys: str) -> Block:
    return {key: value for key, value in block.items() if key not in keys.split()}
