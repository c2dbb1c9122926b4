"""Directions in which the likelihood is nearly flat, each named by as few parameters as will do."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from seasonfit.inference.likelihood import information
from seasonfit.inference.problem import Problem
from seasonfit.models.model import Array

FLAT = 1.0  # along a flat direction the data hold less information than the prior
LARGEST_GROUP = 4


@dataclass(frozen=True)
class Ridge:
    parameters: tuple[str, ...]
    words: str


def find_ridges(problem: Problem, point: Array, prior_sd: Array) -> list[Ridge]:
    """From Fisher's information at `point`, measured against the priors' spread."""
    matrix = information(problem.predict(point)) * np.outer(prior_sd, prior_sd)
    priors = problem.assumptions.priors
    values = np.abs(list(problem.assumptions.from_unit(point).values())) + 1e-300
    to_logs = prior_sd * np.array(
        [p.span / (1 if p.logarithmic else v) for p, v in zip(priors.values(), values, strict=True)]
    )
    ridges: list[Ridge] = []
    known = np.empty((0, len(point)))
    expected = np.sum(np.linalg.eigvalsh(matrix) < FLAT)
    sizes = [*range(1, min(LARGEST_GROUP, len(point) - 1) + 1), len(point)]
    for size in sizes:
        candidates = []
        for group in map(list, combinations(range(len(point)), size)):
            strengths, vectors = np.linalg.eigh(matrix[np.ix_(group, group)])
            for strength, vector in zip(strengths, vectors.T, strict=True):
                if strength < FLAT:
                    candidates.append((strength, np.eye(len(point))[:, group] @ vector))
        for _, direction in sorted(candidates, key=lambda candidate: candidate[0]):
            new = direction - known.T @ (known @ direction)
            if len(ridges) < expected and np.linalg.norm(new) > 0.5:
                known = np.vstack([known, new / np.linalg.norm(new)])
                moves = {
                    name: move
                    for name, move, part in zip(priors, direction * to_logs, direction, strict=True)
                    if (size <= LARGEST_GROUP and part) or abs(part) > 0.05
                }
                phase = any(priors[name].circular for name in moves)
                ridges.append(Ridge(tuple(moves), _in_words(moves, phase)))
    return ridges


def _in_words(moves: dict[str, float], has_phase: bool) -> str:
    """`moves` is the flat direction, in the parameters' logarithms."""
    (first, lead), *others = moves.items()
    if not others:
        return f"The counts hardly respond to {first}."
    if len(others) == 1 and not has_phase:
        second, follow = others[0]
        power = abs(lead / follow)
        term = second if abs(power - 1) < 0.1 else f"{second}^{power:.2g}"
        kind, sign = ("product", "×") if lead * follow < 0 else ("ratio", "/")
        return f"{first} and {second} act only as a {kind}, {first} {sign} {term}."
    offsets = [f"{'raising' if move * lead > 0 else 'lowering'} {name}" for name, move in others]
    return f"Raising {first} can be offset by {' and '.join(offsets)}."
