"""A sediment model that is a spec and an evaluator, and brings no search.

Each cell delivers a share of its soil loss that halves with every 200 m to the outlet.
"""

from dataclasses import dataclass

import numpy as np
from camf.algorithms._plans.results import About
from camf.algorithms._plans.units import node_measures, totals
from camf.algorithms._terrain.routing import Routing
from camf.processing_provider._models.spec import ModelSpec


def spec():
    return ModelSpec(4, "toy", "Toy", lambda run, grid, progress: ToyRecipe(), advised_ls=1)


@dataclass(frozen=True)
class ToyRecipe:
    def build(self, terrain, factors, progress):
        catchment = terrain.routed(Routing.STEEPEST, progress)
        rows, columns = np.divmod(catchment.cells, catchment.shape[1])
        row, column = divmod(catchment.outlets[0].cell, catchment.shape[1])
        metres = np.hypot(rows - row, columns - column) * terrain.ground.cell_hectares**0.5 * 100
        bare = catchment.gather(factors.rk * factors.ls * factors.p) * catchment.cell_hectares
        c = np.minimum([[np.inf], *([m.c] for m in factors.measures)], catchment.gather(factors.c))
        return Toy(catchment, np.nan_to_num(bare * c), 0.5 ** (metres / 200))


@dataclass(frozen=True)
class Toy:
    catchment: object
    loss: np.ndarray  # by measure, from 0 for none, and by node
    share: np.ndarray
    about = About("Toy", "Its tonnes are made up.", {}, "It has no search of its own.")

    def under(self, plan, progress):
        loss = self.loss[0].copy()
        loss[plan.nodes] = self.loss[node_measures(plan), plan.nodes]
        return ToyOutcome(self, loss)


@dataclass(frozen=True)
class ToyOutcome:
    model: Toy
    loss: np.ndarray

    def sediment_yield(self, progress):
        return float(self.loss @ self.model.share)

    def marginal_gains(self, units, progress):
        loss, share = self.model.loss, self.model.share
        gains = (loss[0, units.nodes] - loss[node_measures(units), units.nodes]) * share[
            units.nodes
        ]
        return totals(units._replace(nodes=np.arange(len(gains))), gains)

    def production(self, progress):
        return self.loss

    accumulation = production

    def delivered(self, progress):
        return self.loss * self.model.share
