"""The outputs whose sensitivity is measured, for each row of a design."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from seasonfit.engine.solver import Accuracy, simulate_many
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values
from seasonfit.progress import track
from seasonfit.threshold.ensemble import periodic_r0_of_samples

OUTPUTS = ("cumulative_cases", "peak", "periodic_r0")
SNAPSHOTS = 26
ROWS_AT_ONCE = 1_000
ACCURACY = Accuracy(absolute=1e-30)  # Runs that fade away must still rank in the right order.


@dataclass(frozen=True)
class Responses:
    """A row a sample; NaN where the run failed or R0 is undefined."""

    outputs: Array  # a column for each of OUTPUTS
    weekly: Array  # the observed flow in each of the snapshot weeks


def snapshot_weeks(weeks: int) -> list[int]:
    return np.unique(np.linspace(0, weeks - 1, SNAPSHOTS).round().astype(int)).tolist()


def evaluate(model: Model, base: Values, design: Mapping[str, Array], weeks: Array) -> Responses:
    """Lay the design over `base`. `weeks` are the times at which weeks begin and end."""
    varied = {name: column for name, column in design.items() if name in model.parameters}
    outputs, weekly = [], []
    for first in track(range(0, len(next(iter(varied.values()))), ROWS_AT_ONCE), "design blocks"):
        samples = {
            **base,
            **{n: column[first : first + ROWS_AT_ONCE] for n, column in varied.items()},
        }
        flow = simulate_many(model, samples, weeks, accuracy=ACCURACY).observed
        r0 = periodic_r0_of_samples(model, samples)
        outputs.append(np.column_stack([flow.sum(axis=1), flow.max(axis=1), r0]))
        weekly.append(flow[:, snapshot_weeks(flow.shape[1])])
    return Responses(np.concatenate(outputs), np.concatenate(weekly))
