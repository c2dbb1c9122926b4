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
    shift = np.zeros(len(year), np.int64)
    for step in (1, -1):  # The file may run backwards in time.
        padded_year, padded_week = (np.pad(values[::step], 2) for values in (year, week))
        y, w = padded_year[2:-2], padded_week[2:-2]
        (y0, w0), (y1, w1), (y2, w2) = (
            (np.roll(padded_year, -offset)[2:-2], np.roll(padded_week, -offset)[2:-2])
            for offset in (-1, 1, 2)
        )
        follows_last_year = (y0 == y - 1) & (w0 >= 51) & (w0 <= w)
        opens_the_file = (y0 == 0) & (y2 == y) & (w2 == 2)
        shift[::step] -= (w >= 52) & (y1 == y) & (w1 == 1) & (follows_last_year | opens_the_file)
        leads_next_year = (y1 == y + 1) & (w1 <= 2)
        closes_the_file = (y1 == 0) & (np.roll(padded_week, 2)[2:-2] == w0 - 1)
        shift[::step] += (w == 1) & (y0 == y) & (w0 >= 52) & (leads_next_year | closes_the_file)
    shifts = shift[np.cumsum(is_new) - 1]
    if len(moved := np.flatnonzero(shifts)):
        row = moved[0]
        table.account.changes.append(
            f"Moved weeks at the turn of the year to the year that their place in the file shows "
            f"(week {weeks[row]} of {years[row]} to {years[row] + shifts[row]}, and so on): "
            f"{on_lines(table.lines[moved])}."
        )
    return years + shifts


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
        # A Sunday both opens an MMWR week and closes an ISO one, but of different numbers in
        # most years; where both fit, nothing is settled.
        evidence[f"the dates in {name!r}"] = [c for c in CALENDARS if offsets[c] in ({0}, {6})]
    settled = {fitting[0]: reason for reason, fitting in evidence.items() if len(fitting) == 1}
    if len(settled) != 1:
        raise table.account.error(f"the file does not settle its calendar. {ASK_CALENDAR}")
    ((calendar, reason),) = settled.items()
    table.account.reading.append(f"The calendar is settled by {reason}.")
    return calendar
