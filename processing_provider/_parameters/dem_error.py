"""The DEM's error, which a finished plan is judged against."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from ...algorithms._runtime.messages import InputError, tr
from .._running.run import Values
from .definitions import advanced, number, whole_number

if TYPE_CHECKING:
    from ...algorithms._planning.dem_error import DemError


def dem_error_parameters() -> list[Any]:
    parameters = [
        number(
            "DEM_ERROR",
            tr("Error of the DEM (m)"),
            tr(
                "Its standard deviation from place to place: about 0.15 for lidar, and 1 to 2 for "
                "a global DEM. Above 0, the finished plan is also judged on DEMs with such errors. "
                "The plan stays the same."
            ),
            0.0,
        ),
        whole_number(
            "DEM_ERROR_RUNS",
            tr("Number of DEMs with errors"),
            tr("Time grows with it."),
            8,
            1,
            1000,
        ),
        whole_number("SEED", tr("Random seed"), tr("Fixes the draws."), 1, 0),
    ]
    return [advanced(parameter) for parameter in parameters]


def read_dem_error(values: Values) -> DemError | None:
    if not 0 <= (metres := values.optional_number("DEM_ERROR") or 0.0) < math.inf:
        problem = tr("It is {0:g} m. Give a standard deviation above 0, or 0 to leave this out.")
        raise InputError("DEM_ERROR", problem.format(metres))
    if not metres:
        return None
    from ...algorithms._planning.dem_error import DemError

    return DemError(metres, values.integer("DEM_ERROR_RUNS"), values.integer("SEED"))
