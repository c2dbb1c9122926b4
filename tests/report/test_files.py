import csv

import numpy as np
import pytest

from seasonfit.errors import SeasonfitError
from seasonfit.report.words import number
from seasonfit.storage import atomic, read_json, write_csv, write_json


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path):
    write_json(tmp_path / "a.json", {"x": np.array([1.5, np.nan])})
    with pytest.raises(KeyboardInterrupt), atomic(tmp_path / "a.json") as partial:
        partial.write_text("half")
        raise KeyboardInterrupt
    assert read_json(tmp_path / "a.json") == {"x": [1.5, None]}
    assert [path.name for path in tmp_path.iterdir()] == ["a.json"]


@pytest.mark.parametrize(
    ("text", "cause"), [('{"format": 2}', "has format 2"), ('{"for', "damaged")]
)
def test_a_file_that_cannot_be_read_says_why(tmp_path, text, cause):
    (tmp_path / "a.json").write_text(text)
    with pytest.raises(SeasonfitError, match=cause):
        read_json(tmp_path / "a.json")


def test_a_spreadsheet_takes_text_as_text_and_numbers_as_numbers(tmp_path):
    write_csv(tmp_path / "a.csv", ["@name", "n"], [["=1+1", -2], ["a,\nb", np.float64(0.1)]])
    with (tmp_path / "a.csv").open(newline="") as file:
        assert list(csv.reader(file)) == [["'@name", "n"], ["'=1+1", "-2"], ["a,\nb", "0.1"]]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (1.5249, "1.52"),
        (0.0019512, "0.00195"),
        (31299.7, "31,300"),
        (-2e-7, "-2.00e-07"),
        (None, "–"),
    ],
)
def test_numbers_for_readers(value, text):
    assert number(value) == text
