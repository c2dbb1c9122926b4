"""A small seasonal model and study, on synthetic counts, for tests of every layer."""

import os
from pathlib import Path

os.environ.setdefault("SEASONFIT_CACHE", str(Path(__file__).parents[1] / ".test_cache"))
os.environ.setdefault("OMP_NUM_THREADS", "1")

from dataclasses import replace

import numpy as np
import pytest

from seasonfit.inference.counts import DAY, Counts
from seasonfit.inference.draws import Draws
from seasonfit.inference.problem import build_problem
from seasonfit.studies.loading import load_study

SIRS = """
period: 365
compartments: [S, I, R]
infected: [I]
people: [S, I, R]
parameters:
  N: {value: 100000}
  beta: {value: 0.3, range: [0.1, 0.5]}
  gamma: {value: 0.2, range: [0.18, 0.22]}
  waning: {value: 0.01}
  amplitude: {value: 0.2, max: 1}
  peak: {value: 60, cycle: 365}
  seed: {value: 50}
forcings:
  contact: {value: beta * (1 + amplitude * cos(2 * pi * (t - peak) / 365)), baseline: beta}
flows:
  - {from: S, to: I, per_capita: contact * I / N, infection: true, observed: true}
  - {from: I, to: R, per_capita: gamma}
  - {from: R, to: S, per_capita: waning}
disease_free: {S: N}
initial: {S: N - seed, I: seed}
"""
STUDY = """\
data: {file: cases.csv, time: [start, end], cases: cases}
model: sirs.yaml
fixed:
  beta: r0 * gamma
free:
  r0: {prior: uniform, lower: 1, upper: 3}
  amplitude: {prior: uniform, lower: 0, upper: 0.5}
  peak: {prior: circular, lower: 0, upper: 365}
  reporting: {prior: loguniform, lower: 0.001, upper: 1}
"""
TRUTH = {"r0": 1.5, "amplitude": 0.2, "peak": 360, "reporting": 0.05, "dispersion": 30}


@pytest.fixture(scope="session")
def write_study(tmp_path_factory):
    """Write the study, with some text replaced and some added, and return its folder."""

    def write(extra="", replacing=None, model=SIRS):
        folder = tmp_path_factory.mktemp("data") / "synthetic"
        folder.mkdir()
        text = STUDY
        for old, new in (replacing or {}).items():
            assert old in text
            text = text.replace(old, new)
        (folder / "sirs.yaml").write_text(model)
        (folder / "study.yaml").write_text(text + extra)
        return folder

    return write


@pytest.fixture(scope="session")
def sirs_text():
    return SIRS


@pytest.fixture(scope="session")
def study(write_study):
    return load_study(write_study())


@pytest.fixture(scope="session")
def truth(study):
    """The values that the counts are simulated from, in unit coordinates."""
    return np.array([prior.to_unit(TRUTH[n]) for n, prior in study.assumptions.priors.items()])


@pytest.fixture(scope="session")
def problem(study, truth):
    """Two years of synthetic counts, over intervals of one to three weeks, with one gap."""
    edges = np.datetime64("2020-01-06") + 7 * DAY * np.cumsum([0, *[1, 1, 2, 1, 3] * 13])
    blank = Counts(edges[:-1], edges[1:] - DAY, np.ones(len(edges) - 1, int))
    template = build_problem(study, blank[np.arange(len(blank)) != 20])
    _, cases = Draws(template, truth[np.newaxis]).predictive(
        template.counts, np.random.default_rng(1)
    )
    return build_problem(study, replace(template.counts, cases=cases[0]))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a costly fixture go to one worker: those of a file, and all of workflow/."""
    for item in items:
        in_workflow = item.path.parent.name == "workflow"
        item.add_marker(pytest.mark.xdist_group("workflow" if in_workflow else item.path.stem))
