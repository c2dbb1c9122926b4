"""Reading study.yaml, and refusing before any job starts what could not be fitted."""

import math
import re
from dataclasses import replace
from graphlib import CycleError
from pathlib import Path

import numpy as np

from seasonfit.documents import Document, overlay, read_document
from seasonfit.errors import SeasonfitError, suggest
from seasonfit.models.catalog import load_ode_model
from seasonfit.models.expressions import parse
from seasonfit.models.model import Model
from seasonfit.studies.priors import Prior
from seasonfit.studies.study import OBSERVATION, SLUG, Assumptions, Study, StudyFile

DISPERSION = Prior(prior="lognormal", median=10, sd=1.5, lower=0.2, upper=1000)
VARIANT_KEYS = ("title", "model", "preset", "population", "likelihood", "fixed", "free", "initial")
RESERVED_NAMES = ("published", "reference")  # folders of results/


def find_studies(data: Path) -> list[Path]:
    """The study.yaml of each folder under `data`."""
    for folder in data.glob("*/"):
        for near in folder.glob("[sS]tudy.y*ml*"):
            if not (folder / "study.yaml").exists():
                raise SeasonfitError(f"{near}: a study's file must be called study.yaml.")
    return sorted(path for path in data.glob("*/study.yaml") if path.parent.name[0] != ".")


def check_study_name(name: str) -> None:
    if not re.fullmatch(SLUG, name) or name.casefold() in RESERVED_NAMES:
        raise SeasonfitError(
            f"{name!r} cannot name a study: use letters, digits, - and _, and neither "
            f"{' nor '.join(RESERVED_NAMES)}."
        )


def load_study(path: str | Path) -> Study:
    """The study in a folder, or at the path of its study.yaml."""
    path = Path(path) / "study.yaml" if Path(path).is_dir() else Path(path)
    return study_from(read_document(path), path.parent)


def study_from(document: Document, folder: Path) -> Study:
    name = folder.name if folder.name not in ("", "..") else folder.resolve().name
    try:
        check_study_name(name)
    except SeasonfitError as error:
        raise document.error((), f"{error} Rename its folder.") from None
    file = document.validate(StudyFile)
    if not (file.data.file or file.data.url):
        raise document.error(("data",), "needs `file`, or `url` and `sha256`.")
    study = Study(name, folder, file, _assumptions(file, document, folder), {})
    _check_analyses(study, document)
    for variant in file.variants:
        changed = _variant_document(document, variant)
        other = changed.validate(StudyFile)
        study.variants[variant] = Study(
            name, folder, other, _assumptions(other, changed, folder), {}
        )
    return study


def _variant_document(document: Document, variant: str) -> Document:
    """The study with a variant laid over it. Naming a parameter replaces all said of it before."""
    prefix, changes = ("variants", variant), document.content["variants"][variant]
    if variant == "base":
        raise document.error(prefix, "'base' stands for the study itself; choose another name.")
    for key, value in changes.items():
        if key not in VARIANT_KEYS:
            hint = suggest(key, VARIANT_KEYS)
            raise document.error((*prefix, key), f"a variant cannot change this. {hint}")
        if key in ("fixed", "free") and not isinstance(value, dict):
            raise document.error((*prefix, key), "expected parameters by name.")
    named = {*changes.get("fixed", {}), *changes.get("free", {})}
    content = {**document.content, "variants": {}, "title": variant}
    for block in ("fixed", "free"):
        content[block] = {k: v for k, v in content.get(block, {}).items() if k not in named}
    content = overlay(content, changes)
    for block in ("fixed", "free"):
        content[block] = {k: v for k, v in content[block].items() if v is not None}
    lines = {place[2:]: line for place, line in document.lines.items() if place[:2] == prefix}
    return Document(f"{document.source} (variant {variant})", content, document.lines | lines)


def _assumptions(file: StudyFile, document: Document, folder: Path) -> Assumptions:
    model = _model(file, document, folder)
    try:
        preset = model.preset_values(file.preset)
    except SeasonfitError as error:
        raise document.error(("preset",), str(error)) from None
    priors = dict(file.free)
    stated = {*file.fixed, *priors}
    if file.likelihood == "poisson" and "dispersion" in stated:
        block = "free" if "dispersion" in priors else "fixed"
        raise document.error((block, "dispersion"), "a Poisson likelihood has none; remove it.")
    if file.likelihood != "poisson" and "dispersion" not in stated:
        priors["dispersion"] = DISPERSION
    defaults = {name: entry.value for name, entry in OBSERVATION.items() if entry.value is not None}
    defaults |= preset | ({"population": file.population} if file.population else {})
    constants = {name: np.float64(value) for name, value in defaults.items() if name not in stated}
    assumptions = Assumptions(model, dict(constants), dict(file.fixed), priors, file.likelihood)
    _check_names(assumptions, document)
    _check_values(assumptions, document)
    return assumptions


