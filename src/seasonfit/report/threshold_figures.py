"""Panels of a threshold analysis, each drawn on given axes from its stored form."""

from typing import Any

import numpy as np
from matplotlib.ticker import LogLocator, MaxNLocator

from seasonfit.report import style

Stored = dict[str, Any]


def floats(values: Any) -> Any:
    """Stored numbers as an array, with NaN for null."""
    return np.array(values, dtype=float)


def draw_curve(axes: Any, curve: Stored) -> None:
    axis = curve["axis"]
    for kind, numbers in curve["numbers"].items():
        axes.plot(axis["points"], floats(numbers), **style.R0_STYLES[kind])
    if np.nanmin(floats([*curve["numbers"]["periodic"], np.inf])) < 5:  # Else 1 is far off scale.
        axes.axhline(1, color=style.GREY, linewidth=0.8)
    axes.plot(curve["crossings"], [1] * len(curve["crossings"]), "o", color=style.INK, markersize=4)
    _label(axes.xaxis, axis)
    _mark_present(axes, axis)
    low, high = axes.get_ylim()
    if high - low < 0.01 * high:  # A flat curve should look flat.
        axes.set_ylim(0.995 * low, 1.005 * high)
    axes.set_ylabel("R0")


def draw_contour(axes: Any, contour: Stored) -> None:
    across, up, numbers = contour["across"], contour["up"], floats(contour["numbers"])
    _label(axes.xaxis, across)
    _label(axes.yaxis, up)
    if not np.isfinite(numbers).any():
        note(axes, "R0 is undefined throughout")
        return
    grid = across["points"], up["points"], numbers
    filled = axes.contourf(*grid, levels=10)
    bar = axes.figure.colorbar(filled, ax=axes, pad=0.02, ticks=MaxNLocator(5))
    if np.nanmin(numbers) < 1 < np.nanmax(numbers):
        bar.add_lines(axes.contour(*grid, levels=[1], colors=style.VERMILION, linewidths=2))
    if _shows_present(across) and _shows_present(up):
        axes.plot(across["present"], up["present"], "o", color="white", markeredgecolor=style.INK)
    axes.set_title(f"{style.R0_STYLES[contour['kind']]['label']} R0")


def draw_bifurcation(axes: Any, diagram: Stored) -> None:
    points, r0 = floats(diagram["axis"]["points"]), floats(diagram["r0"])
    mean, lowest, highest, stable = (
        floats([branch and branch[key] for branch in diagram["endemic"]])
        for key in ("mean", "lowest", "highest", "stable")
    )
    axes.fill_between(points, lowest, highest, color=style.SKY, alpha=0.3, linewidth=0)
    for level, steady, colour, name in (
        (0 * r0, r0 < 1, style.GREY, "disease-free"),
        (mean, stable == 1, style.BLUE, "endemic"),
    ):
        marks = {"color": colour, "marker": "o", "markersize": 4, "linewidth": 1}
        axes.plot(points, level, "--", markerfacecolor="white", **marks)
        axes.plot(points, np.where(steady, level, np.nan), label=name, **marks)
    _label(axes.xaxis, diagram["axis"])
    axes.set_ylabel("infected")
    short_numbers(axes.yaxis)
    axes.legend()


def draw_peaks(axes: Any, run: Stored, **line: Any) -> None:
    """Each year's range of the number infected, as powers of ten, down to a limit."""
    peaks, troughs = np.log10(run["peaks"]), np.log10(run["troughs"])
    (drawn,) = axes.plot(run["years"], peaks, linewidth=1, **line)
    axes.fill_between(run["years"], troughs, peaks, color=drawn.get_color(), alpha=0.25, lw=0)
    low, high = axes.dataLim.intervaly
    axes.set_ylim(max(low, high - 24) - 0.3, high + 0.5)
    axes.yaxis.set_major_locator(MaxNLocator(5, integer=True, min_n_ticks=1))
    axes.yaxis.set_major_formatter(lambda power, _: f"{10.0**power:g}")
    axes.set(xlabel="years", ylabel="infected")


def draw_long_run(early: Any, late: Any, run: Stored, **line: Any) -> None:
    early.plot(run["early_years"], run["early"], linewidth=1, **line)
    early.set(xlabel="years", ylabel="infected")
    short_numbers(early.yaxis)
    draw_peaks(late, run, **line)


def draw_spectrum(axes: Any, endemic: Stored) -> None:
    if endemic["periodic"]:
        turn = np.linspace(0, 2 * np.pi, 200)
        axes.plot(np.cos(turn), np.sin(turn), color=style.GREY, linewidth=0.8)
        axes.set_aspect("equal", adjustable="datalim")
    else:
        axes.axvline(0, color=style.GREY, linewidth=0.8)
    axes.plot(*floats(endemic["spectrum"]).T, "x", color=style.VERMILION)
    title = "Floquet multipliers" if endemic["periodic"] else "eigenvalues"
    axes.set(xlabel="real part", ylabel="imaginary part", title=title)


def ranked(correlations: Stored) -> list[tuple[str, Stored]]:
    return sorted(correlations.items(), key=lambda item: -abs(item[1]["value"]))


def draw_correlations(axes: Any, correlations: Stored) -> None:
    names, rows = zip(*ranked(correlations)[::-1], strict=True)
    value, lower, upper = (floats([row[k] for row in rows]) for k in ("value", "lower", "upper"))
    colours = np.where(value < 0, style.ORANGE, style.BLUE)
    axes.barh(names, value, xerr=np.abs([value - lower, upper - value]), color=colours)
    axes.axvline(0, color=style.GREY, linewidth=0.8)
    axes.set(xlim=(-1, 1), xticks=[-1, -0.5, 0, 0.5, 1], xlabel="PRCC")


def short_numbers(side: Any) -> None:
    """Label thousands and millions as 20k and 1.5M."""

    def label(value: float, _: int) -> str:
        for size, mark in ((1e9, "bn"), (1e6, "M"), (1e3, "k")):
            if size <= abs(value) < 1e3 * size:
                return f"{value / size:g}{mark}"
        return f"{value:g}"

    side.set_major_formatter(label)


def note(axes: Any, text: str) -> None:
    axes.text(0.5, 0.5, text, ha="center", va="center", transform=axes.transAxes)


def _label(side: Any, axis: Stored) -> None:
    side.set_label_text(axis["parameter"])
    if axis["logarithmic"]:
        style.logarithmic(side)
        side.set_major_locator(LogLocator(numticks=4))
    else:
        side.set_major_locator(MaxNLocator(4))
    short_numbers(side)


def _shows_present(axis: Stored) -> bool:
    return bool(axis["points"][0] <= axis["present"] <= axis["points"][-1])


def _mark_present(axes: Any, axis: Stored) -> None:
    if _shows_present(axis):
        axes.axvline(axis["present"], color=style.GREY, linewidth=0.8, linestyle=":")
