"""Moves a point onto the stream that it stands for."""

from __future__ import annotations

import math

import numpy as np

from .descent import Descent
from .drainage import Drainage, Snap

_REACH = 1000.0  # metres within which the nearest river is sought, with two cells to spare
_ALIKE = 1.25  # times the land: two surveys differ so much on one stream
MUCH_LARGER = 10


class Snapper:
    """A point may go to the spots in the mask `allowed`, but not to the `voids` among them."""

    def __init__(
        self, descent: Descent, allowed: np.ndarray, voids: np.ndarray, drainage: Drainage
    ) -> None:
        self.descent, self.allowed, self.drainage = descent, allowed, drainage
        self.drained = descent.drained * allowed  # 0 where no point may go
        self.drained[voids] = 0

    def snapped(self, spot: int) -> int:
        """It drains nothing if no cell in reach may take the point."""
        if self.drainage.snap == Snap.NEAREST and (river := self.nearest_river(spot)) is not None:
            return river
        if self.is_stream(spot):
            return self._down_to_confluence(spot)
        return self.largest_near(spot, self.drainage.snap_cells)

    def is_stream(self, spot: int) -> bool:
        return bool(self.drained[spot] >= self.drainage.stream_cells)

    def largest_near(self, spot: int, radius: int) -> int:
        """The spot that drains most within `radius` rows and columns; of equals the nearest."""
        window, corner = self._window(spot, radius)
        spots = self._spots(window == window.max(), corner)
        rows, columns = self._apart(spots, spot)
        return int(spots[np.argmin(rows**2 + columns**2)])

    def draining(self, cells: int, spot: int, radius: int) -> int:
        """The spot within `radius` that drains about `cells`, or most nearly so; the nearest."""
        window, corner = self._window(spot, radius)
        misfit = np.abs(np.log(np.maximum(window, 1e-9) / cells)).clip(math.log(_ALIKE))
        spots = self._spots(misfit == misfit.min(), corner)
        return int(spots[np.argmin(self.metres(spots, spot))])

    def nearest_stream(self, spot: int, radius: int) -> int | None:
        spots = self._streams_near(spot, radius)
        return int(spots[np.argmin(self.metres(spots, spot))]) if len(spots) else None

    def nearest_river(self, spot: int) -> int | None:
        """The nearest stream, unless a much larger one has more cells per cubed distance.

        So a rill beside a gauge does not take it from its river, and a point that is close to
        a tributary stays with that.
        """
        if self.is_stream(spot):
            return spot
        sides = self.descent.surface.distance[[4, 6]]
        reach = max(_REACH + 2 * sides.max(), self.drainage.snap_cells * sides.max())
        spots = self._streams_near(spot, math.ceil(reach / sides.min()))
        metres = self.metres(spots, spot)
        spots, metres = spots[metres <= reach], metres[metres <= reach]
        if not len(spots):
            return None
        sizes = self.drained[spots].astype(float)
        best = np.lexsort((-sizes, metres))[0]
        pull = sizes / metres**3
        while (rivals := (sizes >= MUCH_LARGER * sizes[best]) & (pull > pull[best])).any():
            best = np.argmin(np.where(rivals, metres, np.inf))
        return int(spots[best])

    def metres(self, spots: np.ndarray | int, spot: int) -> np.ndarray:
        rows, columns = self._apart(spots, spot)
        distance = self.descent.surface.distance
        return np.asarray(np.hypot(rows * distance[6], columns * distance[4]))

    def _down_to_confluence(self, spot: int) -> int:
        """The last spot of its own stream within the snapping distance, above any confluence."""
        radius, descent = self.drainage.snap_cells, self.descent
        most = self.drained[self.largest_near(spot, radius)]
        here = best = spot
        while self.drained[here] < most and (below := int(descent.below(here))) != here:
            others = below + descent.surface.offset
            others = others[(descent.below(others) == below) & (others != here)]
            branch = descent.drained[others].max(initial=0)
            if branch >= min(self.drainage.stream_cells, descent.drained[here] / 2):
                break
            here = below
            if self.drained[here] > 0 and max(map(abs, self._apart(here, spot))) <= radius:
                best = here
        return best

    def _streams_near(self, spot: int, radius: int) -> np.ndarray:
        window, corner = self._window(spot, radius)
        return self._spots(window >= self.drainage.stream_cells, corner)

    @property
    def _width(self) -> int:
        return int(self.descent.surface.offset[6])

    def _window(self, spot: int, radius: int) -> tuple[np.ndarray, int]:
        """`drained` around `spot`, and the spot of its first cell."""
        row, column = divmod(spot, self._width)
        top, left = max(row - radius, 0), max(column - radius, 0)
        grid = self.drained.reshape(-1, self._width)
        return grid[top : row + radius + 1, left : column + radius + 1], top * self._width + left

    def _spots(self, chosen: np.ndarray, corner: int) -> np.ndarray:
        rows, columns = np.nonzero(chosen)
        return np.asarray(corner + rows * self._width + columns)

    def _apart(self, spots: np.ndarray | int, spot: int) -> tuple[np.ndarray, np.ndarray]:
        rows, columns = np.divmod(spots, self._width)
        return rows - spot // self._width, columns - spot % self._width
