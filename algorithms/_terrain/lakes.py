"""Finds the lake under a point: a wide flat, a filled depression, or a wide void in the DEM."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._runtime.progress import Progress
from .ground import Ground
from .runs import runs_where
from .surface import Surface, cells_of, interior, spots_of

_WIDE = 7  # cells each way; snapping by three cells takes in all of anything narrower
_VERY_WIDE = 15
_LEAKY = 0.15  # of the shore lies lower: it is a terrace of a DEM in whole metres
DEEP = 1.0  # metres of fill


class Lake(NamedTuple):
    spots: np.ndarray  # none if the point is on dry land
    is_plain: bool = False  # otherwise it may be only a flat stretch of a valley floor


def lake_under(ground: Ground, surface: Surface, cell: int, progress: Progress) -> Lake:
    """`surface` is the ground's, or one that was filled anew."""
    filled, columns = interior(surface, surface.height), ground.elevation.shape[1]

    def water(window: tuple[slice, slice]) -> np.ndarray:
        """The height of the water, or of dry land; a cut river counts at its height as given."""
        return np.asarray(np.fmax(filled[window], ground.elevation[window]))

    def void(window: tuple[slice, slice]) -> np.ndarray:
        return np.where(np.isnan(ground.elevation[window]), 0 * filled[window], 1.0)

    # A void at the bottom of a closed basin is only the deep end of the lake that fills that.
    is_void = bool(np.isnan(ground.elevation.flat[cell]))
    is_void = (
        is_void and not fill_depths(ground, surface, spots_of(np.array([cell]), columns)) > DEEP
    )
    cells, flat, around = _flat_under(void if is_void else water, filled.shape, cell, progress)
    level, shore = around[flat][0], _shore(flat, around)
    if not _holds_square(flat, _WIDE) or np.count_nonzero(shore < level) > _LEAKY * len(shore):
        return Lake(cells[:0])
    is_plain = (
        is_void
        or _holds_square(flat, _VERY_WIDE)
        or np.nanmean(level - ground.elevation.flat[cells]) >= DEEP
        or (np.any(shore % 1 > 0) and flat_under(ground, cell, progress)[1])
    )
    return Lake(spots_of(cells, columns), bool(is_plain))


def fill_depths(ground: Ground, surface: Surface, spots: np.ndarray) -> np.ndarray:
    """Metres of fill over the ground as given, or over the bridge across a void."""
    floor = ground.elevation.reshape(-1)[cells_of(surface, spots)].astype(float)
    if ground.reshaped is not None and len(ground.voids):
        place = np.searchsorted(ground.voids, spots).clip(max=len(ground.voids) - 1)
        bridged = ground.voids[place] == spots
        floor[bridged] = ground.reshaped[1][place[bridged]]
    return np.asarray(surface.height[spots] - floor)


def flat_under(ground: Ground, cell: int, progress: Progress) -> tuple[np.ndarray, bool]:
    """The spots that adjoin `cell` at its height as given, and whether they are wide."""
    shape = ground.elevation.shape
    cells, flat, _ = _flat_under(ground.elevation.__getitem__, shape, cell, progress)
    return spots_of(cells, shape[1]), _holds_square(flat, _WIDE)


def _flat_under(
    heights: Callable[[tuple[slice, slice]], np.ndarray],
    shape: tuple[int, ...],
    cell: int,
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The level cells joined to `cell`; and a window round them, as their mask and as heights."""
    (row, column), radius = divmod(cell, shape[1]), 16
    while True:
        progress.check()
        top, left = max(row - radius, 0), max(column - radius, 0)
        window = np.s_[top : row + radius + 1, left : column + radius + 1]
        around = np.pad(heights(window).astype(float), 1, constant_values=np.nan)
        width = around.shape[1]
        own = (row - top + 1) * width + column - left + 1
        level = around == around.flat[own]
        level.flat[own] = True
        runs = runs_where(level)
        part = runs.parts(width, True, progress)
        places = runs.only(part == part[runs.holding(own)]).spots()
        rows, columns = places // width + top - 1, places % width + left - 1
        if max(np.abs(rows - row).max(), np.abs(columns - column).max()) < radius:
            flat = np.zeros(around.shape, bool)
            flat.reshape(-1)[places] = True
            return rows * shape[1] + columns, flat, around
        radius *= 4


def _holds_square(flat: np.ndarray, side: int) -> bool:
    for _ in range(side - 1):
        flat = flat[1:] & flat[:-1]
        flat = flat[:, 1:] & flat[:, :-1]
    return bool(flat.any())


def _shore(flat: np.ndarray, heights: np.ndarray) -> np.ndarray:
    """The heights of the cells that share a side with `flat`."""
    beside = flat[2:, 1:-1] | flat[:-2, 1:-1] | flat[1:-1, 2:] | flat[1:-1, :-2]
    return np.asarray(heights[1:-1, 1:-1][beside & ~flat[1:-1, 1:-1]])
