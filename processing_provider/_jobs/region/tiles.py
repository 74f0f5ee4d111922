"""Reads one catchment's window of every input, as arrays that any worker can take."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, cast

import numpy as np

from ....algorithms._planning.blend.model import BlendRecipe, BlendSetup
from ....algorithms._planning.blend.shares import Blend
from ....algorithms._planning.recipes import ModelSetup
from ....algorithms._planning.silence import silenced
from ....algorithms._planning.tile import Frame, Tile
from ....algorithms._runtime.messages import InputError
from ....algorithms._runtime.progress import Progress
from ....algorithms._terrain.relief import Relief
from ..._factors.land_use import LandUse
from ..._grid import Grid
from ..._models.spec import ModelSpec
from ..._parameters.dem import Dem
from ..._reading import Inputs, Polygons
from ..._report.overview import Overview
from ..._running.memory import require_memory
from ..._running.run import Run
from ..reading import read_setup, read_tile
from ..request import Request
from .catchments import Zone, cells_around, cells_within, check_on_dem
from .layers import Layers, WindowInputs
from .log import RegionLog


class TileReader:
    """Also gathers what the outputs must know of the land as a whole."""

    def __init__(
        self,
        run: Run,
        grid: Grid,
        zones: dict[int, Zone],
        request: Request,
        bytes_per_cell: float,
        progress: Progress,
    ) -> None:
        self.run, self.grid, self.zones, self.request = run, grid, zones, request
        self._bytes_per_cell = bytes_per_cell
        self._layers = Layers(run.inputs, grid, zones, progress)
        self.log = RegionLog(run, zones)
        self.overview = Overview.over([zone.window for zone in zones.values() if zone.window.size])
        self.slope_range: tuple[float, float] | None = None  # for CAMF
        self.use: LandUse | None = None  # of any window, with the classes of all so far

    def frame(self, number: int) -> Frame:
        window = self.zones[number].window
        return Frame(window.row, window.column, window.shape, self.grid.shape[1])

    def frames(self) -> dict[int, Frame]:
        return {number: self.frame(number) for number in self.zones}

    def import_kernels(self) -> None:
        """Call it before `warm_up`."""
        zone = next(zone for zone in self.zones.values() if zone.window.size)
        for model in self.request.models:
            try:
                self._setup(self._quiet_run(), zone, model)
            except InputError:
                if not model.in_tonnes:  # a model's rasters may fail in this one window alone
                    raise

    def relief(self, number: int) -> tuple[Relief, np.ndarray]:
        """The heights, and true on the catchment's cells."""
        return self._relief(self._quiet_run(), self.zones[number])

    def parcels(self, number: int) -> Polygons | None:
        zone = self.zones[number]
        return WindowInputs(self._layers, zone).polygons(
            "PARCELS", zone.grid, self._quiet_run().progress
        )

    def tile(self, models: list[ModelSpec], blend: Blend | None, number: int) -> Tile:
        """Under one model, or under that blend of several."""
        zone, run = self.zones[number], self._quiet_run()
        progress, (relief, within) = run.progress, self._relief(run, zone)
        local = replace(run, inputs=cast(Inputs, WindowInputs(self._layers, zone)))
        tile, use, _ = read_tile(
            run, self.request, Dem(zone.grid, relief.elevation), progress, local
        )
        use.blanks.check(within & np.isfinite(relief.elevation), progress)
        setups = tuple(self._setup(run, zone, model) for model in models)
        tile = replace(
            tile,
            frame=self.frame(number),
            drainage=replace(
                tile.drainage, within=within, neighbours=cells_around(run, zone, self.zones, within)
            ),
            setup=BlendSetup(BlendRecipe(setups, blend)) if blend else setups[0],
        )
        self.log.hear(number, progress.listener)
        self.overview.add_heights(zone.window, relief.elevation)
        self._remember(use)
        return tile

    def _quiet_run(self) -> Run:
        return replace(self.run, progress=silenced(self.run.progress.quiet))

    def _relief(self, run: Run, zone: Zone) -> tuple[Relief, np.ndarray]:
        check_on_dem(zone)
        grid = zone.grid
        require_memory(grid, self._bytes_per_cell)
        elevation = run.inputs.elevation(grid, run.choice("Z_UNIT"), run.progress)
        within = cells_within(run, zone, self.zones, elevation, run.progress)
        lines = WindowInputs(self._layers, zone).lines("RIVERS", grid, run.progress)
        return Relief(elevation, grid.cell_width, grid.cell_height, lines), within

    def _setup(self, run: Run, zone: Zone, model: ModelSpec) -> ModelSetup:
        setup = read_setup(run, self.request, model, zone.grid)
        if self.slope_range is None or not model.scales_slope:
            return setup
        return replace(setup, recipe=cast(Any, setup.recipe).with_slopes(self.slope_range))

    def _remember(self, use: LandUse) -> None:
        if use.legend and self.use and self.use.legend:
            old, new = self.use.legend.land, use.legend.land
            land = replace(new, codes=old.codes | new.codes, names={**old.names, **new.names})
            use = replace(use, legend=replace(use.legend, land=land))
        self.use = use
