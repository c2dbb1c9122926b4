"""Finding and reading models: built-in ones by name, a user's by path."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from seasonfit.documents import Document, overlay, read_document
from seasonfit.errors import SeasonfitError, suggest
from seasonfit.models.model import Model

LIBRARY = Path(__file__).parent / "library"


def builtin_names() -> list[str]:
    return sorted(path.stem for path in LIBRARY.glob("*.yaml"))


def load_model(name: str | Path, folder: Path = Path()) -> Model:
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


@cache
def _load_builtin(name: str) -> Model:
    return _load(LIBRARY / f"{name}.yaml")


def _load(path: Path) -> Model:
    document = read_document(path)
    document = replace(document, content=_extended(document) | _named(document, path))
    model = document.validate(Model)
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
