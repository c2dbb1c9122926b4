"""The audit of the source papers: the printed R0s beside ours, then a section on each paper."""

from collections.abc import Callable
from dataclasses import dataclass

from seasonfit.report.chapter import Chapter
from seasonfit.report.published import age_structure, blocks, dengue, thesis
from seasonfit.report.threshold_figures import Stored

CLOSE = 0.01


@dataclass(frozen=True)
class Source:
    name: str
    subject: str
    write: Callable[[Chapter, Stored], None]


SOURCES = {
    "thesis-malaria": Source("Ibrahim 2022", "malaria", thesis.write_malaria),
    "thesis-zika": Source("Ibrahim 2022", "Zika", thesis.write_zika),
    "thesis-lassa": Source("Ibrahim 2022", "Lassa fever", thesis.write_lassa),
    "esteva-vargas": Source("Esteva and Vargas 1998", "dengue", dengue.write_esteva_vargas),
    "olarte-munoz": Source("Olarte and Muñoz 2021", "vertical transmission", dengue.write_olarte),
    "olarte": Source("Olarte", "seasonal biting", dengue.write_olarte),
    "sanchez-calvo": Source(
        "Sanchez and Calvo 2020", "age structure", age_structure.write_sanchez_calvo
    ),
}


def write_published(chapter: Chapter, results: dict[str, Stored]) -> None:
    """`results` holds the audit of each paper, or of some, by its slug."""
    audited = {slug: results[slug] for slug in SOURCES if slug in results}
    _write_r0(chapter, audited)
    for slug, found in audited.items():
        source = SOURCES[slug]
        chapter.heading(f"{source.name}: {source.subject}")
        source.write(chapter, found)


def _write_r0(chapter: Chapter, audited: dict[str, Stored]) -> None:
    rows, close, apart = [], 0, 0
    for slug, found in audited.items():
        for claim in (claim for claim in found["claims"] if "numbers" in claim):
            printed, ours, same_side = claim["printed"], claim["ours"], claim["same_side"]
            close += abs(ours - printed) <= CLOSE * printed
            apart += same_side is False
            changes = [f"{name} = {value:g}" for name, value in claim["changes"].items()]
            inputs = ", ".join(filter(None, [found["model"], claim["preset"], *changes]))
            where = f"{SOURCES[slug].name}, {claim['where']}"
            rows.append([where, inputs, printed, ours, round(ours - printed, 4), same_side])
    if not rows:
        return
    blocks.write_table(
        chapter,
        "published-r0",
        ["source", "inputs", "printed", "ours", "difference", "same side of 1"],
        rows,
        "Each printed R0 beside the periodic R0 of the printed equations and values. Both count "
        "one generation. A printed 1 lies on neither side.",
    )
    chapter.paragraph(
        f"Of {len(rows)} printed values, ours is within {CLOSE:.0%} of {close}, and on the other "
        f"side of 1 from {apart}. No parameter was adjusted. A difference may lie in our reading "
        "of a paper as well as in the paper, so each section says what we had to choose."
    )
