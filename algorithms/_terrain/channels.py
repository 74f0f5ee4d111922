"""Cuts mapped rivers into the surface that steers the water, just deep enough to hold it.

A trench of fixed depth would not pass a higher embankment, and on gentle land it would drain
backward through the place where the river enters the DEM.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .._runtime.progress import Progress
from .surface import Surface, spots_of

_BELOW_BANKS = 0.1  # metres under the lowest cell around
_LEAST_FALL = 1e-5  # metres from one cell of a line to the next


def cut_channels(
    surface: Surface, rivers: np.ndarray, lines: Sequence[np.ndarray], progress: Progress
) -> np.ndarray:
    """Lower the cells of the mask `rivers`, in place, and return their spots.

    `lines` list cells among them in order, either way. Each falls from both ends to its lowest.
    """
    height, columns = surface.height, rivers.shape[1]
    spots = spots_of(np.flatnonzero(rivers), columns)
    spots = spots[surface.zone[spots] > 0]
    lowest = height[spots]
    for step in surface.offset:
        progress.check()
        np.fmin(lowest, height[spots + step], out=lowest)
    height[spots] = lowest - _BELOW_BANKS
    profiles = []
    for done, cells in enumerate(lines):
        progress.advance(done / len(lines))
        line = spots_of(cells, columns)
        line = line[surface.zone[line] > 0]
        if len(line):
            bottom = int(np.argmin(height[line]))
            profiles += [
                (half, _falling(height[half])) for half in (line[: bottom + 1], line[bottom:][::-1])
            ]
    for line, profile in profiles:
        np.minimum.at(height, line, profile)
    return spots


def _falling(heights: np.ndarray) -> np.ndarray:
    """The highest profile that always falls, and is nowhere above `heights`."""
    fall = _LEAST_FALL * np.arange(len(heights))
    return np.asarray(np.minimum.accumulate(heights + fall) - fall)
