"""Reads one catchment's layers into a tile, be it alone or one window of a region."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...algorithms._erosion.ls_methods import ls_method
from ...algorithms._planning.recipes import ModelSetup
from ...algorithms._planning.rules import LandRules
from ...algorithms._planning.tile import Frame, Tile
from ...algorithms._runtime.progress import Progress
from .._factors.land_use import LandUse, read_land_use, read_own_soil_loss
from .._factors.ls import ADVISED_LS, INVEST_LS
from .._factors.phosphorus import read_traits
from .._factors.protection import with_protection
from .._grid import Grid
from .._models import ndr
from .._models.spec import ModelSpec
from .._parameters.dem import Dem
from .._parameters.land import explain_rules, read_rules
from .._parameters.site_columns import given_measures
from .._parameters.terrain import read_drainage, read_relief
from .._reading import Polygons
from .._running.run import Run
from .request import Request


class Reading(NamedTuple):
    tile: Tile  # with the setup of the model that is shown
    use: LandUse
    parcels: Polygons | None


def read_tile(
    run: Run, request: Request, dem: Dem, progress: Progress, local: Run | None = None
) -> Reading:
    """In a region, `local` is the run as this window sees its points, lines and polygons."""
    stage, grid = progress.split(use=6, parcels=1, rules=1, terrain=1), dem.grid
    if request.from_cover:
        use = read_land_use(run, dem, stage.use, local is not None, request.needs_forest)
    else:
        use = read_own_soil_loss(run, dem, stage.use)
    local = local or run
    if request.has_risk and use.legend:
        use = with_protection(local, use, use.legend, grid, progress.quiet)
    parcels = local.inputs.polygons("PARCELS", grid, stage.parcels)
    rules = read_rules(local, request.terms, grid, use.cover, parcels, stage.rules, use.measures)
    if done := local.inputs.polygons("DONE", grid, progress.quiet):
        standing = given_measures("DONE", done, use.measures or (), is_done=True)
        use = replace(use, factors=replace(use.factors, done=standing))
        rules = _around(rules, done.index >= 0)
    explain_rules(request.goal, rules, request.terms.has_table, progress)
    tile = Tile(
        Frame(0, 0, grid.shape, grid.shape[1]),
        read_relief(local, dem, progress.quiet),
        read_drainage(local, dem, stage.terrain),
        use.factors,
        read_setup(run, request, request.shown, grid),
        rules,
        use.rivers,
        use.cover.classes,
    )
    return Reading(tile, use, parcels)


def _around(rules: LandRules, done: np.ndarray) -> LandRules:
    """Land that is both locked in and done is done."""
    locked = None if rules.locked_in is None else rules.locked_in & ~done
    return replace(rules, candidates=rules.candidates & ~done, locked_in=locked, done=done)


def read_phosphorus(run: Run, request: Request, use: LandUse, grid: Grid) -> ModelSetup | None:
    """As `read_setup`."""
    if not request.phosphorus or use.legend is None:
        return None
    quiet = run.progress.quiet
    return ModelSetup(ndr.read_recipe(run, grid, read_traits(run, use, use.legend, quiet), quiet))


def read_setup(run: Run, request: Request, model: ModelSpec, grid: Grid) -> ModelSetup:
    """This imports the model's kernels, so call it before they are compiled.

    Whatever the model, "highest soil loss first" goes by the user's LS, or else by InVEST's.
    """
    ls = request.ls_of(model)
    differs = model is request.shown and request.ls_method == ADVISED_LS and ls != INVEST_LS
    recipe = model.read_recipe(run, grid, run.progress.quiet)
    setup = ModelSetup(recipe, None if ls == model.own_ls else ls)
    for method in {setup.ls_method, INVEST_LS if differs else None} - {None}:
        ls_method(method or 0)
    return replace(setup, rule_ls=INVEST_LS) if differs else setup
