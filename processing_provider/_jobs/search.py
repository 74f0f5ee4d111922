"""A search that is ready to run, and all that one from a raster of soil loss takes."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsProcessingParameterString

from ...algorithms._plans.results import About, Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._parameters.calibration import calibration_parameter, observed_yield
from .._parameters.camf import (
    BYTES_BY_ROUTING,
    bytes_per_cell,
    make_study,
    override_parameters,
    preset_parameter,
    production_parameter,
    read_production,
)
from .._parameters.cover import Cover, candidate_parameters, check_cover, read_cover
from .._parameters.definitions import (
    advanced,
    described,
)
from .._parameters.dem import Dem, dem_parameter, read_dem
from .._parameters.goal import goal_parameters, read_goal
from .._parameters.land import check_land, land_parameters, make_brief, read_parcels
from .._parameters.terrain import (
    check_terrain,
    dam_parameters,
    method_parameter,
    outlet_parameter,
    terrain_parameters,
)
from .._reading import (
    Polygons,
)
from .._report import Setting, Unit
from .._running.run import Run, Values

if TYPE_CHECKING:
    from ...algorithms._planning.plan import Brief
    from ...algorithms._planning.study import Study
    from ...algorithms._terrain.sketch import Sketch


@dataclass(frozen=True)
class PlanningJob:
    dem: Dem
    cover: Cover
    parcels: Polygons | None
    study: Study
    brief: Brief
    sketch: Sketch
    in_tonnes: bool = True  # if not, only shares of the yield mean anything
    about: About | None = None  # in place of what the model says of itself
    measure_names: tuple[str, ...] = ()
    sources: tuple[str, ...] = ()  # where the factors came from, if not from the user
    knows_streams: bool = False  # whether the model keeps planting out of them

    def plan(self, progress: Progress) -> tuple[Plan, np.ndarray]:
        """The plan, and its nodes."""
        from ...algorithms._planning.plan import make_plan

        plan, nodes = make_plan(self.study, self.brief, progress)
        return replace(plan, about=self.about or plan.about), nodes


def title_parameter() -> Any:
    parameter = QgsProcessingParameterString("TITLE", tr("Title of the report"), optional=True)
    return advanced(described(parameter, tr("Such as the name of the catchment.")))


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
        title_parameter(),
        *land_parameters(),
        *terrain_parameters(),
        *dam_parameters(),
        calibration_parameter(),
        *override_parameters(),
    ]


def check_search(values: Values) -> None:
    check_terrain(values)
    observed_yield(values)
    read_goal(values)
    check_cover(values)
    check_land(values)


def read_search(run: Run, routing: int, progress: Progress, copies: float = 1.0) -> PlanningJob:
    """Not yet calibrated. `copies` is the run's memory over that of one plain search."""
    stage = progress.split(
        dem=(tr("Reading the inputs"), 3), production=3, cover=1.5, parcels=1, study=34, brief=3
    )
    dem = read_dem(run, copies * bytes_per_cell(run, BYTES_BY_ROUTING[routing]), stage.dem)
    production = read_production(run, dem.grid, stage.production)
    cover = read_cover(run, dem.grid, ~np.isnan(production), stage.cover)
    parcels = read_parcels(run, dem.grid, stage.parcels)
    study, sketch = make_study(run, dem, routing, production, stage.study)
    del production
    brief = make_brief(run, dem.grid, cover, parcels, study.catchment, stage.brief)
    search = PlanningJob(dem, cover, parcels, study, brief, sketch)
    return search if run.outputs.wanted("OUTPUT_REPORT") else _without_scenery(search)


def _without_scenery(search: PlanningJob) -> PlanningJob:
    """Without the grids that only a report shows, which take a tenth of a run's memory."""
    nothing = np.broadcast_to(np.float32(np.nan), search.dem.elevation.shape)
    cover = Cover(None, np.broadcast_to(False, nothing.shape), None)
    return replace(search, dem=replace(search.dem, elevation=nothing), cover=cover)


def bare_setting(run: Run, dem: Dem, sketch: Sketch) -> Setting:
    """For a report that knows nothing of the land's cover or rules."""
    log = run.progress.listener
    return Setting(
        run.description,
        dem.grid,
        dem.elevation,
        warnings=log.warnings,
        notes=log.notes,
        sketch=sketch,
        title=run.text("TITLE").strip(),
    )


def report_setting(run: Run, search: PlanningJob, plan: Plan) -> Setting:
    return replace(
        bare_setting(run, search.dem, search.sketch),
        cover=search.cover.classes,
        class_names=search.cover.names,
        priced=plan.priced,
        parcels=search.parcels is not None,
        min_patch=run.number("MIN_PATCH"),
        unit=Unit() if search.in_tonnes else Unit.share_of(plan.yield_before),
        measure_names=search.measure_names,
        sources=search.sources,
    )
