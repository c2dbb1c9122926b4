"""Progress of long work, as log lines that read as well in a file as on a terminal."""

import logging
import time
from collections.abc import Collection, Iterator, Sequence
from concurrent.futures import Future, wait
from typing import TypeVar

log = logging.getLogger("seasonfit")

SECONDS_BETWEEN_LINES = 10.0  # so work that ends soon says nothing

T = TypeVar("T")


def track(items: Collection[T], task: str) -> Iterator[T]:
    began = spoke = time.monotonic()
    for done, item in enumerate(items):
        if time.monotonic() - spoke >= SECONDS_BETWEEN_LINES:
            spoke = time.monotonic()
            _report(task, done, len(items), began)
        yield item


def gather(futures: Sequence[Future[T]], task: str) -> list[T]:
    began = time.monotonic()
    while pending := wait(futures, SECONDS_BETWEEN_LINES).not_done:
        _report(task, len(futures) - len(pending), len(futures), began)
    return [future.result() for future in futures]


def _report(task: str, done: int, total: int, began: float) -> None:
    log.info("%s: %d of %d done after %d s", task, done, total, time.monotonic() - began)
