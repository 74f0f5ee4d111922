"""From a request to a plan: the same steps for one catchment and for a region."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Protocol

import numpy as np

from ...algorithms._planning.blend.beside import BesidePlanner
from ...algorithms._planning.blend.planner import AllModelsPlanner, solve_under
from ...algorithms._planning.blend.shares import Blend
from ...algorithms._planning.dem_error import DemError, with_trials
from ...algorithms._planning.solve import Planner
from ...algorithms._plans.results import About, Baseline, Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._models import ndr
from .request import Request


class Scope(Protocol):
    """The land to plan. Its mappings go by the models' keys, in the order of the request."""

    in_region: bool
    scales: dict[str, float]  # the factor on R × K, of each model that is fitted by one

    @property
    def planners(self) -> Mapping[str, Planner]: ...

    def blended(self, keys: list[str], blend: Blend) -> Planner:
        """The planner for that blend of these models."""

    def removed_today(self, key: str, plan: Plan, progress: Progress) -> float:
        """Under that model, as if no land were to be cleared."""

    def with_error(self, error: DemError, plan: Plan, progress: Progress) -> np.ndarray:
        """As `judged_with_error`, for the plan and then its simple rules."""


def make_plan(request: Request, scope: Scope, progress: Progress) -> Plan:
    error, order = request.dem_error, [model.key for model in request.models]
    stage = progress.split(
        solve=len(order),
        error=(tr("Judging the plan on DEMs with errors"), error.runs / 2 if error else 0),
    )
    keys = planned_keys(request)
    own, labels = (
        {key: scope.planners[key] for key in keys},
        {m.key: m.label for m in request.models},
    )
    blended = partial(scope.blended, keys)
    kind = BesidePlanner if ndr.KEY in keys else AllModelsPlanner
    plan = solve_under(own, blended, labels, request.goal, stage.solve, scope.in_region, kind)
    verdicts = sorted(plan.verdicts, key=lambda one: [*order, ndr.KEY].index(one.key))
    plan = replace(plan, verdicts=tuple(verdicts))
    plan = replace(
        plan,
        baselines={key: _baseline(request, scope, key, plan, progress.quiet) for key in order},
        done_cells=own[keys[0]].counts.cells.done,
    )
    if error:
        found = scope.with_error(error, plan, stage.error)
        plan = with_trials(plan, error, found, order.index(keys[0]))
    about = described(request, plan.about, scope.scales.get(keys[0]))
    if scope.scales:
        progress.note(about.tonnes)
    return replace(plan, about=about)


def _baseline(request: Request, scope: Scope, key: str, plan: Plan, progress: Progress) -> Baseline:
    counts = scope.planners[key].counts
    reduction = next((one.reduction for one in plan.verdicts if one.key == key), plan.reduction)
    removed = scope.removed_today(key, plan, progress) if request.has_risk else reduction
    return Baseline(
        counts.yield_before, counts.yield_today, counts.yield_undone, reduction, removed
    )


def planned_keys(request: Request) -> list[str]:
    """Of all that the plan is made for; first the model that is shown."""
    keys = sorted((model.key for model in request.models), key=request.shown.key.__ne__)
    return keys + [ndr.KEY] * (request.phosphorus == ndr.PLANNED)


def described(request: Request, about: About, scale: float | None) -> About:
    """With what a factor on R × K, or the lack of R and K, means for the tonnes."""
    if scale is not None:
        text = tr(
            "R × K was multiplied by {0:.4g}, so that the yield equals the observed one; an R or a "
            "K that was not given counts as 1. The model's other parameters were not fitted."
        )
        return replace(about, tonnes=text.format(scale), fitted={"RK_FITTED": scale})
    if request.in_tonnes:
        return about
    text = tr(
        "R and K were not both given, so the results are percentages and no tonnes. As single "
        "numbers those two change neither the sites nor the percentages. For tonnes, give them, "
        "or the yearly rainfall and the soil texture, or an observed yield."
    )
    return replace(about, tonnes=text)
