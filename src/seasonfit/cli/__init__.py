"""The `seasonfit` command. Each subcommand is a module with `configure` and `run`."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version

from seasonfit.errors import SeasonfitError

COMMANDS = {
    "init": "write a study for a case file",
    "run": "run the workflow on the studies under data/",
    "verify": "compare results with reference results and with their own records",
    "ingest": "read a surveillance file and print its intervals",
    "models": "list the models, or print one's equations and parameters",
    "r0": "print a model's reproduction numbers",
    "threshold": "analyse a model's threshold: curves, critical values, equilibria and long runs",
}


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # An ASCII terminal still gets its output.
        sys.stdout.reconfigure(errors="backslashreplace")
    words = list(sys.argv[1:] if argv is None else argv)
    parser = argparse.ArgumentParser(
        prog="seasonfit", description="Fit seasonal epidemic models to surveillance counts."
    )
    parser.add_argument("--version", action="version", version=version("seasonfit"))
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if words[:1] == [name]:  # Import one command alone: the numerical stack loads slowly.
            module = importlib.import_module(f"seasonfit.cli.{name}")
            module.configure(command)
            command.set_defaults(run=module.run)
    arguments, unknown = parser.parse_known_args(words)
    if hasattr(arguments, "passed_through"):
        arguments.passed_through = unknown
    elif unknown:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    try:
        return arguments.run(arguments) or 0
    except SeasonfitError as error:
        print(f"seasonfit: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130
