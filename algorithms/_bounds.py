"""Upper bounds on the gain from planting each node, all from one backward sweep.

Outflow is convex in inflow, so the yield is convex in each node's outflow: lowering that by d gains
at most d times the yield's present sensitivity to it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ._kernels import Bytes, Floats, helper, kernel, spans
from ._progress import Progress
from ._transport import (
    LEAST,
    MOST,
    PLANTED,
    Network,
    Response,
    downstream,
    fall_in_inflow,
    outflow,
    response,
    saving,
    slope_below,
)


class Envelope(NamedTuple):
    """Whichever of the `free` nodes get planted, each inflow falls by `least` to `most`."""

    free: Bytes
    most: Floats
    least: Floats  # 0, or negative where planting can raise an inflow


def envelope(network: Network, free: np.ndarray, falling: bool, progress: Progress) -> Envelope:
    most = fall_in_inflow(network, free, MOST, progress)[0]
    least = np.zeros(len(free)) if falling else fall_in_inflow(network, free, LEAST, progress)[0]
    return Envelope(free, most, least)


@helper
def inflow_range(network: Network, reach: Envelope, node: int) -> tuple[float, float]:
    inflow = network.inflow[node]
    return max(inflow - reach.most[node], 0.0), inflow - reach.least[node]


@helper
def _largest_saving(before: Response, after: Response, low: float, high: float) -> float:
    largest = max(saving(before, after, low), saving(before, after, high))
    for bend in (after[0], after[1]):
        largest = max(largest, saving(before, after, min(max(bend, low), high)))
    return largest


@kernel
def _sweep_back(
    network: Network, reach: Envelope, worth: Floats, bound: Floats, start: int, stop: int
) -> None:
    ranged = len(reach.most) > 0
    for node in range(stop - 1, start - 1, -1):
        state, high = network.state[node], network.inflow[node]
        low = high
        if ranged:
            low, high = inflow_range(network, reach, node)
        now = response(network, node, state)
        sensitivity = downstream(network, node, worth)
        slope = slope_below(now, high)
        if reach.free[node]:
            after = response(network, node, state | PLANTED)
            if ranged:
                slope = max(slope, slope_below(after, high))
                bound[node] = sensitivity * max(_largest_saving(now, after, low, high), 0.0)
            else:
                bound[node] = sensitivity * saving(now, after, high)
        worth[node] = sensitivity * slope


def _bounds(network: Network, reach: Envelope, progress: Progress) -> np.ndarray:
    worth, bound = np.empty(len(reach.free)), np.zeros(len(reach.free))
    for start, stop in spans(len(worth), progress, backward=True):
        _sweep_back(network, reach, worth, bound, start, stop)
    return bound


def present_bounds(network: Network, free: np.ndarray, progress: Progress) -> np.ndarray:
    """For each free node alone, as things stand."""
    return _bounds(network, Envelope(free, np.empty(0), np.empty(0)), progress)


def lasting_bounds(
    network: Network, free: np.ndarray, falling: bool, progress: Progress
) -> np.ndarray:
    """For each free node, whichever of the others get planted. Summed, they bound any set."""
    if falling:
        return present_bounds(network, free, progress)
    return _bounds(network, envelope(network, free, falling, progress), progress)


@kernel
def _count_steepened(network: Network, free: Bytes, start: int, stop: int) -> int:
    count = 0
    for node in range(start, stop):
        if free[node]:
            now = response(network, node, network.state[node])
            after = response(network, node, network.state[node] | PLANTED)
            rounding = 1e-13 * (abs(now[0]) + abs(now[1]) + outflow(after, 0.0))
            worse = saving(now, after, 0.0) < -rounding
            for bend in (after[0], after[1]):
                inflow = max(bend, 0.0) + rounding + 1e-300
                worse |= slope_below(after, inflow) > slope_below(now, inflow)
            count += worse
    return count


def count_steepened(network: Network, free: np.ndarray, progress: Progress) -> int:
    """How many free nodes, once planted, send more or pass on a larger share at some inflow.

    With none, gains only ever fall as planting goes on: the reduction is monotone and submodular.
    """
    return sum(_count_steepened(network, free, a, b) for a, b in spans(len(free), progress))
