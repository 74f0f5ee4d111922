"""Plans a region: on which workers, in which passes, and without the catchments that fail."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial

import numpy as np

from ....algorithms._planning.blend.shares import Blend
from ....algorithms._planning.dem_error import DemError
from ....algorithms._planning.recipes import scale_to
from ....algorithms._planning.region.planner import RegionPlanner
from ....algorithms._planning.region.questions import present_yield
from ....algorithms._planning.region.runner import Dropout, TileRunner, Workers
from ....algorithms._planning.region.store import Store
from ....algorithms._planning.tile import slope_range
from ....algorithms._plans.results import Plan
from ....algorithms._runtime.compiling import warm_up
from ....algorithms._runtime.messages import InputError, tr, tr_n
from ....algorithms._runtime.progress import Progress
from ..._parameters.workers import local_cores, open_cluster
from ..._running.memory import free_memory
from ..pipeline import make_plan
from ..request import MAPS
from ..result import PlanResult
from .gathering import region_result
from .tiles import TileReader

_SPARE = 0.8  # of the free memory, for the catchments that are under way
_MOST_HELD = 4_000_000  # cells: a region of so few stays in memory, and is routed far less often
_HELD_TIMES = 3  # the memory of one plan: its models are held alone and as a blend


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

    held = sum(zone.window.size for zone in reader.zones.values())
    with ThreadPoolExecutor(cores) as executor:
        yield Workers(executor, has_room, held <= min(_MOST_HELD, cells / _HELD_TIMES))


def plan_region(
    reader: TileReader, workers: Workers, store: Store, progress: Progress
) -> PlanResult:
    """If a catchment fails on the way, the goal is shared anew; the store spares most of that."""
    request, models = reader.request, reader.request.models
    by_slope = any(model.scales_slope for model in models)
    stage = progress.split(
        slopes=(tr("Measuring slopes"), by_slope),
        curves=8 * len(models),
        plan=16 * len(models),
    )
    slopes = _slopes(reader, workers, stage.slopes) if by_slope else {}
    runners: dict[str, TileRunner] = {}
    while True:
        span = _span(slopes, _kept(reader, workers))
        if not runners or reader.slope_range != span:
            reader.slope_range = span
            runners = {
                model.key: TileRunner(workers, partial(reader.tile, [model], None), store)
                for model in models
            }
        with suppress(Dropout):
            scope = _RegionScope(reader, runners, store, stage.curves)
            plan = make_plan(request, scope, stage.plan)
            reader.log.write(workers)
            return region_result(reader, scope.planners[request.shown.key], plan, store)


class _RegionScope:
    in_region = True

    def __init__(
        self, reader: TileReader, runners: dict[str, TileRunner], store: Store, progress: Progress
    ) -> None:
        self._reader, self._runners, self._store = reader, runners, store
        self._region = reader.frames(), reader.request.goal, reader.grid.cell_hectares
        self._quiet = progress.quiet
        self.scales: dict[str, float] = {}
        self.planners = {key: self._planner(key, part) for key, part in progress.each(runners)}

    def _planner(self, key: str, progress: Progress) -> RegionPlanner:
        reader, request, runner = self._reader, self._reader.request, self._runners[key]
        numbers = _kept(reader, runner.workers)
        title = tr_n("Planning {0:,} catchment", "Planning {0:,} catchments", len(numbers))
        stage = progress.split(
            scale=(tr("Calibrating"), 0 if request.observed is None else 7),
            curves=(title.format(len(numbers)), 10),
        )
        if request.observed is not None:
            runner.scale = 1.0
            yields = runner.answers(dict.fromkeys(numbers, present_yield), stage.scale)
            runner.scale = self.scales[key] = scale_to(request.observed, sum(yields.values()))
        maps = tuple(name for output, name in MAPS.items() if output in request.outputs)
        compares = key == request.shown.key and (request.reports or len(request.models) > 1 or None)
        planner = RegionPlanner(runner, *self._region, stage.curves, maps, compares)
        reader.log.write(runner.workers)
        if done := len(runner.resumed):
            text = tr_n(
                "{0:,} catchment was taken over from an earlier run that did not finish.",
                "{0:,} catchments were taken over from an earlier run that did not finish.",
                done,
            )
            if text.format(done) not in progress.listener.notes:
                progress.note(text.format(done))
        return planner

    def blended(self, keys: list[str], blend: Blend) -> RegionPlanner:
        """Its models are not calibrated, so the blend's scales lose the factors on R × K."""
        scales = tuple(scale / self._runners[key].scale for scale, key in zip(blend.scales, keys))
        models = sorted(self._reader.request.models, key=lambda model: keys.index(model.key))
        read = partial(self._reader.tile, models, replace(blend, scales=scales))
        runner = TileRunner(self._runners[keys[0]].workers, read, self._store)
        return RegionPlanner(runner, *self._region, self._quiet, compares=False)

    def removed_today(self, key: str, plan: Plan, progress: Progress) -> float:
        chosen = self.planners[self._reader.request.shown.key].chosen
        return self.planners[key].removed_today(chosen.units, progress)

    def with_error(self, error: DemError, plan: Plan, progress: Progress) -> np.ndarray:
        chosen = self.planners[self._reader.request.shown.key].chosen
        plans = [chosen.units, *(draft.units for draft in plan.by_rules.values())]
        each = progress.each(self.planners.values())
        return np.concatenate([one.with_error(error, plans, part) for one, part in each], axis=1)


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
            reader.log.write(workers)
        named = [error for error in errors if getattr(error, "name", "") != "CATCHMENTS"]
        raise (named or errors)[0]
    if workers.failed and reader.request.observed:
        reader.log.write(workers)
        first = min(workers.failed)
        problem = tr(
            "It is the yield of all catchments together, so none can be left out. {0}: {1} Mend or "
            "remove that catchment, or clear the yield."
        )
        cause = reader.zones[first].label, reader.log.failure(first)
        raise InputError("OBSERVED_YIELD", problem.format(*cause))
    if workers.failed:
        reader.log.write(workers)
        reader.log.check_failures()
    return numbers
