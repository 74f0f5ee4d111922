"""Finds the best plan among few units, by branch and bound on their true gains."""

from __future__ import annotations

import math

import numpy as np

from ..._plans.goal import Aim, Totals, totals_of
from ..._plans.search import Scenario, diminishes
from ..._plans.units import FREE_OF_CHARGE, Draft, Units, sites, sizes, subset, with_bonus
from ..._runtime.progress import Progress
from .picker import Picker

_WORK = 60_000_000  # branches times nodes
_OVERHEAD = 10_000  # the nodes that could be swept in the time that a branch takes anyway
_FEWEST_BRANCHES = 8
MOST_UNITS = 128
_PLANS_A_BRANCH = 8  # a branch scores all its children at once, and bounds rule out more
_BRANCHES_A_UNIT = 20  # where only good bounds can make the search short
_STEPS = 128  # of the allowance, in counting the plans that fit
_SLACK = 1e-9


def branch_and_bound(
    start: Scenario, picker: Picker, aim: Aim, plan: Draft, progress: Progress
) -> tuple[Draft, bool]:
    """The best plan found, from `plan` on, and whether it is proven that none is better.

    `start` has only the fixed units planted, and stays so.
    """
    branches = max(_WORK // (len(start.planted) + _OVERHEAD), _FEWEST_BRANCHES)
    units = picker.open_units(start)
    search = _BranchAndBound(picker, aim, plan, branches, progress)
    units = subset(units, search.allowance.fitting(units))
    if len(units.cost) > MOST_UNITS:
        return plan, False
    if _count_plans(units, search.allowance) > _PLANS_A_BRANCH * branches:
        prunes_well = diminishes(start) and picker.options.parcels and not aim.least_cells
        most = MOST_UNITS // 2 if picker.patches else MOST_UNITS
        if not prunes_well or len(units.cost) > min(most, branches):
            return plan, False
        search.branches = min(branches, _BRANCHES_A_UNIT * len(units.cost))
    search.extend(start, units, [], np.arange(len(units.cost)), Totals(0.0, 0.0, 0.0, 0))
    return search.best, search.branches >= 0


def _count_plans(units: Units, allowance: Aim) -> float:
    """Roughly how many sets of the units fit."""
    usage, most = (
        (units.cost, allowance.money)
        if allowance.money < math.inf
        else (sizes(units), allowance.cells)
    )
    steps = np.rint(_STEPS * usage / max(most, FREE_OF_CHARGE)).astype(int)
    plans, site = np.zeros(_STEPS + 1), sites(units)
    plans[0] = 1
    for number in np.unique(site):
        without = plans.copy()
        for step in steps[site == number]:
            plans[step:] += without[: len(plans) - step]
    return float(plans.sum())


class _BranchAndBound:
    def __init__(
        self, picker: Picker, aim: Aim, best: Draft, branches: float, progress: Progress
    ) -> None:
        self.picker, self.aim, self.progress = picker, aim, progress
        self.best, self.record = best, totals_of(best)
        self.branches = self._allowed = branches

    @property
    def allowance(self) -> Aim:
        """What a better plan must fit in."""
        if self.record.reduction < self.aim.target:
            return self.aim
        money = min(self.aim.money, self.record.cost * (1 + _SLACK))
        return Aim(money, self.aim.cells, self.aim.target)

    @property
    def needed(self) -> float:
        """What a better plan must be worth."""
        if self.record.reduction >= self.aim.target:
            return self.aim.target - _SLACK * abs(self.aim.target)
        return min(self.record.worth + _SLACK * abs(self.record.worth), self.aim.target)

    def extend(
        self, scenario: Scenario, units: Units, taken: list[int], rest: np.ndarray, plan: Totals
    ) -> None:
        """Try all plans that add some of the `rest` to those `taken`, which `scenario` holds."""
        self.branches -= 1
        self.progress.advance(1 - self.branches / self._allowed)
        if not len(rest):
            return
        offers = subset(units, rest)
        gains = scenario.gains(offers, self.progress.quiet)
        worth, size, site = with_bonus(offers, gains), sizes(offers), sites(offers)
        order = np.argsort(-worth / np.maximum(offers.cost, FREE_OF_CHARGE), kind="stable")
        for place, unit in enumerate(order):
            if self.branches < 0:
                return
            child = Totals(*np.add(plan, (gains[unit], worth[unit], offers.cost[unit], size[unit])))
            chosen = [*taken, int(rest[unit])]
            self._consider(units, chosen, child)
            left, later = self.allowance.after(child), order[place + 1 :]
            fit = (offers.cost[later] <= left.money) & (size[later] <= left.cells)
            later = later[fit & (site[later] != site[unit])]
            most = self._bound(scenario, offers, worth, unit, later, left)
            if plan.worth + most < self.needed:
                if self._ruled_out(scenario, offers, worth, order[place + 1 :], plan):
                    return
            elif self._can_grow(units, chosen, rest[later]):
                below = scenario.copy()
                below.plant(subset(offers, np.array([unit])), self.progress.quiet)
                self.extend(below, units, chosen, rest[later], child)

    def _ruled_out(
        self, scenario: Scenario, offers: Units, worth: np.ndarray, later: np.ndarray, plan: Totals
    ) -> bool:
        """Whether it is sure that none of the `later` can lead from `plan` to a better one."""
        if not diminishes(scenario):
            return False
        return (
            plan.worth + _fractional(offers, worth, later, self.allowance.after(plan)) < self.needed
        )

    def _can_grow(self, units: Units, chosen: list[int], later: np.ndarray) -> bool:
        """Whether the `later` units could bring all patches of the `chosen` up to size."""
        if not self.picker.patches:
            return True
        self.branches -= 0.25
        together = subset(units, np.append(chosen, later))
        return not self.picker.undersized(together)[: len(chosen)].any()

    def _consider(self, units: Units, chosen: list[int], plan: Totals) -> None:
        if self.aim.prefers(plan, self.record):
            picks = subset(units, np.array(chosen))
            self.branches -= 0.25 * bool(self.picker.patches)
            if not self.picker.undersized(picks).any():
                self.best, self.record = Draft(picks, float(plan.reduction)), plan

    def _bound(
        self,
        scenario: Scenario,
        offers: Units,
        worth: np.ndarray,
        unit: int,
        later: np.ndarray,
        left: Aim,
    ) -> float:
        """The most that `unit` can be worth together with some of the `later` that fit."""
        if not len(later):
            return -math.inf
        if diminishes(scenario):
            return float(worth[unit]) + _fractional(offers, worth, later, left)
        if not scenario.monotone:
            return math.inf
        self.branches -= 0.25
        together = subset(offers, np.sort(np.append(later, unit)))
        bonus = np.maximum(together.bonus, 0).sum()
        return scenario.reduction_by(together, self.progress.quiet) + float(bonus)


def _fractional(units: Units, worth: np.ndarray, which: np.ndarray, left: Aim) -> float:
    """The most worth that fits, of those units, if they could be split."""
    usage, allowance = (
        (units.cost, left.money) if left.money < math.inf else (sizes(units), left.cells)
    )
    usage, worth = np.maximum(usage[which], FREE_OF_CHARGE), np.maximum(worth[which], 0)
    order = np.argsort(-worth / usage, kind="stable")
    before = np.cumsum(usage[order]) - usage[order]
    share = np.clip((allowance + len(usage) * FREE_OF_CHARGE - before) / usage[order], 0, 1)
    return float(worth[order] @ share)
