"""Bypasses every node that has no bend in reach, however many edges that gives its donors.

A braided stream spreads a change over hundreds of staying nodes, but neighbouring cells reach
nearly the same ones. So the staying nodes are put in groups by flow order, and a node's edges are a
list of blocks, one for each group that it reaches. The processor adds whole blocks at a time.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._runtime.kernels import Bytes, Floats, Ints, helper, kernel, spans, stride
from .._runtime.progress import Progress
from .shares import NONE, STAYS, TRACE, share_of
from .transport import POSITIVE, Network

_BITS = 4  # a group has 2 ** _BITS seats
_MOST_BLOCKS = 1 << 19  # in use at once
_DENSEST = 400  # edges for each kept node
_SPARE, _USED, _KEPT = range(3)  # of `_Blocks.counts`


class Edges(NamedTuple):
    """Those of a contracted network, as in `Network`."""

    start: Ints
    receiver: Ints
    fraction: Floats
    delivery: Floats


class _Blocks(NamedTuple):
    """Block `b` holds a share for each seat of one group. The first give all to one seat."""

    bits: int
    shares: Floats
    total: Floats  # of a block's shares
    group: Ints
    following: Ints  # in a node's list, or among the spare blocks; 0 ends a list
    counts: Ints  # the first spare block; blocks and kept nodes so far


class _Groups(NamedTuple):
    seated: Ints  # the new number of the node in each seat
    block: Ints  # of each group in the list being built, or 0


class _Nodes(NamedTuple):
    free: Bytes
    kind: Bytes
    donors: Ints  # that have yet to read the node's list
    first: Ints  # block of its list; of a staying node, its seat
    delivery: Floats


@kernel
def _count_donors(network: Network, nodes: _Nodes, start: int, stop: int) -> None:
    for node in range(start, stop):
        if nodes.free[node] or nodes.kind[node] != NONE:
            for edge in range(network.start[node] & POSITIVE, network.start[node + 1]):
                nodes.donors[network.receiver[edge] & POSITIVE] += 1


@helper
def _add(blocks: _Blocks, groups: _Groups, first: int, group: int, block: int, by: float) -> int:
    """Add `by` times `block` to the list that begins at `first`; return where it begins now."""
    shares, counts, own = blocks.shares, blocks.counts, groups.block[group & POSITIVE] & POSITIVE
    size = 1 << blocks.bits & POSITIVE
    source = block * size & POSITIVE
    if own:
        blocks.total[own] += by * blocks.total[block]
        target = own * size & POSITIVE
        for seat in range(size):
            shares[target + seat] += by * shares[source + seat]
        return first
    own = counts[_SPARE] & POSITIVE
    if own:
        counts[_SPARE] = blocks.following[own]
    else:
        own = counts[_USED] & POSITIVE
        counts[_USED] += 1
    groups.block[group], blocks.group[own], blocks.following[own] = own, group, first
    blocks.total[own] = by * blocks.total[block]
    target = own * size & POSITIVE
    for seat in range(size):
        shares[target + seat] = by * shares[source + seat]
    return own


@helper
def _release(blocks: _Blocks, block: int) -> None:
    while block:
        following = blocks.following[block & POSITIVE]
        blocks.following[block & POSITIVE] = blocks.counts[_SPARE]
        blocks.counts[_SPARE], block = block, following


@helper
def _gather(network: Network, nodes: _Nodes, blocks: _Blocks, groups: _Groups, node: int) -> int:
    """Merge the lists of the node's receivers into its own, and return where that begins."""
    first, delivery = 0, network.delivery[node]
    for edge in range(network.start[node] & POSITIVE, network.start[node + 1]):
        other, fraction = network.receiver[edge] & POSITIVE, network.fraction[edge]
        kind, block = nodes.kind[other], nodes.first[other] & POSITIVE
        if kind == STAYS:
            first = _add(
                blocks,
                groups,
                first,
                block >> blocks.bits,
                block & (1 << blocks.bits) - 1,
                fraction,
            )
        elif kind != NONE:
            fraction *= share_of(network, other, kind)
            delivery += fraction * nodes.delivery[other]
            while block:
                if fraction * blocks.total[block] > TRACE:
                    first = _add(blocks, groups, first, blocks.group[block], block, fraction)
                block = blocks.following[block] & POSITIVE
            nodes.donors[other] -= 1
            if nodes.donors[other] == 0:
                _release(blocks, nodes.first[other])
    nodes.delivery[node] = delivery
    return first


