"""R0 - 1 has the sign of the growth of a small infection, simulated without any F or V."""

import numpy as np
import pytest

from seasonfit.engine.solver import Accuracy, simulate
from seasonfit.errors import UndefinedR0Error
from seasonfit.models.catalog import builtin_names, load_model
from seasonfit.models.model import Model
from seasonfit.threshold.critical import critical_value
from seasonfit.threshold.reproduction import periodic_r0

ODE_MODELS = [name for name in builtin_names() if isinstance(load_model(name), Model)]
ACCURACY = Accuracy(relative=1e-8, absolute=1e-250, steps_a_year=200_000)
SMALL = 1e-120  # still small after the fastest year of growth

# A parameter that carries each model across its threshold, with the range to draw it from.
LEVERS = {
    "dengue-classic": ("A", 50, 50_000),
    "dengue-seasonal": ("delta", 1e3, 1e7),
    "dengue-vertical": ("delta", 1e3, 1e7),
    "lassa": ("beta_r", 1e-4, 0.1),
    "lassa-contact": ("beta_r", 1e-4, 0.1),
    "malaria": ("mu_v", 1e3, 1e6),
    "zika": ("mu_v", 1e2, 1e6),
}


def draws(model, count):
    """Random values at which R0 is defined, with that R0."""
    random = np.random.default_rng(2022)
    lever, low, high = LEVERS[model.name]
    for _ in range(count):
        changes = {name: random.uniform(*ends) for name, ends in model.ranges.items()}
        changes |= {n: random.uniform(0, p.cycle) for n, p in model.parameters.items() if p.cycle}
        changes[lever] = low * (high / low) ** random.uniform()
        values = model.values(changes=changes)
        try:
            yield values, periodic_r0(model, values)
        except UndefinedR0Error:
            continue


def yearly_log_growth(model, values):
    """Settle without infection, then scale a small one back down after each period."""
    infected = model.positions(model.infected)
    state = model.state_from(model.disease_free, values, 0.0)
    state = simulate(model, values, [0, 40 * model.cycle], state, ACCURACY).states[-1]
    state[infected], growth = SMALL / len(infected), np.inf
    for _ in range(200):
        state = simulate(model, values, [0, model.cycle], state, ACCURACY).states[-1]
        growth, before = np.log(state[infected].sum() / SMALL), growth
        if abs(growth - before) < 1e-6:
            break
        state[infected] /= np.exp(growth)
    return growth


@pytest.mark.parametrize("name", ODE_MODELS)
def test_r0_decides_invasion(name):
    model = load_model(name)
    cases = list(draws(model, 40))
    invades = [r0 > 1 for _, r0 in cases]
    assert min(invades.count(True), invades.count(False)) >= 3
    assert [yearly_log_growth(model, values) > 0 for values, _ in cases] == invades


@pytest.mark.parametrize("name", ODE_MODELS)
def test_growth_changes_sign_within_a_percent_of_the_critical_value(name):
    model, (lever, low, high) = load_model(name), LEVERS[name]
    signs = []
    for values, _ in draws(model, 8):
        if (critical := critical_value(model, values, lever, low, high)) is not None:
            near = [values | {lever: critical * factor} for factor in (0.99, 1.01)]
            signs.append(tuple(np.sign(yearly_log_growth(model, each)) for each in near))
    assert set(signs) == {(-1, 1)}
