"""Shrinks a network to the few nodes that matter while only some nodes can be planted.

A node whose inflow cannot cross a bend passes on a fixed share of any change, so it can be replaced
by direct edges from the nodes above it to those below. The small network gives the same gains.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._runtime.kernels import Bytes, Floats, Ints, helper, kernel, spans
from .._runtime.progress import Progress
from .bounds import Envelope, inflow_range
from .transport import PLANTED, Network, Response, response, slope_below

# A node with more edges than this stays, or its donors would each copy them all. Braided rivers
# then keep many nodes; so where few have a bend in reach, there is no such limit.
_WIDEST, _FEW_BENDS = 12, 300
_NARROW, _PLENTY = 4, 12_000_000  # the limit once there are this many edges, to save memory
_TRACE = 1e-15  # a smaller share of a change is lost in the rounding of the rest
_STAYS = -1.0


class _Rows(NamedTuple):
    """Each node's edges to nodes that stay: `end[node + 1]` to `end[node]`, filled backward."""

    end: Ints
    receiver: Ints
    fraction: Floats
    delivery: Floats
    share: Floats  # of a change in inflow that the node passes on, or _STAYS
    slot: Ints  # 1 + where the latest edge to the node lies


@helper
def _fixed_share(cell: Response, low: float, high: float) -> float:
    if low < cell[0] < high or low < cell[1] < high:
        return _STAYS
    return slope_below(cell, high)


@helper
def _add_edge(rows: _Rows, first: int, end: int, receiver: int, fraction: float) -> int:
    slot = rows.slot[receiver] - 1
    if slot >= first:
        rows.fraction[slot] += fraction
        return end
    rows.receiver[end] = receiver
    rows.fraction[end] = fraction
    rows.slot[receiver] = end + 1
    return end + 1


@kernel
def _classify(network: Network, reach: Envelope, start: int, stop: int) -> int:
    """Overwrite `reach.most` with each node's share; return how many stay."""
    staying = 0
    for node in range(start, stop):
        if reach.most[node] != 0 or reach.least[node] != 0:
            low, high = inflow_range(network, reach, node)
            state = network.state[node]
            share = _fixed_share(response(network, node, state), low, high)
            if reach.free[node]:
                if share != _fixed_share(response(network, node, state | PLANTED), low, high):
                    share = _STAYS
            reach.most[node] = share
            staying += share == _STAYS
    return staying


@kernel
def _bypass(
    network: Network, free: Bytes, rows: _Rows, widest: int, longest: int, start: int, stop: int
) -> int:
    """Fill the rows from `stop - 1` down to `start`; return where it stopped for lack of room.

    No node that was bypassed has more than `longest` edges.
    """
    end = rows.end[stop]
    for node in range(stop - 1, start - 1, -1):
        first = end
        if free[node] or rows.share[node] != 0:
            edges = range(network.start[node], network.start[node + 1])
            if end + longest * len(edges) > len(rows.receiver):
                return node + 1
            delivery = network.delivery[node]
            for edge in edges:
                other, fraction = network.receiver[edge], network.fraction[edge]
                share = rows.share[other]
                if share == _STAYS:
                    end = _add_edge(rows, first, end, other, fraction)
                elif share > 0:
                    fraction *= share
                    delivery += fraction * rows.delivery[other]
                    for far in range(rows.end[other + 1], rows.end[other]):
                        part = fraction * rows.fraction[far]
                        if part > _TRACE:
                            end = _add_edge(rows, first, end, rows.receiver[far], part)
            rows.delivery[node] = delivery
            if rows.share[node] > 0 and end - first > widest:
                rows.share[node] = _STAYS
        rows.end[node] = end
    return start


@kernel
def _copy_rows(rows: _Rows, nodes: Ints, small: Network, start: int, stop: int) -> None:
    """`rows.slot` now holds each staying node's new number."""
    for new in range(start, stop):
        edge = small.start[new]
        for far in range(rows.end[nodes[new] + 1], rows.end[nodes[new]]):
            small.receiver[edge] = rows.slot[rows.receiver[far]]
            small.fraction[edge] = rows.fraction[far]
            edge += 1


def contract(network: Network, reach: Envelope, progress: Progress) -> tuple[Network, np.ndarray]:
    """The small network, and for each free node its number there. This uses up `reach`."""
    count = len(network.state)
    rows = _Rows(
        np.zeros(count + 1, np.int32),
        np.empty(count + 64 * _FEW_BENDS, np.int32),
        np.empty(count + 64 * _FEW_BENDS),
        np.empty(count),
        reach.most,
        np.zeros(count, np.int32),
    )
    staying = sum(_classify(network, reach, a, b) for a, b in spans(count, progress))
    widest = _FEW_BENDS if staying <= _FEW_BENDS else _WIDEST
    for start, stop in spans(count, progress, backward=True):
        while (stop := _bypass(network, reach.free, rows, widest, _FEW_BENDS, start, stop)) > start:
            rows = _with_more_room(rows, int(rows.end[stop]))
            if rows.end[stop] > _PLENTY:
                widest = _NARROW
    nodes = np.flatnonzero((rows.share == _STAYS) | reach.free.view(bool)).astype(np.int32)
    progress.check()
    rows.slot[nodes] = np.arange(len(nodes), dtype=np.int32)
    first = np.zeros(len(nodes) + 1, np.int32)
    np.cumsum(rows.end[nodes] - rows.end[nodes + 1], out=first[1:])
    progress.check()
    small = network._replace(
        start=first,
        receiver=np.empty(first[-1], np.int32),
        fraction=np.empty(first[-1]),
        delivery=rows.delivery[nodes],
        table=network.table.reshape(count, -1).take(nodes, axis=0).reshape(-1),
        state=network.state[nodes],
        inflow=network.inflow[nodes],
    )
    for start, stop in spans(len(nodes), progress):
        _copy_rows(rows, nodes, small, start, stop)
    return small, rows.slot


def _with_more_room(rows: _Rows, used: int) -> _Rows:
    room = 2 * len(rows.receiver)
    receiver, fraction = np.empty(room, np.int32), np.empty(room)
    receiver[:used], fraction[:used] = rows.receiver[:used], rows.fraction[:used]
    return rows._replace(receiver=receiver, fraction=fraction)
