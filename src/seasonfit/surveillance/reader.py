"""The stages of reading a case file, in order."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from seasonfit.surveillance.account import counted
from seasonfit.surveillance.corrections import corrected_periods
from seasonfit.surveillance.coverage import settle_gaps, settle_overlaps
from seasonfit.surveillance.dates import as_date
from seasonfit.surveillance.options import DataOptions
from seasonfit.surveillance.periods import read_periods
from seasonfit.surveillance.rows import data_rows, filter_rows, open_table
from seasonfit.surveillance.table import Table
from seasonfit.surveillance.totals import (
    ASK_CUMULATIVE,
    UNKNOWN,
    difference,
    read_since,
    seem_running,
)


@dataclass(frozen=True, eq=False)
class CaseSeries:
    """Case counts, and how they came from the file.

    `intervals` has `start`, `end` (both days included) and `cases`. It is sorted, no two rows
    share a day, and there may be gaps. `reading` says how the file was understood; `changes`
    lists what was altered, assumed or left out.
    """

    intervals: pd.DataFrame
    reading: tuple[str, ...]
    changes: tuple[str, ...]


def read_cases(path: Path, options: DataOptions) -> CaseSeries:
    """Read a table of cases, or raise SeasonfitError naming the line, the cause and the fix."""
    return read_table(filter_rows(open_table(path, options), options.where), options)


def read_table(table: Table, options: DataOptions) -> CaseSeries:
    account = table.account
    table = data_rows(table, options)
    start, end, unit = periods = read_periods(table, options)
    since = read_since(table, periods, options)
    spans = pd.DataFrame({"start": start, "end": end, "since": since})
    intervals = corrected_periods(table, spans, options)
    if options.cumulative and len(intervals):
        intervals = difference(intervals, unit, options, account)
    if not len(intervals):
        raise account.error(" ".join(["no period has a count.", *account.changes]))
    # A column of starts that the user did not ask for is no reason to refuse the file.
    is_unasked = not options.since and (since != UNKNOWN).any()
    overlaps = options.overlaps or ("trim" if is_unasked else "refuse")
    intervals = settle_overlaps(intervals, overlaps, account)
    missing = options.missing or ("zero" if options.lists_cases else "gap")
    intervals = settle_gaps(intervals, unit, missing, account)

    start, end, cases = intervals[["start", "end", "cases"]].to_numpy(np.int64).T
    may_be_totals = "cumulative" not in options.model_fields_set and not options.lists_cases
    if may_be_totals and seem_running(cases):
        account.changes.append(ASK_CUMULATIVE)
    account.reading.append(
        f"The result is {counted(len(cases), 'interval')} from {as_date(start[0])} to "
        f"{as_date(end[-1])}, with {counted(cases.sum(), 'case')}."
    )
    result = pd.DataFrame(
        {"start": start.astype("datetime64[D]"), "end": end.astype("datetime64[D]"), "cases": cases}
    )
    return CaseSeries(result, tuple(account.reading), tuple(account.changes))
