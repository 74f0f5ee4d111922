"""A finished plan of one catchment or of many, with all that its files and its report need."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ...algorithms._plans.results import Picks, Plan, TradeOff
from .._factors.land_use import LandUse
from .._grid import Grid
from .._reading import Polygons
from .._report import CatchmentRow, Setting

if TYPE_CHECKING:
    from ...algorithms._planning.region.store import Store
    from ...algorithms._terrain.sketch import Sketch


@dataclass(frozen=True)
class CatchmentPart:
    """One catchment's part of the plan, on its own window of the grid."""

    grid: Grid
    sketch: Sketch
    picks: Picks
    ranks: np.ndarray  # of those picks, in the whole plan
    map_of: Callable[[str], np.ndarray]  # one of `MAPS`
    parcels: Callable[[], Polygons | None]
    corner: tuple[int, int] = (0, 0)  # the window's first row and column


@dataclass(frozen=True)
class PlanResult:
    plan: Plan
    parts: dict[int, CatchmentPart]  # by their numbers in a region; a lone catchment is 0
    setting: Setting
    knows_streams: bool  # whether the model keeps planting out of them
    use: LandUse | None = None  # for InVEST's files
    trade_offs: Sequence[TradeOff] = ()
    catchments: Sequence[CatchmentRow] = ()  # of a region, also those that are left out
    owner: np.ndarray | None = None  # in a region, the catchment of each pick
    store: Store | None = None  # where a region's rasters are put together


MAPS = {  # by the output that shows each
    "OUTPUT_EROSION": "production",
    "OUTPUT_DELIVERED": "delivered",
    "OUTPUT_BEFORE": "before",
    "OUTPUT_AFTER": "after",
    "OUTPUT_LAND_COVER": "cover",
}
