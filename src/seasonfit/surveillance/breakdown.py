"""Rows to one count a period: sums over regions, ages and columns, with nothing counted twice."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from seasonfit.surveillance.account import counted, on_lines, quoted
from seasonfit.surveillance.counts import read_counts
from seasonfit.surveillance.dates import as_date
from seasonfit.surveillance.options import DataOptions, how_to_set
from seasonfit.surveillance.table import UNNAMED, Integers, Mask, Table
from seasonfit.surveillance.vocabulary import (
    ALL_PARTS,
    BREAKDOWN,
    CASES,
    IDENTIFIER,
    OTHER_MEASURE,
    fold,
    is_total,
    mentions,
)

Counts = NDArray[np.float64]


def sum_by_period(table: Table, spans: pd.DataFrame, options: DataOptions) -> pd.DataFrame:
    """`spans` has each row's start, end and since. The result adds `cases` and the first `line`."""
    names = [table.find(name) for name in options.cases]
    counts = read_counts(table, names, options) if names else np.ones((len(table), 1))
    if names:
        _check_columns(table, names, counts)
    period = spans.groupby(["start", "end"]).ngroup().to_numpy()
    parts = breakdown_columns(table, period, options) if names else []
    keep = ~_totals_among_parts(table, period, parts, np.nansum(counts, axis=1))
    if options.lists_cases:
        table.account.reading.append("The rows are a list of cases, counted by period.")
        keep &= _without_copies(table, options)
    else:
        keep[keep] = _settle_repeats(table.keep(keep), spans[keep], period[keep], parts, options)
    _describe_sums(table.keep(keep), period[keep], parts, options.sum_rows)
    if options.cumulative:
        keep[keep] = _complete_reports(table.keep(keep), period[keep], parts, counts[keep])
    table, spans, counts = table.keep(keep), spans[keep], counts[keep]
    has_count = _settle_empty_cells(table, names, counts, options)
    rows = spans.assign(cases=np.nansum(counts, axis=1).astype(np.int64), line=table.lines)
    return (
        rows[has_count]
        .groupby(["start", "end"], as_index=False)
        .agg(since=("since", "min"), cases=("cases", "sum"), line=("line", "first"))
    )


def breakdown_columns(table: Table, period: Integers, options: DataOptions) -> list[str]:
    """The columns, such as region or age, that tell the rows of one period apart."""
    sizes = np.bincount(period)
    if sizes.max() == 1:
        return []
    # In a table of one row a period, a stray repeat with another note or source is no breakdown.
    is_long = np.mean(sizes > 1) >= 0.5
    used = {table.find(name) for name in (*options.time, *options.cases)}
    filtered = {table.find(name) for name in options.where}
    found = []
    for name in table.names:
        if name in used or name.startswith(UNNAMED):
            continue
        codes = table.cells[name].cat.codes.to_numpy()
        distinct = len(pd.unique(codes))
        is_measure = mentions(name, CASES | OTHER_MEASURE) and _is_numeric(table, name)
        is_named = name in filtered or mentions(name, BREAKDOWN)
        is_serial = distinct == len(table) and (
            mentions(name, IDENTIFIER) or _is_numeric(table, name)
        )
        if is_measure or not (is_named or (is_long and not is_serial)):
            continue
        if len(pd.unique(period * (int(codes.max()) + 1) + codes)) > np.count_nonzero(sizes):
            found.append(name)
    return found


def _is_numeric(table: Table, name: str) -> bool:
    sample = table.distinct(name)[:20]
    return sum(cell[:1].isdigit() for cell in sample) >= len(sample) / 2


def _check_columns(table: Table, names: Sequence[str], counts: Counts) -> None:
    if len(set(names)) < len(names):
        raise table.account.error(f"cases names the same column twice: {quoted(names)}.")
    filled = np.nan_to_num(counts)
    overall = filled.sum(axis=1)
    for name, column in zip(names, filled.T, strict=True):
        adds_up = len(names) > 2 and np.count_nonzero(column) > 3 and (2 * column == overall).all()
        if adds_up and np.count_nonzero(filled.any(axis=0)) > 2:
            raise table.account.error(
                f"{name!r} is the sum of the other columns, so cases would be counted twice. "
                + how_to_set("cases", name)
            )
    what = f"the sum of {quoted(names)}" if len(names) > 1 else f"in {quoted(names)}"
    table.account.reading.append(f"Cases are {what}.")


def _totals_among_parts(
    table: Table, period: Integers, parts: Sequence[str], cases: Counts
) -> Mask:
    """Rows such as "Total" or "All ages", in the periods that also have their parts."""
    dropped = np.zeros(len(table), bool)
    for name in parts:
        is_whole = table.map(name, lambda cell: is_total(cell) or fold(cell) in ALL_PARTS)
        if not is_whole.any():
            is_whole = _adds_up(table, name, period, np.where(dropped, 0, cases))
        has_parts = np.bincount(period, ~is_whole & ~dropped & (cases > 0)) > 0
        has_parts |= np.bincount(period, is_whole * cases) == 0
        rows = (
            is_whole & ~dropped & has_parts[period] & (np.bincount(period, ~is_whole) > 0)[period]
        )
        if rows.any():
            labels = table.keep(rows).distinct(name)
            table.account.changes.append(
                f"Left out {counted(rows.sum(), 'row')} ({cases[rows].sum():,.0f} cases) "
                f"where {name!r} is {quoted(labels)}, taken for totals of the other rows. "
                f"Are those the rows to read? {how_to_set('where', name, labels[0])}"
            )
            dropped |= rows
    return dropped


