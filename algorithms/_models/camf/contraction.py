"""Shrinks a network to the few nodes that matter while only some nodes can be planted.

A node whose inflow cannot cross a bend passes on a fixed share of any change, so it can be replaced
by direct edges from the nodes above it to those below. The small network gives the same gains.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._runtime.kernels import Bytes, Floats, Ints, helper, kernel, spans
from ..._runtime.progress import Progress
from .bounds import Envelope
from .shares import NONE, STAYS, TRACE, classify, kept_nodes, share_of
from .transfer import Edges, direct_edges
from .transport import POSITIVE, CamfNetwork

_WIDEST = 10  # a node with more edges stays, or its donors would each copy them all
_NARROW, _PLENTY = 4, 12_000_000  # the limit once there are this many edges, to save memory
# Braided streams then keep many times the nodes that have a bend in reach. Where those are few,
# it pays to bypass all the others.
_FEW_BENDS, _BRAIDED = 6000, 3


class _Rows(NamedTuple):
    """Each node's edges to nodes that stay: `end[node + 1]` to `end[node]`, filled backward."""

    end: Ints
    receiver: Ints
    fraction: Floats
    delivery: Floats
    kind: Bytes
    slot: Ints  # 1 + where the latest edge to the node lies


def contract(
    network: CamfNetwork, reach: Envelope, progress: Progress
) -> tuple[CamfNetwork, np.ndarray]:
    """The small network, and the number that each of its nodes had. This uses up `reach`."""
    count, kinds, edges = len(network.state), classify(network, reach, progress), None
    kept, branching = kept_nodes(kinds, reach.free), len(network.receiver) > count
    if branching and np.count_nonzero(kinds[kept] == STAYS) <= _FEW_BENDS:
        if count > _BRAIDED * len(kept) or len(network.receiver) > _WIDEST * count:
            edges = direct_edges(network, kinds, reach.free, kept, progress)
    if edges is None:
        kept, edges = _narrow_edges(network, kinds, reach.free, reach.most, progress)
    table = network.table.reshape(count, -1).take(kept, axis=0).reshape(-1)
    state, inflow = network.state[kept], network.inflow[kept]
    return network._replace(**edges._asdict(), table=table, state=state, inflow=inflow), kept


def renumbered(kept: np.ndarray, nodes: np.ndarray) -> np.ndarray:
    """The numbers that these `kept` nodes have in the small network."""
    numbers = np.empty(kept[-1] + 1 if len(kept) else 0, np.int32)
    numbers[kept] = np.arange(len(kept), dtype=np.int32)
    return numbers[nodes]


@helper
def _add_edge(rows: _Rows, first: int, end: int, receiver: int, fraction: float) -> int:
    slot = rows.slot[receiver & POSITIVE] - 1
    if slot >= first:
        rows.fraction[slot & POSITIVE] += fraction
        return end
    rows.receiver[end & POSITIVE] = receiver
    rows.fraction[end & POSITIVE] = fraction
    rows.slot[receiver & POSITIVE] = end + 1
    return end + 1


@kernel
def _bypass(
    network: CamfNetwork, free: Bytes, rows: _Rows, widest: int, longest: int, start: int, stop: int
) -> int:
    """Fill the rows from `stop - 1` down to `start`; return where it stopped for lack of room.

    No node that was bypassed has more than `longest` edges.
    """
    end = rows.end[stop]
    for node in range(stop - 1, start - 1, -1):
        first = end
        if free[node] or rows.kind[node] != NONE:
            edges = range(network.start[node] & POSITIVE, network.start[node + 1])
            if end + longest * len(edges) > len(rows.receiver):
                return node + 1
            delivery = network.delivery[node]
            for edge in edges:
                other, fraction = network.receiver[edge] & POSITIVE, network.fraction[edge]
                kind = rows.kind[other]
                if kind == STAYS:
                    end = _add_edge(rows, first, end, other, fraction)
                elif kind != NONE:
                    fraction *= share_of(network, other, kind)
                    delivery += fraction * rows.delivery[other]
                    for far in range(rows.end[other + 1] & POSITIVE, rows.end[other]):
                        part = fraction * rows.fraction[far]
                        if part > TRACE:
                            end = _add_edge(rows, first, end, rows.receiver[far], part)
            rows.delivery[node] = delivery
            if rows.kind[node] != NONE and end - first > widest:
                rows.kind[node] = STAYS
        rows.end[node] = end
    return start


@kernel
def _copy_rows(rows: _Rows, nodes: Ints, small: Edges, start: int, stop: int) -> None:
    """Copy the rows' edges into `small`. `rows.slot` holds each staying node's new number."""
    for new in range(start, stop):
        edge = small.start[new]
        for far in range(rows.end[nodes[new] + 1], rows.end[nodes[new]]):
            small.receiver[edge] = rows.slot[rows.receiver[far]]
            small.fraction[edge] = rows.fraction[far]
            edge += 1


def _narrow_edges(
    network: CamfNetwork,
    kinds: np.ndarray,
    free: np.ndarray,
    scratch: np.ndarray,
    progress: Progress,
) -> tuple[np.ndarray, Edges]:
    """The nodes that are left once all with few edges are bypassed, and their edges."""
    count, widest = len(kinds), _WIDEST
    room = min(2 * len(network.receiver), max(count, _PLENTY)) + 64  # used only as far as needed
    end, slot = np.zeros(count + 1, np.int32), np.zeros(count, np.int32)
    rows = _Rows(end, np.empty(room, np.int32), np.empty(room), scratch, kinds, slot)
    for start, stop in spans(count, progress, backward=True):
        while (stop := _bypass(network, free, rows, widest, _WIDEST, start, stop)) > start:
            rows = _with_more_room(rows, int(end[stop]))
        if end[start] > _PLENTY:
            widest = min(widest, _NARROW)
    kept = kept_nodes(kinds, free)
    progress.check()
    slot[kept] = np.arange(len(kept), dtype=np.int32)
    first = np.zeros(len(kept) + 1, np.int32)
    np.cumsum(end[kept] - end[kept + 1], out=first[1:])
    edges = Edges(first, np.empty(first[-1], np.int32), np.empty(first[-1]), rows.delivery[kept])
    for start, stop in spans(len(kept), progress):
        _copy_rows(rows, kept, edges, start, stop)
    return kept, edges


def _with_more_room(rows: _Rows, used: int) -> _Rows:
    room = 2 * len(rows.receiver)
    receiver, fraction = np.empty(room, np.int32), np.empty(room)
    receiver[:used], fraction[:used] = rows.receiver[:used], rows.fraction[:used]
    return rows._replace(receiver=receiver, fraction=fraction)
