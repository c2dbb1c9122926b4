import numpy as np
import pytest

from seasonfit.age.convergence import convergence
from seasonfit.age.endemic import endemic_profile
from seasonfit.age.scheme import simulate_ages, stability_limit
from seasonfit.age.vectors import mean_scope, vector_equilibria
from seasonfit.errors import SeasonfitError, SolverError
from seasonfit.models.catalog import load_model

MODEL = load_model("dengue-age")


@pytest.mark.parametrize("preset", ["logistic", "seasonal"])
def test_the_scheme_is_first_order(preset):
    assert convergence(MODEL, MODEL.values(preset)).orders == pytest.approx(1, abs=0.1)


def test_it_converges_to_the_steady_state_equations():
    values, errors = MODEL.values(changes={"beta": 0.2}), []
    for age_step in (0.2, 0.1, 0.05):
        run = simulate_ages(MODEL, values, 250, age_step, frames=1)
        exact = endemic_profile(MODEL, mean_scope(MODEL, values), run.ages)
        errors.append(np.abs(run.infected[-1] - exact.infected).mean() / exact.infected.mean())
    assert -np.diff(np.log2(errors)) == pytest.approx(1, abs=0.2)
    assert errors[-1] < 0.005


def test_each_stable_equilibrium_attracts_its_neighbours():
    values = MODEL.values("multistate")
    for state in vector_equilibria(MODEL, mean_scope(MODEL, values))[1::2]:
        start = {"initial_adults": 1.02 * state.adults, "initial_eggs": state.eggs}
        run = simulate_ages(MODEL, values | start, 10)
        adults = run.uninfected_vectors + run.infected_vectors
        assert adults[-1] == pytest.approx(state.adults)


def test_infection_dies_out_below_the_threshold():
    run = simulate_ages(MODEL, MODEL.values(changes={"beta": 0.05}), 60)
    assert run.infectiousness[-1] < 1e-8 * run.infectiousness.max()


def test_shares_stay_within_bounds_at_the_stability_limit():
    values = MODEL.values(changes={"beta": 30, "gamma": 90})
    run = simulate_ages(MODEL, values, 5, 0.05, stability_limit(MODEL, values, 0.05))
    assert min(run.susceptible.min(), run.infected.min()) >= 0
    assert (run.susceptible + run.infected).max() <= 1


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        ({"age_step": 0.005, "time_step": 0.01}, "breaks the scheme's stability limit"),
        ({"age_step": 1, "time_step": 0.5}, "breaks the scheme's stability limit"),
        ({"time_step": 0}, "above 0"),
        ({"time_step": 1e-9}, "exceed 2,000,000 steps"),
        ({"age_step": 0}, "age step must lie between"),
        ({"age_step": float("nan")}, "age step must lie between"),
    ],
)
def test_bad_grids_are_refused(grid, message):
    with pytest.raises(SeasonfitError, match=message):
        simulate_ages(MODEL, MODEL.values(), 10, **grid)


def test_negative_eggs_end_the_run():
    with pytest.raises(SolverError, match="eggs went negative"):
        simulate_ages(MODEL, MODEL.values(changes={"initial_adults": 1e6}), 1)
