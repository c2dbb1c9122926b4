"""One small real run of the workflow, made by the commands in docs/country.md.

It uses a copy of the source, so that tests can edit the code.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from seasonfit import load_model, simulate

ROOT = Path(__file__).parents[2]
CONFIG = """\
published: false
screening: {samples: 3000, chunk: 2000}
least_squares: {starts: 8}
posterior: {pilots: 1, pilot_draws: 100, tune: 100, draws: 80, retries: 0}
backtests: {pilots: 1, pilot_draws: 50, tune: 100, draws: 50, retries: 0}
r0: {draws: 60}
prcc: {samples: 100}
sobol: {samples: 8}
profiles: {steps: 4}
literature: {draws: 10}
threshold: {draws: 10}
scenarios: {draws: 10}
"""
ADDITIONS = """
scenarios:
  nets: {about: "=1+1 <b>nets</b>", multiply: {b: 0.5}, yearly: {start: 01-01, end: 05-31}}
forecast: {origins: [2022-06-26]}
variants:
  poisson: {likelihood: poisson, fixed: {initial_immune: 0.4}}
"""


@dataclass
class Project:
    folder: Path

    def start(self, *words, **options):
        environment = os.environ | {"PYTHONPATH": str(self.folder / "src")}
        return subprocess.Popen(
            [sys.executable, "-m", *words],
            cwd=self.folder,
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            **options,
        )

    def call(self, *words, status=0):
        process = self.start(*words)
        output = process.communicate()[0]
        assert process.returncode == status, output
        return output

    def would_run(self, *words):
        """The jobs of a dry run, as rule: count."""
        output = self.call("snakemake", *words, "--dry-run", "--cores=1")
        table = re.findall(r"^(\w+) +(\d+)$", output, re.MULTILINE)
        return {rule: int(count) for rule, count in table if rule not in ("all", "total")}

    def edit(self, name, old, new):
        path = self.folder / name
        text = path.read_text("utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), "utf-8")

    def copy(self, folder):
        return Project(shutil.copytree(self.folder, folder / "a project's copy", symlinks=True))


def synthetic_weeks():
    """From dengue-seasonal, with epsilon1 0.3 and psi1 1."""
    model = load_model("dengue-seasonal")
    changes = {"H": 5e5, "delta": 1.3e5, "epsilon1": 0.3, "psi1": 1, "epsilon2": 0}
    values = model.values(changes=changes | {"initial_immune": 0.4, "initial_infections": 100})
    expected = 0.02 * simulate(model, values, 3 + 7 * np.arange(131)).observed + 2
    cases = np.random.default_rng(1).negative_binomial(40, 40 / (40 + expected))
    return pd.DataFrame(
        {"Fecha de inicio": pd.date_range("2021-01-04", periods=130, freq="7D"), "Casos": cases}
    )


@pytest.fixture(scope="session")
def finished(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("project"))
    for name in ("src", "workflow"):
        shutil.copytree(ROOT / name, project.folder / name)
    shutil.copy(ROOT / "Snakefile", project.folder)
    (project.folder / "profiles").symlink_to((ROOT / "profiles").readlink())
    (project.folder / "config").mkdir()
    (project.folder / "config/config.yaml").write_text(CONFIG)
    synthetic_weeks().to_excel(project.folder / "cases.xlsx", sheet_name="synthetic", index=False)

    commands = re.search(
        r"```sh\n(.*?)```", (ROOT / "docs/country.md").read_text("utf-8"), re.DOTALL
    )
    init, run = map(shlex.split, commands[1].splitlines())
    project.call(*init)
    project.edit("data/peru/study.yaml", "title: peru", "title: Synthetic <script>$x$</script>")
    project.edit("data/peru/study.yaml", "end: null", "end: 2022-12-25")
    project.edit("data/peru/study.yaml", "\n# scenarios:", ADDITIONS + "# scenarios:")
    project.call(*run)
    return project


@pytest.fixture
def project(finished, tmp_path):
    """A copy of the finished run, to alter."""
    return finished.copy(tmp_path)
