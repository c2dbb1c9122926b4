import json
import shutil
from pathlib import Path

import pytest

from seasonfit.audit.integrity import read_sealed
from seasonfit.audit.tolerances import compare

REFERENCE = Path(__file__).parents[2] / "results/reference"


@pytest.fixture
def audited(project):
    (project.folder / "results/reference/peru").mkdir(parents=True)
    shutil.copy(
        project.folder / "results/peru/summary.json", project.folder / "results/reference/peru"
    )
    return project


def test_an_untouched_run_passes(audited):
    assert audited.call("seasonfit", "verify").endswith("no differences.\n")


@pytest.mark.parametrize(
    ("file", "old", "new", "named"),
    [
        (
            "results/peru/summary.json",
            '"samples": 3000',
            '"samples": 3001',
            "summary.json: has been edited",
        ),
        (
            "results/peru/r0.json",
            '"undefined_draws": 0',
            '"undefined_draws": 1',
            "r0.json: has been edited",
        ),
        ("results/peru/intervals.csv", "2021-01-04", "2021-01-03", "intervals.csv: has changed"),
        ("results/peru/tables/r0.csv", "periodic", "Periodic", "r0.csv: has changed"),
        ("results/report.html", "Not converged", "Converged", "report.html: has changed"),
        ("data/peru/study.yaml", "upper: 0.9", "upper: 0.8", "changed after posterior ran"),
        ("src/seasonfit/sensitivity/prcc.py", "BINS = 8", "BINS = 9", "code of the stage prcc"),
        (
            "results/reference/peru/summary.json",
            '"intervals": 103',
            '"intervals": 104',
            "data.intervals is 103",
        ),
    ],
)
def test_an_edit_is_named(audited, file, old, new, named):
    audited.edit(file, old, new)
    assert named in audited.call("seasonfit", "verify", status=1)


def test_an_edited_case_file_is_named(audited):
    with (audited.folder / "data/peru/cases.xlsx").open("ab") as file:
        file.write(b" ")
    assert "cases.xlsx: has changed since it was read" in audited.call(
        "seasonfit", "verify", status=1
    )


def test_sampled_values_may_differ_by_monte_carlo_error_and_no_more():
    reference = read_sealed(REFERENCE / "ecuador-zika/summary.json")
    path, estimate = "r0.periodic.median", reference["r0"]["periodic"]

    def shifted(share):
        run, shift = (
            json.loads(json.dumps(reference)),
            share * (estimate["upper"] - estimate["lower"]),
        )
        run["r0"]["periodic"]["median"] += shift
        run["monte_carlo"][path] = [end + shift for end in run["monte_carlo"][path]]
        return compare(run, reference)[1]

    assert shifted(0.03) == shifted(-0.03) == []
    assert [line.split()[0] for line in shifted(0.2) + shifted(-0.2)] == [path, path]


@pytest.mark.parametrize(
    ("study", "r2"), [("ecuador-zika", 0.8), ("colombia-zika", 0.88), ("nigeria-lassa", 0.84)]
)
def test_the_stored_reference_opens_and_meets_the_standards(study, r2):
    summary = read_sealed(REFERENCE / study / "summary.json")
    posterior = summary["posterior"]
    assert summary["least_squares"]["r2"] >= r2
    assert posterior["max_rhat"] <= 1.01 and posterior["min_ess_bulk"] >= 400
    assert posterior["divergences"] < 0.005 * posterior["draws"]
    assert 0.8 <= posterior["coverage_90"] <= 0.99
