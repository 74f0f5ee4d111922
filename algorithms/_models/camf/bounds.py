"""Upper bounds on the gain from planting each node, all from one backward sweep.

Outflow is convex in inflow, so the yield is convex in each node's outflow: lowering that by d gains
at most d times the yield's present sensitivity to it.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..._runtime.kernels import Bytes, Floats, helper, kernel, spans
from ..._runtime.progress import Progress
from .transport import (
    LEAST,
    MOST,
    PLANTED,
    CamfNetwork,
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


PRESENT = Envelope(np.empty(0, np.uint8), np.empty(0), np.empty(0))  # nothing else changes


def envelope(
    network: CamfNetwork, free: np.ndarray, draining: bool, progress: Progress
) -> Envelope:
    """The range of each inflow's fall. If `draining`, no planting may raise an inflow."""
    most = fall_in_inflow(network, free, MOST, progress)[0]
    least = np.zeros(len(free)) if draining else fall_in_inflow(network, free, LEAST, progress)[0]
    return Envelope(free, most, least)


@helper
def inflow_range(network: CamfNetwork, reach: Envelope, node: int) -> tuple[float, float]:
    inflow = network.inflow[node]
    return max(inflow - reach.most[node], 0.0), inflow - reach.least[node]


@helper
def largest_saving(before: Response, after: Response, low: float, high: float) -> float:
    """The largest fall in outflow from planting, at inflows from `low` to `high`; at least 0."""
    largest = max(0.0, saving(before, after, low), saving(before, after, high))
    for bend in (after[0], after[1]):
        largest = max(largest, saving(before, after, min(max(bend, low), high)))
    return largest


@kernel
def _sweep_back(
    network: CamfNetwork,
    reach: Envelope,
    wanted: Bytes,
    worth: Floats,
    bound: Floats,
    start: int,
    stop: int,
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
        if wanted[node]:
            after = response(network, node, state | PLANTED)
            if ranged:
                if reach.free[node]:
                    slope = max(slope, slope_below(after, high))
                bound[node] = sensitivity * largest_saving(now, after, low, high)
            else:
                before = response(network, node, state & ~PLANTED)
                bound[node] = sensitivity * saving(before, after, high)
        worth[node] = sensitivity * slope


def bounds_within(
    network: CamfNetwork, reach: Envelope, wanted: np.ndarray, progress: Progress
) -> np.ndarray:
    """A bound on each `wanted` node's gain, whichever free ones (all wanted) get planted."""
    return bounds_and_worth(network, reach, wanted, progress)[0]


def bounds_and_worth(
    network: CamfNetwork, reach: Envelope, wanted: np.ndarray, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """`bounds_within`, and the most that a unit of each node's inflow can add to the yield."""
    worth, bound = np.empty(len(wanted)), np.zeros(len(wanted))
    for start, stop in spans(len(worth), progress, backward=True):
        _sweep_back(network, reach, wanted, worth, bound, start, stop)
    return bound, worth


def present_bounds(network: CamfNetwork, free: np.ndarray, progress: Progress) -> np.ndarray:
    """A bound on the gain of each free node, planted alone as things stand."""
    return bounds_within(network, PRESENT, free, progress)


def lasting_bounds(
    network: CamfNetwork, free: np.ndarray, falling: bool, progress: Progress
) -> np.ndarray:
    """A bound on each free node's gain, whichever others get planted. Sums bound any set."""
    if falling:
        return present_bounds(network, free, progress)
    return bounds_within(network, envelope(network, free, falling, progress), free, progress)


@helper
def steeper(before: Response, after: Response, high: float, rounding: float) -> bool:
    """Whether a cell passes on a larger share once planted, at some inflow up to `high`."""
    found = False
    for bend in (after[0], after[1]):
        inflow = max(bend, 0.0) + rounding + 1e-300
        found |= inflow < high and slope_below(after, inflow) > slope_below(before, inflow)
    return found


@kernel
def _count_steepened(network: CamfNetwork, free: Bytes, start: int, stop: int) -> int:
    count = 0
    for node in range(start, stop):
        if free[node]:
            now = response(network, node, network.state[node])
            after = response(network, node, network.state[node] | PLANTED)
            rounding = 1e-13 * (abs(now[0]) + abs(now[1]) + outflow(after, 0.0))
            count += saving(now, after, 0.0) < -rounding or steeper(now, after, math.inf, rounding)
    return count


def count_steepened(network: CamfNetwork, free: np.ndarray, progress: Progress) -> int:
    """How many free nodes, once planted, send more or pass on a larger share at some inflow.

    With none, gains only ever fall as planting goes on: the reduction is monotone and submodular.
    """
    return sum(_count_steepened(network, free, a, b) for a, b in spans(len(free), progress))
