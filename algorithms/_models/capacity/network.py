"""Sediment on its way over the land: outflow = min(inflow + erosion, capacity)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._plans.units import Units, subset
from ..._runtime.kernels import Floats, Ints, kernel, spans
from ..._runtime.progress import Progress


class CapacityNetwork(NamedTuple):
    """Nodes in flow order, as in a `Graph`. A river has no capacity: what enters it is counted."""

    start: Ints
    receiver: Ints
    fraction: Floats
    direct: Floats  # the yield from each tonne of outflow, by what goes straight into a river
    erosion: Floats
    capacity: Floats
    inflow: Floats


class Changes(NamedTuple):
    """Unit `u` gives `nodes[first[u]:first[u + 1]]` the erosion and capacity beside them."""

    first: Ints
    nodes: Ints
    erosion: Floats
    capacity: Floats

    def of(self, which: np.ndarray) -> Changes:
        """The changes of the units with these numbers, in this order."""
        first, places = places_of(self.first, which)
        return Changes(first, self.nodes[places], self.erosion[places], self.capacity[places])


def places_of(first: np.ndarray, which: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The `first` of some units, and where their nodes stood among those of all."""
    if first[-1] == len(first) - 1:
        return np.arange(len(which) + 1, dtype=np.int32), which
    every = Units(first, np.arange(first[-1], dtype=np.int32), np.broadcast_to(0.0, len(first) - 1))
    return subset(every, which)[:2]


def fork(network: CapacityNetwork) -> CapacityNetwork:
    """A copy that can be planted without touching the original."""
    return CapacityNetwork(*network[:4], *(values.copy() for values in network[4:]))


def branches(network: CapacityNetwork) -> bool:
    """Whether any node's outflow takes more than one way."""
    return bool((np.diff(network.start) + (network.direct > 0) > 1).any())


def outflow(network: CapacityNetwork) -> np.ndarray:
    load = network.erosion + network.inflow
    return np.minimum(load, network.capacity, out=load)


def route(network: CapacityNetwork, progress: Progress) -> float:
    """Set the inflows, and return the yield."""
    network.inflow[:] = 0
    return sum((_route(network, *span) for span in spans(len(network.inflow), progress)), 0.0)


@kernel
def _route(network: CapacityNetwork, start: int, stop: int) -> float:
    total, inflow = 0.0, network.inflow
    for node in range(start, stop):
        out = min(network.erosion[node] + inflow[node], network.capacity[node])
        total += out * network.direct[node]
        for edge in range(network.start[node], network.start[node + 1]):
            inflow[network.receiver[edge]] += out * network.fraction[edge]
    return total


def arriving(network: CapacityNetwork, passing: np.ndarray, progress: Progress) -> np.ndarray:
    """The yield from each tonne of a node's outflow, if each passes on that share of its load.

    `passing` becomes the yield from each tonne of the load.
    """
    share = np.empty(len(passing))
    for span in spans(len(share), progress, backward=True):
        _trace(network, passing, share, *span)
    return share


@kernel
def _trace(network: CapacityNetwork, passing: Floats, share: Floats, start: int, stop: int) -> None:
    for node in range(stop - 1, start - 1, -1):
        total = network.direct[node]
        for edge in range(network.start[node], network.start[node + 1]):
            total += network.fraction[edge] * passing[network.receiver[edge]]
        share[node] = total
        passing[node] *= total


def lower(network: CapacityNetwork, changes: Changes, progress: Progress) -> None:
    """Make the changes, the strongest where there are several. The inflows are left stale."""
    for span in spans(len(changes.nodes), progress):
        _lower(network, changes, *span)


@kernel
def _lower(network: CapacityNetwork, changes: Changes, start: int, stop: int) -> None:
    for place in range(start, stop):
        node = changes.nodes[place]
        network.erosion[node] = min(network.erosion[node], changes.erosion[place])
        network.capacity[node] = min(network.capacity[node], changes.capacity[place])
