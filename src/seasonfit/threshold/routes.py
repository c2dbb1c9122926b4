"""How much of R0 one kind of host could keep up alone."""

import numpy as np

from seasonfit.models.model import Model
from seasonfit.models.parameters import Values
from seasonfit.threshold.orbit import disease_free_orbit
from seasonfit.threshold.seasons import yearly_means


def route_numbers(model: Model, values: Values) -> dict[str, float]:
    """Time-averaged R0 in all, from person to person alone, and from vector to vector alone."""
    orbit = disease_free_orbit(model, values, yearly_means(model, values))
    new, moves = (matrices[0] for matrices in orbit.next_generation(np.zeros(1)))
    matrix = new @ np.linalg.pinv(moves)
    groups = {"all": model.infected, "people": model.people, "vectors": model.vectors}
    numbers = {}
    for label, group in groups.items():
        if rows := [i for i, name in enumerate(model.infected) if name in group]:
            numbers[label] = float(np.abs(np.linalg.eigvals(matrix[np.ix_(rows, rows)])).max())
    return numbers


def route_shares(model: Model, values: Values) -> dict[str, float]:
    numbers = route_numbers(model, values)
    return {label: number / (numbers["all"] or 1.0) for label, number in numbers.items()}
