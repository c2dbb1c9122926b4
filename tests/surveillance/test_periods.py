"""Dates, weeks and months in synthetic tables."""

import datetime
import random

import pytest

from seasonfit.errors import SeasonfitError

YEAR_WEEK = ["year", "week"]


@pytest.mark.parametrize(
    "cell",
    [
        "2024-08-25", "2024/8/25", "20240825", "25/08/2024", "8/25/2024", "25.08.2024", "25/08/24",
        "25-Aug-24", "25AUG2024", "August 25th, 2024", "Sunday, 25 August 2024", "45529",
        "25 de agosto de 2024", "dom. 25 ago. 2024", "25 août 2024", "2024-08-25 00:00:00",
        "2024-08-25T23:30:00-05:00", "8/25/2024 1:05 PM", "Sun Aug 25 00:00:00 UTC 2024",
    ],
)  # fmt: skip
def test_spellings_of_a_day(read, cell):
    assert read(f"date;cases / {cell};1", period="day").rows == ["2024-08-25,2024-08-25,1"]


@pytest.mark.parametrize(
    "cell",
    ["2024-02", "2024M02", "Feb 2024", "feb-24", "fevereiro de 2024", "février 2024", "02/2024"],
)
def test_spellings_of_a_month(read, cell):
    assert read(f"month;cases / {cell};1", "month").rows == ["2024-02-01,2024-02-29,1"]


@pytest.mark.parametrize("cell", ["2024W5", "2024-W05", "202405", "SE 5/2024", "2024 semana 05"])
def test_spellings_of_a_week(read, cell):
    assert read(f"date;cases / {cell};1", calendar="iso").rows == ["2024-01-29,2024-02-04,1"]


@pytest.mark.parametrize("cells", ["2024.0;5.0", "2,024;05", "2.024E+03;5,00", "2024;SE 5"])
def test_spellings_of_a_year_and_week(read, cells):
    result = read(f"year;week;cases / {cells};1", YEAR_WEEK, calendar="iso")
    assert result.rows == ["2024-01-29,2024-02-04,1"]


def test_iso_weeks_agree_with_the_standard_library(read):
    mondays = [datetime.date(1990, 1, 1) + datetime.timedelta(7 * week) for week in range(2000)]
    rows = [f"{monday:%G,%V},1" for monday in mondays]
    result = read(" / ".join(["year,week,cases", *rows]), YEAR_WEEK)
    assert [row[:10] for row in result.rows] == [str(monday) for monday in mondays]
    assert "week 53" in result.reading
    assert not result.changes


def test_the_calendar_is_never_guessed(read):
    text = "year,week,cases / 2016,1,4"
    with pytest.raises(SeasonfitError, match="--calendar mmwr or iso"):
        read(text, YEAR_WEEK)
    assert read(text, YEAR_WEEK, calendar="mmwr").rows == ["2016-01-03,2016-01-09,4"]
    assert read(text, YEAR_WEEK[::-1], calendar="iso").rows == ["2016-01-04,2016-01-10,4"]


def test_a_week_53_that_does_not_exist(read):
    with pytest.raises(SeasonfitError, match=r"line 3: week 53 .* ISO 2014. Is this an MMWR"):
        read("year,week,cases / 2014,52,1 / 2014,53,1", YEAR_WEEK, calendar="iso")


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(
    "weeks", ["2004,52 2005,53 2005,1 2005,2", "2005,51 2006,52 2006,1", "2018,52 2018,1 2019,2"]
)
def test_a_week_beside_its_calendar_year_is_repaired(read, weeks, step):
    rows = [f"{week},{cases}" for cases, week in enumerate(weeks.split())]
    result = read(" / ".join(["year,week,cases", *rows[::step]]), YEAR_WEEK, calendar="iso")
    assert result.cases == list(range(len(rows)))
    assert "Moved weeks" in result.changes
    assert "gap" not in result.changes


