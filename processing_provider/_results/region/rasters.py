"""A region's rasters, put together window by window."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from ....algorithms._runtime.progress import Progress
from ..._factors.land_use import LandUse
from ..._grid import Grid
from ..._running.run import Run
from ..._writing import Kind, rank_classes
from ..._writing.classes import classify
from ..._writing.mosaic import Mosaic
from ..invest_files import write_planned_cover
from ..plan_outputs import measure_legend

if TYPE_CHECKING:
    from ....algorithms._planning.region.assembly import Part
    from ....algorithms._planning.region.store import Store
    from ....algorithms._planning.region.whole import Region

_MAPS = {
    "OUTPUT_EROSION": ("production", Kind.EROSION),
    "OUTPUT_DELIVERED": ("delivered", Kind.DELIVERED),
    "OUTPUT_BEFORE": ("before", Kind.ACCUMULATION),
    "OUTPUT_AFTER": ("after", Kind.ACCUMULATION),
}
_EXACT_IN_32_BITS = 1 << 24


def wanted_maps(run: Run) -> tuple[str, ...]:
    """Those that the workers must make."""
    maps = [key for name, (key, _) in _MAPS.items() if run.outputs.wanted(name)]
    return (*maps, *["cover"] * run.outputs.wanted("OUTPUT_LAND_COVER"))


class RasterWriter:
    def __init__(self, run: Run, grid: Grid, region: Region, store: Store) -> None:
        self._run, self._grid, self._region, self._store = run, grid, region, store

    def write(self, use: LandUse, measure_names: tuple[str, ...], progress: Progress) -> None:
        steps: dict[str, Callable[[Progress], None]] = {
            "OUTPUT": self._priority,
            "OUTPUT_MEASURE": lambda part: self._measures(measure_names, part),
        }
        for name in _MAPS:
            steps[name] = lambda part, name=name: self._sediment(name, part)  # type: ignore[misc]
        stage = progress.split(plan=9, invest=1)
        for name, part in stage.plan.each(list(filter(self._run.outputs.wanted, steps))):
            steps[name](part)
        self._cover(use, stage.invest)

    def _priority(self, progress: Progress) -> None:
        picks, stage = self._region.plan.picks, progress.split(lay=1, write=3)
        dtype = np.float32 if len(picks.gain) < _EXACT_IN_32_BITS else np.float64
        ranks = self._mosaic(lambda part: _picked(part, part.cell_ranks, dtype), stage.lay, dtype)
        legend = rank_classes(picks.first[1:] * self._grid.cell_hectares)
        self._run.outputs.mosaic(
            "OUTPUT", self._grid, ranks, Kind.PRIORITY, legend, None, stage.write
        )

    def _measures(self, names: tuple[str, ...], progress: Progress) -> None:
        stage, grid = progress.split(lay=1, write=3), self._grid
        rows = self._mosaic(lambda part: _picked(part, part.outcome.picks.measures), stage.lay)
        legend = measure_legend(grid, self._region.plan, names)
        self._run.outputs.classes(
            "OUTPUT_MEASURE", grid, rows, legend, None, stage.write, Kind.MEASURE
        )

    def _sediment(self, name: str, progress: Progress) -> None:
        (key, kind), grid, stage = _MAPS[name], self._grid, progress.split(lay=1, write=3)
        per = 1.0 if kind is Kind.ACCUMULATION else grid.cell_hectares
        values = self._mosaic(lambda part: part.maps()[key] / per, stage.lay)
        title = self._run.algorithm.parameterDefinition(name).description()
        legend = classify(kind, values.sample, grid.cell_hectares)
        self._run.outputs.mosaic(name, grid, values, kind, legend, title, stage.write)

    def _cover(self, use: LandUse, progress: Progress) -> None:
        """New classes get their codes once, from the picks of all catchments."""
        region = self._region
        picks = region.plan.picks

        def laid(codes: np.ndarray) -> Mosaic:
            def window(part: Part) -> np.ndarray:
                own, cover = part.outcome.picks, part.maps()["cover"].astype(np.float64)
                places = np.repeat(
                    picks.first[np.asarray(part.ranks) - 1] - own.first[:-1], own.sizes
                )
                cover.reshape(-1)[own.cells] = codes[places + np.arange(len(places))]
                return cover

            return self._mosaic(window, progress.quiet, np.float64)

        write_planned_cover(
            self._run, self._grid, use, region.cover, picks.measures, laid, progress
        )

    def _mosaic(
        self, window: Callable[[Part], np.ndarray], progress: Progress, dtype: type = np.float32
    ) -> Mosaic:
        try:
            mosaic = Mosaic(self._grid.shape, self._store.folder / "mosaic", dtype)
            for part, step in progress.each(self._region.parts.values()):
                step.advance(0)
                mosaic.add(part.frame.row, part.frame.column, window(part))
        except OSError as error:
            raise self._store.fault(error) from None
        return mosaic


def _picked(part: Part, values: np.ndarray, dtype: type = np.float32) -> np.ndarray:
    """`values` on the picked cells, 0 in the rest of the catchment, and NaN outside."""
    sketch = part.outcome.sketch
    runs: np.ndarray = np.where(sketch.run_numbers > 0, 0, np.nan).astype(dtype)
    window = np.repeat(runs, sketch.run_lengths)
    window[part.outcome.picks.cells] = values
    return window.reshape(sketch.shape)
