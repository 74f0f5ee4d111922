"""Finds the cells under points."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeature,
)

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .features import Features, is_null
from .lattice import Lattice, crs_name, differ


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


def weighted_cells(
    features: Features, weight_name: str, field: str, dem: Lattice, grid: Grid, progress: Progress
) -> list[tuple[int, float]]:
    """Each part of a multipoint is a point of its own, with the feature's weight."""
    column = features.source.fields().lookupField(field) if field else None
    if column == -1:
        text = tr("“{layer}” has no field “{field}”. Its fields are: {fields}.")
        names = ", ".join(features.source.fields().names())
        raise InputError(weight_name, text.format(layer=features.title, field=field, fields=names))
    cells = []
    for feature, geometry in features.placed(dem.crs, grid.crs, progress):
        weight = 1.0 if column is None else _weight(feature, column, weight_name)
        is_point = not geometry.isEmpty() and geometry.constGet().dimension() == 0
        found = [_cell(at.x(), at.y(), grid) for at in geometry.vertices()] if is_point else [None]
        for cell in found:
            if cell is None:
                text = tr(
                    "Feature {id} is not a point on the DEM ({extent}). Move or remove it, or "
                    "check the layer's CRS and that x and y are not swapped."
                )
                raise InputError(features.name, text.format(id=feature.id(), extent=dem.describe()))
            cells.append((cell, weight))
    if not cells:
        text = tr("“{layer}” has no points. Check its filter and selection, or leave it out.")
        raise InputError(features.name, text.format(layer=features.title))
    return cells


def _weight(feature: QgsFeature, column: int, name: str) -> float:
    value = feature[column]
    try:
        weight = float(value)
    except (TypeError, ValueError):
        weight = math.nan
    if not 0 <= weight < math.inf:
        text = tr("Feature {id} has the weight “{value}”. Give each a number, 0 or more.")
        shown = "NULL" if is_null(value) else value
        raise InputError(name, text.format(id=feature.id(), value=shown))
    return weight


def _cell(x: float, y: float, grid: Grid) -> int | None:
    if not (math.isfinite(x) and math.isfinite(y)):
        return None
    column, row = Lattice(grid.crs, grid.transform, grid.shape).positions(np.array([x, y]))
    rows, columns = grid.shape
    if not (0 <= row <= rows and 0 <= column <= columns):
        return None
    return min(int(row), rows - 1) * columns + min(int(column), columns - 1)
