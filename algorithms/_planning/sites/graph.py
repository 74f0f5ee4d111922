"""The cells that may be planted, each with its neighbours. A cell is a unit for each measure."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._plans.units import Units, measures
from ..._runtime.kernels import Bytes, Floats, Ints
from ..layout import Layout

UP, LEFT, RIGHT, DOWN = range(4)  # as in `Layout.step`
_NEARLY_FREE = 1e-4  # of the mean cost: land for nothing is ranked as if it cost so much


class SiteGraph(NamedTuple):
    """A site is a union of *squares* of `width` cells, each named by its upper left unit."""

    near: Ints  # four for each unit: the neighbour that has the same measure, or -1
    node: Ints
    cost: Floats  # above 0
    fits: Bytes  # whether the unit's square lies wholly on such units
    width: int
    least: int  # cells in a site


def graph_of(layout: Layout, units: Units, width: int, least: int) -> SiteGraph:
    """Of units that are single cells."""
    near, own = np.empty((len(units.cost), 4), np.int32), measures(units)
    unit_at = np.full(len(layout.node), -1, np.int32)
    by_measure = np.argsort(own, kind="stable").astype(np.int32)
    for numbers in np.split(by_measure, np.flatnonzero(np.diff(own[by_measure])) + 1):
        spots = layout.spot[units.nodes[numbers]]
        unit_at[spots] = numbers
        near[numbers] = unit_at[spots[:, None] + layout.step]
        unit_at[spots] = -1
    floor = _NEARLY_FREE * (units.cost.mean() if units.cost.any() else 1.0)
    nodes, fits = np.ascontiguousarray(units.nodes, np.int32), np.empty(0, np.uint8)
    graph = SiteGraph(near.reshape(-1), nodes, np.maximum(units.cost, floor), fits, width, least)
    whole = over_squares(graph, np.ones(len(own), np.int32)) == width**2
    return graph._replace(fits=whole.view(np.uint8))


def over_squares(graph: SiteGraph, values: np.ndarray) -> np.ndarray:
    """The sum of `values` over each unit's square, or over less where that does not fit."""
    for side in (RIGHT, DOWN) if graph.width > 1 else ():
        onward, total = graph.near[side::4], values
        for _ in range(graph.width - 1):
            total = values + np.append(total, total.dtype.type(0))[onward]
        values = total
    return values


def within(graph: SiteGraph, marked: np.ndarray, steps: int) -> np.ndarray:
    """The numbers of the units that lie at most so many steps from a marked one."""
    reached, front = np.append(marked, True), np.flatnonzero(marked)
    for _ in range(steps):
        beside = graph.near.reshape(-1, 4)[front].reshape(-1)
        front = np.unique(beside[~reached[beside]])
        reached[front] = True
    return np.flatnonzero(reached[:-1]).astype(np.int32)
