"""Esteva and Vargas (1998): dengue without seasons, and a week of spraying."""

import math

import numpy as np

from seasonfit.engine.interventions import Intervention, Trigger, simulate_interventions
from seasonfit.engine.solver import PRECISE
from seasonfit.errors import SolverError
from seasonfit.models.catalog import load_ode_model
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values
from seasonfit.published.experiments import Findings, Line, line
from seasonfit.published.printed import Paper
from seasonfit.threshold.bifurcation import bifurcation
from seasonfit.threshold.endemic import endemic_state
from seasonfit.threshold.reproduction import periodic_r0
from seasonfit.threshold.sweeps import Axis

SHARES = {
    "share of people susceptible": "S_H / (S_H + I_H + R_H)",
    "share of people infectious": "I_H / (S_H + I_H + R_H)",
    "share of mosquitoes infectious": "I_V / (S_V + I_V)",
}
# Ours. From a wholly susceptible town the first epidemic dwarfs the damped waves after it.
NEAR_ENDEMIC = {"initial_immune": 0.9}


def audit(paper: Paper, seed: int) -> Findings:
    model = load_ode_model(paper.model)
    below, above, *sprayed = (paper.values(case) for case in paper.r0)
    start = paper.start("Figure 3")
    spraying = [_spray(model, sprayed[0], values["mu_V"], start) for values in sprayed]
    ours = {
        "cycle_below": periodic_r0(model, below) ** 2,
        "cycle_above": periodic_r0(model, above) ** 2,
        "delay": spraying[-1]["peak_day"] - spraying[0]["peak_day"],
        "lowered": spraying[0]["peak"] - spraying[-1]["peak"],
    }
    return {
        "claims": paper.claims(ours | _equilibrium(model, above)),
        "initial_immune": NEAR_ENDEMIC["initial_immune"],
        "runs": [
            line(model, values | NEAR_ENDEMIC, f"A = {values['A']:g}", SHARES, 40, points=961)
            for values in (below, above)
        ],
        "bifurcation": bifurcation(model, above, Axis.over(model, above, "A", (100, 2500), 25)),
        "spraying": spraying,
    }


def _equilibrium(model: Model, values: Values) -> dict[str, float]:
    endemic = endemic_state(model, values)
    if endemic is None:
        raise SolverError(f"{model.name}: the endemic equilibrium was not found.")
    state = dict(zip(model.compartments, endemic.states[0], strict=True))
    frequency = endemic.spectrum.imag.max()
    return {
        "S_H": state["S_H"] / values["N_H"],
        "I_H": state["I_H"] / values["N_H"],
        "I_V": state["I_V"] / (state["S_V"] + state["I_V"]),
        "frequency": frequency,
        "period": 2 * math.pi / frequency / model.year,
    }


def _spray(model: Model, values: Values, death_rate: float, start: Array) -> Findings:
    """Seven days at `death_rate`, from when 1% of people are infectious."""
    measure = Intervention(assign={"mu_V": death_rate}, trigger=Trigger("I_H / N_H", 0.01, 7))
    days = np.linspace(0, 200, 20_001)
    run, schedule = simulate_interventions(model, values, days, [measure], start, PRECISE)
    infectious, daily = run["I_H"], slice(None, None, 100)
    return {
        "death_rate": death_rate,
        "begins": schedule.switches[0],
        "peak": infectious.max(),
        "peak_day": days[infectious.argmax()],
        "cases": run.observed.sum(),
        "line": Line(
            f"mu_V = {death_rate:g}", days[daily] / model.year, {"infectious": infectious[daily]}
        ),
    }
