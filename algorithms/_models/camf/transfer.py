"""Bypasses every node that has no bend in reach, however many edges that gives its donors.

A braided stream spreads a change over hundreds of staying nodes, but neighbouring cells reach
nearly the same ones. So the staying nodes are seated in groups by flow order, and a node's row of
edges has a block of shares for each group that it reaches. The processor adds whole blocks at once.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._runtime.bits import lowest_bit
from ..._runtime.kernels import (
    Bytes,
    Floats,
    Ints,
    Longs,
    helper,
    kernel,
    side_by_side,
    spans,
    stride,
)
from ..._runtime.lanes import LANES, blend, empty_blocks
from ..._runtime.progress import Progress
from .shares import NONE, STAYS, TRACE, share_of
from .transport import POSITIVE, CamfNetwork

_MOST_BLOCKS = 1 << 18  # in use at once
_MOST_ROWS, _MOST_SLOTS = 1 << 20, 1 << 24  # likewise; slots are those of `_TransferRows.block`
_DENSEST = 400  # edges for each kept node
# Edges times staying nodes from which the groups are dealt to twice as many threads. The number of
# cores has no say in that, so it cannot change a rounding.
_HALVED = (1e8, 4e9)
_APART = 32  # spare items, so that two threads' small arrays share no cache line
_WAITING, _MADE = range(2)  # of `_Stock.counts`


class Edges(NamedTuple):
    """The edges of a contracted network, as in `CamfNetwork`."""

    start: Ints
    receiver: Ints
    fraction: Floats
    delivery: Floats


class _Stock(NamedTuple):
    """Hands out numbers from 1, and takes them back."""

    returned: Ints
    counts: Ints


class _TransferRows(NamedTuple):
    """The rows that a node still to come will read. Block 0 is empty."""

    groups: int
    words: int
    block: Ints  # of row `r` and group `g`, at `r * groups + g`
    filled: Longs  # `words` for each row: a bit for each group that has a block
    shares: Floats  # the blocks
    passing: Floats  # the share of a change that each row's node passes on
    delivery: Floats
    following: Ints  # the next row that has the same last reader
    rows: _Stock
    blocks: _Stock


class _TransferNodes(NamedTuple):
    free: Bytes
    kind: Bytes
    reader: Ints  # 1 + the first of its donors, which is the last to read its row; or 0


class _TransferPart(NamedTuple):
    """The work on the edges to some of the groups."""

    seated: Ints  # the new number of the node in each seat
    row: Ints  # of each bypassed node; of a seated one, minus 1 minus its seat
    last_read: Ints  # the first of the rows that the node is the last to read
    slot: Ints  # for the node at hand: where each receiver's row begins in `_TransferRows.block`,
    weight: Floats  # how much of it counts,
    source: Ints  # its number,
    direct: Ints  # and the edges to seated nodes


@kernel
def _find_readers(network: CamfNetwork, nodes: _TransferNodes, start: int, stop: int) -> None:
    for node in range(stop - 1, start - 1, -1):
        if nodes.free[node] or nodes.kind[node] != NONE:
            for edge in range(network.start[node] & POSITIVE, network.start[node + 1]):
                nodes.reader[network.receiver[edge] & POSITIVE] = node + 1


@helper
def _take(stock: _Stock) -> int:
    counts = stock.counts
    if counts[_WAITING]:
        counts[_WAITING] -= 1
        return int(stock.returned[counts[_WAITING] & POSITIVE] & POSITIVE)
    counts[_MADE] += 1
    return int(counts[_MADE] & POSITIVE)


@helper
def _give(stock: _Stock, number: int) -> None:
    stock.returned[stock.counts[_WAITING] & POSITIVE] = number
    stock.counts[_WAITING] += 1


@helper
def _release(rows: _TransferRows, row: int) -> None:
    for word in range(rows.words):
        bits = rows.filled[row * rows.words + word & POSITIVE]
        while bits:
            slot = row * rows.groups + (word << 5) + lowest_bit(bits) & POSITIVE
            _give(rows.blocks, rows.block[slot])
            rows.block[slot], bits = 0, bits & bits - 1
    _give(rows.rows, row)


@helper
def _mix(rows: _TransferRows, row: int, part: _TransferPart, count: int) -> None:
    """Give the row a block for each group that `count` others reach with more than a trace."""
    for word in range(rows.words):
        bits = place = 0
        while place < count:  # a `for` would be vectorised, which is slower for so few
            bits |= rows.filled[part.source[place & POSITIVE] * rows.words + word & POSITIVE]
            place += 1
        filled = bits
        while bits:
            group, block = (word << 5) + lowest_bit(bits), _take(rows.blocks)
            if blend(rows.shares, block, rows.block, part.slot, group, part.weight, count) > TRACE:
                rows.block[row * rows.groups + group & POSITIVE] = block
            else:
                filled -= bits & -bits
                _give(rows.blocks, block)
            bits &= bits - 1
        rows.filled[row * rows.words + word & POSITIVE] = filled


@helper
def _add_share(rows: _TransferRows, row: int, seat: int, share: float) -> None:
    group = seat // LANES
    block = rows.block[row * rows.groups + group & POSITIVE]
    if not block:
        rows.block[row * rows.groups + group] = block = _take(rows.blocks)
        rows.filled[row * rows.words + (group >> 5)] |= 1 << (group & 31)
        for lane in range(LANES):
            rows.shares[block * LANES + lane & POSITIVE] = 0.0
    rows.shares[block * LANES + seat % LANES & POSITIVE] += share


@helper
def _row_of(network: CamfNetwork, rows: _TransferRows, part: _TransferPart, node: int) -> int:
    """Merge the rows of the node's receivers into a new one."""
    row, delivery, count, direct = _take(rows.rows), network.delivery[node], 0, 0
    for edge in range(network.start[node] & POSITIVE, network.start[node + 1]):
        theirs = part.row[network.receiver[edge] & POSITIVE]
        if theirs > 0:
            weight = network.fraction[edge] * rows.passing[theirs]
            delivery += weight * rows.delivery[theirs]
            part.source[count & POSITIVE], part.weight[count & POSITIVE] = theirs, weight
            part.slot[count & POSITIVE] = theirs * rows.groups
            count += 1
        elif theirs:
            part.direct[direct & POSITIVE] = edge
            direct += 1
    _mix(rows, row, part, count)
    for place in range(direct):
        edge = part.direct[place] & POSITIVE
        seat = ~part.row[network.receiver[edge] & POSITIVE] & POSITIVE
        _add_share(rows, row, seat, network.fraction[edge])
    rows.delivery[row] = delivery
    return row


