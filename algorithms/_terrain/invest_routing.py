"""Slope and flow directions by the rules of InVEST 3.20 (pygeoprocessing 2.4).

Pits are filled to true flats. A cell sends to each lower neighbour by its gradient, in fifteenths.
On a flat it sends to the level neighbours that are nearer to a way out. A flat with no lower
ground beside it drains off the data.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._runtime.heap import Heap, empty_heap, pop, push
from .._runtime.kernels import Bytes, Floats, Ints, helper, in_parallel, kernel, stride
from .._runtime.messages import tr
from .._runtime.progress import Progress
from .depressions import fill_depressions
from .ground import Ground
from .links import Links, accumulate, share_code
from .routing import _count_donors, _sort, _Sorting
from .surface import Surface, bordered

_COMPASS = np.array([4, 2, 1, 0, 3, 5, 6, 7], np.int32)  # east first, anticlockwise
_ROOT_2 = math.sqrt(2.0)


@dataclass(frozen=True)
class Runoff:
    """The cells in flow order, as nodes."""

    cells: np.ndarray  # of the DEM
    links: Links  # to the receivers; none where water leaves the data
    slope: np.ndarray  # m/m, of the filled DEM
    upstream: np.ndarray  # cells that drain through each, itself included


class _Relief(NamedTuple):
    """Neighbours are in the order of the compass, which settles ties: the odd ones are corners."""

    height: Floats
    way_out: Floats  # steps over a flat to its nearest exit; 0 off flats
    offset: Ints
    nearness: Floats  # one over the distance to each neighbour, in the cell's shorter sides
    bit: Ints  # each neighbour's number in a `Surface`


def invest_runoff(
    ground: Ground, inside: np.ndarray | None, single: bool, progress: Progress
) -> Runoff:
    """Over the cells `inside`, as if the DEM held no others. `single` asks for D8."""
    stage = progress.split(
        fill=(tr("Routing flow as InVEST does"), 30), flats=15, link=45, slope=6, count=4
    )
    known = np.isfinite(ground.elevation)
    if inside is not None:
        known &= inside
    rows, columns = (np.flatnonzero(known.any(axis)) for axis in (1, 0))
    window = np.s_[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
    heights = np.where(known[window], ground.elevation[window], np.nan)
    surface = bordered(heights, ground.cell_width, ground.cell_height)
    del heights, known
    fill_depressions(surface, stage.fill)
    links, spots = _linked(surface, _relief(surface, stage.flats), single, stage.link)
    slope = np.empty(len(spots))
    in_parallel(lambda a, b: _slope(surface, spots, slope, a, b), len(spots), stage.slope)
    row, column = np.divmod(spots, surface.offset[6])
    cells = (row + int(rows[0] - 1)) * ground.elevation.shape[1] + column + int(columns[0] - 1)
    return Runoff(cells, links, slope, accumulate(links, np.ones(len(spots)), stage.count))


def _relief(surface: Surface, progress: Progress) -> _Relief:
    nearness = surface.distance.min() / surface.distance[_COMPASS]
    if math.isclose(surface.distance[4], surface.distance[6]):  # the last digit settles ties
        nearness = np.array([1, 1 / _ROOT_2] * 4)
    way_out = np.zeros(surface.height.size)
    relief = _Relief(surface.height, way_out, surface.offset[_COMPASS], nearness, _COMPASS)
    in_parallel(lambda a, b: _find_flats(relief, a, b), way_out.size, progress)
    flats = np.flatnonzero(way_out)
    _cross_flats(relief, flats, progress)
    closed = flats[np.isinf(way_out[flats])]
    for offset in relief.offset:
        way_out[closed[np.isnan(surface.height[closed + offset])]] = 0
    _cross_flats(relief, closed, progress)
    return relief


@kernel
def _find_flats(relief: _Relief, start: int, stop: int) -> None:
    height = relief.height
    for spot in range(start, stop):
        if not math.isnan(height[spot]):
            lower = False
            for k in range(8):
                lower |= height[spot + relief.offset[k]] < height[spot]
            if not lower:
                relief.way_out[spot] = math.inf


def _cross_flats(relief: _Relief, flats: np.ndarray, progress: Progress) -> None:
    """Measure the way out of `flats`, from the level cells beside them that have one."""
    level, steps = relief.height[flats], relief.way_out[flats]
    for k, offset in enumerate(relief.offset):
        progress.check()
        through = relief.way_out[flats + offset] + (_ROOT_2 if k & 1 else 1.0)
        np.minimum(steps, through, out=steps, where=relief.height[flats + offset] == level)
    relief.way_out[flats] = steps
    first = np.argsort(steps, kind="stable")[: np.count_nonzero(np.isfinite(steps))]
    queue, size = empty_heap(3 * len(flats)), len(first)
    queue.keys[:size], queue.items[:size] = -steps[first], flats[first]
    while size := _shorten(relief, queue, size, stride() // 4):
        progress.check()


@kernel
def _shorten(relief: _Relief, queue: Heap, size: int, steps: int) -> int:
    """Dijkstra's shortest paths over level ground. Return the queue's new size."""
    while size > 0 and steps > 0:
        steps -= 1
        spot = queue.items[0]
        size = pop(queue, size)
        for k in range(8):
            other = spot + relief.offset[k]
            through = relief.way_out[spot] + (_ROOT_2 if k & 1 else 1.0)
            if through < relief.way_out[other] and relief.height[other] == relief.height[spot]:
                relief.way_out[other] = through
                size = push(queue, size, -through, other)
    return size


@helper
def _draw(relief: _Relief, spot: int, k: int, single: int) -> float:
    """How strongly neighbour `k` draws the water of `spot`; 0 if not at all."""
    other, way_out = spot + relief.offset[k], relief.way_out[spot]
    fall = relief.height[spot] - relief.height[other]
    if way_out == 0:
        return fall * relief.nearness[k] if fall > 0 else 0.0
    if fall != 0 or relief.way_out[other] >= way_out:
        return 0.0
    step = _ROOT_2 if k & 1 else 1.0
    return 1 / (relief.way_out[other] + step) if single else 1 / step


@kernel
def _weigh(
    relief: _Relief, single: int, parts: Bytes, directions: Bytes, start: int, stop: int
) -> None:
    """Give each spot eight `parts` of its flow, and a bit in `directions` for each above 0."""
    for spot in range(start, stop):
        if math.isnan(relief.height[spot]):
            continue
        total, strongest, main = 0.0, 0.0, 0
        for k in range(8):
            draw = _draw(relief, spot, k, single)
            total += draw
            if draw > strongest:
                strongest, main = draw, k
        if total == 0:
            continue
        bits = 0
        for k in range(8):
            part = int(k == main) if single else int(0.5 + _draw(relief, spot, k, 0) / total * 15)
            parts[8 * spot + relief.bit[k]] = part
            bits |= int(part > 0) << relief.bit[k]
        directions[spot] = bits


@kernel
def _connect(
    offset: Ints, parts: Bytes, spots: Ints, node_at: Ints, links: Links, start: int, stop: int
) -> None:
    for node in range(start, stop):
        spot, link, whole = spots[node], links.start[node], 0
        for k in range(8):
            whole += parts[8 * spot + k]
        for k in range(8):
            if parts[8 * spot + k]:
                links.other[link] = node_at[spot + offset[k]]
                links.code[link] = share_code(parts[8 * spot + k], whole)
                link += 1


def _linked(
    surface: Surface, relief: _Relief, single: bool, progress: Progress
) -> tuple[Links, np.ndarray]:
    """The links, and the spot of each node."""
    stage, size = progress.split(weigh=4, sort=4, connect=2), surface.zone.size
    parts, directions = np.zeros(8 * size, np.uint8), np.zeros(size, np.uint8)
    in_parallel(lambda a, b: _weigh(relief, single, parts, directions, a, b), size, stage.weigh)
    spots, node_at, start = _flow_order(surface, directions, stage.sort)
    links = Links(start, np.empty(start[-1], np.int32), np.empty(start[-1], np.uint8), 1)
    in_parallel(
        lambda a, b: _connect(surface.offset, parts, spots, node_at, links, a, b),
        len(spots),
        stage.connect,
    )
    return links, spots


def _flow_order(
    surface: Surface, directions: np.ndarray, progress: Progress
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    size, count = surface.zone.size, int(np.count_nonzero(surface.zone))
    donors, start = np.empty(size, np.uint8), np.zeros(count + 1, np.int32)
    in_parallel(lambda a, b: _count_donors(surface, directions, donors, a, b), size, progress.quiet)
    ready, order, node = (np.empty(n, np.int32) for n in (count + 1, count, size))
    sorting = _Sorting(donors, ready, order, node, start, np.zeros(3, np.int32))
    while _sort(surface.offset, directions, sorting, stride()):
        progress.advance(sorting.sizes[2] / count)
    return order, node, start


@helper
def _rise(height: Floats, spot: int, along: int, across: int) -> float:
    """Horn's rise per cell. A line of the window that lacks an end uses what it has."""
    total, run = 0.0, 0
    for side in range(-1, 2):
        middle, weight = spot + side * across, 2 - abs(side)
        before, centre, after = height[middle - along], height[middle], height[middle + along]
        if not math.isnan(after - before):
            total += weight * (after - before)
            run += 2 * weight
        elif not (math.isnan(before) and math.isnan(after)):
            if math.isnan(centre):  # a lone corner is set against the cell itself
                centre, scale = height[spot], _ROOT_2
            else:
                scale = 1.0
            total += weight * scale * (after - centre if math.isnan(before) else centre - before)
            run += weight
    return total / run if run else 0.0


@kernel
def _slope(surface: Surface, spots: Ints, slope: Floats, start: int, stop: int) -> None:
    width = surface.offset[6]
    for node in range(start, stop):
        east = _rise(surface.height, spots[node], 1, width) / surface.distance[4]
        south = _rise(surface.height, spots[node], width, 1) / surface.distance[6]
        slope[node] = math.sqrt(east * east + south * south)
