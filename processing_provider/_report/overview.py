"""A region at the size of the report's map, gathered window by window."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...algorithms._terrain.sketch import Sketch
from .._reading.grid.lattice import Window

_PIXELS = 760


@dataclass(frozen=True)
class Overview:
    """Every `step`th cell of the grid, from the row `top` and the column `left`."""

    top: int
    left: int
    step: int
    heights: np.ndarray  # NaN where no window has any
    zones: np.ndarray  # the number of the catchment, or 0

    @staticmethod
    def over(windows: Sequence[Window]) -> Overview:
        top, left = min(w.row for w in windows), min(w.column for w in windows)
        rows = max(w.row + w.rows for w in windows) - top
        columns = max(w.column + w.columns for w in windows) - left
        step = math.ceil(max(rows, columns) / _PIXELS)
        shape = math.ceil(rows / step), math.ceil(columns / step)
        return Overview(top, left, step, np.full(shape, np.nan), np.zeros(shape, np.int32))

    def add_heights(self, window: Window, elevation: np.ndarray) -> None:
        place, values = self._sampled(self.heights, window, elevation)
        place[:] = values

    def add_zone(self, window: Window, sketch: Sketch, number: int) -> None:
        place, values = self._sampled(self.zones, window, sketch.numbers())
        place[values > 0] = number

    def _sampled(
        self, whole: np.ndarray, window: Window, values: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The pixels of `whole` in the window, and the `values` there."""
        down, across, step = window.row - self.top, window.column - self.left, self.step
        values = values[-down % step :: step, -across % step :: step]
        row, column = -(-down // step), -(-across // step)
        return whole[row : row + values.shape[0], column : column + values.shape[1]], values
