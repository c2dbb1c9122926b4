"""The case file, as intervals."""

from typing import Any

from seasonfit.inference.counts import Counts
from seasonfit.stages.job import Job
from seasonfit.storage import file_hash, write_csv
from seasonfit.surveillance.fetch import locate
from seasonfit.surveillance.reader import read_cases


def run(job: Job) -> dict[str, Any]:
    options = job.study.file.data
    path = locate(options, job.study.folder, job.results / ".downloads")
    series = read_cases(path, options)
    counts = Counts.of(series.intervals)
    columns = {"start": counts.start, "end": counts.end, "cases": counts.cases}
    write_csv(job.outputs[1], list(columns), zip(*columns.values(), strict=True))
    return {
        "source": options.url or path.name,
        "source_sha256": file_hash(path),
        "reading": series.reading,
        "changes": series.changes,
        **columns,
    }
