"""The three chapters of Ibrahim's thesis."""

import numpy as np

from seasonfit.report import style
from seasonfit.report import threshold_figures as draw
from seasonfit.report.chapter import Chapter
from seasonfit.report.published import blocks
from seasonfit.report.threshold_figures import Stored
from seasonfit.report.words import listed, number, percent


def write_malaria(chapter: Chapter, found: Stored) -> None:
    chapter.paragraph(
        "Values are those of Table 4.2. The thesis prints no initial state; we start from "
        f"{found['initial_infections']:,.0f} infectious people. The ranges of the axes are ours.",
        blocks.outcomes(found["verdicts"]),
    )
    caption = "After Figures 4.3 to 4.5: the infectious in each of the three examples."
    blocks.write_runs(chapter, "thesis-4.3-4.5", found["runs"], caption)
    for figure, key in (("4.6", "birth"), ("4.7", "death")):
        caption = f"After Figure {figure}: R0 against the mosquito {key} rate, in Example 1."
        blocks.write_contours(chapter, f"thesis-{figure}", found[f"{key}_contours"], caption)
    chapter.paragraph(
        "Section 4.5.1 finds the time-averaged number below the periodic one.",
        blocks.ordering(found["averaged_to_periodic"], "time_averaged", "periodic"),
    )
    caption = "After Figure 4.8: the three numbers, in Example 1."
    blocks.write_curves(chapter, "thesis-4.8", found["curves"], caption)


def write_zika(chapter: Chapter, found: Stored) -> None:
    chapter.paragraph(
        "Values are those of Table 5.2 and of the captions of Figure 5.4. The thesis gives no "
        "period in days and no initial state; we take 365 days, and "
        f"{found['initial_infections']:,.0f} exposed people among the susceptible.",
        blocks.outcomes(found["verdicts"]),
    )
    caption = "After Figure 5.4: Ecuador (a) and Colombia (b) with the changes meant to recur."
    blocks.write_runs(chapter, "thesis-5.4", found["runs"], caption)
    caption = "After Figure 5.5: Ecuador at the printed value of a parameter, and at two of ours."
    blocks.write_variations(chapter, "thesis-5.5", found["variations"], caption)
    _write_control(chapter, found["control"])
    _write_prcc(chapter, found["prcc"])
    caption = "After Figure 5.8: the autonomous number for Ecuador, over the ranges of Table 5.2."
    blocks.write_contours(chapter, "thesis-5.8", found["contours"], caption)
    chapter.paragraph(
        "Section 5.5.4 finds the time-averaged number always below the periodic one.",
        blocks.ordering(found["averaged_to_periodic"], "time_averaged", "periodic"),
    )
    caption = "After Figure 5.9: the three numbers for Ecuador."
    blocks.write_curves(chapter, "thesis-5.9", found["curves"], caption)


def write_lassa(chapter: Chapter, found: Stored) -> None:
    _write_negative(chapter, found["negative"])
    negative = [
        run["label"] for run in found["runs"] if any(min(s) < 0 for s in run["series"].values())
    ]
    chapter.paragraph(
        "The runs below follow the printed equations, through negative values if need be",
        f"(met in {listed(negative)})." if negative else "(none is met).",
        "Figure 6.5 starts from the state of Figure 6.4. The others have no printed start; we put "
        f"the rodents at their capacity, with {percent(found['initial_prevalence'])} infectious.",
        f"The baseline values give an R0 of {number(found['baseline_r0'], 4)}. With the extinction "
        f"values, spread among rodents alone gives {number(found['rodents_alone'], 4)}.",
    )
    left = [number(run["series"]["infectious rodents, I_r"][-1]) for run in found["runs"]]
    caption = (
        "After Figures 6.5 to 6.7: the baseline, extinction and persistence values. The runs end "
        f"with {listed(left)} infectious rodents."
    )
    blocks.write_runs(chapter, "thesis-6.5-6.7", found["runs"], caption)
    trends = [f"{_trend(lines)} with {name}" for name, lines in found["variations"].items()]
    chapter.paragraph(
        f"Section 6.6.3 finds more people ill as any of {listed(found['variations'])} rises.",
        f"In our runs their mean number {listed(trends)}.",
    )
    caption = "After Figure 6.8: the persistence values, and a change of ours to either side."
    blocks.write_variations(chapter, "thesis-6.8", found["variations"], caption)
    caption = "After Figure 6.9, at the baseline values. The range of K_r is ours."
    blocks.write_contours(chapter, "thesis-6.9", found["contours"], caption)
    chapter.paragraph(
        "Section 6.6.4 finds the time-averaged number at or above the autonomous one.",
        blocks.ordering(found["averaged_to_autonomous"], "time_averaged", "autonomous"),
        blocks.ordering(found["averaged_to_periodic"], "time_averaged", "periodic"),
    )
    caption = "After Figure 6.10: the three numbers at the baseline values."
    blocks.write_curves(chapter, "thesis-6.10", found["curves"], caption)


