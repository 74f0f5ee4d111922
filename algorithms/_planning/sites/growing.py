"""Grows sites square by square, the highest value per cost first, within an allowance.

A site grows by the square one step from one of its own, so no part of it is narrower than a
square. A new site competes as a whole, by its mean, once it has been grown to the smallest size.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..._runtime.heap import Heap, empty_heap, pop, push
from ..._runtime.kernels import Bytes, Floats, Ints, helper, kernel, stride
from ..._runtime.progress import Progress
from .graph import DOWN, LEFT, RIGHT, UP, SiteGraph, beside, over_squares

_BARRED, _GRATIS = -1e300, 1e300  # the keys of a square that cannot be added, and of one that is in
_SURE = 1.15  # times the going rate; see `Growth.sure`
_CELLS, _SQUARES, _SPREAD, _WAITING, _TRYING = range(5)  # in `Growth.counts`
_LEFT_OVER, _NEEDED, _LOWEST = range(3)  # in `Growth.usages`


class Growth(NamedTuple):
    """Sites in the making. The heap holds squares; past those, seeds; and then tried seeds."""

    value: Floats
    usage: Floats  # of the allowance, by each unit
    snug: float  # what each edge shared with a site adds to a key, so that ties go to compact sites
    sure: float  # a square with a key above this is placed at once, and waits for no better one
    taken: Bytes  # of each node
    covered: Bytes  # of each unit
    placed: Bytes  # of each square
    tried: Bytes  # the units that a new site was tried on; they are no seeds
    cells: Ints  # the covered units, in turn
    keys: Floats  # beside them, that of the step that added each
    squares: Ints  # those placed, in turn; the first `_SPREAD` have offered their neighbours
    counts: Ints
    usages: Floats
    heap: Heap
    trial: Heap

    @property
    def units(self) -> np.ndarray:
        return self.cells[: self.counts[_CELLS]]

    @property
    def left(self) -> float:
        return float(self.usages[_LEFT_OVER])

    @property
    def was_hasty(self) -> bool:
        """Whether no key under `sure` had its turn while there was room for a new site."""
        return bool(self.usages[_LOWEST] > self.sure)


@helper
def _open_part(graph: SiteGraph, growth: Growth, square: int) -> tuple[int, int, int]:
    """The first unit, the rows and the columns of the part that no square beside it covers."""
    near, placed, last = graph.near, growth.placed, graph.width - 1
    up, left = near[4 * square + UP], near[4 * square + LEFT]
    right, down = near[4 * square + RIGHT], near[4 * square + DOWN]
    top = last if up >= 0 and placed[up] else 0
    first = last if left >= 0 and placed[left] else 0
    bottom = 0 if down >= 0 and placed[down] else last
    end = 0 if right >= 0 and placed[right] else last
    for _ in range(top):
        square = near[4 * square + DOWN]
    for _ in range(first):
        square = near[4 * square + RIGHT]
    return square, bottom - top + 1, end - first + 1


@helper
def _key(graph: SiteGraph, growth: Growth, square: int) -> float:
    """The value per cost of what the square would add."""
    near, covered = graph.near, growth.covered
    value, cost, usage = 0.0, 0.0, 0.0
    row, rows, columns = _open_part(graph, growth, square)
    for _ in range(rows):
        unit = row
        for _ in range(columns):
            if not covered[unit]:
                if growth.taken[graph.node[unit]]:
                    return _BARRED
                shared = -1.5
                for side in range(4 * unit, 4 * unit + 4):
                    if near[side] >= 0 and covered[near[side]]:
                        shared += 1.0
                value += growth.value[unit] + growth.snug * shared * graph.cost[unit]
                cost += graph.cost[unit]
                usage += growth.usage[unit]
            unit = near[4 * unit + RIGHT]
        row = near[4 * row + DOWN]
    growth.usages[_NEEDED] = usage
    if cost == 0:
        return _GRATIS
    return value / cost if usage <= growth.usages[_LEFT_OVER] else _BARRED


@helper
def _place(graph: SiteGraph, growth: Growth, square: int, key: float) -> None:
    counts, (row, rows, columns) = growth.counts, _open_part(graph, growth, square)
    growth.placed[square], growth.squares[counts[_SQUARES]] = 1, square
    counts[_SQUARES] += 1
    for _ in range(rows):
        unit = row
        for _ in range(columns):
            if not growth.covered[unit]:
                growth.covered[unit], growth.taken[graph.node[unit]] = 1, 1
                growth.cells[counts[_CELLS]], growth.keys[counts[_CELLS]] = unit, key
                growth.usages[_LEFT_OVER] -= growth.usage[unit]
                counts[_CELLS] += 1
            unit = graph.near[4 * unit + RIGHT]
        row = graph.near[4 * row + DOWN]


@helper
def _offer_around(graph: SiteGraph, growth: Growth, square: int, heap: Heap, slot: int) -> None:
    for side in range(4 * square, 4 * square + 4):
        other = graph.near[side]
        if other >= 0 and graph.fits[other] and not growth.placed[other]:
            key = _key(graph, growth, other)
            if key > growth.sure and slot == _WAITING:
                _place(graph, growth, other, key)
            elif key > _BARRED:
                growth.counts[slot] = push(heap, growth.counts[slot], key, other)


@helper
def _step(graph: SiteGraph, growth: Growth, heap: Heap, slot: int) -> None:
    """Place the heap's first square; or put it back, if its key has fallen."""
    key, square = heap.keys[0], heap.items[0]
    growth.counts[slot] = pop(heap, growth.counts[slot])
    now = _BARRED if growth.placed[square] else _key(graph, growth, square)
    if now >= key:
        _place(graph, growth, square, now)
    elif now > _BARRED:
        growth.counts[slot] = push(heap, growth.counts[slot], now, square)


