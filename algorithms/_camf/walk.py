"""Follows the change from planting one unit downstream, visiting only the nodes that it reaches."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._plans.units import Units
from .._runtime.kernels import Bytes, Floats, Ints, Longs, helper, kernel
from .bounds import PRESENT, Envelope, inflow_range, largest_saving
from .transport import PLANTED, Network, passed, response, saving

VISITED, EFFORT = range(2)  # of `Walk.sizes`
_DE_BRUIJN = 0x077CB531  # times a power of two, its top five of 32 bits tell which power
_POWER = np.argsort([(_DE_BRUIJN << power & 0xFFFFFFFF) >> 27 for power in range(32)])


class Walk(NamedTuple):
    """Working space. The first four arrays are zero between walks."""

    fall: Floats  # in each node's inflow
    member: Bytes  # of the unit
    due: Longs  # a bit for each node still to visit, 32 to a word
    busy: Longs  # likewise, a bit for each word of `due` that is not zero
    trail: Ints  # the nodes visited
    sizes: Ints
    reach: Envelope  # if not empty, a walk finds the most that the gain can become within it


def empty_walk(count: int, reach: Envelope = PRESENT) -> Walk:
    due, busy = (np.zeros((count >> shift) + 1, np.int64) for shift in (5, 10))
    member, trail = np.zeros(count, np.uint8), np.empty(count, np.int32)
    return Walk(np.zeros(count), member, due, busy, trail, np.zeros(2, np.int32), reach)


@helper
def _lowest(word: int) -> int:
    return int(_POWER[((word & -word) * _DE_BRUIJN & 0xFFFFFFFF) >> 27])


@helper
def _book(walk: Walk, node: int) -> None:
    walk.due[node >> 5] |= 1 << (node & 31)
    walk.busy[node >> 10] |= 1 << (node >> 5 & 31)


@helper
def _fall_in_outflow(network: Network, walk: Walk, node: int) -> float:
    state, inflow, fall = network.state[node], network.inflow[node], walk.fall[node]
    now = response(network, node, state)
    if len(walk.reach.most) == 0:
        amount = passed(now, inflow, fall)
        if walk.member[node]:
            amount += saving(now, response(network, node, state | PLANTED), max(inflow - fall, 0.0))
        return amount
    low, high = inflow_range(network, walk.reach, node)
    after = response(network, node, state | PLANTED * walk.reach.free[node])
    amount = max(passed(now, high, fall), passed(after, high, fall))
    return amount + walk.member[node] * largest_saving(now, after, low, high)


@helper
def follow(network: Network, units: Units, unit: int, walk: Walk) -> float:
    """The fall in yield if `unit` were planted. Call `finish` afterwards."""
    first, last = len(walk.member), 0
    for place in range(units.first[unit], units.first[unit + 1]):
        node = units.nodes[place]
        walk.member[node] = 1
        _book(walk, node)
        first, last = min(first, node), max(last, node)
    gain, visited, block = 0.0, 0, first >> 10
    while block <= last >> 10:
        if walk.busy[block] == 0:
            block += 1
            continue
        word = (block << 5) + _lowest(walk.busy[block])
        node = (word << 5) + _lowest(walk.due[word])
        walk.due[word] &= walk.due[word] - 1
        walk.busy[block] -= int(walk.due[word] == 0) << (word & 31)
        walk.trail[visited] = node
        visited += 1
        amount = _fall_in_outflow(network, walk, node)
        if amount != 0:
            gain += amount * network.delivery[node]
            for edge in range(network.start[node], network.start[node + 1]):
                other = network.receiver[edge]
                walk.fall[other] += amount * network.fraction[edge]
                _book(walk, other)
                last = max(last, other)
    walk.sizes[VISITED], walk.sizes[EFFORT] = visited, visited + (last - first >> 15)
    return gain


@helper
def finish(network: Network, walk: Walk, commit: bool) -> None:
    """Clear the working space; if `commit`, plant the unit first."""
    for place in range(walk.sizes[VISITED]):
        node = walk.trail[place]
        if commit:
            network.inflow[node] = max(network.inflow[node] - walk.fall[node], 0.0)
            network.state[node] |= PLANTED * walk.member[node]
        walk.fall[node] = 0.0
        walk.member[node] = 0


@kernel
def walk_each(
    network: Network, units: Units, walk: Walk, gains: Floats, start: int, most_work: int
) -> int:
    """Find the gain of each unit from `start`, planting none. Return where the work ran out."""
    while start < len(gains) and most_work > 0:
        gains[start] = follow(network, units, start, walk)
        most_work -= walk.sizes[EFFORT]
        finish(network, walk, False)
        start += 1
    return start
