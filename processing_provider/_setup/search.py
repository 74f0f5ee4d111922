"""All that a search under CAMF takes, gathered from the other groups."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._reading import (
    Polygons,
)
from .._report import Setting
from .._running.run import Run, Values
from .calibration import calibration_parameter, observed_yield
from .camf import (
    bytes_per_cell,
    make_study,
    override_parameters,
    preset_parameter,
    production_parameter,
    read_production,
)
from .cover import Cover, candidate_parameters, check_cover, read_cover
from .definitions import (
    advanced,
)
from .dem import Dem, dem_parameter, read_dem
from .goal import goal_parameters, read_goal
from .land import land_parameters, make_brief, read_parcels
from .terrain import check_terrain, method_parameter, outlet_parameter, terrain_parameters

if TYPE_CHECKING:
    from ...algorithms._planning.plan import Brief
    from ...algorithms._planning.study import Study


@dataclass(frozen=True)
class Search:
    """A search that is ready to run."""

    dem: Dem
    cover: Cover
    parcels: Polygons | None
    study: Study  # not yet calibrated
    brief: Brief


def search_parameters(routings: tuple[int, ...]) -> list[Any]:
    """In the order of the dialog."""
    return [
        dem_parameter(),
        production_parameter(),
        *candidate_parameters(),
        outlet_parameter(),
        *goal_parameters(),
        preset_parameter(),
        advanced(method_parameter(routings)),
        *land_parameters(),
        *terrain_parameters(),
        calibration_parameter(),
        *override_parameters(),
    ]


def check_search(values: Values) -> None:
    check_terrain(values)
    observed_yield(values)
    read_goal(values)
    check_cover(values)


def read_search(run: Run, routing: int, progress: Progress, copies: float = 1.0) -> Search:
    """`copies` is how many times the memory of one plain search the run will take."""
    stage = progress.split(
        dem=(tr("Reading the inputs"), 3), production=3, cover=1.5, parcels=1, study=34, brief=3
    )
    dem = read_dem(run, copies * bytes_per_cell(run, routing), stage.dem)
    production = read_production(run, dem.grid, stage.production)
    cover = read_cover(run, dem.grid, ~np.isnan(production), stage.cover)
    parcels = read_parcels(run, dem.grid, stage.parcels)
    study = make_study(run, dem, routing, production, stage.study)
    brief = make_brief(run, dem.grid, cover, parcels, study.catchment, stage.brief)
    return Search(dem, cover, parcels, study, brief)


def report_setting(run: Run, search: Search) -> Setting:
    return Setting(
        algorithm=run.algorithm,
        parameters=run.parameters,
        context=run.context,
        grid=search.dem.grid,
        elevation=search.dem.elevation,
        cover=search.cover.classes,
        class_names=run.inputs.class_names("LAND_COVER"),
        warnings=run.progress.listener.warnings,
        notes=run.progress.listener.notes,
        priced=run.given("COST"),
        parcels=search.parcels is not None,
        min_patch=run.number("MIN_PATCH"),
    )
