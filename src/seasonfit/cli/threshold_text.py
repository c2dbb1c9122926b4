"""A chapter of the report, printed to the terminal."""

import textwrap
from dataclasses import dataclass
from typing import Any

from seasonfit.models.describe import aligned
from seasonfit.report.chapter import Chapter


@dataclass
class TextChapter(Chapter):
    """A chapter that saves no figures."""

    def figure(self, name: str, figure: Any, caption: str) -> None:
        pass


def print_chapter(chapter: Chapter) -> None:
    parts = []
    for block in chapter.blocks:
        if block["kind"] == "table":
            parts.append(f"{block['caption']}\n{aligned([block['header'], *block['rows']])}")
        elif block["kind"] in ("paragraph", "warning"):
            parts.append(textwrap.fill(block["text"], 100))
    print(*parts, sep="\n\n")