@helper
def _write(rows: _TransferRows, row: int, seated: Ints, edges: Edges, kept: int) -> None:
    """Write the row as the edges of the `kept`th node from the end."""
    edge = edges.start[kept] & POSITIVE
    for word in range(rows.words):
        bits = rows.filled[row * rows.words + word]
        while bits:
            group, bits = (word << 5) + lowest_bit(bits), bits & bits - 1
            block = rows.block[row * rows.groups + group]
            for lane in range(LANES):
                share = rows.shares[block * LANES + lane & POSITIVE]
                edges.receiver[edge], edges.fraction[edge] = seated[group * LANES + lane], share
                edge += share > TRACE
    edges.start[kept + 1], edges.delivery[kept] = edge, rows.delivery[row]


@kernel
def _bypass_all(
    network: CamfNetwork,
    nodes: _TransferNodes,
    rows: _TransferRows,
    part: _TransferPart,
    edges: Edges,
    kept: int,
    start: int,
    stop: int,
) -> int:
    """Write the edges of the kept nodes from `stop - 1` down to `start`, after `kept` others.

    Return how many have been written in all, or -1 for lack of room.
    """
    for node in range(stop - 1, start - 1, -1):
        kind = nodes.kind[node]
        if kind == NONE and not nodes.free[node]:
            continue
        if (
            rows.blocks.counts[_MADE] + rows.groups >= len(rows.blocks.returned)
            or rows.rows.counts[_MADE] + 1 >= len(rows.rows.returned)
            or edges.start[kept] + len(part.seated) >= len(edges.receiver)
        ):
            return -1
        row = _row_of(network, rows, part, node)
        spent = part.last_read[node]
        while spent:
            _release(rows, spent)
            spent = rows.following[spent & POSITIVE]
        if kind == STAYS or nodes.free[node]:
            _write(rows, row, part.seated, edges, kept)
            kept += 1
        if kind == NONE or kind == STAYS or not nodes.reader[node]:
            _release(rows, row)
        else:
            part.row[node], rows.passing[row] = row, share_of(network, node, kind)
            reader = nodes.reader[node] - 1 & POSITIVE
            rows.following[row], part.last_read[reader] = part.last_read[reader], row
    return kept


