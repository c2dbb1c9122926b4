"""The observed flow over each interval, with its derivative in the chosen parameters."""

from typing import Any

import numpy as np

from seasonfit.engine.primitives import entry

DIRECTIONS = FIRST_COUNTER_DERIVATIVE = SIZE = SOLVED = STATES = 1
solve: Any = None
start: Any = None
# Generated code replaces everything above this line.


@entry("void(f8[::1], f8[::1], f8[::1], f8[:, ::1])")
def incidence(times: Any, inputs: Any, control: Any, out: Any) -> None:
    """Row i of `out`: the flow since times[i - 1], then its derivatives. NaN if the run fails."""
    first, status = np.empty((1, SIZE)), np.empty(1, np.int64)
    keep = np.empty(1 + DIRECTIONS, np.int64)
    keep[0] = STATES
    for k in range(DIRECTIONS):
        keep[1 + k] = FIRST_COUNTER_DERIVATIVE + k
    start(times, inputs, inputs, first[0])
    possible = True
    for i in range(STATES):
        possible = possible and first[0, i] >= 0.0
    if possible:
        solve(
            times,
            inputs.reshape(1, -1),
            first,
            control,
            keep,
            out.reshape(1, len(times), -1),
            status,
        )
    if not possible or status[0] != SOLVED:
        for row in range(len(times)):
            for column in range(1 + DIRECTIONS):
                out[row, column] = np.nan
