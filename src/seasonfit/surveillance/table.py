"""Rows of cells to a table of text: the header found, titles and blank rows set aside.

Columns are categorical, so that later stages parse each distinct cell once, however many rows
repeat it. The index holds each row's line in the file.
"""

import re
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, islice
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from seasonfit.errors import SeasonfitError, suggest
from seasonfit.surveillance.account import Account, on_lines, quoted
from seasonfit.surveillance.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from seasonfit.surveillance.vocabulary import fold, is_remark

Row = tuple[int, Sequence[str]]  # a line number and its cells
Mask = NDArray[np.bool_]
Integers = NDArray[np.int64]

MAX_TITLE_ROWS = 50
HEAD_ROWS = 200  # The layout is worked out from these.
CHUNK_CELLS = 100_000
UNNAMED = "(unnamed)"
INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\xad\x1a\0"))
# Bytes that were not UTF-8 arrive as surrogates: rows pasted in from a Windows file.
STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


@dataclass(frozen=True)
class Table:
    cells: pd.DataFrame
    account: Account

    def __len__(self) -> int:
        return len(self.cells)

    @property
    def names(self) -> list[str]:
        return self.cells.columns.tolist()

    @property
    def lines(self) -> Integers:
        return self.cells.index.to_numpy()

    def find(self, wanted: str) -> str:
        """The header that `wanted` means: itself, or the same but for case, accents and spaces."""
        found = matching(wanted, self.names)
        if not found:
            raise self.account.error(f"no column {wanted!r}. {suggest(wanted, self.names)}")
        twin = f"{found[0]} (2)"
        if len(found) > 1 or (twin in self.names and not self._same(found[0], twin)):
            raise self.account.error(f"more than one column is headed {wanted!r}. Rename one.")
        return found[0]

    def _same(self, name: str, other: str) -> bool:
        return self.cells[name].astype(object).equals(self.cells[other].astype(object))

    def distinct(self, name: str) -> list[str]:
        """The column's different cells, in order of first appearance."""
        return self.cells[name].unique().tolist()

    def map(self, name: str, convert: Callable[[str], Any], dtype: Any = bool) -> NDArray[Any]:
        """Each row's converted cell. A ValueError from `convert` says what is wrong with a cell."""
        codes, texts = pd.factorize(self.cells[name])
        values = []
        for text in texts.tolist():
            try:
                values.append(convert(text))
            except ValueError as error:
                raise self.error(name, text, str(error)) from None
        return np.array(values, dtype=dtype)[codes]

    def rewritten(self, name: str, rewrite: Callable[[str], str]) -> Self:
        seen: dict[str, int] = {}
        codes = self.map(name, lambda cell: seen.setdefault(rewrite(cell), len(seen)), np.int32)
        cells = self.cells.copy(deep=False)
        cells[name] = _categorical(codes, seen)
        return replace(self, cells=cells)

    def error(self, name: str, text: str, cause: str) -> SeasonfitError:
        line = self.lines[(self.cells[name] == text).to_numpy().argmax()]
        return self.account.error(f"{text[:60]!r} in column {name!r} {cause}", line)

    def keep(self, rows: Mask) -> Self:
        return self if rows.all() else replace(self, cells=self.cells[rows])

    def off_the_record(self) -> Self:
        """The same table, for a trial reading that should add nothing to the account."""
        return replace(self, account=Account(self.account.file, self.account.sheet))

    def leave_out(self, rows: Mask, what: str) -> Self:
        if rows.any():
            self.account.changes.append(f"Left out {what}: {on_lines(self.lines[rows])}.")
        return self.keep(~rows)


def clean(cell: str) -> str:
    if not cell.isprintable():
        cell = " ".join(cell.translate(STRAY_BYTES).translate(INVISIBLE).split())
    cell = cell.strip()
    if cell.endswith('"') and cell.startswith(('="', '"')):  # ="05" keeps a zero from Excel.
        return cell.lstrip("=")[1:-1].strip()
    return cell


@lru_cache(maxsize=4 * MAX_COLUMNS)
def _loosely(name: str) -> str:
    return re.sub(r"[\s_.#*'-]+", "", fold(clean(name)))


def matching(wanted: str, names: Sequence[str]) -> list[str]:
    if wanted in names:
        return [wanted]
    found = [name for name in names if _loosely(name) == _loosely(wanted)]
    return [name for name in found if fold(name) == fold(wanted)] or found


