"""Every table written in these tests is synthetic."""

import pytest

from seasonfit.surveillance import DataOptions, read_cases


@pytest.fixture
def write(tmp_path):
    """Write bytes, or text in which " / " stands for a new line."""

    def write(content, name="cases.csv"):
        if isinstance(content, str):
            content = (content.replace(" / ", "\n") + "\n").encode()
        (tmp_path / name).write_bytes(content)
        return tmp_path / name

    return write


class Result:
    def __init__(self, series):
        self.rows = series.intervals.to_csv(index=False, header=False).split()
        self.cases = series.intervals["cases"].tolist()
        self.changes = " ".join(series.changes)
        self.reading = " ".join(series.reading)


@pytest.fixture
def read(write):
    def read(content, time="date", cases="cases", **options):
        options = DataOptions(time=time, cases=cases, **options)
        return Result(read_cases(write(content), options))

    return read
