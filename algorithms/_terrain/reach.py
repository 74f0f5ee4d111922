"""How far a point's catchment reaches on a DEM, and on which sides the DEM may cut it short."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .._plans.results import Outlet
from .._runtime.progress import Progress
from .descent import Descent
from .drainage import Drainage, Snap
from .ground import prepare_ground
from .surface import cells_of, interior
from .zones import find_zones

_RIM = 2  # cells: a catchment that comes so close to the DEM's edge may go on beyond it
_BARRIER = 60.0  # metres: the highest dam, or gorge too narrow for the DEM, that is allowed for


@dataclass(frozen=True)
class CatchmentReach:
    """The sides are west, south, east and north."""

    inside: np.ndarray  # true on the catchment's cells
    outlet: int  # the cell, after snapping
    touches: np.ndarray  # for each side, whether the catchment reaches it
    may_hide: np.ndarray  # for each side, whether water that leaves there may belong to it


def find_reach(
    elevation: np.ndarray, cell_size: float, cell: int, stream_cells: int, progress: Progress
) -> CatchmentReach:
    """The point at `cell` snaps to the nearest river, as it does in the panel."""
    stage = progress.split(ground=3, zones=2)
    ground = prepare_ground(elevation, cell_size, cell_size, stage.ground)
    drainage = Drainage(outlets=[Outlet(cell, 1.0)], stream_cells=stream_cells, snap=Snap.NEAREST)
    _, descent, (mouth,), zone = find_zones(ground, drainage, stage.zones)
    inside = interior(ground.surface, zone) > 0
    leaks = _leaks(descent, zone, mouth.spot, progress.quiet)
    outlet = int(cells_of(ground.surface, np.array(mouth.spot)))
    return CatchmentReach(inside, outlet, _sides(inside), _sides(interior(ground.surface, leaks)))


def _sides(mask: np.ndarray) -> np.ndarray:
    strips = mask[:, :_RIM], mask[-_RIM:], mask[:, -_RIM:], mask[:_RIM]
    return np.array([strip.any() for strip in strips])


def _leaks(descent: Descent, zone: np.ndarray, outlet: int, progress: Progress) -> np.ndarray:
    """True where water leaves the DEM that a larger DEM might send into the catchment.

    A reservoir that the DEM's edge cuts through empties over that edge, and not over its dam. So
    the catchment seems to end at the dam. The sign of it is a way out that lies no lower than the
    outlet, and not far below the pass between its land and the catchment.
    """
    height, order = descent.surface.height, descent.order
    ends = order[descent.directions[order] == 0]
    way_out = np.zeros(zone.size, np.int32)
    way_out[ends] = ends
    descent.spread(way_out, progress)
    leaks, own = np.zeros(zone.size, bool), np.flatnonzero(zone)
    for step in descent.surface.offset:
        progress.check()
        beside = own + step
        beside = beside[(zone[beside] == 0) & (way_out[beside] > 0)]
        crest, end = np.maximum(height[beside], height[beside - step]), way_out[beside]
        leaks[end[(height[end] >= height[outlet]) & (crest - height[end] < _BARRIER)]] = True
    return leaks
