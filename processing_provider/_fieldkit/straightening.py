"""Replaces a staircase of cells by few straight sides that part the same cells' centres.

Each edge of a cell on the ring has one of the site's centres on its left, and a foreign one on its
right. A side costs 1, and more for each centre that it puts on the wrong side. The cheapest ring is
a shortest path through points at and around the staircase's corners. All lengths are in cells.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

_REACH = 0.42  # of a corner from the staircase's, along each axis
_SHIFTS = np.array([(x, y) for x in (0, -_REACH, _REACH) for y in (0, -_REACH, _REACH)])
_CLEARANCE = 0.04  # of a side from a centre, so that rounded coordinates keep it on its side
_DEEPEST = 1.0  # that one of the site's own centres may lie outside
_MOST_SKIPPED = 48  # corners of the staircase along one side
_AREA_PRICE, _SHIFT_PRICE = 0.1, 0.02  # these choose among rings with as many sides


class Prices(NamedTuple):
    """In sides."""

    loss: float  # of leaving out one of the site's centres
    straying: float  # of a cell's worth of ground between a side and the staircase


def straightened(
    ring: np.ndarray, prices: Prices, pinned: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The corners to keep and the shift of each, for a ring that takes in no foreign centre.

    `ring` has the staircase's corners in whole cells, with the site on the left. `pinned` corners
    are never moved. Where the ring touches itself it draws back, and so opens a gap.
    """
    sides = _Sides(ring, prices, pinned)
    costs = [sides.from_corner(corner) for corner in range(len(ring))]
    outermost = int(np.argmax(np.hypot(*(ring - ring.mean(axis=0)).T)))
    path = _cheapest(costs, outermost)
    path = _cheapest(costs, path[len(path) // 2][0])  # the first start need not be a good corner
    corners, shifts = np.array(path).T
    return corners, _SHIFTS[shifts]


class _Sides:
    """Prices the straight sides that could replace a stretch of the ring."""

    def __init__(self, ring: np.ndarray, prices: Prices, pinned: np.ndarray) -> None:
        self._count, self._prices = len(ring), prices
        self._corners = corners = np.vstack([ring, ring, ring[:1]]).astype(float)
        moves = np.diff(corners, axis=0)
        lengths = np.abs(moves).sum(axis=1).astype(int)
        steps = np.repeat(np.sign(moves), lengths, axis=0)
        middles = corners[0] + np.cumsum(steps, axis=0) - steps / 2
        left = steps[:, ::-1] * (-0.5, 0.5)
        self._own, self._foreign = middles + left, middles - left
        self._first_edge = np.append(0, np.cumsum(lengths))
        self._swept = np.append(0, np.cumsum(_cross(corners[:-1], corners[1:])))
        self._shift_costs = np.tile(_shift_costs(ring, pinned), (2, 1))

    def from_corner(self, start: int) -> np.ndarray:
        """The cost of each side, by the corners that it skips, its first shift and its last."""
        ends = self._ends(start)
        here = (self._corners[start] + _SHIFTS)[None, :, None]
        there = (self._corners[ends, None] + _SHIFTS)[:, None]
        along = there - here
        length = np.hypot(along[..., 0], along[..., 1])
        normal = along[..., ::-1] * (-1, 1) / np.maximum(length, 1e-9)[..., None]
        level = (normal * here).sum(axis=-1)[..., None]
        edges = np.arange(self._first_edge[start], self._first_edge[ends[-1]])
        is_passed = (edges < self._first_edge[ends, None])[:, None, None]
        own = normal @ self._own[edges].T - level
        foreign = normal @ self._foreign[edges].T - level
        strayed = (np.abs(own + foreign) * np.abs(own - foreign) / 2 * is_passed).sum(axis=-1)
        own, foreign = np.where(is_passed, own, np.inf), np.where(is_passed, foreign, -np.inf)
        area = (
            _cross(here, self._corners[start])
            + (self._swept[ends] - self._swept[start])[:, None, None]
            + _cross(self._corners[ends][:, None, None], there)
            + _cross(there, here)
        ) / 2
        cost = 1 + self._prices.loss * (own < _CLEARANCE).sum(axis=-1)
        cost = cost + self._prices.straying * strayed + _AREA_PRICE * np.abs(area)
        is_fit = (foreign.max(axis=-1) < -_CLEARANCE) & (own.min(axis=-1) > -_DEEPEST)
        return np.where(is_fit & (length > 0.9), cost + self._shift_costs[ends, None], np.inf)

    def _ends(self, start: int) -> np.ndarray:
        """The corners up to the last whose chord stays near the staircase. A ring keeps 3 sides."""
        ends = np.arange(start + 1, start + 1 + min(_MOST_SKIPPED, (self._count - 1) // 2))
        chords = self._corners[ends] - self._corners[start]
        strays = np.tril(np.abs(_cross(chords[:, None], chords[None]))).max(axis=1)
        is_near = strays <= (1.5 + _DEEPEST) * np.hypot(*chords.T)
        return ends[: np.flatnonzero(is_near)[-1] + 1]


def _shift_costs(ring: np.ndarray, pinned: np.ndarray) -> np.ndarray:
    """The cost of each shift of each corner."""
    costs = np.where(_SHIFTS.any(axis=1), np.where(pinned, np.inf, _SHIFT_PRICE)[:, None], 0)
    _, place, uses = np.unique(ring @ (1, 1j), return_inverse=True, return_counts=True)
    inward = np.sign(np.roll(ring, 1, axis=0) - ring) + np.sign(np.roll(ring, -1, axis=0) - ring)
    return np.where((uses[place] > 1)[:, None] & (inward @ _SHIFTS.T <= 0), np.inf, costs)


def _cross(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.asarray(first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0])


def _cheapest(costs: list[np.ndarray], start: int) -> list[tuple[int, int]]:
    """The corner and the shift of each point on the cheapest ring through the corner `start`."""
    count, shifts = len(costs), len(_SHIFTS)
    best = np.full((count + 1, shifts, shifts), np.inf)  # by corner, the start's shift, its own
    best[0][np.diag_indices(shifts)] = 0
    came_from = np.zeros(best.shape, int)
    for step in range(count):
        sides = costs[(start + step) % count][: count - step]
        totals = best[step][None, :, :, None] + sides[:, None]
        ahead, least = slice(step + 1, step + 1 + len(sides)), totals.min(axis=2)
        is_better = least < best[ahead]
        best[ahead][is_better] = least[is_better]
        came_from[ahead][is_better] = step * shifts + totals.argmin(axis=2)[is_better]
    first = int(np.argmin(np.diagonal(best[count])))
    path, step, shift = [], count, first
    while step:
        step, shift = divmod(int(came_from[step, first, shift]), shifts)
        path.append(((start + step) % count, shift))
    return path[::-1]
