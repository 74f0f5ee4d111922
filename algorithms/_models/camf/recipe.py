"""CAMF on RUSLE's factors, as one of several models on a prepared terrain."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..._erosion.factors import Factors
from ..._erosion.ls import ground_ls
from ..._runtime.messages import tr
from ..._runtime.progress import Progress
from ..._terrain.catchment import Terrain
from ..._terrain.routing import Routing
from .model import Camf, build_model
from .parameters import Settings


@dataclass(frozen=True)
class CamfRecipe:
    settings: Settings
    routing: Routing = Routing.FD8
    is_given: bool = False  # the factors' R × K is the user's own raster of soil loss

    def with_slopes(self, slope_range: tuple[float, float]) -> CamfRecipe:
        return replace(self, settings=replace(self.settings, slope_range=slope_range))

    def build(self, terrain: Terrain, factors: Factors, progress: Progress) -> Camf:
        stage = progress.split(ls=5, route=4, model=(tr("Setting up the sediment model"), 1))
        production = factors.rk if self.is_given else _soil_loss(terrain, factors, stage.ls)
        catchment = terrain.routed(self.routing, stage.route)
        return build_model(catchment, production, self.settings, stage.model)


def _soil_loss(terrain: Terrain, factors: Factors, progress: Progress) -> np.ndarray:
    """Rounded as a file of soil loss is, so that planning from that file gives the same picks."""
    ls = factors.ls
    if ls is None:
        ls = ground_ls(terrain.ground.filled(progress.quiet), 0, progress)
    return factors.soil_loss(ls).astype(np.float32)
