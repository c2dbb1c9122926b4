"""What the Snakefile needs to know: the studies, their chunks, and each job's command line."""

import json
import shlex
import sys
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from seasonfit.documents import read_document
from seasonfit.errors import SeasonfitError
from seasonfit.settings import settings_from
from seasonfit.stages.fingerprints import PACKAGE, digest, fingerprint, stage_settings
from seasonfit.storage import read_json
from seasonfit.studies.loading import find_studies, load_study

ANALYSES = (
    *("screening", "least_squares", "posterior", "r0", "prcc", "sobol", "identifiability"),
    *("literature", "plausibility", "residuals", "threshold", "scenarios", "forecast"),
)


class Plan:
    """Every study is read and checked here, before any job starts."""

    def __init__(self, config: dict[str, Any], targets: Callable[[], Collection[str]]) -> None:
        """`targets` gives those on the command line, which Snakemake learns after parsing."""
        self.settings, self._targets = settings_from(config), targets
        self.results = Path(self.settings.results)
        data = Path(self.settings.data)
        self.studies = {path.parent.name: load_study(path) for path in find_studies(data)}
        if not self.studies:
            raise SeasonfitError(
                f"{data}/ holds no folder with a study.yaml. Make one with `seasonfit init`."
            )

    def lock(self) -> None:
        """Keep other runs out of the results until this process ends, however it ends."""
        self.results.mkdir(parents=True, exist_ok=True)
        try:
            self._held = FileLock(self.results / ".lock", blocking=False).acquire()
        except Timeout:
            raise SeasonfitError(f"another run is writing to {self.results}/.") from None

    def command(self, stage: str) -> Callable[[Any], str]:
        """A rule's `params`: the quoted start of its command, with the stage's fingerprint."""

        def command(wildcards: Any) -> str:
            study, part = self.studies.get(wildcards.get("study")), wildcards.get("part", "")
            options = {
                "study": study.folder if study else "",
                "part": part,
                "results": self.results,
                "settings": json.dumps(stage_settings(stage, self.settings)),
                "fingerprint": digest(fingerprint(stage, study, part, self.settings)),
            }
            return shlex.join([stage, *(f"--{k}={v}" for k, v in options.items() if v)])

        return command

    @property
    def python(self) -> str:
        """Not a rule's parameter, so that moving the environment reruns nothing."""
        return shlex.quote(sys.executable).replace("{", "{{").replace("}", "}}")

    def chunks(self, design: str) -> Callable[[Any], list[Path]]:
        def paths(wildcards: Any) -> list[Path]:
            settings, ranges = getattr(self.settings, design), self.studies[wildcards.study].ranges
            rows = settings.samples * (len(ranges) + 2 if design == "sobol" else 1)
            count = -(-rows // settings.chunk) if ranges or design == "screening" else 0
            return self._paths(wildcards.study, *(f"{design}/{index}" for index in range(count)))

        return paths

    def analyses(self, wildcards: Any) -> list[Path]:
        """The default results, and those of a named target if asked for or already up to date."""
        name = wildcards.study
        study, wanted = self.studies[name], list(ANALYSES)
        if study.file.forecast.origins and (
            {"backtests", "variants"} & set(self._targets())
            or self._is_current(name, "backtests/base")
        ):
            wanted.append("backtests/base")
        if study.variants and (
            "variants" in self._targets()
            or all(self._is_current(name, stem) for stem in self._refits(name))
        ):
            wanted.append("comparison")
        return self._paths(name, *wanted)

    def refits(self, wildcards: Any) -> list[Path]:
        return self._paths(wildcards.study, *self._refits(wildcards.study))

    @property
    def papers(self) -> list[Path]:
        printed = read_document(PACKAGE / "published" / "printed.yaml").content["papers"]
        return self._paths("published", *(f"papers/{slug}" for slug in printed))

    @property
    def chapters(self) -> list[Path]:
        folders = [*self.studies, *(["published"] if self.settings.published else [])]
        return [self.results / folder / "chapter.json" for folder in folders]

    @property
    def summaries(self) -> list[Path]:
        return [self.results / name / "summary.json" for name in self.studies]

    def _refits(self, name: str) -> list[str]:
        study = self.studies[name]
        tested = ["base", *study.variants] if study.file.forecast.origins else []
        return [*(f"variants/{v}" for v in study.variants), *(f"backtests/{v}" for v in tested)]

    def _paths(self, folder: str, *stems: str) -> list[Path]:
        return [self.results / folder / f"{stem}.json" for stem in stems]

    def _is_current(self, name: str, stem: str) -> bool:
        """Whether a stored refit, and the ingest before it, would come out the same today."""
        try:
            ingest, refit = (read_json(p)["provenance"] for p in self._paths(name, "ingest", stem))
        except (SeasonfitError, KeyError):
            return False
        return refit["inputs"] == ingest["files"] and all(
            fingerprint(made["stage"], self.studies[name], made["part"], self.settings).items()
            <= made.items()
            for made in (ingest, refit)
        )
