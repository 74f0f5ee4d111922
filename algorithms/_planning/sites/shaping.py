"""Turns the cells' values into sites, as if those values added up."""

from __future__ import annotations

import math

import numpy as np

from ..._plans.pricing import clearing_price, leaders
from ..._plans.units import Units, rival_measures, sites
from ..._runtime.progress import Progress
from ..layout import Layout
from ..rules import Options
from .graph import graph_of, over_squares, within
from .growing import Growth, Rates, cover, grow
from .holes import small_holes
from .smoothing import smooth

_SWEEPS = 6  # of the smoothing, in each round
_SNUG = 0.15  # of the price of an edge; see `Growth.snug`
_MOST_REFITS = 6
_FOLLOW = 0.8  # of the way, on a log scale, that the rate moves in a round
_CONTENDS, _AROUND = 0.5, 2  # of the going rate, and cells; see `contenders`


class Shaper:
    """For `units` that are free cells. It remembers its last rate and flows, to start from."""

    def __init__(self, options: Options, layout: Layout, units: Units, taken: np.ndarray) -> None:
        """`taken` is true at the nodes that are planted already."""
        self.units, self._options, self._layout, self._taken = units, options, layout, taken
        self.graph = graph = graph_of(layout, units, options.min_width, options.min_patch)
        sides = np.add.reduce([graph.near[side::4] < 0 for side in range(4)], dtype=np.uint8)
        self._rim = np.flatnonzero(sides)
        self._open_sides = sides[self._rim]
        self._offered = np.zeros(len(taken), bool)
        self._offered[graph.node] = True
        self._square_cost = over_squares(graph, graph.cost)
        self._cell = sites(units) if len(units.site) else None
        self._flow = np.zeros(2 * len(units.cost))
        self.edge_price = options.edge_price
        self.rate = 0.0  # the value per cost of the last land that the allowance buys

    def smoothed(
        self,
        values: np.ndarray,
        usage: np.ndarray,
        allowance: float,
        by_cost: bool,
        progress: Progress,
    ) -> np.ndarray:
        """The values less the price of the boundary, and less what a better measure would bring."""
        graph, edge = self.graph, self.edge_price
        level, is_first = values / graph.cost, not self.rate
        if is_first:
            self.rate = _going_rate(level, usage, allowance, self.units)
        if edge:
            around = within(graph, level > self.rate, 2 + math.ceil(2 * edge))
            level[self._rim] -= edge * self.rate * self._open_sides
            sweeps = round(_SWEEPS * (1 + is_first) * max(edge, 1))
            smooth(graph, around, level, self._flow, edge * self.rate, sweeps, progress)
        level *= graph.cost
        if by_cost and self._cell is not None:
            _charge_rivals(level, graph.cost, allowance, self._cell)
        return level

    def sketch(
        self,
        values: np.ndarray,
        usage: np.ndarray,
        allowance: float,
        least: float,
        progress: Progress,
    ) -> tuple[np.ndarray, np.ndarray]:
        """The units of sites that may have holes, and the poorest of those. The rate follows."""
        growth = self._grown(values, usage, allowance, least, progress)
        keys = growth.keys[: len(growth.units)]
        last, margin = np.quantile(keys, (1 / 32, 1 / 6)) if len(keys) else (0.0, 0.0)
        self.rate *= min(max(float(last) / self.rate, 1 / 16), 16) ** _FOLLOW
        return growth.units.astype(np.intp), growth.units[keys <= margin]

    def contenders(self, values: np.ndarray, plan: np.ndarray) -> np.ndarray:
        """The units that may yet be planted: those of some value, and those near the `plan`."""
        contends = values > _CONTENDS * self.rate * self.graph.cost
        marked = np.zeros(len(values), bool)
        marked[plan] = True
        contends[within(self.graph, marked, _AROUND)] = True
        return np.flatnonzero(contends)

    def without_holes(
        self,
        values: np.ndarray,
        usage: np.ndarray,
        allowance: float,
        least: float,
        progress: Progress,
    ) -> np.ndarray:
        """The units of sites with their small holes filled, within the allowance."""
        kept = 0.0
        for attempt in range(64):
            growth = self._grown(values, usage, allowance - kept, least, progress)
            while self._options.is_shaped and growth.left >= -kept and self._fills_holes(growth):
                progress.check()
            if (over := -growth.left - kept) <= 0:
                break
            kept += over * (1 if attempt < _MOST_REFITS else 2**attempt)
        return growth.units

    def _grown(
        self,
        values: np.ndarray,
        usage: np.ndarray,
        allowance: float,
        least: float,
        progress: Progress,
    ) -> Growth:
        """From `smoothed` values. Land whose value per cost is under `least` is left."""
        snug = _SNUG * self.edge_price * self.rate
        rates, cost = Rates(self.rate, least - 2 * snug, snug), self._square_cost
        return grow(self.graph, values, cost, usage, allowance, self._taken, rates, progress)

    def _fills_holes(self, growth: Growth) -> bool:
        planted, count = growth.taken > 0, len(growth.units)
        holes = small_holes(self._layout, self._offered & ~planted, planted, self.graph.least)
        units = np.flatnonzero(holes.take(self.graph.node))
        cover(self.graph, growth, np.concatenate([units, units[::-1]] * 2))
        return len(growth.units) > count


def _going_rate(level: np.ndarray, usage: np.ndarray, allowance: float, units: Units) -> float:
    """A first guess, from the best cells wherever they lie. It is above 0."""
    step = len(level) // 20_000 + 1
    order = step * np.argsort(-level[::step])
    rivals = rival_measures(units)
    last = min(
        int(np.searchsorted(np.cumsum(usage[order]), rivals * allowance / step)), len(order) - 1
    )
    return max(float(level[order[last]]), 1e-6 * float(level.max()), 1e-200)


def _charge_rivals(values: np.ndarray, cost: np.ndarray, budget: float, cell: np.ndarray) -> None:
    """Lower each value by the surplus of the cell's best other measure, at the budget's price.

    So a dearer measure comes first where its extra value beats that price.
    """
    price = clearing_price(values, cost, cell, budget, 0.01)[0]
    gainful = np.flatnonzero(values > price * cost)
    surplus = values[gainful] - price * cost[gainful]
    best, of_cell = leaders(surplus, cell[gainful]), np.zeros(cell.max() + 1)
    of_cell[cell[gainful[best]]] = surplus[best]
    charge = of_cell[cell]
    charge[gainful[best]] = 0
    values -= charge
