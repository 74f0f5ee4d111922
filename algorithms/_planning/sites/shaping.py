"""Turns the cells' values into sites, as if those values added up."""

from __future__ import annotations

import math

import numpy as np

from ..._plans.units import Units, measures, sites
from ..._runtime.progress import Progress
from ..layout import Layout
from ..rules import Options
from .graph import graph_of, within
from .growing import Growth, cover, grow
from .holes import small_holes
from .smoothing import smooth

_SWEEPS = 6  # of the smoothing, in each round
_SNUG = 0.15  # of the price of an edge; see `Growth.snug`
_MOST_REFITS = 6


class Shaper:
    """For `units` that are free cells. It remembers its last rate and flows, to start from."""

    def __init__(self, options: Options, layout: Layout, units: Units, taken: np.ndarray) -> None:
        """`taken` is true at the nodes that are planted already."""
        self.units, self._options, self._layout, self._taken = units, options, layout, taken
        self.graph = graph = graph_of(layout, units, options.min_width, options.min_patch)
        self._open_sides = (graph.near.reshape(-1, 4) < 0).sum(axis=1, dtype=np.uint8)
        self._flow = np.zeros(2 * len(units.cost))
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
        graph, edge = self.graph, self._options.edge_price
        level, is_first = values / graph.cost, not self.rate
        if is_first:
            self.rate = _going_rate(level, usage, allowance, self.units)
        if edge:
            around = within(graph, level > self.rate, 2 + math.ceil(2 * edge))
            level -= edge * self.rate * self._open_sides
            sweeps = round(_SWEEPS * (1 + is_first) * max(edge, 1))
            smooth(graph, around, level, self._flow, edge * self.rate, sweeps, progress)
        level *= graph.cost
        if by_cost and len(self.units.site):
            return _less_rivals(level, graph.cost, usage, allowance, sites(self.units))
        return level

    def grown(
        self,
        values: np.ndarray,
        usage: np.ndarray,
        allowance: float,
        least: float,
        progress: Progress,
    ) -> Growth:
        """From `smoothed` values. Land whose value per cost is under `least` is left."""
        snug = _SNUG * self._options.edge_price * self.rate
        rates = 0.9 * self.rate, least - 2 * snug, snug
        return grow(self.graph, values, usage, allowance, self._taken, rates, progress)

    def follow(self, growth: Growth, allowance: float) -> None:
        """Move the rate toward that at which the `growth` ended."""
        keys = growth.keys[: len(growth.units)]
        last = float(np.median(keys[-(len(keys) // 16 + 1) :])) if len(keys) else 0.0
        self.rate *= math.sqrt(min(max(last / self.rate, 1 / 16), 16))

    def without_holes(
        self,
        values: np.ndarray,
        usage: np.ndarray,
        allowance: float,
        least: float,
        progress: Progress,
    ) -> np.ndarray:
        """The units of `grown` sites with their small holes filled, within the allowance."""
        kept = 0.0
        for attempt in range(64):
            growth = self.grown(values, usage, allowance - kept, least, progress)
            while self._options.is_shaped and self._fills_holes(growth):
                progress.check()
            if (over := -growth.left - kept) <= 0:
                break
            kept += over * (1 if attempt < _MOST_REFITS else 2**attempt)
        return growth.units

    def _fills_holes(self, growth: Growth) -> bool:
        planted, count = growth.taken > 0, len(growth.units)
        free = np.zeros(len(planted), bool)
        free[self.graph.node] = True
        holes = small_holes(self._layout, free & ~planted, planted, self.graph.least)
        units = np.flatnonzero(holes[self.graph.node])
        cover(self.graph, growth, np.concatenate([units, units[::-1]] * 2))
        return len(growth.units) > count


def _going_rate(level: np.ndarray, usage: np.ndarray, allowance: float, units: Units) -> float:
    """A first guess, from the best cells wherever they lie. It is above 0."""
    step = len(level) // 20_000 + 1
    order = step * np.argsort(-level[::step])
    rivals = len(np.unique(measures(units))) if len(units.site) else 1
    last = min(
        int(np.searchsorted(np.cumsum(usage[order]), rivals * allowance / step)), len(order) - 1
    )
    return max(float(level[order[last]]), 1e-6 * float(level.max()), 1e-200)


def _less_rivals(
    values: np.ndarray, cost: np.ndarray, usage: np.ndarray, allowance: float, cell: np.ndarray
) -> np.ndarray:
    """Each value less the surplus of the cell's best other measure, at the budget's going rate.

    So a dearer measure comes first where its extra value beats that rate.
    """
    starts = np.flatnonzero(np.diff(cell, prepend=-1))
    counts = np.diff(starts, append=len(cell))

    def surpluses(rate: float) -> tuple[np.ndarray, np.ndarray]:
        own = np.maximum(values - rate * cost, 0)
        return own, np.repeat(np.maximum.reduceat(own, starts), counts)

    high = max(float((values / cost).max()), 1e-200)
    low = 1e-9 * high
    for _ in range(12):
        own, best = surpluses(rate := math.sqrt(low * high))
        spent = usage[(own == best) & (own > 0)].sum()
        low, high = (rate, high) if spent > allowance else (low, rate)
    own, best = surpluses(high)
    return np.asarray(values - np.where(own < best, best, 0))
