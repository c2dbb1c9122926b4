"""The endemic equilibrium with its eigenvalues, or the periodic orbit with its multipliers.

Dengue and Zika spiral towards these states over centuries, so they are solved for rather than
simulated. Working in logarithms keeps compartments positive and puts the disease-free state,
which solves the same equations, out of reach.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import null_space

from seasonfit.engine.derivatives import linearise
from seasonfit.engine.solver import Accuracy, simulate
from seasonfit.errors import SolverError, UndefinedR0Error
from seasonfit.models.model import Array, Model
from seasonfit.models.parameters import Values
from seasonfit.threshold.floquet import MagnusGrid
from seasonfit.threshold.relaxation import relax
from seasonfit.threshold.seasons import corners, require_periodic, yearly_means

ACCURACY = Accuracy(relative=1e-10, absolute=1e-100, steps_a_year=50_000)
CLOSURE = 1e-8  # the relative change of any compartment over one period
NUDGE = 1e-5
NEGLIGIBLE = 1e-14  # a smaller infected share of the population is the disease-free state
NEUTRAL = 1e-7  # a conserved total grows by this little in a period, through rounding
IMBALANCE = 0.5  # of a compartment's traffic: loose, since sampled means miss narrow pulses
SAMPLES = 147


@dataclass(frozen=True)
class EndemicState:
    periodic: bool
    times: Array  # one period; a single time for an equilibrium
    states: Array
    spectrum: NDArray[np.complex128]  # Floquet multipliers or eigenvalues, the dominant first
    stable: bool


def endemic_state(model: Model, values: Values, near: Array | None = None) -> EndemicState | None:
    """A state with infection that repeats each period, stable or not; None if none is found.

    The search starts from `near`, if given, and finds one state even where there are several.
    """
    try:
        require_periodic(model, values)
        with np.errstate(all="ignore"):
            search = _Search.prepare(model, values)
            return search.orbit(near) if model.forcings else search.equilibrium(near)
    except (SolverError, UndefinedR0Error):
        return None


def seeded(model: Model, values: Values, share: float) -> Array:
    """The disease-free start, with `share` of its smallest group in each infected class."""
    state = model.state_from(model.disease_free, values, 0.0)
    state[model.positions(model.infected)] = share * min(state[state > 0], default=1.0)
    return state


@dataclass(frozen=True)
class _Search:
    """Points are the logarithms of the `alive` compartments: those that anything ever enters."""

    model: Model
    values: Values
    start: Array
    alive: NDArray[np.bool_]
    conserved: Array  # a row for each total that no flow changes
    totals: Array  # their values without infection

    @classmethod
    def prepare(cls, model: Model, values: Values) -> "_Search":
        seed = seeded(model, values, 1e-6)
        start = simulate(model, values, [0, model.cycle / 50], seed, ACCURACY).states[-1]
        count = 4 * len(start)
        probes = np.random.default_rng(0).uniform(0, start.max(), (count, len(start))) * (start > 0)
        slopes = linearise(model, values, np.linspace(0, model.cycle, count), probes).slopes
        sizes = np.abs(slopes[:, start > 0]).max(axis=0) + 1e-300
        weights = null_space(np.nan_to_num(slopes[:, start > 0] / sizes), 1e-12).T / sizes
        conserved = np.linalg.qr(weights.T)[0].T
        totals = conserved @ seeded(model, values, 0.0)[start > 0]
        return cls(model, values, start, start > 0, conserved, totals)

    def equilibrium(self, near: Array | None) -> EndemicState | None:
        for guess in [self.start] if near is None else [near, self.start]:
            if (state := self._rest(guess, None)) is not None:
                times, states = np.zeros(1), state[np.newaxis]
                jacobian = linearise(self.model, self.values, times, states).jacobian[0]
                roots = np.sort_complex(np.linalg.eigvals(jacobian))[::-1]
                stable = bool(roots[0].real * self.model.cycle < NEUTRAL)
                return EndemicState(False, times, states, roots, stable)
        return None

    def orbit(self, near: Array | None) -> EndemicState | None:
        for guess in self._guesses(near):
            point = relax(self._gap, self._gap_jacobian, np.log(guess[self.alive]), 1.0, CLOSURE)
            if point is None:
                continue
            times = np.linspace(0, self.model.cycle, SAMPLES)
            states = self._run(self._state(point), times)
            if self._is_endemic(times[1:], states[1:]):
                multipliers = self._multipliers(states[0])
                stable = bool(abs(multipliers[0]) < 1 + NEUTRAL)
                return EndemicState(True, times, states, multipliers, stable)
        return None

    def _guesses(self, near: Array | None) -> Iterator[Array]:
        if near is not None:
            yield near
        averaged = self._rest(self.start, yearly_means(self.model, self.values))
        if averaged is not None:
            yield averaged
        yield self.start

    def _rest(self, guess: Array, held: Array | None) -> Array | None:
        """Where every compartment's growth per head, over a period, vanishes."""

        def parts(point: Array) -> tuple[Array, Array]:
            state, amounts = self._state(point)[np.newaxis], np.exp(point)
            local = linearise(self.model, self.values, np.zeros(1), state, held=held)
            growth = local.slopes[0, self.alive] / amounts
            jacobian = local.jacobian[0][np.ix_(self.alive, self.alive)]
            return growth, jacobian * amounts / amounts[:, np.newaxis] - np.diag(growth)

        point = relax(
            lambda point: self.model.cycle * parts(point)[0] + self._restoring(point),
            lambda point: self.model.cycle * parts(point)[1] + self._restoring_jacobian(point),
            np.log(guess[self.alive]),
            0.01,
            1e-10,
        )
        if point is None or not self._is_endemic(np.zeros(1), self._state(point)[np.newaxis], held):
            return None
        return self._state(point)

    def _gap(self, point: Array) -> Array:
        try:
            later = self._run(self._state(point), np.array([0, self.model.cycle]))[-1]
        except SolverError:
            return np.full(len(point), np.nan)
        return np.log(later[self.alive]) - point + self._restoring(point)

    def _gap_jacobian(self, point: Array) -> Array:
        nudged = np.array([self._gap(point + nudge) for nudge in NUDGE * np.eye(len(point))])
        return (nudged - self._gap(point)).T / NUDGE

    def _restoring(self, point: Array) -> Array:
        """A pull back to the conserved totals, which single out one solution."""
        amounts = np.exp(point)
        weights = self.conserved * amounts
        return -np.linalg.pinv(weights) @ (self.conserved @ amounts - self.totals)

    def _restoring_jacobian(self, point: Array) -> Array:
        weights = self.conserved * np.exp(point)
        return -np.linalg.pinv(weights) @ weights

    def _multipliers(self, start: Array) -> NDArray[np.complex128]:
        grid = MagnusGrid.between([0, *corners(self.model, self.values), self.model.cycle], 730)
        states = self._run(start, np.concatenate([[0], grid.times]))[1:]
        jacobians = linearise(self.model, self.values, grid.times, states).jacobian
        scale = np.where(self.alive, states.mean(axis=0), 1.0)  # for balanced matrices
        matrix, log_scale = grid.monodromy(jacobians * scale / scale[:, np.newaxis])
        multipliers = np.sort_complex(np.linalg.eigvals(matrix))[::-1] * np.exp(log_scale)
        return multipliers[np.argsort(-np.abs(multipliers), kind="stable")]

    def _is_endemic(self, times: Array, states: Array, held: Array | None = None) -> bool:
        """Whether there is infection, and what enters each compartment also leaves it.

        Without births an epidemic can smoulder so low that nothing seems to change, while the
        susceptible only ever drain.
        """
        infected = states[:, self.model.positions(self.model.infected)]
        flows = linearise(self.model, self.values, times, states, held=held).rates
        net = self.model.stoichiometry @ flows.mean(axis=0)
        gross = np.abs(self.model.stoichiometry) @ np.abs(flows).mean(axis=0)
        balanced = (np.abs(net) <= IMBALANCE * gross).all()
        return bool(balanced and infected.max() > NEGLIGIBLE * states.max())

    def _run(self, start: Array, times: Array) -> Array:
        return simulate(self.model, self.values, times, start, ACCURACY).states

    def _state(self, point: Array) -> Array:
        state = np.zeros(len(self.alive))
        state[self.alive] = np.exp(point)
        return state
