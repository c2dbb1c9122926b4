"""Simulation-based calibration: draw from the prior, simulate counts, refit, and rank the truth.

    python benchmarks/calibration.py zika lassa --sets 100

All data here are synthetic. Each finished fit is kept, so an interrupted run carries on.
"""

import argparse
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy import stats

from seasonfit.errors import SeasonfitError
from seasonfit.inference.counts import DAY, Counts
from seasonfit.inference.diagnostics import Diagnostics
from seasonfit.inference.draws import Draws
from seasonfit.inference.nuts import Sampler
from seasonfit.inference.posterior import fit_problem
from seasonfit.inference.problem import build_problem
from seasonfit.report import style
from seasonfit.settings import Settings, derive_seed
from seasonfit.storage import read_json, write_json
from seasonfit.studies.loading import load_study
from seasonfit.threshold.ensemble import periodic_r0_of_samples

RANKED = 199  # draws, so that the 200 possible ranks fill ten bins and a 90% interval exactly
BINS = 10
# The default pipeline with shorter chains and no second try.
SETTINGS = Settings(
    screening={"samples": 10_000},
    least_squares={"starts": 24},
    posterior={"pilot_draws": 150, "tune": 200, "draws": 500, "target_accept": 0.9, "retries": 0},
)


def weekly_problem(study):
    first, last = (np.datetime64(day) for day in (study.file.window.start, study.file.window.end))
    starts = np.arange(first, last, 7 * DAY)
    return build_problem(study, Counts(starts, starts + 6 * DAY, np.ones(len(starts), int)))


def calibrate_once(study, template, sampler, seed):
    rng = np.random.default_rng(seed)
    truth = Draws(template, template.prior_points(rng.random((1, len(template.names)))))
    try:
        counts = replace(template.counts, cases=truth.predictive(template.counts, rng)[1][0])
        problem = build_problem(study, counts)
        settings = SETTINGS.model_copy(update={"seed": seed})
        posterior = fit_problem(problem, settings, sampler=sampler).posterior
    except SeasonfitError as error:
        return {"failed": str(error)}
    draws = posterior.draws.thinned(RANKED)
    # A phase is ranked on the turn that the fit chose, which depends on the data alone.
    cut = posterior.modes[0].point - 0.5
    true_point = np.where(problem.circular, cut + (truth.points[0] - cut) % 1, truth.points[0])
    ranks = dict(zip(problem.names, (draws.points < true_point).sum(axis=0), strict=True))
    true_r0, r0 = (periodic_r0_of_samples(problem.model, d.model_values) for d in (truth, draws))
    return {"ranks": ranks | {"R0": np.sum(r0 < true_r0)}, "diagnostics": posterior.diagnostics}


def run_design(name, sets, folder):
    study = load_study(Path(__file__).parent / "designs" / name)
    template, sampler = weekly_problem(study), None
    paths = [folder / name / f"{index}.json" for index in range(sets)]
    for index, path in enumerate(paths):
        if not path.exists():
            sampler = sampler or Sampler(template)
            seed = derive_seed(1, name, index)
            write_json(path, calibrate_once(study, template, sampler, seed))
            print(f"{name}: {index + 1} of {sets}", flush=True)
    return [read_json(path) for path in paths]


def report(name, results, folder):
    """Every fit that gave draws is ranked, whether or not it converged."""
    fits = [result for result in results if "ranks" in result]
    checks = [Diagnostics(**fit["diagnostics"]) for fit in fits]
    count = len(fits)
    lowest, highest = stats.binom.interval(0.95, count, 0.9)
    print(f"\n{name}: {len(results)} data sets, {len(results) - count} failed fits")
    print(f"short of the convergence criteria: {sum(bool(check.faults) for check in checks)}")
    print(f"with R-hat above 1.05: {sum(check.max_rhat > 1.05 for check in checks)}")
    print(
        f"a calibrated 90% interval covers {lowest:.0f} to {highest:.0f} of {count}, 19 times in 20"
    )
    print(f"{'':20}covered  p, flat ranks")
    figure, axes = style.panels(len(fits[0]["ranks"]), 5, 1.6, sharey=True)
    for panel, quantity in zip(axes, fits[0]["ranks"], strict=True):
        shares = (np.array([fit["ranks"][quantity] for fit in fits]) + 0.5) / (RANKED + 1)
        covered = np.sum((shares > 0.05) & (shares < 0.95))
        heights = np.histogram(shares, BINS, (0, 1))[0]
        print(f"{quantity:20}{covered:7}  {stats.chisquare(heights).pvalue:.3f}")
        panel.axhspan(*stats.binom.interval(0.99, count, 1 / BINS), color=style.GREY, alpha=0.25)
        panel.stairs(heights, np.linspace(0, 1, BINS + 1), fill=True, alpha=0.8)
        panel.set(title=quantity, xticks=[0, 1])
    figure.suptitle(f"Rank of the truth in {count} synthetic {name} fits; grey is a 99% band")
    figure.savefig(folder / f"calibration-{name}.png")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("designs", nargs="+", choices=["zika", "lassa"])
    parser.add_argument("--sets", type=int, default=100)
    parser.add_argument("--folder", type=Path, default=Path("results/.calibration"))
    arguments = parser.parse_args()
    for design in arguments.designs:
        report(design, run_design(design, arguments.sets, arguments.folder), arguments.folder)
