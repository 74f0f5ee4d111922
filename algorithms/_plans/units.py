"""Units of planting. A unit is a set of nodes with a cost; a single cell is the simplest."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._runtime.kernels import Bytes, Floats, Ints

FREE_OF_CHARGE = 1e-100  # stands in for a cost of 0, so that such units lead, by their gain


class Units(NamedTuple):
    """Unit `u` is `nodes[first[u]:first[u + 1]]`. Ties go to the first.

    Only units of one site share nodes: they are its alternatives, and a plan takes at most one.
    The last three arrays are empty where they do not apply.
    """

    first: Ints
    nodes: Ints
    cost: Floats
    bonus: Floats = np.empty(0)  # of each unit: the t/yr that its co-benefit is worth
    measure: Bytes = np.empty(0, np.uint8)  # beside `nodes`, from 1; empty for 1 everywhere
    site: Ints = np.empty(0, np.int32)  # of each unit, or -1 if it has no alternative


def single_units(nodes: np.ndarray, cost: np.ndarray) -> Units:
    return Units(np.arange(len(nodes) + 1, dtype=np.int32), nodes, cost)


def units_at(nodes: np.ndarray) -> Units:
    """A unit for each node, where costs do not matter."""
    return single_units(nodes.astype(np.int32, copy=False), np.ones(len(nodes)))


def grouped_units(nodes: np.ndarray, cost: np.ndarray, group: np.ndarray) -> Units:
    """One unit for each value of `group`, in the order of their first nodes in `nodes`."""
    if not len(nodes):
        return single_units(nodes, cost)
    leader = np.empty(int(group.max()) + 1, np.int32)
    leader[group[::-1]] = np.arange(len(nodes) - 1, -1, -1, dtype=np.int32)
    leaders = leader[group]
    order = np.argsort(leaders, kind="stable")
    starts = np.flatnonzero(np.diff(leaders[order], prepend=-1))
    first = np.append(starts, len(nodes)).astype(np.int32)
    return Units(first, nodes[order], np.add.reduceat(cost[order], starts))


def merged(units: Units, group: np.ndarray) -> Units:
    """One unit for each value of `group`, which no two alternatives of a site may share."""
    count = len(units.cost)
    parts = grouped_units(np.arange(count, dtype=np.int32), units.cost, group)
    members = subset(units, parts.nodes)
    bonus = totals(parts, units.bonus) if len(units.bonus) else units.bonus
    return Units(members.first[parts.first], members.nodes, parts.cost, bonus, members.measure)


def are_single(units: Units) -> bool:
    return len(units.nodes) == len(units.cost)


def sizes(units: Units) -> np.ndarray:
    return np.diff(units.first)


def node_measures(units: Units) -> np.ndarray:
    """The measure beside each of `units.nodes`."""
    if not len(units.measure):
        return np.ones(len(units.nodes), np.uint8)
    return np.ascontiguousarray(units.measure)


def measures(units: Units) -> np.ndarray:
    """The measure of each unit that has only one."""
    if not len(units.measure):
        return np.ones(len(units.cost), np.uint8)
    return units.measure if are_single(units) else units.measure[units.first[:-1]]


def rival_measures(units: Units) -> int:
    """How many measures compete for the sites; 1 where no site has an alternative."""
    return int(np.count_nonzero(np.bincount(measures(units)))) if len(units.site) else 1


def sites(units: Units) -> np.ndarray:
    """A number for each unit's site, also where it has no alternative."""
    own = np.arange(len(units.cost), dtype=np.int32)
    if not len(units.site):
        return own
    return np.where(units.site < 0, own + (units.site.max() + 1), units.site)


def with_bonus(units: Units, gains: np.ndarray) -> np.ndarray:
    """What each unit is worth: its gain and its bonus."""
    return gains + units.bonus if len(units.bonus) else gains


def still_open(units: Units, planted: np.ndarray) -> np.ndarray:
    """True for the units whose site has no `planted` node."""
    taken = planted[units.nodes] > 0
    if not are_single(units):
        taken = np.logical_or.reduceat(taken, units.first[:-1])
    if len(units.site):
        site = sites(units)
        taken = (np.bincount(site, taken) > 0)[site]
    return ~taken


