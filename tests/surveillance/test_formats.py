"""One synthetic table, saved in many ways, always gives the same intervals."""

import datetime
import gzip
import io
import zipfile

import openpyxl
import pytest

from seasonfit.errors import SeasonfitError
from seasonfit.surveillance import contents, delimited, table

TEXT = "date,región,cases\n2024-01-07,Nariño,3\n2024-01-14,Nariño,1200\n2024-01-21,Nariño,0\n"
ROWS = ["2024-01-07,2024-01-13,3", "2024-01-14,2024-01-20,1200", "2024-01-21,2024-01-27,0"]
CELLS = [["date", "cases"]] + [
    [datetime.date(2024, 1, day), cases] for day, cases in [(7, 3), (14, 1200), (21, 0)]
]


def zipped(**members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name.replace("_", "."), content)
    return buffer.getvalue()


def workbook(edit=lambda sheet: None, **sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        edit(sheet)
    book.save(buffer)
    return buffer.getvalue()


UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


@pytest.mark.parametrize("encoding", [*UNICODE, "cp1252", "cp850", "mac_roman"])
def test_encodings(read, encoding):
    assert read(TEXT.encode(encoding), where={"región": "Nariño"}).rows == ROWS


def test_rows_in_two_encodings_match_one_filter(read):
    mixed = TEXT.encode().replace("ñ".encode(), "ñ".encode("cp1252"), 1)
    assert read(mixed, where={"región": "Nariño"}).rows == ROWS


SAVED = {
    **{f"separator {mark!r}": TEXT.replace(",", mark) for mark in (";", "\t", "|", "  ", " , ")},
    "old Mac lines": TEXT.replace("\n", "\r"),
    "doubled returns": TEXT.replace("\n", "\r\r\n"),
    "separator line": "sep=;\n" + TEXT.replace(",", ";"),
    "titles": "Dengue cases, by date\nMinistry,,\n\n" + TEXT,
    "blank rows": TEXT.replace("\n", "\n , ,\n\n"),
    "loose headers": TEXT.replace("date", " DATE\xa0").replace("cases", "Cases\u200b "),
    "trailing separators": TEXT.replace("3\n", "3,\n").replace("0\n", "0,\n"),
    "empty first column": "," + TEXT.replace("\n", "\n,"),
    "total": TEXT + "Total,,1203\n",
    "stray NUL": TEXT.replace("ñ", "\0", 1),
    "subtotal": TEXT + "2024 Total,,1203\n",
    "total in another column": TEXT + ",TOTAL,1203\n",
    "footnotes": TEXT + "Source: Ministry, Lima, 2024, page 3\nExported on 2024-02-01\n\x1a",
    "repeated header": TEXT.replace("2024-01-21", "date,región,cases\n2024-01-21"),
    "row names": TEXT.replace("\n2024-01-", "\n@2024-01-").replace("@", "{},").format(1, 2, 3),
    "cell over two lines": TEXT.replace("Nariño,3", '"Nariño,\nsur",3'),
}


@pytest.mark.parametrize("name", SAVED)
def test_layouts(read, name):
    assert read(SAVED[name].encode()).rows == ROWS


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(TEXT.encode()),
        zipped(a_csv=TEXT, README_txt="About"),
        workbook(Notes=[["About"], ["these cases"]], Data=[["Title"], [], *CELLS]),
        zipped(a_xlsx=workbook(Data=CELLS)),
    ],
    ids=["gzip", "zip", "xlsx", "zipped xlsx"],
)
def test_containers(read, content):
    assert read(content).rows == ROWS


@pytest.mark.parametrize(
    ("content", "sheet"),
    [(zipped(a_csv="", b_csv=TEXT), "b.csv"), (workbook(A=CELLS[:3], B=CELLS), "b")],
    ids=["zip", "xlsx"],
)
def test_two_tables_need_a_choice(read, content, sheet):
    with pytest.raises(SeasonfitError, match="--sheet"):
        read(content)
    assert read(content, sheet=sheet).rows == ROWS


