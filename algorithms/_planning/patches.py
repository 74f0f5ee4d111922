"""Planting in edge-connected patches of a minimum size. A heuristic.

Each round grows groups of units from the most promising ones. A group is a whole new patch or an
addition to a planted one, so any of them may be picked, and the search picks by true gain per cost.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from .._plans.limits import Limit
from .._plans.model import Scenario
from .._plans.units import FREE_OF_CHARGE, Selection, Units, grouped_units, joined, sizes, subset
from .._runtime.heap import Heap, empty_heap, pop, push
from .._runtime.kernels import Bytes, Floats, Ints, helper, kernel, stride
from .._runtime.progress import Progress
from .._terrain.catchment import Catchment
from .._terrain.surface import spots_of

_SHARES = (0.4, 0.5, 0.6, 0.7, 0.8)  # of what is left, in the first rounds; later ones take all
_FAILED = -1


class Layout(NamedTuple):
    """Which nodes share an edge."""

    spot: Ints  # of each node, in a grid with a border
    node: Ints  # at each spot, or -1
    step: Ints  # to the four neighbours


def layout_of(catchment: Catchment) -> Layout:
    columns = catchment.shape[1]
    spots = spots_of(catchment.cells, columns)
    nodes = np.full((catchment.shape[0] + 2) * (columns + 2), -1, np.int32)
    nodes[spots] = np.arange(len(spots), dtype=np.int32)
    return Layout(spots, nodes, np.array([-columns - 2, -1, 1, columns + 2], np.int32))


@kernel
def _label(layout: Layout, nodes: Ints, label: Ints, stack: Ints) -> None:
    """Replace each -1 in `label` by the place in `nodes` of its patch's first node."""
    for place in range(len(nodes)):
        if label[nodes[place]] != -1:
            continue
        label[nodes[place]], stack[0], waiting = place, nodes[place], 1
        while waiting > 0:
            waiting -= 1
            spot = layout.spot[stack[waiting]]
            for k in range(4):
                other = layout.node[spot + layout.step[k]]
                if other >= 0 and label[other] == -1:
                    label[other], stack[waiting] = place, other
                    waiting += 1


def connected_units(layout: Layout, nodes: np.ndarray, cost: np.ndarray) -> Units:
    """One unit for each edge-connected patch of `nodes`."""
    label = np.full(len(layout.spot), -2, np.int32)
    label[nodes] = -1
    _label(layout, nodes, label, np.empty_like(nodes))
    return grouped_units(nodes, cost, label[nodes])


class _Growth(NamedTuple):
    """One round's groups. A group is named for its seed: that unit's number plus 1."""

    least: int  # cells in a patch
    owner: Ints  # each node's unit, or -1
    anchor: Bytes  # the nodes of patches that are large enough
    value: Floats  # each unit's gain per cost, were it planted alone
    room: Floats  # that each unit takes
    group: Ints  # of each unit; 0 for none
    piece: Ints  # of each node, once it has been counted toward a patch
    members: Ints  # the units of the group being grown
    stack: Ints
    frontier: Heap