@helper
def _try_site(graph: SiteGraph, growth: Growth, seed: int, bar: float) -> float:
    """Grow a site of the smallest size, and return its mean. It is kept if that passes `bar`."""
    counts, left = growth.counts, growth.usages[_LEFT_OVER]
    cells, squares, value, cost = counts[_CELLS], counts[_SQUARES], 0.0, 0.0
    counts[_TRYING] = push(growth.trial, 0, _BARRED / 2, seed)
    while counts[_TRYING] > 0 and counts[_CELLS] - cells < graph.least:
        placed = counts[_SQUARES]
        _step(graph, growth, growth.trial, _TRYING)
        if counts[_SQUARES] > placed:
            _offer_around(graph, growth, growth.squares[placed], growth.trial, _TRYING)
    for place in range(cells, counts[_CELLS]):
        unit = growth.cells[place]
        value, cost, growth.tried[unit] = value + growth.value[unit], cost + graph.cost[unit], 1
    mean = value / cost if counts[_CELLS] - cells >= graph.least else _BARRED
    for place in range(cells, counts[_CELLS]):
        unit, growth.keys[place] = growth.cells[place], mean
        if mean < bar:
            growth.covered[unit], growth.taken[graph.node[unit]] = 0, 0
    if mean < bar:
        for place in range(squares, counts[_SQUARES]):
            growth.placed[growth.squares[place]] = 0
        counts[_CELLS], counts[_SQUARES], growth.usages[_LEFT_OVER] = cells, squares, left
    return mean


@kernel
def _sow(growth: Growth, seeds: Ints, keys: Floats) -> None:
    for place in range(len(seeds)):
        item = len(growth.value) + seeds[place]
        growth.counts[_WAITING] = push(growth.heap, growth.counts[_WAITING], keys[place], item)


@kernel
def _grow(graph: SiteGraph, growth: Growth, floor: float, smallest: float, steps: int) -> int:
    """Take what passes `floor`, while a unit of the `smallest` usage fits. 0 if that is done."""
    heap, counts, count = growth.heap, growth.counts, len(growth.value)
    while growth.usages[_LEFT_OVER] >= smallest:
        if steps <= 0:
            return 1
        steps -= 1
        if counts[_SPREAD] < counts[_SQUARES]:
            counts[_SPREAD] += 1
            _offer_around(graph, growth, growth.squares[counts[_SPREAD] - 1], heap, _WAITING)
            continue
        if counts[_WAITING] == 0 or heap.keys[0] < floor:
            break
        key, item = heap.keys[0], heap.items[0]
        has_room = growth.usages[_LEFT_OVER] >= graph.least * smallest  # for a new site
        if has_room:
            growth.usages[_LOWEST] = min(growth.usages[_LOWEST], key)
        if item < count:
            _step(graph, growth, heap, _WAITING)
            continue
        counts[_WAITING], seed = pop(heap, counts[_WAITING]), item % count
        is_new = not (growth.placed[seed] or (item < 2 * count and growth.tried[seed]))
        if is_new and has_room:
            rival = heap.keys[0] if counts[_WAITING] > 0 and heap.keys[0] > floor else floor
            bar, steps = key if key < rival else rival, steps - graph.least
            mean = _try_site(graph, growth, seed, bar)
            if _BARRED < mean < bar:
                counts[_WAITING] = push(heap, counts[_WAITING], mean, 2 * count + seed)
    return 0


