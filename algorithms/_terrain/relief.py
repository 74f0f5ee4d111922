"""A DEM as it was read, from which the ground is prepared."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .._runtime.compiling import warm_up
from .._runtime.progress import Progress
from .ground import Ground, prepare_ground


@dataclass(frozen=True)
class Relief:
    elevation: np.ndarray
    cell_width: float
    cell_height: float
    lines: Sequence[np.ndarray] = ()  # the cells of mapped rivers

    def ground(self, fill: bool, rivers: np.ndarray | None, progress: Progress) -> Ground:
        """`rivers` are more cells of mapped rivers. This compiles the kernels imported so far."""
        size, stage = (self.cell_width, self.cell_height), progress.split(compile=10, ground=22)
        warm_up(stage.compile)
        return prepare_ground(self.elevation, *size, stage.ground, fill, rivers, self.lines)
