"""A plan's rasters. Those of a region are put together window by window."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from operator import methodcaller
from typing import cast

import numpy as np

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._jobs.request import MAPS
from .._jobs.result import CatchmentPart, PlanResult
from .._running.run import Run
from .._writing import Kind, measure_classes, plan_classes
from .._writing.products.mosaic import Mosaic
from .invest_files import write_invest_files

_KINDS = {
    "OUTPUT_EROSION": Kind.EROSION,
    "OUTPUT_DELIVERED": Kind.DELIVERED,
    "OUTPUT_BEFORE": Kind.ACCUMULATION,
    "OUTPUT_AFTER": Kind.ACCUMULATION,
}
_EXACT_IN_32_BITS = 1 << 24


def write_rasters(run: Run, result: PlanResult, progress: Progress) -> None:
    outputs, setting, picks = run.outputs, result.setting, result.plan.picks
    stage, grid = progress.split(ranks=4, measures=1, maps=3, invest=1), setting.grid

    def laid(window: Callable[[CatchmentPart], np.ndarray]) -> np.ndarray | Mosaic:
        return _laid(result, window, progress.quiet)

    if outputs.wanted("OUTPUT"):
        dtype = np.float32 if len(picks.gain) < _EXACT_IN_32_BITS else np.float64
        ranks = laid(lambda part: _picked(part, np.repeat(part.ranks, part.picks.sizes), dtype))
        classes = plan_classes(result.plan, grid.cell_hectares)
        outputs.raster("OUTPUT", grid, ranks, Kind.PRIORITY, None, stage.ranks, None, classes)
    if outputs.wanted("OUTPUT_MEASURE"):
        names = setting.measure_names or (tr("Forest"),)
        areas = np.bincount(picks.measures, minlength=len(names) + 1)[1:] * grid.cell_hectares
        legend = {int(c.upper): (c.label, c.colour) for c in measure_classes(names, areas)}
        rows = laid(lambda part: _picked(part, part.picks.measures))
        outputs.classes("OUTPUT_MEASURE", grid, rows, legend, None, stage.measures, Kind.MEASURE)
    for name, step in stage.maps.each(list(filter(outputs.wanted, _KINDS))):
        title = run.algorithm.parameterDefinition(name).description()
        values = laid(methodcaller("map_of", MAPS[name]))
        outputs.raster(name, grid, values, _KINDS[name], title, step)

    def cover(codes: np.ndarray, part: CatchmentPart) -> np.ndarray:
        own, classes = part.picks, part.map_of("cover").astype(np.float64)
        places = np.repeat(picks.first[part.ranks - 1] - own.first[:-1], own.sizes)
        classes.reshape(-1)[own.cells] = codes[places + np.arange(len(places))]
        return classes

    if setting.cover is not None:
        planned = setting.cover, picks.measures, lambda codes: laid(partial(cover, codes))
        write_invest_files(run, grid, result.use, *planned, stage.invest)


def _laid(
    result: PlanResult, window: Callable[[CatchmentPart], np.ndarray], progress: Progress
) -> np.ndarray | Mosaic:
    if result.store is None:
        return window(result.parts[0])
    mosaic = None
    try:
        for part in result.parts.values():
            progress.check()
            values, file = window(part), result.store.folder / "mosaic"
            mosaic = mosaic or Mosaic(result.setting.grid.shape, file, values.dtype.type)
            mosaic.add(*part.corner, values)
    except OSError as error:
        raise result.store.fault(error) from None
    return cast(Mosaic, mosaic)


def _picked(part: CatchmentPart, values: np.ndarray, dtype: type = np.float32) -> np.ndarray:
    """`values` on the picked cells, 0 in the rest of the catchment, and NaN outside."""
    runs: np.ndarray = np.where(part.sketch.run_numbers > 0, 0, np.nan).astype(dtype)
    window = np.repeat(runs, part.sketch.run_lengths)
    window[part.picks.cells] = values
    return window.reshape(part.sketch.shape)
