"""Several models as one that a catchment's planner can search."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

import numpy as np

from ..._erosion.factors import Factors
from ..._plans.results import About
from ..._plans.search import OwnSearch, Scenario
from ..._runtime.messages import tr
from ..._runtime.progress import Progress
from ..._terrain.catchment import Catchment, Terrain
from ..catchment.planner import CatchmentPlanner
from ..recipes import ModelSetup
from ..silence import silenced
from ..study import Study
from .balancing import BlendSearch
from .evaluated import scenario_of
from .shares import Blend


def about_search() -> str:
    return tr(
        "The search is a heuristic. It weighs each site's gain under every model, and gives more "
        "weight to a model that lags, until all keep about the same share of their own best."
    )


@dataclass(frozen=True)
class BlendModel(OwnSearch):
    """The studies lie on one terrain, and are calibrated already."""

    studies: Sequence[Study]
    blend: Blend
    unplanted_parts: Sequence[Scenario] = ()  # to use in place of new ones

    @property
    def catchment(self) -> Catchment:
        return self.studies[0].catchment

    @property
    def about(self) -> About:
        return About("", "", {}, about_search())

    def unplanted(self, candidates: np.ndarray, progress: Progress) -> Scenario:
        cells = self.catchment.cells
        nodes = [study.catchment.node_grid()[cells] for study in self.studies]
        if any((own[candidates] < 0).any() for own in nodes):  # some also route a neighbour's land
            raise ValueError("the models lie on different catchments")
        parts = list(self.unplanted_parts) or [
            scenario_of(study, own[candidates], silenced(progress.quiet))
            for study, own in zip(self.studies, nodes)
        ]
        before = np.array([part.sediment_yield(progress.quiet) for part in parts])
        return cast(Scenario, BlendSearch(parts, nodes, self.blend, before, 0 * before))


@dataclass(frozen=True)
class BlendRecipe:
    """For the catchments of a region."""

    setups: tuple[ModelSetup, ...]
    blend: Blend

    def build(self, terrain: Terrain, factors: Factors, progress: Progress) -> BlendModel:
        studies = [
            setup.study(terrain, factors, part) for setup, part in progress.each(self.setups)
        ]
        return BlendModel(studies, self.blend)


class BlendSetup(ModelSetup):
    """Of a `BlendRecipe`, whose own setups see to the LS, the work that is done and the risk."""

    def study(
        self, terrain: Terrain, factors: Factors, progress: Progress, clamp: bool = False
    ) -> Study:
        model = self.recipe.build(terrain, factors, progress)
        return Study(model.catchment, model)


def blended_planner(
    own: Sequence[CatchmentPlanner], blend: Blend, progress: Progress
) -> CatchmentPlanner:
    """It borrows the scenarios of the models' `own` planners, until one of those is used again."""
    for planner in own:
        planner.replant(None, progress)
    model = BlendModel([one.study for one in own], blend, [one.scenario for one in own])
    return CatchmentPlanner(Study(model.catchment, model), own[0].options, progress)
