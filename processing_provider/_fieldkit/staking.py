"""The outline that a crew stakes: few straight sides, and numbered corners."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY

from .straightening import Prices, straightened

Part = list[np.ndarray]  # the outer ring and then the holes, open, with the site on their left
_CORNER_WORTH = 120.0  # square metres of a site that may be left out to save a corner
_CORNER_SHARE = 0.012  # and no more than this share of the site
_STRAYING_WORTH = 500.0  # square metres that a side may cut off or take in to save a corner
_LEAST_KEPT = 0.97  # of its area, or else the site keeps all its cells
_DRAWN_WITHIN = 0.25  # metres that an outline which follows no cells may move
_NEVER = 1e6  # as a price
_FEW_CORNERS = 6
_SLACK = 0.05  # of a cell, for an outline that was reprojected


@dataclass(frozen=True)
class Corner:
    number: int
    place: QgsPointXY
    following: int  # the number of the corner at the other end of its side
    metres: float  # of that side


def cell_size(outlines: Iterable[QgsGeometry]) -> np.ndarray | None:
    """The width and height of the largest cells that make up a plan's outlines, or None."""
    moves = [found[1] for outline in outlines if (found := _upright(parts_of(outline)))]
    if not moves:
        return None
    lengths = np.abs(np.vstack([ring for rings in moves for ring in rings]))
    width, height = (_unit(lengths[lengths.argmax(axis=1) == axis, axis]) for axis in (0, 1))
    if width is None or height is None:
        return None
    square = min(width, height)  # few sides may all be two cells long, by chance
    is_square = _is_whole(np.array([width, height]) / square).all()
    return np.array([square, square] if is_square else [width, height])


def staked(outline: QgsGeometry, cell: np.ndarray | None, waypoint: QgsPointXY) -> QgsGeometry:
    """The outline with fewer corners. Unless it is made of such cells, it keeps its shape."""
    parts = parts_of(outline)
    if cell is not None and any(len(ring) > _FEW_CORNERS for part in parts for ring in part):
        found = _upright(parts)
        if found is not None and all(_is_whole(moves / cell).all() for moves in found[1]):
            axes, worth = (
                found[0] * cell[:, None],
                min(_CORNER_WORTH, _CORNER_SHARE * outline.area()),
            )
            if cell.prod() < worth:
                shape = _straight(parts, axes, cell.prod() / worth, waypoint)
                if shape.area() > _LEAST_KEPT * outline.area():
                    return shape
            return _straight(parts, axes, _NEVER, waypoint)
    shape = outline.simplify(_DRAWN_WITHIN)
    return _geometry(parts_of(shape) if shape.isGeosValid() and not shape.isEmpty() else parts)


def corners_of(outline: QgsGeometry) -> list[Corner]:
    """The corners, numbered around each ring in turn, clockwise from its northernmost."""
    corners: list[Corner] = []
    for part in parts_of(outline):
        for place, ring in enumerate(part):
            ring = ring if place else ring[::-1]
            ring = np.roll(ring, -np.lexsort((ring[:, 0], -ring[:, 1].round(1)))[0], axis=0)
            first, sides = len(corners) + 1, np.hypot(*_moves(ring).T).tolist()
            corners += [
                Corner(first + n, QgsPointXY(*point), first + (n + 1) % len(ring), sides[n])
                for n, point in enumerate(ring.tolist())
            ]
    return corners


def parts_of(outline: QgsGeometry) -> list[Part]:
    """The rings of each part, largest first, without the points at which they do not turn."""
    parts = sorted(outline.asGeometryCollection(), key=QgsGeometry.area, reverse=True)
    return [
        [_turns(ring, is_hole=place > 0) for place, ring in enumerate(part.asPolygon())]
        for part in parts
    ]


def _turns(points: list[QgsPointXY], is_hole: bool) -> np.ndarray:
    ring = np.array([(point.x(), point.y()) for point in points[:-1]])
    ring = ring[_moves(ring).any(axis=1)]
    after = _moves(ring)
    before, local = np.roll(after, 1, axis=0), ring - ring[0]
    turn = before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]
    is_corner = np.abs(turn) > 1e-4 * np.hypot(*before.T) * np.hypot(*after.T)
    is_clockwise = (local[:, 0] * after[:, 1] - local[:, 1] * after[:, 0]).sum() < 0
    ring = ring[is_corner] if is_corner.sum() > 2 else ring
    return ring if is_clockwise == is_hole else ring[::-1]


