"""Grows an area until it holds a point's whole catchment: on coarse data, then at full detail."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NoReturn

import numpy as np

from ...algorithms._planning.silence import silenced
from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._models.choice import models
from .._reading.grid.lattice import Lattice, project
from .._running.memory import fitting_cell_size
from .area import Area, around
from .world import COARSE, Fetched, World

if TYPE_CHECKING:
    from ...algorithms._terrain.reach import CatchmentReach

_FIRST = 6000.0  # metres around the point
_MARGIN = 1500.0  # metres around the catchment, and more than a point can move when it snaps
_LOOKOUT = 100_000.0  # metres from the catchment, up to which a reservoir is followed
_SHORE = 150.0  # metres: a point further than this from land is at sea
_SEARCH_CELLS = 4_000_000  # a larger area is searched in larger cells
_STREAM_CELLS = 1000  # as in a plan
_BYTES_FOR_FACTORS = 24
_BYTES_TO_FETCH = 12


def fetch_catchment(
    world: World, point: Area, size: float, progress: Progress
) -> tuple[Fetched, CatchmentReach]:
    from ...algorithms._runtime.compiling import warm_up
    from ...algorithms._terrain import reach  # noqa: F401

    stage = progress.split(
        compile=1,
        search=(tr("Looking for the catchment"), 3),
        fetch=(tr("Fetching the DEM and the land cover"), 6),
    )
    warm_up(stage.compile)
    area, step = _search(world, point, size, stage.search).centred(), stage.fetch
    while True:
        area.check_width("OUTLET")
        _require_memory("OUTLET", area.grid(size), _bytes_to_plan())
        found = world.fetch(area.grid(size), step.part(0, 0.7))
        catchment = _reach(found, point, _STREAM_CELLS, step.part(0.7, 0.8))
        if not catchment.touches.any():
            world.check_cover(found, catchment.inside & ~np.isnan(found.heights), step)
            return found, catchment
        # The finer DEM draws the divide elsewhere.
        area, step = area.widened(catchment.touches * area.sides.max() / 3), step.part(0.8, 1)


def fetch_extent(world: World, area: Area, size: float, progress: Progress) -> Fetched:
    """It may be too large for one plan, since a region is planned a catchment at a time."""
    grid = area.grid(size)
    if min(grid.shape) < 3:
        text = tr("It is less than three cells wide. Draw a larger one, and check its CRS.")
        raise InputError("EXTENT", text)
    _require_memory("EXTENT", grid, _BYTES_TO_FETCH)
    found = world.fetch(grid, progress.titled(tr("Fetching the DEM and the land cover")))
    if np.isnan(found.heights).all():
        _refuse_sea("EXTENT")
    world.check_cover(found, ~np.isnan(found.heights), progress)
    if fitting := fitting_cell_size(grid, _bytes_to_plan()):
        progress.warn(f"{_too_large(grid, fitting)} {tr('Or plan it as a region.')}")
    return found


def _search(world: World, point: Area, size: float, progress: Progress) -> Area:
    """The catchment on the coarse DEM, with a margin."""
    area = point.widened(max(_FIRST, 30 * size))
    while True:
        cell = max(COARSE, size, math.ceil(math.sqrt(area.sides.prod() / _SEARCH_CELLS)))
        found = world.fetch(area.grid(cell), progress.part(0, 0.25), with_cover=False)
        stream_cells = max(round(_STREAM_CELLS * (size / cell) ** 2), 10)
        catchment = _reach(found, point, stream_cells, progress.part(0.25, 0.3))
        held = _held(found.grid, catchment.inside, point)
        held.check_width("OUTLET")
        is_near = np.abs(area.bounds - held.bounds) < _LOOKOUT
        open_sides = catchment.touches | (catchment.may_hide & is_near)
        if not open_sides.any():
            return held.widened(max(_MARGIN, 5 * cell, 0.03 * held.sides.max()))
        area, progress = area.widened(open_sides * area.sides.max() * 0.6), progress.part(0.3, 1)


def _reach(found: Fetched, point: Area, stream_cells: int, progress: Progress) -> CatchmentReach:
    from ...algorithms._terrain.reach import find_reach

    grid = found.grid
    place = project(point.bounds[None, :2], point.crs, grid.crs)
    column, row = Lattice(grid.crs, grid.transform, grid.shape).positions(place)[0].astype(int)
    near = math.ceil(_SHORE / grid.cell_width)
    if np.isnan(
        found.heights[row - near : row + near + 1, column - near : column + near + 1]
    ).all():
        _refuse_sea("OUTLET")
    cell = int(row * grid.shape[1] + column)
    try:  # The plan will say what there is to say of the outlet.
        return find_reach(found.heights, grid.cell_width, cell, stream_cells, silenced(progress))
    except InputError:  # no land within the snapping distance
        _refuse_sea("OUTLET")


def _held(grid: Grid, inside: np.ndarray, point: Area) -> Area:
    rows, columns = np.flatnonzero(inside.any(axis=1)), np.flatnonzero(inside.any(axis=0))
    corners = rows[[0, -1]] * grid.shape[1] + columns[[0, -1]]
    return around(np.vstack([np.column_stack(grid.centres(corners)), point.bounds[:2]]), grid.crs)


def _bytes_to_plan() -> float:
    """For each cell, under all models at once, as the panel plans."""
    return sum(model.bytes_per_cell for model in models()) + _BYTES_FOR_FACTORS


def _require_memory(name: str, grid: Grid, bytes_per_cell: float) -> None:
    if fitting := fitting_cell_size(grid, bytes_per_cell):
        raise InputError(name, _too_large(grid, fitting))


def _too_large(grid: Grid, fitting: float) -> str:
    if math.isinf(fitting):
        return tr("Too little memory is free. Close other programs.")
    height, width = (cells * grid.cell_width / 1000 for cells in grid.shape)
    return tr(
        "The area, {0:,.0f} by {1:,.0f} km, is too large for this computer's memory in cells of "
        "{2:g} m. Set the cell size [CELL_SIZE] to {3:g} m or more, or choose a smaller catchment."
    ).format(width, height, grid.cell_width, fitting)


def _refuse_sea(name: str) -> NoReturn:
    text = tr(
        "It lies at sea. Choose a place on a river, upstream of its mouth. If you typed it, give "
        "longitude before latitude."
    )
    raise InputError(name, text)
