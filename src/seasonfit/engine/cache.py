"""Compiled kernels on disk, by content hash. Safe under parallel jobs; rebuilt if damaged."""

import hashlib
import importlib.util
import os
import shutil
import sys
import threading
from collections.abc import Callable, Hashable
from functools import cache
from importlib.metadata import version
from pathlib import Path
from types import ModuleType

from filelock import FileLock
from llvmlite import binding

from seasonfit.errors import SeasonfitError

MANIFEST = "complete.sha256"

_loaded: dict[Hashable, ModuleType] = {}
_loading = threading.Lock()


def cache_folder() -> Path:
    if chosen := os.environ.get("SEASONFIT_CACHE"):
        return Path(chosen)
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "seasonfit"


def load_kernel(description: Hashable, write_source: Callable[[], str]) -> ModuleType:
    """The module for `description`; `write_source` is called only if none is stored."""
    if description not in _loaded:
        with _loading:
            if description not in _loaded:
                _loaded[description] = _load(description, write_source)
    return _loaded[description]


def _load(description: Hashable, write_source: Callable[[], str]) -> ModuleType:
    key = hashlib.sha256((_toolchain() + repr(description)).encode()).hexdigest()[:24]
    folder = cache_folder().resolve() / "kernels" / key
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        lock = FileLock(folder.with_suffix(".lock")).acquire()
    except OSError as error:
        raise SeasonfitError(
            f"{folder.parent}: cannot keep compiled models here ({error.strerror}). "
            "Set SEASONFIT_CACHE to a folder that you can write to."
        ) from None
    with lock:
        # Loading damaged machine code can crash the process, so the files are checked first.
        manifest = folder / MANIFEST
        intact = manifest.is_file() and manifest.read_bytes() == _digest(folder)
        if not intact:
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            (folder / "kernel.py").write_text(write_source(), "utf-8")
        module = _import(f"seasonfit_kernel_{key}", folder / "kernel.py")
        if not intact:
            manifest.write_bytes(_digest(folder))
    return module


def _import(name: str, path: Path) -> ModuleType:
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec is not None and spec.loader is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _digest(folder: Path) -> bytes:
    return _hash_files([path for path in folder.rglob("*") if path.is_file()]).encode()


def _hash_files(paths: list[Path]) -> str:
    digest = hashlib.sha256()
    for path in sorted(paths):
        if path.name != MANIFEST:
            digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()


@cache
def _toolchain() -> str:
    """All that shapes the machine code besides the model: the generator, compiler and processor."""
    engine = Path(__file__).parent
    generator = [engine / f"{name}.py" for name in ("codegen", "primitives", "symbolic")]
    sources = [*generator, *engine.glob("templates/*.py"), engine.parent / "models/expressions.py"]
    processor = binding.get_host_cpu_name() + binding.get_host_cpu_features().flatten()
    return f"{_hash_files(sources)} {sys.version} {version('numba')} {processor}"
