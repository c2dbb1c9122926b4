"""Periodic R0 by Fourier collocation: fast and spectrally accurate, for smooth forcing.

The next-infection operator is F (d/dt + V)^-1 on periodic functions. On equally spaced nodes,
d/dt is a matrix, and R0 is the spectral radius of a small dense matrix.
"""

from functools import cache

import numpy as np
from scipy.linalg import circulant
from scipy.sparse.csgraph import shortest_path

from seasonfit.models.model import Array
from seasonfit.threshold.orbit import DiseaseFreeOrbit
from seasonfit.threshold.seasons import forcing_values, yearly_means

LADDER = (23, 29, 41, 59, 85)
AGREEMENT = 5e-7  # between two rungs; the finer one is far closer to the truth than that


def collocation_r0(orbit: DiseaseFreeOrbit) -> float | None:
    """R0, or None if the finest grids do not agree."""
    model, values = orbit.model, orbit.schedule.values[0]
    means = yearly_means(model, values)
    previous = np.nan
    for count in LADDER:
        times = np.arange(count) * model.cycle / count
        seen = forcing_values(model, values, times)
        if (np.abs(seen.mean(axis=1) - means) > 1e-6 * np.abs(seen).max(axis=1)).any():
            continue  # A narrow pulse could slip between the nodes of two grids alike.
        try:
            radius = _radius(*orbit.next_generation(times), model.cycle)
        except np.linalg.LinAlgError:
            return None
        if abs(radius - previous) <= AGREEMENT * radius:
            return radius
        previous = radius
    return None


@cache
def _derivative(count: int) -> Array:
    """d/dt on an odd number of nodes, for a period of 1."""
    offsets = np.arange(1, count)
    return circulant([0, *(np.pi * (-1.0) ** offsets / np.sin(np.pi * offsets / count))])


def _radius(new: Array, moves: Array, period: float) -> float:
    count, size, _ = new.shape
    born = np.flatnonzero(new.any(axis=(0, 2)))  # the few compartments that infections enter
    if not len(born):
        return 0.0
    # infected[i, node, column]: who is in compartment i, for unit infection at one node of `born`.
    infected = np.zeros((size, count, len(born) * count))
    infected[born] = np.eye(len(born) * count).reshape(len(born), count, -1)
    nodes, derivative = np.arange(count), _derivative(count) / period
    for group, feeders in _stages(moves.any(axis=0).tobytes(), size):
        inflow = infected[group]
        for row, feeder in feeders:
            inflow[row] -= moves[:, group[row], feeder, np.newaxis] * infected[feeder]
        transport = np.zeros((len(group), count, len(group), count))
        for row, compartment in enumerate(group):
            transport[row, :, row] = derivative
            transport[row, nodes, :, nodes] += moves[:, compartment, group]
        rows = len(group) * count
        solved = np.linalg.inv(transport.reshape(rows, rows)) @ inflow.reshape(rows, -1)
        infected[group] = solved.reshape(inflow.shape)
    operator = (new[:, born] @ infected.swapaxes(0, 1)).swapaxes(0, 1)
    return _perron_root(operator.reshape(len(born) * count, -1))


@cache
def _stages(pattern: bytes, size: int) -> list[tuple[list[int], list[tuple[int, int]]]]:
    """Compartments in the order that infection passes through them, each with those that feed it.

    V is block triangular in this order, so a few small systems replace one large one. A group has
    more than one compartment only where people can move back and forth.
    """
    linked = np.frombuffer(pattern, bool).reshape(size, size)
    upstream = np.isfinite(shortest_path(linked.astype(float)))
    stages = []
    for first in np.argsort(upstream.sum(axis=1), kind="stable"):
        group = np.flatnonzero(upstream[first] & upstream[:, first]).tolist()
        if first == group[0]:
            pairs = np.argwhere(linked[group]).tolist()
            stages.append((group, [(row, feeder) for row, feeder in pairs if feeder not in group]))
    return stages


def _perron_root(operator: Array) -> float:
    """The dominant eigenvalue, by squaring where that settles, at a tenth of the cost of QR."""
    # The shift breaks the tie between R0 and -R0 in a pure host-vector cycle.
    twice = operator @ operator.sum(axis=1)
    shift = np.sqrt(np.abs(operator @ (operator @ twice)).sum() / (np.abs(twice).sum() or 1.0))
    power = operator + shift * np.eye(len(operator))
    for _ in range(2):
        power = np.linalg.matrix_power(power / (np.abs(power).sum(axis=1).max() or 1.0), 64)
    vector = power.sum(axis=1)
    image = operator @ vector
    root = (vector @ image) / (vector @ vector or 1.0)
    if np.abs(image - root * vector).max() < 1e-11 * root * np.abs(vector).max():
        return float(root)
    return float(np.abs(np.linalg.eigvals(operator)).max())
