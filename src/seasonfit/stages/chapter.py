"""A study's chapter of the report, with its figures and tables."""

from typing import Any

from seasonfit.report.chapter import Chapter
from seasonfit.report.study.chapter import write_study
from seasonfit.report.study.findings import Findings
from seasonfit.report.study.headline import headline
from seasonfit.stages.job import Job
from seasonfit.storage import read_json


def run(job: Job) -> dict[str, Any]:
    stored = {
        path.relative_to(job.folder).with_suffix("").as_posix(): read_json(path)
        for path in job.inputs
    }
    findings, chapter = Findings(job.study, stored), Chapter(job.folder, job.study.title)
    write_study(chapter, findings)
    job.written.extend(chapter.files)
    chapter.remove_stale_files()
    return {"title": chapter.title, "headline": headline(findings), "blocks": chapter.blocks}
