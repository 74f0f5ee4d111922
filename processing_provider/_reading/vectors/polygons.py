"""Finds the polygon that holds each cell's centre."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsFields, QgsGeometry, QgsPointXY, QgsRectangle

from ....algorithms._runtime.messages import InputError, tr, tr_n
from ....algorithms._runtime.progress import Progress, is_negligible
from ..._grid import Grid
from ..gdal import call, in_memory
from ..grid.lattice import Lattice, Window, strips
from .features import Features

_Shape = tuple[int, ogr.Geometry]  # a feature's position in the layer, and one part of it


@dataclass(frozen=True)
class Polygons:
    """Polygons on the grid: `index` is the place in `attributes` of each cell's, or -1."""

    index: np.ndarray
    fields: QgsFields
    attributes: list[list[object]]


def read_polygons(
    features: Features, dem: Lattice, grid: Grid, progress: Progress, expect_all: bool = True
) -> Polygons:
    """The polygons on the grid. With `expect_all`, those that get no cell earn a warning."""
    lattice = Lattice(grid.crs, grid.transform, grid.shape)
    stage = progress.split(read=4, burn=6)
    shapes, attributes, _ = _read_shapes(features, dem, lattice, stage.read)
    index, contested, used = _burn_all(shapes, len(attributes), lattice, stage.burn)
    unused = len(attributes) - used if expect_all else 0
    _log(features.title, contested, index.size, unused, len(attributes), progress)
    return Polygons(index, QgsFields(features.source.fields()), attributes)


def read_union(
    features: Features, dem: Lattice, grid: Grid, progress: Progress
) -> tuple[np.ndarray, float]:
    """True on the cells of any polygon; and the area of those off the grid, in cells."""
    lattice = Lattice(grid.crs, grid.transform, grid.shape)
    stage = progress.split(read=4, burn=6)
    shapes, _, beyond = _read_shapes(features, dem, lattice, stage.read)
    union = np.empty(lattice.shape, bool)
    for strip in strips(lattice.shape):
        union[strip.slices] = _burn(shapes, lattice, strip, progress) >= 0
        stage.burn.advance((strip.row + strip.rows) / lattice.shape[0])
    return union, beyond * lattice.whole.size / outline_of(lattice).area()


def cells_under(
    geometry: QgsGeometry, grid: Grid, progress: Progress, touched: bool = False
) -> np.ndarray:
    """A polygon's row-major cells; all that it touches if `touched`, or if it holds no centre."""
    lattice, box = Lattice(grid.crs, grid.transform, grid.shape), geometry.boundingBox()
    corners = [
        (x, y) for x in (box.xMinimum(), box.xMaximum()) for y in (box.yMinimum(), box.yMaximum())
    ]
    positions = np.floor(lattice.positions(np.array(corners)))
    (left, top), (right, bottom) = (map(int, end) for end in (positions.min(0), positions.max(0)))
    window = Window(top, left, bottom - top + 1, right - left + 1).within(grid.shape)
    if not window.size:
        return np.empty(0, int)
    shapes = [(0, ogr.CreateGeometryFromWkb(bytes(part.asWkb()))) for part in _parts(geometry)]
    rows, columns = np.nonzero(_burn(shapes, lattice, window, progress, touched) == 0)
    if not len(rows):
        rows, columns = np.nonzero(_burn(shapes, lattice, window, progress, touched=True) == 0)
    return np.asarray((rows + window.row) * grid.shape[1] + columns + window.column)


def outline_of(lattice: Lattice) -> QgsGeometry:
    corners = lattice.coordinates(lattice.whole.samples(2))[[0, 1, 3, 2]].tolist()
    return QgsGeometry.fromPolygonXY([[QgsPointXY(x, y) for x, y in corners]])


