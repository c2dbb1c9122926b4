"""Running totals to the cases between one report and the next."""

import datetime
import re

import numpy as np
import pandas as pd

from seasonfit.surveillance.account import Account, counted, listed, on_lines
from seasonfit.surveillance.dates import as_date, day_number, month_numbers, read_dates, spell
from seasonfit.surveillance.options import DataOptions, Period, how_to_set
from seasonfit.surveillance.periods import Periods
from seasonfit.surveillance.table import Integers, Table
from seasonfit.surveillance.vocabulary import SINCE, mentions

ASK_CUMULATIVE = (
    f"The counts hardly ever fall. Are they running totals? {how_to_set('cumulative')} "
    "If they are new cases, pass --no-cumulative (cumulative: false)."
)
UNKNOWN = np.iinfo(np.int32).min  # in place of the day that a total counts from


def _since_column(table: Table, options: DataOptions) -> str | None:
    """The column of days that totals count from: the one named, or the one headed as such."""
    if options.since:
        return None if _given_day(options) is not None else table.find(options.since)
    time = [table.find(name) for name in options.time]
    found = [
        name
        for name in table.names
        if name not in time and mentions(name, SINCE) and all(map(spell, table.distinct(name)))
    ]
    return found[0] if len(found) == 1 and not options.restarts else None


def _given_day(options: DataOptions) -> int | None:
    if not re.fullmatch(r"\d{4}-\d\d-\d\d", options.since or ""):
        return None
    spelling = spell(options.since or "")
    return spelling.day("ymd") if spelling else None


def read_since(table: Table, periods: Periods, options: DataOptions) -> Integers:
    """The day that each row's total counts from, where the file says."""
    if options.cumulative and (name := _since_column(table, options)):
        table.account.reading.append(f"Each total counts from the day in {name!r}.")
        time = [table.find(column) for column in options.time]
        dated = [column for column in time if all(map(spell, table.distinct(column)))]
        return read_dates(table.off_the_record(), [name, *dated], options.date_order)[0]
    start, end, _ = periods
    if options.cumulative and len(options.time) == 2 and len(set(start)) < len(set(end)):
        table.account.reading.append("Each total counts from the start of its period.")
        return start
    return np.full_like(start, UNKNOWN)


def seem_running(cases: Integers) -> bool:
    """Whether counts, in order of time, rise too steadily to be new cases."""
    steps = np.diff(cases[cases > 0])
    return bool(np.count_nonzero(steps > 0) >= 8 and np.mean(steps < 0) < 0.05)


def difference(
    reports: pd.DataFrame, unit: Period, options: DataOptions, account: Account
) -> pd.DataFrame:
    """Intervals from reports of (start, end, since, cases, line) whose cases are totals."""
    account.reading.append("Counts are running totals: an interval holds the rise since the last.")
    reports = reports.sort_values("end", ignore_index=True)
    if len(twice := reports[reports["end"].duplicated()]):
        day, line = twice[["end", "line"]].iloc[0]
        raise account.error(f"is a second running total for {as_date(day)}.", line)
    if (reports["since"] == UNKNOWN).all():
        reports["since"] = _infer_since(reports, unit, options, account)
    if len(early := reports[reports["end"] < reports["since"]]):
        since, end, line = early[["since", "end", "line"]].iloc[0]
        cause = f"the total for {as_date(end)} counts from a later day, {as_date(since)}."
        raise account.error(cause, line)
    reports = _settle_falls(reports, options, account)
    before = reports.groupby("since")[["end", "cases"]].shift()
    intervals = reports.assign(
        start=(before["end"] + 1).fillna(reports["since"]).astype(np.int64),
        cases=reports["cases"] - before["cases"].fillna(0).astype(np.int64),
    )
    if len(restarts := reports["since"].unique()[1:]):
        days = listed(map(as_date, restarts), len(restarts))
        said = account.reading if options.since else account.changes
        said.append(f"The running total restarts from zero on {days}.")
    return intervals[intervals["start"] != UNKNOWN].sort_values(["start", "end"])


