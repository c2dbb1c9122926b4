"""A cohort of hosts followed through life under a steady share of infected mosquitoes."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import solve_banded

from seasonfit.errors import UndefinedR0Error
from seasonfit.models.age import AgeModel
from seasonfit.models.model import Array
from seasonfit.models.parameters import Values

CELLS = 600
OUTLIVED = 25.0  # the cumulative hazard beyond which survivors are ignored


def lifespan(model: AgeModel, values: Values, hazard: float = OUTLIVED) -> float:
    """The age that a share exp(-hazard) of hosts reach."""
    ages = np.geomspace(1e-3, 1e5, 1000)
    deaths = model.host_rate("mortality", values, ages[:-1]) * np.diff(ages)
    with np.errstate(over="ignore"):
        beyond = np.cumsum(deaths) >= hazard
    if not beyond.any():
        raise UndefinedR0Error(f"{model.name}: R0 is undefined: the hosts never die.")
    return float(ages[1 + np.argmax(beyond)])


@dataclass(frozen=True)
class Cohort:
    """Rates at the middle of age cells, which are narrow near birth, where prevalence climbs."""

    ages: Array
    widths: Array
    transmission: Array
    recovery: Array
    mixing: Array  # each cell's share of all contacts: p(a) da

    @classmethod
    def of(cls, model: AgeModel, values: Values, cells: int = CELLS) -> "Cohort":
        edges = lifespan(model, values) * np.linspace(0, 1, cells + 1) ** 3
        ages, widths = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
        rates = {name: model.host_rate(name, values, ages) for name, _ in model.hosts}
        for name, rate in rates.items():
            if not (np.isfinite(rate) & (rate >= 0)).all():
                raise UndefinedR0Error(
                    f"{model.name}: R0 is undefined: the hosts' {name} is negative or not finite "
                    "at some age."
                )
        contacts = rates["contact"] * np.exp(-_up_to_middle(rates["mortality"] * widths)) * widths
        if not contacts.any():
            raise UndefinedR0Error(f"{model.name}: R0 is undefined: no host has any contact.")
        mixing = contacts / contacts.sum()
        return cls(ages, widths, rates["transmission"], rates["recovery"], mixing)

    def susceptible(self, carriers: float) -> Array:
        return np.exp(-carriers * _up_to_middle(self.transmission * self.widths))

    def infected(self, carriers: float, growth: complex = 0.0) -> Array:
        """Each cell's mean prevalence for each unit of `carriers`, growing as exp(growth t).

        It solves i' = transmission s - (recovery + growth) i exactly within each cell.
        """
        inflow = self.transmission * self.susceptible(carriers) * self.widths
        loss = (self.recovery + growth) * self.widths + 1e-300
        kept = -np.expm1(-loss) / loss
        bands = np.array([np.ones(len(loss)), -np.exp(-np.roll(loss, -1))])
        at_ends = solve_banded((1, 0), bands, inflow * kept, check_finite=False)
        small = np.abs(loss) < 1e-5
        gathered = np.where(small, 0.5 - loss / 6, (1 - kept) / np.where(small, 1, loss))
        return np.concatenate([[0], at_ends[:-1]]) * kept + inflow * gathered


@dataclass(frozen=True)
class Hosts:
    """A cohort on two grids, whose second-order errors cancel by Richardson's extrapolation."""

    coarse: Cohort
    fine: Cohort

    @classmethod
    def of(cls, model: AgeModel, values: Values) -> "Hosts":
        return cls(Cohort.of(model, values), Cohort.of(model, values, 2 * CELLS))

    def response(self, carriers: float = 0.0, growth: complex = 0.0) -> complex:
        """The hosts' infectiousness B for each unit of I_v / N_v. At 0, the integral in (7)."""
        coarse, fine = (c.mixing @ c.infected(carriers, growth) for c in (self.coarse, self.fine))
        return complex(4 * fine - coarse) / 3


def _up_to_middle(amounts: Array) -> Array:
    return np.cumsum(amounts) - amounts / 2
