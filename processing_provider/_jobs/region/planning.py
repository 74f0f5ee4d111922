"""Plans a region: on which workers, in which passes, and without the catchments that fail."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial

import numpy as np

from ....algorithms._planning.blend.planner import AllModelsPlanner, solve_for_all
from ....algorithms._planning.blend.shares import Blend
from ....algorithms._planning.dem_error import with_trials
from ....algorithms._planning.recipes import scale_to
from ....algorithms._planning.region.planner import FEW_CELLS, RegionPlanner
from ....algorithms._planning.region.questions import present_yield
from ....algorithms._planning.region.runner import Dropout, TileRunner, Workers
from ....algorithms._planning.region.store import Store
from ....algorithms._planning.region.tile import slope_range
from ....algorithms._planning.solve import solve
from ....algorithms._plans.results import Plan
from ....algorithms._runtime.compiling import warm_up
from ....algorithms._runtime.messages import InputError, tr, tr_n
from ....algorithms._runtime.progress import Progress
from ..._parameters.calibration import observed_yield
from ..._parameters.dem_error import read_dem_error
from ..._parameters.goal import read_goal
from ..._parameters.workers import local_cores, open_cluster
from ..._running.memory import free_memory
from ..from_cover import without_tonnes
from ..result import MAPS, PlanResult
from .gathering import region_result
from .tiles import TileReader

_SPARE = 0.8  # of the free memory, for the catchments that are under way


@contextmanager
def open_workers(
    reader: TileReader, bytes_per_cell: float, progress: Progress
) -> Iterator[Workers]:
    if cluster := open_cluster(reader.run, progress):
        with cluster:
            yield Workers(cluster, lambda numbers: len(numbers) <= 2 * cluster.threads)
        return
    reader.import_kernels()
    warm_up(progress)
    cores, cells = local_cores(reader.run), _SPARE * free_memory() / bytes_per_cell

    def has_room(numbers: list[int]) -> bool:
        return len(numbers) <= cores and sum(reader.zones[n].window.size for n in numbers) <= cells

    with ThreadPoolExecutor(cores) as executor:
        yield Workers(
            executor, has_room, sum(z.window.size for z in reader.zones.values()) <= FEW_CELLS
        )


def plan_region(
    reader: TileReader, workers: Workers, store: Store, in_tonnes: bool, progress: Progress
) -> PlanResult:
    """If a catchment fails on the way, the goal is shared anew; the store spares most of that."""
    has_camf = not reader.models[0].reads_cover
    stage = progress.split(
        slopes=(tr("Measuring slopes"), has_camf),
        plan=24 * len(reader.models),
    )
    slopes = _slopes(reader, workers, stage.slopes) if has_camf else {}
    runners: dict[str, TileRunner] = {}
    while True:
        span = _span(slopes, _kept(reader, workers))
        if not runners or reader.slope_range != span:
            reader.slope_range = span
            runners = {
                model.key: TileRunner(workers, partial(reader.tile, model), store)
                for model in reader.models
            }
        with suppress(Dropout):
            planner, plan = _attempt(reader, runners, store, in_tonnes, stage.plan)
            reader.remarks.log(workers)
            return region_result(reader, planner, plan, store, in_tonnes)


def _attempt(
    reader: TileReader,
    runners: dict[str, TileRunner],
    store: Store,
    in_tonnes: bool,
    progress: Progress,
) -> tuple[RegionPlanner, Plan]:
    """The plan, and the planner of the model whose figures it has."""
    run, goal, error = reader.run, read_goal(reader.run), read_dem_error(reader.run)
    stage = progress.split(
        curves=1,
        own=len(runners) > 1,
        solve=len(runners),
        error=(tr("Judging the plan on DEMs with errors"), error.runs / 2 if error else 0),
    )
    own = {
        key: _planner(reader, one, part) for (key, one), part in stage.curves.each(runners.items())
    }
    lead = next(iter(own))
    if len(own) == 1:
        plan = solve(own[lead], goal, stage.solve)
    else:
        blended = partial(_blended, reader, list(runners.values()), store, progress.quiet)
        joint = AllModelsPlanner(own, blended, goal, stage.own, in_region=True)
        labels = {model.key: model.label for model in reader.models}
        plan, lead = solve_for_all(joint, labels, goal, stage.solve), joint.lead
    if error:
        plans = [own[lead].chosen.units, *(draft.units for draft in plan.by_rules.values())]
        found = [one.with_error(error, plans, part) for one, part in stage.error.each(own.values())]
        plan = with_trials(plan, error, np.concatenate(found, axis=1))
    about = plan.about if in_tonnes else without_tonnes(plan.about)
    if run.given("OBSERVED_YIELD"):
        text = tr(
            "R × K was multiplied by {0:.4g} in all catchments, so that their yields add up to the "
            "observed one. The model's other parameters were not fitted."
        )
        scale = runners[lead].scale
        about = replace(about, tonnes=text.format(scale), fitted={"RK_FITTED": scale})
        progress.note(about.tonnes)
    return own[lead], replace(plan, about=about)


def _planner(reader: TileReader, runner: TileRunner, progress: Progress) -> RegionPlanner:
    run, observed, numbers = reader.run, observed_yield(reader.run), _kept(reader, runner.workers)
    title = tr_n("Planning {0:,} catchment", "Planning {0:,} catchments", len(numbers))
    stage = progress.split(
        scale=(tr("Calibrating"), 0 if observed is None else 7),
        curves=(title.format(len(numbers)), 10),
    )
    if observed is not None:
        runner.scale = 1.0
        yields = runner.answers(dict.fromkeys(numbers, present_yield), stage.scale)
        runner.scale = scale_to(observed, sum(yields.values()))
    maps = tuple(name for output, name in MAPS.items() if run.outputs.wanted(output))
    compares = run.outputs.wanted("OUTPUT_REPORT") or len(reader.models) > 1
    region = reader.frames(), read_goal(run), reader.grid.cell_hectares
    planner = RegionPlanner(runner, *region, stage.curves, maps, compares)
    reader.remarks.log(runner.workers)
    if done := len(runner.resumed):
        text = tr_n(
            "{0:,} catchment was taken over from an earlier run that did not finish.",
            "{0:,} catchments were taken over from an earlier run that did not finish.",
            done,
        )
        if text.format(done) not in run.progress.listener.notes:
            progress.note(text.format(done))
    return planner


def _blended(
    reader: TileReader, runners: list[TileRunner], store: Store, progress: Progress, blend: Blend
) -> RegionPlanner:
    """Its models are not calibrated, so the blend's scales lose the factors on R × K."""
    scales = tuple(scale / runner.scale for scale, runner in zip(blend.scales, runners))
    read = partial(reader.tile, replace(blend, scales=scales))
    region = reader.frames(), read_goal(reader.run), reader.grid.cell_hectares
    return RegionPlanner(TileRunner(runners[0].workers, read, store), *region, progress)


