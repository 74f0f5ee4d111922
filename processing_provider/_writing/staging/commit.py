"""Moves the staged files of a run into place: all of them, or none."""

from __future__ import annotations

import threading
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from ....algorithms._runtime.progress import Progress
from ..project.loading import Look
from . import geopackage
from .destinations import Destination
from .errors import reporting
from .swap import Stage

_swapping = threading.Lock()


@dataclass(frozen=True)
class Staged:
    destination: Destination
    stage: Stage
    look: Look | None  # None for a file that is no layer

    def source(self) -> str:
        """What opens the output once it is in place."""
        destination = self.destination
        if destination.driver != "GPKG" or self.look is None:
            return destination.text
        return geopackage.source_of(
            self.stage.target, destination.text, destination.table, self.look.is_raster
        )


def put_in_place(
    files: list[Staged], spared: set[Path], undo: ExitStack, progress: Progress
) -> None:
    """Move the staged files in, leaving `spared` alone. `undo` learns how to take that back."""
    with ExitStack() as held:
        merged = [_gather(package, held, progress) for package in _packages(files)]
        progress.check()
        taken = set(spared)
        held.enter_context(_swapping)
        # Outputs that share a stem share a style file, and a raster has nowhere else to keep one.
        for file in sorted(files, key=lambda file: not (file.look and file.look.is_raster)):
            whole = file.destination.driver != "GPKG" or any(file is new for new, _ in merged)
            updated = any(file is first and existed for first, existed in merged)
            with reporting(file.destination):
                file.stage.swap_in(undo, taken, with_data=whole and not updated)
        for first, existed in merged:
            if existed:
                _update(first, undo)


def _packages(files: list[Staged]) -> list[list[Staged]]:
    """The layers bound for each GeoPackage, in one order so that two runs cannot deadlock."""
    layers = [file for file in files if file.destination.driver == "GPKG"]
    targets = sorted({layer.stage.target for layer in layers})
    return [[layer for layer in layers if layer.stage.target == target] for target in targets]


def _gather(package: list[Staged], held: ExitStack, progress: Progress) -> tuple[Staged, bool]:
    """Build a GeoPackage's new content in its first layer's stage. True if it exists already."""
    first = package[0]
    stage = first.stage
    with reporting(first.destination):
        geopackage.lock(stage.target, held, progress)
        exists = geopackage.is_database(stage.target)
        into = stage.scratch / "after.gpkg" if exists else stage.file
        if exists:
            geopackage.copy_database(stage.target, stage.scratch / "before.gpkg", progress.check)
            geopackage.copy_database(stage.scratch / "before.gpkg", into, progress.check)
        for layer in package if exists else package[1:]:
            if layer.look is not None:
                table = layer.destination.table
                geopackage.merge(layer.stage.file, table, layer.look, into, progress)
    return first, exists


def _update(first: Staged, undo: ExitStack) -> None:
    stage = first.stage
    with reporting(first.destination):
        geopackage.copy_database(stage.scratch / "after.gpkg", stage.target)
    undo.callback(geopackage.copy_database, stage.scratch / "before.gpkg", stage.target)
