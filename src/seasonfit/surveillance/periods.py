"""The time columns to each row's first and last day."""

import calendar
from typing import NamedTuple

import numpy as np

from seasonfit.surveillance.account import quoted
from seasonfit.surveillance.dates import as_date, first_days, month_numbers, read_dates, spell
from seasonfit.surveillance.labels import is_year, parse_label, read_labels
from seasonfit.surveillance.options import DataOptions, Period, how_to_set
from seasonfit.surveillance.table import Integers, Table
from seasonfit.surveillance.vocabulary import END, START, mentions
from seasonfit.surveillance.weeks import ASK_CALENDAR, DAYS, read_weeks, start_of_week

MONTHS_IN: dict[Period, int] = {"month": 1, "quarter": 3, "year": 12}
DAYS_IN: dict[Period, int] = {"day": 1, "week": 7}


class Periods(NamedTuple):
    start: Integers
    end: Integers
    unit: Period


def read_periods(table: Table, options: DataOptions) -> Periods:
    names = [table.find(name) for name in options.time]
    table.account.reading.append(f"Time is in {quoted(names)}.")
    if all(_holds_dates(table, name) for name in names):
        days = read_dates(table, names, options.date_order)
        if len(days) == 2:
            return _between(table, *days)
        if options.lists_cases:
            periods = _containing(table, days[0], options)
            _say_if_partial(table, days[0], periods)
            return periods
        return _marked(table, names[0], days[0], options)
    if len(names) == 2 and is_year(table.cells[names[1]].iloc[0]):
        names.reverse()
    year_name = names[0] if len(names) == 2 else None
    years, numbers, unit = read_labels(table, names[-1], year_name, options)
    if options.period not in (None, unit):
        raise table.account.error(f"{names[-1]!r} counts {unit}s, but period is {options.period}.")
    if unit == "week":
        start = read_weeks(table, years, numbers, options)
        return Periods(start, start + 6, unit)
    table.account.reading.append(f"Each period is a {unit}.")
    return _whole_months(12 * (years - 1970) + MONTHS_IN[unit] * (numbers - 1), unit)


def _holds_dates(table: Table, name: str) -> bool:
    sample = table.distinct(name)[:50]
    dates = sum(spell(cell) is not None for cell in sample)
    return dates > sum(parse_label(cell) is not None for cell in sample)


def _whole_months(months: Integers, unit: Period) -> Periods:
    first = months - months % MONTHS_IN[unit]
    return Periods(first_days(first), first_days(first + MONTHS_IN[unit]) - 1, unit)


def _between(table: Table, start: Integers, end: Integers) -> Periods:
    if (start >= end).all():
        start, end = end, start
    if (backwards := end < start).any():
        row = backwards.argmax()
        cause = f"the period ends on {as_date(end[row])}, before its start, {as_date(start[row])}."
        raise table.account.error(cause, table.lines[row])
    if (end > start).all() and np.isin(end, start).any() and not np.isin(end + 1, start).any():
        table.account.changes.append(
            "Periods end on the day that the next starts: each end is moved one day earlier."
        )
        end = end - 1
    lengths = set(np.unique(end - start + 1))
    if lengths <= {28, 29, 30, 31} and (first_days(month_numbers(start)) == start).all():
        return Periods(start, end, "month")
    units = [unit for unit, days in DAYS_IN.items() if lengths == {days}]
    return Periods(start, end, units[0] if units else "irregular")


def _containing(table: Table, days: Integers, options: DataOptions) -> Periods:
    """The periods in which the cases of a line list fall."""
    if options.period is None:
        fix = how_to_set("period", "week", "day", "month")
        raise table.account.error(f"a line list needs a period to count its cases by. {fix}")
    if options.period == "day":
        return Periods(days, days, "day")
    if options.period != "week":
        return _whole_months(month_numbers(days), options.period)
    if options.calendar is None:
        raise table.account.error(ASK_CALENDAR)
    table.account.reading.append(f"Weeks run from {DAYS[options.calendar]}.")
    start = start_of_week(days, options.calendar)
    return Periods(start, start + 6, "week")


