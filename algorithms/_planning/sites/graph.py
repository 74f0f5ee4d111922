"""The cells that may be planted, each with its neighbours. A cell is a unit for each measure."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._plans.units import Units, measures
from ..._runtime.kernels import Bytes, Floats, Ints, kernel, spans
from ..._runtime.progress import Progress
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
    count, quiet = len(units.cost), Progress()
    floor = _NEARLY_FREE * (units.cost.mean() if units.cost.any() else 1.0)
    nodes, cost = np.ascontiguousarray(units.nodes, np.int32), np.maximum(units.cost, floor)
    near, fits = np.empty(4 * count, np.int32), np.ones(count, np.uint8)
    graph, unit_at = SiteGraph(near, nodes, cost, fits, width, least), np.full_like(layout.spot, -1)
    for numbers in by_measure(measures(units)):
        unit_at[nodes[numbers]] = numbers
        for start, stop in spans(len(numbers), quiet):
            _link(layout, unit_at, graph, numbers[start:stop])
        unit_at[nodes[numbers]] = -1
    if width > 1:
        np.equal(over_squares(graph, np.ones(count)), width**2, out=fits.view(bool))
    return graph


@kernel
def _link(layout: Layout, unit_at: Ints, graph: SiteGraph, units: Ints) -> None:
    for place in range(len(units)):
        spot = layout.spot[graph.node[units[place]]]
        for side in range(4):
            node = layout.node[spot + layout.step[side]]
            graph.near[4 * units[place] + side] = unit_at[node] if node >= 0 else -1


def by_measure(own: np.ndarray) -> list[np.ndarray]:
    """For each measure in `own`, the places that have it."""
    order = np.argsort(own, kind="stable").astype(np.int32)
    return list(np.split(order, np.flatnonzero(np.diff(own[order])) + 1))


def over_squares(graph: SiteGraph, values: np.ndarray) -> np.ndarray:
    """The sum of `values` over each unit's square, or over less where that does not fit."""
    for side in (RIGHT, DOWN) if graph.width > 1 else ():
        values, given = np.empty(len(values)), values
        for span in spans(len(values), Progress()):
            _add_along(graph, side, given, values, *span)
    return values


@kernel
def _add_along(
    graph: SiteGraph, side: int, values: Floats, totals: Floats, start: int, stop: int
) -> None:
    for first in range(start, stop):
        total, unit = values[first], first
        for _ in range(graph.width - 1):
            unit = graph.near[4 * unit + side]
            if unit < 0:
                break
            total += values[unit]
        totals[first] = total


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
