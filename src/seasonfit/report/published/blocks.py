"""Figures and sentences that the sections on several papers share."""

from collections.abc import Sequence
from typing import Any

from seasonfit.report import style
from seasonfit.report import threshold_figures as draw
from seasonfit.report.chapter import Chapter
from seasonfit.report.threshold_figures import Stored
from seasonfit.report.words import listed

KINDS = {kind: look["label"] for kind, look in style.R0_STYLES.items()}
OUTCOMES = {
    "extinction": "dies out",
    "persistence": "persists",
    "undecided": "declines too slowly to tell",
}
DASHES = ("-", "--", "-.", ":")


def draw_lines(axes: Any, lines: Sequence[Stored], name: str, in_days: bool = False) -> None:
    """The series `name` of each line."""
    for line, dash in zip(lines, DASHES, strict=False):
        times = draw.floats(line["years"]) * (365 if in_days else 1)
        axes.plot(times, draw.floats(line["series"][name]), dash, linewidth=1, label=line["label"])
    axes.set_xlabel("days" if in_days else "years")
    draw.short_numbers(axes.yaxis)


def write_runs(chapter: Chapter, name: str, runs: Sequence[Stored], caption: str) -> None:
    """A panel for each series of each run, a run after another."""
    cells = [(run, series) for run in runs for series in run["series"]]
    figure, axes = style.panels(len(cells), max(2, len(runs[0]["series"])), 2.0)
    for panel, (run, series) in zip(axes, cells, strict=True):
        draw_lines(panel, [run], series)
        panel.set_title(f"{run['label']}\n{series}")
    chapter.figure(name, figure, caption)


def write_variations(
    chapter: Chapter, name: str, variations: Stored, caption: str, logarithmic: bool = False
) -> None:
    figure, axes = style.panels(len(variations), 2 if len(variations) == 4 else 3, 2.4)
    for panel, (parameter, lines) in zip(axes, variations.items(), strict=True):
        series = next(iter(lines[0]["series"]))
        draw_lines(panel, lines, series)
        panel.set(title=parameter, ylabel=series)
        top = panel.dataLim.y1
        if logarithmic:
            style.logarithmic(panel.yaxis)
        panel.set_ylim((1e-5 * top, 1e3 * top) if logarithmic else (0, 1.4 * top))  # for the legend
        panel.legend(loc="upper right")
    chapter.figure(name, figure, caption)


def write_contours(chapter: Chapter, name: str, contours: Sequence[Stored], caption: str) -> None:
    figure, axes = style.panels(len(contours), 3, 2.2)
    for panel, contour in zip(axes, contours, strict=True):
        draw.draw_contour(panel, contour)
    chapter.figure(name, figure, f"{caption} A red line is R0 = 1; a dot is the preset.")


def write_curves(chapter: Chapter, name: str, curves: Sequence[Stored], caption: str) -> None:
    figure, axes = style.panels(len(curves), 2 if len(curves) == 4 else 3, 2.3)
    for panel, curve in zip(axes, curves, strict=True):
        draw.draw_curve(panel, curve)
    style.legend_above(figure, axes[0])
    chapter.figure(name, figure, caption)


def write_numbers(chapter: Chapter, found: Stored) -> None:
    """The claims that are not in the opening table."""
    rows = [
        [claim["quantity"], claim["where"], claim["printed"], claim["ours"]]
        for claim in found["claims"]
        if "numbers" not in claim
    ]
    header = ["quantity", "where", "printed", "ours"]
    write_table(
        chapter, f"{found['paper']}-numbers", header, rows, "Other printed numbers, and ours."
    )


def write_table(
    chapter: Chapter, name: str, header: list[str], rows: list[list[Any]], caption: str
) -> None:
    """A table that shows five digits, since three can hide which side of 1 a number is on."""
    chapter.table(name, header, rows, caption, digits=5)


def ordering(found: Stored, kind: str, against: str) -> str:
    equal = found["points"] - found["below"] - found["above"]
    counts = {"lower": found["below"], "higher": found["above"], "the same to six digits": equal}
    places = [f"{word} at {count}" for word, count in counts.items() if count]
    return (
        f"Of {found['points']} points on our curves, the {KINDS[kind]} number, against the "
        f"{KINDS[against]}, is {listed(places)}; their ratio runs from {found['least']:.4f} to "
        f"{found['most']:.4f}."
    )


def outcomes(verdicts: dict[str, str]) -> str:
    parts = [f"{OUTCOMES[verdict]} for {label}" for label, verdict in verdicts.items()]
    return f"In long runs the infection {listed(parts)}."


def shared_outcome(verdicts: Sequence[str]) -> str:
    """What becomes of several runs: 'dies out in 4 of 4'."""
    kinds = dict.fromkeys(verdicts)
    return listed(
        f"{OUTCOMES[kind]} in {verdicts.count(kind)} of {len(verdicts)}" for kind in kinds
    )
