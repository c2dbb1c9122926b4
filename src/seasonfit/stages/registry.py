"""What each stage depends on besides its input files."""

from dataclasses import dataclass

SEARCH = ("screening", "least_squares")


@dataclass(frozen=True)
class Stage:
    facets: tuple[str, ...] = ()  # of the study; see fingerprints.FACETS
    settings: tuple[str, ...] = ()  # sections of config.yaml
    random: bool = False


STAGES = {
    "ingest": Stage(("data",)),
    "screen_chunk": Stage(("fit",), ("screening",), random=True),
    "screen": Stage(("fit",)),
    "least_squares": Stage(("fit",), ("least_squares",)),
    "posterior": Stage(("fit",), ("posterior",), random=True),
    "r0": Stage(("fit", "hosts"), ("r0",)),
    "prcc_chunk": Stage(("fit", "hosts", "ranges"), ("prcc",), random=True),
    "prcc": Stage(("ranges",), ("prcc",), random=True),
    "sobol_chunk": Stage(("fit", "hosts", "ranges"), ("sobol",), random=True),
    "sobol": Stage(("ranges",), random=True),
    "identifiability": Stage(("fit", "hosts"), ("profiles",), random=True),
    "literature": Stage(("fit", "hosts", "ranges"), ("literature",), random=True),
    "plausibility": Stage(("fit", "hosts"), ("r0",)),
    "residuals": Stage(("fit",), random=True),
    "threshold": Stage(("fit", "hosts", "threshold"), ("threshold",)),
    "scenarios": Stage(("fit", "hosts", "scenarios"), ("scenarios",)),
    "forecast": Stage(("fit", "horizon"), random=True),
    "variant": Stage(("variant",), (*SEARCH, "posterior"), random=True),
    "backtest": Stage(("variant", "origins"), (*SEARCH, "backtests"), random=True),
    "comparison": Stage(("names",)),
    "summary": Stage(("names",)),
    "chapter": Stage(("text",)),
    "published": Stage(random=True),
    "published_chapter": Stage(),
    "report": Stage(),
}