def _read_shapes(
    features: Features, dem: Lattice, lattice: Lattice, progress: Progress
) -> tuple[list[_Shape], list[list[object]], float]:
    """The parts near the grid, each feature's attributes, and the area that lies off the grid."""
    outline, bounds = outline_of(lattice), QgsRectangle(*lattice.bounds())
    total = max(features.source.featureCount(), 1)
    attributes: list[list[object]] = []
    shapes: list[_Shape] = []
    overlaps, beyond = False, 0.0
    for feature, geometry in features.placed(dem.crs, lattice.crs, progress):
        if not geometry.isEmpty() and geometry.boundingBox().intersects(bounds):
            for part in _parts(geometry):
                overlaps = overlaps or part.intersects(outline)
                shapes.append((len(attributes), ogr.CreateGeometryFromWkb(bytes(part.asWkb()))))
                if not bounds.contains(part.boundingBox()):
                    beyond += max(part.area() - part.clipped(bounds).area(), 0.0)
        elif not geometry.isEmpty():
            beyond += geometry.area()
        attributes.append(feature.attributes())
        progress.advance(len(attributes) / total)
    if not overlaps:
        text = tr(
            "No polygon of “{layer}” overlaps the DEM ({extent}). Check the layer's CRS, filter "
            "and selection, or leave it out."
        )
        raise InputError(features.name, text.format(layer=features.title, extent=dem.describe()))
    return shapes, attributes, beyond


def _parts(geometry: QgsGeometry) -> list[QgsGeometry]:
    """The shape as plain polygons. The even-odd rule copes with rings that cross themselves."""
    geometry.convertToStraightSegment()
    parts = geometry.asGeometryCollection()
    return [part for part in parts if not part.isEmpty() and part.constGet().dimension() == 2]


def _burn_all(
    shapes: list[_Shape], count: int, lattice: Lattice, progress: Progress
) -> tuple[np.ndarray, int, int]:
    """Each cell's first polygon, the cells that have several, and the polygons that have a cell."""
    index = np.empty(lattice.shape, np.int32)
    has_cells = np.zeros(count + 1, bool)
    contested = 0
    west, east, south, north = np.array([shape.GetEnvelope() for _, shape in shapes]).T
    for strip in strips(lattice.shape):
        left, bottom, right, top = Lattice(
            lattice.crs, lattice.transform_of(strip), strip.shape
        ).bounds()
        near = np.flatnonzero((west <= right) & (east >= left) & (south <= top) & (north >= bottom))
        first = _burn((shapes[i] for i in near[::-1]), lattice, strip, progress)
        last = _burn((shapes[i] for i in near), lattice, strip, progress)
        contested += int(np.count_nonzero(first != last))
        index[strip.slices] = first
        has_cells[first] = True
        progress.advance((strip.row + strip.rows) / lattice.shape[0])
    return index, contested, int(has_cells[:-1].sum())


def _burn(
    shapes: Iterable[_Shape],
    lattice: Lattice,
    window: Window,
    progress: Progress,
    touched: bool = False,
) -> np.ndarray:
    """Draw the shapes on the grid; later ones overwrite earlier ones."""
    memory = gdal.GetDriverByName("MEM")
    driver = memory if memory.GetMetadataItem("DCAP_VECTOR") else gdal.GetDriverByName("Memory")
    store = call(driver.Create, "", 0, 0, 0, gdal.GDT_Unknown)
    layer = store.CreateLayer("shapes")
    layer.CreateField(ogr.FieldDefn("position", ogr.OFTInteger))
    for position, shape in shapes:
        progress.check()
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetField(0, position)
        feature.SetGeometry(shape)
        layer.CreateFeature(feature)
    raster = in_memory(window.shape, 1, gdal.GDT_Int32)
    raster.SetGeoTransform(lattice.transform_of(window))
    raster.GetRasterBand(1).Fill(-1)
    options = ["ATTRIBUTE=position", f"ALL_TOUCHED={touched}"]
    call(gdal.RasterizeLayer, raster, [1], layer, options=options)
    return np.asarray(call(raster.GetRasterBand(1).ReadAsArray))


def _log(
    layer: str, contested: int, cells: int, unused: int, count: int, progress: Progress
) -> None:
    if contested:
        text = tr_n(
            "Polygons of “{0}” overlap on {1:,} cell. It goes to the first in the layer.",
            "Polygons of “{0}” overlap on {1:,} cells. Each goes to the first in the layer.",
            contested,
        )
        progress.warn(text.format(layer, contested), minor=is_negligible(contested, cells))
    if unused:
        text = tr_n(
            "{0:,} of the {1:,} polygons of “{2}” gets no cell: it holds no cell's centre, lies "
            "off the DEM, or lies under an earlier polygon.",
            "{0:,} of the {1:,} polygons of “{2}” get no cell: they hold no cell's centre, lie "
            "off the DEM, or lie under an earlier polygon.",
            unused,
        )
        progress.warn(text.format(unused, count, layer))
