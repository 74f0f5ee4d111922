"""The DEM made ready for water to run over, before any outlet is known."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .._runtime.messages import InputError, tr
from .._runtime.progress import Progress
from .depressions import fill_depressions
from .surface import Surface, bordered


@dataclass(frozen=True)
class Ground:
    elevation: np.ndarray  # as given: metres, NaN where missing. Slopes come from this
    cell_width: float
    cell_height: float
    surface: Surface  # that steers the water, all of it in one zone
    exits: np.ndarray | None  # the spots at the rim of the data; None if it was not filled
    rivers: np.ndarray | None = None  # true on the cells that the user mapped as river

    @property
    def cell_hectares(self) -> float:
        return self.cell_width * self.cell_height / 10_000

    def as_given(self) -> Surface:
        return bordered(self.elevation, self.cell_width, self.cell_height)


def prepare_ground(
    elevation: np.ndarray,
    cell_width: float,
    cell_height: float,
    progress: Progress,
    fill: bool = True,
    rivers: np.ndarray | None = None,
) -> Ground:
    surface = bordered(elevation, cell_width, cell_height)
    if not surface.zone.any():
        raise InputError("DEM", tr("It holds no heights, only nodata. Choose another raster."))
    exits = fill_depressions(surface, progress.titled(tr("Filling depressions"))) if fill else None
    return Ground(elevation, cell_width, cell_height, surface, exits, rivers)
