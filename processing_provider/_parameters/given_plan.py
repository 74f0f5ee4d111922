"""A plan that the user already has."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ...algorithms._runtime.messages import InputError, tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._running.run import Run, Values
from .definitions import optional_raster, polygons
from .measure_row import MeasureRow
from .site_columns import given_measures, usual_measures

if TYPE_CHECKING:
    from ...algorithms._terrain.catchment import Catchment


def given_plan_parameters() -> list[Any]:
    return [
        optional_raster("PLAN", tr("Plan as a raster"), tr("Positive cells are planted.")),
        polygons("PLAN_POLYGONS", tr("Plan as polygons"), tr("Cells centred in them are planted.")),
    ]


def check_given_plan(values: Values) -> None:
    if values.given("PLAN") and values.given("PLAN_POLYGONS"):
        raise InputError("PLAN_POLYGONS", tr("A raster plan is given too. Clear one of the two."))


def read_given_plan(
    run: Run, grid: Grid, progress: Progress, rows: Sequence[MeasureRow] | None = None
) -> np.ndarray:
    """The number of the measure on each cell, or 0. Without `rows`, all is planting."""
    areas = run.inputs.polygons("PLAN_POLYGONS", grid, progress)
    if areas is not None:
        return given_measures("PLAN_POLYGONS", areas, rows or ())
    if run.given("PLAN"):
        return usual_measures(run.inputs.positive("PLAN", grid, progress), rows or ())
    return np.zeros(grid.shape, np.uint8)


def planted_nodes(run: Run, plan: np.ndarray, catchment: Catchment) -> np.ndarray:
    planted = np.flatnonzero(catchment.gather(plan))
    if outside := np.count_nonzero(plan) - len(planted):
        note = tr_n(
            "{0:,} of the plan's {1:,} cells lies outside the catchment and does nothing.",
            "{0:,} of the plan's {1:,} cells lie outside the catchment and do nothing.",
            outside,
        )
        text = note.format(outside, outside + len(planted))
        if outside > len(planted):
            name = "PLAN" if run.given("PLAN") else "PLAN_POLYGONS"
            run.progress.doubt("outside", name, f"{text} {tr('Check the outlet.')}")
        else:
            run.progress.warn(text)
    return planted
