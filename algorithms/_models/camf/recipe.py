"""CAMF on RUSLE's factors, as one of several models on a prepared terrain."""

from __future__ import annotations

from dataclasses import dataclass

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
    single: bool = False

    def own_ls(self, terrain: Terrain, progress: Progress) -> np.ndarray:
        """The paper's."""
        return ground_ls(terrain.ground.filled(progress.quiet), 0, progress)

    def build(self, terrain: Terrain, factors: Factors, progress: Progress) -> Camf:
        stage = progress.split(ls=5, route=4, model=(tr("Setting up the sediment model"), 1))
        ls = self.own_ls(terrain, stage.ls) if factors.ls is None else factors.ls
        # Rounded as a file of soil loss is, so that planning from that file gives the same picks.
        production = factors.soil_loss(ls).astype(np.float32)
        del ls
        catchment = terrain.routed(Routing.STEEPEST if self.single else Routing.FD8, stage.route)
        return build_model(catchment, production, self.settings, stage.model)