def test_a_year_listed_once_for_each_region_is_not_repaired(read):
    rows = [f"{region},2023,{week},1" for region in "AB" for week in range(1, 53)]
    text = " / ".join(["region,year,week,cases", *rows])
    assert read(text, YEAR_WEEK, calendar="iso").cases == [2] * 52


def test_shuffled_rows_are_not_repaired(read):
    rows = [
        f"{n},{year},{week},1"
        for n in range(200)
        for year in (2022, 2023)
        for week in (1, 2, 20, 51, 52)
    ]
    random.Random(0).shuffle(rows)
    text = " / ".join(["region,year,week,cases", *rows])
    assert read(text, YEAR_WEEK, calendar="iso").cases == [200] * 10


def test_day_and_month_that_nothing_settles(read):
    text = "date,cases / 01/02/2024,1 / 01/03/2024,2"
    with pytest.raises(SeasonfitError, match=r"line 2: .*2024-02-01 or 2024-01-02.*--date-order"):
        read(text)
    assert read(text, date_order="dmy").rows[0] == "2024-02-01,2024-02-29,1"
    assert read(text, date_order="mdy").rows[0] == "2024-01-02,2024-01-02,1"


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ("13/01/2024 14/01/2024 01/15/2024", "line 4: .* not a day in the calendar"),
        ("2023-02-28 2023-02-29", "line 3: .* not a day in the calendar"),
        ("2023-02-27 2023-02-28 soon", "line 4: 'soon' .* not a date"),
        ("24-01-05 24-01-06 24-01-07", "--date-order"),
        ("202401 202402", "weeks or months"),
        ("2024-01-01 2024-01-05 2024-01-20", "too few or uneven"),
        ("1024-01-01 2024-01-02", "line 2: .* not a day in the calendar"),
        ("2024-01-01 9999-12-31", "line 3: .* not a day in the calendar"),
        ("Jan-12 Jan-19 Jan-26", "a day with no year"),
        ("1 2 3", "has no year"),
    ],
)
def test_times_that_are_refused(read, cells, message):
    with pytest.raises(SeasonfitError, match=message):
        read(" / ".join(["date,cases", *(f"{cell},1" for cell in cells.split())]))


@pytest.mark.parametrize(
    ("header", "cells", "first"),
    [
        ("date", "2024-01-13 2024-01-06", "2024-01-06,2024-01-12"),
        ("week_ending", "2024-01-06 2024-01-13", "2023-12-31,2024-01-06"),
        ("date", "2024-01-31 2024-02-29", "2024-01-01,2024-01-31"),
        ("date", "2024-01-01 2024-04-01", "2024-01-01,2024-03-31"),
        ("date", "2023-12-24 2024-01-01 2024-01-08 2024-01-15", "2023-12-24,2023-12-31"),
        ("from", "2024-01-01 2024-01-05 2024-01-20", "2024-01-01,2024-01-04"),
        ("date", "202312 202401", "2023-12-01,2023-12-31"),
        ("date", "2023 2024", "2023-01-01,2023-12-31"),
    ],
)
def test_the_length_of_a_period(read, header, cells, first):
    text = " / ".join([f"{header},cases", *(f"{cell},1" for cell in cells.split())])
    assert read(text, header).rows[0] == f"{first},1"


def test_a_calendar_does_not_turn_months_into_weeks(read):
    with pytest.raises(SeasonfitError, match="weeks or months"):
        read("date,cases / 2024-01,1 / 2024-02,2", calendar="iso")


def test_a_saturday_may_end_its_week(read):
    text = "date,cases / 2024-01-06,1 / 2024-01-13,1"
    assert "--date-marks end" in read(text).changes
    assert read(text, date_marks="end").rows[0] == "2023-12-31,2024-01-06,1"
    assert read(text, calendar="mmwr").rows[0] == "2023-12-31,2024-01-06,1"


def test_ends_that_are_the_next_start(read):
    result = read("a,b,cases / 2024-01-01,2024-01-08,1 / 2024-01-08,2024-01-20,2", ["a", "b"])
    assert result.rows == ["2024-01-01,2024-01-07,1", "2024-01-08,2024-01-19,2"]
