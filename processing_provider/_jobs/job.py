"""A job that is ready to plan one catchment, and how one is read from a raster of soil loss."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsProcessingParameterString

from ...algorithms._plans.results import About, Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._factors.land_use import LandUse
from .._models.camf import (
    BYTES_BY_ROUTING,
    bytes_per_cell,
    make_study,
    override_parameters,
    preset_parameter,
    production_parameter,
    read_production,
)
from .._models.choice import chosen_models, models
from .._parameters.calibration import calibration_parameter, observed_yield
from .._parameters.cover import Cover, candidate_parameters, check_cover, check_gaps, read_cover
from .._parameters.definitions import (
    accept_parameter,
    advanced,
    described,
)
from .._parameters.dem import Dem, dem_parameter, read_dem
from .._parameters.goal import goal_parameters, read_goal
from .._parameters.land import check_land, land_parameters, read_parcels, read_rules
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
from .._reading.tables.lookup import listed
from .._report import Setting, Unit
from .._running.run import Run, Values

if TYPE_CHECKING:
    from ...algorithms._planning.catchment.planner import CatchmentPlanner
    from ...algorithms._planning.recipes import ModelSetup
    from ...algorithms._planning.rules import Options
    from ...algorithms._planning.study import Study
    from ...algorithms._terrain.drainage import Drainage
    from ...algorithms._terrain.sketch import Sketch


@dataclass(frozen=True)
class PlanningJob:
    dem: Dem
    cover: Cover
    parcels: Polygons | None
    study: Study
    options: Options
    sketch: Sketch
    in_tonnes: bool = True  # if not, only shares of the yield mean anything
    about: About | None = None  # in place of what the model says of itself
    knows_streams: bool = False  # whether the model keeps planting out of them
    setup: ModelSetup | None = None  # with `drainage`, builds the study anew on another DEM
    drainage: Drainage | None = None

    def planner(self, progress: Progress, compares: bool = True) -> CatchmentPlanner:
        from ...algorithms._planning.catchment.planner import CatchmentPlanner

        progress.titled(tr("Routing sediment"))
        return CatchmentPlanner(self.study, self.options, progress, compares)


def title_parameter() -> Any:
    parameter = QgsProcessingParameterString("TITLE", tr("Title of the report"), optional=True)
    return advanced(described(parameter, tr("Such as the name of the catchment.")))


def job_parameters(routings: tuple[int, ...]) -> list[Any]:
    """In the order of the dialog."""
    return [
        dem_parameter(),
        production_parameter(),
        *candidate_parameters(),
        outlet_parameter(),
        *goal_parameters(tolerance=0.0),
        preset_parameter(),
        advanced(method_parameter(routings)),
        title_parameter(),
        *land_parameters(min_patch=0.0),
        *terrain_parameters(),
        *dam_parameters(),
        calibration_parameter(),
        *override_parameters(),
        accept_parameter(),
    ]


def check_job(values: Values) -> None:
    check_terrain(values)
    observed_yield(values)
    read_goal(values)
    check_cover(values)
    check_land(values)


def read_job(run: Run, routing: int, progress: Progress, copies: float = 1.0) -> PlanningJob:
    """Not yet calibrated. `copies` is the run's memory over that of one plain search."""
    from ...algorithms._planning.rules import options_of

    stage = progress.split(
        dem=(tr("Reading the inputs"), 3), production=3, cover=1.5, parcels=1, study=34, rules=3
    )
    dem = read_dem(run, copies * bytes_per_cell(run, BYTES_BY_ROUTING[routing]), stage.dem)
    production = read_production(run, dem.grid, stage.production)
    cover = read_cover(run, dem.grid, ~np.isnan(production), stage.cover)
    parcels = read_parcels(run, dem.grid, stage.parcels)
    study, sketch = make_study(run, dem, routing, production, stage.study)
    del production
    land = read_rules(run, dem.grid, cover, parcels, stage.rules)
    check_gaps(run, cover, study.catchment, progress)
    options = options_of(study.catchment, land, progress.quiet)
    job = PlanningJob(dem, cover, parcels, study, options, sketch)
    return job if run.outputs.wanted("OUTPUT_REPORT") else _without_scenery(job)


def _without_scenery(job: PlanningJob) -> PlanningJob:
    """Without the grids that only a report shows, which take a tenth of a run's memory."""
    nothing = np.broadcast_to(np.float32(np.nan), job.dem.elevation.shape)
    cover = Cover(None, np.broadcast_to(False, nothing.shape), None)
    return replace(job, dem=replace(job.dem, elevation=nothing), cover=cover)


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
        sources=tuple(f"{notice}." for notice in run.description.notices),
    )


def plan_setting(
    run: Run, dem: Dem, sketch: Sketch, plan: Plan, in_tonnes: bool, use: LandUse | None
) -> Setting:
    bare = bare_setting(run, dem, sketch)
    return replace(
        bare,
        priced=plan.priced,
        parcels=run.given("PARCELS"),
        min_patch=run.number("MIN_PATCH"),
        unit=Unit() if in_tonnes else Unit.share_of(plan.yield_before),
        measure_names=tuple(row.name for row in use.measures or ()) if use else (),
        sources=tuple(use.sources) if use else bare.sources,
        model_labels={model.key: model.label for model in models()},
        forest=_forest(run, use) if use and not use.measures else "",
        max_slope=run.number("MAX_SLOPE") if run.number("MAX_SLOPE") < 90 else None,
    )


def _forest(run: Run, use: LandUse) -> str:
    """What planted land becomes. CAMF takes that from its preset."""
    if not any(model.reads_cover for model in chosen_models(run)):
        return ""
    c, code = use.factors.measures[0].c, use.forest_class
    if code is None or use.legend is None:
        return tr("Planted land is given a cover factor C of {0:g}.").format(c)
    text = tr("Planted land is given a cover factor C of {0:g}, that of class {1}.")
    return text.format(c, listed([code], use.legend.land.names))
