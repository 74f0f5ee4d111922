"""All that a plan from land cover takes, gathered from the other groups."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ...algorithms._plans.limits import GoalKind
from ...algorithms._plans.results import About
from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._factors.blanks import Blanks
from .._factors.land_use import (
    LandUse,
    check_land_use,
    land_use_parameters,
    read_land_use,
)
from .._factors.ls import ls_under
from .._grid import Grid
from .._models.camf import PER_HECTARE, bytes_per_cell
from .._models.choice import SedimentModel, model_settings
from .._parameters.calibration import calibration_parameter, observed_yield
from .._parameters.definitions import accept_parameter, advanced
from .._parameters.dem import Dem, dem_parameter, read_dem
from .._parameters.dem_error import read_dem_error
from .._parameters.goal import goal_parameters, read_goal
from .._parameters.land import (
    benefit_parameters,
    check_land,
    land_parameters,
    read_parcels,
    read_rules,
)
from .._parameters.terrain import (
    check_terrain,
    dam_parameters,
    make_ground,
    make_terrain,
    outlet_parameter,
    terrain_parameters,
)
from .._reading import Polygons
from .._running.run import Run, Values
from .job import PlanningJob, title_parameter

if TYPE_CHECKING:
    from ...algorithms._planning.recipes import ModelSetup
    from ...algorithms._planning.rules import LandRules
    from ...algorithms._terrain.catchment import Terrain

_BYTES_FOR_FACTORS = 24
_IN_TONNES = ("OUTPUT_BEFORE", "OUTPUT_AFTER", "OUTPUT_EROSION", "OUTPUT_DELIVERED")


@dataclass(frozen=True)
class LandInputs:
    """What is read and checked before any long work."""

    dem: Dem
    use: LandUse
    parcels: Polygons | None
    rules: LandRules


def cover_plan_parameters(*choices: Any) -> list[Any]:
    """In the order of the dialog, with `choices` after the goal."""
    return [
        dem_parameter(),
        *land_use_parameters(),
        *goal_parameters(tolerance=0.1),
        outlet_parameter(),
        *choices,
        title_parameter(),
        *map(advanced, land_parameters(min_patch=1.0)),
        *benefit_parameters(),
        *terrain_parameters(),
        *dam_parameters(),
        calibration_parameter(),
        *model_settings(),
        accept_parameter(),
    ]


def check_cover_plan(values: Values) -> None:
    check_land_use(values)
    check_land(values)
    check_terrain(values)
    observed_yield(values)
    read_goal(values)


def read_land(run: Run, models: list[SedimentModel], progress: Progress) -> LandInputs:
    """`models` are those that will be held at once."""
    stage = progress.split(dem=(tr("Reading the inputs"), 3), use=6, parcels=1, rules=1)
    plain = sum(model.bytes_per_cell for model in models) + _BYTES_FOR_FACTORS
    dem = read_dem(run, bytes_per_cell(run, plain), stage.dem)
    use = read_land_use(run, dem, stage.use)
    if not use.scaled:
        refuse_tonnes(run)
    parcels = read_parcels(run, dem.grid, stage.parcels)
    rules = read_rules(run, dem.grid, use.cover, parcels, stage.rules, use.measures)
    return LandInputs(dem, use, parcels, rules)


def refuse_tonnes(run: Run) -> None:
    """Without R and K, nothing may be given or asked for in tonnes, unless the yield is known."""
    names = [name for name in PER_HECTARE if run.given(name)]
    if observed_yield(run) is None:
        names += [name for name in _IN_TONNES if run.outputs.wanted(name)]
        names += ["GOAL"] * (read_goal(run).kind == GoalKind.REDUCTION)
        names += ["BENEFIT_WEIGHT"] * bool(run.optional_number("BENEFIT_WEIGHT"))
    if names:
        problem = tr(
            "This is in tonnes, which are unknown without both R and K. Give those, or the yearly "
            "rainfall and the soil texture, or do without it."
        )
        raise InputError(names[0], problem)


def is_in_disputed_tonnes(values: Values) -> bool:
    """Whether the goal is in tonnes, which the models agree on only once they are calibrated."""
    return read_goal(values).kind == GoalKind.REDUCTION and observed_yield(values) is None


def read_setup(run: Run, model: SedimentModel, grid: Grid, progress: Progress) -> ModelSetup:
    """This imports the model's kernels, so call it before they are compiled."""
    from ...algorithms._planning.recipes import ModelSetup

    recipe = model.read_recipe(run, grid, run.choice("FLOW") == 1, progress)
    return ModelSetup(recipe, ls_under(run, model.ls_method))


