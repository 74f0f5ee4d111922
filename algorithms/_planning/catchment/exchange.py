"""Improves a plan by exchanges: take some picks out, and spend what that frees in a better way.

Ranking by gain per cost packs badly at the end, and cannot undo a pick that later ones made idle.
The number of exchanges depends on the size of the catchment alone, so a run can be repeated.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..._plans.goal import Aim, totals_of
from ..._plans.search import Scenario
from ..._plans.units import FREE_OF_CHARGE, Draft, Units, measures, sites, sizes, subset, with_bonus
from ..._runtime.progress import Progress
from ..knapsack import best_set
from .picker import Picker

_WORK = 600_000  # exchanges times nodes
_TRIES = (4, 48)  # the fewest and the most exchanges, for parcels
_TRIES_FOR_CELLS = (2, 12)  # each of these grows patches, which takes longer
MANY = 100  # picks: each is then so small a part of the plan that half the fewest will do
_TAILS = (8, 2, 24, 1, 4)  # how many typical picks to take off the end
_WALKS = 20_000_000  # units times nodes: up to that, every unit's true gain is found
_SHORTLIST, _PACKED = 128, 62  # offers whose true gains are found, and that the knapsack gets


def exchange(start: Scenario, picker: Picker, aim: Aim, plan: Draft, progress: Progress) -> Draft:
    """`start` has only the fixed units planted, and stays so."""
    fewest, most = _TRIES if picker.options.parcels else _TRIES_FOR_CELLS
    if len(plan.units.cost) > MANY:
        fewest //= 2
    tries = min(max(_WORK // len(start.planted), fewest), most)
    rebuilder = _Rebuilder(start, picker, aim, progress.quiet)
    moves, turn, failures = _moves(plan.units, picker, tries), 0, 0
    for done in range(tries):
        if failures >= len(moves):
            break
        progress.advance(done / tries)
        failures += 1
        for rival in rebuilder.without(plan, *moves[turn % len(moves)]):
            if aim.prefers(totals_of(rival), totals_of(plan)):
                plan, failures = rival, 0
        if not failures:
            moves = _moves(plan.units, picker, tries)
        turn += 1
    return plan


def _moves(picks: Units, picker: Picker, most: int) -> list[tuple[np.ndarray, bool]]:
    """The picks to take out, and whether to try barring them: tails, then ones, then twos."""
    count, size = len(picks.cost), sizes(picks)
    if not count:
        return [(np.arange(0), False)]
    typical = max(picker.options.min_patch, size.mean())
    behind = np.cumsum(size[::-1])
    lengths = (min(int(np.searchsorted(behind, n * typical)) + 1, count) for n in _TAILS)
    tails = [(np.arange(count - length, count), False) for length in dict.fromkeys(lengths)]
    large = np.flatnonzero(size >= (1 if picker.options.parcels else typical))[::-1][:most]
    ones = [(large[[i]], True) for i in range(len(large))]
    twos = [(large[[i, j]], True) for j in range(min(len(large), 8)) for i in range(j)]
    return tails + ones + twos


@dataclass(frozen=True)
class _Rebuilder:
    start: Scenario
    picker: Picker
    aim: Aim
    progress: Progress

    def without(self, plan: Draft, out: np.ndarray, bar: bool) -> Iterator[Draft]:
        """Plans that keep the other picks: packed anew, and searched anew without those `out`."""
        kept = subset(plan.units, np.delete(np.arange(len(plan.units.cost)), out))
        while (orphans := self.picker.undersized(kept)).any():
            kept = subset(kept, np.flatnonzero(~orphans))
        scenario = self.start.copy()
        base = Draft(kept, scenario.plant(kept, self.progress))
        if base.reduction >= self.aim.target:
            yield base
            return
        if bar:
            yield self._filled(scenario.copy(), base, self._barring(subset(plan.units, out)))
        left = self.aim.after(totals_of(base))
        offers, gains = self._offers(scenario, left)
        for single in range(len(gains)):
            if gains[single] >= left.target or single == np.argmax(gains):
                yield base.plus(subset(offers, np.array([single])), gains[single])
        table = np.stack([offers.cost, with_bonus(offers, gains), sizes(offers)])
        packed = subset(offers, best_set(table, sites(offers), left))
        base = base.plus(packed, scenario.plant(packed, self.progress))
        yield self._filled(scenario, base, self.picker)

    def _filled(self, scenario: Scenario, plan: Draft, picker: Picker) -> Draft:
        left = self.aim.after(totals_of(plan))
        if not len(left.fitting(picker.units)):
            return plan
        more = picker.fill(scenario, left.limit, self.progress)
        more = more.part(0, int(np.count_nonzero(np.cumsum(more.units.cost) <= left.money)))
        return plan.plus(more.units, more.reduction)

    def _barring(self, barred: Units) -> Picker:
        units, measure = self.picker.units, np.zeros(len(self.start.planted), np.uint8)
        measure[barred.nodes] = np.repeat(measures(barred), sizes(barred))
        others = np.flatnonzero(measure[units.nodes[units.first[:-1]]] != measures(units))
        return Picker(self.picker.options, subset(units, others), self.picker.fixed)

    def _offers(self, scenario: Scenario, left: Aim) -> tuple[Units, np.ndarray]:
        """The best few of what could be added, and the gain of each alone."""
        picker, progress = self.picker, self.progress
        if picker.patches:
            units = picker.patches.propose(scenario, left.limit, left.limit, progress)
        else:
            units = picker.open_units(scenario)
        units = subset(units, left.fitting(units))
        if len(units.cost) > max(_SHORTLIST, _WALKS // len(scenario.planted)):
            estimates = scenario.estimated_gains(units, left.limit, progress)
            units = subset(units, _leaders(units, estimates, _SHORTLIST))
        gains = scenario.gains(units, progress) if len(units.cost) else np.empty(0)
        best = _leaders(units, gains, _PACKED)
        return subset(units, best), gains[best]


def _leaders(units: Units, gains: np.ndarray, count: int) -> np.ndarray:
    """At most `count` units: those worth most for their cost, and a few that are worth most."""
    worth = with_bonus(units, gains)
    largest = np.argsort(-worth, kind="stable")[: count // 4]
    rate = worth / np.maximum(units.cost, FREE_OF_CHARGE)
    rate[largest] = np.inf
    leaders = np.argsort(-rate, kind="stable")[:count]
    return np.sort(leaders[worth[leaders] > 0])
