"""Makes every cell drain: fills depressions, and gives flats a direction.

Water leaves at the rim of the data. Holes that `voids` has not bridged are obstacles.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from .._runtime.heap import Heap, empty_heap, pop, push
from .._runtime.kernels import Bytes, Ints, in_parallel, kernel, spans, stride
from .._runtime.progress import Progress
from .surface import SIDES, Surface

_UNSEEN, _DRAINS, _EXIT, _HOLE, _OUTSIDE, _FLAT = range(6)


class _Flood(NamedTuple):
    """Spots whose height is final and whose neighbours still need a look."""

    status: Bytes
    pond: Ints  # at the current water level
    slope: Ints  # above it
    shore: Ints  # had an unseen lower neighbour when last looked at
    heap: Heap  # still had one when the slopes ran out
    sizes: Ints  # of those four, then the number of spots seen


@kernel
def _find_exits(surface: Surface, flood: _Flood, steps: int) -> int:
    """Spread through the missing data from the border. The data that it touches are the exits."""
    status, stack, sizes = flood.status, flood.pond, flood.sizes
    while sizes[0] > 0 and steps > 0:
        steps -= 1
        sizes[0] -= 1
        spot = stack[sizes[0]]
        for k in range(8):
            other = spot + surface.offset[k]
            if other < 0 or other >= len(status):
                continue
            if status[other] == _UNSEEN:
                status[other] = _EXIT
                flood.shore[sizes[2]] = other
                sizes[2] += 1
            elif status[other] == _HOLE and (SIDES >> k) & 1:  # not across a corner
                status[other] = _OUTSIDE
                stack[sizes[0]] = other
                sizes[0] += 1
    return sizes[0]


@kernel
def _raise_water(surface: Surface, flood: _Flood, steps: int) -> int:
    """Priority flood. Ground that rises from drained ground drains too, and skips the heap."""
    height, status, sizes = surface.height, flood.status, flood.sizes
    ponds, slopes, shores, waiting = sizes[0], sizes[1], sizes[2], sizes[3]
    seen = 0
    while steps > 0 and ponds + slopes + shores + waiting > 0:
        steps -= 1
        flooding = ponds > 0 or slopes + shores == 0
        revisit = not flooding and slopes == 0
        if ponds > 0:
            ponds -= 1
            spot = flood.pond[ponds]
        elif slopes > 0:
            slopes -= 1
            spot = flood.slope[slopes]
        elif shores > 0:
            shores -= 1
            spot = flood.shore[shores]
        else:
            spot = flood.heap.items[0]
            waiting = pop(flood.heap, waiting)
        level = height[spot]
        blocked = False
        for k in range(8):
            other = spot + surface.offset[k]
            if status[other] != _UNSEEN:
                continue
            if height[other] >= level:
                flood.slope[slopes] = other
                slopes += 1
            elif flooding:
                height[other] = level
                flood.pond[ponds] = other
                ponds += 1
            else:
                blocked = True
                continue
            status[other] = _DRAINS
            seen += 1
        if blocked and revisit:
            waiting = push(flood.heap, waiting, -level, spot)
        elif blocked:
            flood.shore[shores] = spot
            shores += 1
    sizes[0], sizes[1], sizes[2], sizes[3] = ponds, slopes, shores, waiting
    sizes[4] += seen
    return ponds + slopes + shores + waiting


@kernel
def _mark_flats(surface: Surface, status: Bytes, start: int, stop: int) -> None:
    height = surface.height
    for spot in range(start, stop):
        if status[spot] == _DRAINS:
            lower = False
            for k in range(8):
                lower |= height[spot + surface.offset[k]] < height[spot]
            if not lower:
                status[spot] = _FLAT


@kernel
def _flat_edges(surface: Surface, status: Bytes, flats: Ints, edges: Bytes) -> None:
    """Bit 0: beside the flat's way out. Bit 1: beside higher ground."""
    height = surface.height
    for i in range(len(flats)):
        spot = flats[i]
        for k in range(8):
            other = spot + surface.offset[k]
            if height[other] > height[spot]:
                edges[i] |= 2
            elif status[other] != _FLAT and not math.isnan(height[other]):
                edges[i] |= 1


