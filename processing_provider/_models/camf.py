"""CAMF's sediment production, its preset, and the ratios and rasters that replace that."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsProcessingParameterEnum, QgsProcessingParameterRasterLayer

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._parameters.definitions import advanced, choice, described, number, optional_raster
from .._running.run import Run
from .spec import ModelSpec

if TYPE_CHECKING:
    from ...algorithms._models.camf.recipe import CamfRecipe

OVERRIDES = (
    *("PRODUCTION_AFTER", "RETENTION_BEFORE", "RETENTION_AFTER"),
    *("SATURATION_BEFORE", "SATURATION_AFTER", "FLOW_FACTOR_BEFORE", "FLOW_FACTOR_AFTER"),
)
_BYTES_BY_ROUTING = (135, 135, 165, 160, 160)  # for each cell, at the peak of a run
_FD8 = 2


def spec(routing: int | None = None) -> ModelSpec:
    """With a `routing`, for a tool that takes a raster of soil loss and has no FLOW."""
    return ModelSpec(
        0,
        "camf",
        "CAMF",
        partial(_read_recipe, routing),
        [advanced(preset_parameter()), *override_parameters()],
        _BYTES_BY_ROUTING[_FD8 if routing is None else routing],
        own_ls=0,
        in_tonnes=[name for name in OVERRIDES if "FLOW" not in name],
        takes_measures=False,
        has_streams=False,
        scales_slope=True,
        fits_itself=True,
        in_all=True,
    )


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


def read_production(run: Run, grid: Grid, progress: Progress) -> np.ndarray:
    production = run.inputs.quantity("PRODUCTION", grid, progress)
    if production is None:
        raise InputError("PRODUCTION", tr("Choose a raster of soil loss."))
    for warning in run.inputs.metadata("PRODUCTION").get("CAMF_WARNINGS", "").splitlines():
        progress.warn(tr("When the soil loss was estimated: {0}").format(warning))
    return production


def _read_recipe(routing: int | None, run: Run, grid: Grid, progress: Progress) -> CamfRecipe:
    from ...algorithms._models.camf.parameters import Settings
    from ...algorithms._models.camf.recipe import CamfRecipe
    from ...algorithms._terrain.routing import Routing

    rasters = {name: run.inputs.quantity(name, grid, progress) for name in OVERRIDES}
    ratios = {name: run.optional_number(f"{name}_RATIO") for name in OVERRIDES}
    settings = Settings(
        run.choice("PRESET"),
        {name: ratio for name, ratio in ratios.items() if ratio is not None},
        {name: raster for name, raster in rasters.items() if raster is not None},
    )
    if routing is not None:
        return CamfRecipe(settings, Routing(routing), is_given=True)
    return CamfRecipe(settings, Routing.STEEPEST if run.choice("FLOW") == 1 else Routing.FD8)
