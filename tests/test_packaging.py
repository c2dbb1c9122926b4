import os
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_the_wheel_plans_the_workflow_in_an_empty_folder(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    (tmp_path / "empty").mkdir()

    def seasonfit(*words):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
        command = [sys.executable, "-m", "seasonfit", *words]
        done = subprocess.run(
            command, cwd=tmp_path / "empty", env=environment, capture_output=True, text=True
        )
        return done.returncode, done.stdout + done.stderr

    status, output = seasonfit("run")
    assert status == 2 and "seasonfit init" in output
    data = [
        "--data",
        ROOT / "data/colombia-zika/cases.csv",
        "--time",
        "through",
        "--cases",
        "cumulative_cases",
        "--cumulative",
    ]
    assert seasonfit("init", "colombia", *data, "--model", "zika", "--population", "5e7")[0] == 0
    status, output = seasonfit("run", "--dry-run")
    assert status == 0 and "results/colombia/posterior.nc" in output
    assert str(tmp_path / "site/seasonfit/packaged") in output
