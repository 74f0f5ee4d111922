"""Lazy greedy on one network: take the best key, walk its true gain, plant it if it still leads."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..._plans.units import FREE_OF_CHARGE, Units
from ..._runtime.heap import Heap, ahead, pop, push
from ..._runtime.kernels import Floats, Ints, helper, kernel
from .transport import CamfNetwork
from .walk import EFFORT, VISITED, WHOLE, Walk, finish, follow
from .watch import Watch, disturb, remember

_SPLITTER = 2.0**16 + 1

ALLOWANCE, WANTED = range(2)  # of `Tally.left`
WAITING, PICKED, WORK = range(3)  # of `Tally.counts`


class Bar(NamedTuple):
    """A place in the ranking: units with a larger key, or this key and an earlier number, pass."""

    key: float
    unit: int


class Tally(NamedTuple):
    """How far the goal is, and what has been picked on this network."""

    left: Floats  # allowance in cells or money, and reduction still wanted
    by_cost: int  # whether the allowance is money
    smallest: float  # no unit uses less of it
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
def _usage_of(units: Units, unit: int, tally: Tally) -> float:
    return units.cost[unit] if tally.by_cost else float(units.first[unit + 1] - units.first[unit])


@kernel
def tighten(
    units: Units, toll: float, bound: Floats, keys: Floats, tally: Tally, start: int, stop: int
) -> None:
    """Lower the keys to the bounds, and retire units that gain nothing or no longer fit."""
    for unit in range(start, stop):
        gain = toll
        for place in range(units.first[unit], units.first[unit + 1]):
            gain += bound[units.nodes[place]]
        if _usage_of(units, unit, tally) > tally.left[ALLOWANCE]:
            keys[unit] = -math.inf
        else:
            keys[unit] = min(keys[unit], _key_for(units, unit, gain, tally))


@kernel
def enqueue(keys: Floats, bar: Bar, queue: Heap, tally: Tally, start: int, stop: int) -> None:
    for unit in range(start, stop):
        if ahead(keys[unit], unit, bar.key, bar.unit):
            tally.counts[WAITING] = push(queue, tally.counts[WAITING], keys[unit], unit)


@helper
def _wake(watch: Watch, count: int, keys: Floats, queue: Heap, waiting: int) -> int:
    """Queue the owners of the woken nodes under higher keys; return how many now wait."""
    for place in range(count):
        unit = watch.owner[watch.woken[place]]
        if unit >= 0 and watch.growth[place] > 1 and keys[unit] < watch.lasting[unit]:
            grown = keys[unit] * watch.growth[place] if keys[unit] > 0 else math.inf
            keys[unit] = min(grown, watch.lasting[unit])
            waiting = push(queue, waiting, keys[unit], unit)
    return waiting


@helper
def _record(tally: Tally, unit: int, usage: float, gain: float) -> None:
    tally.picks[tally.counts[PICKED]], tally.gains[tally.counts[PICKED]] = unit, gain
    tally.counts[PICKED] += 1
    tally.left[ALLOWANCE] -= usage
    tally.left[WANTED] -= gain


@kernel
def pick(
    network: CamfNetwork,
    units: Units,
    keys: Floats,
    bar: Bar,
    queue: Heap,
    walk: Walk,
    watch: Watch,
    tally: Tally,
    glance: int,
    most_work: int,
) -> int:
    """Pick queued units that pass `bar`, best first. Return how many still wait.

    A unit is walked for `glance` nodes first, and all the way only if it then still leads.
    It returns early once the work is done, or if the queue might not hold all that a pick wakes.
    """
    left, waiting, work, watched = tally.left, tally.counts[WAITING], 0, len(watch.lasting)
    while 0 < waiting < len(queue.keys) - watched and work < most_work:
        if left[ALLOWANCE] < tally.smallest or left[WANTED] <= 0:
            waiting = 0
            break
        unit, key = queue.items[0], queue.keys[0]
        waiting = pop(queue, waiting)
        work += 2
        if key != keys[unit]:  # it was woken, and queued again
            continue
        keys[unit] = -math.inf
        usage = _usage_of(units, unit, tally)
        if usage > left[ALLOWANCE]:
            continue
        most = glance
        while True:
            gain = follow(network, units, unit, walk, most)
            work += walk.sizes[EFFORT]
            key = _key_for(units, unit, gain, tally)
            passes = ahead(key, unit, bar.key, bar.unit)
            leads = passes and not (waiting > 0 and ahead(queue.keys[0], queue.items[0], key, unit))
            if walk.sizes[VISITED] <= most or not leads:
                break
            finish(network, walk, False)
            most = WHOLE
        if leads:
            _record(tally, unit, usage, gain)
            if watched:
                watch.lasting[unit] = -math.inf
                waiting = _wake(watch, disturb(network, walk, watch), keys, queue, waiting)
        else:
            keys[unit] = key
            if watched:
                remember(walk, watch)
            if passes:
                waiting = push(queue, waiting, key, unit)
        finish(network, walk, leads)
    tally.counts[WAITING], tally.counts[WORK] = waiting, work
    return int(waiting)
