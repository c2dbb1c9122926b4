"""Sobol indices of the logarithms of cumulative cases, the peak and periodic R0."""

from typing import Any

import numpy as np

from seasonfit.errors import SeasonfitError
from seasonfit.sensitivity.responses import OUTPUTS
from seasonfit.sensitivity.sobol import sobol_indices
from seasonfit.stages.designs import join_chunks
from seasonfit.stages.job import Job


def run(job: Job) -> dict[str, Any]:
    result: dict[str, Any] = {"runs": 0, "outputs": {}, "unavailable": {}}
    if chunks := job.read_folder("sobol"):
        outputs = join_chunks(chunks).outputs
        result["runs"] = len(outputs)
        for name, output in zip(OUTPUTS, outputs.T, strict=True):
            # Outputs span powers of ten; on their own scale a few runs would hold all the variance.
            logarithm = np.log(np.maximum(output, 1e-9))
            try:
                result["outputs"][name] = sobol_indices(job.study.ranges, logarithm, job.seed)
            except SeasonfitError as error:
                result["unavailable"][name] = str(error)
    return result
