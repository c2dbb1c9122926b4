"""Running NUTS on each peak of a posterior, and the pilot runs that find how the peaks lie."""

from dataclasses import dataclass, field

import numpy as np
from scipy.sparse.csgraph import connected_components
from scipy.special import expit

from seasonfit.inference.modes import LogitDensity, Mode, dispersed_starts
from seasonfit.inference.nuts import Sampler
from seasonfit.inference.problem import Problem
from seasonfit.inference.shear import Shear, fit_shear
from seasonfit.inference.strata import Chains, Region, Stratum, nearest
from seasonfit.models.model import Array
from seasonfit.progress import log

PILOT_TUNE, PILOT_ACCEPT = 200, 0.85
APART = 2.5  # standard deviations between two chains' means, in any parameter
RESTARTS = 3


@dataclass
class Explorer:
    problem: Problem
    sampler: Sampler
    chains: int
    rng: np.random.Generator
    threads: int
    strata: list[Stratum] = field(default_factory=list)

    def survey(self, modes: list[Mode], draws: int) -> None:
        """A pilot from each mode. Modes whose chains cover the same ground become one stratum."""
        walks: list[Array] = []
        for index, mode in enumerate(modes):
            log.info("first pilot run, peak %d of %d", index + 1, len(modes))
            density, flat = self._around(mode), Shear.identity(len(mode.point))
            run = self._sample(density, flat, [mode], self.chains, PILOT_TUNE, draws, PILOT_ACCEPT)
            walks += list(density.offset + expit(run.logits))
        # Chains are grouped by where they went, since one may cross a valley during warm-up.
        points, regions = np.array(walks), [Region.of(self.problem, walk) for walk in walks]
        together = [[one.separation(other) < APART for other in regions] for one in regions]
        count, groups = connected_components(np.array(together), directed=False)
        regions = [Region.of(self.problem, points[groups == group]) for group in range(count)]
        homes = nearest(regions, np.array([mode.point for mode in modes])).tolist()
        kept = list(dict.fromkeys(homes))
        owners = nearest([regions[home] for home in kept], points)
        for index, home in enumerate(kept):
            own = [mode for mode, where in zip(modes, homes, strict=True) if where == home]
            density = self._around(own[0])
            held = (
                points[owners == index] if np.sum(owners == index) > 50 else points[groups == home]
            )
            shear = fit_shear(density.logits(held).reshape(-1, points.shape[2]))
            self.strata.append(Stratum(own, density, Region.of(self.problem, held), shear))

    def run(self, stratum: Stratum, tune: int, draws: int, target_accept: float) -> Chains:
        """Chains from dispersed starts. One that leaves for another stratum starts again."""
        fixed = stratum.density, stratum.shear, stratum.modes
        run = self._sample(*fixed, self.chains, tune, draws, target_accept)
        for _ in range(RESTARTS):
            strays = stratum.holds(run.logits, self.strata).mean(axis=1) < 0.2
            if not strays.any():
                break
            again = self._sample(*fixed, strays.sum(), tune, draws, target_accept)
            run.logits[strays] = again.logits
            for name, values in run.statistics.items():
                values[strays] = again.statistics[name]
        return run

    def learn(self, stratum: Stratum, run: Chains) -> None:
        held = run.logits[stratum.holds(run.logits, self.strata)]
        if len(held) > 50:
            stratum.shear = fit_shear(held)

    def _around(self, mode: Mode) -> LogitDensity:
        return LogitDensity.around(self.problem, mode.point)

    def _sample(
        self,
        density: LogitDensity,
        shear: Shear,
        modes: list[Mode],
        chains: int,
        tune: int,
        draws: int,
        target_accept: float,
    ) -> Chains:
        # Every run starts afresh from dispersed points, so that R-hat keeps its meaning.
        starts = density.logits(dispersed_starts(self.problem, modes, chains, self.rng))
        return self.sampler.sample(
            density,
            shear,
            starts,
            tune=tune,
            draws=draws,
            target_accept=target_accept,
            seed=int(self.rng.integers(2**31)),
            threads=self.threads,
        )
