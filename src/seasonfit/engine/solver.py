"""Solving a model: one run, or many samples at once. A failed run is never a result."""

from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from seasonfit.engine.kernels import BATCH_LANES, pack, solver_kernel
from seasonfit.errors import SeasonfitError, SolverError
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values

BLOCK = 512  # samples a task


class Status(IntEnum):
    SOLVED = 0
    NEGATIVE = 1
    NOT_FINITE = 2
    OUT_OF_STEPS = 3


REASONS = {
    Status.NEGATIVE: "a compartment went negative",
    Status.NOT_FINITE: "a rate was not finite",
    Status.OUT_OF_STEPS: "the solver ran out of steps; the equations are stiff or blow up",
}


@dataclass(frozen=True)
class Accuracy:
    relative: float = 1e-6
    absolute: float = 1e-9
    steps_a_year: int = 20_000
    allow_negative: bool = False  # to show that a model is ill-posed

    def control(self, model: Model, times: Array) -> Array:
        floor = -np.inf if self.allow_negative else -1e3 * self.absolute
        budget = self.steps_a_year * max(1.0, (times[-1] - times[0]) / model.year)
        # A step never spans more than a fortnight of the year, so no season is stepped over.
        return np.array([self.relative, self.absolute, floor, model.cycle / 26, budget])


STANDARD = Accuracy()
PRECISE = Accuracy(relative=1e-10, absolute=1e-13, steps_a_year=100_000)


@dataclass(frozen=True)
class Trajectory:
    """One run. `observed` and `infections` count each interval between two of the `times`."""

    compartments: tuple[str, ...]
    times: Array
    states: Array
    observed: Array
    infections: Array  # new infections of people

    def __getitem__(self, compartment: str) -> Array:
        return self.states[:, self.compartments.index(compartment)]


@dataclass(frozen=True)
class Ensemble:
    """Many runs, a row each. The rows of failed runs are NaN."""

    status: NDArray[np.int64]
    observed: Array
    infections: Array
    states: Array  # (sample, time, compartment); without compartments unless they were asked for

    @property
    def solved(self) -> NDArray[np.bool_]:
        return self.status == Status.SOLVED


def simulate(
    model: Model,
    values: Values,
    times: ArrayLike,
    start: ArrayLike | None = None,
    accuracy: Accuracy = STANDARD,
    held: Array | None = None,
) -> Trajectory:
    """Solve from `start` (by default the model's initial state) at `times[0]`, in model units."""
    grid = _checked(times)
    first = model.initial_state(values, grid[0]) if start is None else np.asarray(start, float)
    count = len(model.compartments)
    if first.shape != (count,):
        raise SeasonfitError(f"{model.name} has {count} compartments; got a state of {first.size}.")
    inputs = pack(model, values, held)[np.newaxis]
    out, status = _solve(model, 1, grid, inputs, first[np.newaxis], accuracy, 0)
    if status[0] != Status.SOLVED:
        raise SolverError(f"{model.name}: {REASONS[Status(status[0])]}.")
    rows = out[0]
    return Trajectory(tuple(model.compartments), grid, rows[:, :count], rows[1:, -2], rows[1:, -1])


def simulate_many(
    model: Model,
    values: Mapping[str, Any],
    times: ArrayLike,
    *,
    keep_states: bool = False,
    threads: int = 1,
    accuracy: Accuracy = STANDARD,
) -> Ensemble:
    """Solve for each sample; a value is a number or an array over samples.

    A sample's result does not depend on its neighbours or on the number of threads.
    """
    grid = _checked(times)
    inputs = np.atleast_2d(pack(model, values))
    count = len(model.compartments)
    starts = np.broadcast_to(model.initial_state(values, grid[0]), (len(inputs), count))
    skipped = 0 if keep_states else count
    out = np.empty((len(inputs), len(grid), count + 2 - skipped))
    status = np.empty(len(inputs), np.int64)

    def solve_block(first: int) -> None:
        rows = slice(first, first + BLOCK)
        out[rows], status[rows] = _solve(
            model, BATCH_LANES, grid, inputs[rows], starts[rows], accuracy, skipped
        )

    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(solve_block, range(0, len(inputs), BLOCK)))
    out[status != Status.SOLVED] = np.nan
    return Ensemble(status, out[:, 1:, -2], out[:, 1:, -1], out[:, :, :-2])


def count_failures(status: NDArray[np.int64]) -> dict[str, int]:
    return {reason: int(np.sum(status == code)) for code, reason in REASONS.items()}


def _checked(times: ArrayLike) -> Array:
    grid = np.array(times, dtype=float)
    if grid.ndim != 1 or len(grid) < 2 or not (grid[1:] > grid[:-1]).all() or grid[-1] == np.inf:
        raise SeasonfitError("times must be two or more finite numbers that increase.")
    return grid


def _solve(
    model: Model,
    lanes: int,
    times: Array,
    inputs: Array,
    starts: Array,
    accuracy: Accuracy,
    skipped: int,
) -> tuple[Array, NDArray[np.int64]]:
    count = starts.shape[1]
    padded = np.zeros((len(starts), count + 2))
    padded[:, :count] = starts
    keep = np.arange(skipped, count + 2)
    out = np.empty((len(inputs), len(times), len(keep)))
    status = np.empty(len(inputs), np.int64)
    control = accuracy.control(model, times)
    solver_kernel(model, lanes).solve(times, inputs, padded, control, keep, out, status)
    if starts.min() < control[2]:
        status[(starts < control[2]).any(axis=1)] = Status.NEGATIVE
    return out, status
