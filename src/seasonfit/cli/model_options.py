"""The options that choose a model and its parameter values."""

import argparse

from seasonfit.errors import SeasonfitError
from seasonfit.models.catalog import AnyModel, load_model
from seasonfit.models.expressions import to_number


def add_model_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL", help="a built-in name or a YAML file")
    parser.add_argument("--preset", metavar="NAME", help="a set of values; by default the first")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="change a parameter; VALUE may be arithmetic, such as 1/15; repeat for more",
    )
    parser.add_argument("--json", action="store_true", help="print JSON")


def chosen_model(arguments: argparse.Namespace) -> tuple[AnyModel, dict[str, float]]:
    model, changes = load_model(arguments.model), {}
    for given in arguments.set:
        name, equals, value = given.partition("=")
        if not equals:
            raise SeasonfitError(f"--set expects NAME=VALUE; got {given!r}.")
        changes[name.strip()] = read_number(value, f"--set {name}")
    return model, model.values(arguments.preset, changes)


def read_number(text: str, option: str) -> float:
    try:
        return to_number(text)
    except ValueError as error:
        raise SeasonfitError(f"{option}: {error}") from None
