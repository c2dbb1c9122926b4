"""Finding and reading models: built-in ones by name, a user's by path."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from seasonfit.documents import Document, overlay, read_document
from seasonfit.errors import SeasonfitError, suggest
from seasonfit.models.age import AgeModel
from seasonfit.models.model import Model

LIBRARY = Path(__file__).parent / "library"

AnyModel = Model | AgeModel


def builtin_names() -> list[str]:
    return sorted(path.stem for path in LIBRARY.glob("*.yaml"))


def load_model(name: str | Path, folder: Path = Path()) -> AnyModel:
    """A built-in model by name, or the YAML file at a path relative to `folder`."""
    if str(name) in builtin_names():
        return _load_builtin(str(name))
    path = folder / name
    if not path.is_file():
        raise SeasonfitError(
            f"{str(name)!r} is neither a built-in model nor a file. "
            + suggest(str(name), builtin_names())
        )
    return _load(path)


def load_ode_model(name: str | Path, folder: Path = Path()) -> Model:
    """As `load_model`, for work that needs compartments and flows."""
    model = load_model(name, folder)
    if isinstance(model, AgeModel):
        raise SeasonfitError(
            f"{model.name} is age-structured, and cannot be fitted to case counts. Choose a model "
            f"of compartments and flows, or analyse this one with: seasonfit threshold {name}"
        )
    return model


@cache
def _load_builtin(name: str) -> AnyModel:
    return _load(LIBRARY / f"{name}.yaml")


def _load(path: Path) -> AnyModel:
    document = read_document(path)
    document = replace(document, content=_extended(document) | _named(document, path))
    model: AnyModel = (
        document.validate(AgeModel) if "kind" in document.content else document.validate(Model)
    )
    model.check(document)
    return model


def _named(document: Document, path: Path) -> dict[str, Any]:
    return {"name": document.content.get("name", path.stem)}


def _extended(document: Document) -> dict[str, Any]:
    content = dict(document.content)
    parent = content.pop("extends", None)
    if parent is None:
        return content
    if parent not in builtin_names():
        hint = suggest(str(parent), builtin_names())
        raise document.error(("extends",), f"must name a built-in model. {hint}")
    inherited = _extended(read_document(LIBRARY / f"{parent}.yaml"))
    if "recipe" in content:  # Half of one recipe and half of another would suit neither model.
        inherited.pop("recipe", None)
    return overlay(inherited, content)
