"""One catchment of a region: its window's arrays, and the study that a worker makes of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..._erosion.factors import Factors
from ..._erosion.ls_methods import ls_method
from ..._plans.units import Selection, Units
from ..._runtime.compiling import warm_up
from ..._runtime.messages import tr
from ..._runtime.progress import Progress
from ..._terrain.catchment import Terrain, prepare_terrain
from ..._terrain.drainage import Drainage
from ..._terrain.ground import prepare_ground
from ..._terrain.sketch import Sketch
from ..._terrain.surface import bordered, interior, slope_degrees
from ..options import LandRules, Options, options_of
from ..recipes import Recipe, study_of
from ..study import Study


@dataclass(frozen=True)
class Relief:
    """The heights of a window."""

    elevation: np.ndarray
    cell_width: float
    cell_height: float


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
    recipe: Recipe
    land: LandRules
    rivers: np.ndarray | None = None
    lines: Sequence[np.ndarray] = ()
    ls_method: int | None = None  # in place of the model's own
    cover: np.ndarray | None = None  # land-cover codes, NaN for gaps


@dataclass(frozen=True)
class Basin:
    """A tile made ready for planning."""

    tile: Tile
    sketch: Sketch
    study: Study
    options: Options | None  # None if it has no candidate land

    def on_cells(self, chosen: Selection) -> Selection:
        """With the window's cells in place of nodes, which mean nothing outside this study."""
        cells = self.study.catchment.cells[chosen.units.nodes].astype(np.int32)
        return Selection(chosen.units._replace(nodes=cells), chosen.gains)

    def on_nodes(self, units: Units) -> Units:
        return units._replace(nodes=self.study.catchment.node_grid()[units.nodes])


def basin_of(tile: Tile, scale: float, progress: Progress) -> Basin:
    """With R × K multiplied by `scale`."""
    ls = None if tile.ls_method is None else ls_method(tile.ls_method)
    warm_up(progress)
    terrain, factors = _terrain(tile, progress), tile.factors
    if ls is not None:
        ground = terrain.ground
        if ground.exits is None:
            size = ground.cell_width, ground.cell_height
            ground = prepare_ground(ground.elevation, *size, progress, True, ground.rivers)
        factors = replace(factors, ls=ls(ground, progress))
    if scale != 1:
        factors = replace(factors, rk=np.multiply(factors.rk, scale, dtype=np.float64))
    study, sketch = study_of(tile.recipe, terrain, factors, progress), terrain.sketch
    del terrain, factors
    land = _land_in(tile.land, sketch.numbers() > 0)
    if land is None:
        progress.note(tr("It has no candidate land."))
        return Basin(tile, sketch, study, None)
    return Basin(tile, sketch, study, options_of(study.catchment, land, progress))


def slope_range(relief: Relief, within: np.ndarray, progress: Progress) -> tuple[float, float]:
    """The least and the greatest slope of a catchment, in degrees."""
    warm_up(progress)
    surface = bordered(relief.elevation, relief.cell_width, relief.cell_height)
    slope = interior(surface, slope_degrees(surface, progress))
    slope = slope[within & np.isfinite(relief.elevation)]
    return float(slope.min()), float(slope.max())


def _terrain(tile: Tile, progress: Progress) -> Terrain:
    relief, fill = tile.relief, tile.drainage.fill
    size = relief.cell_width, relief.cell_height
    ground = prepare_ground(relief.elevation, *size, progress, fill, tile.rivers, tile.lines)
    return prepare_terrain(ground, tile.drainage, progress)


def _land_in(land: LandRules, inside: np.ndarray) -> LandRules | None:
    """None if nothing can be planted there: in a region that is no error."""
    locked = None if land.locked_in is None else land.locked_in & inside
    locked_in = np.zeros((), bool) if locked is None else locked
    candidates = land.candidates & inside
    if land.parcels is not None:
        candidates &= (land.parcels >= 0) | locked_in
    free = candidates if land.locked_out is None else candidates & (~land.locked_out | locked_in)
    return replace(land, candidates=candidates, locked_in=locked) if free.any() else None