def test_a_merged_year_belongs_to_each_of_its_rows(read):
    rows = [["year", "month", "cases"], [2023, "Nov", 1], [None, "Dec", 2], [2024, "Jan", 3]]
    content = workbook(lambda sheet: sheet.merge_cells("A2:A3"), Data=rows)
    assert read(content, time=["year", "month"]).rows[1] == "2023-12-01,2023-12-31,2"


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("12 1.234 1.000", [12, 1234, 1000]),
        ("12 1,234 2,000", [12, 1234, 2000]),
        ("3,0 1.234,0 2,000", [3, 1234, 2]),
        ("0.000 3.000 12.000", [0, 3, 12]),
        ("1\u202f234 1'234 1,234,567", [1234, 1234, 1234567]),
        ('1e+05 +4 ="007"', [100000, 4, 7]),
    ],
)
def test_numbers(read, cells, expected):
    rows = [f"2024-01-0{day};{cell}" for day, cell in enumerate(cells.split(" "), start=1)]
    assert read(" / ".join(["date;cases", *rows])).cases == expected


def test_a_mark_that_nothing_settles_is_asked_about(read):
    text = "date;cases / 2024-01-01;1.000 / 2024-01-02;2.000"
    with pytest.raises(SeasonfitError, match=r"line 2: '1.000'.*--decimal"):
        read(text)
    assert read(text, decimal="comma").cases == [1000, 2000]
    assert read(text, decimal="point").cases == [1, 2]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        ("date,cases", "no rows"),
        ("date,casos / 2024-01-01,1", "Did you mean 'casos'"),
        ("date,cases,cases / 2024-01-01,1,2", "more than one column"),
        (TEXT.replace("1200", "1,200"), "line 3: has 4 cells under 3 headers"),
        (TEXT.replace("Nariño,3", '"Nariño,3'), "line 2: a quotation mark is left open"),
        (TEXT.replace("1200", "-9"), "line 3: '-9' in column 'cases' is negative"),
        (TEXT.replace("1200", "<5"), "line 3: '<5' .* not a number"),
        (TEXT.replace("1200", "2.5"), "line 3: '2.5' .* not a whole number"),
        (TEXT.replace("1200", "9" * 400), "line 3: .* past the limit"),
        (TEXT.replace("2024-01-14", ""), "line 3: has no value in 'date'"),
        (workbook(Data=[*CELLS, ["2024-01-28", 1.234]]), "sheet 'Data', line 5: .* not a whole"),
        (workbook(lambda sheet: sheet.cell(10**6, 16384, 1), Data=CELLS), "past the limit"),
        (zipped(a_csv=TEXT)[:60], "damaged"),
        (zipped(a_png="x"), "no table"),
        (contents.OLD_EXCEL + bytes(600), "cannot be read as a workbook"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither text nor a workbook"),
        ("<!DOCTYPE html> / <p>Not found", "web page"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "bytes",
)
def test_refusals_give_the_place_and_cause(read, content, message):
    with pytest.raises(SeasonfitError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("module", "limit", "value", "content"),
    [
        (contents, "MAX_BYTES", 50, TEXT),
        (contents, "MAX_BYTES", 500, zipped(a_csv=TEXT * 50)),
        (contents, "MAX_BYTES", 500, gzip.compress(TEXT.encode() * 50)),
        (delimited, "MAX_ROWS", 2, TEXT * 100),
        (table, "MAX_ROWS", 2, TEXT),
        (table, "MAX_CELLS", 8, TEXT),
        (table, "MAX_COLUMNS", 2, TEXT),
    ],
    ids=["file", "zip", "gzip", "lines", "rows", "cells", "columns"],
)
def test_limits(read, monkeypatch, module, limit, value, content):
    monkeypatch.setattr(module, limit, value)
    with pytest.raises(SeasonfitError, match="limit of"):
        read(content)


def test_lines_are_counted_across_chunks(read, monkeypatch):
    monkeypatch.setattr(table, "CHUNK_CELLS", 1)
    days = [datetime.date(2000, 1, 1) + datetime.timedelta(day) for day in range(2000)]
    text = "date,cases\n" + "".join(f"{day},{day.day}\n\n" for day in days)
    assert read(text).cases == [day.day for day in days]
    with pytest.raises(SeasonfitError, match="line 4002: 'x'"):
        read(text + "2010-01-01,x")
