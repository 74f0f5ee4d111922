"""Lazy greedy on one network: take the best key, walk its true gain, plant it if it still leads."""

from __future__ import annotations

import math
from typing import NamedTuple

from .._plans.units import FREE_OF_CHARGE, Units
from .._runtime.heap import Heap, ahead, pop, push
from .._runtime.kernels import Floats, Ints, helper, kernel
from .transport import Network
from .walk import EFFORT, Walk, finish, follow

_SPLITTER = 2.0**16 + 1

ROOM, WANTED = range(2)  # of `Tally.left`
WAITING, PICKED, WORK = range(3)  # of `Tally.counts`


class Bar(NamedTuple):
    """A place in the ranking: units with a larger key, or this key and an earlier number, pass."""

    key: float
    unit: int


class Tally(NamedTuple):
    """How far the goal is, and what has been picked on this network."""

    left: Floats  # room in cells or money, and reduction still wanted
    by_cost: int  # whether the room is money
    smallest: float  # no unit takes less room
    negligible: float  # a gain up to this is none
    counts: Ints
    picks: Ints
    gains: Floats


@helper
def key_of(gain: float, cost: float) -> float:
    """Gain per cost, cut to 37 bits so that rounding in the sums does not decide a tie."""
    ratio = gain / max(cost, FREE_OF_CHARGE)
    scaled = ratio * _SPLITTER
    return scaled - (scaled - ratio)


@helper
def _key_for(units: Units, unit: int, gain: float, tally: Tally) -> float:
    """The key of that gain with the unit's bonus; minus infinity if together they are worthless."""
    worth = gain + units.bonus[unit] if len(units.bonus) else gain
    return key_of(worth, units.cost[unit]) if worth > tally.negligible else -math.inf


@helper
def _room_for(units: Units, unit: int, tally: Tally) -> float:
    return units.cost[unit] if tally.by_cost else float(units.first[unit + 1] - units.first[unit])


@kernel
def tighten(units: Units, bound: Floats, keys: Floats, tally: Tally, start: int, stop: int) -> None:
    """Lower the keys to the nodes' bounds, and retire units that gain nothing or no longer fit."""
    for unit in range(start, stop):
        gain = 0.0
        for place in range(units.first[unit], units.first[unit + 1]):
            gain += bound[units.nodes[place]]
        if _room_for(units, unit, tally) > tally.left[ROOM]:
            keys[unit] = -math.inf
        else:
            keys[unit] = min(keys[unit], _key_for(units, unit, gain, tally))


@kernel
def enqueue(keys: Floats, bar: Bar, queue: Heap, tally: Tally, start: int, stop: int) -> None:
    for unit in range(start, stop):
        if ahead(keys[unit], unit, bar.key, bar.unit):
            tally.counts[WAITING] = push(queue, tally.counts[WAITING], keys[unit], unit)


@kernel
def pick(
    network: Network,
    units: Units,
    keys: Floats,
    bar: Bar,
    queue: Heap,
    walk: Walk,
    tally: Tally,
    most_picks: int,
    most_work: int,
) -> int:
    """Pick queued units that pass `bar`, best first. Return 1 if the work allowed ran out."""
    left, counts = tally.left, tally.counts
    waiting, work = counts[WAITING], 0
    while waiting > 0 and most_picks > 0 and work < most_work:
        if left[ROOM] < tally.smallest or left[WANTED] <= 0:
            waiting = 0
            break
        unit = queue.items[0]
        waiting = pop(queue, waiting)
        keys[unit] = -math.inf
        work += 2
        room = _room_for(units, unit, tally)
        if room > left[ROOM]:
            continue
        gain = follow(network, units, unit, walk)
        work += walk.sizes[EFFORT]
        key = _key_for(units, unit, gain, tally)
        passes = ahead(key, unit, bar.key, bar.unit)
        leads = passes and (waiting == 0 or ahead(key, unit, queue.keys[0], queue.items[0]))
        finish(network, walk, leads)
        if leads:
            tally.picks[counts[PICKED]] = unit
            tally.gains[counts[PICKED]] = gain
            counts[PICKED] += 1
            left[ROOM] -= room
            left[WANTED] -= gain
            most_picks -= 1
        else:
            keys[unit] = key
            if passes:
                waiting = push(queue, waiting, key, unit)
    counts[WAITING], counts[WORK] = waiting, work
    return int(waiting > 0 and most_picks > 0)
