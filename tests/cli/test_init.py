from pathlib import Path

import pytest

from seasonfit import load_study
from seasonfit.cli import main
from seasonfit.models.catalog import builtin_names


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Synthetic monthly counts for two regions."""
    monkeypatch.chdir(tmp_path)
    rows = [
        f"2020-{month:02},{region},{month * 7 % 11}"
        for month in range(1, 13)
        for region in ("NO", "010")
    ]
    Path("a 'b'.csv").write_text("\n".join(["month,region,cases", *rows]))


def init(*words, name="town", model="zika", population="50,000"):
    return main(
        ["init", name, "--data", "a 'b'.csv", "--model", model, "--population", population, *words]
    )


@pytest.mark.parametrize("model", sorted(set(builtin_names()) - {"dengue-age"}))
def test_every_model_gets_a_study_scaled_to_the_population(model):
    assert init("--where", "region=010", model=model) == 0
    study = load_study("data/town")
    assert study.file.data.where == {"region": ("010",)}
    middle = {name: prior.from_unit(0.5) for name, prior in study.assumptions.priors.items()}
    start = study.model.initial_state(study.assumptions.values(middle))
    assert start[study.model.positions(study.model.people)].sum() == pytest.approx(50_000)
    assert start.min() >= 0


def test_a_users_model_is_copied_and_gets_free_parameters(sirs_text):
    Path("mine.yaml").write_text(sirs_text)
    assert init("--sum-rows", model="mine.yaml") == 0
    Path("mine.yaml").unlink()
    assumed = load_study("data/town").assumptions
    assert list(assumed.priors) == ["beta", "peak", "seed", "reporting", "background", "dispersion"]
    assert assumed.formulas == {"N": "population"}


def test_it_asks_rather_than_guess_and_writes_nothing(capsys):
    assert init() == 2
    assert "--where" in capsys.readouterr().err
    assert init("--sum-rows", "--end", "2020-03-31") == 2
    assert "data/town was not written: 3 intervals" in capsys.readouterr().err
    assert init("--sum-rows", name="../town") == 2
    assert not Path("data").exists()


def test_it_overwrites_nothing(capsys):
    assert init("--sum-rows") == 0
    written = Path("data/town/study.yaml").read_text()
    assert init("--where", "region=NO") == 2
    assert "overwrites nothing" in capsys.readouterr().err
    assert Path("data/town/study.yaml").read_text() == written


@pytest.mark.parametrize("population", ["500.000", "0", "many", "1.5"])
def test_an_unclear_population_is_refused(population, capsys):
    with pytest.raises(SystemExit, match="2"):
        init("--sum-rows", population=population)
    assert "whole number" in capsys.readouterr().err
