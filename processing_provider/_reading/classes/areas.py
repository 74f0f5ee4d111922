"""The area of each class of a land cover, measured on its own cells or polygons."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsDistanceArea,
    QgsGeometry,
    QgsPointXY,
)

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..._grid import Grid
from ..grid.lattice import Lattice, Window, tiles
from ..grid.working_grid import metres_per_unit
from ..limits import check_cells
from ..rasters.layer import Raster
from ..rasters.windows import open_band
from ..vectors.features import Features
from ..vectors.polygons import read_polygons
from .class_map import classes_of

_TILE = 1024
_TOLERANCE = 0.04  # of an area: the 2% of scale within which a grid is worked on as it is


def raster_areas(raster: Raster, within: Features | None, progress: Progress) -> dict[int, float]:
    """Hectares of every class of the raster, counted inside `within` if that is given."""
    areas: Counter[int] = Counter()
    with open_band(raster) as band:
        lattice = band.lattice
        check_cells(raster.name, raster.title, lattice.whole.size)
        box, inside = _mask(within, lattice, progress) if within else (lattice.whole, None)
        windows = list(tiles(lattice.shape, _TILE, _TILE))
        for done, window in enumerate(windows):
            progress.advance(done / len(windows))
            values = band.read(window)
            counted = ~np.isnan(values)
            areas.update(dict.fromkeys(_counts(raster, values[counted]), 0))
            if inside is not None:
                counted &= _cut(inside, window.moved(-box.row, -box.column))
            hectares = _cell_hectares(lattice, window)
            areas.update({c: n * hectares for c, n in _counts(raster, values[counted]).items()})
    return dict(areas)


def polygon_areas(
    features: Features, name: str, place: int, within: Features | None, progress: Progress
) -> tuple[dict[int, float], dict[int, str]]:
    """Hectares of every class in the field at `place`; and the names, if it holds names."""
    crs, values, hectares = features.crs, [], []
    outline = _union(within, crs, progress) if within else None
    for feature, shape in features.placed(crs, crs, progress):
        if outline is not None and not shape.isEmpty():
            near = shape.boundingBoxIntersects(outline)
            shape = shape.makeValid().intersection(outline) if near else QgsGeometry()
        values.append(feature.attributes()[place])
        hectares.append(0.0 if shape.isEmpty() else _hectares(shape, crs))
    codes, names = classes_of(name, values)
    areas: dict[int, float] = {}
    for code, area in zip(codes.tolist(), hectares):
        if not np.isnan(code):
            areas[int(code)] = areas.get(int(code), 0.0) + area
    return areas, names


def _counts(raster: Raster, values: np.ndarray) -> dict[int, int]:
    found, counts = np.unique(values, return_counts=True)
    if (broken := np.abs(found - np.rint(found)) > 1e-4).any():
        text = tr(
            "“{0}” holds {1:.6g}, but class codes are whole numbers. Choose a map of classes."
        )
        raise InputError(raster.name, text.format(raster.title, found[broken][0]))
    totals: Counter[int] = Counter()
    for code, count in zip(np.rint(found).tolist(), counts.tolist()):
        totals[int(code)] += count
    return totals


def _union(
    features: Features, crs: QgsCoordinateReferenceSystem, progress: Progress
) -> QgsGeometry:
    shapes = [shape for _, shape in features.placed(crs, crs, progress) if not shape.isEmpty()]
    return QgsGeometry.unaryUnion([shape.makeValid() for shape in shapes])


def _mask(features: Features, lattice: Lattice, progress: Progress) -> tuple[Window, np.ndarray]:
    """The block of cells around the polygons, and those of them that lie inside."""
    box = _union(features, lattice.crs, Progress()).boundingBox()
    xs, ys = (box.xMinimum(), box.xMaximum()), (box.yMinimum(), box.yMaximum())
    corners = np.nan_to_num(lattice.positions(np.array([(x, y) for x in xs for y in ys])))
    (left, top), (right, bottom) = corners.min(axis=0).astype(int), corners.max(axis=0).astype(int)
    window = Window(int(top), int(left), int(bottom - top) + 1, int(right - left) + 1)
    window = window.within(lattice.shape)
    if not window.size:
        text = tr("“{0}” does not overlap the land cover. Check its CRS, or leave it out.")
        raise InputError(features.name, text.format(features.title))
    cells = replace(lattice, transform=lattice.transform_of(window), shape=window.shape)
    grid = Grid(cells.crs, cells.transform, cells.shape, 1, 1)
    return window, read_polygons(features, cells, grid, progress.quiet).index >= 0


def _cut(mask: np.ndarray, window: Window) -> np.ndarray:
    part, inner = np.zeros(window.shape, bool), window.within(mask.shape)
    if inner.size:
        part[inner.moved(-window.row, -window.column).slices] = mask[inner.slices]
    return part


def _cell_hectares(lattice: Lattice, window: Window) -> float:
    """The hectares of the cell in the middle of the window."""
    cell = Window(window.row + window.rows // 2, window.column + window.columns // 2, 1, 1)
    corners = lattice.coordinates(cell.samples(2))[[0, 1, 3, 2]].tolist()
    return _hectares(QgsGeometry.fromPolygonXY([[QgsPointXY(*xy) for xy in corners]]), lattice.crs)


def _hectares(shape: QgsGeometry, crs: QgsCoordinateReferenceSystem) -> float:
    """The area: on the map where that is true to scale, as in a plan; else on the ellipsoid."""
    flat = float(shape.area()) * metres_per_unit(crs) ** 2 / 10_000
    if not crs.isValid():
        return flat
    ruler = QgsDistanceArea()
    ruler.setSourceCrs(crs, QgsCoordinateTransformContext())
    ruler.setEllipsoid("WGS84")
    true = float(ruler.measureArea(shape)) / 10_000
    return true if true > 0 and abs(flat / true - 1) > _TOLERANCE else flat
