"""The age-structured model in the report: its mosquitoes, heat maps and endemic profile."""

from typing import Any

from seasonfit.report import style
from seasonfit.report.chapter import Chapter
from seasonfit.report.threshold_figures import Stored, floats, note, short_numbers
from seasonfit.report.words import percent


def write_ages(chapter: Chapter, ages: Stored) -> None:
    endemic = ages["endemic"]
    chapter.paragraph(
        "The equilibria and the profile are those of the mean year." if ages["seasonal"] else "",
        f"At the endemic steady state {percent(endemic['carriers'])} of mosquitoes and "
        f"{percent(endemic['infectiousness'])} of hosts, weighted by contact, are infected."
        if endemic
        else "There is no endemic steady state.",
    )
    write_equilibria(chapter, "vector-equilibria", ages["recruitment"])
    figure, axes = style.panels(4, 2)
    draw_recruitment(axes[0], ages["recruitment"])
    draw_profile(axes[1], endemic)
    draw_heat_map(axes[2], ages["run"])
    draw_vectors(axes[3], ages["run"])
    chapter.figure(
        "ages",
        figure,
        "Above: laying against the number of adults, with stable (filled) and unstable (open) "
        "equilibria, and the endemic age profile. Below: a run from susceptible hosts.",
    )


def write_equilibria(chapter: Chapter, name: str, recruitment: Stored) -> None:
    chapter.table(
        name,
        ["adults", "eggs", "R_v", "stable"],
        [[e["adults"], e["eggs"], e["r_v"], e["stable"]] for e in recruitment["equilibria"]],
        "Every equilibrium of the mosquitoes. One is stable when its R_v is below 1.",
    )


def draw_recruitment(axes: Any, recruitment: Stored) -> None:
    phi = recruitment["phi"]
    axes.plot(recruitment["adults"], floats(recruitment["laying"]))
    axes.axhline(phi, color=style.GREY, linestyle="--", linewidth=0.8)
    for state in recruitment["equilibria"]:
        face = style.INK if state["stable"] else "white"
        axes.plot(state["adults"], phi, "o", color=style.INK, markerfacecolor=face, markersize=5)
    axes.set(xlabel="adults", ylabel="eggs an adult a year")
    short_numbers(axes.xaxis)


def draw_profile(axes: Any, endemic: Stored | None) -> None:
    if endemic:
        axes.plot(endemic["ages"], 100 * floats(endemic["infected"]), label="steady state")
    else:
        note(axes, "no endemic state")
    axes.set(xlabel="age in years", ylabel="infected, %")


def draw_heat_map(axes: Any, run: Stored) -> None:
    shares = 100 * floats(run["infected"]).T
    mesh = axes.pcolormesh(run["times"], run["ages"], shares, vmin=0, shading="nearest")
    axes.figure.colorbar(mesh, ax=axes, pad=0.02, label="infected, %")
    axes.set(xlabel="years", ylabel="age in years")


def draw_vectors(axes: Any, run: Stored) -> None:
    for name, series in run["vectors"].items():
        axes.plot(run["times"], series, label=name)
    axes.set(xlabel="years", ylabel="mosquitoes")
    short_numbers(axes.yaxis)
    axes.legend(ncols=3, loc="lower right", bbox_to_anchor=(1, 0.97), borderaxespad=0)
