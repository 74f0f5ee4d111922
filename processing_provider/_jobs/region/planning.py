"""Plans a region: on which workers, in which passes, and without the catchments that fail."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace

from ....algorithms._planning.region.crew import TileRunner, Workers
from ....algorithms._planning.region.sharing import Dropout
from ....algorithms._planning.region.store import Store
from ....algorithms._planning.region.tile import slope_range
from ....algorithms._planning.region.whole import (
    Region,
    Request,
    first_curves,
    plan_region,
    scale_to,
)
from ....algorithms._runtime.compiling import warm_up
from ....algorithms._runtime.messages import InputError, tr, tr_n
from ....algorithms._runtime.progress import Progress
from ..._parameters.calibration import observed_yield
from ..._parameters.goal import read_goal, read_tolerance
from ..._parameters.land import is_priced
from ..._parameters.workers import local_cores, open_cluster
from ..._running.memory import free_memory
from ..._running.run import Run
from ..from_cover import without_tonnes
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
        yield Workers(executor, has_room)


def make_region(
    reader: TileReader, workers: Workers, store: Store, in_tonnes: bool, progress: Progress
) -> Region:
    """If a catchment fails late, the goal is shared anew; the store spares most of that work."""
    stage = progress.split(
        slopes=(tr("Measuring slopes"), 0 if reader.model.reads_cover else 1), plan=24
    )
    slopes = {} if reader.model.reads_cover else _slopes(reader, workers, stage.slopes)
    crew = None
    while True:
        numbers = _kept(reader, workers)
        if crew is None or reader.slope_range != _span(slopes, numbers):
            reader.slope_range, crew = (
                _span(slopes, numbers),
                TileRunner(workers, reader.tile, store),
            )
        try:
            region = _attempt(reader, crew, numbers, slopes, stage.plan)
        except Dropout:
            continue
        reader.remarks.log(workers)
        return _described(reader.run, region, crew.scale, in_tonnes)


def _attempt(
    reader: TileReader,
    crew: TileRunner,
    numbers: list[int],
    slopes: dict[int, tuple[float, float]],
    progress: Progress,
) -> Region:
    run, observed = reader.run, observed_yield(reader.run)
    title = tr_n("Planning {0:,} catchment", "Planning {0:,} catchments", len(numbers))
    stage = progress.split(
        scale=(tr("Calibrating"), 0 if observed is None else 7),
        curves=(title.format(len(numbers)), 10),
        plan=13,
    )
    if observed is not None:
        scale_to(crew, numbers, observed, stage.scale)
    request, total = _request(reader), sum(zone.window.size for zone in reader.zones.values())
    areas = {number: max(reader.zones[number].window.size, 1) / total for number in numbers}
    curves = first_curves(crew, areas, request, stage.curves)
    if reader.slope_range != _span(slopes, _kept(reader, crew.workers)):
        raise Dropout
    reader.remarks.log(crew.workers)
    if done := len(crew.resumed):
        text = tr_n(
            "{0:,} catchment was taken over from an earlier run that did not finish.",
            "{0:,} catchments were taken over from an earlier run that did not finish.",
            done,
        )
        if text.format(done) not in run.progress.listener.notes:
            progress.note(text.format(done))
    return plan_region(crew, curves, {n: reader.frame(n) for n in curves}, request, stage.plan)


def _request(reader: TileReader) -> Request:
    run = reader.run
    return Request(
        *read_goal(run),
        reader.grid.cell_hectares,
        read_tolerance(run),
        is_priced(run),
        run.number("MIN_PATCH") > reader.grid.cell_hectares,
        run.optional_number("BENEFIT_WEIGHT") or 0.0,
        reader.maps,
    )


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
    return numbers


def _described(run: Run, region: Region, scale: float, in_tonnes: bool) -> Region:
    """With what there is to say of its tonnes."""
    about = region.plan.about
    if run.given("OBSERVED_YIELD"):
        text = tr(
            "R × K was multiplied by {0:.4g} in all catchments, so that their yields add up to the "
            "observed one. The model's other parameters were not fitted."
        )
        about = replace(about, tonnes=text.format(scale), fitted={"RK_FITTED": scale})
        run.progress.note(about.tonnes)
    elif not in_tonnes:
        about = without_tonnes(about)
    return replace(region, plan=replace(region.plan, about=about))