def jobs_under(
    run: Run, land: LandInputs, models: list[SedimentModel], progress: Progress
) -> dict[str, PlanningJob]:
    """By each model's key. They share one terrain, unless river classes steer some of them."""
    setups = [read_setup(run, model, land.dem.grid, progress.quiet) for model in models]
    terrains: dict[bool, Terrain] = {}
    jobs = {}
    for (model, setup), part in progress.each(list(zip(models, setups))):
        stage = part.split(ground=13, terrain=7, job=24)
        steered = (model.reads_cover or model.joint) and land.use.rivers is not None
        if steered not in terrains:
            ground = make_ground(run, land.dem, stage.ground, land.use.rivers if steered else None)
            terrains = {steered: make_terrain(run, land.dem, ground, stage.terrain)}
            land.use.blanks.check(terrains[steered].inside, progress)
        jobs[model.key] = _job(run, land, model, setup, terrains[steered], stage.job)
    return jobs


def _job(
    run: Run,
    land: LandInputs,
    model: SedimentModel,
    setup: ModelSetup,
    terrain: Terrain,
    progress: Progress,
) -> PlanningJob:
    """Calibrated, if a yield was observed."""
    from ...algorithms._planning.dem_error import pinned
    from ...algorithms._planning.recipes import scale_to
    from ...algorithms._planning.rules import options_of

    stage, use = progress.split(model=16, calibrate=2, rules=2), land.use
    observed, study = observed_yield(run), setup.study(terrain, use.factors, stage.model)
    about = None if use.scaled else without_tonnes(study.model.about)
    if use.scaled:
        study = study.calibrated(observed, stage.calibrate)
    elif observed is not None:
        scale = scale_to(observed, study.under(None, progress.quiet).sediment_yield(progress.quiet))
        study = replace(setup, scale=scale).study(terrain, use.factors, stage.calibrate)
        about = _scaled(study.model.about, scale)
        progress.note(about.tonnes)
    options = options_of(study.catchment, land.rules, stage.rules)
    job = PlanningJob(land.dem, use.cover, land.parcels, study, options, terrain.sketch)
    return replace(
        job,
        in_tonnes=use.scaled or observed is not None,
        about=about,
        knows_streams=model.reads_cover,
        setup=setup,
        drainage=pinned(terrain) if read_dem_error(run) else None,
    )


def without_grids(use: LandUse) -> LandUse:
    """The factors take much memory, and the results need only their measures."""
    nothing = np.empty((0, 0))
    factors = replace(use.factors, rk=nothing, c=nothing, p=nothing, ls=None)
    return replace(use, factors=factors, blanks=Blanks())


def without_tonnes(about: About) -> About:
    text = tr(
        "R and K were not both given, so the results are percentages and no tonnes. As single "
        "numbers those two change neither the sites nor the percentages. For tonnes, give them, "
        "or the yearly rainfall and the soil texture, or an observed yield."
    )
    return replace(about, tonnes=text)


def _scaled(about: About, scale: float) -> About:
    text = tr(
        "R and K were not both given, so the observed yield sets the scale: the missing part of "
        "R × K is taken as {0:.4g}. The model's other parameters were not fitted."
    )
    return replace(about, tonnes=text.format(scale), fitted={"RK_FITTED": scale})
