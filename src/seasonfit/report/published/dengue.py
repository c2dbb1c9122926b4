"""The three dengue papers whose models are ordinary differential equations."""

from seasonfit.report import style
from seasonfit.report import threshold_figures as draw
from seasonfit.report.chapter import Chapter
from seasonfit.report.published import blocks
from seasonfit.report.threshold_figures import Stored
from seasonfit.report.words import listed, number, percent


def write_esteva_vargas(chapter: Chapter, found: Stored) -> None:
    chapter.paragraph(
        "Values are those of the captions. The paper prints R0 both over the full cycle and for "
        "one generation. Figure 1 has no printed start; ours has one infectious person, with "
        f"{percent(found['initial_immune'])} of the others immune."
    )
    blocks.write_numbers(chapter, found)
    caption = "After Figure 1: R0 below 1 (above), and above 1 (below)."
    blocks.write_runs(chapter, "esteva-vargas-1", found["runs"], caption)
    figure, (branches, spraying) = style.panels(2, 2)
    diagram = found["bifurcation"]
    cycle = {"parameter": "R0 over the full cycle", "points": draw.floats(diagram["r0"]) ** 2}
    draw.draw_bifurcation(branches, diagram | {"axis": diagram["axis"] | cycle})
    blocks.draw_lines(spraying, [case["line"] for case in found["spraying"]], "infectious", True)
    spraying.set_ylabel("infectious people")
    spraying.legend()
    chapter.figure(
        "esteva-vargas-2-3",
        figure,
        "After Figures 2 and 3: the equilibria as A varies, stable (filled) and unstable (open); "
        "and a week of spraying once 1% of people are infectious.",
    )
    keys = ("death_rate", "begins", "peak", "peak_day", "cases")
    chapter.table(
        "esteva-vargas-spraying",
        ["mu_V when spraying", "first day", "peak", "day of the peak", "all cases"],
        [[case[key] for key in keys] for case in found["spraying"]],
        "The spraying experiment. We read the paper's cases prevented as the fall of the peak.",
    )


def write_olarte(chapter: Chapter, found: Stored) -> None:
    slug = found["paper"]
    chapter.paragraph(
        "Values and the four initial states are those of Table 1. The paper does not say which m "
        "its Figures 3 and 4 use; we take the largest and smallest in its text.",
        "Those two figures are at g = 0 here, where R0 is defined." if "vertical" in found else "",
        "The paper gives the day of the peak roughly. Ours is that of the first seasonal wave from "
        "IC1, which follows the early peak caused by the initial infections.",
    )
    blocks.write_numbers(chapter, found)
    gaps = [f"{number(each['gap'], 2)} at {each['factor']:.0%}" for each in found["fading"]]
    chapter.paragraph(
        "The paper remarks that the periodic number reduces to the time-averaged one when rates "
        "are replaced by their means. As the seasons fade from their printed amplitude, the "
        f"time-averaged number less the periodic one is {listed(gaps)}.",
        blocks.ordering(found["averaged_to_periodic"], "time_averaged", "periodic"),
    )
    caption = "After Figure 2: R0 against the mosquito death rate."
    blocks.write_curves(chapter, f"{slug}-2", found["curves"], caption)
    for figure, runs in enumerate(found["runs"], start=3):
        _write_rows(
            chapter,
            f"{slug}-{figure}",
            [("", runs["first_year"], True), ("", runs["decades"], False)],
            f"After Figure {figure}, at m = 1/{runs['lifespan']:g}: the first year, and the "
            f"decades after. The infection {blocks.shared_outcome(runs['verdicts'])} long runs.",
        )
    if vertical := found.get("vertical"):
        ends = [
            f"at m = 1/{case['lifespan']:g} it {blocks.shared_outcome(case['verdicts'])}"
            for case in vertical
        ]
        _write_rows(
            chapter,
            f"{slug}-5",
            [(f"m = 1/{case['lifespan']:g}\n", case["lines"], False) for case in vertical],
            "After Figure 5: each initial state with its printed g. Infected mosquitoes then "
            f"hatch whatever the prevalence, so infection has no threshold: {listed(ends)} runs.",
        )


def _write_rows(
    chapter: Chapter, name: str, rows: list[tuple[str, list[Stored], bool]], caption: str
) -> None:
    """A row is a title, its lines, and whether its time is in days."""
    cells = [(row, series) for row in rows for series in row[1][0]["series"]]
    figure, axes = style.panels(len(cells), 3, 2.1)
    for panel, ((title, lines, in_days), series) in zip(axes, cells, strict=True):
        blocks.draw_lines(panel, lines, series, in_days)
        panel.set_title(title + series)
    style.legend_above(figure, axes[0])
    chapter.figure(name, figure, caption)
