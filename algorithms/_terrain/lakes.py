"""Finds the lake under a point: a wide flat, a filled depression, or a wide void in the DEM."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .._runtime.progress import Progress
from .ground import Ground
from .runs import runs_where
from .surface import Surface, interior, spots_of

_WIDE = 7  # cells each way; snapping by three cells takes in all of anything narrower
_LEAKY = 0.15  # of the shore lies lower: it is a terrace of a DEM in whole metres


def lake_under(ground: Ground, surface: Surface, cell: int, progress: Progress) -> np.ndarray:
    """The lake's spots, or none. `surface` is the ground's, or one that was filled anew."""
    filled, columns = interior(surface, surface.height), ground.elevation.shape[1]

    def water(window: tuple[slice, slice]) -> np.ndarray:
        """The height of the water, or of dry land; a cut river counts at its height as given."""
        return np.asarray(np.fmax(filled[window], ground.elevation[window]))

    def void(window: tuple[slice, slice]) -> np.ndarray:
        return np.where(np.isnan(ground.elevation[window]), 0 * filled[window], 1.0)

    heights = void if np.isnan(ground.elevation.flat[cell]) else water
    cells, flat, around = _flat_under(heights, filled.shape, cell, progress)
    is_lake = _is_wide(flat) and _lower_share(flat, around) <= _LEAKY
    return spots_of(cells if is_lake else cells[:0], columns)


def flat_under(ground: Ground, cell: int, progress: Progress) -> tuple[np.ndarray, bool]:
    """The spots that adjoin `cell` at its height as given, and whether they are wide."""
    shape = ground.elevation.shape
    cells, flat, _ = _flat_under(ground.elevation.__getitem__, shape, cell, progress)
    return spots_of(cells, shape[1]), _is_wide(flat)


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


def _is_wide(flat: np.ndarray) -> bool:
    for _ in range(_WIDE - 1):
        flat = flat[1:] & flat[:-1]
        flat = flat[:, 1:] & flat[:, :-1]
    return bool(flat.any())


def _lower_share(flat: np.ndarray, heights: np.ndarray) -> float:
    """Of the cells that share a side with `flat`."""
    beside = flat[2:, 1:-1] | flat[:-2, 1:-1] | flat[1:-1, 2:] | flat[1:-1, :-2]
    shore = heights[1:-1, 1:-1][beside & ~flat[1:-1, 1:-1]]
    return np.count_nonzero(shore < heights[flat][0]) / max(len(shore), 1)
