"""`seasonfit r0`: print a model's three reproduction numbers."""

import argparse
import json
import sys
from dataclasses import asdict

from seasonfit.cli.model_options import add_model_options, chosen_model
from seasonfit.models.age import AgeModel
from seasonfit.models.describe import aligned
from seasonfit.threshold.reproduction import CONVENTION, reproduction_numbers

MEANINGS = {
    "periodic": "under the seasons: the threshold for invasion",
    "time_averaged": "with each forcing at its yearly mean",
    "autonomous": "with each forcing at its baseline",
}


def configure(parser: argparse.ArgumentParser) -> None:
    add_model_options(parser)


def run(arguments: argparse.Namespace) -> None:
    model, values = chosen_model(arguments)
    numbers, meanings = asdict(reproduction_numbers(model, values)), dict(MEANINGS)
    if isinstance(model, AgeModel):
        numbers["full_cycle"] = numbers["periodic"] ** 2
        meanings["full_cycle"] = "periodic squared; without seasons, Sanchez and Calvo's (7)"
    if arguments.json:
        print(json.dumps(numbers))
        print(CONVENTION, file=sys.stderr)
    else:
        print(aligned([[kind, f"{r0:.6g}", meanings[kind]] for kind, r0 in numbers.items()]))
        print(CONVENTION)
