"""Periodic R0 by Floquet root-finding: slower than collocation, but right for step forcing too.

R0 is the number by which new infections must be divided for x' = (F / R0 - V) x neither to grow
nor to shrink over a period (Wang and Zhao 2008; thesis section 3.3).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from seasonfit.errors import UndefinedR0Error
from seasonfit.models.model import Array
from seasonfit.threshold.orbit import DiseaseFreeOrbit
from seasonfit.threshold.seasons import corners

AGREEMENT = 1e-6  # between two grids; halving the step divides the error by 16
MAX_STEPS = 50_000


@dataclass(frozen=True)
class MagnusGrid:
    """Steps over one period. The two Gauss nodes of a step never lie on a switch."""

    widths: Array
    times: Array

    @classmethod
    def between(cls, edges: Sequence[float], steps: int) -> "MagnusGrid":
        span = edges[-1] - edges[0]
        pieces = [
            np.linspace(begin, end, math.ceil(steps * (end - begin) / span), endpoint=False)
            for begin, end in pairwise(edges)
        ]
        begins = np.concatenate(pieces)
        widths = np.diff(begins, append=edges[-1])
        nodes = 0.5 + np.array([-1, 1]) * math.sqrt(3) / 6
        return cls(widths, (begins[:, np.newaxis] + widths[:, np.newaxis] * nodes).ravel())

    def monodromy(self, generators: Array) -> tuple[Array, float]:
        """The propagator of x' = A(t) x over the period, as a matrix and the log of its scale.

        `generators` is A at `times`. Fourth-order Magnus steps are multiplied pairwise and
        rescaled at each level, so that fast growth cannot overflow.
        """
        early, late = generators[0::2], generators[1::2]
        h = self.widths[:, np.newaxis, np.newaxis]
        twist = late @ early - early @ late
        factors = _exponentials(h / 2 * (early + late) + math.sqrt(3) / 12 * h**2 * twist)
        log_scale = 0.0
        while len(factors) > 1:
            paired = len(factors) // 2 * 2
            factors = np.concatenate([factors[1:paired:2] @ factors[0:paired:2], factors[paired:]])
            scales = np.abs(factors).max(axis=(1, 2), keepdims=True)
            factors /= scales
            log_scale += np.log(scales).sum()
        return factors[0], log_scale

    def log_growth(self, generators: Array) -> float:
        """The log of the largest Floquet multiplier."""
        matrix, log_scale = self.monodromy(generators)
        return log_scale + math.log(max(np.abs(np.linalg.eigvals(matrix)).max(), 1e-300))


def _exponentials(matrices: Array) -> Array:
    """Scaling and squaring on the whole stack at once: several times faster than SciPy's loop."""
    halvings = max(0, math.ceil(math.log2(np.abs(matrices).sum(axis=2).max() + 1e-300)) + 2)
    small, identity = matrices / 2**halvings, np.eye(matrices.shape[1])
    result = identity + small / 9
    for order in range(8, 0, -1):
        result = identity + small @ result / order
    for _ in range(halvings):
        result = result @ result
    return result


def floquet_r0(orbit: DiseaseFreeOrbit) -> float:
    model = orbit.model
    bends = [time for values in orbit.schedule.values for time in corners(model, values)]
    edges = sorted({0.0, *orbit.schedule.switches, *bends, model.cycle})
    new, moves = orbit.next_generation(MagnusGrid.between(edges, 24).times)
    fastest = np.diagonal(moves, axis1=1, axis2=2).max()
    steps = max(64, math.ceil(fastest * model.cycle / 2))
    guess = float(np.abs(np.linalg.eigvals(new.mean(0) @ np.linalg.pinv(moves.mean(0)))).max())
    root, reach = math.nan, 0.3
    while steps <= MAX_STEPS:
        root, previous = _root(orbit, MagnusGrid.between(edges, steps), guess or 1.0, reach), root
        if abs(root - previous) <= AGREEMENT * root:
            return root
        steps, guess, reach = 2 * steps, root, 1e-3
    raise UndefinedR0Error(
        f"{model.name}: R0 was not found: the rates are too fast for {MAX_STEPS:,} steps a period."
    )


def _root(orbit: DiseaseFreeOrbit, grid: MagnusGrid, guess: float, reach: float) -> float:
    new, moves = orbit.next_generation(grid.times)
    if not (np.isfinite(new).all() and grid.log_growth(-moves) < -1e-12):
        raise UndefinedR0Error(
            f"{orbit.model.name}: R0 is undefined: infection never ends, or a rate is not finite."
        )
    known: dict[float, float] = {}

    def growth(log_divisor: float) -> float:
        if log_divisor not in known:
            known[log_divisor] = grid.log_growth(new * math.exp(-log_divisor) - moves)
        return known[log_divisor]

    near = math.log(guess)
    reach = math.copysign(reach, growth(near))
    while growth(near) * growth(near + reach) > 0:
        near, reach = near + reach, math.copysign(min(3 * abs(reach), 2.0), reach)
        if near < math.log(guess) - 20:
            return 0.0  # No chain of infection closes on itself.
    return math.exp(brentq(growth, near, near + reach, xtol=1e-10))
