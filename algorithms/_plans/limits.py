"""When to stop planting."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from .._runtime.messages import InputError, tr
from .units import Units

ROUNDING = 1e-12  # 0.27 ha is three cells of 0.09 ha, whatever binary fractions say


class GoalKind(IntEnum):
    CELLS = 0
    PERCENT_OF_CANDIDATES = 1
    HECTARES = 2
    REDUCTION = 3
    REDUCTION_PERCENT = 4
    BUDGET = 5


Goal = GoalKind  # as the panel imports it


@dataclass(frozen=True)
class Limit:
    """A goal as the search sees it: stop with the allowance used up, or the reduction reached."""

    allowance: float = math.inf
    by_cost: bool = False  # whether the allowance is money; otherwise it is cells
    reduction: float = math.inf

    def usage_of(self, units: Units) -> np.ndarray:
        return units.cost if self.by_cost else np.diff(units.first)

    def after(self, planted: Units, gain: float) -> Limit:
        """What is left once these units are planted."""
        allowance = self.allowance - float(self.usage_of(planted).sum())
        return Limit(allowance, self.by_cost, self.reduction - gain)


def check_amount(goal: GoalKind, amount: float) -> None:
    if not 0 < amount < math.inf:
        problem = tr("It is {0:g}. Give an amount above 0.")
    elif goal in (GoalKind.PERCENT_OF_CANDIDATES, GoalKind.REDUCTION_PERCENT) and amount > 100:
        problem = tr("It is {0:g} percent. Give at most 100, or choose another goal.")
    elif goal == GoalKind.CELLS and amount != int(amount):
        problem = tr("It is {0:g} cells. Give a whole number, or choose another goal.")
    else:
        return
    raise InputError("AMOUNT", problem.format(amount))


def check_tolerance(percent: float) -> None:
    if not 0 <= percent < 100:
        problem = tr("It is {0:g} percent. Give at least 0 and less than 100, such as 0.1.")
        raise InputError("TOLERANCE", problem.format(percent))


def limit_of(
    goal: GoalKind, amount: float, candidates: int, cell_hectares: float, base_yield: float
) -> Limit:
    if goal == GoalKind.BUDGET:
        return Limit(amount * (1 + ROUNDING), by_cost=True)
    if goal in (GoalKind.REDUCTION, GoalKind.REDUCTION_PERCENT):
        tonnes = amount if goal == GoalKind.REDUCTION else amount * base_yield / 100
        return Limit(reduction=tonnes * (1 - ROUNDING))
    cells = (amount, amount * candidates / 100, amount / cell_hectares)[goal]
    return Limit(max(math.floor(cells * (1 + ROUNDING)), 1))
