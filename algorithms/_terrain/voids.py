"""Lets water cross gaps in the DEM: voids inside the data, and seams between its tiles.

A bridged cell gets a height for the routing alone. It has no slope, and is in no catchment.
"""

from __future__ import annotations

import numpy as np

from .._runtime.messages import tr_n
from .._runtime.progress import Progress
from .runs import Runs, largest_of, runs_where
from .surface import Surface

_WIDEST_SEAM = 10  # cells
_SMALL_HOLE = 9  # cells; water that can walk round one does so


def bridge_voids(surface: Surface, progress: Progress) -> np.ndarray:
    """Give the gaps heights and a zone, in place. Return their spots, sorted."""
    missing, width = surface.zone == 0, int(surface.offset[6])
    seams = _seams(missing, width, progress)
    missing[seams] = False
    runs = runs_where(missing)
    del missing
    hole = runs.parts(width, False, progress)  # 0 is the outside
    holes = runs.only(hole > 0)
    spots = np.concatenate([seams, holes.spots()])
    if not len(spots):
        return spots
    hole = np.concatenate([np.zeros(len(seams), int), np.repeat(hole[hole > 0], holes.lengths)])
    order = np.argsort(spots, kind="stable")
    spots, hole = spots[order], hole[order]
    heights = _lowest_chord(surface, spots, progress)
    matters = np.bincount(hole) > _SMALL_HOLE
    matters[0] = True
    small = ~matters[hole]
    matters[hole[small][_dams_water(surface, spots[small], heights[small])]] = True
    bridged = matters[hole] & ~np.isnan(heights)
    surface.height[spots[bridged]], surface.zone[spots[bridged]] = heights[bridged], 1
    _report(int(bridged.sum()), int(np.count_nonzero(surface.zone)), progress)
    return np.asarray(spots[bridged])


def _seams(missing: np.ndarray, width: int, progress: Progress) -> np.ndarray:
    """Narrow gaps that part the data, or are too long to be a notch in its outline."""
    found = [np.empty(0, int)]
    for across in (1, width):
        progress.check()
        first, gap = _narrow_crossings(missing, across, width)
        if not len(first):
            continue
        crossing = np.repeat(np.arange(len(first)), gap)
        spots = first[crossing] + across * Runs(np.zeros_like(gap), gap).spots()
        runs = _runs_of(np.sort(spots))
        piece = runs.parts(width, True, progress)[runs.holding(first)]
        length, widest = np.bincount(piece), largest_of(piece, gap)
        data = runs_where(~missing)
        island = data.parts(width, True, progress)
        sides = island[data.holding(first - across)], island[data.holding(first + gap * across)]
        parting = np.bincount(piece, sides[0] != sides[1]) >= np.maximum(3 * widest, 5)
        seam = parting | (length >= np.maximum(10 * widest, 20))
        found.append(spots[seam[piece][crossing]])
    return np.unique(np.concatenate(found))


def _narrow_crossings(missing: np.ndarray, step: int, width: int) -> tuple[np.ndarray, np.ndarray]:
    """The first spot and the length of each short gap with data at both ends, going by `step`."""
    first = np.flatnonzero(missing[step:] > missing[:-step]) + step
    gap = np.zeros(len(first), int)
    for cells in range(_WIDEST_SEAM, 0, -1):
        beyond = first + cells * step
        gap[~missing.take(beyond, mode="clip")] = cells
    if step == 1:
        gap[first // width != (first + gap) // width] = 0  # round the end of a row
    return first[gap > 0], gap[gap > 0]


def _runs_of(spots: np.ndarray) -> Runs:
    breaks = np.flatnonzero(np.diff(spots) != 1)
    return Runs(spots[np.append(0, breaks + 1)], spots[np.append(breaks, -1)] + 1)


def _lowest_chord(surface: Surface, spots: np.ndarray, progress: Progress) -> np.ndarray:
    """Interpolate straight across the gap along rows, columns and diagonals, and take the lowest.

    That keeps a valley open, which a smooth surface would dam. A chord over twice as long as the
    shortest does not count, so that a seam does not cut through the ridges along it.
    """
    heights, lengths = np.empty((2, 4, len(spots)))
    for way, (step, metres) in enumerate(zip(surface.offset[4:].tolist(), surface.distance[4:])):
        progress.check()
        order = np.argsort(spots % step, kind="stable")
        line = spots[order]
        starts = np.flatnonzero(np.append(True, np.diff(line) != step))
        counts = np.diff(starts, append=len(line))
        before = np.repeat(line[starts] - step, counts)
        steps = np.repeat(counts + 1, counts)
        near, far = surface.height[before], surface.height[before + steps * step]
        heights[way, order] = near + (far - near) * ((line - before) // step / steps)
        lengths[way, order] = np.where(np.isnan(near + far), np.inf, steps * metres)
    heights[lengths > 2 * lengths.min(axis=0)] = np.nan
    return np.asarray(np.fmin.reduce(heights))


def _dams_water(surface: Surface, spots: np.ndarray, heights: np.ndarray) -> np.ndarray:
    """Whether each of `spots`, at its height, is the only way down for a cell beside it."""
    dams = np.zeros(len(spots), bool)
    for step in surface.offset:
        beside = surface.height[spots + step]
        trapped = beside > heights
        for onward in surface.offset:
            trapped &= ~(surface.height.take(spots + step + onward, mode="clip") < beside)
        dams |= trapped
    return dams


def _report(cells: int, whole: int, progress: Progress) -> None:
    if cells:
        text = tr_n(
            "The DEM lacks {0:,} cell in a void or on a seam between tiles. Flow crosses it, but "
            "it is left out of the results.",
            "The DEM lacks {0:,} cells in voids or on seams between tiles. Flow crosses them, "
            "but they are left out of the results. Check the streams there, or fill the gaps.",
            cells,
        )
        progress.flaw("gaps", "DEM", text.format(cells), cells, whole)
