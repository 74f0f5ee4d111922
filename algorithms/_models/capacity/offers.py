"""The units as the sweeps see them: at each node, the states that it can take at a price."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._runtime.kernels import Floats, Ints, kernel, spans
from ..._runtime.progress import Progress
from .problem import Problem


class Offers(NamedTuple):
    """Node `i` may stay as it is for nothing, or take one of `start[i]` to `start[i + 1]`."""

    start: Ints
    unit: Ints
    erosion: Floats
    capacity: Floats
    price: Floats  # in t/yr of yield; those of a unit's nodes add up to its own


def offers_of(problem: Problem, progress: Progress) -> Offers:
    """The problem's offers, with no prices yet."""
    changes, count = problem.changes, len(problem.network.inflow)
    start = np.zeros(count + 1, np.int32)
    np.cumsum(np.bincount(changes.nodes, minlength=count), out=start[:-1])
    start[-1] = len(changes.nodes)
    order = np.empty(len(changes.nodes), np.int32)
    for span in spans(len(order), progress, backward=True):
        _deal(changes.nodes, start, order, *span)
    unit = order
    if not problem.single:
        every = np.arange(len(problem.numbers), dtype=np.int32)
        unit = np.repeat(every, np.diff(changes.first))[order]
    return Offers(
        start, unit, changes.erosion[order], changes.capacity[order], np.zeros(len(order))
    )


@kernel
def _deal(nodes: Ints, ends: Ints, order: Ints, start: int, stop: int) -> None:
    """A counting sort by node, which turns the `ends` of their runs into their starts."""
    for place in range(stop - 1, start - 1, -1):
        ends[nodes[place]] -= 1
        order[ends[nodes[place]]] = place


def unit_prices(problem: Problem, price: float) -> np.ndarray:
    """What each unit must remove to be worth planting, at `price` t/yr for each unit of cost."""
    return price * problem.terms.cost - problem.terms.bonus


def set_prices(offers: Offers, problem: Problem, price: float) -> None:
    """Set the offers' prices at `price`, where each unit is one node."""
    np.take(unit_prices(problem, price), offers.unit, out=offers.price, mode="clip")
