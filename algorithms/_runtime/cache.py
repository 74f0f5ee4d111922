"""Where machine code is kept for the next run.

numba's own check misses a changed helper in another file, and a renamed package. So each file of
kernels has a folder named for all that its machine code depends on.
"""

from __future__ import annotations

import hashlib
import os
import platform
import re
import shutil
import sys
import time
import uuid
from contextlib import suppress
from functools import cache
from pathlib import Path

_UNUSED_DAYS = 90
_CLAIM_SECONDS = 30  # after which its process is taken to have ended


@cache
def cache_folder(source: str, compiler: str) -> Path | None:
    """The user's folder for the kernels in the file `source`; None if none can be written."""
    # Not `sys.version`: it holds the time of the build, which can differ between the Python
    # inside QGIS and the program beside it, and those two share this folder.
    python = f"{sys.hexversion} {platform.machine()} {compiler}"
    digest = hashlib.sha256(f"{__package__} {source} {python}".encode())
    with suppress(OSError, RuntimeError):  # the latter where there is no home folder
        digest.update(str(os.stat(compiler).st_mtime).encode())
        for path in sorted(
            {*_with_imports(Path(source)), Path(__file__).with_name("compiling.py")}
        ):
            digest.update(path.read_bytes())
        folder = cache_root() / f"kernels-{digest.hexdigest()[:12]}"
        folder.mkdir(parents=True, exist_ok=True)
        for place in (folder, *(inner for inner in folder.iterdir() if inner.is_dir())):
            _try_writing(place)
        (folder / "complete").touch()
        _forget_unused(folder.parent)
        return folder
    return None


def _try_writing(folder: Path) -> None:
    """Once. numba asks `tempfile`, which on Windows answers a refusal with 2 billion more tries."""
    probe = folder / f"probe-{uuid.uuid4().hex}"
    probe.touch(exist_ok=False)
    probe.unlink()


def is_compiled(folder: Path | None, kernel: str) -> bool:
    return folder is not None and (folder / f"{kernel}.compiled").exists()


def mark_compiled(folder: Path | None, kernel: str) -> None:
    if folder is not None:
        with suppress(OSError):
            (folder / f"{kernel}.compiled").touch()


def claim(folder: Path | None, kernel: str) -> bool:
    """Tell other processes that this one compiles the kernel. False if one of them just did so."""
    if folder is None or is_compiled(folder, kernel):
        return True
    mark = folder / f"{kernel}.claimed"
    with suppress(OSError):
        if abs(time.time() - mark.stat().st_mtime) < _CLAIM_SECONDS:
            return False
    with suppress(OSError):
        mark.touch()
    return True


def cache_root() -> Path:
    """The user's folder for all that CAMF can work out again."""
    home = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME")
    return Path(os.environ.get("CAMF_CACHE_DIR") or Path(home or Path.home() / ".cache", "camf"))


@cache
def _with_imports(source: Path) -> frozenset[Path]:
    """The file, and to any depth the files of ours that it imports."""
    found = {source}
    for dots, name in re.findall(r"^from (\.+)([\w.]+) import", source.read_text("utf-8"), re.M):
        module = source.parents[len(dots) - 1].joinpath(*name.split("."))
        found |= _with_imports(
            module / "__init__.py" if module.is_dir() else module.with_suffix(".py")
        )
    return frozenset(found)


@cache
def _forget_unused(root: Path) -> None:
    """Remove the machine code that has not run for a long time."""
    for mark in root.glob("kernels-*/complete"):
        if time.time() - mark.stat().st_mtime > _UNUSED_DAYS * 86_400:
            shutil.rmtree(mark.parent, ignore_errors=True)
