"""Plans that are good at some price, and how the price follows them to a limit."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np

from ..._plans.limits import Limit
from ..._runtime.progress import Progress
from .problem import Problem

HIGHEST_PRICE = 1e150  # even free units cost something at it
LONGEST = 40  # rounds of one search for the price


@dataclass(frozen=True)
class PriceTrial:
    """A plan that is good at its price."""

    units: np.ndarray  # by their `numbers`
    price: float  # t/yr for each unit of cost
    cost: float
    worth: float  # its reduction and its bonuses
    miss: float  # about the logarithm of its size over the limit


@dataclass
class PriceFindings:
    trials: list[PriceTrial] = field(default_factory=list)
    lines: list[tuple[float, float]] = field(
        default_factory=list
    )  # of `CapacityRelaxation.step`, by price
    contenders: np.ndarray = field(default_factory=lambda: np.empty(0, np.int32))  # not ruled out

    def bound(self, cost: float) -> float:
        """The most that a plan of at most this `cost` can be worth."""
        return min((surplus + price * cost for price, surplus in self.lines), default=math.inf)


class Price:
    """A price that moves to the limit: with growing steps until it passes it, then closing in."""

    def __init__(self, value: float, floor: float, reach: float) -> None:
        self.value, self.floor = max(value, floor), floor
        self._reach, self._pace, self._growth, self._move = reach, 1.2, 2.0, 0.0

    @property
    def settled(self) -> bool:
        return self._reach < 5e-4

    def follow(self, miss: float) -> None:
        if miss * self._move < 0:
            self._reach, self._pace, self._growth = (
                max(abs(self._move), self._reach / 3) / 2,
                self._pace / 2,
                1.2,
            )
        elif self._move:
            self._reach, self._pace = min(self._reach * self._growth, 16), self._pace * 1.5
        self._move = math.copysign(min(abs(miss) * self._pace, self._reach), miss)
        self.value = min(max(self.value * math.exp(self._move), self.floor), HIGHEST_PRICE)


def lowest_price(problem: Problem, negligible: float) -> float:
    """The price at which every unit is planted that gains anything."""
    return max(negligible / float(problem.terms.cost.mean()), 1e-200)


def judge(
    problem: Problem, plan: np.ndarray, price: float, limit: Limit, progress: Progress
) -> PriceTrial:
    cost, usage, bonus = (float(values[plan].sum()) for values in problem.terms[:3])
    reduction = problem.unplanted_yield - problem.planted(plan, progress)[1]
    enough = cost + (limit.reduction - reduction) / price  # about the cost of the limit's reduction
    miss = max(miss_of(usage, limit.allowance), miss_of(cost, enough))
    return PriceTrial(problem.numbers[plan], price, cost, reduction + bonus, miss)


def miss_of(size: float, goal: float) -> float:
    """log(size / goal), with the ratio held between 0.01 and 100."""
    return math.log(min(max(size / goal, 0.01), 100) if goal > 0 else 100 if size else 1)
