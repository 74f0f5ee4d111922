"""Moves files into place, also while Windows lets a virus scanner or an indexer hold one."""

from __future__ import annotations

import os
import time
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path

_HELD = (5, 32, 33)  # Windows's codes: access denied, sharing violation, lock violation
_PATIENCE_SECONDS = 10.0
_PAUSE_SECONDS = 0.05


def replace_file(source: Path, target: Path, patience: float = _PATIENCE_SECONDS) -> None:
    """As `os.replace`, but tried for `patience` seconds while a program holds either file."""
    deadline = time.monotonic() + patience
    while True:
        try:
            return os.replace(source, target)
        except PermissionError as error:
            if getattr(error, "winerror", None) not in _HELD or time.monotonic() >= deadline:
                raise
        time.sleep(_PAUSE_SECONDS)


class Swap:
    """Replaces several files so that it can be undone. The old ones wait in the folder `aside`."""

    def __init__(self, aside: Path) -> None:
        self._aside = aside
        self.holds_only_copy = False  # an old file could not be put back

    def move_in(self, new: Mapping[Path, Path], stale: Iterable[Path], undo: ExitStack) -> None:
        """Give each place in `new` its file, and clear the places in `stale`."""
        for place in sorted({*stale, *new}):
            if place.is_file():
                replace_file(place, self._aside / place.name)
                undo.callback(self._put_back, place)
        for place in sorted(new):
            replace_file(new[place], place)
            undo.callback(replace_file, place, new[place])

    def _put_back(self, place: Path) -> None:
        try:
            replace_file(self._aside / place.name, place)
        except OSError:
            self.holds_only_copy = True
            raise
