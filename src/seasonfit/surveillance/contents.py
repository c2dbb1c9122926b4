"""A file's bytes within the size limits: unpacked if archived, and its text encoding found."""

import codecs
import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Sequence
from pathlib import Path, PurePosixPath

from seasonfit.errors import suggest
from seasonfit.surveillance.account import Account, quoted
from seasonfit.surveillance.limits import MAX_BYTES
from seasonfit.surveillance.options import FileOptions, how_to_set
from seasonfit.surveillance.vocabulary import fold

ZIP, GZIP, OLD_EXCEL = b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0"
TABLE_SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
CODE_PAGES = ("cp1252", "cp850", "mac_roman", "cp1250", "cp1251")
BYTE_ORDER_MARKS = {  # UTF-32's begins with UTF-16's, so comes first.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
TOO_LARGE = f"the limit of {MAX_BYTES:,} bytes. Export only the rows and columns that you need."


def read_contents(path: Path, member: str | None, account: Account) -> bytes:
    """The bytes of a text table or a workbook. The content decides which, not the file's name."""
    try:
        if path.stat().st_size > MAX_BYTES:
            raise account.error(f"larger than {TOO_LARGE}")
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise account.error(f"cannot be read: {error.strerror}.") from None
    try:
        if raw.startswith(GZIP):
            raw = gzip.GzipFile(fileobj=io.BytesIO(raw)).read(MAX_BYTES + 1)
        elif raw.startswith(ZIP):
            raw = _unzipped(raw, member, account)
        if raw.startswith(ZIP) and not _is_workbook(_archive(raw, account)):
            raise account.error("holds another archive. Unpack it first.")
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError) as error:
        raise account.error(f"is damaged or locked ({error}). Save it again.") from None
    if len(raw) > MAX_BYTES:
        raise account.error(f"unpacks to more than {TOO_LARGE}")
    return raw


def _archive(raw: bytes, account: Account) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(raw))
    if sum(entry.file_size for entry in archive.infolist()) > MAX_BYTES:
        raise account.error(f"unpacks to more than {TOO_LARGE}")
    return archive


def _is_workbook(archive: zipfile.ZipFile) -> bool:
    return not {"[Content_Types].xml", "content.xml"}.isdisjoint(archive.namelist())


def _unzipped(raw: bytes, member: str | None, account: Account) -> bytes:
    archive = _archive(raw, account)
    if _is_workbook(archive):
        return raw
    names = [
        name
        for name in archive.namelist()
        if name.lower().endswith(TABLE_SUFFIXES)
        and not PurePosixPath(name).name.lower().startswith((".", "readme", "license"))
    ]
    if not names:
        raise account.error(f"the archive holds no table ({', '.join(TABLE_SUFFIXES)}).")
    if len(names) > 1:
        if member is None:
            raise account.error(f"holds {quoted(names)}. {how_to_set('sheet', 'NAME')}")
        named = [name for name in names if member in (name, PurePosixPath(name).name)]
        if len(named) != 1:
            raise account.error(f"holds no one table {member!r}. {suggest(member, names)}")
        names = named
    account.reading.append(f"The table is {names[0]!r} in a zip archive.")
    with archive.open(names[0]) as file:
        return file.read(MAX_BYTES + 1)


def find_encoding(raw: bytes, options: FileOptions, account: Account) -> str:
    """The encoding that the file marks, else the one given, else the first that fits."""
    marked = next((name for mark, name in BYTE_ORDER_MARKS.items() if raw.startswith(mark)), None)
    encoding = marked or options.encoding or _unmarked_utf16(raw[:2000])
    try:
        nuls = raw.decode(encoding or "utf-8")[:2000].rstrip("\0").count("\0")
    except UnicodeDecodeError as error:
        if encoding:
            raise account.error(
                f"is not valid {encoding}. Save it as UTF-8, or name its code page. "
                + how_to_set("encoding", "cp1252"),
                line=raw.count(b"\n", 0, error.start) + 1,
            ) from None
        nuls = raw[:2000].count(0)
        values = [value for values in options.where.values() for value in values]
        if not re.search(rb"\xc3[\x80-\xbf]", raw):  # an accented letter in UTF-8
            encoding = _code_page(raw[:1_000_000], [*options.columns, *values])
    if nuls > 2 or raw.startswith(b"%PDF"):  # Databases leave the odd NUL in real text.
        raise account.error("is neither text nor a workbook. Export the table as CSV or xlsx.")
    return encoding or "utf-8"


def _unmarked_utf16(head: bytes) -> str | None:
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > 10 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _code_page(head: bytes, names: Sequence[str]) -> str:
    """The code page that spells most of the names asked for; Windows' Western one on a tie."""
    accented = [fold(name) for name in names if not name.isascii()]

    def spelt(code_page: str) -> int:
        text = fold(head.decode(code_page, errors="replace"))
        return sum(name in text for name in accented)

    return max(CODE_PAGES, key=spelt) if accented else CODE_PAGES[0]
