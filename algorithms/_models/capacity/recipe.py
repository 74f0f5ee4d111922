"""The model's settings, and how it is built from the terrain and RUSLE's factors."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..._erosion.factors import Factors, effects_of
from ..._erosion.ls_watem import relief_of, routed_ls, side_of
from ..._runtime.messages import InputError, tr
from ..._runtime.progress import Progress
from ..._terrain.catchment import Catchment, Terrain
from ..._terrain.routing import Routing
from .equations import Equations, Ktc, soil_of
from .model import Capacity
from .rivers import own_share, river_nodes, rivers_of


@dataclass(frozen=True)
class CapacityRecipe:
    single: bool = False  # D8 in place of FD8
    ktc: Ktc = Ktc()

    def __post_init__(self) -> None:
        low, high, limit = self.ktc
        for name, value in (("KTC_LOW", low), ("KTC_HIGH", high)):
            if not 0 < value < math.inf:
                raise InputError(name, tr("It is {0:g} m. Give a length above 0.").format(value))
        if low > high:
            problem = tr(
                "It is {0:g} m, above the {1:g} m for open land, so planting would make the land "
                "carry more sediment. Swap the two, or lower this one."
            )
            raise InputError("KTC_LOW", problem.format(low, high))
        if not 0 <= limit <= 1:
            problem = tr("It is {0:g}, but it is a C factor. Give a number from 0 to 1.")
            raise InputError("KTC_LIMIT", problem.format(limit))

    def build(self, terrain: Terrain, factors: Factors, progress: Progress) -> Capacity:
        stage = progress.split(
            route=55, slope=(tr("Setting up the sediment model"), 10), ls=20, soil=8, rivers=7
        )
        is_wide, terrain = terrain.wide is not None, terrain.wide or terrain
        catchment, side = self._routed(terrain, stage.route), side_of(terrain.ground)
        rivers = river_nodes(terrain, catchment, progress)
        relief = relief_of(terrain.ground, catchment.cells, stage.slope)
        if factors.ls is None:
            ls = routed_ls(catchment.graph, rivers, relief, side, stage.ls)
        else:
            ls = _at_nodes(catchment, factors.ls)
        rk, c, p = (_at_nodes(catchment, grid) for grid in (factors.rk, factors.c, factors.p))
        soil = soil_of(rk, ls, c, p, relief, side, c == 0, stage.soil)
        del rk, ls, c, p, relief
        soil.bare[rivers] = soil.carry[rivers] = 0
        equations = Equations(soil, self.ktc, effects_of(factors.measures))
        network = rivers_of(catchment, rivers, stage.rivers)
        model = Capacity(catchment, network, equations, self.single)
        if is_wide:
            _leave_to_neighbours(model, progress.quiet)
        return model

    def _routed(self, terrain: Terrain, progress: Progress) -> Catchment:
        return terrain.routed(Routing.STEEPEST if self.single else Routing.FD8, progress)


def _leave_to_neighbours(model: Capacity, progress: Progress) -> None:
    """Take out the neighbours' sediment, and the share of each node's capacity that it has."""
    own, soil = model.catchment.own(), model.equations.soil
    share = own_share(model.network(progress), own, progress)
    np.multiply(soil.carry, share, out=soil.carry, where=np.isfinite(soil.carry))
    soil.bare[~own] = 0


def _at_nodes(catchment: Catchment, grid: np.ndarray) -> np.ndarray:
    """Without spreading out a grid that is one number, broadcast."""
    if not any(grid.strides):
        return np.broadcast_to(grid[0, 0], len(catchment.cells))
    return catchment.gather(grid)