@helper
def _fill_piece(
    layout: Layout, growth: _Growth, name: int, start: int, count: int, room: float
) -> tuple[int, float]:
    """Add the best units around node `start` until its patch is large enough.

    Return the group's new count of members and the room left, which is -1 if that failed.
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
            if growth.group[unit] == 0 and growth.room[unit] <= room:
                growth.group[unit], growth.members[count] = name, unit
                count += 1
                room -= growth.room[unit]
            if growth.group[unit] == name and growth.piece[other] == 0:
                growth.stack[0], growth.piece[other] = other, start + 1
                waiting = 1
    return count, room


@kernel
def _grow(
    layout: Layout, units: Units, growth: _Growth, seeds: Ints, most: float, binding: int
) -> None:
    """Grow a group of at most `most` room from each seed. If `binding`, it anchors others."""
    for place in range(len(seeds)):
        seed = seeds[place]
        if growth.group[seed] != 0 or growth.room[seed] > most:
            continue
        growth.group[seed], growth.members[0] = seed + 1, seed
        count, done, room = 1, 0, most - growth.room[seed]
        while done < count and room >= 0:
            unit = growth.members[done]
            done += 1
            for at in range(units.first[unit], units.first[unit + 1]):
                if room >= 0 and growth.piece[units.nodes[at]] == 0:
                    count, room = _fill_piece(
                        layout, growth, seed + 1, units.nodes[at], count, room
                    )
        for done in range(count):
            unit = growth.members[done]
            if room < 0:  # cells that are hemmed in would fail again; a parcel may not
                alone = units.first[unit + 1] - units.first[unit] == 1
                growth.group[unit] = _FAILED if alone or unit == seed else 0
            for at in range(units.first[unit], units.first[unit + 1]):
                growth.piece[units.nodes[at]] = 0
                if binding and room >= 0:
                    growth.anchor[units.nodes[at]] = 1


@dataclass(frozen=True)
class Patches:
    """Groups `units` so that every patch of `scenario` has `least` cells."""

    layout: Layout
    scenario: Scenario
    units: Units
    least: int

    def complete(self, small: Units, progress: Progress) -> np.ndarray | None:
        """The units that bring the `small` planted patches up to size; None if one cannot be."""
        both = replace(self, units=joined(self.units, small))
        count = len(self.units.cost)
        growth = both._growth(Limit())
        both._revalue(growth, Limit(), progress)
        growth.anchor[small.nodes] = 0
        growth.value[count:], growth.group[count:] = math.inf, 0
        both._sow(
            growth, np.arange(count, len(growth.group), dtype=np.int32), math.inf, 1, progress
        )
        if (growth.group[count:] == _FAILED).any():
            return None
        return np.flatnonzero(growth.group[:count] > 0)

    def search(self, limit: Limit, progress: Progress) -> list[Selection]:
        """Plant up to `limit`. Return each round's picks and their gains."""
        rounds: list[Selection] = []
        quiet, left, seeds = progress.quiet, limit, 0
        growth = self._growth(limit)
        shares = list(_SHARES)
        while left.room >= growth.room.min() and left.reduction > 0:
            share = shares.pop(0) if shares else 1.0
            room = share * left.room
            if room < max(2 * self.least * growth.room.mean(), growth.room.max()):
                room = left.room  # a part would shut out patches that the whole has room for
            quota = Limit(room, left.by_cost, share * left.reduction)
            self._revalue(growth, left, quiet)
            groups, seeds = self._propose(growth, quota, seeds, quiet)
            picks, gains = self.scenario.choose(groups, quota, quiet)
            if not len(picks) and share == 1:
                break
            rounds.append(Selection(subset(groups, picks), gains))
            left = left.after(rounds[-1].units, rounds[-1].reduction)
            progress.advance(1 - 0.6 ** len(rounds))
        return rounds

    def _growth(self, limit: Limit) -> _Growth:
        count, units = len(self.layout.spot), len(self.units.cost)
        owner = np.full(count, -1, np.int32)
        owner[self.units.nodes] = np.repeat(np.arange(units, dtype=np.int32), sizes(self.units))
        return _Growth(
            self.least,
            owner,
            np.zeros(count, np.uint8),
            np.empty(units),
            limit.room_for(self.units).astype(float),
            np.zeros(units, np.int32),
            np.zeros(count, np.int32),
            np.empty(units, np.int32),
            np.empty(count, np.int32),
            empty_heap(4 * len(self.units.nodes)),
        )

    def _revalue(self, growth: _Growth, limit: Limit, progress: Progress) -> None:
        np.minimum(self.scenario.planted, 1, out=growth.anchor)
        gain = self.scenario.promise(self.units, limit, progress)
        np.divide(gain, np.maximum(self.units.cost, FREE_OF_CHARGE), out=growth.value)
        growth.group[:] = 0

    def _sow(
        self, growth: _Growth, seeds: np.ndarray, most: float, binding: int, progress: Progress
    ) -> None:
        batch = max(stride() // (4 * self.least * len(self.units.nodes) // len(growth.group)), 1)
        for start in range(0, len(seeds), batch):
            progress.check()
            _grow(self.layout, self.units, growth, seeds[start : start + batch], most, binding)

    def _propose(
        self, growth: _Growth, quota: Limit, count: int, progress: Progress
    ) -> tuple[Units, int]:
        """Sow ever poorer seeds, until the groups that beat the last of them fill the quota.

        Start with at least `count` seeds. Return the groups, and the count that it took.
        """
        unsown = np.flatnonzero(growth.value > 0).astype(np.int32)
        ranked = np.sort(growth.value[unsown[:: len(unsown) // 4096 + 1]])[::-1]
        count, total = max(count, 256), len(unsown)
        if quota.room < growth.room.sum():
            count = max(count, int(2 * quota.room / growth.room.mean()))
        while True:
            floor = ranked[count * len(ranked) // total] if count < total else 0.0
            sown = growth.value[unsown] >= floor
            seeds, unsown = unsown[sown], unsown[~sown]
            seeds = seeds[np.argsort(-growth.value[seeds], kind="stable")]
            self._sow(growth, seeds, quota.room, 0, progress)
            members = np.flatnonzero(growth.group > 0)
            names = growth.group[members]
            cost = np.maximum(self.units.cost[members], FREE_OF_CHARGE)
            gain = growth.value[members] * cost
            good = (np.bincount(names, gain - floor * cost) >= 0)[names]
            filled = growth.room[members[good]].sum() >= quota.room
            if filled or gain[good].sum() >= quota.reduction or not len(unsown):
                return _merged(subset(self.units, members), names), count
            count = count * 3 // 2


def _merged(units: Units, group: np.ndarray) -> Units:
    """One unit for each value of `group`."""
    cost = np.zeros(len(units.nodes))
    cost[units.first[:-1]] = units.cost
    return grouped_units(units.nodes, cost, np.repeat(group, sizes(units)))
