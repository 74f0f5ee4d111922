"""Finds the cells under points, and under polygons that stand for a place as points do."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeature,
    QgsGeometry,
)

from ....algorithms._runtime.messages import InputError, tr, tr_n
from ....algorithms._runtime.progress import Progress
from ..._grid import Grid
from ..grid.lattice import Lattice, crs_name, differ
from .features import Features, is_null
from .polygons import cells_under
from .shapes import POINT, POLYGON, kind_of

_T = TypeVar("_T")


@dataclass(frozen=True)
class Point:
    name: str  # of the parameter
    x: float
    y: float
    crs: QgsCoordinateReferenceSystem  # invalid where the user named none
    transform_context: QgsCoordinateTransformContext


def point_cell(point: Point, dem: Lattice, grid: Grid, progress: Progress) -> int:
    crs = point.crs if point.crs.isValid() else dem.crs

    def cell_at(x: float, y: float, source: QgsCoordinateReferenceSystem) -> int | None:
        if not differ(source, grid.crs):
            return _cell(x, y, grid)
        try:
            transform = QgsCoordinateTransform(source, grid.crs, point.transform_context)
            moved = transform.transform(x, y)
        except QgsCsException:
            return None
        return _cell(moved.x(), moved.y(), grid)

    cell = cell_at(point.x, point.y, crs)
    if cell is not None:
        if differ(crs, grid.crs):
            progress.note(tr("The point was reprojected from {0}.").format(crs_name(crs)))
        return cell
    if cell_at(point.y, point.x, crs) is not None:
        hint = tr("Its x and y look swapped: give east or longitude first.")
    elif cell_at(point.x, point.y, dem.crs) is not None:
        hint = tr("It would fit in the DEM's CRS: name that in brackets after the coordinates.")
    else:
        hint = tr("Pick it on the map, or name its CRS, as in 15.15,48.15 [EPSG:4326].")
    place = f"{point.x:.10g}, {point.y:.10g}" + (f" [{crs_name(crs)}]" if crs.isValid() else "")
    text = tr("The point {place} lies outside the DEM ({extent}). {hint}")
    raise InputError(point.name, text.format(place=place, extent=dem.describe(), hint=hint))


def weighted_places(
    features: Features, weight_name: str, field: str, dem: Lattice, grid: Grid, progress: Progress
) -> list[tuple[int | np.ndarray, float]]:
    """The cell of each point or the cells of each polygon, with its weight."""
    weight = _weights(features, weight_name, field)
    places: list[tuple[int | np.ndarray, float]] = []
    for feature, geometry in features.placed(dem.crs, grid.crs, progress):
        if kind_of(geometry) != POLYGON:
            cells = _point_cells(features, feature, geometry, dem, grid)
            places += [(cell, weight(feature)) for cell in cells]
        elif len(area := cells_under(geometry, grid, progress)):
            places.append((area, weight(feature)))
        else:
            text = tr(
                "The polygon of feature {id} does not overlap the DEM ({extent}). Remove it, or "
                "check the layer's CRS."
            )
            label = features.label(feature)
            raise InputError(features.name, text.format(id=label, extent=dem.describe()))
    return _some(places, features)


class SharedPoint(NamedTuple):
    cell: int
    share: float  # NaN where there is an `error_text`
    label: str
    error_text: str  # what is wrong with its share


def points_with_shares(
    features: Features, share_name: str, field: str, dem: Lattice, grid: Grid, progress: Progress
) -> list[SharedPoint]:
    """The points on the grid, with the share from 0 to 1 that each has in `field`.

    The layer may be a whole country's, so those off the grid are counted and left out.
    """
    column = _column(features, share_name, field)
    problem = tr(
        "Feature {id} has the share “{value}”. Give each a number from 0 to 1, such as 0.8 for 80%."
    )
    found, strays = [], []
    for feature, geometry in features.placed(dem.crs, grid.crs, progress):
        label, cells = features.label(feature), _cells_on_grid(geometry, grid)
        try:
            share, error_text = _number(features, feature, column, 1.0, share_name, problem), ""
        except InputError as error:
            share, error_text = math.nan, error.message
        found += [SharedPoint(cell, share, label, error_text) for cell in cells]
        strays += [label] * (not cells)
    if strays and not found:
        text = tr(
            "No point of “{layer}” lies on the DEM ({extent}). Check the layer's CRS and that x "
            "and y are not swapped, or leave it out."
        )
        raise InputError(features.name, text.format(layer=features.title, extent=dem.describe()))
    if strays:
        text = tr_n(
            "{0:,} feature of “{1}” lies off the DEM, and is not used: {2}.",
            "{0:,} features of “{1}” lie off the DEM, and are not used: {2}.",
            len(strays),
        )
        listed = ", ".join(strays[:10] + ["…"] * (len(strays) > 10))
        progress.warn(text.format(len(strays), features.title, listed))
    return _some(found, features)


def _point_cells(
    features: Features, feature: QgsFeature, geometry: QgsGeometry, dem: Lattice, grid: Grid
) -> list[int]:
    cells = _cells_on_grid(geometry, grid)
    if not cells or len(cells) < geometry.constGet().nCoordinates():
        raise _not_a_point(features, feature, dem)
    return cells


def _cells_on_grid(geometry: QgsGeometry, grid: Grid) -> list[int]:
    points = list(geometry.vertices()) if kind_of(geometry) == POINT else []
    return [cell for at in points if (cell := _cell(at.x(), at.y(), grid)) is not None]


def _not_a_point(features: Features, feature: QgsFeature, dem: Lattice) -> InputError:
    if not feature.hasGeometry():
        text = tr("Feature {0} has no coordinates. Give it some, or remove it.")
        return InputError(features.name, text.format(features.label(feature)))
    text = tr(
        "Feature {id} is not a point on the DEM ({extent}). Move or remove it, or check the "
        "layer's CRS and that x and y are not swapped."
    )
    return InputError(features.name, text.format(id=features.label(feature), extent=dem.describe()))


def _some(found: list[_T], features: Features) -> list[_T]:
    if not found:
        text = tr("“{layer}” has no points. Check its filter and selection, or leave it out.")
        raise InputError(features.name, text.format(layer=features.title))
    return found


def _weights(features: Features, name: str, field: str) -> Callable[[QgsFeature], float]:
    if not field:
        return lambda _: 1.0
    column = _column(features, name, field)
    problem = tr("Feature {id} has the weight “{value}”. Give each a number, 0 or more.")
    return lambda feature: _number(features, feature, column, sys.float_info.max, name, problem)


def _column(features: Features, name: str, field: str) -> int:
    column = int(features.source.fields().lookupField(field))
    if column == -1:
        text = tr("“{layer}” has no field “{field}”. Its fields are: {fields}.")
        names = ", ".join(features.source.fields().names())
        raise InputError(name, text.format(layer=features.title, field=field, fields=names))
    return column


def _number(
    features: Features, feature: QgsFeature, column: int, most: float, name: str, problem: str
) -> float:
    value = feature[column]
    try:
        number = float(value)
    except (TypeError, ValueError):
        number = math.nan
    if not 0 <= number <= most:
        shown = "NULL" if is_null(value) else value
        raise InputError(name, problem.format(id=features.label(feature), value=shown))
    return number


def _cell(x: float, y: float, grid: Grid) -> int | None:
    if not (math.isfinite(x) and math.isfinite(y)):
        return None
    column, row = Lattice(grid.crs, grid.transform, grid.shape).positions(np.array([x, y]))
    rows, columns = grid.shape
    if not (0 <= row <= rows and 0 <= column <= columns):
        return None
    return min(int(row), rows - 1) * columns + min(int(column), columns - 1)
