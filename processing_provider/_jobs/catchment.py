"""One catchment, held whole, as the land to plan."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...algorithms._planning.blend.model import blended_planner
from ...algorithms._planning.blend.planner import AllModelsPlanner
from ...algorithms._planning.blend.shares import Blend
from ...algorithms._planning.catchment.planner import CatchmentPlanner
from ...algorithms._planning.dem_error import DemError, judged_with_error
from ...algorithms._planning.recipes import scale_to
from ...algorithms._planning.rules import LandRules, options_of
from ...algorithms._planning.silence import silenced
from ...algorithms._planning.solve import Planner
from ...algorithms._planning.study import Study
from ...algorithms._planning.tile import pinned
from ...algorithms._planning.trade_off import trade_off
from ...algorithms._plans.goal import Goal
from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from ...algorithms._runtime.together import together
from ...algorithms._terrain.catchment import Terrain
from .._factors.blanks import Blanks
from .._models import ndr
from .._models.spec import ModelSpec
from .._parameters.dem import read_dem
from .._parameters.terrain import note_catchment
from .._running.run import Run
from .phosphorus import with_phosphorus
from .pipeline import make_plan, planned_keys
from .reading import read_phosphorus, read_setup, read_tile
from .request import Request
from .result import CatchmentPart, PlanResult, plan_setting


class CatchmentScope:
    """Making it reads the layers, and builds a planner for each model on one terrain."""

    in_region = False

    def __init__(self, run: Run, request: Request, progress: Progress) -> None:
        count = len(request.models)
        stage = progress.split(
            dem=(tr("Reading the inputs"), 3), read=9, terrain=20, models=30 * count
        )
        self._run, self._request, self._quiet = run, request, progress.quiet
        self.dem = read_dem(run, request.bytes_per_cell, stage.dem)
        tile, use, self.parcels = read_tile(run, request, self.dem, stage.read)
        self._setups = {
            model.key: tile.setup
            if model is request.shown
            else read_setup(run, request, model, self.dem.grid)
            for model in request.models
        }
        phosphorus = read_phosphorus(run, request, use, self.dem.grid)
        self.scales: dict[str, float] = {}
        self._tile, terrain = tile, tile.terrain(stage.terrain)
        self.sketch = terrain.sketch
        note_catchment(self.dem.grid, self.sketch, progress)
        use.blanks.check(terrain.inside, progress)
        stage = stage.models.split(studies=4, planners=(tr("Routing sediment"), 1))
        builders = {model.key: partial(self._study, model, terrain) for model in request.models}
        if phosphorus:
            builders[ndr.KEY] = partial(phosphorus.study, terrain, tile.factors)
        nodes = int(np.count_nonzero(terrain.inside))
        studies = dict(zip(builders, together(list(builders.values()), nodes, stage.studies)))
        nothing = np.empty((0, 0))  # the grids take much memory, and the results need few of them
        lean = replace(use.factors.as_mapped(), rk=nothing, c=nothing, p=nothing, ls=None)
        self.use = replace(use, factors=lean, blanks=Blanks())
        if request.dem_error:
            self._tile = replace(tile, drainage=pinned(terrain))
        else:
            self._tile = replace(tile, factors=lean)
        del tile, use, terrain, phosphorus, builders
        planners = [partial(self._planner, key, study) for key, study in studies.items()]
        self.planners = dict(zip(studies, together(planners, nodes, stage.planners)))

    def _planner(self, key: str, study: Study, progress: Progress) -> CatchmentPlanner:
        options = options_of(study.catchment, self._rules(key), progress.quiet)
        compares = self._request.reports or len(planned_keys(self._request)) > 1
        return CatchmentPlanner(study, options, progress, compares)

    def _rules(self, key: str) -> LandRules:
        """A co-benefit is weighed in tonnes of sediment, so it has no say in kilograms."""
        land = self._tile.land
        return replace(land, benefit_weight=0.0) if key == ndr.KEY else land

    def _study(self, model: ModelSpec, terrain: Terrain, progress: Progress) -> Study:
        """Calibrated, if a yield was observed."""
        request, setup, factors = self._request, self._setups[model.key], self._tile.factors
        if request.has_r_and_k and model.fits_itself:
            setup = replace(setup, observed=request.observed)
        elif request.observed is not None:
            study = setup.study(terrain, factors, silenced(progress.quiet))
            today = study.as_today().reductions([], progress.quiet)
            self.scales[model.key] = scale_to(request.observed, today[0])
            setup = replace(setup, scale=self.scales[model.key])
        self._setups[model.key] = setup
        return setup.study(terrain, factors, progress)

    def blended(self, keys: list[str], blend: Blend) -> Planner:
        return blended_planner([self.planners[key] for key in keys], blend, self._quiet)

    def removed_today(self, key: str, plan: Plan, progress: Progress) -> float:
        return self.planners[key].removed_today(plan.picks.units, progress)

    def with_error(self, error: DemError, plan: Plan, progress: Progress) -> np.ndarray:
        plans = [plan.picks.units, *(draft.units for draft in plan.by_rules.values())]
        return judged_with_error(self._tile, list(self._setups.values()), error, plans, progress)

    def weighted(self, weight: float, goal: Goal) -> Planner:
        """The planner for that weight on the co-benefit."""
        own = {
            key: one
            if key == ndr.KEY
            else CatchmentPlanner(one.study, one.options.weighted(weight), self._quiet)
            for key in planned_keys(self._request)
            for one in [self.planners[key]]
        }
        if len(own) == 1:
            return own[self._request.shown.key]
        blended = partial(blended_planner, list(own.values()), progress=self._quiet)
        return AllModelsPlanner(own, blended, goal, self._quiet)

    def result(self, progress: Progress) -> PlanResult:
        request, classes = self._request, self.use.cover.classes
        planner = self.planners[request.shown.key]
        weighs = request.reports and planner.options.benefit is not None
        stage = progress.split(plan=1, weights=2 * weighs)
        plan = make_plan(request, self, stage.plan)
        abouts = [one.study.model.about for one in self.planners.values()] + [plan.about]
        fitted = {name: value for about in abouts for name, value in about.fitted.items()}
        plan, picks = replace(plan, about=replace(plan.about, fitted=fitted)), plan.picks
        if request.phosphorus:
            plan = with_phosphorus(plan, self.planners[ndr.KEY], planner, self._quiet)
        trades = (
            trade_off(planner, self.weighted, request.goal, plan, stage.weights) if weighs else ()
        )

        def map_of(name: str) -> Any:
            return classes if name == "cover" else planner.map_of(name, picks, self._quiet)

        ranks = np.arange(1, len(picks.gain) + 1, dtype=np.int32)
        part = CatchmentPart(self.dem.grid, self.sketch, picks, ranks, map_of, lambda: self.parcels)
        setting = replace(
            plan_setting(self._run, request, self.dem, self.sketch, plan, self.use),
            cover=None if classes is None else classes.reshape(-1)[picks.cells],
            class_names=self.use.cover.names,
        )
        return PlanResult(request, plan, {0: part}, setting, self.use, trades)
