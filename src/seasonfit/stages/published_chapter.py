"""The chapter on the papers, and the summary of their claims."""

from typing import Any

from seasonfit.report.chapter import Chapter
from seasonfit.report.published.chapter import write_published
from seasonfit.stages.job import Job
from seasonfit.storage import write_json


def run(job: Job) -> dict[str, Any]:
    audits = job.read_folder("papers")
    chapter = Chapter(job.folder, "The published results, checked")
    write_published(chapter, audits)
    write_json(job.outputs[1], {"claims": {slug: each["claims"] for slug, each in audits.items()}})
    job.written.extend(chapter.files)
    return {"title": chapter.title, "blocks": chapter.blocks}