def _trend(lines: list[Stored]) -> str:
    steps = np.diff([np.mean(line["series"]["severely ill people, I_s"]) for line in lines])
    return "rises" if (steps > 0).all() else "falls" if (steps < 0).all() else "moves both ways"


def _write_control(chapter: Chapter, control: Stored) -> None:
    lines = {where: [level["line"] for level in c["levels"]] for where, c in control.items()}
    caption = "After Figure 5.6: the two cases of Figure 5.4 under five months of control a year."
    blocks.write_variations(chapter, "thesis-5.6", lines, caption, logarithmic=True)
    rows = [
        [where, case["first_day"], level["factor"], level["r0"], level["cases"]]
        for where, case in control.items()
        for level in case["levels"]
    ]
    first = next(iter(control.values()))
    blocks.write_table(
        chapter,
        "thesis-control",
        ["values", "first day", "d_v times", "R0", f"cases in {first['years']} years"],
        rows,
        f"Control in the {first['days']} days with the most mosquitoes. The thesis's text gives "
        "neither the dates nor the factors; these are ours.",
    )


def _write_prcc(chapter: Chapter, prcc: Stored) -> None:
    figure, axes = style.panels(len(prcc["presets"]), 2, 2.2)
    sentences = []
    for panel, (preset, correlations) in zip(axes, prcc["presets"].items(), strict=True):
        draw.draw_correlations(panel, correlations)
        panel.set_title(preset.title())
        order = [(n, row["value"]) for n, row in draw.ranked(correlations) if n.isidentifier()]
        agrees = {name for name, _ in order[:2]} == {"mu_v", "d_v"}
        sentences.append(
            f"For {preset.title()} our order is {listed(f'{n} ({v:.2f})' for n, v in order)}, "
            f"which {'has' if agrees else 'does not have'} those two first."
        )
    chapter.paragraph(
        "Section 5.5.3 ranks the birth and death rates of mosquitoes (mu_v, d_v) first, and finds "
        "sexual transmission (beta) smaller but important.",
        *sentences,
    )
    chapter.figure(
        "thesis-5.7",
        figure,
        f"After Figure 5.7: PRCC with cumulative cases, from {prcc['samples']:,} samples of the "
        f"ranges of Table 5.2. The horizon of {prcc['years']} years is ours.",
    )


def _write_negative(chapter: Chapter, negative: Stored) -> None:
    first = negative["first_day"]
    chapter.paragraph(
        "With the baseline values of Table 6.2 the rodent birth rate is below zero for "
        f"{percent(negative['negative_births'])} of the year, and births are also negative when "
        "rodents outnumber their carrying capacity.",
        "From the initial state of Figure 6.4 the susceptible rodents stay positive."
        if first is None
        else f"From the initial state of Figure 6.4 the susceptible rodents are negative after "
        f"{number(first, 2)} days, and reach {number(negative['lowest'])}.",
    )
    figure, (births, rodents) = style.panels(2, 2)
    births.plot(negative["year"], negative["birth_rate"])
    births.set(xlabel="day of the year", ylabel="rodent birth rate")
    rodents.plot(negative["days"][1:], negative["susceptible"][1:])
    rodents.set_yscale("symlog", linthresh=100)
    rodents.set(xlabel="days", ylabel="susceptible rodents, S_r")
    rodents.set_yticks([-1e6, -1e3, 0, 1e3, 1e6, 1e9])
    draw.short_numbers(rodents.yaxis)
    style.logarithmic(rodents.xaxis)
    rodents.set_xlim(left=0.01)
    for panel in (births, rodents):
        panel.axhline(0, color=style.GREY, linewidth=0.8)
    chapter.figure("lassa-negative", figure, "Model (6.1) as printed, at the baseline values.")