def _infer_since(
    reports: pd.DataFrame, unit: Period, options: DataOptions, account: Account
) -> Integers:
    end, total = reports["end"].to_numpy(), reports["cases"].to_numpy()
    is_weekly = len(end) > 1 and not (np.diff(end) % 7).any()
    # A week belongs to the year that has most of its days.
    years = 1970 + month_numbers(end - 3 * is_weekly) // 12
    turns = np.r_[False, np.diff(years) > 0]
    restarts = turns & (options.restarts == "yearly")
    if options.restarts is None:
        # A bulletin in the first days of January may still close the old year.
        early = month_numbers(end) // 12 > month_numbers(end - 7) // 12
        restarts = (turns | np.r_[False, early[:-1]]) & np.r_[False, total[1:] < total[:-1] / 2]
        carried = sorted(set(years[turns]) - set(years[restarts]))
        if restarts.any() and carried:
            account.changes.append(
                f"The total does not drop at the start of {listed(carried, len(carried))}, so is "
                f"taken to run on. Does it restart? {how_to_set('restarts', 'yearly')}"
            )

    def new_year(row: int) -> int:
        first = day_number(datetime.date(years[row], 1, 1))
        return first - 3 + (end[row] + 4 - first) % 7 if is_weekly else first

    since = np.full_like(end, UNKNOWN)
    since[0] = _first_day(reports, unit, new_year(0), options, account)
    for row in np.flatnonzero(restarts).tolist():
        follows_on = end[row] - end[row - 1] <= 7
        since[row] = end[row - 1] + 1 if follows_on else max(new_year(row), end[row - 1] + 1)
    return np.maximum.accumulate(since)


def _first_day(
    reports: pd.DataFrame, unit: Period, new_year: int, options: DataOptions, account: Account
) -> int:
    """The day that the first total counts from, or UNKNOWN if it can only open the series."""
    if (given := _given_day(options)) is not None:
        return given
    start, end, total = reports[["start", "end", "cases"]].iloc[0]
    if options.restarts == "yearly":
        return new_year
    first = f"The first total ({counted(total, 'case')} by {as_date(end)})"
    fix = f"Is the day it counts from known? {how_to_set('since', 'YYYY-MM-DD')}"
    rises = reports[["cases", "end"]][:5].diff()
    is_like_the_next = total / (end - start + 1) <= (rises["cases"] / rises["end"]).max()
    if unit != "irregular" and (start <= new_year or is_like_the_next):
        account.changes.append(f"{first} is taken to cover one {unit}. {fix}")
        return start
    account.changes.append(f"{first} has no known start, so only opens the series. {fix}")
    return UNKNOWN


def _settle_falls(reports: pd.DataFrame, options: DataOptions, account: Account) -> pd.DataFrame:
    highest = reports.groupby("since")["cases"].cummax()
    low = reports["cases"] < highest
    if not low.any():
        return reports
    if options.falling_totals == "skip":
        lines = on_lines(reports["line"][low])
        account.changes.append(f"Left out totals that are below an earlier one: {lines}.")
        return reports[~low]
    if options.falling_totals == "revise":
        revised = reports[::-1].groupby("since")["cases"].cummin()[::-1]
        lines = on_lines(reports["line"][revised < reports["cases"]])
        account.changes.append(f"Lowered totals that are above a later one to its value: {lines}.")
        return reports.assign(cases=revised)
    end, total, line = reports.loc[low, ["end", "cases", "line"]].iloc[0]
    raise account.error(
        f"the running total falls from {highest[low].iloc[0]:,} to {total:,} on {as_date(end)}. "
        "Record a correction in the study, lower the earlier totals, or skip this one. "
        + how_to_set("falling_totals", "revise", "skip"),
        line,
    )
