"""Sections on forecasts, back-tests and variants."""

from typing import Any

from seasonfit.report import style
from seasonfit.report.chapter import Chapter
from seasonfit.report.study.findings import Findings, Series
from seasonfit.report.study.headline import forecast_verdict
from seasonfit.report.threshold_figures import Stored
from seasonfit.report.words import interval, listed, number, percent

SCORES = {"WIS": "wis", "50% coverage": "coverage_50", "90% coverage": "coverage_90"}
DASHES = ("-", "--", ":", "-.")


def write_forecast(chapter: Chapter, findings: Findings) -> None:
    forecast = findings["forecast"]
    weekly, held_back = forecast["weekly"], forecast["held_back"]
    chapter.heading("Forecast")
    chapter.paragraph(
        f"Quantiles for the {len(weekly['targets']['end'])} weeks after {weekly['origin']} are in "
        "forecast.csv, in the hubverse's layout.",
        forecast_verdict(findings) or "No later reports were held back, so it is not scored.",
        f"{weekly['failed']:,} draws failed beyond the window and are left out."
        if weekly["failed"]
        else "",
    )
    figure, (axes,) = style.panels(height=3.0)
    Series.of(findings["ingest"]).draw(axes)
    _draw_fan(axes, forecast["levels"], weekly)
    if held_back and (seasonal := held_back["baselines"].get("seasonal_naive")):
        targets = Series.of(held_back["forecast"]["targets"])
        median = targets.weekly(seasonal[len(seasonal) // 2])
        axes.plot(targets.middle, median, "--", color=style.ORANGE, label="seasonal-naive")
    axes.set_xlim(left=max(findings.fitted.start[0], findings.fitted.end[-1] - 730))
    style.legend_above(figure, axes, 5)
    chapter.figure(
        "forecast", figure, "The posterior predictive forecast from the end of the window."
    )
    if held_back:
        rows = [
            [name.replace("_", "-"), *(each[k] for k in SCORES.values())]
            for name, each in held_back["scores"].items()
        ]
        caption = "On the held-back reports. WIS is the weighted interval score; lower is better."
        chapter.table("forecast-scores", ["forecast", *SCORES], rows, caption)
    if "backtests/base" in findings.stored:
        _write_backtests(chapter, findings)
    elif findings.study.file.forecast.origins:
        chapter.paragraph(
            "Back-tests from rolling origins appear here after running the target backtests."
        )


def _draw_fan(axes: Any, levels: list[float], forecast: Stored) -> None:
    targets, quantiles = (
        Series.of(forecast["targets"]),
        dict(zip(levels, forecast["quantiles"], strict=True)),
    )
    targets.draw_band(
        axes, quantiles[0.05], quantiles[0.95], color=style.SKY, alpha=0.3, label="90%"
    )
    targets.draw_band(
        axes, quantiles[0.25], quantiles[0.75], color=style.SKY, alpha=0.7, label="50%"
    )
    axes.plot(targets.middle, targets.weekly(quantiles[0.5]), color=style.BLUE, label="median")
    axes.set_ylim(bottom=0)


def _write_backtests(chapter: Chapter, findings: Findings) -> None:
    origins, reports = findings["backtests/base"]["origins"], Series.of(findings["ingest"])
    chapter.heading("Back-tests")
    figure, axes = style.panels(len(origins), 3, 2.4)
    for panel, (day, tested) in zip(axes, origins.items(), strict=True):
        last = Series.of(tested["forecast"]["targets"]).end[-1]
        shown = (reports.end <= last) & (reports.end > last - 400)
        Series(reports.start[shown], reports.end[shown], reports.cases[shown]).draw(panel)
        _draw_fan(panel, findings["forecast"]["levels"], tested["forecast"])
        panel.set_title(f"from {day}" + ("" if tested["converged"] else "\n(not converged)"))
        style.sparse_dates(panel.xaxis)
    style.legend_above(figure, axes[0])
    chapter.figure(
        "backtests", figure, "Each forecast comes from a new fit that saw nothing after its origin."
    )
    rows = [
        [day, tested["converged"], tested["scores"]["model"]["coverage_90"]]
        + [
            tested["scores"].get(name, {}).get("wis")
            for name in ("model", "seasonal_naive", "persistence")
        ]
        for day, tested in origins.items()
    ]
    header = ["origin", "converged", "90% coverage", "WIS", "seasonal-naive WIS", "persistence WIS"]
    chapter.table(
        "backtests", header, rows, "Back-test scores. A dash is a baseline with too little past."
    )


def write_variants(chapter: Chapter, findings: Findings) -> None:
    study = findings.study
    if not study.variants:
        return
    chapter.heading("Variants")
    chapter.bullets([f"{name}: {variant.title}" for name, variant in study.variants.items()])
    if "comparison" not in findings.stored:
        chapter.paragraph("They are fitted and compared here after running the target variants.")
        return
    comparison, series = findings["comparison"], findings.fitted
    fits = comparison["variants"]
    for name, fit in fits.items():
        if not fit["converged"]:
            chapter.warning(
                f"{name} did not converge, so its column is rough: {'; '.join(fit['faults'])}."
            )
    columns = [_column(fit) for fit in fits.values()]
    rows = [[label, *(column[label] for column in columns)] for label in columns[0]]
    caption = "Higher elpd (PSIS-LOO) and lower WIS are better. ± is one standard error."
    chapter.table("variants", ["", *fits], rows, caption)
    if doubtful := [name for name, fit in fits.items() if fit["loo"]["unreliable_points"]]:
        chapter.warning(
            f"Pareto k exceeds 0.7 at some counts for {listed(doubtful)}, so that elpd is "
            "optimistic."
        )
    figure, (axes,) = style.panels(height=2.9)
    series.draw(axes)
    for index, (name, counts) in enumerate(comparison["expected"].items()):
        axes.plot(series.middle, series.weekly(counts), DASHES[index % len(DASHES)], label=name)
    style.legend_above(figure, axes)
    chapter.figure("variants", figure, "Each variant's median curve.")


def _column(fit: Stored) -> dict[str, str]:
    loo, backtest = fit["loo"], fit["backtest"] or {}
    return {
        "model": fit["model"],
        "converged": number(fit["converged"]),
        "R² of the median curve": number(fit["r2"], 2),
        "periodic R0": interval(fit["r0"]),
        "P(R0 > 1)": number(fit["probability_above_one"], 2),
        "attack rate": percent(fit["attack_rate"] and fit["attack_rate"]["median"]),
        "reporting fraction": percent(fit["reporting_fraction"]["median"]),
        "elpd": number(loo["elpd"], 4),
        "elpd below the best": f"{number(abs(loo['difference']), 2)} ± "
        "{number(loo['difference_se'], 2)}",
        "largest Pareto k": number(loo["max_pareto_k"], 2),
        "counts with k > 0.7": number(loo["unreliable_points"]),
        "back-test WIS": number(backtest.get("wis")),
        "back-test 90% coverage": percent(backtest.get("coverage_90")),
        "back-tests not converged": number(fit["unconverged_backtests"]),
    }
