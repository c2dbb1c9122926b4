"""Work out the options that a user did not give, or ask where a file can be read two ways."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from seasonfit.surveillance.account import quoted
from seasonfit.surveillance.breakdown import breakdown_columns
from seasonfit.surveillance.counts import NUMBER
from seasonfit.surveillance.dates import spell
from seasonfit.surveillance.labels import is_year, parse_label
from seasonfit.surveillance.options import DataOptions, FileOptions, how_to_set, validated
from seasonfit.surveillance.periods import read_periods
from seasonfit.surveillance.reader import read_table
from seasonfit.surveillance.rows import data_rows, filter_rows, open_table
from seasonfit.surveillance.table import UNNAMED, Table
from seasonfit.surveillance.totals import ASK_CUMULATIVE
from seasonfit.surveillance.vocabulary import (
    BREAKDOWN,
    CASES,
    END,
    IDENTIFIER,
    MONTH,
    OTHER_MEASURE,
    RUNNING,
    SINCE,
    START,
    TIME,
    WEEK,
    YEAR,
    is_empty,
    mentions,
)


def inspect_file(path: Path, given: dict[str, Any]) -> DataOptions:
    """Options that read the file: those `given`, and the rest from its headers and content.

    Only the given and the inferred fields are set, so `model_dump(exclude_unset=True)` is what a
    study needs to record.
    """
    known = validated(FileOptions, given)
    table = filter_rows(open_table(path, known), known.where)
    found = known.model_dump(exclude_unset=True)
    if table.account.sheet:
        found["sheet"] = table.account.sheet
    found["time"] = time = [table.find(name) for name in known.time] or _time_columns(table)
    if not (known.cases or known.line_list):
        found |= _case_columns(table, time)
    if "cumulative" not in found and any(mentions(n, RUNNING) for n in found.get("cases", ())):
        found["cumulative"] = True
    options = validated(DataOptions, found)
    if not options.lists_cases:
        _ask_before_summing(table.off_the_record(), options)
    if ASK_CUMULATIVE in read_table(table, options).changes:
        raise table.account.error(ASK_CUMULATIVE)
    return options


def _mostly(table: Table, name: str, test: Callable[[str], object]) -> bool:
    """Whether a column passes a test, allowing for a total or a footnote."""
    cells = [cell for cell in table.cells[name].iloc[:2000].tolist() if not is_empty(cell)]
    passing = {cell for cell in set(cells) if test(cell)}
    return sum(cell in passing for cell in cells) > 0.6 * len(cells)


def _is_period(cell: str) -> bool:
    label = parse_label(cell)
    return label is not None and bool(label.year and label.number)


def _is_number_in_year(cell: str) -> bool:
    label = parse_label(cell)
    return label is not None and not label.year


def _time_columns(table: Table) -> list[str]:
    def columns(test: Callable[[str], object], headed: frozenset[str] | None = None) -> list[str]:
        names = [name for name in table.names if headed is None or mentions(name, headed)]
        # A count or a code of five or six digits can look like a date or a week.
        return [
            name
            for name in names
            if _mostly(table, name, test)
            and (mentions(name, TIME | START | END) or not _mostly(table, name, _is_number))
        ]

    dates = columns(spell)
    starts, ends = ([name for name in dates if mentions(name, side)] for side in (START, END))
    if len(starts) == len(ends) == 1 and starts != ends:
        return starts + ends
    dates = [name for name in dates if not mentions(name, SINCE)] or dates
    dates = [name for name in dates if len(table.distinct(name)) > 1]  # not the day of export
    years = columns(is_year, YEAR)
    numbered = columns(_is_number_in_year, WEEK) or columns(_is_number_in_year, MONTH)
    pairs = [[year, number] for year in years for number in numbered]
    singles = [[name] for name in dates]
    labelled = [[name] for name in columns(_is_period)]
    candidates = (singles if len(singles) == 1 else pairs or labelled or singles) or [
        [year] for year in years
    ]
    if len(candidates) == 1:
        return candidates[0]
    if candidates:
        cause = f"time could be in {quoted([' and '.join(names) for names in candidates])}."
    else:
        cause = f"no column holds dates, weeks or months. The columns are {quoted(table.names)}."
    raise table.account.error(f"{cause} {how_to_set('time', 'COLUMN')}")


def _is_number(cell: str) -> bool:
    return any(pattern.fullmatch(cell) for pattern in NUMBER.values())


def _case_columns(table: Table, time: Sequence[str]) -> dict[str, Any]:
    numeric = [
        name
        for name in table.names
        if name not in time
        and not name.startswith(UNNAMED)
        and not mentions(name, OTHER_MEASURE | IDENTIFIER)
        and (mentions(name, CASES) or not mentions(name, TIME | BREAKDOWN))
        and _mostly(table, name, _is_number)
    ]
    candidates = [name for name in numeric if mentions(name, CASES | RUNNING)] or numeric
    if len(candidates) == 1:
        return {"cases": candidates}
    if candidates:
        raise table.account.error(
            f"cases could be in {quoted(candidates)}. Name one column, or several to add up. "
            + how_to_set("cases", "COLUMN")
        )
    if not table.cells.duplicated(list(time)).any():
        raise table.account.error(
            f"none of the columns {quoted(table.names)} looks like counts. "
            f"{how_to_set('cases', 'COLUMN')} Is each row one case? {how_to_set('line_list')}"
        )
    return {"line_list": True}


def _ask_before_summing(table: Table, options: DataOptions) -> None:
    """Reading alone warns of a sum over regions. A study should not be written on a guess."""
    table = data_rows(table, options)
    start, end, _ = read_periods(table, options)
    period = pd.DataFrame({"start": start, "end": end}).groupby(["start", "end"]).ngroup()
    filtered = {table.find(name) for name in options.where}
    parts = [n for n in breakdown_columns(table, period.to_numpy(), options) if n not in filtered]
    if parts and not options.sum_rows:
        name = next((part for part in parts if not _mostly(table, part, _is_number)), parts[0])
        values = table.distinct(name)
        raise table.account.error(
            f"{name!r} has several values in one period ({quoted(values)}). Keep one? "
            f"{how_to_set('where', name, values[0])} Or add them up? {how_to_set('sum_rows')}"
        )
