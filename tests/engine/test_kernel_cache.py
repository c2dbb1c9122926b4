import os
import subprocess
import sys

import pytest

SCRIPT = """
import sys
from seasonfit.cli import main
main(["r0", "dengue-classic", "--json"])
print("sympy" in sys.modules)
"""


GRADIENT = """
import numpy as np, seasonfit
from seasonfit.engine.derivatives import IncidenceGradient
model = seasonfit.load_model("dengue-seasonal")
solver = IncidenceGradient(model, ("b", "psi1", "initial_immune"), np.arange(0.0, 700, 7))
print(solver(model.values(changes={"m": 0.07, "initial_immune": 0.3}))[1].tobytes().hex())
"""


def test_a_fresh_build_and_a_stored_one_give_the_same_bits(tmp_path):
    environment = os.environ | {"SEASONFIT_CACHE": str(tmp_path)}
    fresh, stored = (
        subprocess.check_output([sys.executable, "-c", GRADIENT], env=environment) for _ in range(2)
    )
    assert fresh == stored


def test_parallel_jobs_share_one_build_and_damage_is_rebuilt(tmp_path):
    def start():
        environment = os.environ | {"SEASONFIT_CACHE": str(tmp_path)}
        return subprocess.Popen(
            [sys.executable, "-c", SCRIPT], env=environment, stdout=subprocess.PIPE, text=True
        )

    def finish(process):
        *result, generated = process.communicate()[0].splitlines()
        assert process.returncode == 0
        return result, generated == "True"

    (first, _), (second, _) = map(finish, [start(), start()])
    assert first == second
    assert pytest.approx(3.2405, rel=1e-4) == float("".join(first).split(":")[1].split(",")[0])
    assert finish(start()) == (first, False)

    machine_code = list(tmp_path.rglob("*.nbc"))
    assert machine_code
    for path in machine_code:
        path.write_bytes(path.read_bytes()[:200])
    assert finish(start()) == (first, True)
