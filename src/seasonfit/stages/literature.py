"""R0's interval once the fixed, literature-valued parameters are uncertain too."""

from typing import Any

from seasonfit.inference.draws import thin
from seasonfit.inference.literature import widen_r0
from seasonfit.stages.fits import floats, read_peaks, read_problem, read_variables
from seasonfit.stages.job import Job


def run(job: Job) -> dict[str, Any]:
    r0 = floats(job.read("r0")["draws"]["periodic"])
    on_main = thin(read_variables(job, "sample_stats", ["peak"])[0], len(r0)) == 0
    problem, peaks, count = read_problem(job), read_peaks(job), job.settings.literature.draws
    return {"r0": widen_r0(problem, peaks, r0, on_main, job.study.ranges, count, job.seed)}
