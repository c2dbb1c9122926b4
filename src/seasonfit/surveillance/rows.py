"""Open a file as a table, and choose the rows that are data."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from seasonfit.errors import suggest
from seasonfit.surveillance.account import Account, counted, quoted
from seasonfit.surveillance.contents import OLD_EXCEL, ZIP, read_contents
from seasonfit.surveillance.dates import without_clock
from seasonfit.surveillance.delimited import text_rows
from seasonfit.surveillance.options import DataOptions, FileOptions, how_to_set
from seasonfit.surveillance.table import Mask, Table, build_table, clean
from seasonfit.surveillance.vocabulary import MONTHS, fold, is_empty, is_remark, is_total, words
from seasonfit.surveillance.workbook import sheet_rows


def open_table(path: Path, options: FileOptions) -> Table:
    account = Account(str(path))
    raw = read_contents(path, options.sheet, account)
    read_rows = sheet_rows if raw.startswith((ZIP, OLD_EXCEL)) else text_rows
    return build_table(read_rows(raw, options, account), options.columns, account)


def filter_rows(table: Table, where: Mapping[str, Sequence[str]]) -> Table:
    """Rows that hold, in each column of `where`, one of its values."""
    for column, values in where.items():
        name = table.find(column)
        present = table.distinct(name)
        spellings = {text: _comparable(text) for text in present}
        for value in values:
            if _comparable(value) not in spellings.values():
                raise table.account.error(
                    f"no row has {value!r} in column {name!r}. {suggest(value, sorted(present))}"
                )
        wanted = set(map(_comparable, values))
        chosen = [text for text in present if spellings[text] in wanted]
        _warn_of_near_misses(table, name, chosen)
        before, table = len(table), table.keep(table.cells[name].isin(chosen).to_numpy())
        table.account.reading.append(
            f"Kept {len(table):,} of {counted(before, 'row')}, where {name!r} is {quoted(chosen)}."
        )
    return table


def _warn_of_near_misses(table: Table, name: str, chosen: Sequence[str]) -> None:
    """A rare value that holds a chosen one, as "Lima*" does, may be the same place."""

    def letters(text: str) -> str:
        return "".join(filter(str.isalpha, fold(text)))

    rows = table.cells[name].value_counts()
    rare = rows.index[(rows > 0) & (rows < rows[list(chosen)].max() / 4)].difference(chosen)
    stems = [stem for text in chosen if len(stem := letters(text)) > 3]
    if near := [text for text in rare if any(stem in letters(text) for stem in stems)]:
        table.account.changes.append(
            f"The filter on {name!r} leaves out a few rows of {quoted(near)}. "
            "If that is another spelling, add it to the filter."
        )


def _comparable(text: str) -> str:
    """Spreadsheets turn the code 05 into 5, and data frames into 5.0."""
    number = re.fullmatch(r"0*(\d+)([.,]0)?", clean(text))
    return number[1] if number else fold(clean(text))


def data_rows(table: Table, options: DataOptions) -> Table:
    """The table without repeated headers, grand totals, footnotes and undated rows."""
    time = [table.find(name) for name in options.time]
    cases = [table.find(name) for name in options.cases]
    for name in time:  # A million time stamps are only a few thousand days.
        table = table.rewritten(name, without_clock)
    table = table.leave_out((table.cells[time[0]] == time[0]).to_numpy(), "repeated headers")
    dated = np.logical_and.reduce([table.map(name, _could_be_time) for name in time])
    doubtful = table.keep(~dated)
    totals = np.zeros(len(table), bool)
    for name in table.names:
        totals[~dated] |= doubtful.map(name, is_total)
    table = table.leave_out(totals, "rows of totals")
    table = table.leave_out(_remarks(table, time, cases), "rows with no period and no count")
    undated = np.logical_or.reduce([table.map(name, is_empty) for name in time])
    if undated.any() and options.undated == "refuse":
        empty = [name for name in time if is_empty(table.cells[name][undated].iloc[0])]
        raise table.account.error(
            f"has no value in {quoted(empty)}. Fill it in, or leave such rows out. "
            + how_to_set("undated", "drop"),
            table.lines[undated][0],
        )
    table = table.leave_out(undated, "rows with no date")
    if not len(table):
        raise table.account.error(f"no row has a date or period in {quoted(time)}.")
    return table


def _could_be_time(cell: str) -> bool:
    if cell[:1].isdigit():
        return cell[-1].isdigit() or not is_total(cell)
    parts = words(cell)
    is_short = sum(part.isalpha() and part not in MONTHS for part in parts) <= 3
    has_time = any(part.isdigit() or part in MONTHS for part in parts)
    return is_short and has_time and not (is_total(cell) or is_remark(cell))


def _remarks(table: Table, time: Sequence[str], cases: Sequence[str]) -> Mask:
    """Footnotes and subheadings. A row with a number for its cases is one only if it says so."""
    dated = np.logical_and.reduce([table.map(name, _could_be_time) for name in time])
    first = table.names[0]
    if cases:
        has_number = re.compile(r"[^A-Za-z]*\d").match
        bare = ~np.logical_or.reduce([table.map(n, lambda c: bool(has_number(c))) for n in cases])
        # "Exported on 2024-05-01" holds a date, but does not begin as a period does.
        dated &= ~(bare & table.map(time[0], lambda cell: len(words(cell)) > 4 and cell[0] > "9"))
    else:
        bare = (table.cells[table.names[1:]] == "").all(axis=1).to_numpy()
    remarks = np.zeros(len(table), bool)
    remarks[~dated] = bare[~dated] | table.keep(~dated).map(first, is_remark)
    return remarks
