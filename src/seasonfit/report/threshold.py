"""The threshold analysis of one model, as part of a chapter."""

import math

from seasonfit.report import style
from seasonfit.report import threshold_figures as draw
from seasonfit.report.ages import draw_heat_map, write_ages
from seasonfit.report.chapter import Chapter
from seasonfit.report.threshold_figures import Stored
from seasonfit.report.words import listed, number

VERDICTS = {
    "extinction": "the infection dies out",
    "persistence": "the infection persists",
    "undecided": "the infection is still declining, and has neither vanished nor levelled off",
}


def write_threshold(chapter: Chapter, stored: Stored) -> None:
    for reason in dict.fromkeys(stored["reasons"].values()):
        chapter.warning(reason)
    if r0 := stored["r0"]:
        chapter.paragraph(
            f"At these values the periodic R0 is {number(r0['periodic'], 4)}, the time-averaged "
            f"{number(r0['time_averaged'], 4)} and the autonomous {number(r0['autonomous'], 4)}.",
            stored["convention"],
        )
    if stored["curves"]:
        _write_curves(chapter, stored["curves"])
    _write_maps(chapter, stored)
    if stored.get("ages"):
        write_ages(chapter, stored["ages"])
    if "endemic" in stored:
        _write_states(chapter, stored)
    if stored.get("long_run"):
        _write_long_run(chapter, stored)


def write_influence(chapter: Chapter, stored: Stored) -> None:
    chapter.paragraph(
        f"R0 is undefined at {stored['undefined']:,} of {stored['samples']:,} samples, which are "
        "left out."
        if stored["undefined"]
        else f"R0 is defined at all {stored['samples']:,} samples.",
        stored["convention"],
    )
    columns = ("value", "lower", "upper", "p", "monotone")
    chapter.table(
        "r0-prcc",
        ["parameter", "PRCC", *columns[1:]],
        [[name, *(row[key] for key in columns)] for name, row in draw.ranked(stored["prcc"])],
        "PRCC with the periodic R0, with 95% intervals. The dummy acts on nothing.",
    )
    figure, (axes,) = style.panels(height=1 + 0.2 * len(stored["prcc"]))
    draw.draw_correlations(axes, stored["prcc"])
    chapter.figure("r0-prcc", figure, "PRCC with the periodic R0, with 95% intervals.")


def write_simulation(chapter: Chapter, stored: Stored) -> None:
    times, columns = stored["times"], stored["columns"]
    rows = list(zip(times, *columns.values(), strict=True))
    chapter.table("simulation", [stored["time_unit"], *columns], rows, "The run.")
    figure, axes = style.panels(len(columns), 2 if len(columns) == 4 else 3, 2.0)
    for panel, (name, series) in zip(axes, columns.items(), strict=True):
        panel.plot(times, series, linewidth=1)
        panel.set(title=name, xlabel=f"{stored['time_unit']}s")
        draw.short_numbers(panel.yaxis)
    chapter.figure("simulation", figure, "The run.")
    if "ages" in stored:
        figure, (panel,) = style.panels(height=3.2)
        draw_heat_map(panel, stored["ages"])
        chapter.figure("heat-map", figure, "Prevalence by age and time.")


def _write_curves(chapter: Chapter, curves: list[Stored]) -> None:
    figure, axes = style.panels(len(curves), 2 if len(curves) == 4 else 3, 2.4)
    rows = []
    for panel, curve in zip(axes, curves, strict=True):
        draw.draw_curve(panel, curve)
        axis, crossings = curve["axis"], [number(root, 4) for root in curve["crossings"]]
        found = listed(crossings) if crossings else "none in range"
        ends = axis["points"][0], axis["points"][-1]
        rows.append([axis["parameter"], axis["present"], *ends, found])
    style.legend_above(figure, axes[0])
    chapter.figure(
        "r0-curves",
        figure,
        "The three numbers against one parameter, the others held. The dotted upright is the "
        "present value, a dot marks a periodic R0 of 1, and a gap is where R0 is undefined.",
    )
    header = ["parameter", "present value", "from", "to", "R0 is 1 at"]
    chapter.table("r0-crossings", header, rows, "Critical values, the other parameters held.")


