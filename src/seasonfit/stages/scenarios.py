"""The study's control scenarios, over posterior draws."""

from typing import Any

from seasonfit.errors import SeasonfitError
from seasonfit.inference.control import assess_scenario
from seasonfit.progress import track
from seasonfit.stages.fits import read_draws
from seasonfit.stages.job import Job


def run(job: Job) -> dict[str, Any]:
    draws, outcomes = read_draws(job).thinned(job.settings.scenarios.draws), {}
    for name, scenario in track(job.study.file.scenarios.items(), "scenarios"):
        try:
            outcomes[name] = assess_scenario(draws, scenario)
        except SeasonfitError as error:
            source = job.study.folder / "study.yaml"
            raise SeasonfitError(f"{source}: scenarios.{name}: {error}") from None
    return {"scenarios": outcomes}