def _say_if_partial(table: Table, days: Integers, periods: Periods) -> None:
    if days.min() > periods.start.min() or days.max() < periods.end.max():
        table.account.changes.append(
            f"The dates run from {as_date(days.min())} to {as_date(days.max())}: the first and "
            f"last {periods.unit} are counted as whole, but may be incomplete."
        )


def _marked(table: Table, name: str, days: Integers, options: DataOptions) -> Periods:
    """Periods that one date stands for. Their length comes from the spacing of the dates."""
    dates, positions = np.unique(days, return_inverse=True)
    marks = options.date_marks or _side_in_header(name) or ("end" if options.cumulative else None)
    unit = options.period or _spacing(dates)
    if unit is None and not (marks and len(dates) > 1) and not options.cumulative:
        raise table.account.error(
            f"the dates in {name!r} are too few or uneven to show what a count covers: a day, a "
            "week, or all the time to the next date? "
            + how_to_set("period", "day", "week", "irregular")
        )
    unit = unit or "irregular"
    if unit == "day":
        table.account.reading.append("Each period is a day.")
        return Periods(days, days, unit)
    if unit in MONTHS_IN:
        whole = _whole_months(month_numbers(days), unit)
        at_edges = ((days == whole.start) | (days == whole.end)).all()
        if at_edges or not options.cumulative:
            said = table.account.reading if at_edges else table.account.changes
            said.append(f"Each date is taken for the whole {unit} that it falls in.")
            return whole
        unit = "irregular"
    if unit == "week" and options.calendar and not marks:
        offsets = set(dates - start_of_week(dates, options.calendar))
        marks = "end" if offsets == {6} else None
    _say_side(table, dates, unit, marks)
    backwards = marks == "end"
    lengths = _lengths(-dates[::-1], unit)[::-1] if backwards else _lengths(dates, unit)
    if unit == "week" and (lengths != 7).any() and not options.cumulative:
        table.account.changes.append(
            f"Some dates are not a week from their neighbour, as at "
            f"{as_date(dates[lengths != 7][0])}: those periods are cut or stretched to meet it."
        )
    reach = lengths[positions] - 1
    return Periods(days - reach, days, unit) if backwards else Periods(days, days + reach, unit)


def _side_in_header(name: str) -> str | None:
    starts, ends = mentions(name, START), mentions(name, END)
    return None if starts == ends else "start" if starts else "end"


def _spacing(dates: Integers) -> Period | None:
    steps = np.diff(dates)
    if not len(steps):
        return None
    months = np.diff(month_numbers(dates))
    if months.min() > 0 and not (steps == 28).all():
        day_of_month = dates - first_days(month_numbers(dates))
        is_last = month_numbers(dates + 1) > month_numbers(dates)
        if is_last.all() or np.ptp(day_of_month) == 0:
            units = {length: unit for unit, length in MONTHS_IN.items()}
            return units.get(int(np.gcd.reduce(months)))
    if np.mean(steps == 1) >= 0.25:
        return "day"
    if np.mean(steps == 7) > 0.5 or (np.gcd.reduce(steps) == 7 and steps.min() == 7):
        return "week"
    return "irregular" if len(steps) > 1 and np.ptp(steps) == 0 else None


def _lengths(dates: Integers, unit: Period) -> Integers:
    """The days that each date opens, given the distance to the next one."""
    steps = np.diff(dates)
    if unit == "week":  # Series that start again on 1 January have a last week of 8 or 9 days.
        return np.r_[np.where(steps <= 10, steps, 7), 7]
    return np.r_[steps, int(np.median(steps)) if len(steps) else 1]


def _say_side(table: Table, dates: Integers, unit: Period, marks: str | None) -> None:
    weekday = as_date(dates[0]).weekday()
    period = "week" if unit == "week" else "period, which reaches to the neighbouring date"
    sentence = (
        f"Each date is taken as the {'last' if marks == 'end' else 'first'} day of its {period}."
    )
    if marks or (unit == "week" and weekday in (calendar.SUNDAY, calendar.MONDAY)):
        table.account.reading.append(sentence)
    else:
        table.account.changes.append(
            f"{sentence} Is it the last? {how_to_set('date_marks', 'end')}"
        )
