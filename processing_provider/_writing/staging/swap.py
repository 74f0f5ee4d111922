"""Writes an output beside its destination, and swaps it in so that the swap can be undone."""

from __future__ import annotations

import os
import shutil
import time
import uuid
from contextlib import ExitStack, suppress
from pathlib import Path

from qgis.PyQt.QtCore import QLockFile

from ....algorithms._runtime.replacing import Swap
from ..styles.xml import is_ours
from .formats import family

_OPTIONAL = (".qml", ".qmd")
_STAGES = ".camf-" + 8 * "[0-9a-f]"
_DAY = 86_400  # seconds


class Stage:
    """A hidden folder on the destination's own disk, where a move is a rename."""

    def __init__(self, target: Path) -> None:
        self.target = target
        # Not mkdtemp: on Windows its private permissions would travel with the files.
        self.scratch = target.parent / f".camf-{uuid.uuid4().hex[:8]}"
        self.file = self.scratch / "new" / target.name
        self._old = self.scratch / "old"
        self._swap, self._lock = Swap(self._old), _lock_of(self.scratch)

    def create(self) -> None:
        """Make the folder, and remove those that killed runs left beside it."""
        for folder in self.target.parent.glob(_STAGES):
            with suppress(OSError):  # another run has removed it
                _remove_if_abandoned(folder)
        for folder in (self.scratch, self.file.parent, self._old):
            folder.mkdir()
        self._lock.tryLock(0)

    def remove(self) -> None:
        self._lock.unlock()
        if not self._swap.holds_only_copy:
            shutil.rmtree(self.scratch, ignore_errors=True)

    def users_own(self) -> list[Path]:
        """The styles and metadata, not of our writing, that lie where the staged ones would go."""
        staged = (file for file in self.file.parent.iterdir() if file != self.file)
        places = (self.target.with_name(file.name) for file in staged if file.suffix in _OPTIONAL)
        return sorted(place for place in places if os.path.lexists(place) and not _is_ours(place))

    def swap_in(self, undo: ExitStack, taken: set[Path], with_data: bool = True) -> None:
        """Replace the earlier output and its sidecars, but no file in `taken`, which grows.

        Without `with_data` only the style moves. The user's own style and metadata stay.
        """
        taken.update(self.users_own())
        new = {
            self.target.with_name(file.name): file
            for file in self.file.parent.iterdir()
            if with_data or file.suffix in _OPTIONAL
        }
        stale = family(self.target) if with_data and self.target.exists() else set()
        if with_data:
            stale.add(self.target.with_name(self.target.name + ".aux.xml"))
        moves = {place: file for place, file in new.items() if place not in taken}
        self._swap.move_in(moves, stale - taken, undo)
        taken.update(new)


def _lock_of(folder: Path) -> QLockFile:
    """The lock that a run holds on its folder. Qt takes over that of a process that has died."""
    lock = QLockFile(str(folder / "lock"))
    lock.setStaleLockTime(0)
    return lock


def _remove_if_abandoned(folder: Path) -> None:
    """Remove a dead run's folder, unless it holds the only copy of an earlier output."""
    if not (folder / "lock").exists() and time.time() - folder.stat().st_mtime < _DAY:
        return  # its run may be about to take the lock
    if any(not (folder.parent / old.name).exists() for old in folder.glob("old/*")):
        return
    if (lock := _lock_of(folder)).tryLock(0):
        lock.unlock()
        shutil.rmtree(folder)


def _is_ours(file: Path) -> bool:
    try:
        return is_ours(file.read_text("utf-8", "replace"))
    except OSError:
        return False
