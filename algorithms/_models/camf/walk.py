"""Follows the change from planting one unit downstream, visiting only the nodes that it reaches."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._plans.units import Units
from ..._runtime.bits import lowest_bit
from ..._runtime.kernels import Bytes, Floats, Ints, Longs, helper, kernel
from .transport import PLANTED, POSITIVE, CamfNetwork, passed, response, saving

VISITED, EFFORT = range(2)  # of `Walk.sizes`
WHOLE = 1 << 31  # more nodes than any walk visits
NO_WORTH = np.empty(0)


class Walk(NamedTuple):
    """Working space. The first four arrays are zero between walks."""

    fall: Floats  # in each node's inflow
    member: Bytes  # of the unit
    due: Longs  # a bit for each node still to visit, 32 to a word
    busy: Longs  # likewise, a bit for each word of `due` that is not zero
    trail: Ints  # the nodes visited
    sent: Floats  # beside `trail`: the fall in outflow
    sizes: Ints
    worth: Floats  # the most that a unit of each inflow can add to the yield; may be empty


def empty_walk(count: int, worth: np.ndarray = NO_WORTH) -> Walk:
    due, busy = (np.zeros((count >> shift) + 1, np.int64) for shift in (5, 10))
    member, trail = np.zeros(count, np.uint8), np.empty(count, np.int32)
    return Walk(
        np.zeros(count), member, due, busy, trail, np.empty(count), np.zeros(2, np.int32), worth
    )


@helper
def _book(walk: Walk, node: int) -> None:
    walk.due[node >> 5] |= 1 << (node & 31)
    walk.busy[node >> 10] |= 1 << (node >> 5 & 31)


@helper
def _fall_in_outflow(network: CamfNetwork, walk: Walk, node: int) -> float:
    state, inflow, fall = network.state[node], network.inflow[node], walk.fall[node]
    now = response(network, node, state)
    amount = passed(now, inflow, fall)
    if walk.member[node]:
        amount += saving(now, response(network, node, state | PLANTED), max(inflow - fall, 0.0))
    return amount


@helper
def follow(network: CamfNetwork, units: Units, unit: int, walk: Walk, most: int) -> float:
    """The fall in yield if `unit` were planted. Call `finish` afterwards.

    After `most` nodes it counts what is still on its way at `walk.worth`, for an upper bound.
    """
    first, last = len(walk.member), 0
    for place in range(units.first[unit], units.first[unit + 1]):
        node = units.nodes[place]
        walk.member[node] = 1
        _book(walk, node)
        first, last = min(first, node), max(last, node)
    gain, visited, edges, block = 0.0, 0, 0, first >> 10
    while block <= last >> 10:
        if walk.busy[block] == 0:
            block += 1
            continue
        word = (block << 5) + lowest_bit(walk.busy[block])
        node = (word << 5) + lowest_bit(walk.due[word]) & POSITIVE
        walk.due[word] &= walk.due[word] - 1
        walk.busy[block] -= int(walk.due[word] == 0) << (word & 31)
        amount = _fall_in_outflow(network, walk, node) if visited < most else walk.fall[node]
        walk.trail[visited], walk.sent[visited] = node, amount
        visited += 1
        if visited > most:
            gain += max(amount, 0.0) * walk.worth[node]
        elif amount != 0:
            gain += amount * network.delivery[node]
            for edge in range(network.start[node] & POSITIVE, network.start[node + 1]):
                other = network.receiver[edge] & POSITIVE
                if walk.fall[other] == 0:
                    _book(walk, other)
                    last = max(last, other)
                walk.fall[other] += amount * network.fraction[edge]
            edges += network.start[node + 1] - network.start[node]
    walk.sizes[VISITED], walk.sizes[EFFORT] = visited, visited + (edges >> 4) + (last - first >> 15)
    return gain


@helper
def finish(network: CamfNetwork, walk: Walk, commit: bool) -> None:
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
    network: CamfNetwork, units: Units, walk: Walk, gains: Floats, start: int, most_work: int
) -> int:
    """Find the gain of each unit from `start`, planting none. Return where the work ran out."""
    while start < len(gains) and most_work > 0:
        gains[start] = follow(network, units, start, walk, WHOLE)
        most_work -= walk.sizes[EFFORT]
        finish(network, walk, False)
        start += 1
    return start
