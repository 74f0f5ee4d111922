"""Puts the picks of separate catchments in the order of one search over all of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..._plans.units import FREE_OF_CHARGE, Selection, with_bonus
from ..tile import Frame

_SPLITTER = 2.0**16 + 1  # cuts a rate to the 37 bits that a search compares


@dataclass(frozen=True)
class Ranking:
    """Beside a catchment's picks: a rate that never rises, and what settles equal rates."""

    rate: np.ndarray  # worth per cost
    tie: np.ndarray  # the smaller goes first

    def part(self, start: int, stop: int | None = None) -> Ranking:
        return Ranking(self.rate[start:stop], self.tie[start:stop])


def ranking_of(chosen: Selection, frame: Frame, greedy: bool) -> Ranking:
    """`chosen` holds the window's cells. `greedy` says that each pick was the best one left.

    A greedy search reaches a pick only after the poorest one before it, and gives ties to the first
    cell of the grid. Other searches may take a poor pick for the sake of the next, so their picks
    go by the slope of the curve's concave hull.
    """
    units = chosen.units
    worth, cost = with_bonus(units, chosen.gains), np.maximum(units.cost, FREE_OF_CHARGE)
    cells = frame.in_region(units.nodes[units.first[:-1]])
    if not greedy or not len(cells):
        return Ranking(hull_slopes(worth, cost), np.full(len(cells), cells.min(initial=1 << 62)))
    scaled = worth / cost * _SPLITTER
    rate = np.minimum.accumulate(scaled - (scaled - worth / cost))
    step = np.cumsum(np.append(False, rate[1:] < rate[:-1]), dtype=np.int64) * (cells.max() + 1)
    return Ranking(rate, np.maximum.accumulate(step + cells) - step)


def hull_slopes(worth: np.ndarray, cost: np.ndarray) -> np.ndarray:
    """The slope, at each pick, of the least concave curve above the running totals."""
    blocks: list[tuple[float, float, int]] = []
    for own, price in zip(worth.tolist(), cost.tolist()):
        count = 1
        while blocks and blocks[-1][0] / blocks[-1][1] < own / price:
            before = blocks.pop()
            own, price, count = own + before[0], price + before[1], count + before[2]
        blocks.append((own, price, count))
    worths, costs, counts = np.reshape(blocks, (-1, 3)).T
    return np.repeat(worths / costs, counts.astype(int))


def merged_order(rankings: Sequence[Ranking]) -> np.ndarray:
    """Places among all their picks laid end to end, best first. Each keeps its own order."""
    rate = np.concatenate([ranking.rate for ranking in rankings])
    order = np.argsort(np.negative(rate, out=rate), kind="stable")
    rate = rate[order]
    equal = rate[1:] == rate[:-1]
    if equal.any():
        tied = np.flatnonzero(np.append(equal, False) | np.append(False, equal))
        tie = np.concatenate([ranking.tie for ranking in rankings])[order[tied]]
        order[tied] = order[tied][np.lexsort((tie, rate[tied]))]
    return order
