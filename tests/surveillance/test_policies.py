"""Sums, repeats, gaps, overlaps, running totals and corrections, on synthetic tables."""

import pytest

from seasonfit.errors import SeasonfitError


def by_region(**regions):
    rows = [
        f"2024-01-{day:02},{region},{cases}"
        for region, counts in regions.items()
        for day, cases in enumerate(counts, start=1)
    ]
    return " / ".join(["date,region,cases", *rows])


def test_regions_are_summed_or_filtered(read):
    text = by_region(Junín=[1, 2], Lima=[10, 20], Ica=[100, 200])
    assert read(text).cases == [111, 222]
    assert "Summed the rows of each period over 'region'" in read(text).changes
    assert read(text, where={"Region": ["junin", "Ica"]}).cases == [101, 202]
    with pytest.raises(SeasonfitError, match="Did you mean 'Lima'"):
        read(text, where={"region": "Lime"})


def test_a_filter_warns_of_another_spelling(read):
    text = by_region(Lima=[1] * 6) + " / 2024-01-07,Lima*,1"
    assert "'Lima*'" in read(text, where={"region": "Lima"}).changes


@pytest.mark.parametrize("whole", ["Total", "Nacional", "Peru"])
def test_a_total_among_its_parts_counts_once(read, whole):
    text = by_region(A=[1, 2, 3], B=[4, 5, 6], **{whole: [5, 7, 9]})
    assert read(text).cases == read(text, where={"region": whole}).cases == [5, 7, 9]


def test_totals_over_two_breakdowns(read):
    cells = {"A,F": 1, "A,M": 2, "A,All": 3, "B,F": 4, "B,M": 5, "B,All": 9, "Total,All": 12}
    rows = [f"2024-01-0{day},{key},{n}" for day in (1, 2) for key, n in cells.items()]
    assert read(" / ".join(["date,region,sex,cases", *rows])).cases == [12, 12]


def test_a_column_of_totals_is_not_added_to_its_parts(read):
    text = " / ".join(["date,a,b,all", *(f"2024-01-0{n},{n},1,{n + 1}" for n in range(1, 6))])
    assert read(text, cases=["a", "b"]).cases == [2, 3, 4, 5, 6]
    with pytest.raises(SeasonfitError, match="counted twice"):
        read(text, cases=["a", "b", "all"])


@pytest.mark.parametrize(
    "text",
    [
        "date,cases / 2024-01-01,1 / 2024-01-02,2 / 2024-01-02,5",
        "id,date,cases,deaths / 1,2024-01-01,1,0 / 2,2024-01-02,2,0 / 3,2024-01-02,5,1",
    ],
)
def test_duplicates_need_a_policy(read, text):
    with pytest.raises(SeasonfitError, match=r"line 4: repeats .* of line 3.*--duplicates"):
        read(text)
    counts = [read(text, duplicates=policy).cases[1] for policy in ("sum", "first", "last")]
    assert counts == [7, 2, 5]


def test_a_repeat_within_one_region_is_a_duplicate(read):
    with pytest.raises(SeasonfitError, match="line 6: repeats"):
        read(by_region(A=[1, 2], B=[3, 4]) + " / 2024-01-02,B,4")


def test_missing_is_not_zero(read):
    text = "date,cases / 2024-01-07,1 / 2024-01-14,NA / 2024-01-28,4"
    assert read(text).cases == [1, 4]
    assert "2024-01-14 to 2024-01-27" in read(text).changes
    assert read(text, missing="zero").rows[1:3] == [
        "2024-01-14,2024-01-20,0",
        "2024-01-21,2024-01-27,0",
    ]
    with pytest.raises(SeasonfitError, match="line 3: has no count"):
        read(text, missing="refuse")


def test_overlaps(read):
    nested = "a,b,cases / 2024-01-01,2024-12-31,9 / 2024-01-01,2024-01-07,1"
    for policy in (None, "trim"):
        with pytest.raises(SeasonfitError, match=r"overlaps .*--overlaps"):
            read(nested + " / 2024-01-08,2024-01-14,2", ["a", "b"], overlaps=policy)
    assert read(nested, ["a", "b"], overlaps="shortest").cases == [1]
    chained = "a,b,cases / 2024-01-01,2024-01-09,1 / 2024-01-08,2024-01-14,2"
    assert read(chained, ["a", "b"], overlaps="trim").rows[1] == "2024-01-10,2024-01-14,2"


