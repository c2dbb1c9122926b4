"""The chapter on where each result came from, read from the records that results carry."""

from collections.abc import Iterable
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

from seasonfit.report import style
from seasonfit.report.chapter import Chapter
from seasonfit.storage import read_json

Records = dict[str, dict[str, Any]]  # by path within the results
SHOWN = 12  # digits of a hash


def collect_records(results: Path, roots: Iterable[Path]) -> Records:
    """The provenance of some results, and of everything that went into them."""
    records: Records = {}
    waiting = [path.relative_to(results).as_posix() for path in roots]
    while waiting:
        name = waiting.pop()
        if name.endswith(".json") and name not in records:
            records[name] = read_json(results / name)["provenance"]
            waiting += records[name]["inputs"]
    return dict(sorted(records.items()))


def write_provenance(chapter: Chapter, records: Records) -> None:
    chapter.paragraph(
        "Every result records the hashes of its inputs, settings and code, its seed and "
        "its library "
        "versions. The command seasonfit verify checks them, and compares the summaries with the "
        "reference run."
    )
    chapter.figure(
        "rule-graph",
        _draw_rules(records),
        "The rules that ran. An arrow that others imply is left out.",
    )
    header = ["result", "inputs", "settings", "code", "seed", "content"]
    rows = [
        [
            name,
            " ".join(record["inputs"].values()),
            record["settings_sha256"],
            record["code_sha256"],
            str(record["seed"] or ""),
            record["content_sha256"],
        ]
        for name, record in records.items()
    ]
    chapter.data_file("provenance", header, rows)
    sources = [
        [record["study"], record["data_sha256"]]
        for record in records.values()
        if record["stage"] == "ingest"
    ]
    chapter.table("sources", ["study", "SHA-256 of the case file"], sources, "The data.")
    libraries = {n: v for record in records.values() for n, v in record["libraries"].items()}
    chapter.paragraph(
        "Libraries: " + ", ".join(f"{n} {v}" for n, v in sorted(libraries.items())) + "."
    )
    width = max(map(len, records))
    lines = [
        f"{row[0]:{width}}  " + "  ".join(f"{cell[:SHOWN]:{SHOWN}}" for cell in row[2:])
        for row in [header, *rows]
    ]
    chapter.listing(
        "Hashes and seed of every result (whole in tables/provenance.csv)", "\n".join(lines)
    )


def rule_graph(records: Records) -> dict[str, set[str]]:
    """For each rule, those that it reads from directly and no other way."""
    maker = {file: r["stage"] for name, r in records.items() for file in (name, *r["files"])}
    parents: dict[str, set[str]] = {
        "report": {s for s in maker.values() if s.endswith(("chapter", "summary"))}
    }
    for record in records.values():
        parents.setdefault(record["stage"], set()).update(maker[file] for file in record["inputs"])
    above: dict[str, set[str]] = {}
    for rule in list(TopologicalSorter(parents).static_order()):
        above[rule] = set().union(*(above[parent] | parents[parent] for parent in parents[rule]))
    return {rule: parents[rule] - implied for rule, implied in above.items()}


def _draw_rules(records: Records) -> Any:
    graph, depth = rule_graph(records), dict[str, int]()
    for rule, parents in graph.items():
        depth[rule] = 1 + max((depth[parent] for parent in parents), default=-1)
    if "published" in depth:  # It needs no study, so it is drawn beside the last rules.
        depth |= {"published": depth["report"] - 2, "published_chapter": depth["report"] - 1}
    places: dict[str, tuple[float, float]] = {}
    for level in sorted(set(depth.values())):
        row = sorted(rule for rule in depth if depth[rule] == level)
        row.sort(
            key=lambda rule: (
                sum(places[p][0] for p in graph[rule]) / len(graph[rule]) if graph[rule] else 1
            )
        )
        places |= {rule: ((index + 0.5) / len(row), -level) for index, rule in enumerate(row)}
    figure, (axes,) = style.panels(height=0.52 * (1 + depth["report"]))
    box = {"boxstyle": "round,pad=0.3", "facecolor": "#E8F2F9", "edgecolor": style.BLUE}
    arrow = {"arrowstyle": "-|>", "color": style.GREY, "linewidth": 0.7, "shrinkA": 0, "shrinkB": 0}
    for rule, (x, y) in places.items():
        axes.text(x, y, rule, ha="center", va="center", fontsize=8, bbox=box, zorder=5)
        for parent in sorted(graph[rule]):
            tail = places[parent][0], places[parent][1] - 0.2
            axes.annotate("", (x, y + 0.22), tail, arrowprops=arrow)
    axes.set(xlim=(0, 1), ylim=(-depth["report"] - 0.4, 0.4))
    axes.axis("off")
    return figure