def _slopes(
    reader: TileReader, workers: Workers, progress: Progress
) -> dict[int, tuple[float, float]]:
    """CAMF scales slope from 0 to 1. Gains compare only if that scale is the same everywhere."""
    replies = workers.run(list(reader.zones), slope_range, reader.relief, progress)
    return {number: reply.value for number, reply in replies}


def _span(slopes: dict[int, tuple[float, float]], numbers: list[int]) -> tuple[float, float] | None:
    ends = [end for number in numbers for end in slopes.get(number, ())]
    return (min(ends), max(ends)) if ends else None


def _kept(reader: TileReader, workers: Workers) -> list[int]:
    """The catchments that have not failed. Raises if they are not enough to go on."""
    numbers = [number for number in reader.zones if number not in workers.failed]
    if not numbers:
        errors = [workers.failed[number] for number in reader.zones]
        if len(set(map(str, errors))) > 1:
            reader.remarks.log(workers)
        named = [error for error in errors if getattr(error, "name", "") != "CATCHMENTS"]
        raise (named or errors)[0]
    if workers.failed and reader.run.given("OBSERVED_YIELD"):
        reader.remarks.log(workers)
        first = min(workers.failed)
        problem = tr(
            "It is the yield of all catchments together, so none can be left out. {0}: {1} Mend or "
            "remove that catchment, or clear the yield."
        )
        cause = reader.zones[first].label, reader.remarks.failure(first)
        raise InputError("OBSERVED_YIELD", problem.format(*cause))
    if workers.failed:
        reader.remarks.log(workers)
        reader.remarks.check_failures()
    return numbers
