"""Where the soil that is not exported comes to rest. It has no bearing on the yield.

As in InVEST, a cell traps the share (SDR below - SDR) / (1 - SDR) of the flux from above, where
SDR below is the mean over its receivers, and 1 in a stream. InVEST lets the rest run on into the
streams and drops it there. Here it stays on the last cell of land, so that the sediment balances.
"""

from __future__ import annotations

import numpy as np

from ..._runtime.kernels import Floats, kernel, spans
from ..._runtime.progress import Progress
from ..._terrain.links import Links


@kernel
def _settle(
    down: Links, ratio: Floats, load: Floats, inflow: Floats, start: int, stop: int
) -> None:
    for node in range(start, stop):
        onward = 0.0
        for link in range(down.start[node], down.start[node + 1]):
            onward += ratio[down.other[link]] * down.shares[down.code[link]]
        trapped = max(onward - ratio[node], 0.0) / max(1 - ratio[node], 1e-12)
        flux = load[node] + (1 - min(trapped, 1.0)) * inflow[node]
        load[node] += inflow[node]
        for link in range(down.start[node], down.start[node + 1]):
            if ratio[down.other[link]] < 1:
                inflow[down.other[link]] += flux * down.shares[down.code[link]]
                load[node] -= flux * down.shares[down.code[link]]
        load[node] = max(load[node], 0.0)


def settle(
    down: Links, ratio: np.ndarray, stranded: np.ndarray, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """What stays at each node of the `stranded` soil, which is used up, and what flows in."""
    inflow = np.zeros(len(ratio))
    for start, stop in spans(len(ratio), progress):
        _settle(down, ratio, stranded, inflow, start, stop)
    return stranded, inflow
