"""Days that two intervals claim, and days that none does."""

import numpy as np
import pandas as pd

from seasonfit.surveillance.account import Account, counted, listed, on_lines
from seasonfit.surveillance.dates import as_date, first_days, month_numbers
from seasonfit.surveillance.options import Period, how_to_set
from seasonfit.surveillance.periods import DAYS_IN, MONTHS_IN
from seasonfit.surveillance.table import Integers


def _span(start: int, end: int) -> str:
    return str(as_date(start)) if start == end else f"{as_date(start)} to {as_date(end)}"


def settle_overlaps(intervals: pd.DataFrame, policy: str, account: Account) -> pd.DataFrame:
    """Intervals, sorted by start, that share no day."""
    start, end, line = intervals[["start", "end", "line"]].to_numpy().T
    reached = np.r_[start[0] - 1, np.maximum.accumulate(end)[:-1]]
    clashes = start <= reached
    if not clashes.any():
        return intervals
    if policy == "shortest":
        keep = _shortest(start, end)
        account.changes.append(
            f"Left out periods that overlap shorter ones: {on_lines(line[~keep])}."
        )
        return intervals[keep]
    if policy == "trim" and (end > reached).all():
        account.changes.append(
            "Periods that overlap the one before now start the day after it ends, and keep their "
            f"cases: {on_lines(line[clashes])}."
        )
        return intervals.assign(start=np.maximum(start, reached + 1))
    row = (end <= reached if policy == "trim" else clashes).argmax()
    other = end[:row].argmax()
    choices = ["trim", "shortest"] if (end > reached).all() else ["shortest"]
    raise account.error(
        f"{_span(start[row], end[row])} overlaps {_span(start[other], end[other])} on line "
        f"{line[other]}. Filter the rows, record a correction in the study, or choose a policy. "
        + how_to_set("overlaps", *choices),
        line[row],
    )


def _shortest(start: Integers, end: Integers) -> np.ndarray:
    keep = np.zeros(len(start), bool)
    origin = start.min()
    taken = np.zeros(end.max() - origin + 1, bool)
    for row in np.argsort(end - start, kind="stable"):
        first, last = start[row] - origin, end[row] - origin
        days = taken[first : last + 1]
        if not (taken[first] or taken[last] or days.any()):
            keep[row] = days[:] = True
    return keep


def settle_gaps(
    intervals: pd.DataFrame, unit: Period, policy: str, account: Account
) -> pd.DataFrame:
    start, end, line = intervals[["start", "end", "line"]].to_numpy().T
    after = np.flatnonzero(start[1:] > end[:-1] + 1)
    if not len(after):
        return intervals
    first, last = end[after] + 1, start[after + 1] - 1
    spans = listed(map(_span, first, last), len(after), most=12)
    gaps = f"{counted(len(after), 'gap')} of {counted((last - first + 1).sum(), 'day')} in all"
    if policy == "refuse":
        fix = how_to_set("missing", "gap", "zero")
        raise account.error(f"no row covers {spans}. {fix}", line[after[0] + 1])
    if policy == "gap":
        account.changes.append(
            f"Left {gaps} as missing, not as zero: {spans}. "
            f"Does no row mean no cases? {how_to_set('missing', 'zero')}"
        )
        return intervals
    account.changes.append(f"Filled {gaps} with zero cases: {spans}.")
    zeros = [_cut(*gap, unit) for gap in zip(first, last, strict=True)]
    filling = pd.DataFrame(np.concatenate(zeros), columns=["start", "end"]).assign(cases=0)
    return pd.concat([intervals, filling]).sort_values("start")


def _cut(first: int, last: int, unit: Period) -> Integers:
    """A gap as rows of (start, end), in periods like the file's own."""
    if unit in MONTHS_IN:
        opening, closing = month_numbers(np.array([first, last]))
        starts = first_days(np.arange(opening, closing + 1, MONTHS_IN[unit])).clip(min=first)
    else:
        starts = np.arange(first, last + 1, DAYS_IN.get(unit, last - first + 1))
    return np.column_stack([starts, np.r_[starts[1:] - 1, last]])
