"""The text of a new study.yaml, with priors scaled to the population."""

from typing import Any

import yaml

from seasonfit.models.expressions import parse
from seasonfit.models.model import Model, Recipe

MOST_GUESSED = 4  # ranged parameters set free in a model that has no recipe
OBSERVATION_PRIORS = {
    "reporting": {"prior": "loguniform", "lower": "0.0001", "upper": "1"},
    "background": {
        "prior": "loguniform",
        "lower": "population * 1e-9",
        "upper": "population * 1e-3",
    },
}

TEMPLATE = """\
# Check this file, then run `seasonfit run`. Every key is explained in docs/study.md.
format: 1
{title}credit: ""  # who collected the data; the report prints it

# How the file is read. `seasonfit ingest` takes the same options as flags.
{data}
# Intervals wholly inside the window are fitted. Any after it are held back to score the forecast.
{window}
# `seasonfit models {name}` lists the parameters. Those not named below keep the preset's values.
{model}
# Numbers, or formulas in `population` and other parameters.
fixed:
{fixed}
# Fitted, each within its bounds. These priors know the population and nothing of your counts.
# Expected count = reporting x the model's observed flow + background x days.
free:
{free}
# The state on the window's first day follows from the values above:
{start}
# scenarios:
#   fewer-infections:
#     multiply: {{{lever}: 0.5}}
#     yearly: {{start: 01-01, end: 05-31}}
"""


def draft_study(model: Model, settings: dict[str, Any]) -> str:
    """`settings` holds title, data, window, model, preset, population and likelihood."""
    recipe, population = (
        model.recipe or guess_recipe(model, settings["preset"]),
        settings["population"],
    )
    free = []
    for name, prior in recipe.free.items():
        scaled = {key: _scaled(text, population) for key, text in prior.items()}
        about = model.parameters[name].about if name in model.parameters else ""
        free += [f"  # {' '.join(about.split())}\n"] if about else []
        free.append(f"  {name}: {_inline(scaled)}\n")

    def block(*keys: str) -> str:
        chosen = {key: settings[key] for key in keys if settings[key] is not None}
        return yaml.safe_dump(chosen, sort_keys=False, allow_unicode=True)

    fitted_rates = [name for name in model.parameters if name in {*recipe.free, *recipe.fixed}]
    return TEMPLATE.format(
        name=" ".join(settings["model"].split()),
        title=block("title"),
        data=block("data"),
        window=block("window"),
        model=block("model", "preset", "population", "likelihood"),
        fixed="".join(
            f"  {name}: {' '.join(text.split())}\n" for name, text in recipe.fixed.items()
        ),
        free="".join(free),
        start="".join(
            f"#   {name} = {' '.join(text.split())}\n" for name, text in model.start.items()
        ),
        lever=(_infection_parameters(model) or fitted_rates or ["parameter"])[0],
    )


def guess_recipe(model: Model, preset: str | None) -> Recipe:
    """For a model that brings none: ranged transmission parameters, phases and initial values."""
    free: dict[str, dict[str, str]] = {}
    values, fixed = model.preset_values(preset), {}
    ranged = [name for name in _infection_parameters(model) if name in model.ranges]
    for name in (ranged or list(model.ranges))[:MOST_GUESSED]:
        lower, upper = model.ranges[name]
        free[name] = {"prior": "uniform", "lower": f"{lower:.10g}", "upper": f"{upper:.10g}"}
    sizes = {text.strip() for name, text in model.disease_free.items() if name in model.people}
    seeds = {n for name in model.infected for n in parse(model.initial.get(name, "0")).names}
    for name, entry in model.parameters.items():
        if entry.cycle:
            free[name] = {"prior": "circular", "lower": "0", "upper": f"{entry.cycle:.10g}"}
        elif sizes == {name}:
            fixed[name] = "population"
        elif name in seeds and not model.uses_in_rates(name) and values.get(name):
            lower, upper = (
                max(values[name] / 100, entry.limits[0]),
                min(values[name] * 100, entry.limits[1]),
            )
            free.setdefault(
                name, {"prior": "loguniform", "lower": f"{lower:g}", "upper": f"{upper:g}"}
            )
    return Recipe(fixed=fixed, free=free | OBSERVATION_PRIORS)


def _infection_parameters(model: Model) -> list[str]:
    """The parameters that the rates of new infection depend on."""
    formulas = model.definitions | {name: forcing.value for name, forcing in model.forcings.items()}
    names = {name for flow in model.flows if flow.infection for name in parse(flow.rate).names}
    while (
        more := {n for name in names & formulas.keys() for n in parse(formulas[name]).names} - names
    ):
        names |= more
    return [name for name, entry in model.parameters.items() if name in names and not entry.cycle]


def _scaled(text: str, population: float) -> str:
    try:
        expression = parse(text)
    except ValueError:  # It is a description, not a number.
        return text
    return (
        f"{expression({'population': population}):.4g}"
        if expression.names == {"population"}
        else text
    )


def _inline(entries: dict[str, str]) -> str:
    # The base dumper leaves numbers unquoted, as the study's reader takes every value as text.
    text = yaml.dump(
        entries, Dumper=_PlainDumper, default_flow_style=True, sort_keys=False, width=10**6
    )
    return text.strip()


class _PlainDumper(yaml.SafeDumper):
    yaml_implicit_resolvers: dict[Any, Any] = {}