@kernel
def _join(part: Edges, whole: Edges, end: Ints) -> None:
    """Add a part's edges, which run from the last kept node to the first, to each node's `end`."""
    for node in range(len(end)):
        edge = end[node] & POSITIVE
        for own in range(part.start[len(end) - 1 - node] & POSITIVE, part.start[len(end) - node]):
            whole.receiver[edge], whole.fraction[edge] = part.receiver[own], part.fraction[own]
            edge += 1
        end[node] = edge


def direct_edges(
    network: CamfNetwork, kinds: np.ndarray, free: np.ndarray, kept: np.ndarray, progress: Progress
) -> Edges | None:
    """The edges from each `kept` node to those that stay; None if they need too much memory."""
    staying = np.flatnonzero(kinds[kept] == STAYS).astype(np.int32)
    nodes = _TransferNodes(free, kinds, np.zeros(len(kinds), np.int32))
    for start, stop in spans(len(kinds), progress, backward=True):
        _find_readers(network, nodes, start, stop)
    count = 1 << sum(len(network.receiver) * len(staying) > work for work in _HALVED)
    dealt = np.arange(len(staying)) // LANES % count
    found = side_by_side(
        lambda part: _edges_to(network, nodes, kept, staying[dealt == part], progress), count
    )
    if len(parts := [part for part in found if part]) < count:
        return None
    ends = sum((part.start for part in parts[1:]), parts[0].start)
    first, delivery = ends[-1] - ends[::-1], parts[0].delivery[::-1].copy()
    edges = Edges(first, np.empty(ends[-1], np.int32), np.empty(ends[-1]), delivery)
    end = first[:-1].copy()
    for part in parts:
        _join(part, edges, end)
    return edges


def _edges_to(
    network: CamfNetwork,
    nodes: _TransferNodes,
    kept: np.ndarray,
    seated: np.ndarray,
    progress: Progress,
) -> Edges | None:
    """The edges from each `kept` node, the last one first, to the `seated` ones."""
    count = len(nodes.kind)
    rows = _no_rows(count, len(seated) // LANES + 1)
    row, last_read = np.zeros((2, count), np.int32)
    row[kept[seated]] = ~np.arange(len(seated))
    widest = int(np.diff(network.start).max(initial=0)) + _APART
    slot, source, direct = np.empty((3, widest), np.int32)
    seats = np.resize(seated, rows.groups * LANES)
    part = _TransferPart(seats, row, last_read, slot, np.empty(widest), source, direct)
    most = min(_DENSEST * len(kept), 4 * len(network.receiver) + (1 << 20)) + len(seats) + 1
    ends = np.zeros(len(kept) + 1, np.int32)
    edges = Edges(ends, np.empty(most, np.int32), np.empty(most), np.empty(len(kept)))
    step, done = stride() // 16 + 1, 0
    for stop in range(count, 0, -step):
        progress.check()
        done = _bypass_all(network, nodes, rows, part, edges, done, max(stop - step, 0), stop)
        if done < 0:
            return None
    return edges


def _no_rows(nodes: int, groups: int) -> _TransferRows:
    rows, words = min(nodes + 2, _MOST_ROWS, _MOST_SLOTS // groups), (groups >> 5) + 1
    blocks = min((rows + 1) * groups + 1, _MOST_BLOCKS)
    shares = empty_blocks(blocks)
    shares[:LANES] = 0
    table, filled = np.zeros(rows * groups, np.int32), np.empty(rows * words, np.int64)
    stocks = (
        _Stock(np.empty(size, np.int32), np.zeros(_APART, np.int32)) for size in (rows, blocks)
    )
    passing, delivery, following = np.empty(rows), np.empty(rows), np.empty(rows, np.int32)
    return _TransferRows(
        groups, words, table, filled, shares, passing, delivery, following, *stocks
    )
