"""Find a study's case file: beside the study, in a mirror folder, or at its address."""

import hashlib
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path, PurePosixPath
from urllib.parse import unquote, urlsplit

from seasonfit.errors import SeasonfitError
from seasonfit.surveillance.limits import MAX_BYTES
from seasonfit.surveillance.options import DataOptions

TIMEOUT_SECONDS = 30


def locate(options: DataOptions, folder: Path, cache: Path) -> Path:
    """The local path of the data, checked against `sha256` where one is given.

    `file` and `mirror` are relative to `folder`. Only a download writes, and only in `cache`.
    """
    if options.file:
        path = folder / options.file
        if not path.is_file():
            raise SeasonfitError(f"{path}: no such file. data.file is relative to {folder}.")
        return _verified(path, options.sha256)
    if not (options.url and options.sha256):
        raise SeasonfitError(f"{folder}: the data block needs file, or url and sha256.")
    name = PurePosixPath(unquote(urlsplit(options.url).path)).name
    with suppress(OSError):  # An address may end in a name that no file can have.
        if options.mirror and (mirrored := folder / options.mirror / name).is_file():
            return _verified(mirrored, options.sha256)
    plain_name = re.sub(r"[^\w.-]", "_", name)[-100:].lstrip(".") or "cases"
    return _download(options.url, options.sha256, cache / options.sha256[:16] / plain_name)


def _verified(path: Path, expected: str | None) -> Path:
    if expected is None:
        return path
    try:
        with path.open("rb") as file:
            found = hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise SeasonfitError(f"{path}: cannot be read: {error.strerror}.") from None
    if found != expected:
        raise _changed(str(path), found, expected)
    return path


def _changed(source: str, found: str, expected: str) -> SeasonfitError:
    return SeasonfitError(
        f"{source}: its SHA-256 is {found}, but the study expects {expected}. "
        "If the new content is the one you want, update data.sha256."
    )


def _download(url: str, sha256: str, target: Path) -> Path:
    import pooch

    def download(url: str, output: str, _: object) -> None:
        with Path(output).open("wb") as file:
            sink = _LimitedSink(file.write, url)
            pooch.HTTPDownloader(timeout=TIMEOUT_SECONDS, chunk_size=1 << 16)(url, sink, None)
        if (found := sink.digest.hexdigest()) != sha256:
            raise _changed(url, found, sha256)

    try:
        pooch.retrieve(url, f"sha256:{sha256}", target.name, target.parent, downloader=download)
    except (OSError, ValueError) as error:
        response = getattr(error, "response", None)
        cause = type(error).__name__ if response is None else f"HTTP {response.status_code}"
        raise SeasonfitError(
            f"{url}: could not be downloaded ({cause}). Check the address, or put a copy of the "
            "file in a folder and name that folder in data.mirror."
        ) from None
    return target


class _LimitedSink:
    """Hashes a download as it is written, and stops it at the size limit."""

    def __init__(self, write: Callable[[bytes], int], url: str) -> None:
        self._write, self._url, self._size = write, url, 0
        self.digest = hashlib.sha256()

    def write(self, chunk: bytes) -> None:
        self._size += len(chunk)
        if self._size > MAX_BYTES:
            raise SeasonfitError(f"{self._url}: larger than the limit of {MAX_BYTES:,} bytes.")
        self.digest.update(chunk)
        self._write(chunk)

    def flush(self) -> None:
        pass
