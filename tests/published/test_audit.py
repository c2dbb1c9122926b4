import csv
import json
from pathlib import Path

import pytest

from seasonfit.errors import SeasonfitError
from seasonfit.published.audit import PAPERS, audit_paper
from seasonfit.report.chapter import Chapter
from seasonfit.report.published.chapter import write_published

REFERENCE = Path(__file__).parents[1] / "threshold/reference.json"


@pytest.fixture(scope="module")
def results():
    return {slug: json.loads(json.dumps(audit_paper(slug, 1), allow_nan=False)) for slug in PAPERS}


def test_every_printed_reference_case_is_claimed(results):
    claims = [(found["model"], claim) for found in results.values() for claim in found["claims"]]
    assert all(isinstance(claim[key], float) for _, claim in claims for key in ("printed", "ours"))
    ours = {(model, claim["printed"]): claim["ours"] for model, claim in claims}
    for case in json.loads(REFERENCE.read_text("utf-8"))["cases"]:
        if case["printed"] is not None:
            assert ours[case["model"], case["printed"]] == pytest.approx(case["periodic"], abs=1e-5)


def test_the_spraying_experiment(results):
    spraying = results["esteva-vargas"]["spraying"]
    assert [case["begins"] for case in spraying] == pytest.approx([39.661] * 3, abs=5e-4)
    assert [case["peak"] for case in spraying] == pytest.approx([1309.3, 1249.0, 1244.9], abs=0.05)
    assert [case["peak_day"] for case in spraying] == pytest.approx([77.21, 89.80, 98.18], abs=0.01)


def test_lassa_goes_negative_as_printed(results):
    lassa = results["thesis-lassa"]
    assert lassa["negative"]["first_day"] < 1
    assert lassa["negative"]["lowest"] == pytest.approx(-8e5, abs=5e4)
    assert lassa["negative"]["negative_births"] == pytest.approx(0.4, abs=0.005)
    assert lassa["rodents_alone"] == pytest.approx(0.007 * 0.299 / (0.005 * (0.299 + 0.005)))


def test_seasonal_control_lowers_r0_and_cases(results):
    zika = results["thesis-zika"]
    uncontrolled = {claim["where"]: claim["ours"] for claim in zika["claims"]}
    for where, control in zika["control"].items():
        none, some, most = control["levels"]
        assert none["r0"] == pytest.approx(uncontrolled[where], rel=1e-6)
        assert none["r0"] > some["r0"] > most["r0"]
        assert none["cases"] > some["cases"] > most["cases"]


def test_the_gap_to_the_averaged_number_is_second_order_in_the_amplitude(results):
    for slug in ("olarte", "olarte-munoz"):
        _, half, tenth = (each["gap"] for each in results[slug]["fading"])
        assert half / tenth == pytest.approx(25, rel=0.05)


def test_the_seed_decides_the_prcc(results):
    assert audit_paper("thesis-zika", 1) == results["thesis-zika"]
    assert audit_paper("thesis-zika", 2)["prcc"] != results["thesis-zika"]["prcc"]


def test_the_chapter_opens_with_the_table_and_has_each_figure(results, tmp_path):
    write_published(chapter := Chapter(tmp_path, "The papers"), results)
    with (tmp_path / chapter.blocks[0]["file"]).open(encoding="utf-8") as file:
        apart = [row["printed"] for row in csv.DictReader(file) if row["same side of 1"] == "False"]
    assert apart == ["0.945", "1.707", "0.7165"]
    drawn = {path.stem.removeprefix("thesis-") for path in tmp_path.glob("figures/thesis-*.png")}
    assert drawn == {
        *("4.3-4.5", "4.6", "4.7", "4.8"),
        *("5.4", "5.5", "5.6", "5.7", "5.8", "5.9"),
        *("6.5-6.7", "6.8", "6.9", "6.10"),
    }
    assert sum(block["kind"] == "heading" for block in chapter.blocks) == len(PAPERS)
    assert len(set(chapter.files)) == len(chapter.files)


def test_an_unknown_paper_is_refused():
    with pytest.raises(SeasonfitError, match="Did you mean 'thesis-zika'"):
        audit_paper("thesis-zica", 1)
