import re
from pathlib import Path

import numpy as np
import pytest

from seasonfit.cli import main
from seasonfit.engine.derivatives import linearise
from seasonfit.models.catalog import builtin_names, load_model
from seasonfit.models.describe import equations
from seasonfit.models.expressions import parse
from seasonfit.models.model import Model

ROOT = Path(__file__).parents[2]


def test_the_list_names_every_model(capsys):
    assert main(["models"]) == 0
    assert [row.split()[0] for row in capsys.readouterr().out.splitlines()[1:]] == builtin_names()


@pytest.mark.parametrize("name", ["zika", "dengue-age", str(ROOT / "examples/models/bacaer.yaml")])
def test_one_model_shows_its_equations_and_parameters(capsys, name):
    assert main(["models", name]) == 0
    printed, model = capsys.readouterr().out, load_model(name)
    assert equations(model) in printed
    assert all(f"\n{parameter} " in printed for parameter in model.parameters)


@pytest.mark.parametrize("name", [n for n in builtin_names() if isinstance(load_model(n), Model)])
def test_the_printed_equations_are_the_ones_solved(name):
    model = load_model(name)
    state = np.random.default_rng(0).uniform(100, 1000, len(model.compartments))
    system = re.split(r"d\w+/dt =", equations(model).split("\n\n")[0])[1:]
    slopes = [parse(text)(model.scope(model.values(), 3.0, state)) for text in system]
    solved = linearise(model, model.values(), np.array([3.0]), state[np.newaxis]).slopes[0]
    assert slopes == pytest.approx(solved)


def test_the_docs_page_is_current(capsys):
    assert main(["models", "--markdown"]) == 0
    page = (ROOT / "docs/models.md").read_text("utf-8")
    assert capsys.readouterr().out == page, "run: seasonfit models --markdown > docs/models.md"
