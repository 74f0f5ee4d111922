"""Finds the rivers that run from one catchment of a region into the next."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY

from ....algorithms._planning.region.runner import Workers
from ....algorithms._planning.tile import outflow
from ....algorithms._runtime.progress import Progress
from ..._parameters.terrain import stream_cells
from .tiles import TileReader


def find_inflows(
    reader: TileReader, workers: Workers, progress: Progress
) -> dict[int, list[tuple[int, int]]]:
    """For each catchment, the cells of its window where rivers enter, and their cells upstream.

    It is empty if no river of the whole region is large enough for a stream.
    """
    replies = workers.run(list(reader.zones), outflow, reader.relief, progress)
    found = dict(sorted((number, reply.value) for number, reply in replies))
    onward: dict[int, tuple[int, int]] = {}  # the catchment that each drains to, and where

    def downstream(number: int) -> list[int]:
        chain = [number]
        while chain[-1] in onward:
            chain.append(onward[chain[-1]][0])
        return chain

    for number, (_, way) in found.items():
        progress.check()
        entries = (entry for entry in _entries(reader, number, way) if entry[0] in found)
        if entry := next((e for e in entries if number not in downstream(e[0])), None):
            onward[number] = entry
    upstream = dict.fromkeys(found, 0)
    for number, (cells, _) in found.items():
        for below in downstream(number):
            upstream[below] += cells
    inflows: dict[int, list[tuple[int, int]]] = {number: [] for number in found}
    for number, (receiver, cell) in onward.items():
        inflows[receiver].append((cell, upstream[number]))
    return (
        inflows if max(upstream.values(), default=0) > stream_cells(reader.run, reader.grid) else {}
    )


def _entries(reader: TileReader, number: int, way: np.ndarray) -> list[tuple[int, int]]:
    """For the cells of a `way` out: the catchment that holds each, and the cell in its window."""
    own, entries = reader.zones[number], []
    box = own.geometry.boundingBox().buffered(len(way) * 2 * own.grid.cell_width)
    near = [zone for zone in reader.zones.values() if zone.geometry.boundingBox().intersects(box)]
    for cell, x, y in zip(way.tolist(), *own.grid.centres(way)):
        point = QgsGeometry.fromPointXY(QgsPointXY(x, y))
        if zone := next((zone for zone in near if zone.geometry.intersects(point)), None):
            row, column = divmod(cell, own.window.columns)
            row, column = row + own.window.row - zone.window.row, column + own.window.column
            entries.append((zone.number, row * zone.window.columns + column - zone.window.column))
    return entries
