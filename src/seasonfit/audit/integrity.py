"""Whether results still match their own records, and today's data, studies and code."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from seasonfit.errors import SeasonfitError
from seasonfit.settings import settings_from
from seasonfit.stages.fingerprints import fingerprint, sealed
from seasonfit.stages.registry import STAGES
from seasonfit.storage import file_hash, read_json
from seasonfit.studies.loading import load_study
from seasonfit.studies.study import Study


@dataclass
class Inspection:
    results: Path
    data: Path
    records: dict[str, dict[str, Any]] = field(default_factory=dict)  # of the intact results
    studies: dict[str, Study] = field(default_factory=dict)

    def faults(self, roots: Iterable[str]) -> list[str]:
        """Of the named results, and of all that went into them."""
        found, seen, waiting = [], set(), list(roots)
        while waiting:
            name = waiting.pop(0)
            if name in seen:
                continue
            seen.add(name)
            try:
                record = self.records[name] = read_sealed(self.results / name)["provenance"]
                waiting += [each for each in record["inputs"] if each.endswith(".json")]
                found += [*self._changed_files(record), *self._outdated(record)]
            except SeasonfitError as error:
                found.append(str(error))
        return list(dict.fromkeys(found))

    def _changed_files(self, record: dict[str, Any]) -> Iterator[str]:
        for name, recorded in (record["inputs"] | record["files"]).items():
            path = self.results / name
            if not path.is_file():
                yield f"{path}: is missing."
            elif file_hash(path) != recorded:
                yield f"{path}: has changed since the run that made or read it."

    def _outdated(self, record: dict[str, Any]) -> Iterator[str]:
        stage, name = record["stage"], record["study"]
        if name and name not in self.studies:
            self.studies[name] = load_study(self.data / name)
        study = self.studies.get(name)
        now = fingerprint(stage, study, record["part"], settings_from(record["config"]))
        if now["code_sha256"] != record["code_sha256"]:
            yield f"the code of the stage {stage} has changed since it ran."
        if study and now["settings_sha256"] != record["settings_sha256"]:
            case_file = study.folder / (study.file.data.file or "")
            edited = case_file.is_file() and file_hash(case_file) != record["data_sha256"]
            if edited and "data" in STAGES[stage].facets:
                yield f"{case_file}: has changed since it was read."
            else:
                yield f"{study.folder}: its study, model or data changed after {stage} ran."


def read_sealed(path: Path) -> dict[str, Any]:
    """A result that has not been edited since it was written."""
    result = read_json(path)
    if not isinstance(result.get("provenance"), dict) or sealed(result) != result:
        raise SeasonfitError(f"{path}: has been edited; it does not match its own hash.")
    return result
