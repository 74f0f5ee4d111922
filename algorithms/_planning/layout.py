"""Which nodes share an edge, and the patches that they form."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._plans.units import Units, node_measures
from .._runtime.kernels import Ints, kernel
from .._terrain.catchment import Catchment
from .._terrain.surface import spots_of


class Layout(NamedTuple):
    """Which nodes share an edge."""

    spot: Ints  # of each node, in a grid with a border
    node: Ints  # at each spot, or -1
    step: Ints  # to the four neighbours


def layout_of(catchment: Catchment) -> Layout:
    columns = catchment.shape[1]
    spots = spots_of(catchment.cells, columns)
    nodes = np.full((catchment.shape[0] + 2) * (columns + 2), -1, np.int32)
    nodes[spots] = np.arange(len(spots), dtype=np.int32)
    return Layout(spots, nodes, np.array([-columns - 2, -1, 1, columns + 2], np.int32))


@kernel
def _label(layout: Layout, nodes: Ints, label: Ints, stack: Ints) -> None:
    """Replace each -1 in `label` by the place in `nodes` of its patch's first node."""
    for place in range(len(nodes)):
        if label[nodes[place]] != -1:
            continue
        label[nodes[place]], stack[0], waiting = place, nodes[place], 1
        while waiting > 0:
            waiting -= 1
            spot = layout.spot[stack[waiting]]
            for k in range(4):
                other = layout.node[spot + layout.step[k]]
                if other >= 0 and label[other] == -1:
                    label[other], stack[waiting] = place, other
                    waiting += 1


def patch_numbers(layout: Layout, nodes: np.ndarray) -> np.ndarray:
    """Beside `nodes`: a number for each edge-connected patch of them."""
    label = np.full(len(layout.spot), -2, np.int32)
    label[nodes] = -1
    _label(layout, nodes, label, np.empty_like(nodes))
    return label[nodes]


def undersized(layout: Layout, least: int, fixed: Units, units: Units) -> np.ndarray:
    """True for the `units` with a node in a patch of one measure that has under `least` cells.

    The `fixed` units are planted too, and a patch that joins one of its measure is large enough.
    """
    if not len(units.cost):
        return np.empty(0, bool)
    own, theirs = node_measures(units), node_measures(fixed)
    small = np.zeros(len(own), bool)
    for measure in np.unique(own):
        anchors = fixed.nodes[theirs == measure]
        patch = patch_numbers(layout, np.append(anchors, units.nodes[own == measure]))
        size = np.bincount(patch)
        size[patch[: len(anchors)]] = least
        small[own == measure] = size[patch[len(anchors) :]] < least
    return np.logical_or.reduceat(small, units.first[:-1])