def _adds_up(table: Table, name: str, period: Integers, cases: Counts) -> Mask:
    """The rows of a label, such as the country's name, that always equals the sum of the rest."""
    codes = table.cells[name].cat.codes.to_numpy()
    sums = np.bincount(codes, cases)
    rows = codes == sums.argmax()
    own, rest = np.bincount(period, cases * rows), np.bincount(period, cases * ~rows)
    is_sum = np.count_nonzero(sums) > 2 and np.count_nonzero(own) > 2 and (own == rest).all()
    return rows & is_sum


def _series(table: Table, parts: Sequence[str]) -> Integers:
    """A number for each combination of region, age and so on."""
    series = np.zeros(len(table), np.int64)
    for name in parts:
        labels = pd.factorize(table.map(name, fold, object))[0]
        series = pd.factorize(series * (labels.max() + 1) + labels)[0]
    return series


def _without_copies(table: Table, options: DataOptions) -> Mask:
    """Two cases in a line list may well look alike, so they both count unless the study says."""
    if options.duplicates in (None, "sum"):
        return np.ones(len(table), bool)
    repeats = table.cells.duplicated().to_numpy()
    if repeats.any() and options.duplicates == "refuse":
        raise table.account.error("repeats an earlier row.", table.lines[repeats][0])
    table.leave_out(repeats, "rows that repeat an earlier one")
    return ~repeats


def _settle_repeats(
    table: Table, spans: pd.DataFrame, period: Integers, parts: Sequence[str], options: DataOptions
) -> Mask:
    series = _series(table, parts)
    keys = pd.Index(period * (series.max() + 1) + series)
    repeats = keys.duplicated("last" if options.duplicates == "last" else "first")
    if not repeats.any():
        return ~repeats
    if options.duplicates in ("first", "last"):
        table.leave_out(repeats, f"repeats of a period, keeping the {options.duplicates} row")
        return ~repeats
    # A sparse tally by place and age, cut from finer records, has the odd pair of equal rows.
    fill = len(table) / ((period.max() + 1) * (series.max() + 1))
    is_tally = len(parts) > 1 and fill < 0.25 and repeats.mean() < 0.01
    if options.duplicates == "sum" or (options.duplicates is None and is_tally):
        table.account.changes.append(
            f"Added rows that nothing tells from an earlier row of their period: "
            f"{on_lines(table.lines[repeats])}. Are they copies? "
            + how_to_set("duplicates", "first")
        )
        return np.ones(len(table), bool)
    row = repeats.argmax()
    start, end = map(as_date, spans[["start", "end"]].iloc[row])
    raise table.account.error(
        f"repeats the period {start} to {end} of line {table.lines[keys == keys[row]][0]}, and "
        "no region or group tells the two apart. Should duplicates be added, or one kept? "
        + how_to_set("duplicates", "sum", "first", "last"),
        table.lines[row],
    )


def _describe_sums(table: Table, period: Integers, parts: Sequence[str], is_asked: bool) -> None:
    if not parts:
        return
    values = {name: table.distinct(name) for name in parts}
    over = "; ".join(f"{name!r} ({quoted(cells)})" for name, cells in values.items())
    sizes = np.unique(period, return_counts=True)[1]
    uneven = f" Periods have from {sizes.min():,} to {sizes.max():,} rows." * bool(np.ptp(sizes))
    fix = f" Is only one wanted? {how_to_set('where', parts[0], values[parts[0]][0])}"
    table.account.changes.append(
        f"Summed the rows of each period over {over}.{uneven}{'' if is_asked else fix}"
    )


def _complete_reports(table: Table, period: Integers, parts: Sequence[str], counts: Counts) -> Mask:
    """A sum of running totals holds only on dates when every part begun so far is reported."""
    series = _series(table, parts)
    periods = period.max() + 1
    lacking = np.zeros(periods, bool)
    for column in counts.T:
        given = pd.DataFrame({"period": period, "series": series})[~np.isnan(column)]
        begun = np.bincount(given.groupby("series")["period"].min(), minlength=periods).cumsum()
        lacking |= np.bincount(given.drop_duplicates()["period"], minlength=periods) < begun
    table.leave_out(
        lacking[period], "reports that lack a running total (the next takes their days)"
    )
    return ~lacking[period]


def _settle_empty_cells(
    table: Table, names: Sequence[str], counts: Counts, options: DataOptions
) -> Mask:
    """Which rows have a count."""
    empty = np.isnan(counts)
    if not empty.any():
        return np.ones(len(table), bool)
    lines = table.lines[empty.any(axis=1)]
    if options.missing == "refuse":
        name = names[np.argwhere(empty)[0, 1]]
        fix = how_to_set("missing", "gap", "zero")
        raise table.account.error(f"has no count in {name!r}. {fix}", lines[0])
    cells = f"{counted(empty.sum(), 'empty cell')} ({on_lines(lines)})"
    if options.missing == "zero":
        table.account.changes.append(f"Took {cells} for zero.")
        return np.ones(len(table), bool)
    table.account.changes.append(
        f"No count in {cells}: a period is the sum of the counts that it has, or a gap if none."
    )
    return np.count_nonzero(~empty, axis=1) > 0
