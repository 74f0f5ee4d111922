"""One catchment of a region: its window's arrays, and the study that a worker makes of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..._erosion.factors import Factors
from ..._runtime.compiling import warm_up
from ..._runtime.progress import Progress
from ..._terrain.catchment import prepare_terrain
from ..._terrain.drainage import Drainage
from ..._terrain.ground import Ground, prepare_ground
from ..._terrain.sketch import Sketch
from ..._terrain.surface import bordered, interior, slope_degrees
from ..._terrain.surroundings import widened
from ..catchment.planner import CatchmentPlanner
from ..dem_error import pinned
from ..recipes import ModelSetup
from ..rules import LandRules, options_of
from ..silence import silenced


@dataclass(frozen=True)
class Relief:
    """The heights of a window."""

    elevation: np.ndarray
    cell_width: float
    cell_height: float
    lines: Sequence[np.ndarray] = ()  # the cells of mapped rivers

    def ground(self, fill: bool, rivers: np.ndarray | None, progress: Progress) -> Ground:
        size = self.cell_width, self.cell_height
        return prepare_ground(self.elevation, *size, progress, fill, rivers, self.lines)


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
    drainage: Drainage  # `within` is the catchment
    factors: Factors
    setup: ModelSetup
    land: LandRules
    rivers: np.ndarray | None = None
    cover: np.ndarray | None = None  # land-cover codes, NaN for gaps


@dataclass(frozen=True)
class Basin:
    """A tile made ready for planning."""

    tile: Tile
    sketch: Sketch
    drainage: Drainage  # with the outlets as placed
    planner: CatchmentPlanner


def basin_of(tile: Tile, scale: float, progress: Progress) -> Basin:
    """With R × K multiplied by `scale`."""
    warm_up(progress)
    ground = tile.relief.ground(tile.drainage.fill, tile.rivers, progress)
    terrain = widened(prepare_terrain(ground, tile.drainage, progress), silenced(progress))
    study = replace(tile.setup, scale=scale).study(terrain, tile.factors, progress)
    sketch, land, drainage = terrain.sketch, tile.land, pinned(terrain)
    del ground, terrain
    if land.locked_in is not None:  # the rest of the window belongs to other catchments
        land = replace(land, locked_in=land.locked_in & (sketch.numbers() > 0))
    options = options_of(study.catchment, land, progress)
    return Basin(tile, sketch, drainage, CatchmentPlanner(study, options, progress))


def slope_range(relief: Relief, within: np.ndarray, progress: Progress) -> tuple[float, float]:
    """The least and the greatest slope of a catchment, in degrees."""
    warm_up(progress)
    surface = bordered(relief.elevation, relief.cell_width, relief.cell_height)
    slope = interior(surface, slope_degrees(surface, progress))
    slope = slope[within & np.isfinite(relief.elevation)]
    return float(slope.min()), float(slope.max())
