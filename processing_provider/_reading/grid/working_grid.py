"""Chooses the grid of a run: the DEM's own if it measures the ground, else a local metric one."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDistanceArea,
    QgsPointXY,
    QgsProcessingException,
)

from ....algorithms._runtime.messages import InputError, tr
from ....algorithms._runtime.progress import Progress
from ..._grid import Grid, is_lost, require_definition
from .lattice import Lattice, crs_name, project, spatial_reference

_TOLERANCE = 0.02  # continental equal-area CRSs stay within it
_MERCATOR_TOLERANCE = 0.003  # Web Mercator is 0.7% off even at the equator
_SAME_SIZE = 0.05  # "30 m" DEMs in degrees have cells of up to 31 m
_FEWEST_CELLS = 3  # along a side


def working_grid(dem: Lattice, progress: Progress) -> Grid:
    if not dem.crs.isValid():
        return _without_crs(dem, progress)
    require_definition(dem.crs)
    _check_coordinates(dem)
    ground = _ground_steps(dem, np.array(dem.shape[::-1]) / 2)
    if not dem.crs.isGeographic():
        steps = dem.steps * metres_per_unit(dem.crs)
        if _is_square_cornered(steps) and _is_true_to_scale(dem, steps, ground):
            return _own(dem, steps, progress)
    if not np.isfinite(ground).all():
        raise _misplaced(dem)
    grid = _local(dem, ground)
    _check_uncut(dem, grid.crs)
    progress.note(
        tr(
            "The DEM's cells in {source} do not measure distances on the ground. Working, and "
            "writing results, in {target}, where they measure {size:g} m."
        ).format(source=crs_name(dem.crs), target=crs_name(grid.crs), size=grid.cell_width)
    )
    return grid


def coarsened(grid: Grid, size: float, progress: Progress) -> Grid:
    """Square cells of `size` metres over `grid`, from the same corner and along the same axes."""
    width, height = grid.cell_width, grid.cell_height
    if not size >= (1 - _SAME_SIZE) * max(width, height):
        text = tr(
            "It can only make cells larger, and the DEM's measure {0:.4g} m. Give a larger size, "
            "in metres, or clear it."
        )
        raise InputError("CELL_SIZE", text.format(max(width, height)))
    if size <= min(width, height):
        text = tr("The DEM's own cells, of {0:.4g} m, are as large as was asked, and are used.")
        progress.note(text.format(width))
        return grid
    down, across = size / height, size / width
    rows, columns = grid.shape[0] / down, grid.shape[1] / across
    if min(rows, columns) < _FEWEST_CELLS:
        text = tr(
            "The DEM measures only {0:,.0f} by {1:,.0f} m, too little for cells of {2:g} m. Give "
            "a smaller size, or clear it."
        )
        sides = grid.shape[1] * width, grid.shape[0] * height
        raise InputError("CELL_SIZE", text.format(*sides, size))
    text = tr(
        "Working, and writing results, in cells of {0:g} m in place of {1:.4g} m. Larger cells "
        "have gentler slopes, so the tonnes differ from those of another cell size."
    )
    progress.note(text.format(size, math.sqrt(width * height)))
    x, x_column, x_row, y, y_column, y_row = grid.transform
    transform = (x, x_column * across, x_row * down, y, y_column * across, y_row * down)
    shape = math.ceil(rows - 1e-6), math.ceil(columns - 1e-6)
    return Grid(grid.crs, transform, shape, size, size)


def metres_per_unit(crs: QgsCoordinateReferenceSystem) -> float:
    """The metres in one unit of a projected CRS; 1 for any other."""
    if not crs.isValid() or crs.isGeographic():
        return 1.0
    return float(spatial_reference(crs).GetLinearUnits())


def _own(dem: Lattice, steps: np.ndarray, progress: Progress) -> Grid:
    width, height = np.hypot(*steps.T).tolist()
    if not np.allclose(steps, dem.steps):
        progress.note(
            tr("The DEM's CRS is not in metres. Its cells measure {0:.6g} by {1:.6g} m.").format(
                width, height
            )
        )
    elif not math.isclose(width, height, rel_tol=1e-6):
        progress.note(
            tr("The DEM's cells are not square: {0:.6g} by {1:.6g} m.").format(width, height)
        )
    if dem.transform[2] or dem.transform[4]:
        progress.note(tr("The DEM's grid is rotated. Results are written on the same grid."))
    return Grid(dem.crs, dem.transform, dem.shape, width, height)


def _without_crs(dem: Lattice, progress: Progress) -> Grid:
    if _could_be_degrees(dem, 0.1) or not _is_square_cornered(dem.steps):
        raise InputError(
            "DEM",
            tr(
                "It has no CRS, and its cells ({extent}) do not look like squares in metres. "
                "Set its CRS in the layer's properties, or with Assign Projection."
            ).format(extent=dem.describe()),
        )
    progress.warn(
        tr(
            "The DEM has no CRS. Its coordinates are taken as metres, and the results will have "
            "no CRS. If they are not metres, set the CRS in the layer's properties and run again."
        )
    )
    return _own(dem, dem.steps, progress)


def _could_be_degrees(dem: Lattice, largest_cell: float) -> bool:
    west, south, east, north = dem.bounds()
    on_globe = west >= -361 and east <= 361 and south >= -91 and north <= 91
    return on_globe and float(np.abs(dem.steps).max()) < largest_cell


def _check_coordinates(dem: Lattice) -> None:
    geographic = dem.crs.isGeographic()
    if geographic != _could_be_degrees(dem, math.inf if geographic else 0.01):
        raise _misplaced(dem)


def _misplaced(dem: Lattice) -> InputError:
    return InputError(
        "DEM",
        tr(
            "Its coordinates do not fit its CRS ({extent}). Set the right CRS in the layer's "
            "properties, or with Assign Projection."
        ).format(extent=dem.describe()),
    )


def epsg(code: int) -> QgsCoordinateReferenceSystem:
    """The CRS with this EPSG code. We chose it, so an error does not blame the DEM."""
    if is_lost(QgsCoordinateReferenceSystem(f"EPSG:{code}")):
        QgsCoordinateReferenceSystem.invalidateCache()
    crs = QgsCoordinateReferenceSystem(f"EPSG:{code}")
    if not crs.toWkt():
        text = tr(
            "QGIS does not know the CRS EPSG:{0}, so its database of coordinate systems is missing "
            "or damaged. Nothing is wrong with your data. Restart QGIS, or install it again."
        )
        raise QgsProcessingException(text.format(code))
    return crs


def _degrees(dem: Lattice, positions: np.ndarray) -> np.ndarray:
    return project(dem.coordinates(positions), dem.crs, epsg(4326))


def _ground_steps(dem: Lattice, position: np.ndarray) -> np.ndarray:
    """Metres east and north for one step along a row and one down a column; NaN if unknown."""
    places = _degrees(dem, position + np.array([[0, 0], [1, 0], [0, 1]]))
    if not np.isfinite(places).all():
        return np.full((2, 2), np.nan)
    ellipsoid = QgsDistanceArea()
    ellipsoid.setEllipsoid("EPSG:7030")
    start, *ends = (QgsPointXY(*place) for place in places.tolist())
    lengths = np.array([[ellipsoid.measureLine(start, end)] for end in ends])
    bearings = [ellipsoid.bearing(start, end) for end in ends]
    return np.asarray(lengths * np.column_stack([np.sin(bearings), np.cos(bearings)]))


def _is_square_cornered(steps: np.ndarray) -> bool:
    return bool(abs(steps[0] @ steps[1]) <= 1e-3 * np.hypot(*steps.T).prod())


def _is_true_to_scale(dem: Lattice, steps: np.ndarray, ground: np.ndarray) -> bool:
    if not np.isfinite(ground).all():
        return True  # a site's own grid, with no tie to the globe
    scales = _extreme_scales(ground / np.hypot(*steps.T)[:, None])
    mercator = dem.crs.toProj().startswith(("+proj=merc", "+proj=webmerc"))
    return bool(np.abs(scales - 1).max() <= (_MERCATOR_TOLERANCE if mercator else _TOLERANCE))


def _extreme_scales(stretch: np.ndarray) -> np.ndarray:
    """The axes of Tissot's ellipse: the singular values of a 2 × 2 matrix."""
    (a, b), (c, d) = stretch.tolist()
    turning, mirroring = math.hypot(a + d, b - c), math.hypot(a - d, b + c)
    return np.array([turning + mirroring, abs(turning - mirroring)]) / 2


