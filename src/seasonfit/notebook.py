"""A whole fit in one call, for notebooks. The workflow runs the same functions, with a cache."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from seasonfit.engine.cache import cache_folder
from seasonfit.forecasting.forecast import HUB_COLUMNS, forecast_weeks
from seasonfit.inference.counts import Counts
from seasonfit.inference.draws import Summary, summarise
from seasonfit.inference.posterior import Fit, fit_problem
from seasonfit.inference.problem import build_problem
from seasonfit.inference.reproduction import posterior_r0
from seasonfit.inference.trace import as_tree
from seasonfit.settings import Settings
from seasonfit.studies.loading import load_study
from seasonfit.studies.study import Study
from seasonfit.surveillance.fetch import locate
from seasonfit.surveillance.reader import read_cases


@dataclass(frozen=True)
class FittedStudy:
    """Intervals are equal-tailed and hold 95%. `stages` has each stage's own result."""

    study: Study
    stages: Fit
    seed: int

    @property
    def converged(self) -> bool:
        return self.stages.posterior.converged

    def parameters(self) -> pd.DataFrame:
        values = self.stages.posterior.draws.values
        return _table({name: summarise(values[name]) for name in self.study.assumptions.varying})

    def r0(self, draws: int = 1_000) -> pd.DataFrame:
        return _table(posterior_r0(self.stages.posterior.draws.thinned(draws)).summaries)

    def forecast(self, weeks: int) -> pd.DataFrame:
        """Weekly quantiles in the hubverse's layout."""
        rows = forecast_weeks(self.stages.posterior.draws, weeks, self.seed).hub_rows(
            self.study.name
        )
        return pd.DataFrame(rows, columns=HUB_COLUMNS)

    def trace(self) -> xr.DataTree:
        """The groups of posterior.nc, for ArviZ."""
        posterior, rng = self.stages.posterior, np.random.default_rng(self.seed)
        return as_tree(posterior, posterior.draws.predictive(posterior.problem.counts, rng)[1])


def fit_study(
    study: Study | str | Path, settings: Settings | None = None, threads: int = 1
) -> FittedStudy:
    """Ingest, screen, fit by least squares and sample. No result is written to disk."""
    study, settings = (
        study if isinstance(study, Study) else load_study(study),
        settings or Settings(),
    )
    path = locate(study.file.data, study.folder, cache_folder() / "downloads")
    counts = Counts.of(read_cases(path, study.file.data).intervals)
    return FittedStudy(
        study, fit_problem(build_problem(study, counts), settings, threads), settings.seed
    )


def _table(summaries: dict[str, Summary]) -> Any:
    table = pd.DataFrame({name: asdict(summary) for name, summary in summaries.items()}).T
    return table[["median", "lower", "upper"]].astype(float)
