"""A lower bound on yield plus price, which also shows the search where the good plans lie.

Let w be the share of a node's outflow that arrives. The least that the node and all above it can
cost is a concave function g of w:

    g(w) = min over its states of  price + min(capacity × w + above(0), erosion × w + above(w))

`above(a)` is the cost upstream if the node passes on a share a of a further tonne. With several
receivers w is a sum over them, and g must be split into one function for each. Around a reference
w*, Jensen's inequality does that: a step towards the highest possible w is shared among the
receivers by how far each can rise, and a step towards the lowest by how far each can fall. Two
chords on each side stand for g. All of that errs low, for any reference, and not at all at the
reference itself; so the reference is moved, round by round, to where the relaxed nodes go.

A unit of several nodes shares its price among them, and each decides alone. That errs low for any
shares, and they are moved until the nodes agree.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..._runtime.kernels import Bytes, Floats, helper, kernel, spans
from ..._runtime.progress import Progress
from .network import CapacityNetwork, branches, outflow
from .offers import Offers, offers_of, set_prices, unit_prices
from .problem import Problem, reach_of
from .sweeps import ArrivingShares, shares_of

_PACE = 0.5  # of a node's price and its stake in its unit, towards where they should be


class _RelaxedNodes(NamedTuple):
    opens: Bytes  # it may have capacity to spare
    fills: Bytes  # it may be full
    least: Floats  # the lowest w of any plan
    most: Floats
    passing: Floats  # the reference: how far the node counts as having capacity to spare
    slopes: Floats  # of `above`, four a node, from the lowest share to the highest
    passes: Bytes  # whether it is cheaper for the relaxed node to pass on its load


class CapacityRelaxation:
    """The relaxation of a contracted problem."""

    def __init__(self, problem: Problem, progress: Progress) -> None:
        network, changes, count = problem.network, problem.changes, len(problem.network.inflow)
        self.problem, self.offers = problem, offers_of(problem, progress)
        self._rounds = 0
        opens, _, most, _ = reach_of(problem, progress)
        fills = network.erosion + network.inflow >= network.capacity
        fills[
            changes.nodes[changes.erosion + network.inflow[changes.nodes] >= changes.capacity]
        ] = 1
        opens |= ~fills
        least = shares_of(network, ~fills, progress).outflow
        self._nodes = _RelaxedNodes(
            *(opens.view(np.uint8), fills.view(np.uint8), least, most),
            *(opens.astype(float), np.empty(4 * count), np.empty(count, np.uint8)),
        )
        # Of each offer at the reference, before its price. Single nodes have no use for it.
        self._benefit = np.zeros(0 if problem.single else len(changes.nodes))
        if not problem.single:
            self._node = np.repeat(np.arange(count, dtype=np.int32), np.diff(self.offers.start))
            self._stake = (most * outflow(network))[self._node] + 1e-100
        self._shares = shares_of(network, self._nodes.passing, progress)
        self.branches = branches(network)

    def shares(self) -> ArrivingShares:
        """A copy of the arriving shares at the reference."""
        return ArrivingShares(*(values.copy() for values in self._shares))

    def benefits(self) -> np.ndarray:
        """What each unit of several nodes removes at the reference."""
        return self._totals(self._benefit)

    def step(self, price: float, progress: Progress) -> float:
        """Run a round. Return the most by which a plan's reduction and bonuses pass its price."""
        network, nodes = self.problem.network, self._nodes
        if self.problem.single:
            set_prices(self.offers, self.problem, price)
        else:
            self._share_out(unit_prices(self.problem, price))
        nodes.slopes[:] = 0
        least = math.fsum(
            _relax(network, self.offers, nodes, self._shares.outflow, self._benefit, *span)
            for span in spans(len(nodes.most), progress)
        )
        pace = max(0.7 / (1 + 0.4 * self._rounds), 0.15) if self.branches else 1.0
        nodes.passing[:] += pace * (nodes.passes - nodes.passing)
        self._shares = shares_of(network, nodes.passing, progress)
        self._rounds += 1
        return self.problem.unplanted_yield - least

    def _share_out(self, prices: np.ndarray) -> None:
        """Move each node's price towards its benefit, less its part of what the unit has over."""
        offers, benefit = self.offers, self._benefit
        if self._rounds:
            offers.price[:] += _PACE * (benefit - offers.price)
        self._stake += _PACE * (np.bincount(self._node, benefit)[self._node] - self._stake)
        part = self._stake / self._totals(self._stake)[offers.unit]
        offers.price[:] += part * (prices - self._totals(offers.price))[offers.unit]

    def _totals(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self.offers.unit, values, len(self.problem.numbers))


