"""Cells to calendar days, in the usual spellings. A day is an integer: days since 1970."""

import datetime
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from seasonfit.surveillance.options import DateOrder, how_to_set
from seasonfit.surveillance.table import Integers, Table
from seasonfit.surveillance.vocabulary import DATE_FILLERS, MONTHS, fold

EPOCH = datetime.date(1970, 1, 1).toordinal()
SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)
SERIAL = re.compile(r"(2[2-9]|[3-6]\d)\d{3}([.,]\d+)?")  # 1960 to 2091; 20245 may be a week.
CLOCK = re.compile(
    r"(?<=\d)(T|,? +)\d{1,2}:\d\d(:\d\d([.,]\d+)?)?"
    r"( ?[AaPp]\.? ?[Mm]\.?)?( ?[A-Z]{1,4})?( ?[+-]\d\d(:?\d\d)?)?"
)
ORDERS: dict[DateOrder, str] = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


class Spelling(NamedTuple):
    """The three numbers of a date as written, and the order, where the spelling settles it."""

    numbers: tuple[int, ...]
    order: DateOrder | None

    def day(self, order: DateOrder) -> int | None:
        parts = dict(zip(self.order or order, self.numbers, strict=True))
        try:
            return day_number(datetime.date(full_year(parts["y"]), parts["m"], parts["d"]))
        except ValueError:
            return None


def day_number(date: datetime.date) -> int:
    return date.toordinal() - EPOCH


def as_date(day: int) -> datetime.date:
    return datetime.date.fromordinal(int(day) + EPOCH)


def full_year(year: int) -> int:
    """Two digits stand for 1969 to 2068, as in POSIX."""
    if 100 <= year < 1600 or year >= 3000:  # Databases write 9999 for "unknown".
        raise ValueError(f"{year} is no likely year.")
    return year if year >= 100 else year + (1900 if year >= 69 else 2000)


def month_numbers(days: Integers) -> Integers:
    """Months since January 1970."""
    return days.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64)


def first_days(months: Integers) -> Integers:
    return months.astype("datetime64[M]").astype("datetime64[D]").astype(np.int64)


def tokens(cell: str) -> list[str]:
    """Numbers and words, without weekdays or words such as "de" and "th"."""
    found = re.findall(r"[a-z]+|[0-9]+", fold(cell))
    if found[:1] == ["mar"] and any(token in MONTHS for token in found[1:]):
        del found[0]  # martes or mardi, not March
    return [token for token in found if token in MONTHS or token not in DATE_FILLERS]


def without_clock(cell: str) -> str:
    return CLOCK.sub("", cell) if ":" in cell else cell


def spell(cell: str) -> Spelling | None:
    cell = without_clock(cell)
    if SERIAL.fullmatch(cell):
        date = SPREADSHEET_EPOCH + datetime.timedelta(int(cell[:5]))
        return Spelling((date.year, date.month, date.day), "ymd")
    if compact := re.fullmatch(r"((?:19|20)\d\d)([01]\d)(\d\d)(?:\.0)?", cell):
        return Spelling(tuple(map(int, compact.groups())), "ymd")
    parts = tokens(cell)
    if len(parts) != 3 or not all(p in MONTHS or (p.isdigit() and len(p) <= 4) for p in parts):
        return None
    numbers = tuple(MONTHS.get(part) or int(part) for part in parts)
    named = [part in MONTHS for part in parts]
    if named[2] or sum(named) > 1 or any(len(p) > 2 and p.startswith("0") for p in parts):
        return None
    if named[0]:
        return Spelling(numbers, "mdy")
    if len(parts[0]) == 4:
        return Spelling(numbers, "ymd")
    return Spelling(numbers, "dmy" if named[1] else None)


def read_dates(table: Table, names: Sequence[str], given: DateOrder | None) -> list[Integers]:
    """The days in each column. All the columns share one order of day and month."""
    spelt: dict[str, Spelling] = {}
    spellings: dict[Spelling, tuple[str, str]] = {}  # each with its first column and cell
    for name in names:
        for cell in table.distinct(name):
            if (spelling := spell(cell)) is None:
                raise table.error(name, cell, "is not a date. Write it as 2024-01-31.")
            spelt[cell] = spelling
            spellings.setdefault(spelling, (name, cell))
    order = given or _find_order(table, spellings)
    days = {spelling: spelling.day(order) for spelling in spellings}
    for spelling, day in days.items():
        if day is None:
            how = "" if spelling.order else f" when read {ORDERS[order]}, as the other dates are"
            raise table.error(*spellings[spelling], f"is not a day in the calendar{how}.")
    _describe(table, spellings, order)
    return [table.map(name, lambda cell: days[spelt[cell]], np.int64) for name in names]


def _find_order(table: Table, spellings: dict[Spelling, tuple[str, str]]) -> DateOrder:
    unsettled = [spelling for spelling in spellings if spelling.order is None]
    orders: list[DateOrder] = ["dmy", "mdy"]
    firsts, lasts = ({spelling.numbers[i] for spelling in unsettled} for i in (0, 2))
    if len(firsts) < len(lasts) and max(lasts) <= 31:
        orders.append("ymd")  # In 24-01-05 the year is likely the number that changes least.
    readings = {order: [spelling.day(order) for spelling in unsettled] for order in orders}
    best, *others = sorted(orders, key=lambda order: readings[order].count(None))
    for other in others:
        if None in readings[other]:
            continue
        for spelling, one, another in zip(unsettled, readings[best], readings[other], strict=True):
            if one is not None and another is not None and one != another:
                raise table.error(
                    *spellings[spelling],
                    f"may be {as_date(one)} or {as_date(another)}, and no other date settles it. "
                    + how_to_set("date_order", best, other),
                )
    return best


def _describe(table: Table, spellings: dict[Spelling, tuple[str, str]], order: DateOrder) -> None:
    if any(spelling.order is None for spelling in spellings):
        table.account.reading.append(f"Dates are written {ORDERS[order]}.")
    for spelling, (name, cell) in spellings.items():
        if max(spelling.numbers) < 100 or SERIAL.fullmatch(cell):
            date = as_date(spelling.day(order) or 0)
            table.account.changes.append(
                f"Took {cell!r} in {name!r} for {date}, and others likewise."
            )
            return
