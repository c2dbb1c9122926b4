"""Time and peak memory at ten times the samples, the series length and the number of studies.

    python benchmarks/scaling.py [samples] [length] [studies]

Each case is a process of its own, on synthetic counts. Linear growth is a ratio of 10.
"""

import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from seasonfit import load_study
from seasonfit.engine.cache import cache_folder
from seasonfit.inference.counts import DAY, Counts
from seasonfit.inference.problem import build_problem
from seasonfit.inference.screening import screen

ROOT = Path(__file__).parents[1]
# The workflow as far as least squares. Later stages are also one process a study.
STAGE = "least_squares.json"


def weekly_problem(weeks):

    starts = np.datetime64("2016-01-03") + 7 * DAY * np.arange(weeks)
    counts = Counts(starts, starts + 6 * DAY, np.random.default_rng(1).poisson(50, weeks))
    return build_problem(load_study(ROOT / "data/ecuador-zika"), counts)


def screening(samples, weeks=104):
    """Screening, and a hundredth as many gradients."""

    problem = weekly_problem(weeks)
    problem.predict(screen(problem, 16, 1).points[0])  # Load the kernels.
    began = time.perf_counter()
    best = screen(problem, samples, 1).points[0]
    for _ in range(samples // 100):
        problem.predict(best)
    return time.perf_counter() - began


def workflow(studies):
    with tempfile.TemporaryDirectory() as folder:
        for index in range(studies):
            shutil.copytree(ROOT / "data/ecuador-zika", Path(folder, f"data/copy-{index}"))
        targets = [f"results/copy-{index}/{STAGE}" for index in range(studies)]
        command = [sys.executable, "-m", "seasonfit", "run", *targets, "--cores=1"]
        began = time.perf_counter()
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        return time.perf_counter() - began


CASES = {
    "samples": (screening, 100_000),
    "length": (lambda weeks: screening(20_000, weeks), 104),
    "studies": (workflow, 1),
}


def measure(name, size):
    output = subprocess.check_output([sys.executable, __file__, "--one", name, str(size)])
    seconds, megabytes = map(float, output.split())
    print(f"  {name} {size:>9,}: {seconds:6.1f} s, {megabytes:5.0f} MB")
    return np.array([seconds, megabytes])


if __name__ == "__main__":
    if sys.argv[1:2] == ["--one"]:
        seconds = CASES[sys.argv[2]][0](int(sys.argv[3]))
        usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
        print(seconds, max(usage.ru_maxrss for usage in usages) / 1024)
    else:
        os.environ["SEASONFIT_CACHE"] = str(cache_folder())
        measure("samples", 100)  # Compiles, if need be, so that no later case does.
        for name in sys.argv[1:] or CASES:
            small = measure(name, CASES[name][1])
            ratios = measure(name, 10 * CASES[name][1]) / small
            print(
                f"ten times the {name}: {ratios[0]:.1f} times the time, {ratios[1]:.1f} the memory"
            )
