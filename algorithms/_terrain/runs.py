"""Sets of spots as runs along the rows, which is a quick way to their connected parts."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._runtime.progress import Progress


class Runs(NamedTuple):
    """Sorted stretches of a flat grid. Give the grid a border, or its rows join up."""

    start: np.ndarray
    stop: np.ndarray

    @property
    def lengths(self) -> np.ndarray:
        return np.asarray(self.stop - self.start)

    def only(self, chosen: np.ndarray) -> Runs:
        return Runs(self.start[chosen], self.stop[chosen])

    def spots(self) -> np.ndarray:
        lengths = self.lengths
        before = np.cumsum(lengths) - lengths
        return np.asarray(np.repeat(self.start - before, lengths) + np.arange(lengths.sum()))

    def holding(self, spots: np.ndarray | int) -> np.ndarray:
        """The run of each of `spots`, which must lie in one."""
        return np.asarray(np.searchsorted(self.stop, spots, side="right"))

    def parts(
        self, width: int, corners: bool, progress: Progress, kinds: np.ndarray | None = None
    ) -> np.ndarray:
        """Each run's connected part of one kind, numbered in order from 0. `corners` join too."""
        touching = Runs(
            np.searchsorted(self.stop, self.start + width - corners, side="right"),
            np.searchsorted(self.start, self.stop + width + corners),
        )
        upper = np.repeat(np.arange(len(self.start)), touching.lengths)
        lower = touching.spots()
        alike = np.s_[:] if kinds is None else kinds[upper] == kinds[lower]
        root = roots(len(self.start), upper[alike], lower[alike], progress)
        return np.asarray((np.cumsum(root == np.arange(len(root))) - 1)[root])


def runs_where(mask: np.ndarray) -> Runs:
    flat = mask.reshape(-1)
    changes = np.flatnonzero(flat[1:] != flat[:-1]) + 1
    edges = np.concatenate(
        [np.flatnonzero(flat[:1]), changes, np.flatnonzero(flat[-1:]) + len(flat)]
    )
    return Runs(edges[::2], edges[1::2])


def connected_parts(
    cells: np.ndarray, kinds: np.ndarray, columns: int, progress: Progress
) -> np.ndarray:
    """For sorted `cells`, a number shared by those that are of one kind and joined by edges."""
    spots = cells + cells // columns  # a spare column keeps the rows apart
    first = np.flatnonzero((np.diff(spots, prepend=-2) != 1) | (np.diff(kinds, prepend=0) != 0))
    runs = Runs(spots[first], spots[first] + np.diff(first, append=len(cells)))
    return np.repeat(runs.parts(columns + 1, False, progress, kinds[first]), runs.lengths)


def roots(count: int, one: np.ndarray, other: np.ndarray, progress: Progress) -> np.ndarray:
    """For each of `count` things, the first of all that the pairs `one`, `other` join it to."""
    root = np.arange(count)
    while len(one):
        progress.check()
        root[np.maximum(one, other)] = np.minimum(one, other)
        while not np.array_equal(root, higher := root[root]):
            root = higher
        apart = root[one] != root[other]
        one, other = root[one[apart]], root[other[apart]]
    return root


def largest_of(groups: np.ndarray, values: np.ndarray) -> np.ndarray:
    """The largest of `values` in each group. Groups are numbered from 0, and none is empty."""
    order = np.argsort(groups, kind="stable")
    starts = np.flatnonzero(np.diff(groups[order], prepend=-1))
    return np.asarray(np.maximum.reduceat(values[order], starts))
