"""Sections on the data and the three fits."""

import numpy as np

from seasonfit.models.describe import equations
from seasonfit.report import style
from seasonfit.report.chapter import Chapter
from seasonfit.report.study.findings import Findings, draw_curve, ends
from seasonfit.report.threshold_figures import floats
from seasonfit.report.words import listed, number


def write_data(chapter: Chapter, findings: Findings) -> None:
    series, posterior, ingest = findings.fitted, findings["posterior"], findings["ingest"]
    curve, band = posterior["expected"], posterior["predictive_90"]
    chapter.heading("Data and fit")
    figure, (axes,) = style.panels(height=3.3)
    series.draw(axes)
    series.draw_band(
        axes,
        band["lower"],
        band["upper"],
        color=style.SKY,
        alpha=0.3,
        label="90% predictive interval",
    )
    weekly = {key: series.weekly(counts) for key, counts in curve.items()}
    draw_curve(axes, series.middle, weekly, style.BLUE, "expected count, with 95% interval")
    axes.set_ylim(bottom=0)
    style.legend_above(figure, axes)
    chapter.figure(
        "fit",
        figure,
        "Each report is drawn across the days that it covers, as cases a week. The fit uses the "
        "count of each interval as it stands.",
    )
    columns = series.start, series.end, series.cases, *ends(curve), band["lower"], band["upper"]
    header = "start end cases expected expected_lower expected_upper predictive_5 predictive_95"
    chapter.data_file("fit", header.split(), zip(*columns, strict=True))
    outside = findings["screening"]["outside_window"]
    chapter.paragraph(
        f"Source: {findings.study.file.credit or ingest['source']}",
        f"{outside:,} intervals lie outside the window and were not fitted." if outside else "",
    )
    chapter.bullets(findings.study.file.limits)
    chapter.paragraph(*ingest["reading"])
    chapter.paragraph(
        "Changes made to the data:" if ingest["changes"] else "Nothing in the data was changed."
    )
    chapter.bullets(ingest["changes"])
    _write_model(chapter, findings)


def _write_model(chapter: Chapter, findings: Findings) -> None:
    model, assumed = findings.study.model, findings.study.assumptions
    named = f"{model.title} ({model.name})" if model.title else model.name
    chapter.paragraph(
        f"Model: {named}.",
        model.source and f"{model.source}.",
        f"Counts are {'Poisson' if assumed.likelihood == 'poisson' else 'negative binomial'}.",
    )
    start = [f"{name}(start) = {formula}" for name, formula in model.start.items()]
    chapter.listing("Equations and initial state", "\n".join([equations(model), "", *start]))
    fixed = [f"{name} = {value:.6g}" for name, value in assumed.constants.items()]
    fixed += [f"{name} = {formula}" for name, formula in assumed.formulas.items()]
    chapter.listing("Fixed values", "\n".join(fixed))


def write_methods_compared(chapter: Chapter, findings: Findings) -> None:
    series, screening = findings.fitted, findings["screening"]
    least_squares, posterior = findings["least_squares"], findings["posterior"]
    chapter.heading("Screening, least squares and posterior")
    failures = [f"in {count:,} {why}" for why, count in screening["failures"].items() if count]
    chapter.paragraph(
        f"Of {screening['samples']:,} Latin hypercube points, {screening['failed']:,} failed"
        f"{': ' + listed(failures) if failures else ''}.",
        "R² is on the interval counts. Each method minimises something else, so a later one need "
        "not score higher: the posterior weighs quiet weeks more than least squares does.",
    )
    figure, (axes,) = style.panels(height=3.0)
    series.draw(axes)
    for label, r2, counts, color, dash in (
        ("best screened", screening["r2"], screening["expected"], style.ORANGE, ":"),
        ("least squares", least_squares["r2"], least_squares["expected"], style.GREEN, "--"),
        ("posterior median", posterior["r2"], posterior["expected"]["median"], style.BLUE, "-"),
    ):
        axes.plot(
            series.middle,
            series.weekly(counts),
            dash,
            color=color,
            label=f"{label}, R² {number(r2, 2)}",
        )
    style.legend_above(figure, axes)
    chapter.figure("methods", figure, "The three fits of the same counts.")
    _write_waterfall(chapter, findings)


def _write_waterfall(chapter: Chapter, findings: Findings) -> None:
    least_squares = findings["least_squares"]
    losses, settled = floats(least_squares["losses"]), np.array(least_squares["converged"])
    ranks = np.arange(1, len(losses) + 1)
    figure, (axes,) = style.panels(height=2.3)
    axes.plot(ranks[settled], losses[settled], "o", markersize=4, label="converged")
    if not settled.all():
        axes.plot(ranks[~settled], losses[~settled], "x", label="stopped at the step limit")
        axes.legend()
    style.readable_scale(axes.yaxis, losses.min(), losses.max(), log=True)
    if losses.max() < 1.05 * losses.min():  # One plateau should look like one.
        axes.set_ylim(0.95 * losses.min(), 1.1 * losses.min())
    axes.set(xlabel="starts, best first", ylabel="sum of squares (root scale)")
    chapter.figure(
        "waterfall",
        figure,
        f"Where each of {least_squares['starts']} least-squares starts ended; "
        f"{np.sum(losses <= 1.01 * losses[0])} came within 1% of the best. A plateau is one "
        "optimum.",
    )
    optima = least_squares["similar_optima"]
    if len(optima) > 1:
        shown = optima[:5]
        rows = [
            [label, *(each[key] for each in shown)]
            for label, key in (("R²", "r2"), ("sum of squares", "loss"))
        ]
        rows += [
            [name, *(each["parameters"][name] for each in shown)] for name in shown[0]["parameters"]
        ]
        chapter.table(
            "optima",
            ["", *(f"optimum {rank + 1}" for rank in range(len(shown)))],
            rows,
            f"{len(optima)} distinct optima come within 25% of the best sum of squares.",
        )
    if bounds := least_squares["on_bounds"]:
        sitting = listed(f"{name} ({side})" for name, side in bounds.items())
        chapter.paragraph(f"At the best optimum these sit on a bound: {sitting}.")
