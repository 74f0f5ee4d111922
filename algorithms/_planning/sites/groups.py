"""Planting in edge-connected patches of a minimum size. A heuristic.

Each round grows groups of units from the most promising ones. A group is a whole new patch or an
addition to a planted one, so any of them may be picked, and the search picks by true gain per cost.
Each measure grows its own groups, so that a patch is one piece of work on the ground.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from typing import NamedTuple, Protocol

import numpy as np

from ..._plans.limits import Limit
from ..._plans.units import (
    FREE_OF_CHARGE,
    NOTHING,
    Selection,
    Units,
    joined,
    measures,
    merged,
    sites,
    sizes,
    still_open,
    subset,
    with_bonus,
)
from ..._runtime.heap import Heap, empty_heap, pop, push
from ..._runtime.kernels import Bytes, Floats, Ints, helper, kernel, stride
from ..._runtime.progress import Progress
from ..layout import Layout
from ..rules import SMALL

SHARES = (0.4, 0.5, 0.6, 0.7, 0.8)  # of what is left, in the first rounds; later ones take all
_FAILED = -1
_RIVAL_ROUNDS = 4  # groups still undecided after these are left to the next round of the search
_NONE = np.empty(0, np.int32), np.empty(0)


class _PatchGrowth(NamedTuple):
    """One round's groups. A group is named for its seed: that unit's number plus 1."""

    least: int  # cells in a patch
    owner: Ints  # each node's unit, or -1
    anchor: Bytes  # the nodes of patches that are large enough
    value: Floats  # each unit's gain per cost, were it planted alone
    usage: Floats  # of the allowance, by each unit
    group: Ints  # of each unit; 0 for none
    piece: Ints  # of each node, once it has been counted toward a patch
    members: Ints  # the units of the group being grown
    stack: Ints
    frontier: Heap


@helper
def _fill_piece(
    layout: Layout, growth: _PatchGrowth, name: int, start: int, count: int, allowance: float
) -> tuple[int, float]:
    """Add the best units around node `start` until its patch is large enough.

    Return the group's new count of members and the allowance left, which is -1 if that failed.
    """
    size, waiting, options, anchored = 0, 1, 0, False
    growth.stack[0], growth.piece[start] = start, start + 1
    while waiting > 0:
        waiting -= 1
        size += 1
        spot = layout.spot[growth.stack[waiting]]
        for k in range(4):
            other = layout.node[spot + layout.step[k]]
            if other < 0:
                continue
            unit = growth.owner[other]
            if growth.anchor[other]:
                anchored = True
            elif unit >= 0 and growth.group[unit] == 0:
                options = push(growth.frontier, options, growth.value[unit], other)
            elif unit >= 0 and growth.group[unit] == name:
                if growth.piece[other] == 0:
                    growth.stack[waiting], growth.piece[other] = other, start + 1
                    waiting += 1
                anchored |= growth.piece[other] != start + 1
        while waiting == 0 and not anchored and size < growth.least:
            if options == 0:
                return count, -1.0
            other = growth.frontier.items[0]
            options = pop(growth.frontier, options)
            unit = growth.owner[other]
            if growth.group[unit] == 0 and growth.usage[unit] <= allowance:
                growth.group[unit], growth.members[count] = name, unit
                count += 1
                allowance -= growth.usage[unit]
            if growth.group[unit] == name and growth.piece[other] == 0:
                growth.stack[0], growth.piece[other] = other, start + 1
                waiting = 1
    return count, allowance


@kernel
def _grow(
    layout: Layout, units: Units, growth: _PatchGrowth, seeds: Ints, most: float, binding: int
) -> None:
    """Grow a group that uses at most `most` from each seed. If `binding`, it anchors others."""
    for place in range(len(seeds)):
        seed = seeds[place]
        if growth.group[seed] != 0 or growth.usage[seed] > most:
            continue
        growth.group[seed], growth.members[0] = seed + 1, seed
        count, done, allowance = 1, 0, most - growth.usage[seed]
        while done < count and allowance >= 0:
            unit = growth.members[done]
            done += 1
            for at in range(units.first[unit], units.first[unit + 1]):
                if allowance >= 0 and growth.piece[units.nodes[at]] == 0:
                    count, allowance = _fill_piece(
                        layout, growth, seed + 1, units.nodes[at], count, allowance
                    )
        for done in range(count):
            unit = growth.members[done]
            if allowance < 0:  # cells that are hemmed in would fail again; a parcel may not
                alone = units.first[unit + 1] - units.first[unit] == 1
                growth.group[unit] = _FAILED if alone or unit == seed else 0
            for at in range(units.first[unit], units.first[unit + 1]):
                growth.piece[units.nodes[at]] = 0
                if binding and allowance >= 0:
                    growth.anchor[units.nodes[at]] = 1


class Planter(Protocol):
    """The part of a `Scenario` that patches need."""

    @property
    def planted(self) -> np.ndarray: ...

    def estimated_gains(self, units: Units, limit: Limit, progress: Progress) -> np.ndarray: ...

    def choose(
        self, units: Units, limit: Limit, progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]: ...


class Patches:
    """Groups `units` so that every patch of one measure in `scenario` has `least` cells."""

    def __init__(self, layout: Layout, least: int, units: Units) -> None:
        self.layout, self.least, self.units = layout, least, units
        own = measures(units)
        self._numbers = {
            measure: np.flatnonzero(own == measure).astype(np.int32)
            for measure in np.flatnonzero(np.bincount(own)).tolist()
        }
        self._growers = {
            measure: _Grower(layout, least, units if len(own) == len(of) else subset(units, of))
            for measure, of in self._numbers.items()
        }

    def search(
        self, scenario: Planter, limit: Limit, progress: Progress, shares: Sequence[float] = SHARES
    ) -> Selection:
        """Plant up to `limit`. Each pick is a patch, or an addition to an earlier one."""
        rounds: list[Selection] = []
        quiet, left, waiting = progress.quiet, limit, list(shares)
        usage, is_large = limit.usage_of(self.units), len(self.layout.spot) > SMALL
        while len(usage) and left.allowance >= usage.min() and left.reduction > 0:
            share = waiting.pop(0) if waiting else 1.0
            allowance = share * left.allowance
            if allowance < max(2 * self.least * usage.mean(), usage.max()):
                allowance = left.allowance  # a part shuts out patches that the whole pays for
            quota = Limit(allowance, left.by_cost, share * left.reduction, is_large)
            groups = self.propose(scenario, left, quota, quiet, again=bool(rounds))
            picks, gains = scenario.choose(groups, quota, quiet) if len(groups.cost) else _NONE
            if not len(picks) and (
                share == 1
                or quota.allowance == left.allowance
                and quota.reduction == left.reduction
            ):
                break
            rounds.append(Selection(subset(groups, picks), gains))
            left = replace(left.less(rounds[-1]), rough=is_large)
            progress.advance(1 - 0.6 ** len(rounds))
        return reduce(Selection.then, rounds, NOTHING)

    def propose(
        self, scenario: Planter, left: Limit, quota: Limit, progress: Progress, again: bool = False
    ) -> Units:
        """Groups that share no site, enough to fill `quota`. Any of them may be planted.

        `again` is for a later round of one search, which needs as many seeds as the last.
        """
        units, planted = self.units, scenario.planted
        worth = with_bonus(units, scenario.estimated_gains(units, left, progress))
        free = still_open(units, planted)
        group = np.zeros(len(worth), np.int32)
        for measure, of in self._numbers.items():
            grower = self._growers[measure]
            grower.seeds *= again
            names = grower.groups(planted == measure, worth[of], free[of], quota, progress)
            group[of[names > 0]] = of[names[names > 0] - 1] + 1
        members = np.flatnonzero(group)
        if len(units.site) and len(members):
            rate = _going_rate(subset(units, members), worth[members], left)
            members = members[
                _compatible(subset(units, members), group[members], worth[members], rate)
            ]
        return merged(subset(units, members), group[members])


def complete(
    layout: Layout, least: int, scenario: Planter, units: Units, small: Units, progress: Progress
) -> np.ndarray | None:
    """The `units` that bring the `small` patches of one measure up to size, or else None."""
    count, grower = len(units.cost), _Grower(layout, least, joined(units, small))
    anchors = scenario.planted == measures(small)[0]
    anchors[small.nodes] = False
    estimates = scenario.estimated_gains(units, Limit(), progress)
    worth = np.append(estimates, np.full(len(small.cost), math.inf))
    growth = grower.start(anchors, worth, np.ones(len(worth), bool), Limit())
    grower.sow(growth, np.arange(count, len(worth), dtype=np.int32), math.inf, 1, progress)
    if (growth.group[count:] == _FAILED).any():
        return None
    return np.flatnonzero(growth.group[:count] > 0)


class _Grower:
    """Grows groups from units that share no node."""

    def __init__(self, layout: Layout, least: int, units: Units) -> None:
        self.layout, self.least, self.units = layout, least, units
        self.seeds = 0  # as many as the last round took
        count = len(layout.spot)
        self._owner = np.full(count, -1, np.int32)
        self._owner[units.nodes] = np.repeat(
            np.arange(len(units.cost), dtype=np.int32), sizes(units)
        )

    def start(
        self, anchors: np.ndarray, worth: np.ndarray, free: np.ndarray, limit: Limit
    ) -> _PatchGrowth:
        count, units = len(anchors), self.units
        return _PatchGrowth(
            self.least,
            self._owner,
            anchors.view(np.uint8),
            np.where(free, worth / np.maximum(units.cost, FREE_OF_CHARGE), 0.0),
            limit.usage_of(units).astype(float),
            np.where(free, 0, _FAILED).astype(np.int32),
            np.zeros(count, np.int32),
            np.empty(len(units.cost), np.int32),
            np.empty(count, np.int32),
            empty_heap(4 * len(units.nodes)),
        )

    def sow(
        self, growth: _PatchGrowth, seeds: np.ndarray, most: float, binding: int, progress: Progress
    ) -> None:
        batch = max(stride() // (4 * self.least * len(self.units.nodes) // len(growth.group)), 1)
        for start in range(0, len(seeds), batch):
            progress.check()
            _grow(self.layout, self.units, growth, seeds[start : start + batch], most, binding)

    def groups(
        self,
        anchors: np.ndarray,
        worth: np.ndarray,
        free: np.ndarray,
        quota: Limit,
        progress: Progress,
    ) -> np.ndarray:
        """Sow ever poorer seeds, until the groups that beat the last of them fill the quota.

        Return each unit's group, which is above 0 if it has one.
        """
        growth = self.start(anchors, worth, free, quota)
        unsown = np.flatnonzero(growth.value > 0).astype(np.int32)
        ranked = np.sort(growth.value[unsown[:: len(unsown) // 4096 + 1]])[::-1]
        count, total = max(self.seeds, 256), len(unsown)
        if quota.allowance < growth.usage.sum():
            count = max(count, int(2 * quota.allowance / growth.usage.mean()))
        while True:
            floor = ranked[count * len(ranked) // total] if count < total else 0.0
            sown = growth.value[unsown] >= floor
            seeds, unsown = unsown[sown], unsown[~sown]
            seeds = seeds[np.argsort(-growth.value[seeds], kind="stable")]
            self.sow(growth, seeds, quota.allowance, 0, progress)
            members = np.flatnonzero(growth.group > 0)
            names = growth.group[members]
            cost = np.maximum(self.units.cost[members], FREE_OF_CHARGE)
            gain = growth.value[members] * cost
            good = (np.bincount(names, gain - floor * cost) >= 0)[names]
            filled = growth.usage[members[good]].sum() >= quota.allowance
            if filled or gain[good].sum() >= quota.reduction or not len(unsown):
                self.seeds = count
                return growth.group
            count = count * 3 // 2


def _going_rate(units: Units, worth: np.ndarray, limit: Limit) -> float | None:
    """The worth per cost at which the sites' best alternatives just use up a budget.

    A dearer measure pays where its extra worth beats that rate. None if the limit is no budget.
    """
    if not limit.by_cost:
        return None
    site = np.unique(sites(units), return_inverse=True)[1]
    table = np.zeros((2, int(site.max()) + 1, int(measures(units).max()) + 1))
    table[:, site, measures(units)] = worth, units.cost
    rates = (worth / np.maximum(units.cost, FREE_OF_CHARGE))[(worth > 0) & (units.cost > 0)]
    low, high = (rates.min() / 100, rates.max()) if len(rates) else (0.0, 0.0)
    for _ in range(12):
        rate = math.sqrt(low * high)
        best = np.argmax(table[0] - rate * table[1], axis=1)
        spent = table[1, np.arange(len(best)), best].sum()
        low, high = (rate, high) if spent > limit.allowance else (low, rate)
    return float(low)


def _compatible(
    units: Units, group: np.ndarray, worth: np.ndarray, rate: float | None
) -> np.ndarray:
    """True for the units of groups that share no site. Of rivals, the more profitable stays."""
    group, site = (np.unique(names, return_inverse=True)[1] for names in (group, sites(units)))
    gain, cost, cells = (np.bincount(group, of) for of in (worth, units.cost, sizes(units)))
    merit = gain / np.maximum(cost, FREE_OF_CHARGE)
    profit = np.maximum(gain - rate * cost, 0) / cells if rate is not None else merit
    place = np.argsort(np.lexsort((-merit, -profit)))[group]
    kept, waiting = np.zeros(len(group), bool), np.ones(len(group), bool)
    for _ in range(_RIVAL_ROUNDS):
        leader = np.full(int(site.max()) + 1, len(group))
        np.minimum.at(leader, site[waiting], place[waiting])
        kept |= waiting & (np.bincount(group, leader[site] != place) == 0)[group]
        taken = (np.bincount(site, kept) > 0)[site]
        waiting &= (np.bincount(group, taken) == 0)[group]
    return kept
