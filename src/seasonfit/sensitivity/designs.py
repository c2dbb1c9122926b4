"""SALib's sampling designs over a box of parameter ranges."""

from collections.abc import Mapping
from typing import Any

from SALib.sample import latin

from seasonfit.models.model import Array

Ranges = Mapping[str, tuple[float, float]]

DUMMY = "(dummy)"  # sampled like the others but used by no model; no parameter can have this name


def salib_problem(ranges: Ranges) -> dict[str, Any]:
    bounds = [list(ends) for ends in ranges.values()]
    return {"num_vars": len(ranges), "names": list(ranges), "bounds": bounds}


def latin_hypercube(ranges: Ranges, samples: int, seed: int) -> dict[str, Array]:
    """A column for each parameter, and one for the dummy."""
    box = {**ranges, DUMMY: (0.0, 1.0)}
    # SALib ignores a seed of 0.
    return dict(zip(box, latin.sample(salib_problem(box), samples, seed=seed + 1).T, strict=True))
