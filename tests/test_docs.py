"""The documentation's examples run. Those of docs/country.md drive tests/workflow."""

import re
import shlex
from pathlib import Path

import pytest

import seasonfit
from seasonfit.cli import main

ROOT = Path(__file__).parents[1]
PAGES = [
    ROOT / "README.md",
    *ROOT.glob("docs/*.md"),
    *ROOT.glob("*/README.md"),
    *ROOT.glob("data/*/README.md"),
]


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text("utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def test_the_python_page(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    for block in blocks("python.md", "python"):
        exec(block, names)
    assert names["runs"].observed.shape == (1000, 104)
    assert names["fit"].stages.least_squares.best.r2 > 0.84
    assert names["fit"].parameters().loc["peak", "median"] == pytest.approx(25, abs=3)


@pytest.mark.parametrize("page", ["threshold.md", "published.md"])
def test_other_python_examples_run(page):
    names = {}
    exec("\n".join(blocks(page, "python")), names)
    assert len(names) > 2


def test_the_model_page(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("model.yaml").write_text(blocks("writing-models.md", "yaml")[0])
    for command in blocks("writing-models.md", "sh")[0].splitlines():
        assert main(shlex.split(command)[1:]) == 0
    assert "dE/dt" in capsys.readouterr().out
    model = seasonfit.load_model("model.yaml")
    assert seasonfit.reproduction_numbers(model, model.values()).time_averaged == pytest.approx(1.5)


def test_the_study_page(tmp_path):
    (tmp_path / "town").mkdir()
    (tmp_path / "town/study.yaml").write_text(blocks("study.md", "yaml")[0])
    study = seasonfit.load_study(tmp_path / "town")
    assert list(study.variants["no-seasons"].assumptions.priors) == [
        "mosquitoes",
        "reporting",
        "dispersion",
    ]
    page = (ROOT / "docs/study.md").read_text("utf-8")
    assert [key for key in type(study.file).model_fields if f"`{key}`" not in page] == []


@pytest.mark.parametrize("page", sorted(PAGES), ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_every_public_name_loads():
    assert all(callable(getattr(seasonfit, name)) for name in seasonfit.__all__)
