"""All that a plan from land cover takes, gathered from the other groups."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from ...algorithms._plans.limits import GoalKind
from ...algorithms._plans.results import About
from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._factors.land_use import (
    LandUse,
    check_land_use,
    chosen_ls,
    land_use_parameters,
    read_land_use,
)
from .._factors.ls import ls_under
from .._parameters.calibration import calibration_parameter, observed_yield
from .._parameters.camf import PER_HECTARE, bytes_per_cell
from .._parameters.definitions import advanced
from .._parameters.dem import Dem, dem_parameter, read_dem
from .._parameters.goal import goal_parameters, read_goal
from .._parameters.land import (
    benefit_parameters,
    check_land,
    land_parameters,
    make_brief,
    read_parcels,
)
from .._parameters.models import SedimentModel, model_settings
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
from .search import PlanningJob, title_parameter

if TYPE_CHECKING:
    from ...algorithms._erosion.factors import Factors
    from ...algorithms._planning.recipes import Recipe
    from ...algorithms._terrain.catchment import Terrain

_BYTES_FOR_FACTORS = 24
_IN_TONNES = ("OUTPUT_BEFORE", "OUTPUT_AFTER", "OUTPUT_EROSION", "OUTPUT_DELIVERED")


@dataclass(frozen=True)
class LandInputs:
    """What is read and checked before any long work."""

    dem: Dem
    use: LandUse
    parcels: Polygons | None


def cover_plan_parameters(*choices: Any) -> list[Any]:
    """In the order of the dialog, with `choices` after the goal."""
    return [
        dem_parameter(),
        *land_use_parameters(),
        *goal_parameters(),
        outlet_parameter(),
        *choices,
        title_parameter(),
        *map(advanced, land_parameters()),
        *benefit_parameters(),
        *terrain_parameters(),
        *dam_parameters(),
        calibration_parameter(),
        *model_settings(),
    ]


def check_cover_plan(values: Values) -> None:
    check_land_use(values)
    check_land(values)
    check_terrain(values)
    observed_yield(values)
    read_goal(values)


def read_land(run: Run, models: list[SedimentModel], progress: Progress) -> LandInputs:
    """`models` are those that will be held at once."""
    stage = progress.split(dem=(tr("Reading the inputs"), 3), use=6, parcels=1)
    plain = sum(model.bytes_per_cell for model in models) + _BYTES_FOR_FACTORS
    dem = read_dem(run, bytes_per_cell(run, plain), stage.dem)
    use = read_land_use(run, dem, stage.use)
    if not use.scaled:
        refuse_tonnes(run)
    return LandInputs(dem, use, read_parcels(run, dem.grid, stage.parcels))


def refuse_tonnes(run: Run) -> None:
    """Without R and K, nothing may be given or asked for in tonnes, unless the yield is known."""
    names = [name for name in PER_HECTARE if run.given(name)]
    if observed_yield(run) is None:
        names += [name for name in _IN_TONNES if run.outputs.wanted(name)]
        names += ["GOAL"] * (read_goal(run)[0] == GoalKind.REDUCTION)
        names += ["BENEFIT_WEIGHT"] * bool(run.optional_number("BENEFIT_WEIGHT"))
    if names:
        problem = tr(
            "This is in tonnes, which are unknown without both R and K. Give those, or the yearly "
            "rainfall and the soil texture, or do without it."
        )
        raise InputError(names[0], problem)


def searches_under(
    run: Run, land: LandInputs, models: list[SedimentModel], progress: Progress
) -> dict[str, PlanningJob]:
    """By each model's key. They share one terrain, unless river classes steer some of them."""
    single, quiet = run.choice("FLOW") == 1, progress.quiet
    # First the recipes, so that their kernels are compiled with the terrain's.
    recipes = [model.read_recipe(run, land.dem.grid, single, quiet) for model in models]
    terrains: dict[bool, Terrain] = {}
    searches = {}
    for (model, recipe), part in progress.each(list(zip(models, recipes))):
        stage = part.split(terrain=20, search=24)
        steered = model.reads_cover and land.use.rivers is not None
        if steered not in terrains:
            terrains = {steered: terrain_of(run, land, model, stage.terrain)}
        searches[model.key] = _search(run, land, model, recipe, terrains[steered], stage.search)
    return searches


def terrain_of(run: Run, land: LandInputs, model: SedimentModel, progress: Progress) -> Terrain:
    stage = progress.split(ground=32, terrain=19)
    ground = make_ground(
        run, land.dem, stage.ground, land.use.rivers if model.reads_cover else None
    )
    return make_terrain(run, land.dem, ground, stage.terrain)


def _search(
    run: Run,
    land: LandInputs,
    model: SedimentModel,
    recipe: Recipe,
    terrain: Terrain,
    progress: Progress,
) -> PlanningJob:
    """Calibrated, if a yield was observed."""
    from ...algorithms._planning.recipes import scaled_study, study_of

    stage = progress.split(ls=2, model=14, calibrate=2, brief=2)
    use, observed, about = land.use, observed_yield(run), None
    factors = factors_under(run, use, model, terrain, stage.ls)
    if use.scaled or observed is None:
        study = study_of(recipe, terrain, factors, stage.model).calibrated(
            observed, stage.calibrate
        )
        about = None if use.scaled else without_tonnes(study.model.about)
    else:
        study, scale = scaled_study(recipe, terrain, factors, observed, stage.model)
        about = _scaled(study.model.about, scale)
        progress.note(about.tonnes)
    brief = make_brief(
        run, land.dem.grid, use.cover, land.parcels, study.catchment, stage.brief, use.measures
    )
    return PlanningJob(
        land.dem,
        use.cover,
        land.parcels,
        study,
        brief,
        terrain.sketch,
        in_tonnes=use.scaled or observed is not None,
        about=about,
        sources=tuple(use.sources),
        knows_streams=model.reads_cover,
        measure_names=tuple(row.name for row in use.measures or ()),
    )


def factors_under(
    run: Run, use: LandUse, model: SedimentModel, terrain: Terrain, progress: Progress
) -> Factors:
    """With the LS that the user chose, unless that is the model's own."""
    own = ls_under(run, model.ls_method) is None
    if own or use.factors.ls is not None:
        return use.factors
    ground = terrain.ground.filled(progress.quiet)
    return replace(use.factors, ls=chosen_ls(run, ground, progress))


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
