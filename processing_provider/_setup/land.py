"""The rules on the land: money, locks, parcels and patches."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._reading import (
    Polygons,
)
from .._running.run import Run
from .cover import Cover, warn_of_gaps
from .definitions import (
    advanced,
    number,
    optional_raster,
    polygons,
)
from .goal import read_goal

if TYPE_CHECKING:
    from ...algorithms._planning.plan import Brief
    from ...algorithms._terrain.catchment import Catchment


def land_parameters() -> list[Any]:
    parameters = [
        optional_raster(
            "COST",
            tr("Cost of planting (money per ha)"),
            tr("With it, sites are ranked by gain per cost under every goal. Without it, 1."),
        ),
        polygons(
            "LOCKED_IN",
            tr("Areas that must be planted"),
            tr("Their candidate cells are planted first, and count toward the goal."),
        ),
        polygons("LOCKED_OUT", tr("Areas that must not be planted"), tr("Never planted.")),
        polygons(
            "PARCELS",
            tr("Parcels to plant whole"),
            tr(
                "A parcel is the candidate cells whose centres it holds. Where parcels overlap, "
                "the first in the layer gets the cell; one that holds no centre is left out."
            ),
        ),
        number(
            "MIN_PATCH",
            tr("Smallest patch (ha)"),
            tr("Every edge-connected patch reaches this area. 0 lets single cells be planted."),
            0.0,
            minValue=0,
        ),
    ]
    return [advanced(parameter) for parameter in parameters]


def read_parcels(run: Run, grid: Grid, progress: Progress) -> Polygons | None:
    return run.inputs.polygons("PARCELS", grid, progress)


def make_brief(
    run: Run,
    grid: Grid,
    cover: Cover,
    parcels: Polygons | None,
    catchment: Catchment,
    progress: Progress,
) -> Brief:
    from ...algorithms._planning.options import Land, options_of
    from ...algorithms._planning.plan import Brief

    def inside(name: str) -> np.ndarray | None:
        areas = run.inputs.polygons(name, grid, progress.quiet)
        return None if areas is None else areas.index >= 0

    stage = progress.split(cost=1, options=1)
    warn_of_gaps(cover, catchment, progress)
    land = Land(
        cover.plantable,
        run.inputs.quantity("COST", grid, stage.cost),
        inside("LOCKED_IN"),
        inside("LOCKED_OUT"),
        parcels.index if parcels else None,
        run.number("MIN_PATCH"),
    )
    return Brief(options_of(catchment, land, stage.options), *read_goal(run))
