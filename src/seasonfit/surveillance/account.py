"""What is said about a file: how it was read, what was changed, and what is wrong."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from itertools import islice

from seasonfit.errors import SeasonfitError


@dataclass
class Account:
    """Collects sentences for the report. Only errors name `file`, which may be a full path."""

    file: str
    sheet: str | None = None
    reading: list[str] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)

    def error(self, cause: str, line: int | None = None) -> SeasonfitError:
        sheet = f", sheet {self.sheet!r}" if self.sheet else ""
        row = "" if line is None else f", line {line}"
        return SeasonfitError(f"{self.file}{sheet}{row}: {cause}")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(items: Iterable[object], total: int, most: int = 6) -> str:
    """The first few of `total` items, and the number of the rest."""
    shown = ", ".join(str(item) for item in islice(items, most))
    return shown if total <= most else f"{shown} and {total - most:,} more"


def quoted(texts: Collection[str]) -> str:
    return listed((repr(text[:60]) for text in texts), len(texts))


def on_lines(lines: Collection[int]) -> str:
    return f"line{'' if len(lines) == 1 else 's'} {listed(lines, len(lines))}"
