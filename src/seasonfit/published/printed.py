"""The values that the papers print, and each of them set beside ours."""

from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import Field

from seasonfit.documents import Section, read_document
from seasonfit.models.catalog import load_model, load_ode_model
from seasonfit.models.expressions import Number
from seasonfit.models.model import Array
from seasonfit.threshold.reproduction import reproduction_numbers

Claim = dict[str, Any]


class PrintedR0(Section):
    where: str
    preset: str | None = None
    changes: dict[str, Number] = Field({}, alias="set")
    value: Number


class PrintedNumber(Section):
    about: str
    where: str
    value: Number


class Paper(Section):
    model: str
    r0: tuple[PrintedR0, ...] = ()
    numbers: dict[str, PrintedNumber] = {}
    starts: dict[str, dict[str, Number]] = {}
    changes: dict[str, dict[str, Number]] = {}  # of parameters, printed beside a start

    def values(self, case: PrintedR0) -> dict[str, float]:
        return load_model(self.model).values(case.preset, case.changes)

    def start(self, name: str) -> Array:
        compartments = load_ode_model(self.model).compartments
        return np.array([self.starts[name].get(each, 0.0) for each in compartments])

    def claims(self, ours: dict[str, float]) -> list[Claim]:
        """Each printed R0 beside ours, then each other number beside its match in `ours`."""
        others = [
            _claim(printed.about, printed.where, printed.value, ours[key])
            for key, printed in self.numbers.items()
        ]
        return [*map(self._r0_claim, self.r0), *others]

    def _r0_claim(self, case: PrintedR0) -> Claim:
        numbers = reproduction_numbers(load_model(self.model), self.values(case))
        # A printed 1 marks the threshold itself, and lies on neither side.
        same_side = None if case.value == 1 else (case.value > 1) == (numbers.periodic > 1)
        return _claim("R0", case.where, case.value, numbers.periodic) | {
            "preset": case.preset,
            "changes": case.changes,
            "numbers": asdict(numbers),
            "same_side": same_side,
        }


class Papers(Section):
    papers: dict[str, Paper]


@cache
def printed_papers() -> dict[str, Paper]:
    return read_document(Path(__file__).with_name("printed.yaml")).validate(Papers).papers


def _claim(quantity: str, where: str, printed: float, ours: float) -> Claim:
    return {"quantity": quantity, "where": where, "printed": printed, "ours": ours}
