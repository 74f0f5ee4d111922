"""The exact gain from planting each unit alone."""

from __future__ import annotations

import numpy as np

from .._plans.units import Units, are_single, single_units
from .._runtime.kernels import stride
from .._runtime.progress import Progress
from .bounds import count_steepened, envelope
from .contraction import contract, renumbered
from .transport import CamfNetwork, marked
from .walk import empty_walk, walk_each

_PATIENCE = 4  # walked nodes, for each node of a network, before halving the work is worth it


def unit_gains(network: CamfNetwork, units: Units, progress: Progress) -> np.ndarray:
    """For unplanted `units` of a routed network."""
    gains = np.empty(len(units.cost))
    if are_single(units) and len(gains):
        order = np.argsort(units.nodes, kind="stable")
        gains[order] = _single_gains(network, units.nodes[order], progress)
        return gains
    walk, done = empty_walk(len(network.state)), 0
    while done < len(gains):
        progress.advance(done / len(gains))
        done = walk_each(network, units, walk, gains, done, stride())
    return gains


def _single_gains(network: CamfNetwork, nodes: np.ndarray, progress: Progress) -> np.ndarray:
    """`nodes` are unplanted and in rising order.

    As in the search, the network is contracted to what some of the nodes can change, and they are
    halved again while walks stay long.
    """
    quiet = progress.quiet
    free = marked(network, nodes)
    reach = envelope(network, free, not count_steepened(network, free, quiet), quiet)
    network, kept = contract(network, reach, quiet)
    nodes = renumbered(kept, nodes)
    del free, reach, kept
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
