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
    for numbers in by_measure(own):
        spots = layout.spot.take(units.nodes[numbers]).astype(np.intp)
        unit_at[spots], rows = numbers, slice(None) if len(numbers) == len(own) else numbers
        for side, step in enumerate(layout.step):
            near[rows, side] = unit_at[spots + step]
        unit_at[spots] = -1
    fits = np.ones(len(own), bool)
    for side in (RIGHT, DOWN):
        for _ in range(width - 1):
            fits &= fits.take(near[:, side]) & (near[:, side] >= 0)
    floor = _NEARLY_FREE * (units.cost.mean() if units.cost.any() else 1.0)
    nodes, cost = np.ascontiguousarray(units.nodes, np.int32), np.maximum(units.cost, floor)
    return SiteGraph(near.reshape(-1), nodes, cost, fits.view(np.uint8), width, least)


def by_measure(own: np.ndarray) -> list[np.ndarray]:
    """For each measure in `own`, the places that have it."""
    order = np.argsort(own, kind="stable")
    return list(np.split(order, np.flatnonzero(np.diff(own[order])) + 1))


def over_squares(graph: SiteGraph, values: np.ndarray) -> np.ndarray:
    """The sum of `values` over each unit's square. It means nothing where that does not fit."""
    for side in (RIGHT, DOWN) if graph.width > 1 else ():
        onward, total = graph.near[side::4].astype(np.intp), values
        for _ in range(graph.width - 1):
            total = total.take(onward)
            total += values
        values = total
    return values


def beside(graph: SiteGraph, units: np.ndarray) -> np.ndarray:
    """A row for each of `units`, with its four neighbours or -1."""
    return graph.near.reshape(-1, 4).take(units, axis=0)


def within(graph: SiteGraph, marked: np.ndarray, steps: int) -> np.ndarray:
    """The numbers of the units that lie at most so many steps from a marked one."""
    reached, front = np.append(marked, True), np.flatnonzero(marked)
    for _ in range(steps):
        before = reached.copy()
        reached[beside(graph, front).reshape(-1)] = True
        front = np.flatnonzero(reached > before)
    return np.flatnonzero(reached[:-1]).astype(np.int32)
