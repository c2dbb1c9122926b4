"""R0 over the full cycle, host to mosquito to host, as Sanchez and Calvo define it."""

import numpy as np
from scipy.linalg import circulant

from seasonfit.age.cohort import Hosts
from seasonfit.age.vectors import Scope, mean_scope, settled_vectors, vector_orbit
from seasonfit.errors import UndefinedR0Error
from seasonfit.models.age import AgeModel
from seasonfit.models.parameters import Values

LADDER = (11, 21, 41, 81)
AGREEMENT = 1e-5
_PROBES = np.array([0.0719, 0.2371, 0.4142, 0.6180, 0.8415])


def steady_cycle(model: AgeModel, scope: Scope) -> float:
    """Equation (7), with the forcings held at their values in `scope`."""
    settled_vectors(model, scope)  # Without mosquitoes, (7) would be a number that decides nothing.
    return bites(model, scope) * Hosts.of(model, scope).response().real


def bites(model: AgeModel, scope: Scope) -> float:
    """beta_v / mu_v: the infectious bites in a mosquito's life, if every host were infected."""
    return float(model.vector_rate("transmission", scope) / model.vector_rate("mortality", scope))


def is_seasonal(model: AgeModel, values: Values) -> bool:
    year = model.scope(values, np.linspace(0, 1, 367))
    return any(np.ptp(year[name]) != 0 for name in model.forcings)


def periodic_cycle(model: AgeModel, values: Values) -> float:
    """The spectral radius of the next-infection operator, which extends (7) to seasons."""
    if not is_seasonal(model, values):
        return steady_cycle(model, mean_scope(model, values))
    years = model.scope(values, _PROBES + np.array([[0], [1], [7]]))
    for name in model.forcings:
        if not np.allclose(years[name], years[name][0], rtol=1e-7):
            raise UndefinedR0Error(
                f"{model.name}: R0 is undefined: the forcing {name} is not periodic with period 1."
            )
    hosts, previous = Hosts.of(model, values), np.nan
    harmonics: list[complex] = []
    for count in LADDER:
        wanted = range(len(harmonics), count // 2 + 1)
        harmonics += [hosts.response(growth=2j * np.pi * k) for k in wanted]
        radius = _radius(model, values, harmonics)
        if abs(radius - previous) <= AGREEMENT * radius:
            return radius
        previous = radius
    raise UndefinedR0Error(
        f"{model.name}: R0 was not found: the seasons are too abrupt for {LADDER[-1]} nodes a year."
    )


def _radius(model: AgeModel, values: Values, harmonics: list[complex]) -> float:
    """Hosts answer each harmonic of I_v / N_v in proportion, so they are a circulant matrix."""
    count = 2 * len(harmonics) - 1
    derivative = circulant(np.fft.irfft(2j * np.pi * np.arange(len(harmonics)), count))
    hosts = circulant(np.fft.irfft(harmonics, count))
    scope = model.scope(values, np.arange(count) / count)
    _, adults = vector_orbit(model, values, derivative)
    removal = derivative + np.diag(model.vector_rate("mortality", scope) * np.ones(count))
    infection = np.diag(model.vector_rate("transmission", scope) * adults) @ hosts / adults
    return float(np.abs(np.linalg.eigvals(np.linalg.solve(removal, infection))).max())
