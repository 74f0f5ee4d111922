"""camf:afforestmfd: where to plant, with multiple flow directions."""

from __future__ import annotations

from ...algorithms._runtime.messages import tr
from .afforestation import Afforest


class AfforestMfd(Afforest):
    routings = (2, 3, 4)

    def name(self) -> str:
        return "afforestmfd"

    def displayName(self) -> str:
        return tr("Where to plant (multiple flow directions)")

    def shortDescription(self) -> str:
        return tr(
            "Finds where to plant trees so that the least sediment reaches the outlet. Each cell "
            "drains to several lower neighbours, as runoff spreads on hillslopes and gentle land."
        )
