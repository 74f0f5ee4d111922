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

from .._runtime.kernels import Bytes, Floats, Ints, Longs, helper, in_parallel, kernel, stride
from .._runtime.messages import tr
from .._runtime.progress import Progress
from .depressions import fill_depressions
from .ground import Ground
from .links import Links, accumulate, bypassing, share_code
from .surface import Surface, bordered, interior

_COMPASS = np.array([4, 2, 1, 0, 3, 5, 6, 7], np.int32)  # east first, anticlockwise
_ROOT_2 = math.sqrt(2.0)


@dataclass(frozen=True)
class Runoff:
    """The cells in flow order, as nodes."""

    cells: np.ndarray  # of the DEM
    links: Links  # to the receivers; none where water leaves the data
    slope: np.ndarray  # m/m, of the filled DEM
    upstream: np.ndarray  # cells that drain through each, itself included


class _Heights(NamedTuple):
    """Neighbours are in the order of the compass, which settles ties: the odd ones are corners."""

    height: Floats
    way_out: Floats  # steps over a flat to its nearest exit; 0 off flats
    toward: Bytes  # the neighbour that this way leads through
    offset: Ints
    nearness: Floats  # one over the distance to each neighbour, in the cell's shorter sides
    bit: Ints  # each neighbour's number in a `Surface`


