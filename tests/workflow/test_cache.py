"""A change reruns what depends on it, and nothing else."""

import os
import shutil
import signal
import time

import pytest

STUDY, SOURCE = "data/peru/study.yaml", "src/seasonfit/"
MODEL = SOURCE + "models/library/dengue-seasonal.yaml"
PAGE = {"chapter", "report"}
TEXT = PAGE | {"summary"}
RANGES = TEXT | {"prcc_chunk", "prcc", "sobol_chunk", "sobol", "literature"}
DRAWS = TEXT | {"posterior", "r0", "identifiability", "literature", "plausibility"}
DRAWS |= {"residuals", "threshold", "scenarios", "forecast"}
FIT = DRAWS | RANGES | {"screen_chunk", "screen", "least_squares"}


@pytest.mark.parametrize(
    ("file", "old", "new", "rules"),
    [
        (STUDY, "# Check this file", "# Look at this file", set()),
        (STUDY, "population: 500000", "population: 5e5", set()),
        (STUDY, "title: Synthetic", "title: Made-up", PAGE),
        (STUDY, "upper: 0.9", "upper: 0.8", FIT),
        (STUDY, "{b: 0.5}", "{b: 0.6}", TEXT | {"scenarios"}),
        (MODEL, "per_capita: r}", "per_capita: 2 * r}", FIT),
        (MODEL, "range: [0.3, 1]", "range: [0.3, 0.9]", RANGES),
        (MODEL, "about: human recovery rate", "about: recovery", PAGE),
        (SOURCE + "models/library/zika.yaml", "per_capita: gamma_r", "per_capita: gamma_a", set()),
        ("config/config.yaml", "draws: 80", "draws: 90", DRAWS),
        (SOURCE + "inference/nuts.py", "MAX_DEPTH = 8", "MAX_DEPTH = 9", DRAWS),
        (SOURCE + "inference/nuts.py", "# Each chain is", "# Every chain is", set()),
        (SOURCE + "engine/templates/dormand_prince.py", "0.85", "0.8", FIT),
        (SOURCE + "sensitivity/sobol.py", "0.95", "0.9", TEXT | {"sobol_chunk", "sobol"}),
        (SOURCE + "report/study/fit.py", "height=3.3", "height=3.4", PAGE),
        (SOURCE + "report/templates/report.css", "56rem", "60rem", {"report"}),
    ],
)
def test_an_edit_reruns_exactly_what_depends_on_it(project, file, old, new, rules):
    project.edit(file, old, new)
    assert project.would_run().keys() == rules


def test_a_changed_datum_reruns_everything(project):
    import openpyxl

    path = project.folder / "data/peru/cases.xlsx"
    workbook = openpyxl.load_workbook(path)
    workbook.active["B5"].value += 1
    workbook.save(path)
    assert project.would_run().keys() == FIT | {"ingest"}


def test_a_second_run_and_touched_files_rerun_nothing(project):
    assert project.would_run() == {}
    for name in (
        STUDY,
        MODEL,
        "data/peru/cases.xlsx",
        "results/peru/intervals.csv",
        "results/peru/posterior.nc",
    ):
        (project.folder / name).touch()
    assert project.would_run() == {}


def test_a_new_folder_runs_that_study_and_the_report(project):
    shutil.copytree(project.folder / "data/peru", project.folder / "data/chile")
    assert project.would_run() == dict.fromkeys(FIT | {"ingest"}, 1) | {"screen_chunk": 2}


def test_a_bad_study_is_refused_before_any_job(project):
    project.edit(STUDY, "window:", "windwo:")
    output = project.call("seasonfit", "run", status=2)
    assert "data/peru/study.yaml, line" in output and "Did you mean 'window'" in output
    assert "Traceback" not in output and "Job stats" not in output


def test_a_killed_run_resumes_to_the_same_bytes_on_one_core_beside_a_broken_study(
    finished, project
):
    results = project.folder / "results"
    shutil.rmtree(results)
    shutil.copytree(project.folder / "data/peru", project.folder / "data/broken")
    (project.folder / "data/broken/cases.xlsx").write_text(
        "Fecha de inicio,Casos\n2021-01-04,many\n"
    )

    running = project.start("seasonfit", "run", "--cores=1", start_new_session=True)
    assert any("posterior: first pilot run" in line for line in running.stdout)
    os.killpg(running.pid, signal.SIGKILL)
    running.communicate()
    time.sleep(0.5)
    assert not (results / "peru/posterior.nc").exists()

    output = project.call(
        "seasonfit", "run", "--cores=1", "all", "results/peru/summary.json", status=2
    )
    assert output.splitlines()[-1].startswith("seasonfit: broken ingest: data/broken/cases.xlsx")
    assert "Traceback" not in output
    unbroken = [path for path in (finished.folder / "results/peru").rglob("*") if path.is_file()]
    assert len(unbroken) > 40
    for path in unbroken:
        assert (
            project.folder / path.relative_to(finished.folder)
        ).read_bytes() == path.read_bytes(), path
