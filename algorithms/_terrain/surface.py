"""The ground that water runs over: the DEM with a border, so that every cell has eight neighbours.

A `cell` is a row-major index into the DEM, and a `spot` one into the bordered grid.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from .._runtime.kernels import Floats, Ints, helper, in_parallel, kernel
from .._runtime.progress import Progress

SIDES = 0b01011010  # bit k: neighbour k shares an edge, not just a corner


class Surface(NamedTuple):
    height: Floats  # metres, NaN where there is no data
    level: Ints  # 0 off flats; on them, see `depressions.drain_flats`
    zone: Ints  # flow stays within a zone; 0 is outside all
    offset: Ints  # to the eight neighbours, in row-major order
    distance: Floats  # to each of them, metres


def bordered(elevation: np.ndarray, cell_width: float, cell_height: float) -> Surface:
    """The DEM as given, all of its data in one zone."""
    rows, columns = elevation.shape
    height = np.full((rows + 2, columns + 2), np.nan)
    np.copyto(height[1:-1, 1:-1], elevation, where=np.isfinite(elevation))
    steps = [(row, column) for row in (-1, 0, 1) for column in (-1, 0, 1) if row or column]
    return Surface(
        height.reshape(-1),
        np.zeros(height.size, np.int32),
        np.isfinite(height).reshape(-1).astype(np.int32),
        np.array([row * (columns + 2) + column for row, column in steps], np.int32),
        np.array([math.hypot(row * cell_height, column * cell_width) for row, column in steps]),
    )


def interior(surface: Surface, values: np.ndarray) -> np.ndarray:
    """A view of per-spot `values` in the shape of the DEM."""
    return values.reshape(-1, surface.offset[6])[1:-1, 1:-1]


def spots_of(cells: np.ndarray, columns: int) -> np.ndarray:
    """Where the cells of a grid of so many columns lie once it has a border."""
    return cells + 2 * (cells // columns) + columns + 3


def cells_of(surface: Surface, spots: np.ndarray) -> np.ndarray:
    width = int(surface.offset[6])
    return spots - 2 * (spots // width) - width + 1


@helper
def rise_over(height: Floats, spot: int, step: int, fallback: float) -> float:
    """From `spot - step` to `spot + step`; one-sided where only one of them has data."""
    rise = height[spot + step] - height[spot - step]
    if math.isnan(rise):
        rise = 2 * (height[spot + step] - height[spot])
    if math.isnan(rise):
        rise = 2 * (height[spot] - height[spot - step])
    return fallback if math.isnan(rise) else rise


@kernel
def _horn(surface: Surface, along: int, across: int, rise: Floats, start: int, stop: int) -> None:
    height = surface.height
    for spot in range(start, stop):
        if math.isnan(height[spot]):
            rise[spot] = math.nan
        else:
            middle = rise_over(height, spot, along, 0.0)
            total = 2 * middle
            for side in range(-1, 2, 2):
                total += rise_over(height, spot + side * across, along, middle)
            rise[spot] = total / 8


def gradient(surface: Surface, progress: Progress) -> tuple[np.ndarray, np.ndarray]:
    """Horn's (1981) rise per metre along rows and along columns, at every spot.

    Beside missing data the differences are one-sided, so a plane keeps its slope up to its edge.
    """
    width, stage = int(surface.offset[6]), progress.split(rows=1, columns=1)

    def component(along: int, across: int, metres: float, progress: Progress) -> np.ndarray:
        rise = np.empty(surface.height.size)
        in_parallel(lambda a, b: _horn(surface, along, across, rise, a, b), rise.size, progress)
        rise /= metres
        return rise

    return (
        component(1, width, surface.distance[4], stage.rows),
        component(width, 1, surface.distance[6], stage.columns),
    )


def slope_degrees(surface: Surface, progress: Progress) -> np.ndarray:
    """Horn's slope at every spot."""
    stage = progress.split(gradient=6, angle=4)
    slope, other = gradient(surface, stage.gradient)

    def combine(start: int, stop: int) -> None:
        east, south = slope[start:stop], other[start:stop]
        east[:] = np.degrees(np.arctan(np.sqrt(east * east + south * south)))

    in_parallel(combine, slope.size, stage.angle)
    return slope
