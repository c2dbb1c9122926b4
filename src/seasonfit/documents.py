"""YAML files that users write: read within limits, validated, with errors that give the line.

Every scalar is read as text and converted by the field that receives it. YAML's own guesses
would turn the country code NO into false, the department 010 into 8 and leave 1e-5 a string.
"""

import codecs
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ConfigDict, ValidationError, model_validator
from pydantic_core import PydanticCustomError

from seasonfit.errors import SeasonfitError, suggest

MAX_BYTES = 1_000_000
MAX_DEPTH = 20
MAX_VALUES = 50_000  # counted after aliases are expanded

Place = Sequence[str | int]


class Section(BaseModel):
    """A block of a user's file. Unknown keys are refused, with a suggestion."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, populate_by_name=True
    )

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        if isinstance(given, dict):
            known = [field.alias or name for name, field in cls.model_fields.items()]
            for key in given:
                if key not in known and key not in cls.model_fields:
                    raise PydanticCustomError(
                        "unknown_key",
                        "unknown key. {hint}",
                        {"key": key, "hint": suggest(str(key), known)},
                    )
        return given


S = TypeVar("S", bound=Section)


@dataclass(frozen=True)
class Document:
    """The content of a YAML file, and the line of each of its entries."""

    source: str
    content: dict[str, Any]
    lines: dict[tuple[str | int, ...], int]

    def error(self, place: Place, cause: str) -> SeasonfitError:
        """An error that names the file, the nearest line to `place`, and the cause."""
        prefixes = (tuple(place[:length]) for length in range(len(place), 0, -1))
        line = next((self.lines[prefix] for prefix in prefixes if prefix in self.lines), None)
        where = f"{self.source}, line {line}" if line else self.source
        keys = ".".join(str(key) for key in place if key != "[key]")
        return SeasonfitError(f"{where}: {keys}: {cause}" if keys else f"{where}: {cause}")

    def validate(self, schema: type[S]) -> S:
        try:
            return schema.model_validate(self.content)
        except ValidationError as invalid:
            first = invalid.errors()[0]
            place, cause = list(first["loc"]), first["msg"].removeprefix("Value error, ")
            if first["type"] == "unknown_key":
                place.append(first["ctx"]["key"])
            elif first["type"] == "missing":
                cause = "this key is required."
            elif first["type"].startswith("date_"):
                cause = f"write a real date as YYYY-MM-DD; got {str(first['input'])[:80]!r}."
            elif first["type"] != "value_error" and isinstance(first["input"], str):
                cause = f"{cause}; got {first['input'][:80]!r}."
            raise self.error(place, cause) from None


def read_document(path: Path) -> Document:
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise SeasonfitError(f"{path}: cannot be read: {error.strerror}.") from None
    if len(raw) > MAX_BYTES:
        raise SeasonfitError(f"{path}: larger than the limit of {MAX_BYTES:,} bytes for YAML.")
    return parse_document(_decode(raw), str(path))


def parse_document(text: str, source: str) -> Document:
    try:
        _check_depth(text, source)
        root = yaml.compose(text, Loader=yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        hint = " Indent with spaces, not tabs." if "'\\t'" in str(error.problem) else ""
        raise SeasonfitError(
            f"{source}, line {line}: not valid YAML: {error.problem}.{hint}"
        ) from None
    except yaml.YAMLError as error:
        raise SeasonfitError(f"{source}: not valid YAML: {str(error).splitlines()[0]}.") from None
    if not isinstance(root, yaml.MappingNode):
        raise SeasonfitError(f"{source}: expected lines of the form 'key: value'.")
    document = Document(source, {}, {})
    document.content.update(_convert(root, (), document))
    return document


def overlay(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    """`base` with `changes` laid over it. Mappings merge; any other value replaces."""
    merged = dict(base)
    for key, value in changes.items():
        nested = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = overlay(base[key], value) if nested else value
    return merged


def _decode(raw: bytes) -> str:
    """Bytes of another code page become U+FFFD: harmless in a comment, and refused in a value."""
    is_utf16 = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = raw.decode("utf-16" if is_utf16 else "utf-8-sig", errors="replace")
    # Text pasted from a page brings no-break spaces; DOS editors end a file with Ctrl-Z.
    return text.replace("\xa0", " ").rstrip("\x1a")


def _check_depth(text: str, source: str) -> None:
    """Refuse deep nesting from the event stream, before the composer can recurse into it."""
    depth = 0
    for event in yaml.parse(text, Loader=yaml.BaseLoader):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        line = event.start_mark.line + 1 if event.start_mark else 1
        if depth > MAX_DEPTH:
            raise SeasonfitError(f"{source}, line {line}: nested deeper than {MAX_DEPTH} levels.")
        if getattr(event, "tag", None):
            raise SeasonfitError(f"{source}, line {line}: YAML tags (!name) are not allowed.")


def _convert(node: yaml.Node, place: tuple[str | int, ...], document: Document) -> Any:
    document.lines.setdefault(place, node.start_mark.line + 1)
    if len(place) > MAX_DEPTH or len(document.lines) > MAX_VALUES:
        raise document.error(
            place[:1], f"aliases expand past {MAX_VALUES:,} values or {MAX_DEPTH} levels."
        )
    if isinstance(node, yaml.ScalarNode):
        if "\ufffd" in node.value or "\ufffd" in str(place[-1]):
            raise document.error(place, "is not UTF-8 text. Save the file as UTF-8.")
        is_null = not node.style and node.value in ("", "~", "null")
        return None if is_null else node.value
    if isinstance(node, yaml.SequenceNode):
        return [_convert(item, (*place, i), document) for i, item in enumerate(node.value)]
    mapping = {}
    for key, value in node.value:
        if not isinstance(key, yaml.ScalarNode):
            raise document.error(place, "a key must be a plain name.")
        here = (*place, key.value)
        first = document.lines.get(here)
        document.lines[here] = key.start_mark.line + 1
        if first:
            raise document.error(here, f"given twice (first on line {first}).")
        mapping[key.value] = _convert(value, here, document)
    # A heading whose entries are all commented out means the same as no heading.
    return {key: value for key, value in mapping.items() if value is not None or place}
