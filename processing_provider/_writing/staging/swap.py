"""Writes an output beside its destination, and swaps it in so that the swap can be undone."""

from __future__ import annotations

import os
import shutil
import uuid
from contextlib import ExitStack
from pathlib import Path

from ..styles.xml import is_ours
from .formats import family

_OPTIONAL = (".qml", ".qmd")


class Stage:
    """A hidden folder on the destination's own disk, where a move is a rename."""

    def __init__(self, target: Path) -> None:
        self.target = target
        # Not mkdtemp: on Windows its private permissions would travel with the files.
        self.scratch = target.parent / f".camf-{uuid.uuid4().hex[:8]}"
        self.file = self.scratch / "new" / target.name
        self._old = self.scratch / "old"
        self._holds_only_copy = False

    def create(self) -> None:
        for folder in (self.scratch, self.file.parent, self._old):
            folder.mkdir()

    def remove(self) -> None:
        if not self._holds_only_copy:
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
        for path in sorted((stale | set(new)) - taken):
            if path.is_file():
                os.replace(path, self._old / path.name)
                undo.callback(self._put_back, path)
        for path in sorted(set(new) - taken):
            os.replace(new[path], path)
            undo.callback(path.unlink)
        taken.update(new)

    def _put_back(self, path: Path) -> None:
        try:
            os.replace(self._old / path.name, path)
        except OSError:
            self._holds_only_copy = True
            raise


def _is_ours(file: Path) -> bool:
    try:
        return is_ours(file.read_text("utf-8", "replace"))
    except OSError:
        return False