def find_header(head: Sequence[Row], wanted: Sequence[str]) -> tuple[int, int]:
    """The header's position among the first rows, and how many of `wanted` it holds."""
    rows = [[text for cell in cells[:MAX_COLUMNS] if (text := clean(cell))] for _, cells in head]
    targets = set(map(_loosely, wanted))
    held = [len(targets.intersection(map(_loosely, row))) for row in rows[: MAX_TITLE_ROWS + 1]]
    # Failing names, a header is as full as the rows below it, or nearly, and mostly words.
    fullest = max((len(row) for row in rows if _share_of_words(row) < 1), default=1)
    typical = Counter(len(row) for row in rows if len(row) > 1).most_common(1)
    width = min(fullest, typical[0][0]) if typical else 1

    def merit(position: int) -> tuple[int, bool, bool]:
        row = rows[position]
        is_words = _share_of_words(row) >= 0.5
        return held[position], is_words and len(row) >= width, is_words and len(row) > width / 2

    best = max(range(len(held)), key=merit, default=0)
    return best, held[best] if held else 0


def _share_of_words(row: Sequence[str]) -> float:
    return sum(not cell[0].isdigit() for cell in row) / max(len(row), 1)


def build_table(rows: Iterable[Row], wanted: Sequence[str], account: Account) -> Table:
    filled = (row for row in rows if any(row[1]))
    head = list(islice(filled, HEAD_ROWS))
    if not head:
        raise account.error("is empty.")
    position, _ = find_header(head, wanted)
    line, header = head[position][0], [clean(cell) for cell in head[position][1]]
    body = head[position + 1 :]
    if position:
        account.reading.append(f"The header is on line {line}; what is above it is not read.")
    if _has_row_names(len(header), body):
        account.reading.append("Each row begins with a row name that has no header, as R writes.")
        header = ["", *header]
    while len(header) > MAX_COLUMNS and not header[-1]:
        header.pop()
    if len(header) > MAX_COLUMNS:
        raise account.error(f"has more than the limit of {MAX_COLUMNS:,} columns.", line)
    cells = _gather(chain(body, filled), _distinguished(header), account)
    table = Table(cells, account)
    is_blank = np.logical_and.reduce([(cells[name] == "").to_numpy() for name in cells])
    if is_blank.all():
        raise account.error(f"has no rows below its header ({quoted(header)}).", line)
    return table.keep(~is_blank)


def _has_row_names(width: int, body: Sequence[Row]) -> bool:
    rows = [cells for _, cells in body if len(cells) > 1]
    longer = [cells for cells in rows if len(cells) == width + 1]
    return (
        len(longer) > 0.9 * len(rows)
        and any(clean(cells[-1]) for cells in longer)
        and len({cells[0] for cells in longer}) == len(longer)
    )


def _distinguished(header: Sequence[str]) -> list[str]:
    seen: Counter[str] = Counter()
    names: dict[str, None] = {}
    for cell in header:
        name = stem = cell or UNNAMED
        while name in names:
            seen[stem] += 1
            name = f"{stem} ({seen[stem] + 1})"
        names[name] = None
    return list(names)


def _gather(rows: Iterator[Row], names: Sequence[str], account: Account) -> pd.DataFrame:
    """Encode rows a chunk at a time, so that only distinct cells stay in memory."""
    width = len(names)
    headed = max((i for i, name in enumerate(names, 1) if not name.startswith(UNNAMED)), default=0)
    lines, short = array("q"), []
    codes = [array("i") for _ in names]
    known: list[dict[str, int]] = [{} for _ in names]
    while True:
        # One flat list: keeping a list for each row would set off the garbage collector.
        chunk: list[str] = []
        for line, cells in islice(rows, max(CHUNK_CELLS // width, 500)):
            lines.append(line)
            if len(cells) != width:
                short += [line] * (1 < len(cells) < headed)
                cells = _fitted((line, cells), width, account)
            chunk += cells
        if not chunk:
            break
        if len(lines) > MAX_ROWS or len(lines) * width > MAX_CELLS:
            raise account.error(
                f"has more than the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells. "
                "Export only the rows and columns that you need."
            )
        for column, seen in enumerate(known):
            texts = chunk[column::width]
            code = {text: seen.setdefault(clean(text), len(seen)) for text in dict.fromkeys(texts)}
            codes[column].extend(map(code.__getitem__, texts))
    if short:
        account.changes.append(f"Took the last cells of short rows for empty: {on_lines(short)}.")
    encoded = dict(zip(names, map(_categorical, codes, known), strict=True))
    return pd.DataFrame(encoded, index=np.array(lines))


def _categorical(codes: ArrayLike, texts: Iterable[str]) -> pd.Categorical:
    return pd.Categorical.from_codes(np.asarray(codes), pd.Index(list(texts), dtype=object))


def _fitted(row: Row, width: int, account: Account) -> Sequence[str]:
    line, cells = row
    if any(map(clean, cells[width:])) and not is_remark(clean(cells[0])):
        raise account.error(
            f"has {len(cells)} cells under {width} headers: {quoted(cells)}. "
            "Put quotation marks around a cell that holds the separator.",
            line,
        )
    return [*cells[:width], *[""] * (width - len(cells))]
