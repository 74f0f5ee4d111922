"""Where a raster's cells lie, and how they map onto another's."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from osgeo import gdal, osr
from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ..._grid import require_definition
from ..gdal import GdalError, call

Transform = tuple[float, float, float, float, float, float]
STRIP_CELLS = 1 << 20
_SAME_PLACE = 2e-3  # of a cell: text formats round their origins


class Window(NamedTuple):
    """A block of cells. It may reach beyond the raster."""

    row: int
    column: int
    rows: int
    columns: int

    @property
    def shape(self) -> tuple[int, int]:
        return self.rows, self.columns

    @property
    def size(self) -> int:
        return self.rows * self.columns

    @property
    def slices(self) -> tuple[slice, slice]:
        return (
            slice(self.row, self.row + self.rows),
            slice(self.column, self.column + self.columns),
        )

    def moved(self, rows: int, columns: int) -> Window:
        return Window(self.row + rows, self.column + columns, self.rows, self.columns)

    def within(self, shape: tuple[int, int]) -> Window:
        """The part that lies on a raster of this shape; its size is 0 if none does."""
        row, column = max(self.row, 0), max(self.column, 0)
        rows = min(self.row + self.rows, shape[0]) - row
        columns = min(self.column + self.columns, shape[1]) - column
        return Window(row, column, max(rows, 0), max(columns, 0))

    def halves(self) -> tuple[Window, Window]:
        row, column, rows, columns = self
        if rows >= columns:
            first = Window(row, column, rows // 2, columns)
            return first, Window(row + first.rows, column, rows - first.rows, columns)
        first = Window(row, column, rows, columns // 2)
        return first, Window(row, column + first.columns, rows, columns - first.columns)

    def samples(self, count: int) -> np.ndarray:
        """(column, row) of `count` by `count` points that span the window, edges included."""
        steps = np.linspace(0.0, 1.0, count)
        columns, rows = np.meshgrid(steps * self.columns, steps * self.rows)
        return np.column_stack([self.column + columns.ravel(), self.row + rows.ravel()])


def tiles(shape: tuple[int, int], rows: int, columns: int) -> Iterator[Window]:
    for row in range(0, shape[0], rows):
        for column in range(0, shape[1], columns):
            yield Window(row, column, rows, columns).within(shape)


def strips(shape: tuple[int, int]) -> Iterator[Window]:
    return tiles(shape, max(1, STRIP_CELLS // shape[1]), shape[1])


def wkt(crs: QgsCoordinateReferenceSystem) -> str:
    require_definition(crs)
    if hasattr(Qgis, "CrsWktVariant"):
        return str(crs.toWkt(Qgis.CrsWktVariant.PreferredGdal))
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL))


def spatial_reference(crs: QgsCoordinateReferenceSystem) -> osr.SpatialReference:
    reference = osr.SpatialReference()
    call(reference.ImportFromWkt, wkt(crs))
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def horizontal(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
    """The CRS without its vertical part, which hides from newer QGIS that it is in degrees."""
    if not crs.isValid() or not (reference := spatial_reference(crs)).IsCompound():
        return crs
    reference.DemoteTo2D()
    return QgsCoordinateReferenceSystem.fromWkt(reference.ExportToWkt(["FORMAT=WKT2_2018"]))


def crs_name(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.authid() or crs.description() or crs.toProj())


def differ(one: QgsCoordinateReferenceSystem, other: QgsCoordinateReferenceSystem) -> bool:
    """Whether coordinates need transforming between the two."""
    return bool(one.isValid() and other.isValid() and one != other)


def project(
    points: np.ndarray, source: QgsCoordinateReferenceSystem, target: QgsCoordinateReferenceSystem
) -> np.ndarray:
    """Rows of (x, y) in another CRS; NaN where they have no place in it.

    By GDAL, to agree with its warper, and one by one, as a point that fails may fail them all.
    """
    if not differ(source, target):
        return points
    return _projected(points, spatial_reference(source), spatial_reference(target))


def in_degrees(points: np.ndarray, crs: QgsCoordinateReferenceSystem) -> np.ndarray:
    """Rows of longitude and latitude; NaN where the CRS does not say where on Earth they lie."""
    if not crs.isValid():
        return np.full_like(points, np.nan)
    globe = osr.SpatialReference()
    globe.SetWellKnownGeogCS("CRS84")
    return _projected(points, spatial_reference(crs), globe)


def _projected(
    points: np.ndarray, source: osr.SpatialReference, target: osr.SpatialReference
) -> np.ndarray:
    try:
        transformation = call(osr.CreateCoordinateTransformation, source, target)
    except GdalError:
        return np.full_like(points, np.nan)
    return np.array([_project_one(transformation, x, y) for x, y in points.tolist()])


def _project_one(transformation: osr.CoordinateTransformation, x: float, y: float) -> np.ndarray:
    try:
        point = np.array(call(transformation.TransformPoint, x, y)[:2])
    except GdalError:
        return np.full(2, np.nan)
    return np.where(np.isfinite(point), point, np.nan)


@dataclass(frozen=True)
class Lattice:
    """Cells in a CRS. A position is (column, row), counted from the outer corner of the first."""

    crs: QgsCoordinateReferenceSystem
    transform: Transform
    shape: tuple[int, int]

    @property
    def whole(self) -> Window:
        return Window(0, 0, *self.shape)

    @property
    def steps(self) -> np.ndarray:
        """The (x, y) of one step along a row, and of one down a column."""
        _, x_column, x_row, _, y_column, y_row = self.transform
        return np.array([[x_column, y_column], [x_row, y_row]])

    def coordinates(self, positions: np.ndarray) -> np.ndarray:
        return np.asarray(positions @ self.steps + self.transform[::3])

    def positions(self, coordinates: np.ndarray) -> np.ndarray:
        _, x_column, x_row, _, y_column, y_row = self.transform
        inverse = gdal.InvGeoTransform((0.0, x_column, x_row, 0.0, y_column, y_row))
        by_x_and_y = np.reshape(inverse or [np.nan] * 6, (2, 3))[:, 1:].T
        return np.asarray((coordinates - self.transform[::3]) @ by_x_and_y)

    def positions_in(self, other: Lattice, positions: np.ndarray) -> np.ndarray:
        """The positions in `other`, with longitudes as it counts them: past 180°, or 0 to 360."""
        coordinates = project(self.coordinates(positions), self.crs, other.crs)
        if other.crs.isGeographic():
            middle = other.coordinates(np.array(other.shape[::-1]) / 2)[0]
            coordinates[:, 0] -= 360 * np.round((coordinates[:, 0] - middle) / 360)
        return other.positions(coordinates)

    def transform_of(self, window: Window, split: int = 1) -> Transform:
        """The geotransform of a window, its cells each cut into `split` by `split`."""
        x, y = self.coordinates(np.array([window.column, window.row], float)).tolist()
        (x_column, y_column), (x_row, y_row) = (self.steps / split).tolist()
        return x, x_column, x_row, y, y_column, y_row

    def offset_in(self, other: Lattice) -> tuple[int, int] | None:
        """The rows and columns to add to reach the same cell of `other`, if the cells coincide."""
        positions = self.whole.samples(3)
        shifts = self.positions_in(other, positions) - positions
        shift = np.round(shifts[0])
        if not np.all(np.abs(shifts - shift) <= _SAME_PLACE):
            return None
        return int(shift[1]), int(shift[0])

    def bounds(self) -> tuple[float, float, float, float]:
        """West, south, east and north."""
        corners = self.coordinates(self.whole.samples(2))
        (west, south), (east, north) = corners.min(axis=0).tolist(), corners.max(axis=0).tolist()
        return west, south, east, north

    def describe(self) -> str:
        west, south, east, north = self.bounds()
        text = f"x {west:.8g} … {east:.8g}, y {south:.8g} … {north:.8g}"
        return f"{text}, {crs_name(self.crs)}" if self.crs.isValid() else text
