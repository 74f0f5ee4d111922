"""InVEST's NDR model of phosphorus, which a plan may heed beside its sediment models."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._parameters.cover import has_land_cover
from .._parameters.definitions import advanced, choice, number, optional_raster
from .._running.run import Run, Values

if TYPE_CHECKING:
    from ...algorithms._planning.recipes import Recipe

KEY = "p"  # in tables
REPORTED, PLANNED = 1, 2  # values of PHOSPHORUS
BYTES_PER_CELL = 300


def phosphorus_parameters() -> list[Any]:
    declared = [
        choice(
            "PHOSPHORUS",
            tr("Phosphorus"),
            tr(
                "By InVEST's NDR model. The table of C needs the columns load_p, eff_p and "
                "crit_len_p. A target stays a target for sediment."
            ),
            [tr("No"), tr("Report what the plan removes"), tr("Plan for it too")],
        ),
        optional_raster(
            "RUNOFF_PROXY",
            tr("Phosphorus: runoff proxy"),
            tr("It scales the loads, in any unit. Unset, the raster of rainfall if there is one."),
        ),
        number(
            "NDR_K",
            tr("Phosphorus: Borselli k"),
            tr("How gradually the share that reaches a stream grows with a cell's connection."),
            2,
            minValue=0.1,
            maxValue=100,
        ),
    ]
    return [advanced(parameter) for parameter in declared]


def phosphorus_mode(values: Values) -> int:
    return values.choice("PHOSPHORUS") if values.given("PHOSPHORUS") else 0


def runoff_input(values: Values) -> str:
    """The parameter that gives the runoff proxy, if one is needed and given."""
    names = ("RUNOFF_PROXY", "RAINFALL_RASTER") if phosphorus_mode(values) else ()
    return next(filter(values.given, names), "")


def check_phosphorus(values: Values) -> None:
    if not phosphorus_mode(values):
        return
    if not has_land_cover(values) or not values.given("COVER_TABLE"):
        problem = tr(
            "Phosphorus needs a land cover, and your own table with the columns load_p, eff_p and "
            "crit_len_p. Give both, or do without phosphorus [PHOSPHORUS]."
        )
        raise InputError("COVER_TABLE" if has_land_cover(values) else "LAND_COVER", problem)
    if values.given("DAMS"):
        problem = tr(
            "What a dam traps of the sediment says little of the phosphorus, and the NDR model has "
            "no dams. Clear them, or do without phosphorus [PHOSPHORUS]."
        )
        raise InputError("DAMS", problem)


def read_recipe(run: Run, grid: Grid, traits: list[list[np.ndarray]], progress: Progress) -> Recipe:
    """`traits` has the load, efficiency and length of the cells, the measures and cleared land."""
    from ...algorithms._models.ndr.recipe import NdrRecipe
    from ...algorithms._models.ndr.retention import Traits

    (land, measures, cleared), name = (Traits(*own) for own in traits), runoff_input(run)
    runoff = run.inputs.quantity(name, grid, progress) if name else None
    single = run.choice("FLOW") == 1
    return NdrRecipe(land, measures, cleared, runoff, name, single, run.number("NDR_K"))
