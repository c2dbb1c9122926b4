"""Hashes of the settings and code that a stage uses: it reruns when one changes, and only then.

They are of meaning, not of bytes. Comments, layout and file dates change nothing.
"""

import ast
import hashlib
import json
from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from seasonfit.settings import Settings
from seasonfit.stages.registry import STAGES
from seasonfit.storage import file_hash, plain
from seasonfit.studies.study import Study

PACKAGE = Path(__file__).parents[1]

# Files that a module reads without importing them. A study's own model is among its facets.
ASSETS = {
    "engine.codegen": ("engine/templates/*.py",),
    "published.printed": ("published/*.yaml", "models/library/*.yaml"),
    "report.page": ("report/templates/*",),
}
# The distribution behind each import whose version can change a result.
LIBRARIES = {
    **{name: name for name in ("arviz", "epiweeks", "matplotlib", "numba", "numpy", "nutpie")},
    **{name: name for name in ("pandas", "pymc", "pytensor", "SALib", "scipy", "sympy")},
    "python_calamine": "python-calamine",
}


def _data(study: Study, part: str) -> Any:
    options = study.file.data
    path = study.folder / (options.file or "")
    content = file_hash(path) if path.is_file() else options.sha256
    return options.model_dump(exclude={"mirror"}), content


def _fit(study: Study, part: str) -> Any:
    assumed, model = study.assumptions, study.model
    priors = [(name, prior.model_dump(exclude={"about"})) for name, prior in assumed.priors.items()]
    dynamics = model.equations, model.start, model.time_unit, model.period
    fixed = assumed.constants, assumed.formulas, assumed.likelihood
    return study.file.window.model_dump(), dynamics, fixed, priors


def _hosts(study: Study, part: str) -> Any:
    model = study.model
    baselines = [forcing.baseline for forcing in model.forcings.values()]
    limits = [(entry.limits, entry.cycle) for entry in model.parameters.values()]
    return model.infected, model.vectors, model.disease_free, baselines, limits


def _variant(study: Study, part: str) -> Any:
    variant = study.variants.get(part, study)
    return variant.model.name, _fit(variant, part), _hosts(variant, part)


FACETS: dict[str, Callable[[Study, str], Any]] = {
    "data": _data,
    "fit": _fit,
    "hosts": _hosts,
    "variant": _variant,
    "ranges": lambda study, _: list(study.ranges.items()),
    "threshold": lambda study, _: list(study.file.threshold.items()),
    "scenarios": lambda study, _: [
        (name, scenario.model_dump(exclude={"about"}))
        for name, scenario in study.file.scenarios.items()
    ],
    "horizon": lambda study, _: study.file.forecast.weeks,
    "origins": lambda study, _: study.file.forecast.model_dump(exclude={"weeks"}),
    "names": lambda study, _: study.model.name,
    "text": lambda study, _: (study.file.model_dump(), study.model.model_dump()),
}


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(plain(value), sort_keys=True).encode()).hexdigest()


def sealed(result: dict[str, Any]) -> dict[str, Any]:
    """A result with the hash of everything else in it, by which an edit shows."""
    provenance = {k: v for k, v in result["provenance"].items() if k != "content_sha256"}
    unsealed = result | {"provenance": provenance}
    return result | {"provenance": provenance | {"content_sha256": digest(unsealed)}}


def stage_settings(stage: str, settings: Settings) -> dict[str, Any]:
    """The part of config.yaml that a stage is given."""
    seed = {"seed"} if STAGES[stage].random else set()
    return settings.model_dump(include={*STAGES[stage].settings, *seed})


def fingerprint(stage: str, study: Study | None, part: str, settings: Settings) -> dict[str, Any]:
    facets = [FACETS[name](study, part) for name in STAGES[stage].facets if study]
    code, libraries = code_hash(f"stages.{stage}")
    return {
        "settings_sha256": digest([facets, stage_settings(stage, settings)]),
        "code_sha256": code,
        "libraries": libraries,
    }


@cache
def code_hash(module: str) -> tuple[str, dict[str, str]]:
    """Of a module and all of the package that it imports; and the versions of their libraries."""
    hashes: dict[str, str] = {}
    waiting, outside = [module], set[str]()
    while waiting:
        name = waiting.pop()
        if name not in hashes and (source := _source(name)):
            hashes[name], imported = _read(source)
            waiting += [
                n.removeprefix("seasonfit.") for n in imported if n.startswith("seasonfit.")
            ]
            outside |= {n.partition(".")[0] for n in imported}
            for pattern in ASSETS.get(name, ()):
                for asset in PACKAGE.glob(pattern):
                    own = _read(asset)[0] if asset.suffix == ".py" else file_hash(asset)
                    hashes[asset.relative_to(PACKAGE).as_posix()] = own
    return digest(hashes), {name: _version(name) for name in sorted(outside & LIBRARIES.keys())}


@cache
def _version(name: str) -> str:
    return version(LIBRARIES[name])


def _source(module: str) -> Path | None:
    path = PACKAGE.joinpath(*module.split("."))
    return next((p for p in (path.with_suffix(".py"), path / "__init__.py") if p.is_file()), None)


@cache
def _read(path: Path) -> tuple[str, tuple[str, ...]]:
    """The hash of a file's syntax tree without docstrings, and all that it might import."""
    tree, imported = ast.parse(path.read_bytes()), []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            imported += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            imported += [str(node.module), *(f"{node.module}.{alias.name}" for alias in node.names)]
        elif isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            node.body = node.body[1:] if ast.get_docstring(node) else node.body
    return digest(ast.dump(tree)), tuple(imported)
