"""What a stage is given: its study, its settings, its seed, and the files that its rule names."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np

from seasonfit.storage import read_json
from seasonfit.studies.study import Study


@dataclass(frozen=True)
class Job:
    results: Path
    loaded_study: Study | None
    part: str  # which chunk, variant or paper
    settings: SimpleNamespace  # only the sections in the stage's fingerprint
    seed: int
    threads: int
    inputs: tuple[Path, ...]
    outputs: tuple[Path, ...]
    written: list[Path] = field(default_factory=list)  # files besides the rule's outputs

    @cached_property
    def study(self) -> Study:
        assert self.loaded_study is not None, "this stage belongs to a study"
        return self.loaded_study

    @property
    def folder(self) -> Path:
        return self.outputs[0].parent

    def input(self, name: str) -> Path:
        """A stage can reach no file that its rule does not declare, so the cache stays exact."""
        (path,) = (path for path in self.inputs if path.name == name)
        return path

    def read(self, stem: str) -> dict[str, Any]:
        return read_json(self.input(f"{stem}.json"))

    def read_folder(self, name: str) -> dict[str, dict[str, Any]]:
        """The inputs that lie in a folder of this name, in the rule's order."""
        return {path.stem: read_json(path) for path in self.inputs if path.parent.name == name}

    @property
    def rng(self) -> np.random.Generator:
        return np.random.default_rng(self.seed)
