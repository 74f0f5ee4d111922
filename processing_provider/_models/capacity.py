"""The coefficients of the transport-capacity model."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ...algorithms._runtime.messages import tr
from .._parameters.definitions import advanced, number
from .._running.run import Values

if TYPE_CHECKING:
    from ...algorithms._models.capacity.recipe import CapacityRecipe

BYTES_PER_CELL = 225  # at the peak of a run; 215 where a third of the cells are candidates


def parameters() -> list[Any]:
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


def read_recipe(values: Values, single: bool) -> CapacityRecipe:
    from ...algorithms._models.capacity.recipe import CapacityRecipe, Ktc

    return CapacityRecipe(single, Ktc(*map(values.number, ("KTC_LOW", "KTC_HIGH", "KTC_LIMIT"))))
