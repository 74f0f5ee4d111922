"""What share of a change in its inflow each node passes on, whichever of a pool are planted."""

from __future__ import annotations

import numpy as np

from ..._runtime.kernels import Bytes, helper, kernel, spans
from ..._runtime.progress import Progress
from .bounds import Envelope, inflow_range
from .transport import PLANTED, CamfNetwork, Response, response, slope_below

# No change arrives or leaves; its flow factor's share does; all does; that depends on the change.
NONE, PART, ALL, STAYS = range(4)
TRACE = 1e-15  # a smaller share of a change is lost in the rounding of the rest


@helper
def _fixed_share(cell: Response, low: float, high: float) -> float:
    """The share that a cell passes on from `low` to `high`; negative if it bends there."""
    if low < cell[0] < high or low < cell[1] < high:
        return -1.0
    return slope_below(cell, high)


@kernel
def _classify(network: CamfNetwork, reach: Envelope, kinds: Bytes, start: int, stop: int) -> None:
    for node in range(start, stop):
        if reach.most[node] != 0 or reach.least[node] != 0:
            low, high = inflow_range(network, reach, node)
            state = network.state[node]
            share = _fixed_share(response(network, node, state), low, high)
            if reach.free[node]:
                if share != _fixed_share(response(network, node, state | PLANTED), low, high):
                    share = -1.0
            kinds[node] = STAYS if share < 0 else int(share > 0) + int(share == 1)


def classify(network: CamfNetwork, reach: Envelope, progress: Progress) -> np.ndarray:
    """NONE, PART, ALL or STAYS for each node."""
    kinds = np.zeros(len(network.state), np.uint8)
    for start, stop in spans(len(kinds), progress):
        _classify(network, reach, kinds, start, stop)
    return kinds


@helper
def share_of(network: CamfNetwork, node: int, kind: int) -> float:
    """The share of a change in inflow that a node of kind PART or ALL passes on."""
    return 1.0 if kind == ALL else response(network, node, network.state[node])[2]


def kept_nodes(kinds: np.ndarray, free: np.ndarray) -> np.ndarray:
    """The nodes of the contracted network: all that stay or can be planted."""
    kept = kinds == STAYS
    kept |= free.view(bool)
    return np.flatnonzero(kept).astype(np.int32)
