"""Chapter 6 of Ibrahim (2022): Lassa fever, solved as printed even where it goes negative."""

import numpy as np

from seasonfit.engine.solver import Accuracy, simulate
from seasonfit.models.catalog import load_ode_model
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values
from seasonfit.published.experiments import Findings, Line, contours, curves, ordering
from seasonfit.published.printed import Paper
from seasonfit.threshold.reproduction import periodic_r0

AS_PRINTED = Accuracy(allow_negative=True, steps_a_year=200_000)
SHOWN = {
    "severely ill people, I_s": "I_s",
    "infectious rodents, I_r": "I_r",
    "susceptible rodents, S_r": "S_r",
}
RODENT_RANGES = {"K_r": (1e4, 1e9), "Pi_r": (0.05, 0.3)}
SPREAD = ("beta_s", "beta_hr", "beta_rh", "beta_r")
FACTORS = (0.8, 1.0, 1.2)
YEARS = 10


def audit(paper: Paper, seed: int) -> Findings:
    model = load_ode_model(paper.model)
    baseline, start = model.values("baseline"), paper.start("Figure 6.4")
    ranges = RODENT_RANGES | {name: model.ranges[name] for name in SPREAD}
    drawn = curves(model, baseline, ranges)
    runs = [_line(model, baseline, "Figure 6.5", start)]
    runs += [_line(model, paper.values(case), case.where) for case in paper.r0]
    among_rodents = dict.fromkeys(("beta_m", "beta_s", "beta_T", "beta_rh"), 0.0)
    kinds = "time_averaged", "autonomous"
    return {
        "claims": paper.claims({}),
        "initial_prevalence": baseline["initial_prevalence"],
        "negative": _negative(model, baseline, start),
        "baseline_r0": periodic_r0(model, baseline),
        "rodents_alone": periodic_r0(model, model.values("extinction", among_rodents)),
        "runs": runs,
        "variations": {
            name: _variations(model, model.values("persistence"), name)
            for name in ("Pi_r", "beta_s", "beta_r")
        },
        "contours": contours(model, baseline, ranges, "K_r", SPREAD[:3], kinds),
        "curves": drawn,
        "averaged_to_autonomous": ordering(drawn, *kinds),
        "averaged_to_periodic": ordering(drawn, "time_averaged", "periodic"),
    }


def _line(model: Model, values: Values, label: str, start: Array | None = None) -> Line:
    times = np.linspace(0, YEARS * model.year, 521)
    return Line.of(model, simulate(model, values, times, start, AS_PRINTED), label, SHOWN)


def _variations(model: Model, values: Values, name: str) -> list[Line]:
    levels = [factor * values[name] for factor in FACTORS]
    return [_line(model, {**values, name: level}, f"{level:.3g}") for level in levels]


def _negative(model: Model, values: Values, start: Array) -> Findings:
    days = np.concatenate([[0], np.geomspace(1e-5, 365, 400)])
    susceptible = simulate(model, values, days, start, AS_PRINTED)["S_r"]
    year = np.arange(0.25, 365, 0.5)
    births = model.scope(values, year)["birth_rate"]
    return {
        "days": days,
        "susceptible": susceptible,
        "first_day": min(days[susceptible < 0], default=None),
        "lowest": susceptible.min(),
        "year": year,
        "birth_rate": births,
        "negative_births": np.mean(births < 0),
    }
