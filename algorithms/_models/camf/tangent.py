"""Upper bounds on gains where a node close above its bend makes those of `bounds` loose.

All the cells above such a node lose there, and each would have to be walked to show it. But the
yield lies above its tangent at any other inflows too. Take those that planting one of these cells
leaves: a node that it takes past a bend passes on its slack, a fixed *toll*, and the lower share
of the rest. One sweep then gives the exact gain of every cell that crosses the same bends.
"""

from __future__ import annotations

import numpy as np

from ..._runtime.kernels import Bytes, Floats, helper, kernel, spans
from ..._runtime.progress import Progress
from .transport import PLANTED, CamfNetwork, downstream, response, saving, slope_below


@helper
def _slack(bend: float, inflow: float, low: float) -> float:
    return inflow - bend if low <= bend < inflow else 0.0


@kernel
def _sweep_back_past(
    network: CamfNetwork,
    fall: Floats,
    wanted: Bytes,
    worth: Floats,
    bound: Floats,
    start: int,
    stop: int,
) -> float:
    toll = 0.0
    for node in range(stop - 1, start - 1, -1):
        state, inflow = network.state[node], network.inflow[node]
        now, low = response(network, node, state), inflow - fall[node]
        sensitivity = downstream(network, node, worth)
        if low < inflow:
            first, second = _slack(now[0], inflow, low), _slack(now[1], inflow, low)
            toll += sensitivity * (now[2] * first + (1 - now[2]) * second)
        if wanted[node]:
            after = response(network, node, state | PLANTED)
            bound[node] = sensitivity * saving(now, after, inflow)
        worth[node] = sensitivity * slope_below(now, low)
    return toll


def bounds_past(
    network: CamfNetwork, fall: np.ndarray, wanted: np.ndarray, progress: Progress
) -> tuple[float, np.ndarray]:
    """The toll, which a unit adds once, and a bound for each `wanted` node as things stand.

    They hold for any `fall` in the inflows that is nowhere negative.
    """
    worth, bound, toll = np.empty(len(wanted)), np.zeros(len(wanted)), 0.0
    for start, stop in spans(len(worth), progress, backward=True):
        toll += _sweep_back_past(network, fall, wanted, worth, bound, start, stop)
    return toll, bound
