"""`seasonfit ingest`: print a surveillance file as intervals."""

import argparse
import sys
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from seasonfit import surveillance
from seasonfit.surveillance.options import DataOptions, flag, validated

# Every described field of the data block is a flag of the same name.
DESCRIBED = {name: field for name, field in DataOptions.model_fields.items() if field.description}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="CSV, TSV, workbook or zip")
    parser.add_argument("--explain", action="store_true", help="also say how the file was read")
    add_data_flags(parser, required=True)


def run(arguments: argparse.Namespace) -> None:
    options = validated(DataOptions, given_options(arguments))
    series = surveillance.read_cases(arguments.file, options)
    if arguments.explain:
        print(*series.reading, sep="\n", file=sys.stderr)
    for change in series.changes:
        print(f"warning: {change}", file=sys.stderr)
    sys.stdout.write(series.intervals.to_csv(index=False, lineterminator="\n"))


def add_data_flags(parser: argparse.ArgumentParser, required: bool) -> None:
    """Add the options of a study's data block. `required` is whether --time must be given."""
    group = parser.add_argument_group("reading the file")
    columns: dict[str, Any] = {"nargs": "+", "action": "extend", "metavar": "COLUMN"}
    time = "a date or period; year and week, or month; or start and end"
    group.add_argument("--time", required=required, help=time, **columns)
    group.add_argument("--cases", help="the counts; several columns are added", **columns)
    group.add_argument(
        "--where",
        action="append",
        type=_condition,
        metavar="COLUMN=VALUE",
        help="keep only these rows; repeat it for more values or columns",
    )
    for name, field in DESCRIBED.items():
        settings: dict[str, Any] = {}
        if field.annotation is bool:
            settings = {"action": argparse.BooleanOptionalAction}
        elif choices := _choices(field.annotation):
            settings = {"choices": choices, "type": str.lower}
        group.add_argument(flag(name), help=field.description, **settings)


def given_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """The data flags that were given, as a study's data block would hold them."""
    given = {name: getattr(arguments, name) for name in ("time", "cases", *DESCRIBED)}
    for column, value in arguments.where or ():
        given.setdefault("where", {}).setdefault(column, []).append(value)
    return {name: value for name, value in given.items() if value is not None}


def _condition(text: str) -> tuple[str, str]:
    column, equals, value = text.partition("=")
    if not (equals and column.strip()):
        raise argparse.ArgumentTypeError(f"expected COLUMN=VALUE; got {text!r}")
    return column.strip(), value.strip()


def _choices(annotation: Any) -> list[str]:
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return [choice for member in get_args(annotation) for choice in _choices(member)]
