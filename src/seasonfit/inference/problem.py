"""A fitting problem: assumptions and counts, giving expected counts and their derivatives.

Optimisers and samplers work in unit coordinates, in which every prior runs from 0 to 1.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seasonfit.engine.derivatives import IncidenceGradient
from seasonfit.engine.solver import Accuracy, simulate_many
from seasonfit.errors import SeasonfitError
from seasonfit.inference.counts import Clock, Counts
from seasonfit.models.model import Array, Model
from seasonfit.studies.study import Assumptions, Study

FLOOR = 1e-9  # added to every expected count, so that its logarithm and root have derivatives
FITTING = Accuracy(relative=1e-5)  # a step's tolerance; the counts come out within about 1e-6
_STEP = 1e-30  # of the complex-step derivative, which is exact to rounding


@dataclass(frozen=True)
class Prediction:
    """Expected counts and dispersion at one point, with derivatives in unit coordinates."""

    expected: Array
    jacobian: Array
    dispersion: float  # infinite for Poisson counts
    dispersion_gradient: Array

    @property
    def failed(self) -> bool:
        return not np.isfinite(self.jacobian).all()


@dataclass(frozen=True)
class Problem:
    assumptions: Assumptions
    counts: Counts
    clock: Clock

    @property
    def model(self) -> Model:
        return self.assumptions.model

    @property
    def names(self) -> list[str]:
        return list(self.assumptions.priors)

    @cached_property
    def circular(self) -> NDArray[np.bool_]:
        return np.array([prior.circular for prior in self.assumptions.priors.values()])

    @cached_property
    def bounds(self) -> tuple[Array, Array]:
        """A phase may leave the unit interval: it comes round again."""
        return np.where(self.circular, -np.inf, 0.0), np.where(self.circular, np.inf, 1.0)

    @cached_property
    def bells(self) -> Array:
        """Two rows: the priors' means and standard deviations, which are infinite if flat."""
        return np.transpose([prior.unit_bell for prior in self.assumptions.priors.values()])

    @cached_property
    def grid(self) -> tuple[Array, NDArray[np.int64]]:
        return self.clock.grid(self.counts)

    @cached_property
    def incidence(self) -> IncidenceGradient:
        moving = [name for name in self.model.parameters if name in self.assumptions.varying]
        return IncidenceGradient(self.model, tuple(moving), self.grid[0], FITTING)

    def wrapped(self, unit: Array) -> Array:
        return np.where(self.circular, unit % 1.0, unit)

    def values(self, unit: Array) -> dict[str, Any]:
        """Every value at a point, or at each row of points."""
        return self.assumptions.values(self.assumptions.from_unit(unit))

    def model_values(self, unit: Array) -> dict[str, Any]:
        values = self.values(unit)
        convert: Any = float if unit.ndim == 1 else np.asarray
        return {name: convert(values[name]) for name in self.model.parameters}

    def prior_points(self, probabilities: Array) -> Array:
        """Unit coordinates at the priors' quantiles; a column a parameter."""
        priors = self.assumptions.priors.values()
        return np.column_stack([p.unit_quantile(probabilities[:, i]) for i, p in enumerate(priors)])

    def predict(self, unit: Array) -> Prediction:
        nudged = self.values(unit + 1j * _STEP * np.eye(len(unit)))
        wanted = [*self.incidence.parameters, "reporting", "background", "dispersion"]
        table = np.empty((len(wanted), len(unit)), complex)
        for row, name in enumerate(wanted):
            table[row] = nudged.get(name, np.inf)
        *moving, reporting, background, dispersion = table[:, 0].real
        slopes = table.imag / _STEP
        values = nudged | dict(zip(self.incidence.parameters, moving, strict=True))
        flow, flow_jacobian = (part[self.grid[1]] for part in self.incidence(values))
        days = self.counts.days
        jacobian = np.column_stack([reporting * flow_jacobian, flow, days]) @ slopes[:-1]
        expected = reporting * np.maximum(flow, 0.0) + background * days + FLOOR
        return Prediction(expected, jacobian, dispersion, slopes[-1])

    def expected(
        self, points: Array, counts: Counts | None = None, threads: int = 1
    ) -> tuple[Array, NDArray[np.int64]]:
        """Expected counts at each row of points (NaN if its run fails), and the runs' status."""
        counts = self.counts if counts is None else counts
        times, spans = self.clock.grid(counts)
        values = self.values(points)
        runs = simulate_many(self.model, as_columns(values, len(points)), times, threads=threads)
        return reported(values, runs.observed[:, spans], counts.days), runs.status


def as_columns(values: Mapping[str, Any], count: int) -> dict[str, Array]:
    return {name: np.broadcast_to(value, count) for name, value in values.items()}


def reported(values: Mapping[str, Any], flow: Array, days: Array) -> Array:
    """Expected counts from the observed flow; a row a sample."""
    reporting, background = (np.reshape(values[n], (-1, 1)) for n in ("reporting", "background"))
    return reporting * np.maximum(flow, 0.0) + background * days + FLOOR


def build_problem(study: Study, counts: Counts, last: Any = None) -> Problem:
    """The study's problem on the counts in its window, or from its start through `last`."""
    window, source = study.file.window, study.folder / "study.yaml"
    fitted = counts.within(window.start, window.end if last is None else last)
    free = len(study.assumptions.priors)
    if not len(fitted):
        raise SeasonfitError(
            f"{source}: window: no whole interval lies in it. The data run from "
            f"{counts.start[0]} to {counts.end[-1]}."
        )
    if not fitted.cases.any():
        raise SeasonfitError(
            f"{source}: all {len(fitted)} counts from {fitted.start[0]} to {fitted.end[-1]} are "
            "zero, so there is no epidemic to fit. Check data.cases, data.where and the window."
        )
    if len(fitted) < free:
        raise SeasonfitError(
            f"{source}: {len(fitted)} intervals through {fitted.end[-1]} are fewer than the {free} "
            "free parameters. Widen the window, or move parameters from `free` to `fixed`."
        )
    first = np.datetime64(window.start or fitted.start[0], "D")
    return Problem(study.assumptions, fitted, Clock(first, study.model.days_per_unit))