def _model(file: StudyFile, document: Document, folder: Path) -> Model:
    try:
        model = load_ode_model(file.model, folder)
    except SeasonfitError as error:
        raise document.error(("model",), str(error)) from None
    if not any(flow.observed for flow in model.flows):
        raise document.error(("model",), "to be fitted, it needs a flow with `observed: true`.")
    for name in set(model.parameters) & set(OBSERVATION):
        raise document.error(("model",), f"its parameter {name!r} is a name that studies reserve.")
    if file.initial:
        model = Model.model_validate(
            {**model.model_dump(), "initial": model.initial | file.initial}
        )
        model.check(replace(document, content={}))
    return model


def _check_names(assumptions: Assumptions, document: Document) -> None:
    model, formulas, priors = assumptions.model, assumptions.formulas, assumptions.priors
    known = {*assumptions.constants, *formulas, *priors}
    used = {*model.parameters, *OBSERVATION}.union(*(parse(f).names for f in formulas.values()))
    for block, names in (("fixed", formulas), ("free", priors)):
        for name in names:
            if name in formulas and name in priors:
                raise document.error(("free", name), "is also under `fixed`; remove one.")
            if name not in used:
                hint = suggest(name, sorted(used))
                cause = f"{model.name} has no such parameter, and no formula uses it. {hint}"
                raise document.error((block, name), cause)
    for name, formula in formulas.items():
        for unknown in sorted(parse(formula).names - known):
            hint = (
                "Give `population`." if unknown == "population" else suggest(unknown, sorted(known))
            )
            raise document.error(("fixed", name), f"{unknown!r} has no value. {hint}")
    if missing := [name for name in model.parameters if name not in known]:
        raise document.error(("fixed",), f"no value or prior for {', '.join(missing)}.")
    try:
        varying = assumptions.varying
    except CycleError as cycle:
        circle = cycle.args[1]
        raise document.error(("fixed", circle[0]), f"circular: {' <- '.join(circle)}.") from None
    if not set(varying) - {"dispersion"}:
        raise document.error(("free",), "name at least one parameter besides dispersion.")
    rates = [*model.rate_formulas, *formulas.values()]
    for name in sorted({n for rate in rates for n in parse(rate).jumps_in} & set(varying)):
        cause = f"{name} stands inside step(), which has no gradient. Fix it, or use tanh()."
        raise document.error(("free", name), cause)


def _check_values(assumptions: Assumptions, document: Document) -> None:
    """Try the formulas at the corners of the priors' box, and across it."""
    model, priors = assumptions.model, assumptions.priors
    unit = np.random.default_rng(0).random((512, len(priors)))
    unit[:256] = unit[:256].round()
    unit[0], unit[1] = 0, 1
    free = {
        n: np.clip(v, priors[n].lower, priors[n].upper)
        for n, v in assumptions.from_unit(unit).items()
    }
    with np.errstate(all="ignore"):
        values = assumptions.values(free)
    for name, entry in (model.parameters | OBSERVATION).items():
        prior = priors.get(name)
        place = ("free" if prior else "fixed", name)
        if (
            prior
            and prior.circular
            and not math.isclose(prior.span, entry.cycle or 0, rel_tol=1e-3)
        ):
            turn = f"one turn is {entry.cycle:.6g}" if entry.cycle else "this is not a phase"
            raise document.error(place, f"a circular prior must span one turn, and {turn}.")
        for value in (np.min(values[name]), np.max(values[name])) if name in values else ():
            if fault := entry.fault(float(value)):
                within = (
                    "" if prior or name not in assumptions.varying else "within the priors, it "
                )
                raise document.error(place, within + fault)


def _check_analyses(study: Study, document: Document) -> None:
    model, file = study.model, study.file

    def require(place: tuple[str | int, ...], name: str, values: tuple[float, ...]) -> None:
        if name not in model.parameters:
            raise document.error((*place, name), str(model.fault(name, 0.0)))
        for fault in filter(None, (model.fault(name, value) for value in values)):
            raise document.error((*place, name), fault)

    for name, ends in file.sensitivity.ranges.items():
        require(("sensitivity", "ranges"), name, ends or ())
    for name, ends in file.threshold.items():
        require(("threshold",), name, ends)
    quantities = [*model.compartments, *model.parameters, *model.forcings, *model.definitions]
    for label, scenario in file.scenarios.items():
        place = ("scenarios", label)
        if scenario.until and file.window.start and scenario.until <= file.window.start:
            raise document.error((*place, "until"), "must be after the start of the window.")
        for change in scenario.changes:
            for name in change.multiply:
                require((*place, "multiply"), name, ())
            for name, value in change.assign.items():
                require((*place, "set"), name, (value,))
            watched = parse(change.trigger.quantity).names if change.trigger else set()
            for name in sorted(watched - set(quantities)):
                hint = suggest(name, quantities)
                raise document.error((*place, "trigger"), f"the model has no {name!r}. {hint}")
