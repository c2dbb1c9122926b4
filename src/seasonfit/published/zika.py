"""Chapter 5 of Ibrahim (2022): Zika. The constants here are our choices where it prints none."""

import numpy as np

from seasonfit.engine.interventions import Intervention, lasting_schedule, simulate_interventions
from seasonfit.engine.solver import simulate
from seasonfit.models.catalog import load_ode_model
from seasonfit.models.model import Model
from seasonfit.models.parameters import Values
from seasonfit.published.experiments import (
    ACCURACY,
    Findings,
    Line,
    contours,
    curves,
    line,
    ordering,
)
from seasonfit.published.printed import Paper
from seasonfit.sensitivity.designs import latin_hypercube
from seasonfit.sensitivity.prcc import partial_rank_correlations
from seasonfit.threshold.ensemble import each_sample
from seasonfit.threshold.long_run import long_run
from seasonfit.threshold.orbit import disease_free_orbit
from seasonfit.threshold.reproduction import periodic_r0

SHOWN = {"people with symptoms, I_s": "I_s"}
VARIED = ("beta", "alpha_h", "alpha_v", "mu_v")
FACTORS = (1.0, 1.2, 1.4)
KILLING = (1.0, 1.25, 2.0)  # multiples of the mosquito death rate
CONTROL_DAYS = 152  # five months
YEARS = 10
PRCC_SAMPLES = 1000
PRCC_YEARS = 2


def audit(paper: Paper, seed: int) -> Findings:
    model = load_ode_model(paper.model)
    ecuador = model.values("ecuador")
    recurring = {case.where: paper.values(case) for case in paper.r0 if case.changes}
    ranges = {name: model.ranges[name] for name in VARIED}
    drawn = curves(model, ecuador, ranges)
    return {
        "claims": paper.claims({}),
        "initial_infections": ecuador["initial_infections"],
        "runs": [line(model, values, where, SHOWN, YEARS) for where, values in recurring.items()],
        "verdicts": {where: long_run(model, values).verdict for where, values in recurring.items()},
        "variations": {name: _variations(model, ecuador, name) for name in VARIED},
        "control": {where: _control(model, values) for where, values in recurring.items()},
        "prcc": {
            "samples": PRCC_SAMPLES,
            "years": PRCC_YEARS,
            "presets": {name: _prcc(model, model.values(name), seed) for name in model.presets},
        },
        "contours": contours(model, ecuador, ranges, "mu_v", VARIED[:3], ["autonomous"]),
        "curves": drawn,
        "averaged_to_periodic": ordering(drawn, "time_averaged", "periodic"),
    }


def _variations(model: Model, values: Values, name: str) -> list[Line]:
    lines = []
    for factor in FACTORS:
        changed = {**values, name: factor * values[name]}
        label = f"{changed[name]:,.5g}: R0 {periodic_r0(model, changed):.2f}"
        lines.append(line(model, changed, label, SHOWN, YEARS))
    return lines


def _control(model: Model, values: Values) -> Findings:
    """Extra mosquito deaths in the five months of each year that have the most mosquitoes."""
    year = disease_free_orbit(model, values).states(np.arange(365.0))
    mosquitoes = np.tile(year[:, model.positions(model.vectors)].sum(axis=1), 2)
    first_day = int(np.convolve(mosquitoes, np.ones(CONTROL_DAYS), "valid")[:365].argmax())
    times, levels = np.linspace(0, YEARS * model.year, 361), []
    for factor in KILLING:
        measures = [Intervention(multiply={"d_v": factor}, yearly=(first_day, CONTROL_DAYS))]
        run, _ = simulate_interventions(model, values, times, measures, accuracy=ACCURACY)
        schedule = lasting_schedule(model, values, measures)
        assert schedule is not None
        levels.append(
            {
                "factor": factor,
                "r0": periodic_r0(model, schedule),
                "cases": run.observed.sum(),
                "line": Line.of(model, run, f"d_v × {factor:g}", SHOWN),
            }
        )
    return {"first_day": first_day, "days": CONTROL_DAYS, "years": YEARS, "levels": levels}


def _prcc(model: Model, values: Values, seed: int) -> Findings:
    """Of cumulative cases. Table 5.2 gives the range of 1 / d_v, so that is what is sampled."""
    ranges = {name: model.ranges[name] for name in VARIED}
    slowest, fastest = model.ranges["d_v"]
    design = latin_hypercube({**ranges, "d_v": (1 / fastest, 1 / slowest)}, PRCC_SAMPLES, seed)
    design["d_v"] = 1 / design["d_v"]
    samples = each_sample({**values, **{name: design[name] for name in (*VARIED, "d_v")}})
    cases = [simulate(model, each, [0, PRCC_YEARS * model.year]).observed[0] for each in samples]
    return partial_rank_correlations(design, np.array(cases))
