"""Periodic R0 by Fourier collocation: fast and spectrally accurate, for smooth forcing.

The next-infection operator is F (d/dt + V)^-1 on periodic functions. On equally spaced nodes,
d/dt is a matrix, and R0 is the spectral radius of a small dense matrix.
"""

from functools import cache

import numpy as np
from scipy.linalg import circulant

from seasonfit.models.model import Array
from seasonfit.threshold.orbit import DiseaseFreeOrbit
from seasonfit.threshold.seasons import forcing_values, yearly_means

LADDER = (17, 25, 37, 55, 83)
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
    nodes, compartments = np.arange(count), np.arange(size)
    transport = np.zeros((count, size, count, size))
    transport[nodes, :, nodes, :] = moves
    transport[:, compartments, :, compartments] += _derivative(count) / period
    entries = np.eye(count * size).reshape(-1, count, size)[:, :, born].reshape(count * size, -1)
    infected = np.linalg.solve(transport.reshape(count * size, -1), entries)
    operator = (new[:, born] @ infected.reshape(count, size, -1)).reshape(count * len(born), -1)
    return _perron_root(operator)


def _perron_root(operator: Array) -> float:
    """The dominant eigenvalue, by squaring where that settles, at a tenth of the cost of QR."""
    # The shift breaks the tie between R0 and -R0 in a pure host-vector cycle.
    power = operator + np.abs(operator.sum(axis=1)).mean() * np.eye(len(operator))
    for _ in range(10):
        power = power @ power
        power /= np.abs(power).max() or 1.0
    vector = power.sum(axis=1)
    image = operator @ vector
    root = (vector @ image) / (vector @ vector or 1.0)
    if np.abs(image - root * vector).max() < 1e-12 * root * np.abs(vector).max():
        return float(root)
    return float(np.abs(np.linalg.eigvals(operator)).max())
