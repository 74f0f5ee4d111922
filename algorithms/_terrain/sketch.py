"""The little of a terrain that its maps need, so that a run can let the rest go."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from .._runtime.progress import Progress


@dataclass(frozen=True)
class Place:
    """An outlet or a dam, after snapping."""

    cell: int
    value: float  # an outlet's weight, or the share that a dam traps
    drained: int  # cells of the catchment that drain to it
    moved: float = 0.0  # metres from where it was given


@dataclass(frozen=True)
class Streams:
    """The stream cells of the whole DEM by steepest descent, each before the one it flows to."""

    cells: np.ndarray
    below: np.ndarray  # the place in `cells` of the next one down, or -1
    drained: np.ndarray  # cells that drain through each
    outlet: np.ndarray  # the place among the outlets of the one that each drains to, or -1

    def only(self, chosen: np.ndarray) -> Streams:
        """Those in the mask `chosen`. A stream ends where the next cell is not."""
        place = np.append(np.where(chosen, np.cumsum(chosen) - 1, -1), -1)
        below = place[self.below[chosen]]
        return Streams(self.cells[chosen], below, self.drained[chosen], self.outlet[chosen])

    def reaches(self, progress: Progress) -> list[np.ndarray]:
        """The places in `cells` of each stretch between sources, confluences and outlets."""
        count = len(self.cells)
        flowing = np.flatnonzero(self.below >= 0)
        below = self.below[flowing]
        alone = np.bincount(below, minlength=count)[below] == 1
        alone &= self.outlet[flowing] == self.outlet[below]
        head = np.arange(count)
        head[below[alone]] = flowing[alone]
        while not np.array_equal(head, higher := head[head]):
            progress.check()
            head = higher
        order = np.argsort(head, kind="stable")
        return np.split(order, np.flatnonzero(np.diff(head[order])) + 1) if count else []


@dataclass(frozen=True)
class Sketch:
    shape: tuple[int, int]
    run_lengths: np.ndarray  # of row-major runs of cells that drain to one outlet
    run_numbers: np.ndarray  # each run's outlet, from 1; 0 outside the catchment
    streams: Streams
    outlets: tuple[Place, ...]
    dams: tuple[Place, ...] = ()
    waters: np.ndarray = field(default_factory=lambda: np.empty(0, int))  # mapped rivers and lakes

    @property
    def cell_count(self) -> int:
        return int(self.run_lengths[self.run_numbers > 0].sum())

    def numbers(self) -> np.ndarray:
        """On the DEM's grid: the outlet that each cell drains to, from 1; 0 outside."""
        return np.repeat(self.run_numbers, self.run_lengths).reshape(self.shape)

    def wet(self) -> np.ndarray:
        """On the DEM's grid: true on the streams, the mapped rivers and the outlets' lakes."""
        wet = np.zeros(self.shape, bool)
        wet.flat[np.append(self.streams.cells, self.waters)] = True
        return wet


def runs_of(numbers: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The lengths and the values of a grid's runs."""
    changes = np.ones(numbers.shape, bool)
    np.not_equal(numbers[:, 1:], numbers[:, :-1], out=changes[:, 1:])
    rows, columns = np.nonzero(changes)
    return np.diff(rows * numbers.shape[1] + columns, append=numbers.size), numbers[rows, columns]