def _write_maps(chapter: Chapter, stored: Stored) -> None:
    drawers = {"contour": draw.draw_contour, "bifurcation": draw.draw_bifurcation}
    captions = {
        "contour": "R0 against two parameters; the red line, if any, is 1 and the dot is the "
        "present value.",
        "bifurcation": "In the bifurcation diagram filled marks are stable and open ones are not; "
        "the endemic line is the yearly mean, shaded over its yearly range, and is absent where "
        "no such state was found.",
    }
    if shown := [name for name in drawers if stored.get(name)]:
        figure, axes = style.panels(len(shown), 2, 3.0)
        for panel, name in zip(axes, shown, strict=True):
            drawers[name](panel, stored[name])
        chapter.figure("threshold-maps", figure, " ".join(captions[name] for name in shown))


def _write_states(chapter: Chapter, stored: Stored) -> None:
    free, endemic = stored["disease_free"], stored["endemic"]
    chapter.paragraph(_endemic_sentence(stored))
    states = {"disease-free": free, "endemic": endemic}
    rows = [
        [label, name, min(series), max(series)]
        for label, state in states.items()
        for name, series in (state["states"] if state else {}).items()
    ]
    if rows:
        header = ["state", "compartment", "lowest", "highest"]
        chapter.table("threshold-states", header, rows, "Each compartment through one period.")
    orbits = {label: state for label, state in states.items() if state and state["times"][1:]}
    if not orbits:
        return
    figure, axes = style.panels(len(orbits) + bool(endemic), 3)
    for panel, (label, state) in zip(axes, orbits.items(), strict=False):
        for name, series in state["states"].items():
            if label == "disease-free" or name in stored["counted"]:
                panel.plot(state["times"], series, label=name)
        if label == "disease-free":
            style.logarithmic(panel.yaxis)
        panel.set(xlabel=f"{stored['time_unit']} of the period", title=f"{label} orbit")
        panel.legend()
        draw.short_numbers(panel.yaxis)
    if endemic:
        draw.draw_spectrum(axes[-1], endemic)
    chapter.figure("threshold-orbits", figure, "The states that repeat each period.")


def _endemic_sentence(stored: Stored) -> str:
    endemic = stored["endemic"]
    if endemic is None:
        if stored["r0"] and stored["r0"]["periodic"] <= 1:
            return "The disease-free state is stable, and no endemic state was found."
        return "No endemic state that repeats each period was found; this does not rule one out."
    real, imaginary = endemic["spectrum"][0]
    stability = "stable" if endemic["stable"] else "unstable, so runs do not settle on it"
    if endemic["periodic"]:
        return (
            f"The endemic periodic orbit is {stability}: its largest Floquet multiplier has "
            f"modulus {number(math.hypot(real, imaginary), 4)}."
        )
    return (
        f"The endemic equilibrium is {stability}: its leading eigenvalue has real part "
        f"{number(real)} a {stored['time_unit']}."
    )


def _write_long_run(chapter: Chapter, stored: Stored) -> None:
    run = stored["long_run"]
    years = number(round(2 * run["years"][-1] - run["years"][-2]))
    lowest = min(run["troughs"][1:])
    fades = run["verdict"] == "persistence" and lowest < 1 < max(run["peaks"])
    early = run["verdict"] == "extinction" and stored["r0"] and stored["r0"]["periodic"] > 1
    chapter.paragraph(
        f"In a run of {years} years {VERDICTS[run['verdict']]}.",
        "Between outbreaks it falls below one individual, where a real infection would end "
        "unless it were brought in again."
        if fades
        else "",
        "As R0 is above 1, it could return later if the susceptible are replenished."
        if early
        else "",
    )
    figure, axes = style.panels(2, 2)
    draw.draw_long_run(axes[0], axes[1], run)
    chapter.figure(
        "long-run",
        figure,
        f"The number infected ({' + '.join(stored['counted'])}): the first years, and each "
        "year's range over the whole run.",
    )