def local_crs(longitude: float, latitude: float) -> QgsCoordinateReferenceSystem:
    """The UTM zone of a place, or the polar stereographic CRS that continues them."""
    zone = int((longitude + 180) % 360 // 6) + 1 if -80 <= latitude <= 84 else 61
    return epsg((32600 if latitude >= 0 else 32700) + zone)


def _local(dem: Lattice, ground: np.ndarray) -> Grid:
    """A local grid of square cells of about the DEM's own area, at round coordinates."""
    crs = local_crs(*_degrees(dem, np.array([dem.shape[::-1]]) / 2)[0])
    outline = project(dem.coordinates(dem.whole.samples(11)), dem.crs, crs)
    if not np.isfinite(outline).all():
        raise InputError(
            "DEM", tr("It spans too much of the globe for one map. Clip it to the catchment.")
        )
    size = float(f"{math.sqrt(_extreme_scales(ground).prod()):.3g}")
    west, south = np.floor(outline.min(axis=0) / size).tolist()
    east, north = np.ceil(outline.max(axis=0) / size).tolist()
    transform = (west * size, size, 0.0, north * size, 0.0, -size)
    return Grid(crs, transform, (int(north - south), int(east - west)), size, size)


def _check_uncut(dem: Lattice, local: QgsCoordinateReferenceSystem) -> None:
    """Refuse a DEM that reaches beyond the edge of a world projection, at 180°."""
    cells = dem.whole.samples(3) * (1 - 1 / np.array(dem.shape[::-1])) + 0.5
    there = project(dem.coordinates(cells), dem.crs, local)
    again = Lattice(local, (0.0, 1.0, 0.0, 0.0, 0.0, 1.0), (1, 1)).positions_in(dem, there)
    if (np.abs(again - cells) > max(dem.shape)).any():
        text = tr(
            "It reaches beyond the edge of the world in {0}, so part of it would be lost. Run "
            "Warp (Reproject) to {1} first."
        )
        raise InputError("DEM", text.format(crs_name(dem.crs), crs_name(local)))
