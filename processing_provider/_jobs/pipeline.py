"""Plans one catchment, under one model or under several at once."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...algorithms._planning.blend.model import blended_planner
from ...algorithms._planning.blend.planner import AllModelsPlanner, solve_for_all
from ...algorithms._planning.catchment.planner import CatchmentPlanner
from ...algorithms._planning.dem_error import DemError, judged_with_error, with_trials
from ...algorithms._planning.solve import Planner, solve
from ...algorithms._planning.trade_off import trade_off
from ...algorithms._plans.goal import Goal
from ...algorithms._plans.results import About, Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from ...algorithms._terrain.ground import Ground
from .._factors.land_use import LandUse
from .._models.choice import models
from .._parameters.calibration import observed_yield
from .._parameters.dem_error import read_dem_error
from .._parameters.goal import read_goal
from .._parameters.terrain import make_ground
from .._running.run import Run
from .job import PlanningJob, plan_setting
from .result import CatchmentPart, PlanResult


def plan_catchment(
    run: Run, jobs: Mapping[str, PlanningJob], progress: Progress, use: LandUse | None = None
) -> PlanResult:
    """`jobs` has one for each model, by its key."""
    goal, error, first = read_goal(run), read_dem_error(run), next(iter(jobs.values()))
    reports, quiet = run.outputs.wanted("OUTPUT_REPORT"), progress.quiet
    weighs = reports and first.options.benefit is not None
    stage = progress.split(
        route=8,
        solve=92,
        weights=200 * weighs,
        error=(tr("Judging the plan on DEMs with errors"), 40 * error.runs if error else 0),
    )
    compares = reports or len(jobs) > 1
    own = {key: job.planner(part, compares) for (key, job), part in stage.route.each(jobs.items())}
    plan, lead = solved(own, goal, stage.solve)
    job, planner, picks = jobs[lead], own[lead], plan.picks
    abouts = {key: one.about or one.study.model.about for key, one in jobs.items()}
    plan = described(plan, abouts, lead)

    def weighted(weight: float) -> Planner:
        again = {
            key: replace(one, options=one.options.weighted(weight)) for key, one in jobs.items()
        }
        own = {key: CatchmentPlanner(one.study, one.options, quiet) for key, one in again.items()}
        return _planner_of(own, goal, quiet)

    trades = trade_off(planner, weighted, goal, plan, stage.weights) if weighs else ()
    if error and use:
        plan = _with_error(run, list(jobs.values()), use, plan, error, stage.error)
    classes = job.cover.classes

    def map_of(name: str) -> Any:
        return classes if name == "cover" else planner.map_of(name, picks, quiet)

    ranks = np.arange(1, len(picks.gain) + 1, dtype=np.int32)
    part = CatchmentPart(job.dem.grid, job.sketch, picks, ranks, map_of, lambda: job.parcels)
    setting = replace(
        plan_setting(run, job.dem, job.sketch, plan, job.in_tonnes, use),
        cover=None if classes is None else classes.reshape(-1)[picks.cells],
        class_names=job.cover.names,
    )
    return PlanResult(plan, {0: part}, setting, job.knows_streams, use, trades)


def solved(own: Mapping[str, CatchmentPlanner], goal: Goal, progress: Progress) -> tuple[Plan, str]:
    """The plan, and the key of the model whose figures it has."""
    if len(own) == 1:
        ((key, planner),) = own.items()
        return solve(planner, goal, progress), key
    stage = progress.split(own=(tr("Making each model's own plan"), 2), all=3)
    joint: Any = _planner_of(own, goal, stage.own)
    labels = {model.key: model.label for model in models()}
    return solve_for_all(joint, labels, goal, stage.all), joint.lead


def described(plan: Plan, abouts: Mapping[str, About], lead: str) -> Plan:
    """With what the `lead` model says of its tonnes, and what calibration found for any model."""
    fitted = {name: value for about in abouts.values() for name, value in about.fitted.items()}
    fitted.update(abouts[lead].fitted)
    return replace(plan, about=replace(abouts[lead], search=plan.about.search, fitted=fitted))


def _planner_of(own: Mapping[str, CatchmentPlanner], goal: Goal, progress: Progress) -> Planner:
    if len(own) == 1:
        return next(iter(own.values()))
    blended = partial(blended_planner, list(own.values()), progress=progress.quiet)
    return AllModelsPlanner(own, blended, goal, progress)


def _with_error(
    run: Run, jobs: list[PlanningJob], use: LandUse, plan: Plan, error: DemError, progress: Progress
) -> Plan:
    dem, drainage = jobs[0].dem, jobs[0].drainage
    if drainage is None:
        raise ValueError("the job was read without its drainage")
    rivers = use.rivers if any(job.knows_streams for job in jobs) else None

    def ground_of(number: int, quiet: Progress) -> Ground:
        return make_ground(
            run, replace(dem, elevation=error.added(dem.elevation, number)), quiet, rivers
        )

    land = drainage, use.factors, [job.setup for job in jobs if job.setup]
    plans = [plan.picks.units, *(draft.units for draft in plan.by_rules.values())]
    observed = observed_yield(run) if use.scaled else None
    found = judged_with_error(ground_of, error.runs, *land, plans, progress, observed)
    return with_trials(plan, error, found)
