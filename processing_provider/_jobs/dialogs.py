"""The parameters of the tools that make a plan, in the order of their dialogs."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterString

from ...algorithms._runtime.messages import tr
from .._factors.land_use import land_use_parameters
from .._models.camf import override_parameters, preset_parameter, production_parameter
from .._models.choice import model_settings
from .._parameters.calibration import calibration_parameter
from .._parameters.cover import candidate_parameters
from .._parameters.definitions import accept_parameter, advanced, described
from .._parameters.dem import dem_parameter
from .._parameters.goal import goal_parameters
from .._parameters.land import benefit_parameters, land_parameters
from .._parameters.programme import done_parameter, protection_parameters
from .._parameters.terrain import (
    dam_parameters,
    method_parameter,
    outlet_parameter,
    terrain_parameters,
)


def title_parameter() -> Any:
    parameter = QgsProcessingParameterString("TITLE", tr("Title of the report"), optional=True)
    return advanced(described(parameter, tr("Such as the name of the catchment.")))


def paper_parameters(routings: tuple[int, ...]) -> list[Any]:
    """For a plan from a raster of soil loss."""
    return [
        dem_parameter(),
        production_parameter(),
        *candidate_parameters(),
        outlet_parameter(),
        *goal_parameters(tolerance=0.0),
        preset_parameter(),
        advanced(method_parameter(routings)),
        title_parameter(),
        *land_parameters(in_sites=False),
        done_parameter(),
        *terrain_parameters(),
        *dam_parameters(),
        calibration_parameter(),
        *override_parameters(),
        accept_parameter(),
    ]


def cover_plan_parameters(*choices: Any) -> list[Any]:
    """For a plan from land cover, with `choices` after the goal."""
    return [
        dem_parameter(),
        *land_use_parameters(),
        *goal_parameters(tolerance=0.1),
        outlet_parameter(),
        *choices,
        title_parameter(),
        *map(advanced, land_parameters(in_sites=True)),
        done_parameter(),
        *protection_parameters(),
        *benefit_parameters(),
        *terrain_parameters(),
        *dam_parameters(),
        calibration_parameter(),
        *model_settings(),
        accept_parameter(),
    ]
