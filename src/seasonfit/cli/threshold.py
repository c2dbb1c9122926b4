"""`seasonfit threshold`: analyse a model's threshold, simulate it, or rank its parameters."""

import argparse
import csv
import json
import math
import sys
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from seasonfit.age.analysis import describe_run, frames
from seasonfit.age.scheme import simulate_ages
from seasonfit.cli.model_options import add_model_options, chosen_model, read_number
from seasonfit.cli.threshold_text import TextChapter, print_chapter
from seasonfit.engine.solver import simulate
from seasonfit.errors import SeasonfitError
from seasonfit.models.age import AgeModel
from seasonfit.models.catalog import AnyModel
from seasonfit.models.parameters import Values
from seasonfit.report.chapter import Chapter
from seasonfit.report.threshold import write_influence, write_simulation, write_threshold
from seasonfit.sensitivity.influence import r0_influence
from seasonfit.storage import plain, write_json
from seasonfit.threshold.analysis import analyse_threshold
from seasonfit.threshold.reproduction import CONVENTION

Stored = dict[str, Any]


def configure(parser: argparse.ArgumentParser) -> None:
    add_model_options(parser)
    add = parser.add_argument
    add(
        "--vary",
        action="append",
        default=[],
        metavar="NAME[=LOW:HIGH]",
        help="a parameter to vary; by default, each that has a range. The first two make the "
        "contour, and the first the bifurcation diagram",
    )
    add("--points", type=_within(int, 3, 1000), default=13, help="along a curve (default: 13)")
    add("--years", type=_within(float, 0.01, 10_000), help="the length of the run")
    add("--out", type=Path, metavar="FOLDER", help="write the JSON, tables and figures here")
    instead = parser.add_argument_group("instead of the analysis").add_mutually_exclusive_group()
    instead.add_argument(
        "--simulate", action="store_true", help="print a run as CSV (default: 10 years)"
    )
    instead.add_argument(
        "--prcc",
        nargs="?",
        const=500,
        type=_within(int, 10, 1_000_000),
        metavar="SAMPLES",
        help="rank the varied parameters by their PRCC with R0 (default: 500 samples)",
    )
    add("--seed", type=_within(int, 0, 2**31), default=1, help="for --prcc (default: 1)")
    grid = parser.add_argument_group("the grid of --simulate for an age-structured model, in years")
    grid.add_argument("--age-step", type=float, help="default: 0.5")
    grid.add_argument("--time-step", type=float, help="default: 0.9 of the stability limit")


def run(arguments: argparse.Namespace) -> None:
    model, values = chosen_model(arguments)
    grid = {k: v for k in ("age_step", "time_step") if (v := getattr(arguments, k)) is not None}
    if grid and not (arguments.simulate and isinstance(model, AgeModel)):
        raise SeasonfitError("--age-step and --time-step need --simulate and a model with ages.")
    ranges = dict(_range(model, given) for given in arguments.vary) or model.ranges
    if arguments.simulate:
        stored = _simulation(model, values, arguments.years or 10, grid)
        _deliver(arguments, "simulation", stored, write_simulation)
    elif arguments.prcc:
        if not ranges:
            raise SeasonfitError(f"{model.name} has no ranges. Give --vary NAME=LOW:HIGH.")
        influence = r0_influence(model, values, ranges, arguments.prcc, arguments.seed)
        about = {"model": model.name, "convention": CONVENTION, "ranges": ranges}
        _deliver(arguments, "prcc", plain(about) | plain(influence), write_influence)
    else:
        options = {"points": arguments.points, "years": arguments.years}
        stored = analyse_threshold(model, values, ranges, **options)
        _deliver(arguments, "threshold", stored, write_threshold)


def _simulation(model: AnyModel, values: Values, years: float, grid: dict[str, float]) -> Stored:
    about = {"model": model.name, "time_unit": model.time_unit}
    if isinstance(model, AgeModel):
        solved = simulate_ages(model, values, years, frames=frames(model, values, years), **grid)
        ages = describe_run(solved)
        columns = {"B": solved.infectiousness, **ages["vectors"]}
        return plain({**about, "times": solved.times, "columns": columns, "ages": ages})
    times = np.arange(math.ceil(365 * years) + 1) / model.days_per_unit
    trajectory = simulate(model, values, times)
    columns = {name: trajectory[name] for name in model.compartments}
    columns["cumulative observed"] = np.cumsum([0, *trajectory.observed])
    return plain({**about, "times": times, "columns": columns})


def _deliver(
    arguments: argparse.Namespace,
    name: str,
    stored: Stored,
    write: Callable[[Chapter, Stored], None],
) -> None:
    chapter = _save(arguments.out, name, stored, write) if arguments.out else None
    if arguments.json:
        print(json.dumps(stored))
    elif arguments.simulate:
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow([stored["time_unit"], *stored["columns"]])
        writer.writerows(zip(stored["times"], *stored["columns"].values(), strict=True))
    elif chapter:
        print_chapter(chapter)
    else:
        with TemporaryDirectory() as folder:
            write(chapter := TextChapter(Path(folder), name), stored)
        print_chapter(chapter)


def _save(
    folder: Path, name: str, stored: Stored, write: Callable[[Chapter, Stored], None]
) -> Chapter:
    chapter = Chapter(folder, name)
    try:
        write_json(folder / f"{name}.json", stored)
        write(chapter, stored)
    except OSError as error:
        raise SeasonfitError(f"{folder}: cannot write here: {error.strerror}.") from None
    for path in (folder / f"{name}.json", *chapter.files):
        print(f"wrote {path}", file=sys.stderr)
    return chapter


def _range(model: AnyModel, given: str) -> tuple[str, tuple[float, float]]:
    name, equals, ends = (part.strip() for part in given.partition("="))
    if name not in model.parameters:
        raise SeasonfitError(f"{model.name}: {name}: {model.fault(name, 0)}")
    if not equals and name in model.ranges:
        return name, model.ranges[name]
    if ends.count(":") != 1:
        raise SeasonfitError(f"--vary {given}: give a range, as in --vary {name}=LOW:HIGH.")
    lower, upper = (read_number(end, f"--vary {name}") for end in ends.split(":"))
    return name, (lower, upper)


def _within(kind: type, least: float, most: float) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not least <= kind(text) <= most:
            raise argparse.ArgumentTypeError(f"must lie between {least:,} and {most:,}")
        return kind(text)

    return number
