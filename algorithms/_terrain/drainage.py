"""What the user says about the catchment, and the mouths that the terrain makes of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np

from .._plans.results import Outlet
from .._runtime.messages import tr
from .routing import Routing


class Snap(IntEnum):
    LARGEST = 0
    NEAREST = 1


@dataclass(frozen=True)
class OutletArea(Outlet):
    """All that reaches any of `cells` is delivered."""

    cells: np.ndarray


@dataclass(frozen=True)
class Dam:
    cell: int
    trapping: float  # the share that it keeps of what reaches it
    label: str = ""  # its own name or id, for messages
    error_text: str = ""  # what is wrong with its share, which matters only inside the catchment
    drained: int = 0  # the cells above it, if it was placed before on another survey of the land


@dataclass(frozen=True)
class Drainage:
    """How to find the catchment and route over it."""

    routing: Routing = Routing.STEEPEST
    fill: bool = True
    outlets: Sequence[Outlet] = ()  # none: where the most cells drain
    snap_cells: int = 3
    outlet_input: str = "OUTLET"  # the name that errors give
    stream_cells: int = 1000  # a cell that so many drain through is a stream
    stream_input: str = "STREAM_CELLS"  # the name that errors give
    snap: Snap = Snap.LARGEST
    within: np.ndarray | None = None  # true on the catchment as the user knows it
    dams: Sequence[Dam] = ()
    transform: Sequence[float] | None = None  # GDAL's, for messages to give coordinates
    neighbours: np.ndarray | None = None  # in a region, true on the other catchments

    def position(self, spot: int, width: int) -> str:
        """Where a spot of a grid so wide lies, in the user's terms."""
        row, column = divmod(int(spot), width)
        if self.transform is None:
            return tr("row {0}, column {1}").format(row, column)
        x, y = np.reshape(self.transform, (2, 3)) @ (1, column - 0.5, row - 0.5)
        return f"{x:.1f}, {y:.1f}"


def _no_spots() -> np.ndarray:
    return np.empty(0, int)


@dataclass(frozen=True)
class Mouth:
    """An outlet or a dam, placed: the one spot through which all of its zone drains."""

    spot: int
    moved: float = 0.0  # metres from where it was given
    area: np.ndarray = field(default_factory=_no_spots)  # spots that hand it all that reaches them
    basin: np.ndarray = field(default_factory=_no_spots)  # a depression to drain to it, unfilled
    onward: int | None = None  # the spot that a dam spills to

    @property
    def spots(self) -> np.ndarray:
        return np.union1d(self.area, [self.spot])
