"""Counts over intervals of days, and the calendar that places them in a model's time."""

import hashlib
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seasonfit.models.model import Array

Days = NDArray[np.datetime64]
DAY = np.timedelta64(1, "D")


@dataclass(frozen=True)
class Counts:
    """Sorted intervals that do not overlap. Both `start` and `end` are included."""

    start: Days
    end: Days
    cases: NDArray[np.int64]

    @classmethod
    def of(cls, table: Any) -> "Counts":
        """From anything with the columns start, end and cases."""
        start, end = (np.asarray(table[name], "datetime64[D]") for name in ("start", "end"))
        return cls(start, end, np.asarray(table["cases"], np.int64))

    def __len__(self) -> int:
        return len(self.cases)

    def __getitem__(self, rows: Any) -> "Counts":
        return Counts(self.start[rows], self.end[rows], self.cases[rows])

    @property
    def days(self) -> Array:
        return (self.end - self.start) / DAY + 1

    def within(self, first: Any = None, last: Any = None) -> "Counts":
        """The intervals that lie wholly between two days."""
        after = self.start >= np.datetime64(date.min if first is None else first, "D")
        return self[after & (self.end <= np.datetime64(date.max if last is None else last, "D"))]

    @property
    def sha256(self) -> str:
        """Of the text that `seasonfit ingest` prints for these intervals."""
        rows = zip(self.start, self.end, self.cases, strict=True)
        text = "start,end,cases\n" + "".join(f"{a},{b},{n}\n" for a, b, n in rows)
        return hashlib.sha256(text.encode()).hexdigest()


@dataclass(frozen=True)
class Clock:
    """A run starts on `first`. Time 0 is 1 January of that year, so a phase is a date."""

    first: np.datetime64
    days_per_unit: float

    @property
    def origin(self) -> np.datetime64:
        return self.first.astype("datetime64[Y]").astype("datetime64[D]")

    def time(self, days: Any) -> Any:
        """Model time at the beginning of each day."""
        return (np.asarray(days, "datetime64[D]") - self.origin) / DAY / self.days_per_unit

    def grid(self, counts: Counts) -> tuple[Array, NDArray[np.int64]]:
        """Output times from the start of the run, and which of their spans each count covers."""
        edges = np.unique(np.concatenate([[self.first], counts.start, counts.end + DAY]))
        return self.time(edges), np.searchsorted(edges, counts.start)

    def every(self, step: int, last: Any) -> Days:
        """Every `step` days from the first, and the day after `last`."""
        stop = np.datetime64(last, "D") + DAY
        return np.append(np.arange(self.first, stop, step * DAY), stop)
