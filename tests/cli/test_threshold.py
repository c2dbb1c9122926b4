import csv
import json

import pytest

from seasonfit.cli import main
from seasonfit.storage import read_json


def threshold(capsys, words, *more):
    assert main(["threshold", *words.split(), *more]) == 0
    return capsys.readouterr().out


def test_text_gives_critical_values_and_writes_nothing(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    printed = threshold(capsys, "dengue-classic --vary A=100:5000 --vary b --points 4")
    assert "476.2" in printed and "none in range" in printed and "equilibrium is stable" in printed
    assert not any(tmp_path.iterdir())


def test_files_hold_what_json_prints(capsys, tmp_path):
    words = "dengue-vertical --vary m=1/20:1/4 --points 4 --json --out"
    printed = json.loads(threshold(capsys, words, str(tmp_path)))
    assert printed["curves"][0]["critical"] == pytest.approx(0.09336109)
    assert read_json(tmp_path / "threshold.json") == printed
    assert (tmp_path / "figures/r0-curves.png").is_file()


def test_a_simulation_is_daily_csv(capsys):
    rows = list(
        csv.DictReader(threshold(capsys, "dengue-classic --simulate --years 1").splitlines())
    )
    assert [float(row["day"]) for row in rows] == list(range(366))
    assert sum(float(rows[-1][name]) for name in ("S_H", "I_H", "R_H")) == pytest.approx(10_000)


def test_an_age_simulation_draws_its_heat_map(capsys, tmp_path):
    printed = threshold(capsys, "dengue-age --simulate --age-step 1 --out", str(tmp_path))
    assert printed.splitlines()[0] == "year,B,E,S_v,I_v"
    assert (tmp_path / "figures/heat-map.png").is_file()


def test_prcc_ranks_the_strongest_first(capsys):
    lines = threshold(capsys, "dengue-classic --prcc 100 --vary A --vary b=0.49:0.5").splitlines()
    assert lines[-3].startswith("A ") and "all 100 samples" in lines[0]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("zika --vary betta", "Did you mean 'beta'"),
        ("zika --vary a", "--vary a=LOW:HIGH"),
        ("zika --vary beta=2:1", "must rise"),
        ("zika --vary q=0:2 --prcc", "at most 1"),
        ("zika --simulate --age-step 1", "a model with ages"),
        ("dengue-age --simulate --time-step 1", "stability limit"),
        ("lassa --simulate", "went negative"),
        ("dengue-vertical --set g=0.1 --prcc 20", "0 succeeded"),
    ],
)
def test_mistakes_exit_2_with_one_line(capsys, words, message):
    assert main(["threshold", *words.split()]) == 2
    printed = capsys.readouterr()
    assert printed.out == "" and message in printed.err and printed.err.count("\n") == 1


def test_a_file_in_place_of_the_folder_is_refused(capsys, tmp_path):
    (taken := tmp_path / "taken").touch()
    assert main(["threshold", "dengue-classic", "--simulate", "--out", str(taken)]) == 2
    assert "cannot write here" in capsys.readouterr().err