@kernel
def _spread(
    offset: Ints, status: Bytes, steps: Ints, queue: Ints, start: int, stop: int, size: int
) -> int:
    """Breadth-first over flats from `queue[start:stop]`; return the queue's new size."""
    while start < stop and start < size:
        spot = queue[start]
        start += 1
        for k in range(8):
            other = spot + offset[k]
            if status[other] == _FLAT and steps[other] == 0:
                steps[other] = steps[spot] + 1
                queue[size] = other
                size += 1
    return size


def fill_depressions(
    surface: Surface, progress: Progress, tilt: bool = True, sinks: np.ndarray | None = None
) -> np.ndarray:
    """Make `surface` drain to its rim or to `sinks`, in place. Return the spots at its rim."""
    stage = progress.split(flood=3, flats=int(tilt))
    flood = _dry(surface)
    flood.status[0], flood.pond[0], flood.sizes[0] = _OUTSIDE, 0, 1
    while _find_exits(surface, flood, stride()):
        progress.check()
    status, exits = flood.status, flood.shore[: flood.sizes[2]].copy()
    if sinks is not None:
        _open(flood, sinks[status[sinks] == _UNSEEN])
    _flood(surface, flood, stage.flood)
    del flood
    if tilt:
        drain_flats(surface, status, stage.flats)
    return exits


def fill_toward(surface: Surface, exits: np.ndarray, progress: Progress) -> np.ndarray:
    """Make `surface` drain to `exits` alone, in place.

    A part of the data that touches none drains to its lowest spot. Return those spots.
    """
    stage = progress.split(flood=3, flats=1)
    flood, lowest = _dry(surface), []

    def flood_from(spots: np.ndarray) -> None:
        _open(flood, spots)
        _flood(surface, flood, stage.flood)

    flood_from(exits)
    status = flood.status
    apart = np.flatnonzero(status == _UNSEEN)
    apart = apart[np.argsort(surface.height[apart], kind="stable")]
    for start in range(0, len(apart), 1024):
        batch = apart[start : start + 1024]
        while len(batch := batch[status[batch] == _UNSEEN]):
            progress.check()
            lowest.append(batch[0])
            flood_from(batch[:1])
    drain_flats(surface, status, stage.flats)
    return np.array(lowest, int)


def _dry(surface: Surface) -> _Flood:
    count = surface.height.size
    status = np.isnan(surface.height).view(np.uint8) * np.uint8(_HOLE)
    pond, slope, shore = (np.empty(count, np.int32) for _ in range(3))
    return _Flood(status, pond, slope, shore, empty_heap(count), np.zeros(5, np.int32))


def _open(flood: _Flood, spots: np.ndarray) -> None:
    """Let water leave at `spots` too."""
    flood.status[spots], flood.shore[flood.sizes[2] :][: len(spots)] = _EXIT, spots
    flood.sizes[2] += len(spots)


def _flood(surface: Surface, flood: _Flood, progress: Progress) -> None:
    while _raise_water(surface, flood, stride() // 4 + 1):  # its steps miss the cache
        progress.advance(flood.sizes[4] / surface.height.size)


def drain_flats(surface: Surface, status: np.ndarray, progress: Progress) -> None:
    """Tilt each flat toward its way out and away from higher ground (Barnes et al. 2014).

    The tilt is a whole number in `surface.level`, so it never depends on the DEM's precision. It
    is doubled there, and the lowest bit marks the cells beside the way out.
    """
    stage = progress.split(mark=30, edges=20, toward_exits=25, from_higher=25)
    in_parallel(lambda a, b: _mark_flats(surface, status, a, b), status.size, stage.mark)
    flats = np.flatnonzero(status == _FLAT).astype(np.int32)
    edges = np.zeros(len(flats), np.uint8)
    for start, stop in spans(len(flats), stage.edges):
        _flat_edges(surface, status, flats[start:stop], edges[start:stop])

    def steps_from(sources: np.ndarray, progress: Progress) -> np.ndarray:
        steps, queue, size = np.zeros(status.size, np.int32), np.empty_like(flats), len(sources)
        steps[sources], queue[:size] = 1, sources
        for start, stop in spans(len(flats), progress):
            size = _spread(surface.offset, status, steps, queue, start, stop, size)
        return steps[flats]

    out = steps_from(flats[edges & 1 > 0], stage.toward_exits)
    away = steps_from(flats[edges & 2 > 0], stage.from_higher)
    surface.level[flats] = 2 * (2 * out + away.max(initial=0) - away) + (edges & 1)
