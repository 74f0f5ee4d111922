"""The exact gain from planting each unit alone."""

from __future__ import annotations

import numpy as np

from ..._plans.units import Units, are_single, subset
from ..._runtime.kernels import stride
from ..._runtime.progress import Progress
from .bounds import count_steepened, envelope
from .contraction import contract, renumbered
from .transport import CamfNetwork, marked
from .walk import empty_walk, walk_each

_PATIENCE = 4  # walked nodes, for each node of a network, before halving the work is worth it
_FEW = 64  # units: so few are walked without contracting any further


def unit_gains(network: CamfNetwork, units: Units, progress: Progress) -> np.ndarray:
    """For unplanted `units` of a routed network."""
    gains = np.empty(len(units.cost))
    if len(gains) > (0 if are_single(units) else _FEW):
        order = np.argsort(units.nodes[units.first[:-1]], kind="stable")
        gains[order] = _contracted_gains(network, subset(units, order), progress)
        return gains
    walk, done = empty_walk(len(network.state)), 0
    while done < len(gains):
        progress.advance(done / len(gains))
        done = walk_each(network, units, walk, gains, done, stride())
    return gains


def _contracted_gains(network: CamfNetwork, units: Units, progress: Progress) -> np.ndarray:
    """`units` are in flow order.

    As in the search, the network is contracted to what some of the units can change, and they are
    halved again while walks stay long.
    """
    quiet, count = progress.quiet, len(units.cost)
    free = marked(network, units.nodes)
    reach = envelope(network, free, not count_steepened(network, free, quiet), quiet)
    network, kept = contract(network, reach, quiet)
    units, gains = units._replace(nodes=renumbered(kept, units.nodes)), np.empty(count)
    del free, reach, kept
    walk, done = empty_walk(len(network.state)), 0
    allowance = _PATIENCE * len(network.state) + (1 << 16)
    while done < count and (allowance > 0 or count - done < _FEW):
        progress.advance(done / count)
        work = min(stride(), 1 << 16)
        done = walk_each(network, units, walk, gains, done, work)
        allowance -= work
    if done < count:
        middle = (done + count) // 2
        for start, stop in ((done, middle), (middle, count)):
            part, some = progress.part(start / count, stop / count), np.arange(start, stop)
            gains[start:stop] = _contracted_gains(network, subset(units, some), part)
    return gains
