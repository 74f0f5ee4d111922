"""LS as InVEST 3.20's SDR model computes it."""

from __future__ import annotations

import math

import numpy as np

from .._runtime.kernels import in_parallel
from .._runtime.progress import Progress
from .._terrain.ground import Ground
from .._terrain.invest_routing import Runoff, invest_runoff

L_MAX = 122.0
_UNIT_PLOT = 22.13  # metres
_GENTLE = np.array([1, 3.5, 5, 9]), np.array([0.2, 0.3, 0.4, 0.5, np.nan])  # up to %, exponent


def invest_ls(ground: Ground, inside: np.ndarray | None, progress: Progress) -> np.ndarray:
    """With MFD, on the DEM's grid; NaN where that has no data or is not `inside`."""
    stage = progress.split(route=9, factor=1)
    return grid_ls(ground, invest_runoff(ground, inside, False, stage.route), L_MAX, stage.factor)


def grid_ls(ground: Ground, runoff: Runoff, l_max: float, progress: Progress) -> np.ndarray:
    grid = np.full(ground.elevation.shape, np.nan)
    grid.reshape(-1)[runoff.cells] = node_ls(runoff, ground.cell_hectares, l_max, progress)
    return grid


def node_ls(runoff: Runoff, cell_hectares: float, l_max: float, progress: Progress) -> np.ndarray:
    """min(L, l_max) S at each node, with S of McCool et al. (1987) and, for cells of D metres,

        L = ((A + D²)^(m+1) - A^(m+1)) / (D^(m+2) x^m 22.13^m).

    Unlike Desmet and Govers (1996), InVEST takes for A the square root of the area above the
    cell, and for x the sine plus the cosine of the slope, not of the aspect.
    """
    size, factor = math.sqrt(cell_hectares * 10_000), np.empty(len(runoff.cells))

    def compute(start: int, stop: int) -> None:
        tangent = runoff.slope[start:stop]
        percent = (100 * tangent).astype(np.float32)  # as InVEST stores it, which settles ties
        cosine = 1 / np.sqrt(1 + tangent * tangent)
        sine = tangent * cosine
        rill_ratio = (sine / 0.0896) / (3 * sine**0.8 + 0.56)
        gentle = _GENTLE[1][np.searchsorted(_GENTLE[0], percent)]
        m = np.where(percent > 9, rill_ratio / (1 + rill_ratio), gentle)
        area = np.sqrt(runoff.upstream[start:stop] - 1) * size
        growth = (area + size**2) ** (m + 1) - area ** (m + 1)
        length = growth / (size**2 * (size * (sine + cosine) * _UNIT_PLOT) ** m)
        steepness = np.where(percent < 9, 10.8 * sine + 0.03, 16.8 * sine - 0.5)
        factor[start:stop] = np.minimum(length, l_max) * steepness

    in_parallel(compute, len(factor), progress)
    return factor
