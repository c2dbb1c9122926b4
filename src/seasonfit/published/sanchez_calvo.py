"""Sanchez and Calvo (2020): their examples with our age profiles, since theirs are only drawn."""

import numpy as np

from seasonfit.age.analysis import describe_recruitment, describe_run, frames
from seasonfit.age.cohort import Hosts
from seasonfit.age.convergence import convergence
from seasonfit.age.endemic import endemic_profile
from seasonfit.age.reproduction import bites, periodic_cycle
from seasonfit.age.scheme import simulate_ages
from seasonfit.age.vectors import mean_scope
from seasonfit.errors import UndefinedR0Error
from seasonfit.models.age import AgeModel
from seasonfit.models.catalog import load_model
from seasonfit.models.parameters import Values
from seasonfit.published.experiments import Findings
from seasonfit.published.printed import Paper

_TENS = {"initial_eggs": 10, "initial_adults": 10, "initial_infections": 10}
_MANY = {"initial_eggs": 4000, "initial_adults": 40_000, "initial_infections": 400}

# The figure, our preset, its changes, and the years. The default start is that of Example 4.3.
EXAMPLES: dict[str, list[tuple[str, str, Values, float]]] = {
    "logistic": [
        ("4a-b", "logistic", {"r": 0.2, **_TENS}, 100),
        ("4c-d", "logistic", _MANY, 100),
        ("5", "logistic", {"beta": 0.05}, 100),
        ("6", "logistic", {}, 100),
    ],
    "multistate": [
        ("7", "multistate", {"r": 0.2, **_TENS}, 100),
        ("8", "multistate", _MANY, 100),
        ("9", "multistate", {"beta": 0.05}, 100),
        ("8 and 10", "multistate", {}, 100),
    ],
    "seasonal": [
        ("11, left", "seasonal", {"beta": 0.09}, 30),
        ("11, right", "seasonal", {"beta": 0.19}, 30),
    ],
}


def audit(paper: Paper, seed: int) -> Findings:
    model = load_model(paper.model)
    assert isinstance(model, AgeModel)
    logistic, ages = model.values("logistic"), np.linspace(0, 100, 201)
    settled = simulate_ages(model, logistic, 300, frames=1)
    rates = ("transmission", "recovery", "mortality")
    return {
        "claims": paper.claims({}),
        "profiles": {"ages": ages, **{n: model.host_rate(n, logistic, ages) for n in rates}},
        "recruitment": {
            "multistate": describe_recruitment(model, model.values("multistate")),
            "scarce": describe_recruitment(model, logistic | {"r": 0.2}),
            "logistic": describe_recruitment(model, logistic),
        },
        "examples": {
            group: [_example(model, *example) for example in examples]
            for group, examples in EXAMPLES.items()
        },
        "constant": _constant(model, model.values("constant")),
        "endemic": endemic_profile(model, mean_scope(model, logistic), ages),
        "settled": describe_run(settled),
        "convergence": convergence(model, logistic),
    }


def _example(model: AgeModel, figure: str, preset: str, changes: Values, years: float) -> Findings:
    values = model.values(preset, changes)
    try:
        cycle = periodic_cycle(model, values)
    except UndefinedR0Error:
        cycle = None
    run = simulate_ages(model, values, years, frames=frames(model, values, years))
    return {"figure": figure, "values": values, "full_cycle": cycle, "run": describe_run(run)}


def _constant(model: AgeModel, values: Values) -> Findings:
    """Equation (7) by quadrature, beside the paper's closed form for constant rates."""
    ratio = bites(model, mean_scope(model, values))
    return {
        "integral": ratio * Hosts.of(model, values).response().real,
        "closed_form": ratio * values["beta"] / (values["mu_h"] + values["gamma"]),
    }
