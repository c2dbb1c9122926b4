"""The default tables, and other people's files against the readings published with them."""

from pathlib import Path

import pandas as pd
import pytest

from seasonfit.errors import SeasonfitError
from seasonfit.surveillance import DataOptions, inspect_file, read_cases

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared" / "data"
TOTALS = {"time": "through", "cases": "cumulative_cases", "cumulative": True}
CLOSES_2016 = {"date": "2017-01-04", "end": "2016-12-31", "reason": "closes the 2015-16 total"}
needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(), reason="other people's files are not redistributed: no ../shared/data"
)


def default(study, **options):
    path = ROOT / "data" / study / "cases.csv"
    return read_cases(path, DataOptions(**TOTALS, **options)).intervals


def size(intervals):
    return len(intervals), intervals["cases"].sum()


@pytest.mark.parametrize("since", ["counted_since", None])
def test_default_tables(since):
    assert size(default("ecuador-zika", since=since, corrections=[CLOSES_2016])) == (57, 5296)
    assert size(default("colombia-zika", since=since)) == (31, 107_963)
    nigeria = default("nigeria-lassa", since=since)
    assert size(nigeria.query("start >= '2017-10-30' and end <= '2020-05-31'")) == (126, 2522)
    assert nigeria.query("start <= '2017-12-31' and end >= '2017-12-25'").empty


def test_ecuador_overlaps_without_its_correction():
    with pytest.raises(SeasonfitError, match="line 33: 2017-01-01 to 2017-01-18 overlaps"):
        default("ecuador-zika", since="counted_since")


@pytest.mark.parametrize(
    ("study", "expected"),
    [("ecuador-zika", 5296 - 89), ("colombia-zika", 107_963 - 2079), ("nigeria-lassa", 3473 - 273)],
)
def test_restarts_are_found_without_the_column_of_starts(read, study, expected):
    lines = (ROOT / "data" / study / "cases.csv").read_text().splitlines()
    text = "\n".join(",".join(line.split(",")[:3:2]) for line in lines)
    assert sum(read(text, **TOTALS).cases) == expected


@needs_shared
@pytest.mark.parametrize(
    ("pattern", "options", "expected"),
    [
        ("zika_admin1*", {"calendar": "mmwr"}, (97, 106_033)),
        ("zika_report*", {"calendar": "mmwr", "cases": "ECU"}, (105, 6799)),
        ("weekly_cases*", {}, (226, 3797)),
        ("weekly_cases*", {"time": ["year", "epiweek"]}, (226, 3797)),
        ("dengue_labels*", {"where": {"city": "sj"}}, (936, 31_993)),
        ("dengue_labels*", {"where": {"city": "iq"}}, (520, 3934)),
        ("dengue-2022*", {"calendar": "mmwr"}, (30, 802)),
        ("wry*", {"calendar": "iso"}, (52, 15_656)),
        ("zika_girardot*", {}, (93, 1936)),
    ],
)
def test_published_readings(pattern, options, expected):
    (path,) = SHARED.glob(pattern)
    series = read_cases(path, inspect_file(path, {"sum_rows": True, **options}))
    assert size(series.intervals) == expected
    assert str(SHARED) not in " ".join(series.reading + series.changes)


@needs_shared
def test_opendengue_agrees_with_pandas():
    path = SHARED / "National_extract_V1_3.zip"
    expected = pd.read_csv(path).query("adm_0_name == 'PERU' and T_res == 'Week'")
    options = inspect_file(path, {"where": {"adm_0_name": "Peru", "T_res": "Week"}})
    assert options.time == ("calendar_start_date", "calendar_end_date")
    intervals = read_cases(path, options).intervals
    assert size(intervals) == (len(expected), expected["dengue_total"].sum())
