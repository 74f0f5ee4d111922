"""Takes from a feature the kind of shape that an input needs: 0 point, 1 line, 2 polygon."""

from __future__ import annotations

from collections.abc import Collection
from functools import reduce

from qgis.core import QgsGeometry, QgsPointXY

from ....algorithms._runtime.messages import tr

POINT, LINE, POLYGON = 0, 1, 2
_GAP = 0.1  # of a path's length: a walk round a field ends so near its start


def as_kind(geometry: QgsGeometry, kinds: Collection[int]) -> QgsGeometry | None:
    """Its parts of the largest of `kinds` that it has, or None. A closed path is a polygon."""
    if not kinds or geometry.isEmpty():
        return geometry
    if geometry.constGet().geometryType() != "GeometryCollection" and kind_of(geometry) in kinds:
        return geometry
    parts = _parts(geometry)
    of_kind = [[part for part in parts if kind_of(part) == kind] for kind in range(3)]
    if POLYGON in kinds and LINE not in kinds and not of_kind[POLYGON] and of_kind[LINE]:
        return _enclosed(of_kind[LINE])
    found = [of_kind[kind] for kind in sorted(kinds) if of_kind[kind]]
    return QgsGeometry.collectGeometry(found[-1]) if found else None


def kind_of(geometry: QgsGeometry) -> int:
    """The dimension of its largest part; -1 if it is empty."""
    return -1 if geometry.isEmpty() else int(geometry.constGet().dimension())


def kind_names(kinds: Collection[int], closed_paths_count: bool = False) -> str:
    lines = tr("lines that do not close") if closed_paths_count else tr("lines")
    return ", ".join((tr("points"), lines, tr("polygons"))[kind] for kind in sorted(kinds))


def _parts(geometry: QgsGeometry) -> list[QgsGeometry]:
    if not geometry.isMultipart():
        return [geometry]
    return [part for inner in geometry.asGeometryCollection() for part in _parts(inner)]


def _enclosed(lines: list[QgsGeometry]) -> QgsGeometry | None:
    """The land inside closed paths, or inside one that a GPS recorded in stretches."""
    rings = [_ring([line]) for line in lines]
    if all(ring is not None for ring in rings):
        return reduce(QgsGeometry.symDifference, rings)  # a ring inside another is a hole
    return _ring(lines)


def _ring(lines: list[QgsGeometry]) -> QgsGeometry | None:
    points = [QgsPointXY(point.x(), point.y()) for line in lines for point in line.vertices()]
    outline, walked = QgsGeometry.fromPolygonXY([points]), sum(line.length() for line in lines)
    if len(points) < 3 or outline.length() > (1 + _GAP) * walked:
        return None
    areas = [part for part in _parts(outline.makeValid()) if kind_of(part) == POLYGON]
    return QgsGeometry.collectGeometry(areas) if areas else None
