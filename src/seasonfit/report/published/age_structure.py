"""The age-structured dengue paper."""

from seasonfit.report import ages, style
from seasonfit.report.chapter import Chapter
from seasonfit.report.threshold_figures import Stored, floats
from seasonfit.report.words import listed, number, percent

GROUPS = {
    "logistic": "After Figures 4 to 6: logistic laying.",
    "multistate": "After Figures 7 to 10: laying by equation (12).",
    "seasonal": "After Figure 11: seasonal laying, maturation and biting.",
}


def write_sanchez_calvo(chapter: Chapter, found: Stored) -> None:
    constant = found["constant"]
    chapter.paragraph(
        "The paper draws its age profiles and prints few rates, so its R0 of about 1.60 cannot be "
        "recomputed. We repeat its examples with profiles and rates of our own, and with S_v "
        "updated from S_v where the printed scheme has E. R0 in this section is the paper's, over "
        "the full cycle: the square of the per-generation number.",
        f"With constant rates our quadrature of equation (7) gives {constant['integral']:.7g}, and "
        f"the paper's closed form {constant['closed_form']:.7g}.",
    )
    _write_inputs(chapter, found)
    ages.write_equilibria(chapter, "sanchez-calvo-equilibria", found["recruitment"]["multistate"])
    for group, examples in found["examples"].items():
        _write_examples(chapter, group, examples)
    _write_outcomes(chapter, [each for group in found["examples"].values() for each in group])
    _write_convergence(chapter, found)


def _write_inputs(chapter: Chapter, found: Stored) -> None:
    figure, axes = style.panels(6, 3, 2.1)
    titles = {"multistate": "equation (12)", "scarce": "logistic, r < phi", "logistic": "logistic"}
    for panel, (key, title) in zip(axes, titles.items(), strict=False):
        ages.draw_recruitment(panel, found["recruitment"][key])
        panel.set_title(title)
    for panel, name in zip(axes[3:], ("transmission", "recovery", "mortality"), strict=True):
        panel.plot(found["profiles"]["ages"], found["profiles"][name])
        panel.set(xlabel="age in years", title=f"{name} rate, a year")
    chapter.figure(
        "sanchez-calvo-1-3",
        figure,
        "After Figures 1 to 3. Above: laying, with phi dashed and the stable (filled) and unstable "
        "(open) equilibria. Below: our age profiles.",
    )


def _write_examples(chapter: Chapter, group: str, examples: list[Stored]) -> None:
    figure, axes = style.panels(2 * len(examples), 2, 1.9)
    for hosts, vectors, example in zip(axes[::2], axes[1::2], examples, strict=True):
        ages.draw_heat_map(hosts, example["run"])
        ages.draw_vectors(vectors, example["run"])
        values = example["values"]
        hosts.set_title(
            f"Figure {example['figure']}: r = {values['r']:g}, beta = {values['beta']:g}"
        )
    chapter.figure(f"sanchez-calvo-{group}", figure, GROUPS[group])


def _write_outcomes(chapter: Chapter, examples: list[Stored]) -> None:
    rows, lingering = [], []
    for example in examples:
        run, values = example["run"], example["values"]
        adults = run["vectors"]["S_v"][-1] + run["vectors"]["I_v"][-1]
        start = values["initial_adults"] + values["initial_infections"]
        infected = run["infectiousness"][-1]
        rows.append([example["figure"], example["full_cycle"], start, adults, infected])
        if adults < 1 and infected > 1e-6:
            lingering.append(f"{percent(infected)} in Figure {example['figure']}")
    chapter.table(
        "sanchez-calvo-examples",
        ["figure", "R0, full cycle", "adults at the start", "adults at the end", "B at the end"],
        rows,
        "The examples. R0 is undefined where the mosquitoes die out.",
    )
    if lingering:
        chapter.paragraph(
            "Where the mosquitoes die out, the paper's hosts become free of infection. In our runs "
            f"hosts stay infected ({listed(lingering)}): equation (3) infects them in proportion "
            "to I_v / N_v, which need not fall with N_v."
        )


def _write_convergence(chapter: Chapter, found: Stored) -> None:
    measured, settled = found["convergence"], found["settled"]
    figure, (profile, errors) = style.panels(2, 2)
    ages.draw_profile(profile, found["endemic"])
    label = f"scheme, after {settled['times'][-1]:g} years"
    profile.plot(settled["ages"], 100 * floats(settled["infected"][-1]), ".", label=label)
    profile.legend()
    steps, changes = floats(measured["age_steps"]), floats(measured["changes"])
    errors.plot(steps, changes, "o", label="measured")
    errors.plot(steps, changes[0] * steps / steps[0], color=style.GREY, label="first order")
    for side, ticks in ((errors.xaxis, steps), (errors.yaxis, changes)):
        style.logarithmic(side)
        side.set_ticks(ticks, [f"{tick:.2g}" for tick in ticks])
    errors.set(xlabel="age step in years", ylabel="change on halving both steps")
    errors.legend()
    chapter.figure(
        "sanchez-calvo-convergence",
        figure,
        "The endemic age profile, from the steady-state equations and from the scheme; and the "
        f"scheme's convergence, of order {listed(map(number, measured['orders']))}.",
    )
