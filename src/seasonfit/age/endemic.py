"""The endemic steady state and its age profile (Theorem 3.5 of Sanchez and Calvo)."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from seasonfit.age.cohort import Hosts
from seasonfit.age.reproduction import bites
from seasonfit.age.vectors import Scope, settled_vectors
from seasonfit.models.age import AgeModel
from seasonfit.models.model import Array


@dataclass(frozen=True)
class EndemicProfile:
    carriers: float  # I_v / N_v
    infectiousness: float  # B: prevalence among hosts, weighted by their contacts
    ages: Array
    susceptible: Array  # shares of the hosts of each age
    infected: Array


def endemic_profile(model: AgeModel, scope: Scope, ages: Array) -> EndemicProfile | None:
    """The steady state with the forcings held as in `scope`; None if R0 is at most 1."""
    settled_vectors(model, scope)
    hosts, ratio = Hosts.of(model, scope), bites(model, scope)

    def surplus(carriers: float) -> float:
        return ratio * hosts.response(carriers).real * (1 - carriers) - 1

    if surplus(0.0) <= 0:
        return None
    carriers, cohort = brentq(surplus, 0.0, 1.0, xtol=1e-14), hosts.fine
    return EndemicProfile(
        carriers,
        carriers * hosts.response(carriers).real,
        ages,
        np.interp(ages, cohort.ages, cohort.susceptible(carriers)),
        np.interp(ages, cohort.ages, carriers * cohort.infected(carriers)),
    )
