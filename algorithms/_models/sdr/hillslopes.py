"""The ways from each cell to the streams, which planting does not change."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._runtime.kernels import Bytes, Floats, kernel, spans
from ..._runtime.progress import Progress
from ..._terrain.invest_routing import Runoff
from ..._terrain.links import PARTS, Links, accumulate, collect, share_code

_GENTLEST, _STEEPEST = 0.005, 1.0  # m/m


class Hillslopes(NamedTuple):
    down: Links  # to all receivers
    up: Links  # to the donors that export, each with its share among the receivers that count
    feeds: Bytes  # whether a node that exports lies below
    inverse_slope: Floats  # 0 where a node is on nobody's way to a stream
    d_up_per_w: Floats  # d_up over `w_up`; 0 where a node exports nothing
    own: int  # 1 if a node's d_dn counts the node itself (D8), 0 if it begins at the receivers


def hillslopes_of(
    runoff: Runoff, streams: np.ndarray, single: bool, cell_hectares: float, progress: Progress
) -> Hillslopes:
    """d_up = (accumulated W / n) (accumulated s / n) sqrt(n D²), for n cells of D metres."""
    stage, down = progress.split(d_up_per_w=2, feeds=2, slope=2, reverse=5), runoff.links
    connected = collect(down, streams.astype(float), stage.d_up_per_w) > 0
    exports = connected & ~streams
    feeds = collect(down, exports.astype(float), stage.feeds) > exports
    slope = np.clip(runoff.slope, _GENTLEST, _STEEPEST)
    inverse_slope = (exports if single else connected) / slope
    d_up_per_w = accumulate(down, slope, stage.slope)
    d_up_per_w *= exports * np.sqrt(cell_hectares * 10_000 / runoff.upstream) / runoff.upstream
    up = _reversed(down, exports.view(np.uint8), connected.view(np.uint8), stage.reverse)
    return Hillslopes(down, up, feeds.view(np.uint8), inverse_slope, d_up_per_w, int(single))


def _reversed(down: Links, exports: np.ndarray, connected: np.ndarray, progress: Progress) -> Links:
    stage, count = progress.split(count=1, fill=2), len(exports)
    up = Links(np.zeros(count + 1, np.int32), np.empty(0, np.int32), np.empty(0, np.uint8), -1)
    for start, stop in spans(count, stage.count):
        _reverse(down, exports, connected, PARTS, up, start, stop)
    ends = np.cumsum(up.start, dtype=np.int32)
    up = Links(ends, np.empty(ends[-1], np.int32), np.empty(ends[-1], np.uint8), -1)
    for start, stop in spans(count, stage.fill):
        _reverse(down, exports, connected, PARTS, up, start, stop)
    return up


@kernel
def _reverse(
    down: Links, exports: Bytes, connected: Bytes, parts: Bytes, up: Links, start: int, stop: int
) -> None:
    """Count each node's donors or, once `up` has room, fill them in from the end of its links."""
    for node in range(start, stop):
        if not exports[node]:
            continue
        whole = 0
        for link in range(down.start[node], down.start[node + 1]):
            whole += parts[down.code[link]] * connected[down.other[link]]
        for link in range(down.start[node], down.start[node + 1]):
            receiver = down.other[link]
            if not len(up.other):
                up.start[receiver] += connected[receiver]
            elif connected[receiver]:
                up.start[receiver] -= 1
                up.other[up.start[receiver]] = node
                up.code[up.start[receiver]] = share_code(parts[down.code[link]], whole)
