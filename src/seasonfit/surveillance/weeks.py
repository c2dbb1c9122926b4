"""Year and week to days, in the MMWR or the ISO calendar."""

from functools import cache
from typing import get_args

import numpy as np
from epiweeks import Year

from seasonfit.errors import SeasonfitError
from seasonfit.surveillance.account import Account, on_lines
from seasonfit.surveillance.dates import day_number, read_dates, spell
from seasonfit.surveillance.options import Calendar, DataOptions, how_to_set
from seasonfit.surveillance.table import Integers, Table
from seasonfit.surveillance.vocabulary import words

CALENDARS: tuple[Calendar, ...] = get_args(Calendar)
DAYS = {"mmwr": "Sunday to Saturday", "iso": "Monday to Sunday"}
ASK_CALENDAR = (
    "Do weeks run from Sunday (MMWR, usual in the Americas) or from Monday (ISO)? "
    + how_to_set("calendar", *CALENDARS)
)


@cache
def _year(year: int, calendar: Calendar) -> tuple[int, int]:
    """The first day of week 1, and the number of weeks."""
    weeks = Year(year, "cdc" if calendar == "mmwr" else "iso")
    return day_number(weeks.startdate()), weeks.totalweeks()


def _starts(years: Integers, weeks: Integers, calendar: Calendar) -> tuple[Integers, Integers]:
    """Each week's first day, and the positions of the weeks that the calendar lacks."""
    distinct, positions = np.unique(years, return_inverse=True)
    first, length = np.array([_year(int(year), calendar) for year in distinct])[positions].T
    return first + 7 * (weeks - 1), np.flatnonzero((weeks < 1) | (weeks > length))


def start_of_week(days: Integers, calendar: Calendar) -> Integers:
    return days - (days + (4 if calendar == "mmwr" else 3)) % 7  # Day 0 was a Thursday.


def read_weeks(table: Table, years: Integers, weeks: Integers, options: DataOptions) -> Integers:
    """The first day of each row's week."""
    years = _week_years(table, years, weeks)
    calendar = options.calendar or _find_calendar(table, years, weeks, options)
    starts, lacking = _starts(years, weeks, calendar)
    if len(lacking):
        row = lacking[0]
        raise _no_such_week(table.account, years[row], weeks[row], calendar, table.lines[row])
    table.account.reading.append(f"Weeks are {calendar.upper()} weeks, {DAYS[calendar]}.")
    return starts


def _no_such_week(
    account: Account, year: int, week: int, calendar: Calendar, line: int
) -> SeasonfitError:
    other: Calendar = "iso" if calendar == "mmwr" else "mmwr"
    cause = f"week {week} does not exist in {calendar.upper()} {year}."
    if 1 <= week <= _year(int(year), other)[1]:
        cause += f" Is this an {other.upper()} calendar? {how_to_set('calendar', other)}"
    return account.error(cause, line)


def _week_years(table: Table, years: Integers, weeks: Integers) -> Integers:
    """Repair a week that is written beside the calendar year of one of its days.

    1 January 2005 falls in week 53 of 2004, and is often exported as 2005, 53. Only the order of
    the rows shows it: the week sits between the end of 2004 and week 1 of 2005.
    """
    is_new = np.r_[True, (np.diff(years) != 0) | (np.diff(weeks) != 0)]
    year, week = years[is_new], weeks[is_new]
    shift = _misplaced(year, week) + _misplaced(year[::-1], week[::-1])[::-1]
    shifts = shift[np.cumsum(is_new) - 1]
    if len(moved := np.flatnonzero(shifts)):
        row = moved[0]
        table.account.changes.append(
            f"Moved weeks at the turn of the year to the year that their place in the file shows "
            f"(week {weeks[row]} of {years[row]} to {years[row] + shifts[row]}, and so on): "
            f"{on_lines(table.lines[moved])}."
        )
    return years + shifts


def _misplaced(year: Integers, week: Integers) -> Integers:
    """The years to add to each of a run of weeks, if they run forwards in time."""
    if len(week) < 3 or np.mean(np.diff(week) % 52 <= 4) < 0.7:
        return np.zeros_like(year)
    keys = 100 * year + week
    before, after = np.r_[0, keys[:-1]], np.r_[keys[1:], 0]
    # Week 52 or 53, then week 1, both under one year: one of the two is in the wrong year.
    turn = (week >= 52) & (after == 100 * year + 1)
    too_late = turn & (before >= 100 * year - 49) & (before <= keys - 100)
    too_early = np.r_[False, turn[:-1]] & (after > keys + 99) & (after <= keys + 101)
    # At either end of the file, the row may instead be a stray that completes its own year.
    too_late[0] = turn[0] and (keys[0] - 1 not in keys or keys[0] in keys[1:] or week[0] == 53)
    too_late[0] &= ~too_early[1]
    too_early[-1] = turn[-2] and (keys[-1] + 1 not in keys or keys[-1] in keys[:-1])
    too_early[1:] &= ~too_late[:-1]
    return too_early.astype(np.int64) - too_late


def _find_calendar(
    table: Table, years: Integers, weeks: Integers, options: DataOptions
) -> Calendar:
    """The calendar that the file settles: by a header, a week 53, or dates beside the weeks."""
    headers = [word for name in options.time for word in words(name)]
    readings = {calendar: _starts(years, weeks, calendar) for calendar in CALENDARS}
    evidence = {
        "the header": [c for c in CALENDARS if any(word.startswith(c) for word in headers)],
        "the years that have a week 53": [c for c in CALENDARS if not len(readings[c][1])],
    }
    for name in table.names:
        if spell(table.cells[name].iloc[0]) is None:
            continue
        try:
            (days,) = read_dates(table.off_the_record(), [name], options.date_order)
        except SeasonfitError:
            continue
        offsets = {c: set(np.unique(days - readings[c][0])) for c in CALENDARS}
        # A Sunday opens an MMWR week and closes an ISO one; where both fit, nothing is settled.
        evidence[f"the dates in {name!r}"] = [c for c in CALENDARS if offsets[c] in ({0}, {6})]
    settled = {fitting[0]: reason for reason, fitting in evidence.items() if len(fitting) == 1}
    if len(settled) != 1:
        raise table.account.error(f"the file does not settle its calendar. {ASK_CALENDAR}")
    ((calendar, reason),) = settled.items()
    table.account.reading.append(f"The calendar is settled by {reason}.")
    return calendar
