"""The audit of one paper, or of one chapter of the thesis."""

from typing import Any

from seasonfit.errors import SeasonfitError, suggest
from seasonfit.published import esteva_vargas, lassa, malaria, olarte, sanchez_calvo, zika
from seasonfit.published.printed import printed_papers
from seasonfit.storage import plain

_AUDITS = {
    "thesis-malaria": malaria.audit,
    "thesis-zika": zika.audit,
    "thesis-lassa": lassa.audit,
    "esteva-vargas": esteva_vargas.audit,
    "olarte-munoz": olarte.audit_vertical,
    "olarte": olarte.audit_seasonal,
    "sanchez-calvo": sanchez_calvo.audit,
}
PAPERS: tuple[str, ...] = tuple(_AUDITS)


def audit_paper(slug: str, seed: int) -> dict[str, Any]:
    """The findings in JSON's types. Each of `claims` has quantity, where, printed and ours."""
    if slug not in _AUDITS:
        raise SeasonfitError(f"no paper {slug!r}. {suggest(slug, PAPERS)}")
    paper = printed_papers()[slug]
    return plain({"paper": slug, "model": paper.model, **_AUDITS[slug](paper, seed)})
