"""A model in plain text or Markdown, derived from its description."""

from collections.abc import Sequence

from seasonfit.models.age import AgeModel
from seasonfit.models.catalog import AnyModel
from seasonfit.models.expressions import as_factor
from seasonfit.models.model import Model

Table = list[list[str]]

AGE_EQUATIONS = """\
dE/dt   = vectors.laying * N_v - (vectors.maturation + vectors.egg_mortality) * E
dS_v/dt = vectors.maturation * E - (vectors.transmission * B + vectors.mortality) * S_v
dI_v/dt = vectors.transmission * B * S_v - vectors.mortality * I_v
(d/dt + d/dage) s = -hosts.transmission * s * I_v / N_v
(d/dt + d/dage) i = hosts.transmission * s * I_v / N_v - hosts.recovery * i

N_v = S_v + I_v
s, i: the susceptible and infected shares of the hosts of each age; s = 1 and i = 0 at birth
B: the mean of i over ages, weighted by hosts.contact and by survival under hosts.mortality"""


def equations(model: AnyModel) -> str:
    named = {f"{name}(t)": forcing.value for name, forcing in model.forcings.items()}
    if isinstance(model, AgeModel):
        system = AGE_EQUATIONS
        named |= {f"hosts.{name}": formula for name, formula in model.hosts}
        named |= {f"vectors.{name}": formula for name, formula in model.vectors}
    else:
        system = "\n".join(_slope(model, name) for name in model.compartments)
        named |= model.definitions
    return "\n".join([system, "", *(f"{name} = {text}" for name, text in named.items())]).strip()


def as_text(model: AnyModel) -> str:
    parts = [f"{model.name}: {model.title}".removesuffix(": "), model.source, _facts(model)]
    parts += [equations(model), *map(aligned, _tables(model)), _notes(model)]
    return "\n\n".join(filter(None, parts))


def as_markdown(model: AnyModel) -> str:
    parts = [f"## {model.name}", *(f"{text}." for text in (model.title, model.source) if text)]
    parts += [_facts(model), f"```\n{equations(model)}\n```", *map(_piped, _tables(model))]
    return "\n\n".join(filter(None, [*parts, _notes(model)]))


def models_page(models: Sequence[AnyModel]) -> str:
    index = [["model", "subject"], *([f"[{m.name}](#{m.name})", m.title] for m in models)]
    opening = (
        "`seasonfit models --markdown` writes this page from the models' YAML files. "
        "The first preset of a model is its default."
    )
    return "\n\n".join(["# Models", opening, _piped(index), *map(as_markdown, models)])


def aligned(table: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in table)


def _slope(model: Model, name: str) -> str:
    terms = [f"+ {flow.rate}" for flow in model.flows if flow.target == name]
    terms += [f"- {as_factor(flow.rate)}" for flow in model.flows if flow.origin == name]
    head = f"d{name}/dt ="
    line = f"{head} {' '.join(terms).removeprefix('+ ') or 0}"
    if len(line) <= 100:
        return line
    return f"{head} " + f"\n{' ' * (len(head) - 1)}".join(terms).removeprefix("+ ")


def _facts(model: AnyModel) -> str:
    if isinstance(model, AgeModel):
        return "Time and age are in years."
    period = f", with a period of {model.period:g}" if model.period else ""
    observed = " + ".join(flow.rate for flow in model.flows if flow.observed)
    seen = f" Observed flow: `{observed}`." if observed else ""
    return f"Time is in {model.time_unit}s{period}. Infected: {', '.join(model.infected)}.{seen}"


def _tables(model: AnyModel) -> list[Table]:
    presets = {name: model.preset_values(name) for name in model.presets}
    presets = presets or {"value": model.preset_values()}
    parameters = [["parameter", "meaning", "range", *presets]]
    for name, entry in model.parameters.items():
        span = "{:g} to {:g}".format(*entry.range) if entry.range else ""
        given = [f"{values[name]:g}" if name in values else "" for values in presets.values()]
        parameters.append([name, entry.about, span, *given])
    if isinstance(model, AgeModel) or not any(model.compartments.values()):
        return [parameters]
    compartments = [[name, about or ""] for name, about in model.compartments.items()]
    return [[["compartment", "meaning"], *compartments], parameters]


def _notes(model: AnyModel) -> str:
    return "\n".join(f"- {note}" for note in model.notes)


def _piped(table: Table) -> str:
    rows = [table[0], ["---"] * len(table[0]), *table[1:]]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)
