"""camf:catchment: the catchment, its streams and its outlets, to check before planning."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterBoolean

from ...algorithms._runtime.messages import tr
from .._parameters.definitions import accept_parameter, advanced, described
from .._parameters.dem import dem_parameter, read_dem
from .._parameters.terrain import (
    check_terrain,
    dam_parameters,
    note_catchment,
    outlet_parameter,
    read_drainage,
    read_relief,
    terrain_parameters,
)
from .._results.catchment_outputs import catchment_files, write_catchment
from .._running.algorithm import Algorithm
from .._running.run import Run, Values

_BYTES_PER_CELL = 85


class CatchmentAlgorithm(Algorithm):
    def name(self) -> str:
        return "catchment"

    def displayName(self) -> str:
        return tr("Catchment and streams")

    def tags(self) -> list[str]:
        return tr("catchment,watershed,basin,delineate,streams,outlet,pour point").split(",")

    def shortDescription(self) -> str:
        return tr("Draws the catchment of an outlet, and its streams, from a DEM.")

    def shortHelpString(self) -> str:
        return self.shortDescription() + tr(
            "\nEvery plan rests on this catchment, so look at it first. Without an outlet you get "
            "the largest catchment, and the streams of the whole DEM: click your outlet on one of "
            "them, and run again.\n"
            "If the streams leave the real rivers, as at a road whose culvert the DEM lacks, give "
            "the mapped rivers. If you know the catchment, give its polygon. Both are under the "
            "advanced parameters, here and in the planning algorithms."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        everywhere = described(
            QgsProcessingParameterBoolean(
                "ALL_STREAMS", tr("Draw the streams outside the catchment too"), False
            ),
            tr("Without an outlet they are always drawn."),
        )
        for parameter in [
            dem_parameter(),
            outlet_parameter(),
            *terrain_parameters(),
            *dam_parameters(),
            advanced(everywhere),
            accept_parameter(),
            *catchment_files("OUTPUT"),
        ]:
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputNumber("CATCHMENT_CELLS", tr("Cells in the catchment")))
        self.addOutput(
            QgsProcessingOutputNumber("CATCHMENT_AREA", tr("Area of the catchment (ha)"))
        )

    def check(self, values: Values) -> None:
        check_terrain(values)

    def execute(self, run: Run) -> dict[str, Any]:
        from ...algorithms._terrain.catchment import prepare_terrain

        stage = run.progress.split(
            dem=(tr("Reading the DEM"), 8),
            ground=45,
            terrain=32,
            write=(tr("Writing the results"), 15),
        )
        dem = read_dem(run, _BYTES_PER_CELL, stage.dem)
        relief, drainage = read_relief(run, dem, stage.dem), read_drainage(run, dem, stage.dem)
        ground = relief.ground(drainage.fill, None, stage.ground)
        sketch = prepare_terrain(ground, drainage, stage.terrain).sketch
        del ground
        note_catchment(dem.grid, sketch, run.progress)
        chosen = any(map(run.given, ("OUTLET", "OUTLETS", "CATCHMENT")))
        everywhere = run.flag("ALL_STREAMS") or not chosen
        write_catchment(run, dem.grid, sketch, stage.write, "OUTPUT", everywhere)
        return {
            "CATCHMENT_CELLS": sketch.cell_count,
            "CATCHMENT_AREA": sketch.cell_count * dem.grid.cell_hectares,
        }
