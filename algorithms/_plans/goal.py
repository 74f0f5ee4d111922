"""What is asked of a plan, when that is met, and what makes one plan better than another."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

import numpy as np

from .._runtime.messages import InputError, tr
from .limits import ROUNDING, GoalKind, Limit
from .results import Method
from .units import NOTHING, Draft, Selection, Units, sizes

NOISE = 1e-9  # of a plan's worth or cost: a smaller difference is rounding


class Scales(Protocol):
    """What turns a goal's amount into cells or tonnes."""

    @property
    def candidates(self) -> int: ...
    @property
    def cell_hectares(self) -> float: ...
    @property
    def yield_before(self) -> float: ...
    @property
    def ceiling(self) -> float: ...
    @property
    def benefit_weight(self) -> float: ...


@dataclass(frozen=True)
class Goal:
    kind: GoalKind
    amount: float
    tolerance: float = 0.0  # percent of the yield that is not worth planting on for
    years: int = 1  # over which it is spent

    def __post_init__(self) -> None:
        kind, amount, name = self.kind, self.amount, "AMOUNT"
        if not 0 < amount < math.inf:
            problem = tr("It is {0:g}. Give an amount above 0.")
        elif kind in (GoalKind.PERCENT_OF_CANDIDATES, GoalKind.REDUCTION_PERCENT) and amount > 100:
            problem = tr("It is {0:g} percent. Give at most 100, or choose another goal.")
        elif kind == GoalKind.CELLS and amount != int(amount):
            problem = tr("It is {0:g} cells. Give a whole number, or choose another goal.")
        elif not 0 <= self.tolerance < 100:
            problem = tr("It is {0:g} percent. Give at least 0 and less than 100, such as 0.1.")
            amount, name = self.tolerance, "TOLERANCE"
        else:
            return
        raise InputError(name, problem.format(amount))

    @property
    def is_target(self) -> bool:
        return self.kind.is_target

    def limit(self, counts: Scales) -> Limit:
        """The goal in cells, money or tonnes."""
        if self.kind == GoalKind.BUDGET:
            return Limit(self.amount * (1 + ROUNDING), by_cost=True)
        if self.is_target:
            each = 1 if self.kind == GoalKind.REDUCTION else counts.yield_before / 100
            return Limit(reduction=self.amount * each * (1 - ROUNDING))
        each = (1, counts.candidates / 100, 1 / counts.cell_hectares)[self.kind]
        return Limit(max(math.floor(self.amount * each * (1 + ROUNDING)), 1))

    def stop(self, counts: Scales) -> Limit:
        """The limit, ended sooner where less than the tolerance is left to remove.

        A co-benefit with a weight still pays once the sediment is gone, so it knows no tolerance.
        """
        limit = self.limit(counts)
        if not self.tolerance or counts.benefit_weight:
            return limit
        enough = counts.ceiling - self.tolerance / 100 * counts.yield_before
        return replace(limit, reduction=min(limit.reduction, enough))


class Totals(NamedTuple):
    reduction: float
    worth: float  # the reduction and the weighted co-benefit
    cost: float
    cells: int


NO_PLAN = Totals(-math.inf, -math.inf, math.inf, 0)  # any plan is better


def totals_of(plan: Draft | Selection) -> Totals:
    units, reduction = plan.units, plan.reduction
    worth = reduction + float(units.bonus.sum())
    return Totals(reduction, worth, float(units.cost.sum()), len(units.nodes))


@dataclass(frozen=True)
class Choice(Selection):
    """Picks in order, and how they were found."""

    method: Method | None = None  # None if they are as the model's own search left them
    unbought: Selection = NOTHING  # further picks, which were not worth their price
    proven: float = math.inf  # no plan within the limit removes more, if the search has shown that


@dataclass(frozen=True)
class Aim:
    """Be worth most within the money and the cells; or reach the target at the least cost."""

    money: float = math.inf
    cells: float = math.inf
    target: float = math.inf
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
        """For a model's search, which heeds either cells or money."""
        if self.cells < math.inf:
            return Limit(self.cells, False, self.target)
        return Limit(self.money, self.money < math.inf, self.target)

    @property
    def spending(self) -> Limit:
        """The money if there is a limit to it, and otherwise the cells."""
        return Limit(self.money, True) if self.money < math.inf else Limit(self.cells)


def aim_among(units: Units, limit: Limit, first: Totals) -> Aim:
    """The aim of plans of these units that are to improve on the `first`."""
    price = units.cost / sizes(units)
    return aim_of(limit, first if np.ptp(price) > NOISE * price.max() else None)


def aim_of(limit: Limit, first: Totals | None = None) -> Aim:
    """The aim of plans within `limit`.

    An area at unequal prices has no one best plan. There, give the `first` plan that was found:
    a better one removes more from as much land, for no more money.
    """
    if limit.by_cost:
        return Aim(limit.allowance, math.inf, limit.reduction)
    if first is None or limit.allowance == math.inf:
        return Aim(math.inf, limit.allowance, limit.reduction)
    return Aim(first.cost * (1 + ROUNDING), limit.allowance, limit.reduction, first.cells)


def _lead(one: float, other: float) -> int:
    noise = NOISE * min(abs(one), abs(other))
    return int(one > other + noise) - int(one < other - noise)
