"""Comparing a summary with its reference. The tolerances are listed in docs/audit.md."""

from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any

Flat = dict[str, Any]


@dataclass(frozen=True)
class Tolerance:
    absolute: float = 0.0
    relative: float = 0.0
    half_widths: float = 0.0  # of the two values' own 95% intervals, added


EXACT = Tolerance(relative=1e-9)
# The first pattern that matches applies. None marks what only describes one run's luck.
RULES: dict[str, Tolerance | None] = {
    "provenance.*": None,
    "monte_carlo.*": None,
    "backtest.*": None,
    "variants.*": None,
    "screening.r2": None,
    "screening.failed": Tolerance(30, 0.1),
    "least_squares.r2": Tolerance(0.005),
    "least_squares.parameters.*": Tolerance(relative=0.1),
    "posterior.converged": EXACT,
    "posterior.r2": Tolerance(0.03),
    "posterior.coverage_90": Tolerance(0.07),
    "posterior.*": None,
    "prcc.*.value": Tolerance(half_widths=1.5),
    "sobol.*.value": Tolerance(0.01, half_widths=1.5),
    "prcc.*": None,
    "sobol.*": None,
    "identifiability.*.informed_by": EXACT,
    "identifiability.*.contraction": Tolerance(0.2),
    "identifiability.*.profile_*": Tolerance(relative=0.1),
    "identifiability.*": None,
    "literature.widened.*": Tolerance(relative=0.25),
    "literature.*": None,
    "residuals.interval_inflation": Tolerance(0.1),
    "residuals.*": None,
    "r0.probability_above_one": Tolerance(0.1),
    "*.probability_*": Tolerance(0.2),
    "*.none_in_range": Tolerance(0.35),
    "forecast.wis": Tolerance(relative=0.1),
    "forecast.coverage_90": Tolerance(0.1),
    "claims.*": Tolerance(1e-9, 1e-5),
    "*": EXACT,
}
UNSEEN = object()


def flatten(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from flatten(item, f"{path}.{key}" if path else str(key))
    else:
        yield path, value


def compare(run: dict[str, Any], reference: dict[str, Any]) -> tuple[int, list[str]]:
    """How many values were compared, and a line for each that differs."""
    ours, theirs = dict(flatten(run)), dict(flatten(reference))
    bands, reference_bands = run.get("monte_carlo", {}), reference.get("monte_carlo", {})
    compared, differences = 0, []
    for path in theirs | ours:
        value, expected = ours.get(path, UNSEEN), theirs.get(path, UNSEEN)
        tolerance = next(rule for pattern, rule in RULES.items() if fnmatchcase(path, pattern))
        numeric = all(type(each) in (int, float) for each in (value, expected))
        sampled = path in reference_bands and not path.startswith(("literature.", "variants."))
        if (tolerance is None and not sampled) or _rests_on_few_draws(path, ours, theirs):
            continue
        compared += 1
        if not numeric:
            if value != expected:
                differences.append(f"{path} is {_show(value)}; the reference has {_show(expected)}")
            continue
        if sampled:
            # The two runs' Monte Carlo ranges must reach each other.
            own, side = bands.get(path, [value, value]), int(value < expected)
            allowed = abs(own[side] - value) + abs(reference_bands[path][1 - side] - expected)
            allowed += 1e-6 * abs(expected)
        else:
            assert tolerance is not None
            allowed = tolerance.absolute + tolerance.relative * abs(expected)
            if tolerance.half_widths:
                allowed += tolerance.half_widths * (
                    _half_width(ours, path) + _half_width(theirs, path)
                )
        if not abs(value - expected) <= allowed:
            differences.append(
                f"{path} is {value:.6g}; the reference has {expected:.6g} ± {allowed:.3g}"
            )
    return compared, differences


def _rests_on_few_draws(path: str, *summaries: Flat) -> bool:
    """Whether this is a critical value that most draws do not have."""
    stem, is_estimate, _ = path.partition(".value.")
    return bool(is_estimate) and any(s.get(f"{stem}.none_in_range", 0) > 0.5 for s in summaries)


def _half_width(flat: Flat, path: str) -> float:
    stem = path.removesuffix("value")
    return (flat[stem + "upper"] - flat[stem + "lower"]) / 2


def _show(value: Any) -> str:
    return "missing" if value is UNSEEN else repr(value)