def _moves(ring: np.ndarray) -> np.ndarray:
    return np.asarray(np.concatenate([ring[1:], ring[:1]]) - ring)


def _upright(parts: list[Part]) -> tuple[np.ndarray, list[np.ndarray]] | None:
    """The sides' two directions, and each ring's sides along them; None without right angles."""
    moves = [_moves(ring) for part in parts for ring in part]
    east, north = moves[0][np.argmax(np.hypot(*moves[0].T))]
    angle = (math.atan2(north, east) + math.pi / 4) % (math.pi / 2) - math.pi / 4
    axes = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    moves = [ring @ axes.T for ring in moves]
    lengths = np.abs(np.vstack(moves))
    return (axes, moves) if (lengths.min(axis=1) < 0.01 * lengths.max(axis=1)).all() else None


def _unit(lengths: np.ndarray) -> float | None:
    """The greatest length of which nearly all are multiples."""
    for shortest in np.percentile(lengths, [0, 5]):  # a sliver may have been cut off by hand
        for unit in shortest / np.arange(1, 13):
            if unit > 0.2 and _is_whole(lengths / unit).mean() > 0.98:
                return float(unit)
    return None


def _is_whole(values: np.ndarray) -> np.ndarray:
    return np.asarray(np.abs(values - values.round()) < _SLACK)


def _straight(parts: list[Part], axes: np.ndarray, price: float, inside: QgsPointXY) -> QgsGeometry:
    """The straightened outline. `axes` are a cell's two sides, and `price` that of losing one."""
    joined = list(map(_with_gaps_joined, parts))
    touching = _shared_points(joined)

    def straight(ring: np.ndarray, loss_price: float, may_move: bool) -> np.ndarray:
        moves = (_moves(ring) @ axes.T / (axes**2).sum(axis=1)).round()
        if len(ring) <= _FEW_CORNERS or moves.sum(axis=0).any() or not moves.any(axis=1).all():
            return ring
        pinned = np.array([tuple(point) in touching or not may_move for point in ring.tolist()])
        straying = np.hypot(*axes.T).prod() / _STRAYING_WORTH  # fine cells pay for losses instead
        prices = Prices(loss_price, straying if loss_price == _NEVER else 0.0)
        kept, shifts = straightened(np.cumsum(moves, axis=0) - moves, prices, pinned)
        return np.asarray(ring[kept] + shifts @ axes)

    def is_sound(parts: list[Part]) -> bool:
        return bool((shape := _geometry(parts)).isGeosValid() and shape.contains(inside))

    best = [[straight(ring, price, True) for ring in part] for part in joined]
    if is_sound(best):
        return _geometry(best)
    parts, touching = [list(part) for part in parts], _shared_points(parts)
    for part in parts:  # some rings cross, so each is straightened only as far as the others allow
        for place, ring in enumerate(part):
            for attempt in ((price, True), (_NEVER, False)):
                part[place] = straight(ring, *attempt)
                if is_sound(parts):
                    break
                part[place] = ring
    return _geometry(parts)


def _shared_points(parts: list[Part]) -> set[tuple[float, ...]]:
    """The corners at which one ring touches another."""
    rings = (set(map(tuple, ring.tolist())) for part in parts for ring in part)
    return {point for point, uses in Counter(chain(*rings)).items() if uses > 1}


def _with_gaps_joined(part: Part) -> Part:
    """One ring for those that touch at a corner, as a stream's cells do when it runs diagonally."""
    rings = [list(map(tuple, ring.tolist())) for ring in part]
    joined = []
    while rings:
        ring = rings.pop(0)
        while other := next((one for one in rings if not set(one).isdisjoint(ring)), None):
            rings.remove(other)
            here = next(place for place, point in enumerate(ring) if point in other)
            there = other.index(ring[here])
            ring[here:here] = other[there:] + other[:there]
        joined.append(np.array(ring))
    return joined


def _geometry(parts: list[Part]) -> QgsGeometry:
    return QgsGeometry.fromMultiPolygonXY(
        [[[QgsPointXY(*xy) for xy in (*ring, ring[0])] for ring in part] for part in parts]
    )
