"""One catchment's arrays, alone or in a region, and the planner that is made of them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from .._erosion.factors import Factors
from .._plans.results import Outlet
from .._runtime.compiling import warm_up
from .._runtime.progress import Progress
from .._terrain.catchment import Terrain, prepare_terrain
from .._terrain.drainage import Drainage, OutletArea, Snap
from .._terrain.relief import Relief
from .._terrain.sketch import Sketch
from .._terrain.surface import bordered, cells_of, interior, slope_degrees
from .._terrain.surroundings import widened
from .catchment.planner import CatchmentPlanner
from .recipes import ModelSetup
from .rules import LandRules, options_of
from .silence import silenced


@dataclass(frozen=True)
class Frame:
    """Where a window lies on the region's grid."""

    row: int
    column: int
    shape: tuple[int, int]
    region_columns: int

    def in_region(self, cells: np.ndarray) -> np.ndarray:
        rows, columns = np.divmod(cells.astype(np.int64), self.shape[1])
        return (rows + self.row) * self.region_columns + columns + self.column


@dataclass(frozen=True)
class Tile:
    """All that a catchment's answers depend on."""

    frame: Frame
    relief: Relief
    drainage: Drainage  # in a region, `within` is the catchment
    factors: Factors
    setup: ModelSetup
    land: LandRules
    rivers: np.ndarray | None = None
    cover: np.ndarray | None = None  # land-cover codes, NaN for gaps

    def terrain(self, progress: Progress) -> Terrain:
        stage = progress.split(ground=13, terrain=7)
        ground = self.relief.ground(self.drainage.fill, self.rivers, stage.ground)
        return widened(
            prepare_terrain(ground, self.drainage, stage.terrain), silenced(progress.quiet)
        )


@dataclass(frozen=True)
class Basin:
    """A tile made ready for planning."""

    tile: Tile
    sketch: Sketch
    drainage: Drainage  # with the outlets as placed
    planner: CatchmentPlanner


def basin_of(tile: Tile, scale: float, progress: Progress) -> Basin:
    """Of a region's catchment, with R × K multiplied by `scale`."""
    terrain = tile.terrain(progress)
    study = replace(tile.setup, scale=scale).study(terrain, tile.factors, progress)
    sketch, land, drainage = terrain.sketch, tile.land, pinned(terrain)
    del terrain
    if land.locked_in is not None:  # the rest of the window belongs to other catchments
        land = replace(land, locked_in=land.locked_in & (sketch.numbers() > 0))
    options = options_of(study.catchment, land, progress)
    return Basin(tile, sketch, drainage, CatchmentPlanner(study, options, progress))


def pinned(terrain: Terrain) -> Drainage:
    """The drainage that holds another DEM to this catchment's outline, outlets and dams."""
    outlets = [
        OutletArea(one.cell, one.weight, cells_of(terrain.surface, mouth.spots))
        if len(mouth.area)
        else Outlet(one.cell, one.weight)
        for one, mouth in zip(terrain.outlets, terrain.mouths)
    ]
    dams = [
        replace(dam, cell=at.cell, drained=at.drained)
        for dam, at in zip(terrain.drainage.dams, terrain.sketch.dams)
    ]
    return replace(
        terrain.drainage,
        within=terrain.inside,
        outlets=outlets,
        dams=dams,
        snap=Snap.LARGEST,
        snap_cells=0,
    )


def slope_range(relief: Relief, within: np.ndarray, progress: Progress) -> tuple[float, float]:
    """The least and the greatest slope of a catchment, in degrees."""
    warm_up(progress)
    surface = bordered(relief.elevation, relief.cell_width, relief.cell_height)
    slope = interior(surface, slope_degrees(surface, progress))
    slope = slope[within & np.isfinite(relief.elevation)]
    return float(slope.min()), float(slope.max())
