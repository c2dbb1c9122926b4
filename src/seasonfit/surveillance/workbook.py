"""Rows of a workbook's sheet, as the text that the same table would hold in CSV."""

import datetime
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from seasonfit.errors import suggest
from seasonfit.surveillance.account import Account, quoted
from seasonfit.surveillance.contents import ZIP
from seasonfit.surveillance.limits import MAX_CELLS
from seasonfit.surveillance.options import FileOptions, how_to_set
from seasonfit.surveillance.table import HEAD_ROWS, Row, find_header, matching
from seasonfit.surveillance.vocabulary import TIME, mentions


def sheet_rows(raw: bytes, options: FileOptions, account: Account) -> Iterator[Row]:
    try:
        if raw.startswith(ZIP):
            _check_extent(raw, account)
        sheet = _choose_sheet(CalamineWorkbook.from_filelike(io.BytesIO(raw)), options, account)
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise account.error(
            f"cannot be read as a workbook ({error}). Save it again as xlsx, with no password."
        ) from None
    account.reading.append(f"The table is on the sheet {sheet.name!r}.")
    account.sheet = sheet.name
    return _rows(sheet)


def _check_extent(raw: bytes, account: Account) -> None:
    """A sheet is loaded as a full rectangle, so one far-off cell in a tiny file can fill memory."""
    archive = zipfile.ZipFile(io.BytesIO(raw))
    for name in archive.namelist():
        if not re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
            continue
        xml = archive.read(name)
        if not re.search(rb'<c r="[A-Z]([A-Z]|[2-9]\d{6}|\d{8})', xml):
            continue  # Within column Z and two million rows, it is at most about the limit.
        filled = rb'<c r="([A-Z]{1,3})(\d{1,9})"[^>/]*>'
        corners = {found[1]: int(found[2]) for found in re.finditer(filled, xml)}
        width = max(map(_column_number, corners), default=0)
        height = max(corners.values(), default=0)
        if width * height > MAX_CELLS:
            raise account.error(
                f"a sheet spans {height:,} rows and {width:,} columns, past the limit of "
                f"{MAX_CELLS:,} cells. Copy the table to a new workbook."
            )


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _choose_sheet(book: CalamineWorkbook, options: FileOptions, account: Account) -> CalamineSheet:
    if options.sheet is not None:
        named = matching(options.sheet, book.sheet_names)
        if not named:
            hint = suggest(options.sheet, book.sheet_names)
            raise account.error(f"no sheet {options.sheet!r}. {hint}")
        return book.get_sheet_by_name(named[0])
    if len(book.sheet_names) == 1:
        return book.get_sheet_by_index(0)

    def merit(name: str, is_visible: bool) -> tuple[bool, int, bool, bool]:
        head = [row for row in _rows(book.get_sheet_by_name(name), HEAD_ROWS) if any(row[1])]
        if len(head) < 2:
            return False, 0, False, False
        position, held = find_header(head, options.columns)
        header = [cell for cell in head[position][1] if cell]
        is_series = len(header) > 1 and any(mentions(cell, TIME) for cell in header)
        return True, held, is_visible, is_series

    merits = {
        sheet.name: merit(sheet.name, sheet.visible == SheetVisibleEnum.Visible)
        for sheet in book.sheets_metadata
    }
    if not merits:
        raise account.error("has no sheets.")
    top = max(merits.values())
    best = [name for name in merits if merits[name] == top]
    if len(best) > 1 and top[0]:
        raise account.error(
            f"the sheets {quoted(best)} could each be the table. {how_to_set('sheet', 'NAME')}"
        )
    return book.get_sheet_by_name(best[0])


def _rows(sheet: CalamineSheet, most: int | None = None) -> Iterator[Row]:
    grid = sheet.to_python(skip_empty_area=False, nrows=most)
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        # A year or a region merged down its rows belongs to each of them.
        for row in grid[top + 1 : bottom + 1]:
            if left < len(row):
                row[left] = grid[top][left]
    for line, row in enumerate(grid, start=1):
        yield line, list(map(_as_text, row))


@lru_cache(maxsize=1 << 16, typed=True)
def _as_text(value: Any) -> str:
    if isinstance(value, float):
        whole = value.is_integer() or abs(value - round(value, 0)) < 1e-9
        # Six decimals, so that the number 1.234 is never taken for a thousands mark.
        return f"{value:.0f}" if whole else f"{value:.6f}"
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return str(value)