def invest_runoff(
    ground: Ground,
    inside: np.ndarray | None,
    single: bool,
    progress: Progress,
    sinks: np.ndarray | None = None,
) -> Runoff:
    """Over the cells `inside`, as if the DEM held no others. `single` asks for D8.

    Beyond InVEST's rules, water crosses the ground's voids, follows its mapped rivers through
    embankments, and ends in the cells `sinks`, whose basins are not filled.
    """
    stage = progress.split(
        fill=(tr("Routing flow as InVEST does"), 30), flats=15, link=45, slope=6, count=4
    )
    surface, window = _cut_out(ground, inside)
    columns, width = ground.elevation.shape[1], int(surface.offset[6])
    top, left = window[0].start - 1, window[1].start - 1
    if sinks is not None:
        sinks = (sinks // columns - top) * width + sinks % columns - left
    fill_depressions(surface, stage.fill, tilt=False, sinks=sinks)
    links, spots = _linked(surface, _relief(surface, stage.flats), single, stage.link)
    cells = (spots // width + top) * columns + spots % width + left
    if len(ground.voids) and (void := np.isnan(ground.elevation.reshape(-1)[cells])).any():
        links, spots, cells = bypassing(links, void, progress.quiet), spots[~void], cells[~void]
    if ground.rivers is not None:  # their cut beds are not to steepen the banks
        filled = interior(surface, surface.height)
        np.copyto(filled, ground.elevation[window], where=ground.elevation[window] > filled)
    slope = np.empty(len(spots))
    in_parallel(lambda a, b: _slope(surface, spots, slope, a, b), len(spots), stage.slope)
    return Runoff(cells, links, slope, accumulate(links, np.ones(len(spots)), stage.count))


def _cut_out(ground: Ground, inside: np.ndarray | None) -> tuple[Surface, tuple[slice, slice]]:
    """The unfilled ground `inside`, and the rows and columns of the DEM that it covers."""
    whole = ground.unfilled()
    heights = interior(whole, whole.height)
    if inside is not None:
        heights[~inside] = np.nan
    rows, columns = (np.flatnonzero(np.isfinite(heights).any(axis)).tolist() for axis in (1, 0))
    window = slice(rows[0], rows[-1] + 1), slice(columns[0], columns[-1] + 1)
    return bordered(heights[window], ground.cell_width, ground.cell_height), window


def _relief(surface: Surface, progress: Progress) -> _Heights:
    nearness = surface.distance.min() / surface.distance[_COMPASS]
    if math.isclose(surface.distance[4], surface.distance[6]):  # the last digit settles ties
        nearness = np.array([1, 1 / _ROOT_2] * 4)
    way_out, toward = np.zeros(surface.height.size), np.zeros(surface.height.size, np.uint8)
    relief = _Heights(surface.height, way_out, toward, surface.offset[_COMPASS], nearness, _COMPASS)
    in_parallel(lambda a, b: _find_flats(relief, a, b), way_out.size, progress)
    flats = np.flatnonzero(way_out)
    _cross_flats(relief, flats, progress)
    closed = flats[np.isinf(way_out[flats])]
    for offset in relief.offset:
        way_out[closed[np.isnan(surface.height[closed + offset])]] = 0
    _cross_flats(relief, closed, progress)
    return relief


@kernel
def _find_flats(relief: _Heights, start: int, stop: int) -> None:
    height = relief.height
    for spot in range(start, stop):
        if not math.isnan(height[spot]):
            lower = False
            for k in range(8):
                lower |= height[spot + relief.offset[k]] < height[spot]
            if not lower:
                relief.way_out[spot] = math.inf


def _cross_flats(relief: _Heights, flats: np.ndarray, progress: Progress) -> None:
    """Measure the way out of `flats`, from the level cells beside them that have one."""
    is_exit, level = np.zeros(len(relief.height), bool), relief.height[flats]
    for offset in relief.offset:
        progress.check()
        beside = flats + offset
        is_exit[beside[(relief.height[beside] == level) & (relief.way_out[beside] == 0)]] = True
    exits = np.flatnonzero(is_exit)
    queue = np.empty(len(exits) + len(flats), np.int32)
    queue[: len(exits)] = exits
    ends = np.array([0, len(exits)], np.int64)
    while _shorten(relief, queue, is_exit.view(np.uint8), ends, stride() // 4):
        progress.check()


@kernel
def _shorten(relief: _Heights, queue: Ints, waiting: Bytes, ends: Longs, steps: int) -> int:
    """Shortest paths over level ground; of equals, the first found. Return how many spots wait."""
    head, tail = ends[0], ends[1]
    while head < tail and head < ends[0] + steps:
        spot = queue[head % len(queue)]
        waiting[spot] = 0
        head += 1
        for k in range(8):
            other = spot + relief.offset[k]
            through = relief.way_out[spot] + (_ROOT_2 if k & 1 else 1.0)
            if through < relief.way_out[other] and relief.height[other] == relief.height[spot]:
                relief.way_out[other], relief.toward[other] = through, (k + 4) & 7
                if not waiting[other]:
                    queue[tail % len(queue)], waiting[other] = other, 1
                    tail += 1
    ends[0], ends[1] = head, tail
    return tail - head


@helper
def _draw(relief: _Heights, spot: int, k: int, single: int) -> float:
    """How strongly neighbour `k` draws the water of `spot`; 0 if not at all."""
    other, way_out = spot + relief.offset[k], relief.way_out[spot]
    fall = relief.height[spot] - relief.height[other]
    if way_out == 0:
        return fall * relief.nearness[k] if fall > 0 else 0.0
    if fall != 0 or relief.way_out[other] >= way_out:
        return 0.0
    if single:
        return 1.0 if k == relief.toward[spot] else 0.0
    return 1 / _ROOT_2 if k & 1 else 1.0


@kernel
def _weigh(
    relief: _Heights, single: int, parts: Bytes, directions: Bytes, start: int, stop: int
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
    surface: Surface, relief: _Heights, single: bool, progress: Progress
) -> tuple[Links, np.ndarray]:
    """The links, and the spot of each node."""
    stage, size = progress.split(weigh=4, sort=4, connect=2), surface.zone.size
    parts, directions = np.zeros(8 * size, np.uint8), np.zeros(size, np.uint8)
    in_parallel(lambda a, b: _weigh(relief, single, parts, directions, a, b), size, stage.weigh)
    spots, node_at, start = _by_hillslope(surface, directions, stage.sort)
    links = Links(start, np.empty(start[-1], np.int32), np.empty(start[-1], np.uint8), 1)
    in_parallel(
        lambda a, b: _connect(surface.offset, parts, spots, node_at, links, a, b),
        len(spots),
        stage.connect,
    )
    return links, spots


class _Climb(NamedTuple):
    path: Ints  # from a sink up to the spot at hand
    looked: Bytes  # at how many of each spot's neighbours; 9 once it is placed
    spots: Ints
    node_at: Ints
    start: Ints
    sizes: Ints  # sinks begun, spots on the path, and spots placed


def _by_hillslope(
    surface: Surface, directions: np.ndarray, progress: Progress
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The spots in flow order, the node of each, and where each node's links start.

    A spot comes straight after the land above it, so a walk over a hillslope stays in one stretch
    of memory.
    """
    size, count = surface.zone.size, int(np.count_nonzero(surface.zone))
    sinks = np.flatnonzero((directions == 0) & (surface.zone > 0)).astype(np.int32)
    path, spots, node_at = (np.empty(n, np.int32) for n in (count, count, size))
    start, sizes = np.zeros(count + 1, np.int32), np.zeros(3, np.int32)
    climb = _Climb(path, np.zeros(size, np.uint8), spots, node_at, start, sizes)
    while sizes[2] < count:
        progress.advance(sizes[2] / count)
        _climb(surface.offset, directions, sinks, climb, stride())
    return spots, node_at, start


@kernel
def _climb(offset: Ints, directions: Bytes, sinks: Ints, climb: _Climb, steps: int) -> None:
    begun, depth, placed = climb.sizes[0], climb.sizes[1], climb.sizes[2]
    while steps > 0 and placed < len(climb.spots):
        steps -= 1
        if depth == 0:
            climb.path[0], begun, depth = sinks[begun], begun + 1, 1
        spot = climb.path[depth - 1]
        k = int(climb.looked[spot])
        while k < 8 and not (
            (directions[spot + offset[k]] >> (7 - k)) & 1 and climb.looked[spot + offset[k]] == 0
        ):
            k += 1
        climb.looked[spot] = k + 1
        if k < 8:
            climb.path[depth] = spot + offset[k]
            depth += 1
        else:
            links = 0
            for bit in range(8):
                links += (directions[spot] >> bit) & 1
            climb.spots[placed], climb.node_at[spot] = spot, placed
            climb.start[placed + 1] = climb.start[placed] + links
            depth, placed = depth - 1, placed + 1
    climb.sizes[0], climb.sizes[1], climb.sizes[2] = begun, depth, placed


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
