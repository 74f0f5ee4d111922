"""Turns the terrain and sediment parameters of a run into the core's `Study`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..algorithms._messages import InputError, tr
from ..algorithms._progress import Progress
from ..algorithms._results import Outlet
from ._base import Run, Values
from ._grid import Grid
from ._memory import require_memory
from ._parameters import OVERRIDES

if TYPE_CHECKING:
    from ..algorithms._planning import Study

_BYTES_PER_CELL = (135, 135, 190, 160)  # at the peak of a run, by routing
_BYTES_PER_RASTER = 24  # more for each further input


@dataclass(frozen=True)
class Terrain:
    """The grids that every sediment algorithm starts from."""

    grid: Grid
    routing: int
    elevation: np.ndarray
    production: np.ndarray


def check_study(values: Values) -> None:
    if values.given("OUTLET") and values.given("OUTLETS"):
        raise InputError("OUTLETS", tr("A single outlet is given too. Clear one of the two."))
    if values.given("OUTLET_WEIGHT") and not values.given("OUTLETS"):
        raise InputError("OUTLET_WEIGHT", tr("Give the layer of outlets too, or clear the weight."))
    observed = values.optional_number("OBSERVED_YIELD")
    if observed is not None and not observed > 0:
        raise InputError("OBSERVED_YIELD", tr("Give a yield above 0, or leave it unset."))


def read_terrain(run: Run, routing: int, progress: Progress, copies: float = 1.0) -> Terrain:
    """`copies` is how many times the memory of one plain search the run will take."""
    grid = run.inputs.grid(progress)
    extras = sum(map(run.given, (*OVERRIDES, "COST", "PARCELS", "LOCKED_IN", "PLAN")))
    extras += 2 * (run.given("MIN_PATCH") and run.number("MIN_PATCH") > 0)
    require_memory(grid, copies * (_BYTES_PER_CELL[routing] + _BYTES_PER_RASTER * extras))
    elevation = run.inputs.elevation(grid, run.choice("Z_UNIT"), progress.part(0, 0.5))
    production = run.inputs.quantity("PRODUCTION", grid, progress.part(0.5, 1))
    if production is None:
        raise InputError("PRODUCTION", tr("Choose a raster of sediment production."))
    return Terrain(grid, routing, elevation, production)


def make_study(run: Run, terrain: Terrain, progress: Progress) -> Study:
    """Not yet calibrated."""
    from ..algorithms._catchment import Drainage, delineate
    from ..algorithms._jit import warm_up
    from ..algorithms._planning import Study
    from ..algorithms._routing import Routing
    from ..algorithms._sediment import Settings, build_model

    grid, step = terrain.grid, progress.part(0, 0.05)
    outlets, outlet_input = _outlets(run, grid)
    rasters = {name: run.inputs.quantity(name, grid, step) for name in OVERRIDES}
    ratios = {name: run.optional_number(f"{name}_RATIO") for name in OVERRIDES}
    settings = Settings(
        run.choice("PRESET"),
        {name: ratio for name, ratio in ratios.items() if ratio is not None},
        {name: raster for name, raster in rasters.items() if raster is not None},
    )
    drainage = Drainage(
        Routing(terrain.routing), run.flag("FILL"), outlets, run.integer("SNAP_CELLS"), outlet_input
    )
    warm_up(progress.part(0.05, 0.15))
    size = (grid.cell_width, grid.cell_height)
    catchment = delineate(terrain.elevation, *size, drainage, progress.part(0.15, 0.9))
    x, y = grid.centres(np.array([outlet.cell for outlet in catchment.outlets]))
    progress.note(
        tr("The catchment has {0:,} cells ({1:,.1f} ha), and drains to {2}.").format(
            len(catchment.cells),
            len(catchment.cells) * grid.cell_hectares,
            "; ".join(f"{east:.1f}, {north:.1f}" for east, north in zip(x, y)),
        )
    )
    step = progress.stage(tr("Setting up the sediment model"), 0.9, 1)
    return Study(catchment, build_model(catchment, terrain.production, settings, step))


def _outlets(run: Run, grid: Grid) -> tuple[list[Outlet], str]:
    cell = run.inputs.point("OUTLET", grid)
    if cell is not None:
        return [Outlet(cell, 1.0)], "OUTLET"
    return [
        Outlet(*point) for point in run.inputs.points("OUTLETS", "OUTLET_WEIGHT", grid)
    ], "OUTLETS"
