"""The DEM made ready for water to run over, before any outlet is known."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from .._runtime.messages import InputError, tr
from .._runtime.progress import Progress
from .channels import cut_channels
from .depressions import fill_depressions
from .descent import Descent, descend
from .surface import Surface, bordered, cells_of
from .voids import bridge_voids


@dataclass(frozen=True)
class Ground:
    elevation: np.ndarray  # as given: metres, NaN where missing. Slopes come from this
    cell_width: float
    cell_height: float
    surface: Surface  # that steers the water, all of it in one zone
    exits: np.ndarray | None  # the spots at the rim of the data; None if it was not filled
    rivers: np.ndarray | None = None  # true on the mapped rivers, and the DEM's streams beside
    voids: np.ndarray = field(default_factory=lambda: np.empty(0, int))  # spots that flow crosses
    reshaped: tuple[np.ndarray, np.ndarray] | None = None  # void and river spots, and their heights
    uncut: Descent | None = None  # the way down without the mapped rivers; it holds no heights

    @property
    def cell_hectares(self) -> float:
        return self.cell_width * self.cell_height / 10_000

    def as_given(self) -> Surface:
        return bordered(self.elevation, self.cell_width, self.cell_height)

    def filled(self, progress: Progress) -> Ground:
        """Itself, unless it was left unfilled. LS is always that of a filled DEM."""
        if self.exits is not None:
            return self
        size = self.cell_width, self.cell_height
        return prepare_ground(self.elevation, *size, progress, True, self.rivers)

    def unfilled(self) -> Surface:
        """With the voids bridged and the rivers cut, but the depressions as they were."""
        surface = self.as_given()
        if self.reshaped is not None:
            spots, heights = self.reshaped
            surface.height[spots], surface.zone[spots] = heights, 1
        return surface


def prepare_ground(
    elevation: np.ndarray,
    cell_width: float,
    cell_height: float,
    progress: Progress,
    fill: bool = True,
    rivers: np.ndarray | None = None,
    lines: Sequence[np.ndarray] = (),
) -> Ground:
    """Rivers come as a mask, as `lines` of cells in order, or both. Only a `fill` bridges voids."""
    stage = progress.split(
        voids=3,
        uncut=120 if len(lines) or rivers is not None else 0,
        rivers=2,
        fill=(tr("Filling depressions"), 95),
    )
    surface = bordered(elevation, cell_width, cell_height)
    if not surface.zone.any():
        raise InputError("DEM", tr("It holds no heights, only nodata. Choose another raster."))
    spots = voids = bridge_voids(surface, stage.voids) if fill else np.empty(0, int)
    if len(lines):
        rivers = np.zeros(elevation.shape, bool) if rivers is None else rivers.copy()
        rivers.reshape(-1)[np.concatenate(list(lines))] = True
    uncut = None
    if rivers is not None:
        uncut = _filled_descent(surface, voids, stage.uncut)
        cut, beside = cut_channels(surface, uncut, rivers, lines, stage.rivers)
        spots, uncut, rivers = np.concatenate([voids, cut]), uncut.without_heights(), rivers.copy()
        rivers.reshape(-1)[cells_of(surface, beside)] = True
    reshaped = spots, surface.height[spots]
    exits = fill_depressions(surface, stage.fill) if fill else None
    return Ground(
        elevation, cell_width, cell_height, surface, exits, rivers, voids, reshaped, uncut
    )


def _filled_descent(surface: Surface, voids: np.ndarray, progress: Progress) -> Descent:
    stage = progress.split(fill=3, descend=1)
    filled = surface._replace(height=surface.height.copy(), level=surface.level.copy())
    fill_depressions(filled, stage.fill)
    return descend(filled, voids, stage.descend)
