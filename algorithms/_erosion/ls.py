"""LS, the factor for the length and steepness of the slope."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._runtime.kernels import in_parallel
from .._runtime.messages import tr
from .._runtime.progress import Progress
from .._terrain.ground import Ground
from .._terrain.routing import Routing, flow_graph, upstream_cells
from .._terrain.surface import gradient, interior

_UNIT_PLOT = 22.13  # metres
_LONGEST_SLOPE = 305.0  # metres; RUSLE's 1000 ft, beyond which flow runs in channels


def steepness_factor(angle: np.ndarray) -> np.ndarray:
    """S of McCool et al. (1987), from the slope in radians."""
    sine = np.sin(angle)
    return np.where(np.tan(angle) < 0.09, 10.8 * sine + 0.03, 16.8 * sine - 0.5)


def length_factor(angle: np.ndarray, area: np.ndarray, size: float, width: Any) -> np.ndarray:
    """L of Desmet and Govers (1996), with the exponent of McCool et al. (1989).

    `area` enters the cell from upslope, `size` is the cell's side in metres, and `width` the
    contour length across the cell in units of `size`.
    """
    sine = np.sin(angle)
    rill_ratio = (sine / 0.0896) / (3 * sine**0.8 + 0.56)
    m = rill_ratio / (1 + rill_ratio)
    growth = (area + size**2) ** (m + 1) - area ** (m + 1)
    return growth / (size**2 * (size * width * _UNIT_PLOT) ** m)


def ground_ls(ground: Ground, method: int, progress: Progress) -> np.ndarray:
    """LS on the DEM's grid, NaN where it has no data. The ground must be filled.

    Method 0 takes the specific catchment area for `area`, as the CAMF paper does through SAGA.
    Method 1 takes the area at the cell's inlet, capped, and the width that its aspect gives.
    """
    stage = progress.split(slope=(tr("Computing LS"), 5), route=32, accumulate=8, factor=25)
    surface = ground.surface
    east, south = gradient(ground.as_given(), stage.slope)
    graph, spots = flow_graph(surface, Routing.FD8, None, stage.route)
    upstream = upstream_cells(graph, stage.accumulate)
    del graph
    size = float(np.sqrt(ground.cell_width * ground.cell_height))
    factor = np.full(east.size, np.nan)

    def compute(start: int, stop: int) -> None:
        here, cells = spots[start:stop], upstream[start:stop]
        tangent = np.hypot(east[here], south[here])
        area, width = cells * size, np.ones(len(here))
        if method == 1:
            np.divide(abs(east[here]) + abs(south[here]), tangent, out=width, where=tangent > 0)
            area = np.minimum((cells - 1) * size**2, _LONGEST_SLOPE * size * width)
        angle = np.arctan(tangent)
        factor[here] = length_factor(angle, area, size, width) * steepness_factor(angle)

    in_parallel(compute, len(spots), stage.factor)
    return np.ascontiguousarray(interior(surface, factor))
