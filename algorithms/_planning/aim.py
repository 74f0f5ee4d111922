"""What makes one plan better than another under a goal."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._plans.limits import ROUNDING, Limit
from .._plans.units import Units, joined, sizes

_NOISE = 1e-9  # of a plan's worth or cost: a smaller difference is rounding


class Totals(NamedTuple):
    reduction: float
    worth: float  # the reduction and the bonuses
    cost: float
    cells: int


@dataclass(frozen=True)
class Draft:
    """Picks in any order, and the reduction by all of them."""

    units: Units
    reduction: float

    @property
    def totals(self) -> Totals:
        worth = self.reduction + float(self.units.bonus.sum())
        return Totals(self.reduction, worth, float(self.units.cost.sum()), len(self.units.nodes))

    def plus(self, units: Units, gain: float) -> Draft:
        return Draft(joined(self.units, units), self.reduction + gain)


@dataclass(frozen=True)
class Aim:
    """Be worth most within the money and the cells; or reach the target at the least cost."""

    money: float
    cells: float
    target: float
    least_cells: int = 0  # unless the target is reached

    def allows(self, plan: Totals) -> bool:
        large_enough = plan.cells >= self.least_cells or plan.reduction >= self.target
        return plan.cost <= self.money and plan.cells <= self.cells and large_enough

    def prefers(self, plan: Totals, other: Totals) -> bool:
        """Whether `plan` is allowed, and better than `other`."""
        if not self.allows(plan):
            return False
        reached = plan.reduction >= self.target
        if reached != (other.reduction >= self.target):
            return reached
        more, cheaper = _lead(plan.worth, other.worth), _lead(other.cost, plan.cost)
        return ((cheaper, more) if reached else (more, cheaper)) > (0, 0)

    def after(self, plan: Totals) -> Aim:
        """What is left for further picks."""
        return Aim(self.money - plan.cost, self.cells - plan.cells, self.target - plan.reduction)

    def fitting(self, units: Units) -> np.ndarray:
        return np.flatnonzero((units.cost <= self.money) & (sizes(units) <= self.cells))

    @property
    def limit(self) -> Limit:
        """For a model's search, which heeds only one kind of room."""
        if self.cells < math.inf:
            return Limit(self.cells, False, self.target)
        return Limit(self.money, self.money < math.inf, self.target)


def aim_of(limit: Limit, offered: Units, first: Totals) -> Aim:
    """The aim of improving on the `first` selection within `limit`.

    With an area to plant at unequal prices, better is: as much land, for no more money.
    """
    if limit.by_cost:
        return Aim(limit.allowance, math.inf, limit.reduction)
    price = offered.cost / sizes(offered)
    if limit.allowance == math.inf or np.ptp(price) <= _NOISE * price.max():
        return Aim(math.inf, limit.allowance, limit.reduction)
    return Aim(first.cost * (1 + ROUNDING), limit.allowance, limit.reduction, first.cells)


def _lead(one: float, other: float) -> int:
    noise = _NOISE * max(abs(one), abs(other))
    return int(one > other + noise) - int(one < other - noise)
