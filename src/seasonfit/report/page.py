"""The report: one HTML file that needs no network and runs no script."""

import base64
from importlib.metadata import version
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from seasonfit.report.chapter import Chapter
from seasonfit.report.provenance import Records, write_provenance


def render_page(
    chapters: dict[Path, dict[str, Any]], records: Records, results: Path
) -> tuple[str, list[Path]]:
    """From each chapter by its folder: the page, and the figures and tables made for it."""
    studies = {folder: each for folder, each in chapters.items() if "headline" in each}
    opening, closing = Chapter(results, "Summary"), Chapter(results, "Provenance")
    rows = [{"study": folder.name, **each["headline"]["row"]} for folder, each in studies.items()]
    opening.table(
        "overview",
        list(rows[0]),
        [list(row.values()) for row in rows],
        "R² is of the least-squares fit. R0 counts one generation: host to vector is one, and "
        "vector to host another. Many papers give its square.",
        digits=2,
    )
    write_provenance(closing, records)
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["embedded"] = _embedded
    page = environment.get_template("report.html").render(
        opening=opening,
        chapters=chapters,
        studies=studies,
        closing=closing,
        version=version("seasonfit"),
    )
    return page, [*opening.files, *closing.files]


def _embedded(path: Path) -> str:
    return "data:image/png;base64," + base64.b64encode(path.read_bytes()).decode()
