"""When to stop planting."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from .units import Selection, Units

ROUNDING = 1e-12  # 0.27 ha is three cells of 0.09 ha, whatever binary fractions say


class GoalKind(IntEnum):
    CELLS = 0
    PERCENT_OF_CANDIDATES = 1
    HECTARES = 2
    REDUCTION = 3
    REDUCTION_PERCENT = 4
    BUDGET = 5

    @property
    def is_target(self) -> bool:
        return self in (GoalKind.REDUCTION, GoalKind.REDUCTION_PERCENT)


@dataclass(frozen=True)
class Limit:
    """A goal as the search sees it: stop with the allowance used up, or the reduction reached."""

    allowance: float = math.inf
    by_cost: bool = False  # whether the allowance is money; otherwise it is cells
    reduction: float = math.inf
    rough: bool = False  # the picks need no polishing, as they are few or will be built on
    total_only: bool = False  # the plan is a yardstick, so only the sum of its gains must be true

    def usage_of(self, units: Units) -> np.ndarray:
        return units.cost if self.by_cost else np.diff(units.first)

    def after(self, planted: Units, gain: float) -> Limit:
        """What is left once these units are planted."""
        allowance = self.allowance - float(self.usage_of(planted).sum())
        return Limit(allowance, self.by_cost, self.reduction - gain, False, self.total_only)

    def less(self, planted: Selection) -> Limit:
        return self.after(planted.units, planted.reduction)
