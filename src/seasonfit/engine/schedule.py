"""Parameter values that switch at known times. The solver stops and restarts at each switch."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from seasonfit.engine.solver import STANDARD, Accuracy, Trajectory, simulate
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values


@dataclass(frozen=True)
class Schedule:
    """`values[i]` holds until `switches[i]`, and the last of them ever after."""

    values: tuple[Values, ...]
    switches: tuple[float, ...] = ()

    def pieces(self, first: float, last: float) -> Iterator[tuple[float, float, Values]]:
        edges = [first, *(switch for switch in self.switches if first < switch < last), last]
        for begin, end in pairwise(edges):
            yield begin, end, self.values[np.searchsorted(self.switches, begin, side="right")]


def simulate_schedule(
    model: Model,
    schedule: Schedule,
    times: Array,
    start: Array,
    accuracy: Accuracy = STANDARD,
    held: Array | None = None,
) -> Trajectory:
    if not schedule.switches:
        return simulate(model, schedule.values[0], times, start, accuracy, held)
    runs = []
    for begin, end, values in schedule.pieces(times[0], times[-1]):
        grid = [begin, *times[(times > begin) & (times < end)], end]
        runs.append(simulate(model, values, grid, start, accuracy, held))
        start = runs[-1].states[-1]
    visited = np.concatenate([times[:1], *(run.times[1:] for run in runs)])
    states = np.concatenate([runs[0].states[:1], *(run.states[1:] for run in runs)])
    wanted = np.searchsorted(visited, times)
    observed = np.add.reduceat(np.concatenate([run.observed for run in runs]), wanted[:-1])
    infections = np.add.reduceat(np.concatenate([run.infections for run in runs]), wanted[:-1])
    return Trajectory(runs[0].compartments, times, states[wanted], observed, infections)
