"""The sites' numbers on the report's map, each beside its waypoint and clear of the others."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from .html import Markup, join, tag

_HEIGHT, _DIGIT = 11.0, 6.4  # of a number, in the map's units
_DISTANCES, _DIRECTIONS = (5, 12, 20, 30), 12
_FAR = 130  # a label that is further from a site is in the way of none of its places
_Box = tuple[float, float, float, float]  # the middle's x and y, half the width and half the height


def site_labels(places: Iterable[tuple[int, float, float]], busy: np.ndarray) -> list[Markup]:
    """A label for each number, x and y that finds room, the first first.

    `busy` is True for each unit of the map that a label should not hide.
    """
    size, taken = (busy.shape[1], busy.shape[0]), list[_Box]()
    labels = []
    for number, x, y in places:
        around = _around(x, y, _DIGIT * len(str(number)) / 2 + 2.5)
        near = [box for box in taken if abs(box[0] - x) < _FAR > abs(box[1] - y)]
        if free := [box for box in around if _is_free(box, near, size)]:
            box = min(free, key=lambda box: _hidden(box, busy))
            taken.append(box)
            labels.append(_label(number, x, y, box))
    return labels


def haloed(text: str, x: float, y: float, anchor: str, size: float = 12.5) -> Markup:
    """Dark text on a white copy of itself, since not every viewer knows `paint-order`."""
    place: dict[str, str | float] = {"x": x, "y": y, "text_anchor": anchor}
    font = f"font-size:{size:g}px;font-weight:600"
    halo = f"{font};fill:#fff;stroke:#fff;stroke-width:3px;stroke-linejoin:round"
    return join(
        [
            tag("text", text, **place, style=halo, aria_hidden="true"),
            tag("text", text, **place, style=f"{font};fill:#1c2723"),
        ]
    )


def _around(x: float, y: float, half_width: float) -> Iterable[_Box]:
    for distance in _DISTANCES:
        for turn in range(_DIRECTIONS):
            angle = 2 * math.pi * (turn - 2) / _DIRECTIONS
            east = math.cos(angle) * (distance + half_width)
            yield x + east, y + math.sin(angle) * (distance + _HEIGHT / 2), half_width, _HEIGHT / 2


def _is_free(box: _Box, taken: list[_Box], size: tuple[float, float]) -> bool:
    x, y, wide, high = box
    return (
        wide <= x <= size[0] - wide
        and high <= y <= size[1] - high
        and not any(abs(x - a) < wide + w and abs(y - b) < high + h for a, b, w, h in taken)
    )


def _hidden(box: _Box, busy: np.ndarray) -> int:
    x, y, wide, high = box
    return int(busy[int(y - high) : int(y + high), int(x - wide) : int(x + wide)].sum())


def _label(number: int, x: float, y: float, box: _Box) -> Markup:
    line = f"M{x:.1f} {y:.1f}L{box[0]:.1f} {box[1]:.1f}"
    return tag(
        "g",
        tag("path", d=line, stroke="#1c2723", stroke_width=0.6),
        haloed(str(number), box[0], box[1] + 3.8, "middle", 10.5),
        class_="site",
    )
