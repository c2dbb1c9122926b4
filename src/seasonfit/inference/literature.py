"""R0 when the fixed, literature-valued parameters are uncertain too.

Pairing posterior draws with random literature values would ignore that the free parameters make
up for them. So for each set of literature values the posterior's peaks are found again, and
weighted by their mass (Laplace's approximation). Around each, R0 varies as about the main peak.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.special import softmax

from seasonfit.errors import SeasonfitError
from seasonfit.inference.draws import Summary, summarise
from seasonfit.inference.modes import find_modes
from seasonfit.inference.problem import Problem
from seasonfit.inference.screening import hypercube_rows
from seasonfit.models.model import Array
from seasonfit.progress import track
from seasonfit.threshold.ensemble import or_nan
from seasonfit.threshold.reproduction import periodic_r0

Ranges = dict[str, tuple[float, float]]


@dataclass(frozen=True)
class WidenedR0:
    parameters: list[str]
    draws: int
    failed: int
    effective_draws: float  # of the weights; with few, the interval is rough
    fixed: Summary
    widened: Summary
    width_ratio: float
    probability_above_one: float


def widen_r0(
    problem: Problem,
    peaks: list[Array],
    r0: Array,
    on_main: Any,
    ranges: Ranges,
    draws: int,
    seed: int,
) -> WidenedR0 | None:
    """`r0` holds posterior draws, and `on_main` marks those of the main peak.

    None if R0 is undefined, or if no fixed parameter has a range.
    """
    assumptions, model = problem.assumptions, problem.model
    ranges = {name: ends for name, ends in ranges.items() if name not in assumptions.varying}
    main = r0[np.isfinite(r0) & on_main]
    centre = or_nan(periodic_r0, model, problem.model_values(peaks[0]))
    if not (ranges and len(main) and centre > 0):
        return None
    lower, upper = np.transpose(list(ranges.values()))
    design = lower + (upper - lower) * hypercube_rows(draws, len(ranges), seed, range(draws))
    formulas = {name: text for name, text in assumptions.formulas.items() if name not in ranges}
    found = []
    for index, row in enumerate(track(list(design), "literature values")):
        constants = assumptions.constants | dict(zip(ranges, row, strict=True))
        other = replace(
            problem, assumptions=replace(assumptions, constants=constants, formulas=formulas)
        )
        try:
            modes = find_modes(other, peaks)
        except SeasonfitError:
            continue
        for mode in modes:
            number = or_nan(periodic_r0, model, other.model_values(mode.point))
            if np.isfinite(number):
                found.append((index, mode.log_mass, number))
    if not found:
        return None
    rows, log_masses, numbers = np.transpose(found)
    weights = softmax(log_masses)
    rng = np.random.default_rng(seed)
    mixture = rng.choice(numbers, 20_000, p=weights) * rng.choice(main, 20_000) / centre
    fixed, widened = summarise(r0), summarise(mixture)
    return WidenedR0(
        list(ranges),
        draws,
        draws - len(set(rows)),
        1 / np.sum(np.bincount(rows.astype(int), weights) ** 2),
        fixed,
        widened,
        (widened.upper - widened.lower) / (fixed.upper - fixed.lower or np.nan),
        float(np.mean(mixture > 1)),
    )
