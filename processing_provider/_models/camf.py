"""CAMF's sediment production, its preset, and the ratios and rasters that replace that."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import (
    QgsProcessingParameterEnum,
    QgsProcessingParameterRasterLayer,
)

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._parameters.definitions import advanced, choice, described, number, optional_raster
from .._parameters.dem import Dem
from .._parameters.terrain import make_ground, make_terrain
from .._running.run import Run

if TYPE_CHECKING:
    from ...algorithms._models.camf.parameters import Settings
    from ...algorithms._models.camf.recipe import CamfRecipe
    from ...algorithms._planning.study import Study
    from ...algorithms._terrain.sketch import Sketch

_OVERRIDES = (
    *("PRODUCTION_AFTER", "RETENTION_BEFORE", "RETENTION_AFTER"),
    *("SATURATION_BEFORE", "SATURATION_AFTER", "FLOW_FACTOR_BEFORE", "FLOW_FACTOR_AFTER"),
)
PER_HECTARE = tuple(name for name in _OVERRIDES if "FLOW" not in name)  # the rasters in tonnes
BYTES_BY_ROUTING = (135, 135, 165, 160, 160)  # for each cell, at the peak of a run
_BYTES_PER_RASTER = 24  # more for each further input


def production_parameter() -> QgsProcessingParameterRasterLayer:
    return described(
        QgsProcessingParameterRasterLayer("PRODUCTION", tr("Soil loss (t/ha/yr)")),
        tr("Under today's land cover, such as the result of the RUSLE algorithm."),
    )


def preset_parameter(default: int | None = 0) -> QgsProcessingParameterEnum:
    return choice(
        "PRESET",
        tr("Sediment parameters"),
        tr(
            "Ratios fitted to two particular catchments. They rank sites usefully elsewhere, but "
            "the tonnes mean little until you give an observed yield."
        ),
        [tr("Tabacay (steep land)"), tr("Maarkebeek (gentle land)")],
        default,
    )


def override_parameters() -> list[Any]:
    """What replaces the preset."""
    per_area = {
        "PRODUCTION_AFTER": tr("Soil loss after planting"),
        "RETENTION_BEFORE": tr("Retention capacity before planting"),
        "RETENTION_AFTER": tr("Retention capacity after planting"),
        "SATURATION_BEFORE": tr("Saturation threshold before planting"),
        "SATURATION_AFTER": tr("Saturation threshold after planting"),
    }
    ratio_help = tr("Replaces the preset's ratio.")
    raster_help = tr("Replaces the preset and the ratio, wherever it has a value.")
    parameters = [
        *(
            number(f"{name}_RATIO", tr("{0} (times today's soil loss)").format(label), ratio_help)
            for name, label in per_area.items()
        ),
        number(
            "FLOW_FACTOR_AFTER_RATIO", tr("Flow factor after planting (times before)"), ratio_help
        ),
        *(
            optional_raster(name, tr("{0} (t/ha/yr)").format(label), raster_help)
            for name, label in per_area.items()
        ),
        optional_raster(
            "FLOW_FACTOR_BEFORE",
            tr("Flow factor before planting (0 to 1)"),
            tr("Replaces the scaled slope, wherever it has a value."),
        ),
        optional_raster(
            "FLOW_FACTOR_AFTER", tr("Flow factor after planting (0 to 1)"), raster_help
        ),
    ]
    return [advanced(parameter) for parameter in parameters]


def bytes_per_cell(run: Run, plain: float) -> float:
    """At the peak of a run that would take `plain` without its optional inputs."""
    extras = sum(map(run.given, (*_OVERRIDES, "COST", "PARCELS", "LOCKED_IN", "PLAN", "BENEFIT")))
    extras += 2 * (run.given("MIN_PATCH") and run.number("MIN_PATCH") > 0)
    return plain + _BYTES_PER_RASTER * extras


def read_production(run: Run, grid: Grid, progress: Progress) -> np.ndarray:
    production = run.inputs.quantity("PRODUCTION", grid, progress)
    if production is None:
        raise InputError("PRODUCTION", tr("Choose a raster of soil loss."))
    for warning in run.inputs.metadata("PRODUCTION").get("CAMF_WARNINGS", "").splitlines():
        progress.warn(tr("When the soil loss was estimated: {0}").format(warning))
    return production


def parameters() -> list[Any]:
    return [advanced(preset_parameter()), *override_parameters()]


def read_settings(run: Run, grid: Grid, progress: Progress) -> Settings:
    from ...algorithms._models.camf.parameters import Settings

    rasters = {name: run.inputs.quantity(name, grid, progress) for name in _OVERRIDES}
    ratios = {name: run.optional_number(f"{name}_RATIO") for name in _OVERRIDES}
    return Settings(
        run.choice("PRESET"),
        {name: ratio for name, ratio in ratios.items() if ratio is not None},
        {name: raster for name, raster in rasters.items() if raster is not None},
    )


def read_recipe(run: Run, grid: Grid, single: bool, progress: Progress) -> CamfRecipe:
    from ...algorithms._models.camf.recipe import CamfRecipe

    return CamfRecipe(read_settings(run, grid, progress), single)


def make_study(
    run: Run, dem: Dem, routing: int, production: np.ndarray, progress: Progress
) -> tuple[Study, Sketch]:
    """From a raster of sediment production. Not yet calibrated."""
    from ...algorithms._models.camf.model import build_model
    from ...algorithms._planning.study import Study
    from ...algorithms._terrain.routing import Routing

    stage = progress.split(
        read=5, ground=32, terrain=19, route=34, model=(tr("Setting up the sediment model"), 10)
    )
    settings = read_settings(run, dem.grid, stage.read)
    terrain = make_terrain(run, dem, make_ground(run, dem, stage.ground), stage.terrain)
    catchment, sketch = terrain.routed(Routing(routing), stage.route), terrain.sketch
    del terrain
    return Study(catchment, build_model(catchment, production, settings, stage.model)), sketch
