"""Finds the cells along lines, in order."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..._grid import Grid
from ..grid.lattice import Lattice
from .features import Features

_HEADER = 9  # bytes of a WKB line before its points


def read_lines(
    features: Features, dem: Lattice, grid: Grid, progress: Progress
) -> list[np.ndarray]:
    """The row-major cells of each stretch on the grid. Lines that meet end to end become one."""
    lattice = Lattice(grid.crs, grid.transform, grid.shape)
    bounds, stage = QgsRectangle(*lattice.bounds()), progress.split(read=6, trace=4)
    parts, total = [], max(features.source.featureCount(), 1)
    for done, (_, geometry) in enumerate(features.placed(dem.crs, grid.crs, progress)):
        stage.read.advance(done / total)
        if not geometry.isEmpty() and geometry.boundingBox().intersects(bounds):
            parts += _plain_lines(geometry)
    merged = QgsGeometry.collectGeometry(parts).mergeLines().asGeometryCollection() if parts else []
    lines: list[np.ndarray] = []
    for done, line in enumerate(merged):
        stage.trace.advance(done / len(merged))
        points = np.frombuffer(bytes(line.asWkb()), float, offset=_HEADER).reshape(-1, 2)
        lines += _stretches(lattice.positions(points), grid.shape)
    if not lines:
        text = tr(
            "No line of “{layer}” crosses the DEM ({extent}). Check that it holds lines, and its "
            "CRS, filter and selection, or leave it out."
        )
        raise InputError(features.name, text.format(layer=features.title, extent=dem.describe()))
    return lines


def _plain_lines(geometry: QgsGeometry) -> list[QgsGeometry]:
    geometry.convertToStraightSegment()
    geometry.get().dropZValue()
    geometry.get().dropMValue()
    parts = geometry.asGeometryCollection()
    return [part for part in parts if part.constGet().dimension() == 1 and part.length() > 0]


def _stretches(positions: np.ndarray, shape: tuple[int, int]) -> list[np.ndarray]:
    """Walk each segment's part on the grid in half cells, so that each cell touches the last."""
    start, step, size = positions[:-1], np.diff(positions, axis=0), np.array(shape[::-1])
    with np.errstate(divide="ignore", invalid="ignore"):
        low, high = (-1 - start) / step, (size + 1 - start) / step
    enters = np.fmin(low, high).max(axis=1).clip(0, 1)
    leaves = np.fmax(low, high).min(axis=1).clip(enters, 1)
    counts = np.ceil(2 * np.abs(step).max(axis=1) * (leaves - enters)).astype(int) + 1
    segment = np.repeat(np.arange(len(start)), counts)
    along = np.arange(len(segment)) - (np.cumsum(counts) - counts)[segment]
    share = enters[segment] + along * ((leaves - enters) / np.maximum(counts - 1, 1))[segment]
    columns, rows = np.floor(start[segment] + share[:, None] * step[segment]).astype(int).T
    on_grid = (rows >= 0) & (rows < shape[0]) & (columns >= 0) & (columns < shape[1])
    cells = np.where(on_grid, rows * shape[1] + columns, -1)
    cells = cells[np.diff(cells, prepend=-1) != 0]
    pieces = (piece[piece >= 0] for piece in np.split(cells, np.flatnonzero(cells < 0)))
    return [piece for piece in pieces if len(piece)]
