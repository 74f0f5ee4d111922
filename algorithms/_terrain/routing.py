"""Flow directions, and the graph that they make. The search sees only the graph."""

from __future__ import annotations

import math
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from .._runtime.bits import lowest_bit
from .._runtime.kernels import Bytes, Floats, Ints, helper, in_parallel, kernel, spans, stride
from .._runtime.progress import Progress
from .surface import SIDES, Surface, rise_over


class Routing(IntEnum):
    STEEPEST = 0
    LOWEST = 1
    FD8 = 2
    D_INFINITY = 3
    ASPECT = 4


_STEEPEST, _LOWEST, _FD8, _D_INFINITY, _ = map(int, Routing)
_PLACED = 255


class Graph(NamedTuple):
    """Nodes in flow order. Node `i` sends over the edges `start[i]` to `start[i + 1]`."""

    start: Ints
    receiver: Ints
    fraction: Floats


class Order(NamedTuple):
    """Each spot comes before all that it sends to."""

    spots: Ints
    node: Ints  # each spot's place in `spots`; arbitrary for those in no zone
    start: Ints  # as in `Graph`


@helper
def _fall(surface: Surface, spot: int, k: int) -> float:
    """How far neighbour `k` lies below `spot`; 0 if no water goes that way."""
    other = spot + surface.offset[k]
    fall = surface.height[spot] - surface.height[other]
    level = surface.level[spot]
    if level > 0 and fall == 0:
        if level & 1:
            fall = 1.0 if surface.level[other] == 0 else 0.0
        else:
            fall = float((level >> 1) - (surface.level[other] >> 1))
    return fall if (fall > 0) & (surface.zone[other] == surface.zone[spot]) else 0.0


@helper
def _run(surface: Surface, spot: int, k: int) -> float:
    """The distance to neighbour `k`. A flat is tilted by steps, so there cells count as square."""
    if surface.level[spot] > 0:
        return 1.0 if (SIDES >> k) & 1 else math.sqrt(2.0)
    return surface.distance[k]


@helper
def _single(surface: Surface, spot: int, by_slope: bool) -> int:
    """D8: the steepest or the lowest neighbour, the first of equals; -1 if none is lower."""
    best, choice = 0.0, -1
    for k in range(8):
        score = _fall(surface, spot, k) / (_run(surface, spot, k) if by_slope else 1.0)
        if score > best:
            best, choice = score, k
    return choice


@helper
def _fd8(surface: Surface, spot: int, weight: Floats) -> None:
    """Quinn et al. (1991): gradient times contour length."""
    for k in range(8):
        contour = 0.5 if (SIDES >> k) & 1 else 0.354
        weight[k] = _fall(surface, spot, k) / _run(surface, spot, k) * contour


@helper
def _d_infinity(surface: Surface, spot: int, weight: Floats) -> None:
    """Tarboton (1997): down the steepest of eight facets, shared by angle between its two edges."""
    for k in range(8):
        weight[k] = _fall(surface, spot, k)
    best, side, corner, down, sideways, widest = 0.0, 0, 0, 0.0, 0.0, 0.0
    for facet in range(8):  # each hexadecimal digit names one facet's neighbour
        cardinal = (0x66443311 >> (4 * facet)) & 7
        diagonal = (0x75725020 >> (4 * facet)) & 7
        along = _run(surface, spot, cardinal)
        across = _run(surface, spot, 3 if cardinal == 1 or cardinal == 6 else 1)
        first = weight[cardinal] / along
        second = max(weight[diagonal] - weight[cardinal], 0.0) / across
        steepness = first * first + second * second
        if second * along >= first * across:  # the way down lies beyond the diagonal
            first, second = 0.0, weight[diagonal] / _run(surface, spot, diagonal)
            steepness = second * second
        if steepness > best:
            best, side, corner = steepness, cardinal, diagonal
            down, sideways, widest = first, second, across / along
    for k in range(8):
        weight[k] = 0.0
    if best > 0:
        share = min(math.atan2(sideways, down) / math.atan(widest), 1.0)
        weight[side] = 1 - share
        weight[corner] = share


