"""A study's counts, problem and draws, from the files of earlier stages."""

import csv
from typing import Any

import numpy as np

from seasonfit.inference.counts import Counts
from seasonfit.inference.draws import Draws
from seasonfit.inference.problem import Problem, build_problem
from seasonfit.models.model import Array
from seasonfit.stages.job import Job
from seasonfit.studies.study import Study


def read_counts(job: Job) -> Counts:
    with job.input("intervals.csv").open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    return Counts.of(dict(zip(header, zip(*rows, strict=True), strict=True)))


def read_problem(job: Job) -> Problem:
    return build_problem(job.study, read_counts(job))


def read_variables(job: Job, group: str, names: list[str]) -> list[Array]:
    """From posterior.nc, chain after chain."""
    import h5netcdf  # Only the stages after the posterior need wait for it.

    with h5netcdf.File(job.input("posterior.nc")) as file:
        return [file[group][name][...].ravel() for name in names]


def read_draws(job: Job) -> Draws:
    problem = read_problem(job)
    columns = read_variables(job, "posterior", problem.names)
    pairs = zip(problem.assumptions.priors.values(), columns, strict=True)
    return Draws(problem, np.column_stack([prior.to_unit(column) for prior, column in pairs]))


def read_peaks(job: Job) -> list[Array]:
    """The sampled peaks of the posterior, the main one first."""
    return [np.array(peak["point"]) for peak in job.read("posterior")["peaks"] if peak["sampled"]]


def floats(stored: Any) -> Array:
    """An array, with NaN for JSON's null."""
    return np.array(stored, float)


def estimates(problem: Problem, point: Array) -> dict[str, float]:
    """The free parameters at a point, and what follows from them."""
    values = problem.values(point)
    return {name: float(values[name]) for name in problem.assumptions.varying}


def variant_of(job: Job) -> Study:
    return job.study if job.part == "base" else job.study.variants[job.part]
