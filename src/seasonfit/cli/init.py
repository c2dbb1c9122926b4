"""`seasonfit init`: a study folder for a case file. It is checked before anything is written."""

import argparse
import re
import shutil
import tempfile
from datetime import date
from pathlib import Path

from seasonfit.cli.ingest import add_data_flags, given_options
from seasonfit.errors import SeasonfitError
from seasonfit.inference.counts import Counts
from seasonfit.inference.problem import build_problem
from seasonfit.models.catalog import builtin_names, load_ode_model
from seasonfit.studies.drafting import draft_study
from seasonfit.studies.loading import check_study_name, load_study
from seasonfit.surveillance.inspection import inspect_file
from seasonfit.surveillance.reader import read_cases


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="the study is written to data/NAME/")
    parser.add_argument("--data", type=Path, required=True, metavar="FILE", help="the case file")
    parser.add_argument("--model", required=True, help="a built-in model, or a YAML file")
    parser.add_argument("--population", type=_people, required=True, help="people at risk")
    parser.add_argument("--preset", help="values for what is not fitted (default: the first)")
    parser.add_argument(
        "--start", type=date.fromisoformat, metavar="YYYY-MM-DD", help="of the window"
    )
    parser.add_argument(
        "--end", type=date.fromisoformat, metavar="YYYY-MM-DD", help="of the window"
    )
    parser.add_argument(
        "--likelihood", choices=["negative-binomial", "poisson"], default="negative-binomial"
    )
    add_data_flags(parser, required=False)


def run(arguments: argparse.Namespace) -> None:
    check_study_name(arguments.name)
    folder, source = Path("data", arguments.name), arguments.data
    copies = {folder / source.name: source}
    model, model_name = load_ode_model(arguments.model), arguments.model
    if model_name not in builtin_names():
        model_name = "model.yaml"
        copies[folder / model_name] = Path(arguments.model)
    _require_room(folder, copies)

    options = inspect_file(source, given_options(arguments))
    series = read_cases(source, options)
    counts = Counts.of(series.intervals)
    print(*series.reading, *(f"warning: {change}" for change in series.changes), sep="\n")
    if counts.cases.max() > arguments.population:
        raise SeasonfitError(
            f"{source}: one interval has {counts.cases.max():,} cases, more than the "
            f"--population of {arguments.population:,}."
        )
    window = {"start": arguments.start or counts.start[0].item(), "end": arguments.end}
    settings = {
        "title": arguments.name,
        "data": {"file": source.name}
        | options.model_dump(mode="json", exclude_unset=True, exclude={"file"}),
        "window": window,
        "model": model_name,
        "preset": arguments.preset or next(iter(model.presets), None),
        **{key: getattr(arguments, key) for key in ("population", "likelihood")},
    }
    text = draft_study(model, settings)
    fitted = _check_draft(text, folder, copies, counts)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for target, original in copies.items():
            if not target.exists():
                shutil.copyfile(original, target)
        with (folder / "study.yaml").open("x", encoding="utf-8") as file:
            file.write(text)
    except OSError as error:
        raise SeasonfitError(f"{folder}: cannot be written: {error.strerror}.") from None
    print(
        f"Wrote {folder / 'study.yaml'}: {model.name} on {len(fitted):,} intervals and "
        f"{fitted.cases.sum():,} cases, {fitted.start[0]} to {fitted.end[-1]}.\n"
        "Check it, then run: seasonfit run"
    )


def _require_room(folder: Path, copies: dict[Path, Path]) -> None:
    """A file that is already in its place is no obstacle; anything else in the way is."""
    for target, original in {**copies, folder / "study.yaml": None}.items():
        if target.exists() and not (original and original.exists() and target.samefile(original)):
            raise SeasonfitError(
                f"{target} exists, and init overwrites nothing. Choose another name."
            )


def _check_draft(text: str, folder: Path, copies: dict[Path, Path], counts: Counts) -> Counts:
    with tempfile.TemporaryDirectory() as scratch:
        trial = Path(scratch, folder.name)
        trial.mkdir()
        (trial / "study.yaml").write_text(text, "utf-8")
        if model := copies.get(folder / "model.yaml"):
            shutil.copyfile(model, trial / "model.yaml")
        try:
            return build_problem(load_study(trial), counts).counts
        except SeasonfitError as error:
            cause = re.sub(rf"^{re.escape(str(trial))}\S*( line \d+:)? ", "", str(error))
            raise SeasonfitError(f"{folder} was not written: {cause}") from None


def _people(text: str) -> int:
    """500000, 500,000, 500 000 and 5e5 are clear. 500.000 is not."""
    if re.fullmatch(r"\d{1,3}([, _]\d{3})+", text):
        text = re.sub(r"\D", "", text)
    try:
        number = float(text)
    except ValueError:
        number = 0.0
    if not (1 <= number <= 1e11 and number.is_integer()) or re.fullmatch(r"\d{1,3}\.\d{3}", text):
        raise argparse.ArgumentTypeError(f"expected a whole number such as 500000; got {text!r}")
    return int(number)