@helper
def _by_aspect(surface: Surface, spot: int, weight: Floats) -> None:
    """The two side neighbours that the slope faces, by the flux of a plane through each side.

    On square cells that is |sin aspect| to |cos aspect| (Desmet and Govers 1996). A side that is
    no lower leaves its share to the other. With neither, and on flats, all takes the steepest way.
    """
    for k in range(8):
        weight[k] = 0.0
    total = 0.0
    if surface.level[spot] == 0:
        for forward in range(4, 7, 2):  # east and south
            rise = rise_over(surface.height, spot, surface.offset[forward], 0.0)
            k = forward if rise < 0 else 7 - forward
            if _fall(surface, spot, k) > 0:
                weight[k] = abs(rise) / surface.distance[k] * surface.distance[10 - forward]
                total += weight[k]
    if total == 0:
        k = _single(surface, spot, True)
        if k >= 0:
            weight[k] = 1.0


@kernel
def _point(
    surface: Surface, routing: int, directions: Bytes, weight: Floats, start: int, stop: int
) -> None:
    """Set bit `k` of each spot's directions if neighbour `k` receives from it."""
    for spot in range(start, stop):
        if surface.zone[spot] == 0:
            continue
        bits = 0
        if routing <= _LOWEST:
            bits = (1 << (_single(surface, spot, routing == _STEEPEST) + 1)) >> 1
        else:
            _weigh(surface, routing, spot, weight)
            for k in range(8):
                bits |= int(weight[k] > 0) << k
        directions[spot] = bits


@helper
def _weigh(surface: Surface, routing: int, spot: int, weight: Floats) -> None:
    if routing == _FD8:
        _fd8(surface, spot, weight)
    elif routing == _D_INFINITY:
        _d_infinity(surface, spot, weight)
    else:
        _by_aspect(surface, spot, weight)


@kernel
def _count_donors(
    surface: Surface, directions: Bytes, donors: Bytes, start: int, stop: int
) -> None:
    for spot in range(start, stop):
        count = _PLACED
        if surface.zone[spot] != 0:
            count = 0
            for k in range(8):
                count += (directions[spot + surface.offset[k]] >> (7 - k)) & 1
        donors[spot] = count


class _Sorting(NamedTuple):
    donors: Bytes  # of each spot, not yet placed
    ready: Ints  # a stack of spots with none
    order: Ints
    node: Ints  # each spot's place in `order`
    start: Ints
    sizes: Ints  # spots scanned, ready, placed


@kernel
def _sort(offset: Ints, directions: Bytes, sorting: _Sorting, steps: int) -> int:
    """Kahn's topological sort, depth first, which keeps a hillslope together in memory."""
    donors, ready, sizes = sorting.donors, sorting.ready, sorting.sizes
    scanned, waiting, placed = sizes[0], sizes[1], sizes[2]
    while steps > 0 and (waiting > 0 or scanned < len(donors)):
        steps -= 1
        if waiting > 0:
            waiting -= 1
            spot = ready[waiting]
        else:
            spot = scanned
            scanned += 1
            if donors[spot] != 0:
                continue
        donors[spot] = _PLACED
        sorting.order[placed] = spot
        sorting.node[spot] = placed
        edges = sorting.start[placed]
        bits = directions[spot]
        while bits:
            other = spot + offset[lowest_bit(bits)]
            bits &= bits - 1
            edges += 1
            donors[other] -= 1
            ready[waiting] = other
            waiting += donors[other] == 0
        placed += 1
        sorting.start[placed] = edges
    sizes[0], sizes[1], sizes[2] = scanned, waiting, placed
    return waiting + len(donors) - scanned


