"""The words of English, Spanish, Portuguese and French surveillance tables."""

import re
import unicodedata


def fold(text: str) -> str:
    """Text without letter case, accents or repeated spaces."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(text.casefold().split())


def words(header: str) -> list[str]:
    """The words of `Week ending`, `week_ending` or `weekEnding`."""
    return re.findall(r"[^\W\d_]+|\d+", fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header)))


def mentions(header: str, vocabulary: frozenset[str]) -> bool:
    return not vocabulary.isdisjoint(words(header))


def _set(text: str) -> frozenset[str]:
    return frozenset(word.replace("_", " ") for word in text.split())


YEAR = _set("year yr epiyear isoyear ano anio anho annee an")
WEEK = _set(
    "week weeks wk epiweek isoweek weekofyear yearweek ew semana semanas sem se semaine semepi"
)
MONTH = _set("month months yearmonth mes meses mois")
TIME = YEAR | WEEK | MONTH | _set("date day time period fecha dia periodo data dt jour periode")
START = _set("start starting commencing beginning begin from inicio desde debut")
END = _set("end ending ended through thru until to fin final hasta fim ate corte cierre")
SINCE = _set("since desde depuis")
CASES = _set(
    "cases case count counts confirmed suspected probable reported notifications casos caso "
    "cantidad confirmados sospechosos suspeitos provaveis notificados notificacoes cas confirmes "
    "suspects total n"
)
RUNNING = _set(
    "cumulative cumul cum accumulated ytd acumulado acumulados acumulada acum cumule cumules"
)
OTHER_MEASURE = _set(
    "deaths death muertes defunciones fallecidos obitos deces rate tasa taxa taux incidence "
    "incidencia population pop poblacion populacao percent pct cfr temperature temp rain rainfall"
)
BREAKDOWN = _set(
    "region regiao state estado province provincia department departamento departement district "
    "distrito county city ciudad cidade ville municipality municipio commune comuna canton lga uf "
    "country pais pays location area zone zona admin adm age edad idade sex sexo sexe gender "
    "disease enfermedad doenca maladie evento serotype serotipo"
)
IDENTIFIER = _set("id uuid code codigo cod index row")

NO_VALUE = _set("na n/a #n/a nan null none nd n.d. n/d s/d sd nr - -- – — . .. ... ?") | {""}
ALL_PARTS = _set(
    "all all_ages all_regions both both_sexes overall national nationwide todos todas ambos "
    "ambos_sexos nacional tous toutes ensemble"
)
_TOTAL = re.compile(r"(^\W*|\b(?=\w+\W*$))(sub-?)?(totals?|totales|totais|totaux)\b|^suma?$")
_REMARK = re.compile(r"[#*†]|(sources?|fuentes?|fontes?|notes?|notas?)\b")


def is_empty(cell: str) -> bool:
    return cell.lower() in NO_VALUE


def is_total(cell: str) -> bool:
    return _TOTAL.search(fold(cell)) is not None


def is_remark(cell: str) -> bool:
    return not is_empty(cell) and _REMARK.match(fold(cell)) is not None


_MONTH_NAMES = (
    "january enero janeiro janvier",
    "february febrero fevereiro fevrier",
    "march marzo marco mars",
    "april abril avril",
    "may mayo maio mai",
    "june junio junho juin",
    "july julio julho juillet",
    "august agosto aout",
    "september septiembre setiembre setembro septembre",
    "october octubre outubro octobre",
    "november noviembre novembro novembre",
    "december diciembre dezembro decembre",
)
# Names cut to three letters or more. "jui" could be juin or juillet.
MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES, start=1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"
}
_WEEKDAY_NAMES = _set(
    "monday tuesday wednesday thursday friday saturday sunday lunes martes miercoles jueves "
    "viernes sabado domingo segunda terca quarta quinta sexta lundi mardi mercredi jeudi vendredi "
    "samedi dimanche"
)
DATE_FILLERS = (
    _WEEKDAY_NAMES
    | {name[:3] for name in _WEEKDAY_NAMES}
    | _set("de del of the le feira st nd rd th er o")
)
