"""The folder in which a run keeps its finished catchments."""

from __future__ import annotations

import shutil
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from qgis.PyQt.QtCore import QLockFile

from ....algorithms._planning.region.store import Store, store_fault
from ....algorithms._runtime.cache import cache_root
from ....algorithms._runtime.packing import digest
from ..._running.run import Run

_BESIDE_THE_POINT = ("SCHEDULER", "WORKERS", "TITLE", "CATCHMENT_NAME", "ACCEPT")
_KEPT_DAYS = 30


@contextmanager
def open_store(run: Run) -> Iterator[Store]:
    """The same call finds the same folder. It is removed if the block ends without an error."""
    call = [(e.name, e.value) for e in run.description.inputs if e.name not in _BESIDE_THE_POINT]
    root = cache_root() / "regions"
    folder = root / digest(call)
    try:
        root.mkdir(parents=True, exist_ok=True)
        _forget_old(root)
        if not (lock := _locked(folder)):  # the same call is under way elsewhere
            folder = root / uuid.uuid4().hex
            lock = _locked(folder)
        folder.mkdir(exist_ok=True)
        folder.touch()
    except OSError as error:
        raise store_fault(folder, error) from None
    try:
        yield Store(folder)
        shutil.rmtree(folder, ignore_errors=True)
    finally:
        with suppress(OSError):  # a scratch file, as large as a raster of the region
            (folder / "mosaic").unlink()
        with suppress(OSError):  # unless it holds something
            folder.rmdir()
        if lock:
            lock.unlock()


def _locked(folder: Path) -> QLockFile | None:
    """Qt takes over the lock of a process that has died."""
    lock = QLockFile(f"{folder}.lock")
    lock.setStaleLockTime(0)
    return lock if lock.tryLock(0) else None


def _forget_old(root: Path) -> None:
    for folder in root.iterdir():
        with suppress(OSError):  # another run has removed it
            is_old = time.time() - folder.stat().st_mtime > _KEPT_DAYS * 86_400
            if is_old and folder.is_dir() and (lock := _locked(folder)):
                shutil.rmtree(folder)
                lock.unlock()