@kernel
def _connect(
    surface: Surface,
    routing: int,
    directions: Bytes,
    order: Order,
    graph: Graph,
    weight: Floats,
    start: int,
    stop: int,
) -> None:
    for node in range(start, stop):
        spot = order.spots[node]
        bits = directions[spot]
        shared = bits & (bits - 1) != 0
        total = 0.0
        if shared:
            _weigh(surface, routing, spot, weight)
            for k in range(8):
                total += weight[k]
        for edge in range(graph.start[node], graph.start[node + 1]):
            k = lowest_bit(bits)
            bits &= bits - 1
            graph.receiver[edge] = order.node[spot + surface.offset[k]]
            graph.fraction[edge] = weight[k] / total if shared else 1.0


def flow_graph(
    surface: Surface, routing: Routing, sinks: np.ndarray | None, progress: Progress
) -> tuple[Graph, np.ndarray]:
    """The graph over all spots in a zone, and the spot of each node. `sinks` send nothing on."""
    stage = progress.split(point=25, sort=40, connect=35)
    directions = flow_directions(surface, routing, stage.point)
    if sinks is not None:
        directions[sinks] = 0
    order = flow_order(surface, directions, stage.sort)
    return connected(surface, routing, directions, order, stage.connect), order.spots


def flow_directions(surface: Surface, routing: Routing, progress: Progress) -> np.ndarray:
    """A byte for each spot: bit `k` is set if the neighbour at `surface.offset[k]` receives."""
    directions = np.zeros(surface.zone.size, np.uint8)
    in_parallel(
        lambda a, b: _point(surface, routing, directions, _scratch(), a, b),
        directions.size,
        progress,
    )
    return directions


def flow_order(
    surface: Surface, directions: np.ndarray, progress: Progress, held: Sequence[int] = ()
) -> Order:
    """Each of the spots `held`, in turn, comes after all that can come before it."""
    stage = progress.split(count=1, sort=3)
    size, count = surface.zone.size, int(np.count_nonzero(surface.zone))
    donors = np.empty(size, np.uint8)
    in_parallel(lambda a, b: _count_donors(surface, directions, donors, a, b), size, stage.count)
    donors[list(held)] += 1
    ready, spots, node = (np.empty(n, np.int32) for n in (count + 1, count, size))
    start = np.zeros(count + 1, np.int32)
    sorting = _Sorting(donors, ready, spots, node, start, np.zeros(3, np.int32))
    for spot in (None, *held):
        if spot is not None:
            ready[0], sorting.sizes[1] = spot, 1
        while _sort(surface.offset, directions, sorting, stride()):
            stage.sort.advance(sorting.sizes[2] / max(count, 1))
    return Order(spots, node, start)


def connected(
    surface: Surface, routing: Routing, directions: np.ndarray, order: Order, progress: Progress
) -> Graph:
    """The graph of `directions`, with the shares of `routing` where a spot has several."""
    graph = Graph(order.start, np.empty(order.start[-1], np.int32), np.empty(order.start[-1]))
    in_parallel(
        lambda a, b: _connect(surface, routing, directions, order, graph, _scratch(), a, b),
        len(order.spots),
        progress,
    )
    return graph


def _scratch() -> np.ndarray:
    """Room for eight weights, far enough from another thread's not to share a cache line."""
    return np.empty(32)


@kernel
def _accumulate(graph: Graph, total: Floats, start: int, stop: int) -> None:
    for node in range(start, stop):
        amount = total[node]
        for edge in range(graph.start[node], graph.start[node + 1]):
            total[graph.receiver[edge]] += amount * graph.fraction[edge]


def upstream_cells(graph: Graph, progress: Progress) -> np.ndarray:
    """How many cells drain through each node, itself included."""
    total = np.ones(len(graph.start) - 1)
    for start, stop in spans(len(total), progress):
        _accumulate(graph, total, start, stop)
    return total
