"""InVEST's SDR model."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from ...algorithms._runtime.messages import InputError, tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._parameters.definitions import advanced, number
from .._running.run import Run
from .spec import ModelSpec

if TYPE_CHECKING:
    from ...algorithms._models.sdr.recipe import SdrRecipe


def spec() -> ModelSpec:
    return ModelSpec(
        1, "sdr", tr("InVEST SDR"), _read_recipe, _parameters(), 250, fits_itself=True, in_all=True
    )


def _parameters() -> list[Any]:
    declared = [
        number(
            "SDR_K",
            tr("SDR: Borselli k"),
            tr(
                "How gradually the share of soil loss that reaches a stream grows with a cell's "
                "connection to it. A larger k usually gives a larger yield. With an observed "
                "yield, k is fitted."
            ),
            2,
            minValue=0.1,
            maxValue=100,
        ),
        number(
            "SDR_IC0",
            tr("SDR: Borselli IC0"),
            tr("The connectivity index at which a cell delivers half of the maximum share."),
            0.5,
            minValue=-10,
            maxValue=10,
        ),
        number(
            "SDR_MAX",
            tr("SDR: maximum delivery ratio"),
            tr("The largest share of a cell's soil loss that can reach a stream: 0.8 is 80%."),
            0.8,
            minValue=0,
            maxValue=1,
        ),
        number(
            "SDR_L_MAX",
            tr("SDR: maximum L factor"),
            tr("The cap on the slope length factor in the model's own LS."),
            122,
            minValue=0,
        ),
    ]
    return [advanced(parameter) for parameter in declared]


def _read_recipe(values: Run, grid: Grid, progress: Progress) -> SdrRecipe:
    from ...algorithms._models.sdr.recipe import SdrRecipe

    k, ic0, sdr_max, l_max = map(values.number, ("SDR_K", "SDR_IC0", "SDR_MAX", "SDR_L_MAX"))
    for name, value in (("SDR_K", k), ("SDR_MAX", sdr_max), ("SDR_L_MAX", l_max)):
        if not value > 0:
            raise InputError(name, tr("It is {0:g}. Give a number above 0.").format(value))
    if not math.isfinite(ic0):
        raise InputError("SDR_IC0", tr("It is not a number. Give one, such as 0.5."))
    return SdrRecipe(values.choice("FLOW") == 1, k, ic0, sdr_max, l_max)