def test_a_line_list_is_counted_by_period(read):
    text = "id,date / a,2024-01-06 / b,2024-01-07 / c,2024-01-07 / d,2024-01-22 / e,"
    listed = {"cases": None, "line_list": True, "undated": "drop"}
    assert read(text, period="week", calendar="mmwr", **listed).cases == [1, 2, 0, 1]
    assert read(text, period="week", calendar="iso", **listed).cases == [3, 0, 0, 1]
    assert read(text, period="month", **listed).rows == ["2024-01-01,2024-01-31,4"]


def test_running_totals_restart_each_year(read):
    text = "year,week,cases / 2019,50,500 / 2019,51,510 / 2020,2,7 / 2020,3,9"
    result = read(text, ["year", "week"], calendar="iso", cumulative=True)
    assert result.rows == [
        "2019-12-16,2019-12-22,10",
        "2019-12-30,2020-01-12,7",
        "2020-01-13,2020-01-19,2",
    ]
    assert "only opens the series" in result.changes
    assert "restarts from zero on 2019-12-30" in result.changes


def test_a_restart_that_shows_no_fall_can_be_declared(read):
    text = "month,cases / 2023-11,2 / 2023-12,3 / 2024-01,40"
    result = read(text, "month", cumulative=True, restarts="yearly")
    assert (result.rows[0], result.cases) == ("2023-01-01,2023-11-30,2", [2, 1, 40])


def test_the_first_total_counts_from_a_given_day(read):
    text = "date,cases / 2024-03-05,90 / 2024-03-09,95 / 2024-03-20,99"
    assert read(text, cumulative=True).cases == [5, 4]
    assert read(text, cumulative=True, since="2024-02-01").rows[0] == "2024-02-01,2024-03-05,90"


def test_totals_with_start_and_end_columns(read):
    text = "a,b,cases / 2024-01-01,2024-03-05,90 / 2024-01-01,2024-03-09,95"
    rows = ["2024-01-01,2024-03-05,90", "2024-03-06,2024-03-09,5"]
    assert read(text, ["a", "b"], cumulative=True).rows == rows


def test_totals_read_as_new_cases_draw_a_warning(read):
    text = by_region(A=range(1, 15))
    assert "--cumulative" in read(text).changes
    assert not read(text, cumulative=False).changes


def test_falling_totals(read):
    text = by_region(A=[2, 10, 8, 15])
    with pytest.raises(SeasonfitError, match=r"line 4: .* falls from 10 to 8"):
        read(text, cumulative=True)
    assert read(text, cumulative=True, falling_totals="revise").cases == [2, 6, 0, 7]
    skipped = read(text, cumulative=True, falling_totals="skip")
    assert skipped.rows[-1] == "2024-01-03,2024-01-04,5"


@pytest.mark.parametrize("missing", [None, "zero"])
def test_a_sum_of_totals_waits_for_every_region(read, missing):
    text = by_region(A=[1, 20, 30], B=[1, "", 3])
    result = read(text, cumulative=True, missing=missing)
    assert result.rows == ["2024-01-01,2024-01-01,2", "2024-01-02,2024-01-03,31"]


def test_corrections(read):
    text = by_region(A=[1, "1O", 3, 4])
    corrections = [
        {"date": "2024-01-02", "cases": "10", "reason": "a letter for a digit"},
        {"date": "2024-01-03", "drop": "true", "reason": "a copy"},
        {"date": "2024-01-04", "end": "2024-01-06", "reason": "covers a weekend"},
    ]
    result = read(text, corrections=corrections)
    assert result.rows[1:] == ["2024-01-02,2024-01-02,10", "2024-01-04,2024-01-06,4"]
    assert all(correction["reason"] in result.changes for correction in corrections)
    with pytest.raises(SeasonfitError, match="matches no row"):
        read(text, corrections=[{"date": "2023-01-01", "drop": True, "reason": "none"}])