def subset(units: Units, which: np.ndarray) -> Units:
    """The units with these numbers, in this order."""
    if are_single(units):
        first, places = np.arange(len(which) + 1, dtype=np.int32), which
    else:
        starts = units.first[which]
        counts = units.first[which + 1] - starts
        first = np.zeros(len(which) + 1, np.int32)
        np.cumsum(counts, out=first[1:])
        places = np.repeat(starts - first[:-1], counts) + np.arange(first[-1], dtype=np.int32)

    def at(values: np.ndarray, index: np.ndarray) -> np.ndarray:
        return values[index] if len(values) else values

    optional = at(units.bonus, which), at(units.measure, places), at(units.site, which)
    return Units(first, units.nodes[places], units.cost[which], *optional)


def joined(*parts: Units) -> Units:
    def optional(name: str, beside: str, blank: int) -> np.ndarray:
        arrays = [getattr(part, name) for part in parts]
        if not any(map(len, arrays)):
            return arrays[0]
        filled = (np.full(len(getattr(part, beside)), blank, arrays[0].dtype) for part in parts)
        return np.concatenate([own if len(own) else other for own, other in zip(arrays, filled)])

    counts = np.concatenate([[0], *map(sizes, parts)])
    return Units(
        np.cumsum(counts).astype(np.int32),
        np.concatenate([part.nodes for part in parts]),
        np.concatenate([part.cost for part in parts]),
        optional("bonus", "cost", 0),
        optional("measure", "nodes", 1),
        optional("site", "cost", -1),
    )


def first_that_fit(order: np.ndarray, usage: np.ndarray, allowance: float) -> np.ndarray:
    """Go through the units in `order`, and pass over those that no longer fit."""
    picks = [order[:0]]
    while len(order := order[usage[order] <= allowance]):
        spent = np.cumsum(usage[order])
        count = int(np.searchsorted(spent, allowance, side="right"))
        picks.append(order[:count])
        order, allowance = order[count:], allowance - spent[count - 1]
    return np.concatenate(picks)


def totals(units: Units, values: np.ndarray) -> np.ndarray:
    """The sum of per-node `values` over each unit."""
    return unit_sums(units, values[units.nodes])


def unit_sums(units: Units, values: np.ndarray) -> np.ndarray:
    """The sum over each unit of `values`, which stand beside its nodes."""
    return values if are_single(units) else np.add.reduceat(values, units.first[:-1])


@dataclass(frozen=True)
class Draft:
    """Picks in any order, and the reduction by all of them."""

    units: Units
    reduction: float

    def plus(self, units: Units, gain: float) -> Draft:
        return Draft(joined(self.units, units), self.reduction + gain)


@dataclass(frozen=True)
class Selection:
    """Units in the order picked, and the fall in yield from each once the earlier ones stand."""

    units: Units
    gains: np.ndarray

    def then(self, other: Selection) -> Selection:
        return Selection(joined(self.units, other.units), np.append(self.gains, other.gains))

    @property
    def reduction(self) -> float:
        """Added up in the order of the picks, so that it agrees with `count_to`."""
        return float(np.cumsum(self.gains)[-1]) if len(self.gains) else 0.0

    @property
    def worth(self) -> float:
        """The reduction and the bonuses."""
        return self.reduction + float(self.units.bonus.sum())

    def count_to(self, reduction: float) -> int:
        """How many picks it takes to reach that reduction; all, if they never do."""
        reached = np.append(0, np.cumsum(self.gains)) >= reduction
        return int(np.argmax(reached)) if reached.any() else len(self.gains)

    def part(self, start: int, stop: int | None = None) -> Selection:
        which = np.arange(len(self.gains))[start:stop]
        return Selection(subset(self.units, which), self.gains[which])


NOTHING = Selection(single_units(np.empty(0, np.int32), np.empty(0)), np.empty(0))
