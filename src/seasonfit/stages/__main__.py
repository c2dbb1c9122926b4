"""Runs one stage for a rule, and records in its result all that went into it."""

import os

# Snakemake shares out the cores. A BLAS pool in every job would fight it, and would make the
# rounding of sums depend on the number of threads. NumPy reads these on import.
for _pool in ("OMP", "OPENBLAS", "MKL"):
    os.environ[f"{_pool}_NUM_THREADS"] = "1"

import argparse
import importlib
import json
import logging
import sys
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from seasonfit.errors import SeasonfitError
from seasonfit.progress import log
from seasonfit.settings import derive_seed, settings_from
from seasonfit.stages.fingerprints import fingerprint, sealed
from seasonfit.stages.job import Job
from seasonfit.stages.registry import STAGES
from seasonfit.storage import file_hash, read_json, write_json
from seasonfit.studies.loading import load_study


def run_stage(given: argparse.Namespace) -> None:
    stage, settings = STAGES[given.stage], settings_from(json.loads(given.settings))
    study = load_study(given.study) if given.study else None
    # The chunks of a design and the stage that joins them share a seed.
    seed = derive_seed(settings.seed, study and study.name, given.stage.removesuffix("_chunk"))
    sections = SimpleNamespace(**{name: getattr(settings, name) for name in stage.settings})
    inputs, outputs = tuple(given.input), tuple(given.output)
    job = Job(given.results, study, given.part, sections, seed, given.threads, inputs, outputs)
    origins = fingerprint(given.stage, study, given.part, settings)
    content = importlib.import_module(f"seasonfit.stages.{given.stage}").run(job)

    def hashes(paths: list[Path]) -> dict[str, str]:
        return {path.relative_to(given.results).as_posix(): file_hash(path) for path in paths}

    provenance = {
        "stage": given.stage,
        "study": study and study.name,
        "part": given.part,
        "config": json.loads(given.settings),
        "seed": seed if stage.random else None,
        "data_sha256": _data_hash(job, content),
        **origins,
        "inputs": hashes(list(inputs)),
        "files": hashes([*outputs[1:], *job.written]),
    }
    write_json(outputs[0], sealed({**content, "provenance": provenance}))


def _data_hash(job: Job, content: dict[str, Any]) -> str | None:
    """Of the study's case file: as the ingest, which comes before every other stage, found it."""
    if job.loaded_study and "source_sha256" not in content:
        content = read_json(job.results / job.study.name / "ingest.json")
    return content.get("source_sha256")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m seasonfit.stages", description=__doc__)
    parser.add_argument("stage", choices=STAGES)
    parser.add_argument("--study", default="")
    parser.add_argument("--part", default="")
    parser.add_argument("--settings", default="{}")
    parser.add_argument("--fingerprint", help="unused here; its change makes Snakemake rerun")
    parser.add_argument("--threads", type=int, default=1)
    for name in ("--results", "--log"):
        parser.add_argument(name, type=Path, required=True)
    for name in ("--input", "--output"):
        parser.add_argument(name, type=Path, nargs="*", default=[])
    given = parser.parse_args()

    label = " ".join(filter(None, [Path(given.study).name, given.stage, given.part]))
    given.log.parent.mkdir(parents=True, exist_ok=True)
    to_file = logging.FileHandler(given.log, "w", "utf-8")
    for handler in (to_file, logging.StreamHandler()):
        handler.setFormatter(logging.Formatter("%(label)s: %(message)s", defaults={"label": label}))
        log.addHandler(handler)
    log.setLevel(logging.INFO)
    log.propagate = False
    logging.captureWarnings(True)
    logging.getLogger("py.warnings").addHandler(to_file)
    try:
        run_stage(given)
    except SeasonfitError as error:
        log.error("error: %s", error)
        if collected := os.environ.get("SEASONFIT_MISTAKES"):  # `seasonfit run` repeats them last.
            with Path(collected).open("a", encoding="utf-8") as file:
                print(f"{label}: {error}", file=file)
        return 2
    except Exception:
        log.exception("failed")
        return 1
    to_file.handle(logging.makeLogRecord({"msg": "finished"}))
    return 0


if __name__ == "__main__":
    sys.exit(main())
