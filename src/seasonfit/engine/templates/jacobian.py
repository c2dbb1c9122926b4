"""Flows and their Jacobian along a trajectory."""

from typing import Any

from seasonfit.engine.primitives import entry

flows: Any = None
# Generated code replaces everything above this line.


@entry("void(f8[::1], f8[::1], f8[:, ::1], f8, f8[:, ::1], f8[:, ::1])")
def linearise(
    times: Any, inputs: Any, states: Any, through_denominators: float, rates: Any, jacobian: Any
) -> None:
    for i in range(len(times)):
        flows(times[i], inputs, states[i], through_denominators, rates[i], jacobian[i])
