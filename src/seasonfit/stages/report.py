"""The chapters as one self-contained page."""

from typing import Any

from seasonfit.report.page import render_page
from seasonfit.report.provenance import collect_records
from seasonfit.stages.job import Job
from seasonfit.storage import read_json, write_text


def run(job: Job) -> dict[str, Any]:
    chapters = {path.parent: read_json(path) for path in job.inputs if path.stem == "chapter"}
    page, files = render_page(chapters, collect_records(job.results, job.inputs), job.results)
    write_text(job.outputs[1], page)
    job.written.extend(files)
    return {"chapters": [folder.name for folder in chapters]}