@helper
def _write(blocks: _Blocks, groups: _Groups, block: int, edges: Edges) -> None:
    """Append a list to the edges."""
    kept = blocks.counts[_KEPT]
    edge, size = edges.start[kept] & POSITIVE, 1 << blocks.bits
    while block:
        group = blocks.group[block]
        for seat in range(size):
            edges.receiver[edge] = groups.seated[group * size + seat & POSITIVE]
            edges.fraction[edge] = blocks.shares[block * size + seat & POSITIVE]
            edge += edges.fraction[edge] > TRACE
        block = blocks.following[block]
    edges.start[kept + 1], blocks.counts[_KEPT] = edge, kept + 1


@kernel
def _bypass_all(
    network: Network,
    nodes: _Nodes,
    blocks: _Blocks,
    groups: _Groups,
    edges: Edges,
    start: int,
    stop: int,
) -> int:
    """Write the kept nodes' edges, from `stop - 1` down to `start`. Return 0 for lack of room."""
    counts = blocks.counts
    for node in range(stop - 1, start - 1, -1):
        kind = nodes.kind[node]
        if kind == NONE and not nodes.free[node]:
            continue
        if counts[_USED] + len(groups.block) > len(blocks.total):
            return 0
        first = block = _gather(network, nodes, blocks, groups, node)
        while block:
            groups.block[blocks.group[block & POSITIVE] & POSITIVE] = 0
            block = blocks.following[block & POSITIVE]
        if kind != STAYS:
            nodes.first[node] = first
        if kind == STAYS or nodes.free[node]:
            if edges.start[counts[_KEPT]] + len(groups.seated) >= len(edges.receiver):
                return 0
            _write(blocks, groups, first, edges)
        if kind == NONE or kind == STAYS or nodes.donors[node] == 0:
            _release(blocks, first)
    return 1


def direct_edges(
    network: Network,
    kinds: np.ndarray,
    free: np.ndarray,
    kept: np.ndarray,
    scratch: np.ndarray,
    progress: Progress,
) -> Edges | None:
    """From each `kept` node to those that stay; None if they would take too much memory."""
    count = len(kinds)
    nodes = _Nodes(free, kinds, np.zeros(count, np.int32), np.zeros(count, np.int32), scratch)
    for start, stop in spans(count, progress):
        _count_donors(network, nodes, start, stop)
    staying = np.flatnonzero(kinds[kept] == STAYS).astype(np.int32)
    nodes.first[kept[staying]] = np.arange(len(staying))
    lists = np.zeros((len(staying) >> _BITS) + 1, np.int32)
    blocks, groups = (
        _no_blocks(count * len(lists)),
        _Groups(np.resize(staying, len(lists) << _BITS), lists),
    )
    most = min(_DENSEST * len(kept), 4 * len(network.receiver) + (1 << 20)) + len(groups.seated)
    ends = np.zeros(len(kept) + 1, np.int32)
    edges = Edges(ends, np.empty(most, np.int32), np.empty(most), np.empty(0))
    step = stride() // 16 + 1
    for stop in range(count, 0, -step):
        progress.check()
        if not _bypass_all(network, nodes, blocks, groups, edges, max(stop - step, 0), stop):
            return None
    receiver = edges.receiver[: ends[-1]][::-1].copy()
    fraction = edges.fraction[: ends[-1]][::-1].copy()
    return Edges(ends[-1] - ends[::-1], receiver, fraction, nodes.delivery[kept])


def _no_blocks(most: int) -> _Blocks:
    size = 1 << _BITS
    room = size + min(2 * most, _MOST_BLOCKS)
    shares, total = np.empty(room * size), np.empty(room)
    shares[: size**2], total[:size] = np.eye(size).ravel(), 1
    counts = np.array([0, size, 0], np.int32)
    return _Blocks(_BITS, shares, total, np.empty(room, np.int32), np.empty(room, np.int32), counts)
