"""Olarte and Muñoz (2021), and Olarte: two seasonal dengue models with the same experiments."""

import math

import numpy as np

from seasonfit.models.catalog import load_ode_model
from seasonfit.models.model import Model
from seasonfit.models.parameters import Values
from seasonfit.published.experiments import Findings, Line, curves, line, ordering
from seasonfit.published.printed import Paper
from seasonfit.threshold.long_run import long_run
from seasonfit.threshold.reproduction import reproduction_numbers

SHOWN = {
    "infectious people, H_I": "H_I",
    "infectious mosquitoes, M_I": "M_I",
    "susceptible people, H_S": "H_S",
}
FADING = (1.0, 0.5, 0.1)  # multiples of the seasonal amplitudes
YEARS = 60


def audit_vertical(paper: Paper, seed: int) -> Findings:
    """Figures 3 and 4 at g = 0, where R0 is defined, and Figure 5 at the printed values of g."""
    findings = _audit(paper, ("epsilon",), "H_I")
    model, vertical = load_ode_model(paper.model), []
    for case in (paper.r0[0], paper.r0[-1]):
        each = {name: paper.values(case) | changes for name, changes in paper.changes.items()}
        lines = [
            line(model, values, f"g = {values['g']:g}", SHOWN, 10, paper.start(name))
            for name, values in each.items()
        ]
        verdicts = [long_run(model, each[name], start=paper.start(name)).verdict for name in each]
        vertical.append({"lifespan": 1 / case.changes["m"], "lines": lines, "verdicts": verdicts})
    return findings | {"vertical": vertical}


def audit_seasonal(paper: Paper, seed: int) -> Findings:
    return _audit(paper, ("epsilon1", "epsilon2"), "H_E")


def _audit(paper: Paper, amplitudes: tuple[str, ...], peaking: str) -> Findings:
    model = load_ode_model(paper.model)
    below, above = paper.values(paper.r0[0]), paper.values(paper.r0[-1])
    (curve,) = curves(model, below, {"m": model.ranges["m"]})
    first = line(model, above, "", {peaking: peaking}, 1, paper.start("IC1"), 366)
    rising = np.diff(first.series[peaking]) > 0
    peaks = 1 + np.flatnonzero(rising[:-1] & ~rising[1:])  # the seeding first, the season last
    ours = {
        "lifespan": 1 / (curve.critical or math.nan),
        "peak": float(max(peaks, default=math.nan)),
    }
    return {
        "claims": paper.claims(ours),
        "curves": [curve],
        "averaged_to_periodic": ordering([curve], "time_averaged", "periodic"),
        "fading": [_faded(model, below, amplitudes, factor) for factor in FADING],
        "runs": [_runs(paper, model, values) for values in (below, above)],
    }


def _faded(model: Model, values: Values, amplitudes: tuple[str, ...], factor: float) -> Findings:
    numbers = reproduction_numbers(model, {**values, **{n: factor * values[n] for n in amplitudes}})
    return {"factor": factor, "gap": numbers.time_averaged - numbers.periodic}


def _runs(paper: Paper, model: Model, values: Values) -> Findings:
    starts = {name: paper.start(name) for name in paper.starts}

    def lines(years: float, points: int) -> list[Line]:
        return [line(model, values, n, SHOWN, years, s, points) for n, s in starts.items()]

    return {
        "lifespan": 1 / values["m"],
        "first_year": lines(1, 183),
        "decades": lines(YEARS, 12 * YEARS + 1),
        "verdicts": [long_run(model, values, start=start).verdict for start in starts.values()],
    }
