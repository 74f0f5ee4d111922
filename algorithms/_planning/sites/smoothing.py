"""Puts the price of a boundary into the cells' values.

Value flows from richer cells to poorer neighbours, at most the price of one edge across each. The
cells above any level λ are then the set with the highest sum of (value − λ × cost), less the price
of its boundary: total-variation denoising gives the minimum cuts for all λ at once (Chambolle
2005). So sites that are grown from the highest level down are compact wherever that pays.
"""

from __future__ import annotations

import numpy as np

from ..._runtime.kernels import Floats, Ints, kernel, stride
from ..._runtime.progress import Progress
from .graph import RIGHT, SiteGraph

_OVERSHOOT = 1.6  # each flow is moved so many times as far as would level its two cells


@kernel
def _let_flow(
    graph: SiteGraph, units: Ints, level: Floats, flow: Floats, price: float, anew: int
) -> None:
    """One sweep over the right and lower edges of `units`. `anew`, the last flows are applied."""
    near, cost = graph.near, graph.cost
    for place in range(len(units)):
        unit = units[place]
        for side in range(2):
            other = near[4 * unit + RIGHT + side]
            if other < 0:
                continue
            own, theirs, old = cost[unit], cost[other], flow[2 * unit + side]
            most, new = price * (own if own < theirs else theirs), old
            if anew:
                old = 0.0
            else:
                new += _OVERSHOOT * (level[unit] - level[other]) * own * theirs / (own + theirs)
            new = most if new > most else -most if new < -most else new
            level[unit] -= (new - old) / own
            level[other] += (new - old) / theirs
            flow[2 * unit + side] = new


def smooth(
    graph: SiteGraph,
    units: np.ndarray,
    level: np.ndarray,
    flow: np.ndarray,
    price: float,
    sweeps: int,
    progress: Progress,
) -> None:
    """Change `level`, the values per cost, around `units`. `flow` is kept for the next call.

    An edge costs `price` times the cost of the cheaper cell beside it.
    """
    units = np.append(units[::2], units[1::2])  # the processor need not wait for each neighbour
    for sweep in range(sweeps + 1):
        for start in range(0, len(units), stride()):
            progress.check()
            _let_flow(graph, units[start : start + stride()], level, flow, price, sweep == 0)
