"""`seasonfit run`: the packaged workflow, on the studies under data/ in this folder."""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from seasonfit.errors import SeasonfitError

PACKAGE = Path(__file__).parents[1]
SETS_CORES = ("-c", "--cores", "-j", "--jobs", "--profile")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.usage = "seasonfit run [TARGET] [Snakemake's options]"
    parser.epilog = (
        "Everything is passed to Snakemake: -n shows what would run, --cores N limits the cores "
        "(default: all), --config seed=2 changes a setting. Targets: all, backtests, variants. "
        "--profile slurm names the packaged cluster profile."
    )
    parser.set_defaults(passed_through=[])


def run(arguments: argparse.Namespace) -> int:
    # A wheel carries the workflow inside the package; a checkout has it at its root.
    root = PACKAGE / "packaged" if (PACKAGE / "packaged").is_dir() else PACKAGE.parents[1]
    profiles, words = root / "workflow" / "profiles", list(arguments.passed_through)
    if "--profile" in words[:-1] and not Path("slurm").exists():
        place = words.index("--profile") + 1
        words[place] = str(profiles / "slurm") if words[place] == "slurm" else words[place]
    defaults = [f"--snakefile={root / 'Snakefile'}", f"--workflow-profile={profiles / 'default'}"]
    if not any(word.startswith(SETS_CORES) for word in words):
        defaults.append("--cores=all")
    with tempfile.TemporaryDirectory() as scratch:
        mistakes = Path(scratch, "mistakes")
        status = subprocess.call(
            [sys.executable, "-m", "snakemake", *defaults, *words],
            env=os.environ | {"SEASONFIT_MISTAKES": str(mistakes)},
        )
        if status and mistakes.exists():
            raise SeasonfitError(mistakes.read_text("utf-8").strip())
    return status
