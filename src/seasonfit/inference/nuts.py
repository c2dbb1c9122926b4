"""The PyMC model, sampled by nutpie's NUTS. No other module imports PyMC, PyTensor or nutpie."""

import inspect
import os
import warnings

# PyTensor reads these once, on import. With Numba doing all the compiling there is no C
# compile lock for parallel jobs to fight over, and no shared cache that a killed job can damage.
os.environ["PYTENSOR_FLAGS"] = ",".join(
    filter(
        None,
        [
            "cxx=,numba__cache=False,numba__fastmath=False,blas__ldflags=",
            os.environ.get("PYTENSOR_FLAGS"),
        ],
    )
)

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import Any

import numba
import numpy as np

with warnings.catch_warnings():
    warnings.simplefilter("ignore", FutureWarning)  # ArviZ 0.23 announces ArviZ 1 on import.
    import nutpie
    import pymc as pm
    import pytensor.tensor as pt
    from pytensor.gradient import DisconnectedType
    from pytensor.graph import Apply, Op
    from pytensor.link.numba.dispatch import numba_funcify

from seasonfit.engine.kernels import pack
from seasonfit.inference.modes import LogitDensity
from seasonfit.inference.problem import FLOOR, Problem
from seasonfit.inference.shear import Shear, logits_with_jacobian
from seasonfit.inference.strata import Chains
from seasonfit.models.expressions import Algebra
from seasonfit.models.model import Array
from seasonfit.progress import gather

TENSORS: Algebra = {
    "number": np.float64,
    **{name: getattr(pt, name) for name in ("sin", "cos", "tanh", "exp", "log", "sqrt", "abs")},
    "min": pt.minimum,
    "max": pt.maximum,
    "mod": pt.mod,
    "step": lambda x: pt.ge(x, 0).astype("float64"),
}
LOW_RANK: dict[str, Any] = (
    {"adaptation": "low_rank"}
    if "adaptation" in inspect.signature(nutpie.sample).parameters
    else {"low_rank_modified_mass_matrix": True}  # the last nutpie for Python 3.11
)
MAX_DEPTH = 8  # at most 255 gradients a draw, which bounds the time that a hard posterior takes
SHEAR = ("order", "moments", "terms", "weights")
STATISTICS = {"diverging": "diverging", "energy": "energy", "lp": "logp", "n_steps": "n_steps"}


class Differentiated(Op):
    """A Numba function that gives a vector and its Jacobian in the first argument, in one call."""

    def __init__(self, function: Callable[..., tuple[Array, Array]]) -> None:
        self.compiled = numba.njit(function)

    def make_node(self, *inputs: Any) -> Apply:
        return Apply(self, [pt.as_tensor(x) for x in inputs], [pt.dvector(), pt.dmatrix()])

    def perform(self, node: Apply, inputs: list[Array], outputs: list[list[Array]]) -> None:
        outputs[0][0], outputs[1][0] = self.compiled(*inputs)

    def connection_pattern(self, node: Apply) -> list[list[bool]]:
        return [[position == 0, False] for position in range(len(node.inputs))]

    def pullback(self, inputs: Any, outputs: Any, cotangents: Any) -> list[Any]:
        gradient = (cotangents[0][:, None] * outputs[1]).sum(axis=0)
        return [gradient, *(DisconnectedType()() for _ in inputs[1:])]

    if not hasattr(Op, "pullback"):
        L_op = pullback  # its name in PyTensor 2


@numba_funcify.register(Differentiated)
def _compile(op: Differentiated, **_: Any) -> Any:
    return op.compiled


def _incidence(problem: Problem) -> Differentiated:
    """The observed flow between times, as a function of the model parameters that vary."""
    gradient, names = problem.incidence, list(problem.model.parameters)
    solve, width = gradient.kernel.incidence, 1 + gradient.kernel.DIRECTIONS
    places = np.array([names.index(name) for name in gradient.parameters], int)
    inputs = pack(problem.model, problem.model_values(np.full(len(problem.names), 0.5)))

    def evaluate(moving: Array, times: Array, control: Array) -> tuple[Array, Array]:
        current = inputs.copy()
        for i in range(len(places)):
            current[places[i]] = moving[i]
        out = np.empty((len(times), width))
        solve(times.copy(), current, control.copy(), out)
        return out[1:, 0].copy(), out[1:, 1 : 1 + len(places)].copy()

    return Differentiated(evaluate)


