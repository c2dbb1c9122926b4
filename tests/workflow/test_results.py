import json
import os
import re
import shutil
import subprocess

import pandas as pd
import pytest

from seasonfit.inference.diagnostics import az


@pytest.fixture(scope="module")
def summary(finished):
    return json.loads((finished.folder / "results/peru/summary.json").read_text("utf-8"))


@pytest.fixture(scope="module")
def page(finished):
    return (finished.folder / "results/report.html").read_text("utf-8")


def test_the_summary_has_its_public_keys(summary):
    keys = {
        "data": "intervals cases sha256",
        "screening": "samples failed r2",
        "least_squares": "r2 parameters",
        "posterior": "converged max_rhat min_ess_bulk divergences draws r2 coverage_90 parameters",
        "r0": "periodic time_averaged autonomous probability_above_one",
        "prcc": "cumulative_cases peak periodic_r0",
        "sobol": "cumulative_cases peak periodic_r0",
        "identifiability": "parameters r0 flat_directions",
        "scenarios": "nets",
        "forecast": "wis baseline_wis coverage_90",
    }
    for block, names in keys.items():
        assert set(names.split()) <= summary[block].keys()
    assert (summary["format"], summary["study"], summary["model"]) == (1, "peru", "dengue-seasonal")
    assert (summary["data"]["intervals"], summary["forecast"]["intervals"]) == (103, 27)
    assert (summary["screening"]["samples"], summary["posterior"]["draws"]) == (3000, 320)
    assert summary["r0"]["periodic"].keys() == {"median", "lower", "upper"}


def test_the_seasons_behind_the_counts_are_recovered(summary):
    assert summary["least_squares"]["r2"] > 0.9
    for name, truth in (("epsilon1", 0.3), ("psi1", 1.0)):
        estimate = summary["posterior"]["parameters"][name]
        width = estimate["upper"] - estimate["lower"]
        assert abs(estimate["median"] - truth) < width < 0.5
    assert summary["scenarios"]["nets"]["r0"]["median"] < summary["r0"]["periodic"]["median"]


def test_too_few_draws_are_marked_in_the_summary_and_atop_the_report(summary, page):
    assert summary["posterior"]["converged"] is False
    assert page.index("Not converged") < page.index("<table")


def test_arviz_opens_the_posterior(finished, summary):
    trace = az.from_netcdf(finished.folder / "results/peru/posterior.nc")
    assert trace["posterior"]["psi1"].shape == (4, 80)
    assert (
        float(trace["posterior"]["psi1"].median())
        == summary["posterior"]["parameters"]["psi1"]["median"]
    )
    assert int(trace["observed_data"]["cases"].sum()) == summary["data"]["cases"]


def test_the_forecast_is_in_the_hubverse_layout(finished):
    table = pd.read_csv(finished.folder / "results/peru/forecast.csv")
    assert table["reference_date"].unique().tolist() == ["2022-12-25"]
    assert table.groupby("horizon")["value"].is_monotonic_increasing.tolist() == [True] * 27
    assert set(table["output_type"]) == {"quantile"}


def test_the_page_is_offline_and_text_stays_text(page):
    assert "<script" not in page and "<b>" not in page
    assert "Synthetic &lt;script&gt;$x$" in page
    targets = re.findall(r'(?:src|href)="([^"]*)"', page)
    assert len(targets) > 20
    assert all(target.startswith("data:") or f'id="{target[1:]}"' in page for target in targets)


@pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed")
def test_chromium_shows_the_page_without_complaint(finished, tmp_path):
    flags = "--headless --disable-gpu --no-first-run --disable-background-networking"
    flags += " --disable-component-update --disable-sync --enable-logging=stderr --dump-dom"
    flags += " --no-sandbox" if os.geteuid() == 0 else ""
    address = (finished.folder / "results/report.html").as_uri()
    command = ["chromium", *flags.split(), f"--user-data-dir={tmp_path}", address]
    shown = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "Made by seasonfit" in shown.stdout
    assert "CONSOLE" not in shown.stderr


def test_every_job_has_a_log_and_a_benchmark(finished):
    logs, benchmarks = (
        {path.stem for path in (finished.folder / "results" / name).rglob("*.*")}
        for name in (".logs", ".benchmarks")
    )
    assert logs == benchmarks >= {"ingest", "screen_chunk-1", "posterior", "report"}


def test_snakemakes_own_report(project):
    project.call("snakemake", "--report", "snakemake.html")
    assert "summary.json" in (project.folder / "snakemake.html").read_text("utf-8")


def test_the_named_target_adds_its_sections_and_they_stay_while_current(project):
    project.call("snakemake", "variants", "--cores=2")
    summary = json.loads((project.folder / "results/peru/summary.json").read_text("utf-8"))
    assert summary["variants"]["poisson"]["loo"]["difference"] < 0
    assert summary["variants"]["base"]["backtest"]["intervals"] == 13
    assert summary["backtest"]["2022-06-26"]["scores"].keys() == {
        "model",
        "seasonal_naive",
        "persistence",
    }
    assert "Back-tests</h3>" in (project.folder / "results/report.html").read_text("utf-8")
    assert project.would_run() == {}
    project.edit("data/peru/study.yaml", "initial_immune: 0.4", "initial_immune: 0.5")
    assert project.would_run().keys() == {"summary", "chapter", "report"}