@helper
def _above(slopes: Floats, node: int, step: float, down: float, up: float) -> float:
    """The change upstream at a step from the reference. The chords meet `down` and `up` of it."""
    far_down, near_down = slopes[4 * node], slopes[4 * node + 1]
    near_up, far_up = slopes[4 * node + 2], slopes[4 * node + 3]
    rise = near_up * max(step, 0.0) + (far_up - near_up) * max(step - up, 0.0)
    return rise + near_down * min(step, 0.0) + (far_down - near_down) * min(step + down, 0.0)


@kernel
def _relax(
    network: CapacityNetwork,
    offers: Offers,
    nodes: _RelaxedNodes,
    reference: Floats,
    benefit: Floats,
    start: int,
    stop: int,
) -> float:
    """Find g at five shares and hand its slopes down. Return the sum of g at the reference."""
    total, slopes = 0.0, nodes.slopes
    for node in range(start, stop):
        w0, w2, w4 = nodes.least[node], reference[node], nodes.most[node]
        w1, w3, passed = (w0 + w2) / 2, (w2 + w4) / 2, w2 * nodes.passing[node]
        down = (passed - (0.0 if nodes.fills[node] else w0)) / 2
        up = (w4 - passed) / 2
        full = _above(slopes, node, -passed, down, up) if nodes.fills[node] else math.inf
        barred = 0.0 if nodes.opens[node] else math.inf
        a0 = barred + _above(slopes, node, w0 - passed, down, up)
        a1 = barred + _above(slopes, node, w1 - passed, down, up)
        a2 = barred + _above(slopes, node, w2 - passed, down, up)
        a3 = barred + _above(slopes, node, w3 - passed, down, up)
        a4 = barred + _above(slopes, node, w4 - passed, down, up)
        judged, a = (w2, a2) if w2 > 0 else (w4, a4)  # where nothing arrives, all states tie
        g0 = g1 = g2 = g3 = g4 = when_full = when_open = idle = math.inf
        first, last = offers.start[node], offers.start[node + 1]
        price, erosion, capacity = 0.0, network.erosion[node], network.capacity[node]
        for offer in range(first - 1, last):
            if offer >= first:
                price, erosion = offers.price[offer], offers.erosion[offer]
                capacity = offers.capacity[offer]
            value = price + min(capacity * w2 + full, erosion * w2 + a2)
            g2 = min(g2, value)
            g0 = min(g0, price + min(capacity * w0 + full, erosion * w0 + a0))
            g1 = min(g1, price + min(capacity * w1 + full, erosion * w1 + a1))
            g3 = min(g3, price + min(capacity * w3 + full, erosion * w3 + a3))
            g4 = min(g4, price + min(capacity * w4 + full, erosion * w4 + a4))
            when_full = min(when_full, price + capacity * judged + full)
            when_open = min(when_open, price + erosion * judged + a)
            if offer < first:
                idle = value
            elif len(benefit):
                benefit[offer] = max(idle - value + price, 0.0)
        nodes.passes[node] = when_open < when_full
        total += g2
        lower = 2 / (w2 - w0) if w2 - w0 > 1e-12 * w4 + 1e-100 else 0.0
        upper = 2 / (w4 - w2) if w4 - w2 > 1e-12 * w4 + 1e-100 else 0.0
        for edge in range(network.start[node], network.start[node + 1]):
            place, fraction = 4 * network.receiver[edge], network.fraction[edge]
            slopes[place] += fraction * ((g1 - g0) * lower)
            slopes[place + 1] += fraction * ((g2 - g1) * lower)
            slopes[place + 2] += fraction * ((g3 - g2) * upper)
            slopes[place + 3] += fraction * ((g4 - g3) * upper)
    return total