@kernel
def _cover(graph: SiteGraph, growth: Growth, units: Ints) -> None:
    """Add each of `units` that touches a site of its measure, by the square that needs least."""
    near, left = graph.near, growth.usages[_LEFT_OVER]
    for place in range(len(units)):
        row, touches, best, least = units[place], False, -1, math.inf
        for side in range(4 * row, 4 * row + 4):
            touches = touches or (near[side] >= 0 and growth.covered[near[side]] > 0)
        if growth.taken[graph.node[row]] or not touches:
            continue
        growth.usages[_LEFT_OVER] = math.inf
        for _ in range(graph.width):
            square = row
            for _ in range(graph.width):
                if square < 0:
                    break
                is_free = graph.fits[square] and _key(graph, growth, square) > _BARRED
                if is_free and growth.usages[_NEEDED] < least:
                    best, least = square, growth.usages[_NEEDED]
                square = near[4 * square + LEFT]
            row = near[4 * row + UP] if row >= 0 else row
        if best >= 0:
            _place(graph, growth, best, _GRATIS)
            left -= least
    growth.usages[_LEFT_OVER] = left


def cover(graph: SiteGraph, growth: Growth, units: np.ndarray) -> None:
    """Add those of `units` that touch a site, whatever the allowance."""
    for start in range(0, len(units), _steps(graph)):
        _cover(graph, growth, units[start : start + _steps(graph)].astype(np.int32))


class Rates(NamedTuple):
    """Values per cost."""

    guess: float  # at that of the last square
    least: float  # that is worth planting
    snug: float  # as in `Growth`


def grow(
    graph: SiteGraph,
    value: np.ndarray,
    square_cost: np.ndarray,
    usage: np.ndarray,
    allowance: float,
    taken: np.ndarray,
    rates: Rates,
    progress: Progress,
) -> Growth:
    """Sites on the nodes that are not `taken`."""
    count, keys = len(value), over_squares(graph, value) / square_cost
    keys[graph.fits == 0] = -math.inf
    for sure in (_SURE * rates.guess, 2 * _SURE * rates.guess, math.inf):
        growth = Growth(
            value,
            usage,
            rates.snug,
            max(sure, rates.least),
            taken.astype(np.uint8),
            np.zeros(count, np.uint8),
            np.zeros(count, np.uint8),
            np.zeros(count, np.uint8),
            np.empty(count, np.int32),
            np.empty(count),
            np.empty(count, np.int32),
            np.zeros(5, np.int32),
            np.array([allowance, 0.0, math.inf]),
            empty_heap(5 * count),
            empty_heap(4 * count),
        )
        if not _spend(graph, growth, keys, rates, progress) or not growth.was_hasty:
            break
    return growth


def _spend(
    graph: SiteGraph, growth: Growth, keys: np.ndarray, rates: Rates, progress: Progress
) -> bool:
    """Grow down to ever lower keys. Return whether the allowance ended that, and not the land."""
    floor, least, smallest = 0.9 * rates.guess, rates.least, float(growth.usage.min())
    waiting = graph.fits > 0
    for stage in range(64):
        floor = least if stage > 6 else max(floor, least)
        if growth.left >= graph.least * smallest:
            seeds = np.flatnonzero(waiting & (keys >= floor)).astype(np.int32)
            if floor > least and growth.snug:  # smoothed values rise to a peak, so start there
                near = beside(graph, seeds)
                is_higher = (keys[near] > keys[seeds, None]) & (near >= 0)
                seeds = seeds[is_higher.view(np.int32)[:, 0] == 0]  # four flags at once
            waiting[seeds] = False
            for start in range(0, len(seeds), stride()):
                some = seeds[start : start + stride()]
                _sow(growth, some, keys[some])
        while _grow(graph, growth, floor, smallest, _steps(graph)):
            progress.check()
        if floor == least or growth.left < smallest:
            break
        floor *= 0.7 ** (stage + 1)
    return growth.left < graph.least * smallest


def _steps(graph: SiteGraph) -> int:
    return max(stride() // (16 * graph.width), 1)