def pymc_model(density: LogitDensity, shear: Shear) -> pm.Model:
    """The Bayesian model, in the straightened coordinates that NUTS moves in.

    The priors are one vector: Numba compiles each node of the graph, and a variable for each
    parameter makes four times as many.
    """
    problem = density.problem
    assumptions, size = problem.assumptions, len(problem.names)
    priors = assumptions.priors.values()
    mean, sd = problem.bells
    logarithmic = np.array([prior.logarithmic for prior in priors])
    lower = np.array([np.log(p.lower) if p.logarithmic else p.lower for p in priors])
    span = np.array([prior.span for prior in priors])

    with pm.Model(check_bounds=False) as model:
        data = {name: pm.Data(name, value) for name, value in _data(density, shear).items()}
        straightened = pm.Flat("straightened", shape=size)
        bent, _ = Differentiated(logits_with_jacobian)(straightened, *(data[n] for n in SHEAR))
        z = pt.specify_shape(bent[:size], size)
        unit = pt.sigmoid(z)
        pm.Potential("change_of_variables", bent[size] - pt.sum(pt.softplus(z) + pt.softplus(-z)))
        pm.Potential("priors", -0.5 * ((unit - mean) / sd) ** 2)  # flat where sd is infinite

        scaled = lower + span * (unit + data["offset"])
        free = pt.switch(logarithmic, pt.exp(scaled * logarithmic), scaled)
        values = assumptions.values({n: free[i] for i, n in enumerate(problem.names)}, TENSORS)
        moving = [values[name] for name in problem.incidence.parameters]
        flow, _ = _incidence(problem)(
            pt.stack(moving) if moving else np.empty(0), data["times"], data["control"]
        )
        expected = values["reporting"] * pt.abs(flow[data["spans"]])
        expected += values["background"] * data["days"] + FLOOR
        if assumptions.likelihood == "poisson":
            pm.Poisson("cases", expected, observed=data["counts"])
        else:
            alpha = values["dispersion"]
            pm.NegativeBinomial("cases", mu=expected, alpha=alpha, observed=data["counts"])
    return model


def _data(density: LogitDensity, shear: Shear) -> dict[str, Any]:
    """All that differs between fits of one model, so that it is compiled once for them all."""
    problem = density.problem
    return {
        "times": problem.grid[0],
        "spans": problem.grid[1],
        "control": problem.incidence.control,
        "days": problem.counts.days,
        "counts": problem.counts.cases,
        "offset": density.offset,
        **dict(zip(SHEAR, shear.arrays, strict=True)),
    }


class Sampler:
    """Compiles a problem's model, then samples it or any other with the same assumptions."""

    def __init__(self, problem: Problem) -> None:
        size = len(problem.names)
        model = pymc_model(LogitDensity(problem, np.zeros(size)), Shear.identity(size))
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Loop fusion failed")  # It costs microseconds.
            self._compiled = nutpie.compile_pymc_model(model, var_names=[])

    def sample(
        self,
        density: LogitDensity,
        shear: Shear,
        starts: Array,
        *,
        tune: int,
        draws: int,
        target_accept: float,
        seed: int,
        threads: int = 1,
    ) -> Chains:
        """A chain from each row of `starts`, which are logits."""
        data = _data(density, shear)
        used = [variable.name for variable in self._compiled.logp_func.get_shared()]
        compiled = self._compiled.with_data(**{name: data[name] for name in used})
        seeds = np.random.SeedSequence(seed).generate_state(len(starts))

        # Each chain is its own run, with its own start and seed, whichever thread takes it.
        def run(chain: int) -> Any:
            start = shear.straightened(starts[chain])
            return nutpie.sample(
                replace(compiled, initial_point_func=lambda _: start.copy()),
                chains=1,
                tune=tune,
                draws=draws,
                seed=int(seeds[chain]),
                target_accept=target_accept,
                maxdepth=MAX_DEPTH,
                save_warmup=False,
                progress_bar=False,
                mass_matrix_eigval_cutoff=1.5,  # With so few parameters, a dense matrix is cheap.
                **LOW_RANK,
            )

        with ThreadPoolExecutor(threads) as pool:
            runs = gather([pool.submit(run, chain) for chain in range(len(starts))], "NUTS chains")

        def joined(group: str, name: str) -> Array:
            return np.concatenate([np.asarray(trace[group][name]) for trace in runs])

        statistics = {ours: joined("sample_stats", theirs) for ours, theirs in STATISTICS.items()}
        chains = Chains(shear.logits(joined("posterior", "straightened")), statistics)
        _require_same_density(density, shear, chains)
        return chains


def _require_same_density(density: LogitDensity, shear: Shear, chains: Chains) -> None:
    """Chains converge just as well on a wrong density, so PyMC's is checked against NumPy's."""
    last, sampled = chains.logits[:, -1], chains.statistics["lp"][:, -1]
    ours = np.array([density(z)[0] for z in last]) + shear.log_determinant(last)
    if not np.allclose(sampled, ours, rtol=1e-4, atol=0.1):
        raise RuntimeError(f"PyMC sampled a log density of {sampled}, where it should be {ours}.")
