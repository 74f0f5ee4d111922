"""Traces the outlines of planted cells, and of catchments.

GDAL's Polygonize does the same, but it scans the whole grid and, with many polygons, cannot be
cancelled for a long while. An edge is a side of a cell on its region's border, numbered
4 × cell + heading and walked clockwise: east along the top, south, west, then north.
"""

from __future__ import annotations

import struct
from collections.abc import Iterator
from itertools import groupby, product
from operator import itemgetter

import numpy as np

from ....algorithms._runtime.progress import Progress
from ....algorithms._terrain.runs import Runs
from ....algorithms._terrain.sketch import Sketch
from ..._grid import Grid
from .patches import neighbours

_POLYGON, _MULTIPOLYGON = 3, 6
_END_COLUMN, _END_ROW = np.array([1, 1, 0, 0]), np.array([0, 1, 1, 0])


def outlines(
    grid: Grid,
    cells: np.ndarray,
    regions: np.ndarray,
    sites: np.ndarray,
    progress: Progress,
    exposed: np.ndarray | None = None,
) -> Iterator[bytes]:
    """A WKB multipolygon for each site in turn, with a part for each of its regions.

    `cells` are sorted, and `regions` and `sites` give the number of each one's. Those that have
    only their own region all round may be left out, if `exposed` marks the edges, by heading.
    """
    edges, following = _edges(cells, regions, grid.shape[1], exposed, progress)
    # A stable sort starts each region at the top of its first cell, which is on the outer ring.
    order = np.lexsort((regions[edges // 4], sites[edges // 4]))
    progress.check()
    place = np.empty(4 * len(cells), np.int32)
    place[edges[order]] = np.arange(len(edges))
    edges, following = edges[order], following[order]
    progress.check()
    rings = (
        (sites[edges[start] // 4], regions[edges[start] // 4], ring)
        for start, ring in _rings(
            place[following], edges % 4 != following % 4, _ends(grid, cells, edges), progress
        )
    )
    for _, of_site in groupby(rings, itemgetter(0)):
        parts = [
            _collection(_POLYGON, [ring for _, _, ring in of_region])
            for _, of_region in groupby(of_site, itemgetter(1))
        ]
        yield _collection(_MULTIPOLYGON, parts)


def zone_outlines(grid: Grid, sketch: Sketch, progress: Progress) -> Iterator[bytes]:
    """`outlines` of each outlet's catchment, from the cells on its rim alone."""
    rows, columns = grid.shape
    zones = np.pad(sketch.numbers(), 1)
    inner, rim = zones[1:-1, 1:-1], np.zeros(grid.shape, bool)
    for row, column in product(range(3), repeat=2):
        progress.check()
        rim |= zones[row : row + rows, column : column + columns] != inner
    cells = np.flatnonzero(rim & (inner > 0))
    spots, flat = cells + 2 * (cells // columns) + columns + 3, zones.reshape(-1)
    exposed = np.array(
        [flat[spots + out] != flat[spots] for out in (-columns - 2, 1, columns + 2, -1)]
    )
    kept = sketch.run_numbers > 0
    lengths = sketch.run_lengths[kept]
    starts = np.cumsum(sketch.run_lengths)[kept] - lengths
    starts += starts // columns  # a spare column, as in `_edges`
    runs = Runs(starts, starts + lengths)
    parts = runs.parts(columns + 1, False, progress, sketch.run_numbers[kept])
    regions = parts[runs.holding(cells + cells // columns)]
    return outlines(grid, cells, regions, flat[spots], progress, exposed)


def _edges(
    cells: np.ndarray,
    regions: np.ndarray,
    columns: int,
    exposed: np.ndarray | None,
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray]:
    """Every edge, and the one after it."""
    width = columns + 1  # a spare column keeps a row's end from touching the next row's start
    spaced = cells + cells // columns
    steps = (1, width, -1, -width)
    edges, following = [], []
    for heading, ahead in enumerate(steps):
        progress.check()
        outward = steps[heading - 1]
        if exposed is None:
            own = np.flatnonzero(neighbours(spaced, regions, np.arange(len(cells)), outward) < 0)
        else:
            own = np.flatnonzero(exposed[heading])
        straight = neighbours(spaced, regions, own, ahead)
        # Crossing to a diagonal cell of the region keeps a ring from touching itself.
        diagonal = neighbours(spaced, regions, own, ahead + outward)
        onward = np.where(straight >= 0, 4 * straight + heading, 4 * own + (heading + 1) % 4)
        edges.append(4 * own + heading)
        following.append(np.where(diagonal >= 0, 4 * diagonal + (heading - 1) % 4, onward))
    return np.concatenate(edges), np.concatenate(following)


def _ends(grid: Grid, cells: np.ndarray, edges: np.ndarray) -> bytes:
    """The point where each edge ends, as WKB's two doubles."""
    rows, columns = np.divmod(cells[edges // 4], grid.shape[1])
    rows += _END_ROW[edges % 4]
    columns += _END_COLUMN[edges % 4]
    points = np.empty((len(edges), 2), "<f8")
    for axis, (origin, by_column, by_row) in enumerate((grid.transform[:3], grid.transform[3:])):
        points[:, axis] = origin + columns * by_column + rows * by_row
    return points.tobytes()


def _rings(
    following: np.ndarray, turning: np.ndarray, ends: bytes, progress: Progress
) -> Iterator[tuple[int, bytes]]:
    """Each ring's first edge, and its corners as WKB."""
    after, turns = following.data, turning.tobytes()
    seen = bytearray(len(turns))
    start = seen.find(0)
    while start >= 0:
        corners, edge = [], start
        while not seen[edge]:
            seen[edge] = 1
            if turns[edge]:
                corners.append(ends[16 * edge : 16 * edge + 16])
            if edge % 4096 == 0:
                progress.check()
            edge = after[edge]
        yield start, struct.pack("<I", len(corners) + 1) + b"".join(corners) + corners[0]
        start = seen.find(0, start)


def _collection(kind: int, members: list[bytes]) -> bytes:
    return struct.pack("<BII", 1, kind, len(members)) + b"".join(members)
