"""The study against its variants, by PSIS-LOO and by back-test score."""

from typing import Any

from seasonfit.forecasting.comparison import compare_loo, pooled
from seasonfit.forecasting.scores import Score
from seasonfit.stages.fits import floats
from seasonfit.stages.job import Job


def run(job: Job) -> dict[str, Any]:
    own = {name: job.read(name) for name in ("posterior", "r0", "plausibility")}
    fits = {"base": own | {"model": job.study.model.name}, **job.read_folder("variants")}
    loo = {name: fit["posterior"]["loo"] for name, fit in fits.items()}
    standings = compare_loo({n: (floats(e["elpd"]), floats(e["pareto_k"])) for n, e in loo.items()})
    backtests, variants = job.read_folder("backtests"), {}
    for name, fit in fits.items():
        origins = list(backtests[name]["origins"].values()) if backtests else []
        scores = [Score(**origin["scores"]["model"]) for origin in origins]
        variants[name] = {
            "model": fit["model"],
            **{key: fit["posterior"][key] for key in ("converged", "faults", "r2")},
            "r0": fit["r0"]["periodic"],
            "probability_above_one": fit["r0"]["probability_above_one"],
            **{key: fit["plausibility"][key] for key in ("attack_rate", "reporting_fraction")},
            "loo": standings[name],
            "backtest": pooled(scores) if scores else None,
            "unconverged_backtests": sum(not origin["converged"] for origin in origins),
        }
    curves = {name: fit["posterior"]["expected"]["median"] for name, fit in fits.items()}
    return {"variants": variants, "expected": curves}
