"""The distance from each cell to the nearest of some others."""

from __future__ import annotations

import numpy as np

from .._runtime.progress import Progress


def cells_from(sources: np.ndarray, progress: Progress) -> np.ndarray:
    """Steps to the nearest true cell of the mask, where a step across a corner counts as √2."""
    steps = np.where(sources, 0, np.inf).astype(np.float32)
    along, corner = np.arange(steps.shape[1], dtype=np.float32), np.float32(2**0.5)
    for rows in (steps, steps[::-1]):
        for number, row in enumerate(rows):
            progress.check()
            if number:
                above = rows[number - 1]
                np.minimum(row, above + 1, out=row)
                np.minimum(row[1:], above[:-1] + corner, out=row[1:])
                np.minimum(row[:-1], above[1:] + corner, out=row[:-1])
            for way in (row, row[::-1]):
                way[:] = np.minimum.accumulate(way - along) + along
    return steps
