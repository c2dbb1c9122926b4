"""Cells to whole numbers of cases, whichever marks they use for thousands and decimals."""

import re
from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from seasonfit.surveillance.limits import MAX_COUNT
from seasonfit.surveillance.options import DataOptions, how_to_set
from seasonfit.surveillance.table import Table
from seasonfit.surveillance.vocabulary import is_empty

MARKS = {"point": ".", "comma": ","}
OTHER = {".": ",", ",": "."}
EITHER_WAY = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
NUMBER = {
    mark: re.compile(
        rf"[+-]?(\d+|[1-9]\d{{0,2}}([{other}\s'’]\d{{2,3}})*[{other}\s'’]\d{{3}})"
        rf"([{mark}]\d*)?([eE][+-]?\d{{1,2}})?"
    )
    for mark, other in OTHER.items()
}


def read_counts(table: Table, names: Sequence[str], options: DataOptions) -> NDArray[np.float64]:
    """A row for each row and a column for each name, with NaN where a cell is empty."""
    mark = MARKS[options.decimal] if options.decimal else _decimal_mark(table, names)
    convert = partial(parse_count, mark=mark)
    return np.column_stack([table.map(name, convert, float) for name in names])


def parse_count(cell: str, mark: str) -> float:
    if is_empty(cell):
        return np.nan
    cell = cell.removeprefix("'").replace("−", "-")
    correct = "Mend the file, or record a correction in the study."
    if not NUMBER[mark].fullmatch(cell):
        raise ValueError(f"is not a number. {correct}")
    value = float(re.sub(rf"[{OTHER[mark]}\s'’]", "", cell).replace(mark, "."))
    if value < 0:
        raise ValueError(f"is negative. If it means 'unknown', empty the cell. {correct}")
    if value > MAX_COUNT:
        raise ValueError(f"is past the limit of {MAX_COUNT:,} cases.")
    if abs(value - round(value)) > 1e-6:
        raise ValueError("is not a whole number. The fit needs counts of cases, not rates.")
    return round(value)


def _decimal_mark(table: Table, names: Sequence[str]) -> str:
    """The mark that the cells settle. Only 1.234 and 1,234 can be read both ways."""
    cells = {cell: name for name in names for cell in table.distinct(name)}
    for cell in cells:
        fits = [mark for mark in OTHER if NUMBER[mark].fullmatch(cell)]
        if len(fits) == 1:
            return fits[0]
    doubtful = [cell for cell in cells if EITHER_WAY.fullmatch(cell)]
    if not doubtful:
        return "."
    example, name = doubtful[0], cells[doubtful[0]]
    # Cases are whole, so the mark groups thousands: unless it is not used throughout, or
    # dropping three zeros would leave whole numbers too, or the column could well hold rates.
    plain = [cell for cell in cells if cell.isdigit()]
    if (
        len({cell[-4] for cell in doubtful}) > 1
        or any(len(cell) > 3 for cell in plain)
        or (not plain and (example[-4] == "." or all(cell.endswith("000") for cell in doubtful)))
    ):
        raise table.error(
            name,
            example,
            "may have a thousands mark or a decimal mark. Which is the decimal mark in this file? "
            + how_to_set("decimal", "comma", "point"),
        )
    whole = int(example.replace(example[-4], ""))
    table.account.changes.append(f"Took {example!r} in {name!r} for {whole}, and others likewise.")
    return OTHER[example[-4]]
