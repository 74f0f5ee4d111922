"""A unit's true gain, from following its effect down to the rivers; and picking by such gains."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._runtime.bits import lowest_bit
from ..._runtime.kernels import Floats, Ints, Longs, helper, kernel, stride
from ..._runtime.progress import Progress
from .network import CapacityNetwork, Changes


class CapacityTrail(NamedTuple):
    """Scratch for walks, all zeros between them."""

    change: Floats  # in each node's inflow
    mark: Ints  # the node's place in the changes, from 1
    due: Longs  # a bit for each node that is yet to be visited
    busy: Longs  # a bit for each word of `due` that is not 0
    steps: Ints  # one number: the nodes visited in this call


def trail_for(network: CapacityNetwork) -> CapacityTrail:
    count = len(network.inflow)
    bits = (np.zeros((count >> shift) + 1, np.int64) for shift in (5, 10))
    return CapacityTrail(np.zeros(count), np.zeros(count, np.int32), *bits, np.zeros(1, np.int32))  # type: ignore


def walk(
    network: CapacityNetwork,
    changes: Changes,
    which: np.ndarray,
    trail: CapacityTrail,
    progress: Progress,
    keep: bool = False,
) -> np.ndarray:
    """The fall in yield from each of these units: alone, or with `keep` one after the other."""
    which, gains, done = which.astype(np.int32, copy=False), np.empty(len(which)), 0
    while done < len(which):
        progress.advance(done / len(which))
        done = _walk_each(network, changes, which, trail, gains, keep, done, stride())
    return gains


@kernel
def _walk_each(
    network: CapacityNetwork,
    changes: Changes,
    which: Ints,
    trail: CapacityTrail,
    gains: Floats,
    keep: int,
    done: int,
    steps: int,
) -> int:
    trail.steps[0] = 0
    while done < len(which) and trail.steps[0] < steps:
        gains[done] = follow(network, changes, which[done], trail, keep)
        done += 1
    return done


@helper
def follow(
    network: CapacityNetwork, changes: Changes, unit: int, trail: CapacityTrail, keep: int
) -> float:
    """The fall in yield from one unit. The walk ends at nodes that are full before and after."""
    change, mark, due, busy, steps = trail
    gain, block, last = 0.0, len(busy), 0
    for place in range(changes.first[unit], changes.first[unit + 1]):
        node = changes.nodes[place]
        mark[node] = place + 1
        due[node >> 5] |= 1 << (node & 31)
        busy[node >> 10] |= 1 << ((node >> 5) & 31)
        block, last = min(block, node >> 10), max(last, node >> 10)
    while block <= last:
        if busy[block] == 0:
            block += 1
            continue
        word = (block << 5) + lowest_bit(busy[block])
        node = (word << 5) + lowest_bit(due[word])
        due[word] &= due[word] - 1
        busy[block] -= int(due[word] == 0) << (word & 31)
        steps[0] += 1
        erosion, capacity, inflow = (
            network.erosion[node],
            network.capacity[node],
            network.inflow[node],
        )
        before = min(erosion + inflow, capacity)
        if mark[node] > 0:
            erosion, capacity = changes.erosion[mark[node] - 1], changes.capacity[mark[node] - 1]
        inflow += change[node]
        change[node], mark[node] = 0.0, 0
        if keep:
            network.erosion[node], network.capacity[node] = erosion, capacity
            network.inflow[node] = inflow
        fall = before - min(erosion + inflow, capacity)
        if fall == 0:
            continue
        gain += fall * network.direct[node]
        for edge in range(network.start[node], network.start[node + 1]):
            below = network.receiver[edge]
            change[below] -= fall * network.fraction[edge]
            due[below >> 5] |= 1 << (below & 31)
            busy[below >> 10] |= 1 << ((below >> 5) & 31)
            last = max(last, below >> 10)
    return gain
