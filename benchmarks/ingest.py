"""Time and peak memory of `seasonfit ingest` on synthetic tables of 100,000 and a million rows.

Run from the repository's root: python benchmarks/ingest.py
"""

import datetime
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

SIZES = (100_000, 1_000_000)
FIRST = datetime.datetime(2000, 1, 2)


def long_table(rows: int) -> Iterator[str]:
    yield "year,week,district,age,cases,population"
    for row in range(rows):
        series, week = divmod(row, 1000)
        period = f"{2000 + week // 52},{1 + week % 52}"
        yield f"{period},District {series // 5},{series % 5},{row % 97},{50_000 + series}"


def line_list(rows: int) -> Iterator[str]:
    """Every row has its own identifier and time of day, so no cell repeats in those columns."""
    yield "id,onset,district"
    for row in range(rows):
        onset = FIRST + datetime.timedelta(minutes=7 * row)
        yield f"C{row},{onset:%d/%m/%Y %H:%M},District {row % 200}"


TABLES = {
    long_table: "--time year week --cases cases --calendar mmwr",
    line_list: "--time onset --line-list --period week --calendar iso",
}


def measure(path: Path, flags: str) -> tuple[float, float, float]:
    """Elapsed seconds, processor seconds and peak megabytes of the command, start-up included."""
    command = [sys.executable, "-m", "seasonfit", "ingest", str(path), *flags.split()]
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"failed: {' '.join(command)}")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return time.perf_counter() - began, usage.ru_utime + usage.ru_stime, megabytes


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "synthetic.csv")
        for table, flags in TABLES.items():
            costs = []
            for rows in SIZES:
                with path.open("w") as file:
                    file.writelines(f"{line}\n" for line in table(rows))
                elapsed, processor, peak = measure(path, flags)
                costs.append(processor)
                print(
                    f"{table.__name__:10} {rows:9,} rows: {elapsed:5.1f} s "
                    f"({processor:.1f} s of processor), {peak:4.0f} MB"
                )
            print(f"{table.__name__:10} ten times the rows cost {costs[1] / costs[0]:.1f} times")


if __name__ == "__main__":
    main()
