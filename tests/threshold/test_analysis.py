import pytest

from seasonfit.models.catalog import load_model
from seasonfit.report.chapter import Chapter
from seasonfit.report.threshold import write_threshold
from seasonfit.storage import read_json, write_json
from seasonfit.threshold.analysis import analyse_threshold


def reported(folder, name, changes, ranges):
    """The text and files of a chapter drawn from the stored analysis."""
    model = load_model(name)
    found = analyse_threshold(model, model.values(changes=changes), ranges, points=5)
    write_json(folder / "threshold.json", found)
    write_threshold(chapter := Chapter(folder, name), read_json(folder / "threshold.json"))
    text = " ".join(block.get("text", "") for block in chapter.blocks)
    return found, text, {path.name for path in chapter.files if path.stat().st_size}


def test_a_seasonal_model_gets_every_part(tmp_path):
    ranges = {"m": (0.05, 0.25), "b": (0.3, 1)}
    found, text, files = reported(tmp_path, "dengue-seasonal", {"m": 1 / 15}, ranges)
    assert found["reasons"] == {}
    assert found["curves"][0]["critical"] == pytest.approx(0.09418638)
    assert "orbit is stable" in text and "persists" in text and "one generation" in text
    assert {"r0-curves.png", "threshold-maps.png", "threshold-orbits.png", "long-run.png"} <= files


def test_without_an_r0_it_says_why_and_gives_the_rest(tmp_path):
    ranges = {"m": (0.05, 0.25), "b": (0.3, 1)}
    found, text, _ = reported(tmp_path, "dengue-vertical", {"g": 0.01}, ranges)
    assert found["r0"] is None and found["curves"][0]["critical"] is None
    assert text.count("no disease-free state") == 1
    assert found["endemic"]["stable"] and found["long_run"]["verdict"] == "persistence"


def test_a_model_that_goes_negative_is_reported_as_such(tmp_path):
    found, text, _ = reported(tmp_path, "lassa", {}, {})
    assert found["long_run"] is None and found["endemic"] is None
    assert "S_r goes negative" in text and "does not rule one out" in text


def test_the_age_model(tmp_path):
    found, _, files = reported(tmp_path, "dengue-age", {}, {"beta": (0.02, 0.3)})
    assert found["curves"][0]["critical"] == pytest.approx(0.1 / found["r0"]["periodic"] ** 2)
    assert {"ages.png", "vector-equilibria.csv"} <= files
