"""Reads one catchment's window of every input, as arrays that any worker can take."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, cast

import numpy as np

from ....algorithms._planning.blend.model import BlendRecipe
from ....algorithms._planning.blend.shares import Blend
from ....algorithms._planning.recipes import ModelSetup
from ....algorithms._planning.region.tile import Frame, Relief, Tile
from ....algorithms._planning.silence import silenced
from ....algorithms._runtime.messages import InputError
from ....algorithms._runtime.progress import Progress
from ..._factors.land_use import LandUse, read_land_use
from ..._factors.ls import import_ls_kernels
from ..._grid import Grid
from ..._models.choice import SedimentModel
from ..._parameters.dem import Dem
from ..._parameters.land import read_parcels, read_rules
from ..._parameters.terrain import read_drainage
from ..._reading import Inputs, Polygons
from ..._report.overview import Overview
from ..._running.memory import require_memory
from ..._running.run import Run
from ..from_cover import read_setup
from .catchments import Zone, cells_around, cells_within, check_on_dem
from .layers import Layers, WindowInputs
from .log import Remarks


class TileReader:
    """Also gathers what the outputs must know of the land as a whole."""

    def __init__(
        self,
        run: Run,
        grid: Grid,
        zones: dict[int, Zone],
        models: list[SedimentModel],
        bytes_per_cell: float,
        progress: Progress,
    ) -> None:
        self.run, self.grid, self.zones, self.models = run, grid, zones, models
        self.reads_cover = any(model.reads_cover for model in models)
        self._bytes_per_cell = bytes_per_cell
        self._layers = Layers(run.inputs, grid, zones, progress)
        self.remarks = Remarks(run, zones)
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
        import_ls_kernels(self.run)
        zone = next(zone for zone in self.zones.values() if zone.window.size)
        for model in self.models:
            try:
                self._setup(self._quiet_run(), zone, model)
            except InputError:
                if model.reads_cover:  # CAMF's rasters may fail in this one window alone
                    raise

    def relief(self, number: int) -> tuple[Relief, np.ndarray]:
        """The heights, and true on the catchment's cells."""
        return self._relief(self._quiet_run(), self.zones[number])

    def parcels(self, number: int) -> Polygons | None:
        zone = self.zones[number]
        run = self._in_window(self._quiet_run(), zone)
        return read_parcels(run, zone.grid, run.progress)

    def tile(self, under: SedimentModel | Blend, number: int) -> Tile:
        """Under one model, or under that blend of all."""
        zone, run = self.zones[number], self._quiet_run()
        grid, progress, local = zone.grid, run.progress, self._in_window(run, zone)
        relief, within = self._relief(run, zone)
        dem = Dem(grid, relief.elevation)
        use = read_land_use(run, dem, progress, part=True)
        use.blanks.check(within & np.isfinite(relief.elevation), progress)
        parcels = read_parcels(local, grid, progress)
        land = read_rules(local, grid, use.cover, parcels, progress, use.measures)
        around = cells_around(run, zone, self.zones, within)
        tile = Tile(
            self.frame(number),
            relief,
            replace(read_drainage(local, dem, progress), within=within, neighbours=around),
            use.factors,
            self._setup(run, zone, under),
            land,
            use.rivers if self.reads_cover else None,
            use.cover.classes,
        )
        self.remarks.hear(number, progress.listener)
        self.overview.add_heights(zone.window, relief.elevation)
        self._remember(use)
        return tile

    def _quiet_run(self) -> Run:
        return replace(self.run, progress=silenced(self.run.progress.quiet))

    def _in_window(self, run: Run, zone: Zone) -> Run:
        return replace(run, inputs=cast(Inputs, WindowInputs(self._layers, zone)))

    def _relief(self, run: Run, zone: Zone) -> tuple[Relief, np.ndarray]:
        check_on_dem(zone)
        grid = zone.grid
        require_memory(grid, self._bytes_per_cell)
        elevation = run.inputs.elevation(grid, run.choice("Z_UNIT"), run.progress)
        within = cells_within(run, zone, self.zones, elevation, run.progress)
        lines = WindowInputs(self._layers, zone).lines("RIVERS", grid, run.progress)
        return Relief(elevation, grid.cell_width, grid.cell_height, lines), within

    def _setup(self, run: Run, zone: Zone, under: SedimentModel | Blend) -> ModelSetup:
        if isinstance(under, Blend):
            setups = tuple(self._setup(run, zone, model) for model in self.models)
            return ModelSetup(BlendRecipe(setups, under))
        setup = read_setup(run, under, zone.grid, run.progress)
        if self.slope_range is None or under.reads_cover:
            return setup
        camf: Any = setup.recipe
        settings = replace(camf.settings, slope_range=self.slope_range)
        return replace(setup, recipe=replace(camf, settings=settings))

    def _remember(self, use: LandUse) -> None:
        if use.legend and self.use and self.use.legend:
            old, new = self.use.legend.land, use.legend.land
            land = replace(new, codes=old.codes | new.codes, names={**old.names, **new.names})
            use = replace(use, legend=replace(use.legend, land=land))
        self.use = use
