"""Sections on R0 and the threshold."""

import numpy as np

from seasonfit.report import style
from seasonfit.report.chapter import Chapter
from seasonfit.report.study.findings import Findings, dates, draw_curve, ends
from seasonfit.report.study.headline import r0_sentences
from seasonfit.report.threshold import write_threshold
from seasonfit.report.threshold_figures import floats
from seasonfit.report.words import listed, number, percent

FEW_DRAWS = 30


def write_r0(chapter: Chapter, findings: Findings) -> None:
    r0 = findings["r0"]
    chapter.heading("Reproduction numbers")
    chapter.paragraph(*r0_sentences(findings), findings["threshold"]["analysis"]["convention"])
    if r0["periodic"]["median"] is None:
        return
    if r0["undefined_draws"]:
        chapter.warning(f"{r0['undefined_draws']:,} draws are left out.", r0["undefined"])
    rows = [[look["label"], *ends(r0[kind])] for kind, look in style.R0_STYLES.items()]
    rows.append(["periodic, from the prior alone", *ends(findings["identifiability"]["r0_prior"])])
    if wider := findings["literature"]["r0"]:
        rows.append(["periodic, fixed parameters uncertain", *ends(wider["widened"])])
    chapter.table(
        "r0",
        ["R0", "median", "2.5%", "97.5%"],
        rows,
        "The periodic number is the only true threshold. It is above 1 in "
        f"{percent(r0['probability_above_one'])} of {len(r0['draws']['periodic']):,} draws.",
    )
    figure, (by_draw, by_time) = style.panels(2, 2, 2.7, width_ratios=[2, 3])
    draws = {kind: floats(values) for kind, values in r0["draws"].items()}
    lowest, highest = np.nanquantile(list(draws.values()), [0.002, 0.995])
    edges = np.linspace(0.98 * lowest, 1.02 * highest + 1e-9, 50)
    for kind, values in draws.items():
        by_draw.hist(
            values[np.isfinite(values)],
            edges,
            histtype="step",
            linewidth=1.3,
            **style.R0_STYLES[kind],
        )
    by_draw.axvline(1, color=style.GREY, linewidth=0.8)
    by_draw.set(xlabel="R0", ylabel="draws")
    effective = r0["effective"]
    draw_curve(by_time, dates(effective["days"]), effective["number"], style.BLUE, "effective")
    by_time.axhline(1, color=style.GREY, linewidth=0.8)
    by_time.set(ylabel="effective number", ylim=(0, None))
    style.legend_above(figure, by_draw)
    chapter.figure(
        "r0",
        figure,
        "Left: R0 over posterior draws. Right: the next-generation number if each day's rates and "
        "susceptibles stood still, with its 95% interval.",
    )
    columns = effective["days"], *ends(effective["number"])
    chapter.data_file("effective", ["day", "median", "lower", "upper"], zip(*columns, strict=True))
    if wider:
        chapter.paragraph(
            f"Letting {listed(wider['parameters'])} range over the literature's values, and "
            "refitting "
            f"at each of {wider['draws']} sets of them ({wider['failed']} failed), makes "
            "R0's interval "
            f"{number(wider['width_ratio'], 2)} times as wide.",
            f"Weighted by fit, the sets count as {number(wider['effective_draws'], 2)} "
            "effective ones.",
            "That is few, so the wider interval is rough: raise literature.draws."
            if wider["effective_draws"] < FEW_DRAWS
            else "",
        )


def write_critical_values(chapter: Chapter, findings: Findings) -> None:
    threshold = findings["threshold"]
    chapter.heading("Threshold analysis")
    rows = [
        [name, "{:.4g} to {:.4g}".format(*found["range"])]
        + (ends(found["value"]) if found["none_in_range"] < 1 else ["none in range", "", ""])
        + [percent(found["none_in_range"])]
        for name, found in threshold["critical"].items()
    ]
    if rows:
        chapter.table(
            "posterior-critical-values",
            ["parameter", "searched", "median", "2.5%", "97.5%", "none in range"],
            rows,
            "The value at which the periodic R0 is 1, all else as fitted, over "
            f"{threshold['draws']} "
            "posterior draws. The interval is of the draws that have one.",
        )
    chapter.paragraph("The rest of this section is at one point, the posterior's main peak.")
    write_threshold(chapter, threshold["analysis"])
