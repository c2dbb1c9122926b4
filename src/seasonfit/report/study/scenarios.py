"""The section on control scenarios."""

from seasonfit.report import style
from seasonfit.report.chapter import Chapter
from seasonfit.report.study.findings import Findings, dates, draw_curve
from seasonfit.report.threshold_figures import Stored
from seasonfit.report.words import interval, listed, percent


def write_scenarios(chapter: Chapter, findings: Findings) -> None:
    outcomes = findings["scenarios"]["scenarios"]
    if not outcomes:
        return
    chapter.heading("Scenarios")
    chapter.bullets([_describe(name, findings, outcome) for name, outcome in outcomes.items()])
    rows = [
        [
            name,
            outcome["until"],
            interval(outcome["cases_averted"]),
            interval(outcome["share_averted"], as_percent=True),
            interval(outcome["r0"]) if outcome["r0"] else "undefined",
        ]
        for name, outcome in outcomes.items()
    ]
    reasons = dict.fromkeys(filter(None, (each["r0_undefined"] for each in outcomes.values())))
    chapter.table(
        "scenarios",
        ["scenario", "to", "reported cases averted", "share averted", "periodic R0"],
        rows,
        " ".join(
            [
                "Medians with 95% intervals; a negative number is cases added, as when "
                "control puts an epidemic off to a worse season.",
                *reasons,
            ]
        ),
    )
    figure, axes = style.panels(len(outcomes), 2, 1.9)
    for panel, (name, outcome) in zip(axes, outcomes.items(), strict=True):
        days = dates(outcome["days"])
        draw_curve(panel, days, outcome["weekly_with"], style.BLUE, "scenario")
        panel.plot(
            days,
            outcome["weekly_without"]["median"],
            "--",
            color=style.ORANGE,
            linewidth=1,
            label="as fitted",
        )
        panel.set(title=name, ylim=(0, None))
        style.sparse_dates(panel.xaxis)
    figure.supylabel("reported cases a week", fontsize=9)
    style.legend_above(figure, axes[0])
    chapter.figure(
        "scenarios", figure, "Medians, and the scenario's 95% interval, without the background."
    )
    _write_recurrence(chapter, outcomes)


def _describe(name: str, findings: Findings, outcome: Stored) -> str:
    parts = [f"{name}: {findings.study.file.scenarios[name].about or 'see study.yaml.'}"]
    if outcome["probability_triggered"] is not None:
        parts.append(f"The trigger fires in {percent(outcome['probability_triggered'])} of draws.")
    if outcome["failed"]:
        parts.append(f"{outcome['failed']} of {outcome['draws']} runs failed, and are left out.")
    return " ".join(parts)


def _write_recurrence(chapter: Chapter, outcomes: Stored) -> None:
    chances = {
        name: outcome["probability_of_yearly_recurrence"]
        for name, outcome in outcomes.items()
        if outcome["probability_of_yearly_recurrence"] is not None
    }
    if not chances:
        return
    likely = [name for name, chance in chances.items() if chance > 0.5]
    chapter.table(
        "recurrence",
        ["scenario", "P(R0 > 1)", "P(recurs each year)"],
        [
            [name, outcomes[name]["probability_above_one"], chance]
            for name, chance in chances.items()
        ],
        "Which changes make it recur each year? It counts as recurring if each of the run's last "
        "five years has at least 1% of the fitted window's yearly cases.",
        digits=2,
    )
    chapter.paragraph(
        f"Yearly recurrence is more likely than not under {listed(likely)}.",
        "R0 above 1 is not enough: susceptibles must also be replaced fast enough. The equations "
        "let an infection return from far below one case, where a real one would need importing.",
    )
