"""Periods written as labels: 2024W5, 202405, "ene 2024", 2024-Q1, or a year beside a number."""

import re
from typing import NamedTuple

import numpy as np

from seasonfit.surveillance.dates import full_year, tokens
from seasonfit.surveillance.options import DataOptions, Period, how_to_set
from seasonfit.surveillance.table import Integers, Table
from seasonfit.surveillance.vocabulary import MONTH, MONTHS, WEEK, YEAR, words

UNIT_WORDS: dict[str, Period] = {
    **dict.fromkeys(WEEK | {"w", "s", "epi", "epidemiologica"}, "week"),
    **dict.fromkeys(MONTH | {"m"}, "month"),
    **dict.fromkeys(("q", "t", "quarter", "trimestre"), "quarter"),
}
PER_YEAR = {"week": 53, "month": 12, "quarter": 4, "year": 1}


class Label(NamedTuple):
    """What a cell says of its period. Zero stands for a year that it does not give."""

    year: int
    number: int | None
    unit: Period | None


class Labels(NamedTuple):
    years: Integers
    numbers: Integers
    unit: Period


def parse_label(cell: str) -> Label | None:
    if re.fullmatch(r"\d{1,6}[.,]00?|\d([.,]\d+)?[eE]\+0?\d", cell):  # as a decimal
        cell = f"{float(cell.replace(',', '.')):.10g}"
    cell = re.sub(r"^(1[.,\s]9\d\d|2[.,\s]0\d\d)$", lambda year: year[0][0] + year[0][2:], cell)
    parts = [token for token in tokens(cell) if token not in YEAR]
    digits = [part for part in parts if part.isdigit()]
    months = [MONTHS[part] for part in parts if part in MONTHS]
    units = {UNIT_WORDS.get(part) for part in parts if part.isalpha() and part not in MONTHS}
    if None in units or len(units) + len(months) > 1 or cell.startswith("-"):
        return None
    if months:
        if not re.fullmatch(r"([12]\d)?\d\d|", " ".join(digits)):
            return None
        return Label(full_year(int(digits[0])) if digits else 0, months[0], "month")
    if len(digits) == 1 and len(digits[0]) in (5, 6):
        digits = [digits[0][:4], digits[0][4:]]
    years = [int(part) for part in digits if re.fullmatch(r"(1[6-9]|2\d)\d\d", part)]
    numbers = [int(part) for part in digits if len(part) <= 2]
    if not digits or len(years) > 1 or len(numbers) > 1 or len(years + numbers) < len(digits):
        return None
    return Label(sum(years), numbers[0] if numbers else None, units.pop() if units else None)


def is_year(cell: str) -> bool:
    label = parse_label(cell)
    return label is not None and label.number is None


def read_labels(table: Table, name: str, year_name: str | None, options: DataOptions) -> Labels:
    """Years and numbers within the year, from one column or with the years in another."""
    labels = {}
    for cell in table.distinct(name):
        label = parse_label(cell)
        if label is None or (year_name and label.number is None):
            expected = "a week or a month" if year_name else "a date or a period such as 2024W05"
            raise table.error(name, cell, f"is not {expected}.")
        if not (label.year or year_name):
            fix = f"Pass --time YEAR {name} (in a study, time: [YEAR, {name}])."
            raise table.error(name, cell, f"has no year. Name the column of years too. {fix}")
        labels[cell] = label
    years = table.map(name, lambda cell: labels[cell].year, np.int64)
    if year_name:
        years = np.where(years > 0, years, table.map(year_name, _parse_year, np.int64))
    if all(label.number is None for label in labels.values()):
        return Labels(years, np.ones_like(years), "year")
    numbers = table.map(name, lambda cell: labels[cell].number or 0, np.int64)
    stated = [label.unit for label in labels.values() if label.unit]
    unit = stated[0] if stated else _find_unit(table, name, years, numbers, options)
    for cell, label in labels.items():
        if label.unit not in (None, unit) or not 1 <= (label.number or 0) <= PER_YEAR[unit]:
            raise table.error(name, cell, f"is not a {unit} from 1 to {PER_YEAR[unit]}.")
    if not year_name:
        _check_short_years(table, name, labels)
    return Labels(years, numbers, unit)


def _check_short_years(table: Table, name: str, labels: dict[str, Label]) -> None:
    """Jan-24 is January 2024 only if the months follow each other; else it is a yearless day."""
    short = [cell for cell in labels if not re.search(r"\d{4}", cell)]
    if not short:
        return
    months = [12 * label.year + (label.number or 0) for label in labels.values()]
    if len(months) < (max(months) - min(months)) / 2:
        raise table.error(name, short[0], "may be a day with no year. Write years in full.")
    year = labels[short[0]].year
    table.account.changes.append(f"Took {short[0]!r} for a month of {year}, and others likewise.")


def _parse_year(cell: str) -> int:
    label = parse_label(cell)
    if label is None or label.number is not None:
        raise ValueError("is not a year of four digits.")
    return label.year


def _find_unit(
    table: Table, name: str, years: Integers, numbers: Integers, options: DataOptions
) -> Period:
    """Whether bare numbers count weeks or months."""
    if options.period in ("week", "month", "quarter"):
        return options.period
    units = {UNIT_WORDS[word] for word in words(name) if len(word) > 1 and word in UNIT_WORDS}
    if len(units) == 1:
        return units.pop()
    if len(np.unique(numbers[numbers > 12])) > 1:
        return "week"
    turns_at_twelve = np.intersect1d(years[numbers == 12] + 1, years[numbers == 1]).size > 0
    example = table.cells[name].iloc[0]
    is_iso_month = re.fullmatch(r"\d{4}-\d\d", example) is not None
    if turns_at_twelve or (is_iso_month and not options.calendar):
        return "month"
    if options.calendar and not is_iso_month:
        table.account.changes.append(
            f"Took {name!r} for weeks, not months, as a calendar is given."
        )
        return "week"
    fix = how_to_set("period", "week", "month")
    raise table.error(name, example, f"may count weeks or months. {fix}")
