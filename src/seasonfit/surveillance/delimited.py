"""Rows of a text table, whichever separator it uses."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice

from seasonfit.errors import SeasonfitError
from seasonfit.surveillance.account import Account
from seasonfit.surveillance.contents import find_encoding
from seasonfit.surveillance.limits import MAX_ROWS
from seasonfit.surveillance.options import FileOptions
from seasonfit.surveillance.table import HEAD_ROWS, Row, find_header

# In order of preference: commas and spaces also occur within cells.
SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}


def text_rows(raw: bytes, options: FileOptions, account: Account) -> Iterator[Row]:
    encoding = find_encoding(raw, options, account)
    if raw.count(b"\n") > MAX_ROWS + HEAD_ROWS:
        raise account.error(f"has more than the limit of {MAX_ROWS:,} rows.")
    lines = io.TextIOWrapper(io.BytesIO(raw), encoding, errors="surrogateescape")
    head = list(islice(lines, HEAD_ROWS))
    if head and re.match(r"\s*(<[!?a-zA-Z]\w*[\s>]|[\[{]\s*([\[{\"]|$))", head[0]):
        raise account.error("looks like a web page, XML or JSON. Export the table as CSV or xlsx.")
    separator = _find_separator(head, options.columns, account)
    account.reading.append(f"The file is {encoding} text, separated by {SEPARATORS[separator]}.")
    return _split(chain(head, lines), separator, account)


def _split(lines: Iterable[str], separator: str, account: Account) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line:
                _check_quotes(cells, separator, line, account)
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise account.error(f"{error}. Is a quotation mark left open?", line) from None


def _check_quotes(cells: Sequence[str], separator: str, line: int, account: Account) -> None:
    """A cell may run over lines, but one that holds whole rows comes from a stray quote."""
    mark = re.escape(separator)
    row = re.compile(rf"(^|{mark}) *\d[\d/.W-]* *({mark}|$)")
    for cell in cells:
        later = cell.split("\n")[1:]
        if any(text.count(separator) >= len(cells) - 1 and row.search(text) for text in later):
            raise account.error("a quotation mark is left open, and takes in later rows.", line)


def _find_separator(head: Sequence[str], wanted: Sequence[str], account: Account) -> str:
    """The separator that reveals the columns asked for, and gives most rows the same width."""

    def merit(separator: str) -> tuple[int, bool, int]:
        rows: list[Row] = []
        with suppress(SeasonfitError):  # The full reading reports it, if this separator wins.
            rows.extend(row for row in _split(head, separator, account) if any(row[1]))
        widths = Counter(len(cells) for _, cells in rows)
        alike = max((count for width, count in widths.items() if width > 1), default=0)
        if separator == " " and alike < len(rows):
            return 0, False, -1
        return find_header(rows, wanted)[1], separator != " " and alike > len(rows) / 2, alike

    return max(SEPARATORS, key=merit)
