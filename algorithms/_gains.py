"""The exact gain from planting each node alone."""

from __future__ import annotations

import numpy as np

from ._bounds import count_steepened, envelope
from ._contraction import contract
from ._kernels import stride
from ._progress import Progress
from ._transport import PLANTED, Network, marked
from ._units import single_units
from ._walk import empty_walk, walk_each

_PATIENCE = 4  # walked nodes, for each node of a network, before halving the work is worth it


def remaining_gains(network: Network, progress: Progress) -> np.ndarray:
    """For every node of a routed network; 0 for those already planted."""
    gains, nodes = np.zeros(len(network.state)), np.flatnonzero(network.state & PLANTED == 0)
    gains[nodes] = _single_gains(network, nodes, progress)
    return gains


def _single_gains(network: Network, nodes: np.ndarray, progress: Progress) -> np.ndarray:
    """`nodes` are unplanted and in rising order.

    As in the search, the network is contracted to what some of the nodes can change, and they are
    halved again while walks stay long.
    """
    quiet = progress.part(0, 0)
    free = marked(network, nodes)
    reach = envelope(network, free, not count_steepened(network, free, quiet), quiet)
    network, renumbered = contract(network, reach, quiet)
    nodes = renumbered[nodes]
    del free, reach, renumbered
    units, gains = single_units(nodes, np.ones(len(nodes))), np.empty(len(nodes))
    walk, done = empty_walk(len(network.state)), 0
    allowance = _PATIENCE * len(network.state) + (1 << 16)
    while done < len(nodes) and (allowance > 0 or len(nodes) - done < 64):
        progress.advance(done / len(nodes))
        work = min(stride(), 1 << 16)
        done = walk_each(network, units, walk, gains, done, work)
        allowance -= work
    if done < len(nodes):
        middle = (done + len(nodes)) // 2
        for start, stop in ((done, middle), (middle, len(nodes))):
            part = progress.part(start / len(nodes), stop / len(nodes))
            gains[start:stop] = _single_gains(network, nodes[start:stop], part)
    return gains
