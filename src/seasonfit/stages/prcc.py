"""PRCC of cumulative cases, the peak and periodic R0, and of weekly cases through time."""

from contextlib import suppress
from typing import Any

import numpy as np

from seasonfit.errors import SeasonfitError
from seasonfit.sensitivity.designs import latin_hypercube
from seasonfit.sensitivity.prcc import partial_rank_correlations
from seasonfit.sensitivity.responses import OUTPUTS, snapshot_weeks
from seasonfit.stages.designs import join_chunks
from seasonfit.stages.job import Job


def run(job: Job) -> dict[str, Any]:
    samples, chunks = job.settings.prcc.samples, job.read_folder("prcc")
    result: dict[str, Any] = {"samples": samples, "ranges": job.study.ranges}
    result |= {"outputs": {}, "failed": {}, "unavailable": {}, "through_time": {}}
    if not chunks:
        return result
    design, responses = latin_hypercube(job.study.ranges, samples, job.seed), join_chunks(chunks)
    for name, output in zip(OUTPUTS, responses.outputs.T, strict=True):
        result["failed"][name] = np.isnan(output).sum()
        try:
            result["outputs"][name] = partial_rank_correlations(design, output)
        except SeasonfitError as error:
            result["unavailable"][name] = str(error)
    weeks = chunks["0"]["weeks"]
    for week, output in zip(snapshot_weeks(len(weeks)), responses.weekly.T, strict=True):
        with suppress(SeasonfitError):  # That week is left out; the outputs above say why.
            correlations = partial_rank_correlations(design, output).items()
            result["through_time"][weeks[week]] = {name: each.value for name, each in correlations}
    return result
