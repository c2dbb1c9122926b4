"""Sections on what the data cannot tell, and on what the fit implies."""

from seasonfit.report import style
from seasonfit.report.chapter import Chapter
from seasonfit.report.study.findings import Findings, ends
from seasonfit.report.words import listed, number, percent

CUTOFF = 1.92
DEPLETED = 0.3  # of the population infected


def write_identifiability(chapter: Chapter, findings: Findings) -> None:
    found = findings["identifiability"]
    entries = found["parameters"] | ({"periodic R0": found["r0"]} if found["r0"] else {})
    chapter.heading("What the data can tell")
    keys = ("contraction", "profile_lower", "profile_upper", "informed_by", "reason")
    chapter.table(
        "identifiability",
        ["quantity", "contraction", "profile from", "profile to", "informed by", "because"],
        [[name, *(each[key] for key in keys)] for name, each in entries.items()],
        "Contraction is the share of the prior's variance that the data removed. A dash is a 95% "
        "profile interval that does not close within the prior's bounds.",
        digits=2,
    )
    figure, axes = style.panels(len(entries), 4, 1.6, sharey=True)
    for panel, (name, each) in zip(axes, entries.items(), strict=True):
        values = each["profile_values"]
        panel.axhline(CUTOFF, color=style.ORANGE, linestyle="--", linewidth=1)
        panel.plot(values, each["profile_drops"], "o-", markersize=2.5, linewidth=1)
        style.readable_scale(panel.xaxis, values[0], values[-1], findings.is_logarithmic(name))
        panel.locator_params(axis="y", nbins=3)
        panel.set(title=name, ylim=(-0.2, 6))
    figure.supylabel("drop in log-likelihood", fontsize=9)
    chapter.figure(
        "profiles",
        figure,
        "Profile likelihoods through the best optimum. Values under the dashed line fit about as "
        "well as the best.",
    )
    flat = [ridge["words"] for ridge in found["flat_directions"]]
    chapter.paragraph(
        "Directions in which the data say less than the prior:"
        if flat
        else "In every direction the data say more than the prior."
    )
    chapter.bullets(flat)
    if bounds := found["on_bounds"]:
        sitting = listed(f"{name} ({side})" for name, side in bounds.items())
        chapter.paragraph(
            f"The likelihood is highest with these on a bound of their prior: {sitting}."
        )


def write_plausibility(chapter: Chapter, findings: Findings) -> None:
    implied = findings["plausibility"]
    chapter.heading("Plausibility")
    labels = {
        "population": "population at risk",
        "attack_rate": "attack rate (infections a person)",
        "reporting_fraction": "reporting fraction"
        + ("" if implied["reporting_fitted"] else " (fixed)"),
        "background_share": "share of cases put down to background",
        "vectors_per_person": "vectors a person",
        "r0_between_people": "R0 from person to person alone",
    }
    rows = [[label, *ends(implied[key])] for key, label in labels.items() if implied[key]]
    header = ["quantity", "median", "2.5%", "97.5%"]
    chapter.table(
        "plausibility", header, rows, "What the fit implies. Hold it against what you know."
    )
    attack, between = implied["attack_rate"], implied["r0_between_people"]
    if attack and attack["median"] > DEPLETED:
        chapter.warning(
            "The fit curbs the epidemic by using up susceptibles: "
            f"{percent(attack['median'])} of the "
            "population at risk is infected. Counts cannot tell that from a smaller population "
            "with better reporting, nor well from a fall in transmission; a serosurvey could."
        )
    if between and between["median"] > 1:
        chapter.warning(
            "In this fit, spread from person to person alone has R0 "
            f"{number(between['median'])}: the "
            "epidemic would need no vector. If that is not credible, narrow the prior that "
            "allows it."
        )
