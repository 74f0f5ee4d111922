"""The one point by which the report, the curve and the field kit lead to a site."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle
from qgis.PyQt.QtGui import QTransform

from ..._grid import Grid

_DEPTH = 0.8  # of the greatest distance from the edges that the site allows


def waypoint(outline: QgsGeometry) -> QgsPointXY:
    """The point nearest the middle of the largest part, among those that are far from its edges.

    A phone's error then does not put the crew on the neighbour's land.
    """
    parts = outline.asGeometryCollection()
    most = max(part.area() for part in parts)
    largest = max(  # of equal parts, the same one in any order and any projection
        (part for part in parts if part.area() > 0.999 * most),
        key=lambda part: (middle := part.boundingBox().center()).y() - middle.x() / math.pi,
    )
    _, depth = largest.poleOfInaccessibility(math.sqrt(most) / 50)
    core = largest.buffer(-_DEPTH * depth, 4)
    point = largest.pointOnSurface() if core.isEmpty() else core.nearestPoint(largest.centroid())
    return point.asPoint()


def waypoint_of_cells(grid: Grid, cells: np.ndarray) -> tuple[float, float]:
    """The x and y of the `waypoint` of these row-major cells."""
    cells = np.sort(cells)
    rows, columns = np.divmod(cells, grid.shape[1])
    starts = np.flatnonzero((np.diff(cells, prepend=-2) != 1) | (columns == 0))
    runs = zip(rows[starts], columns[starts], columns[starts] + np.diff(starts, append=len(cells)))
    x, x_column, x_row, y, y_column, y_row = grid.transform
    shape = QgsGeometry.unaryUnion([_run(*map(int, run)) for run in runs])
    shape.transform(QTransform(x_column, y_column, x_row, y_row, x, y))
    point = waypoint(shape)
    return point.x(), point.y()


def _run(row: int, start: int, end: int) -> QgsGeometry:
    return QgsGeometry.fromRect(QgsRectangle(start, row, end, row + 1))
