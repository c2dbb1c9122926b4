"""Dormand-Prince 5(4) over many samples, LANES at a time, each with its own step size.

A sample's state is its compartments, two counters (the observed flow and new human infections),
then DIRECTIONS derivatives of each of those. Entry i of a lane lies at i * LANES + lane.
"""

import math
from typing import Any

import numpy as np

from seasonfit.engine.primitives import entry, inner, stack

LANES = DIRECTIONS = FIRST_DERIVATIVE = INPUTS = STATES = 1
slopes: Any = None
# Generated code replaces everything above this line.
VALUES = STATES + 2
SIZE = FIRST_DERIVATIVE + VALUES * DIRECTIONS
CELLS = SIZE * LANES
INPUT_CELLS = INPUTS * LANES
FIRST_COUNTER_DERIVATIVE = FIRST_DERIVATIVE + STATES * DIRECTIONS
RUNNING, SOLVED, NEGATIVE, NOT_FINITE, OUT_OF_STEPS = -1, 0, 1, 2, 3


@inner
def _attempt(t: Any, h: Any, inputs: Any, y: Any, k1: Any, trial: Any, k7: Any, error: Any) -> None:
    """One step in every lane: the new state, its slope, and the compartments' error estimate."""
    k2, k3, k4, k5, k6 = stack(CELLS), stack(CELLS), stack(CELLS), stack(CELLS), stack(CELLS)
    at = stack(LANES)
    # `h` is repeated for every entry, so that each stage is one flat loop.
    for c in range(CELLS):
        trial[c] = y[c] + h[c] * (1 / 5 * k1[c])
    _stage(t, h, 1 / 5, at, inputs, trial, k2)
    for c in range(CELLS):
        trial[c] = y[c] + h[c] * (3 / 40 * k1[c] + 9 / 40 * k2[c])
    _stage(t, h, 3 / 10, at, inputs, trial, k3)
    for c in range(CELLS):
        trial[c] = y[c] + h[c] * (44 / 45 * k1[c] - 56 / 15 * k2[c] + 32 / 9 * k3[c])
    _stage(t, h, 4 / 5, at, inputs, trial, k4)
    for c in range(CELLS):
        total = 19372 / 6561 * k1[c] - 25360 / 2187 * k2[c] + 64448 / 6561 * k3[c]
        trial[c] = y[c] + h[c] * (total - 212 / 729 * k4[c])
    _stage(t, h, 8 / 9, at, inputs, trial, k5)
    for c in range(CELLS):
        total = 9017 / 3168 * k1[c] - 355 / 33 * k2[c] + 46732 / 5247 * k3[c]
        trial[c] = y[c] + h[c] * (total + 49 / 176 * k4[c] - 5103 / 18656 * k5[c])
    _stage(t, h, 1.0, at, inputs, trial, k6)
    for c in range(CELLS):
        total = 35 / 384 * k1[c] + 500 / 1113 * k3[c] + 125 / 192 * k4[c]
        trial[c] = y[c] + h[c] * (total - 2187 / 6784 * k5[c] + 11 / 84 * k6[c])
    _stage(t, h, 1.0, at, inputs, trial, k7)
    for c in range(STATES * LANES):
        total = 71 / 57600 * k1[c] - 71 / 16695 * k3[c] + 71 / 1920 * k4[c]
        error[c] = h[c] * (total - 17253 / 339200 * k5[c] + 22 / 525 * k6[c] - 1 / 40 * k7[c])


@inner
def _stage(t: Any, h: Any, node: float, at: Any, inputs: Any, state: Any, slope: Any) -> None:
    for lane in range(LANES):
        at[lane] = t[lane] + node * h[lane]
    slopes(at, inputs, state, slope)


@inner
def _record(y: Any, lane: int, keep: Any, row: Any) -> None:
    """Write an output and restart the counters, so that a quiet week keeps all its digits."""
    for column in range(len(keep)):
        row[column] = y[keep[column] * LANES + lane]
    for i in range(STATES, VALUES):
        y[i * LANES + lane] = 0.0
    for i in range(FIRST_COUNTER_DERIVATIVE, SIZE):
        y[i * LANES + lane] = 0.0


