"""A chapter of the report as a list of blocks. Its figures and tables are files too."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from seasonfit.report.words import number
from seasonfit.storage import atomic, write_csv


@dataclass
class Chapter:
    """All text is plain text: the page escapes it."""

    folder: Path
    title: str
    blocks: list[dict[str, Any]] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)

    def heading(self, text: str) -> None:
        self.blocks.append({"kind": "heading", "text": text})

    def paragraph(self, *sentences: str) -> None:
        self.blocks.append({"kind": "paragraph", "text": " ".join(filter(None, sentences))})

    def warning(self, *sentences: str) -> None:
        self.blocks.append({"kind": "warning", "text": " ".join(sentences)})

    def bullets(self, lines: Sequence[str]) -> None:
        if lines:
            self.blocks.append({"kind": "bullets", "lines": list(lines)})

    def listing(self, caption: str, text: str) -> None:
        """Fixed-width text, folded away under its caption."""
        self.blocks.append({"kind": "listing", "caption": caption, "text": text})

    def figure(self, name: str, figure: Any, caption: str) -> None:
        path = self.folder / "figures" / f"{name}.png"
        with atomic(path) as partial:
            figure.savefig(partial, metadata={"Software": None})
        self._add_file("figure", path, caption)

    def table(
        self,
        name: str,
        header: Sequence[str],
        rows: Sequence[Sequence[Any]],
        caption: str,
        digits: int = 3,
    ) -> None:
        """The file keeps every digit of a number; the page shows `digits`."""
        path = self.folder / "tables" / f"{name}.csv"
        write_csv(path, header, rows)
        cells = [[c if isinstance(c, str) else number(c, digits) for c in row] for row in rows]
        numeric = [not any(isinstance(row[i], str) for row in rows) for i in range(len(header))]
        self._add_file("table", path, caption, header=list(header), rows=cells, numeric=numeric)

    def data_file(self, name: str, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        """A table too long for the page: the numbers behind a figure."""
        self.files.append(self.folder / "tables" / f"{name}.csv")
        write_csv(self.files[-1], header, rows)

    def remove_stale_files(self) -> None:
        """Delete the figures and tables of sections that this chapter no longer has."""
        for path in (*self.folder.glob("figures/*.png"), *self.folder.glob("tables/*.csv")):
            if path not in self.files:
                path.unlink()

    def _add_file(self, kind: str, path: Path, caption: str, **content: Any) -> None:
        self.files.append(path)
        file = path.relative_to(self.folder).as_posix()
        self.blocks.append({"kind": kind, "file": file, "caption": caption, **content})
