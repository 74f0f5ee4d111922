"""camf:afforestsfd: where to plant, with one flow direction."""

from __future__ import annotations

from ...algorithms._runtime.messages import tr
from .afforestation import Afforest


class AfforestSfd(Afforest):
    routings = (0, 1)

    def name(self) -> str:
        return "afforestsfd"

    def displayName(self) -> str:
        return tr("Where to plant (single flow direction)")

    def shortDescription(self) -> str:
        return tr(
            "Finds where to plant trees so that the least sediment reaches the outlet. Each cell "
            "drains to one neighbour, which suits steep land with narrow flow paths."
        )
