"""The transport-capacity model."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._parameters.definitions import advanced, number
from .._running.run import Run
from .spec import ModelSpec

if TYPE_CHECKING:
    from ...algorithms._models.capacity.recipe import CapacityRecipe


def spec() -> ModelSpec:
    return ModelSpec(
        2,
        "capacity",
        tr("Transport capacity"),
        _read_recipe,
        _parameters(),
        225,
        own_ls=3,
        advised_ls=3,
        fits_itself=True,
        in_all=True,
    )


def _parameters() -> list[Any]:
    low = number(
        "KTC_LOW",
        tr("Transport capacity: ktc of forest and grass (m)"),
        tr(
            "WaTEM/SEDEM's low transport coefficient, for land whose C is at most the limit. It "
            "is usually a quarter to a third of the high one."
        ),
        3,
    )
    high = number(
        "KTC_HIGH",
        tr("Transport capacity: ktc of open land (m)"),
        tr(
            "WaTEM/SEDEM's high transport coefficient, for land whose C is above the limit. The "
            "defaults were fitted in Flanders on cells of 20 m. An observed yield scales both."
        ),
        12,
    )
    limit = number(
        "KTC_LIMIT",
        tr("Transport capacity: highest C with the low ktc"),
        tr(
            "Land with a higher C counts as open. Land with a C of 0 counts as road or water, and "
            "passes on all that it receives."
        ),
        0.1,
    )
    return [advanced(parameter) for parameter in (low, high, limit)]


def _read_recipe(run: Run, grid: Grid, progress: Progress) -> CapacityRecipe:
    from ...algorithms._models.capacity.recipe import CapacityRecipe, Ktc

    ktc = Ktc(*map(run.number, ("KTC_LOW", "KTC_HIGH", "KTC_LIMIT")))
    return CapacityRecipe(run.choice("FLOW") == 1, ktc)