@entry("void(f8[::1], f8[:, ::1], f8[:, ::1], f8[::1], i8[::1], f8[:, :, ::1], i8[::1])")
def solve(
    times: Any, samples: Any, starts: Any, control: Any, keep: Any, out: Any, status: Any
) -> None:
    """Fill `out[sample, time]` with the entries `keep` of the state, and `status[sample]`."""
    rtol, atol, floor, longest, budget = control[0], control[1], control[2], control[3], control[4]
    y, k1, trial, k7 = stack(CELLS), stack(CELLS), stack(CELLS), stack(CELLS)
    h, error, inputs = stack(CELLS), stack(CELLS), stack(INPUT_CELLS)
    t, wanted, target, pieces = stack(LANES), stack(LANES), stack(LANES), stack(LANES)
    norm, lowest, steps = stack(LANES), stack(LANES), stack(LANES)
    sample_of, output_of = stack(LANES), stack(LANES)  # whole numbers; -1 marks an idle lane
    for c in range(CELLS):
        y[c] = 1.0
    for c in range(INPUT_CELLS):
        inputs[c] = 1.0
    for lane in range(LANES):
        sample_of[lane], t[lane], wanted[lane], target[lane] = -1.0, 0.0, 1.0, 1.0
    waiting = running = 0

    while running > 0 or waiting < len(samples):
        if running < LANES and waiting < len(samples):
            for lane in range(LANES):
                if sample_of[lane] < 0 and waiting < len(samples):
                    for i in range(INPUTS):
                        inputs[i * LANES + lane] = samples[waiting, i]
                    for i in range(SIZE):
                        y[i * LANES + lane] = starts[waiting, i]
                    _record(y, lane, keep, out[waiting, 0])
                    sample_of[lane], output_of[lane], steps[lane] = waiting, 1.0, 0.0
                    t[lane], target[lane], wanted[lane] = times[0], times[1], 1e-3 * longest
                    waiting += 1
                    running += 1
            slopes(t, inputs, y, k1)

        # Equal steps up to the next output time: no sliver at the end, and no interpolation.
        for lane in range(LANES):
            pieces[lane] = np.ceil((target[lane] - t[lane]) / wanted[lane])
            h[lane] = (target[lane] - t[lane]) / pieces[lane]
        for c in range(LANES, CELLS):
            h[c] = h[c % LANES]
        _attempt(t, h, inputs, y, k1, trial, k7, error)

        for c in range(STATES * LANES):
            error[c] /= atol + rtol * max(abs(y[c]), abs(trial[c]))
        for lane in range(LANES):
            squares, least = 0.0, 0.0
            for i in range(STATES):
                squares += error[i * LANES + lane] * error[i * LANES + lane]
                least = min(least, trial[i * LANES + lane])
            norm[lane], lowest[lane] = squares / STATES, least
            growth = 0.85 / math.sqrt(math.sqrt(math.sqrt(norm[lane] + 1e-8)))
            proposal = h[lane] * (growth if growth > 0.2 else 0.2)
            # A step cut short by an output time says nothing against the longer one.
            keeps_pace = growth > 2.0 and wanted[lane] > proposal
            wanted[lane] = min(wanted[lane] if keeps_pace else proposal, longest)

        for lane in range(LANES):
            verdict = RUNNING
            steps[lane] += 1.0
            if sample_of[lane] < 0 or not norm[lane] <= 1.0:
                for i in range(SIZE):
                    trial[i * LANES + lane] = y[i * LANES + lane]
                    k7[i * LANES + lane] = k1[i * LANES + lane]
                if sample_of[lane] < 0:
                    continue
                if not t[lane] + wanted[lane] > t[lane]:
                    verdict = OUT_OF_STEPS if math.isfinite(norm[lane]) else NOT_FINITE
            elif lowest[lane] < floor:
                verdict = NEGATIVE
            else:
                if lowest[lane] < 0.0 and math.isfinite(floor):  # rounding, within the tolerance
                    for i in range(STATES):
                        trial[i * LANES + lane] = max(trial[i * LANES + lane], 0.0)
                t[lane] += h[lane]
                if pieces[lane] == 1.0:
                    t[lane], output = target[lane], int(output_of[lane])
                    _record(trial, lane, keep, out[int(sample_of[lane]), output])
                    output_of[lane] += 1.0
                    steps[lane] -= 1.0
                    if output + 1 == len(times):
                        verdict = SOLVED
                    else:
                        target[lane] = times[output + 1]
            if verdict == RUNNING and steps[lane] > budget:
                verdict = OUT_OF_STEPS
            if verdict != RUNNING:
                status[int(sample_of[lane])] = verdict
                sample_of[lane], t[lane], wanted[lane], target[lane] = -1.0, 0.0, 1.0, 1.0
                running -= 1
        for c in range(CELLS):
            y[c], k1[c] = trial[c], k7[c]
