"""Latin hypercube screening of the priors: the thesis's whole method, and our source of starts."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from seasonfit.engine.solver import count_failures
from seasonfit.errors import SeasonfitError
from seasonfit.inference.likelihood import r_squared, root_residuals
from seasonfit.inference.problem import Problem
from seasonfit.models.model import Array
from seasonfit.progress import track

KEPT = 256
CELLS_AT_ONCE = 1_000_000  # samples x intervals in memory


@dataclass(frozen=True)
class Screening:
    samples: int
    failures: dict[str, int]  # by reason
    points: Array  # the best, in unit coordinates, best first
    losses: Array  # their sums of squares on square-root counts

    @property
    def failed(self) -> int:
        return sum(self.failures.values())


def hypercube_rows(samples: int, dimensions: int, seed: int, rows: range) -> Array:
    """Some rows of one Latin hypercube. It is built a column at a time, to bound the memory."""
    rng = np.random.default_rng(seed)
    part = slice(rows.start, rows.stop)
    columns = [
        (rng.permutation(samples) + rng.random(samples))[part].copy() for _ in range(dimensions)
    ]
    return np.column_stack(columns) / samples


def screen(
    problem: Problem, samples: int, seed: int, rows: range | None = None, threads: int = 1
) -> Screening:
    """Score a hypercube of `samples` points, or the chunk of it in `rows`."""
    design = hypercube_rows(samples, len(problem.names), seed, rows or range(samples))
    size = max(256, CELLS_AT_ONCE // len(problem.counts))
    parts: list[Screening] = []
    for first in track(range(0, len(design), size), "screening"):
        points = problem.prior_points(design[first : first + size])
        expected, status = problem.expected(points, threads=threads)
        losses = np.sum(root_residuals(problem.counts.cases, expected) ** 2, axis=1)
        parts = [merge([*parts, Screening(len(points), count_failures(status), points, losses)])]
    return parts[0]


def merge(parts: Sequence[Screening]) -> Screening:
    """Chunks, in order, as one screening. How the design was split makes no difference."""
    losses = np.concatenate([part.losses for part in parts])
    points = np.concatenate(
        [part.points for part in parts if len(part.points)] or [parts[0].points]
    )
    best = np.argsort(losses, kind="stable")[: min(KEPT, np.isfinite(losses).sum())]
    failures = {why: sum(part.failures[why] for part in parts) for why in parts[0].failures}
    return Screening(sum(part.samples for part in parts), failures, points[best], losses[best])


def best_curve(problem: Problem, screening: Screening) -> tuple[Array, float]:
    """The best point's expected counts, and their R²."""
    if not len(screening.points):
        reasons = "; ".join(f"in {n:,} {why}" for why, n in screening.failures.items() if n)
        raise SeasonfitError(
            f"all {screening.samples:,} runs of {problem.model.name} failed: {reasons}. "
            "Check the fixed values, the priors and the initial state."
        )
    expected = problem.expected(screening.points[:1])[0][0]
    return expected, r_squared(problem.counts.cases, expected)
