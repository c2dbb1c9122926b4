"""Sections on PRCC and Sobol indices."""

from typing import Any

import numpy as np

from seasonfit.report import style
from seasonfit.report.chapter import Chapter
from seasonfit.report.study.findings import OUTPUT_NAMES, Findings, dates
from seasonfit.report.threshold_figures import Stored
from seasonfit.report.words import listed

CURVES = 6
DASHES = ("-", "--", "-.", ":", "-", "--")


def write_prcc(chapter: Chapter, findings: Findings) -> None:
    prcc = findings["prcc"]
    chapter.heading("Sensitivity: PRCC")
    if not prcc["ranges"]:
        chapter.paragraph(
            "No parameter has a range. Give some under sensitivity.ranges in study.yaml."
        )
        return
    failed = [
        f"{count:,} for {OUTPUT_NAMES[name]}" for name, count in prcc["failed"].items() if count
    ]
    chapter.paragraph(
        f"{prcc['samples']:,} Latin hypercube points cover the literature's ranges of "
        f"{len(prcc['ranges'])} parameters; the others stay at their least-squares or fixed "
        "values.",
        "This describes the model over those ranges, not the uncertainty of the fit.",
        f"Failed runs are left out: {listed(failed)}." if failed else "No run failed.",
    )
    ranges = "\n".join(
        f"{name}: {low:g} to {high:g}" for name, (low, high) in prcc["ranges"].items()
    )
    chapter.listing("The ranges", ranges)
    for name, reason in prcc["unavailable"].items():
        chapter.warning(f"No PRCC for {OUTPUT_NAMES[name]}: {reason}")
    if not prcc["outputs"]:
        return
    for output, found in prcc["outputs"].items():
        if turning := [name for name, each in found.items() if not each["monotone"]]:
            chapter.warning(
                f"The response of {OUTPUT_NAMES[output]} to {listed(turning)} is not monotone, so "
                "PRCC misleads there. Read the Sobol indices instead."
            )
    first = next(iter(prcc["outputs"].values()))
    names = sorted(first, key=lambda name: abs(first[name]["value"]))
    figure, axes = _bar_panels(prcc["outputs"], names)
    for panel, found in zip(axes, prcc["outputs"].values(), strict=True):
        colors = [style.BLUE if found[name]["value"] > 0 else style.ORANGE for name in names]
        _draw_bars(panel, [found[name] for name in names], 0, 0.7, color=colors)
        panel.set(xlim=(-1, 1), xlabel="PRCC")
    chapter.figure(
        "prcc",
        figure,
        "Partial rank correlations, with 95% intervals. The dummy acts on nothing, and shows what "
        "chance gives. The p-values are in tables/prcc.csv.",
    )
    keys = ("value", "lower", "upper", "p", "monotone")
    rows = [
        [o, n, *(each[k] for k in keys)]
        for o, found in prcc["outputs"].items()
        for n, each in found.items()
    ]
    chapter.data_file("prcc", ["output", "parameter", *keys], rows)
    if prcc["through_time"]:
        _write_through_time(chapter, prcc["through_time"])


def _write_through_time(chapter: Chapter, weeks: Stored) -> None:
    curves = {name: [week[name] for week in weeks.values()] for name in next(iter(weeks.values()))}
    strongest = sorted(curves, key=lambda name: -np.abs(curves[name]).mean())[:CURVES]
    figure, (axes,) = style.panels(height=2.8)
    for name, dash in zip(strongest, DASHES, strict=False):
        axes.plot(dates(list(weeks)), curves[name], dash, label=name)
    axes.axhline(0, color=style.GREY, linewidth=0.8)
    axes.set(ylim=(-1, 1), ylabel="PRCC")
    style.legend_above(figure, axes, CURVES)
    chapter.figure(
        "prcc-time", figure, "PRCC with each week's cases, for the parameters that matter most."
    )
    chapter.data_file("prcc-time", ["week", *curves], zip(weeks, *curves.values(), strict=True))


def write_sobol(chapter: Chapter, findings: Findings) -> None:
    sobol = findings["sobol"]
    if not sobol["runs"]:
        return
    chapter.heading("Sensitivity: Sobol indices")
    for name, reason in sobol["unavailable"].items():
        chapter.warning(f"No Sobol indices for {OUTPUT_NAMES[name]}: {reason}")
    if not sobol["outputs"]:
        return
    first = next(iter(sobol["outputs"].values()))
    names = sorted(first, key=lambda name: first[name]["total"]["value"])
    figure, axes = _bar_panels(sobol["outputs"], names)
    for panel, found in zip(axes, sobol["outputs"].values(), strict=True):
        for kind, label, shift, color in (
            ("total", "total", 0.2, style.BLUE),
            ("first", "first order", -0.2, style.ORANGE),
        ):
            _draw_bars(
                panel, [found[name][kind] for name in names], shift, 0.4, color=color, label=label
            )
        panel.set_xlabel("share of variance")
    style.legend_above(figure, axes[0])
    chapter.figure(
        "sobol",
        figure,
        "Sobol indices of each output's logarithm over the same ranges, from "
        f"{sobol['runs']:,} runs, "
        "with 95% bootstrap intervals. A total above its first-order index means interactions.",
    )
    rows = [
        [output, name, kind, *index.values()]
        for output, found in sobol["outputs"].items()
        for name, indices in found.items()
        for kind, index in indices.items()
    ]
    chapter.data_file("sobol", ["output", "parameter", "index", "value", "lower", "upper"], rows)


def _bar_panels(outputs: Stored, names: list[str]) -> tuple[Any, Any]:
    figure, axes = style.panels(len(outputs), 3, 1.1 + 0.19 * len(names), sharey=True)
    for panel, output in zip(axes, outputs, strict=True):
        panel.axvline(0, color=style.GREY, linewidth=0.8)
        panel.set_title(OUTPUT_NAMES[output])
        panel.set_yticks(range(len(names)), names)
    return figure, axes


def _draw_bars(axes: Any, entries: list[Stored], shift: float, height: float, **look: Any) -> None:
    value, lower, upper = (
        np.array([each[key] for each in entries]) for key in ("value", "lower", "upper")
    )
    rows = np.arange(len(entries)) + shift
    axes.barh(rows, value, height, **look)
    axes.hlines(rows, lower, upper, color=style.INK, linewidth=0.8)
