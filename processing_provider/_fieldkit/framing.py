"""The land that a site's sheet shows."""

from __future__ import annotations

import math

from qgis.core import QgsGeometry, QgsRectangle

SHEET_MAP = 138.0  # millimetres, each way
_SCALES = (1, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10)
_LARGEST_SCALE = 2500  # a sheet shows some 350 m at least, so that there are landmarks on it


def round_up(value: float, steps: tuple[float, ...] = (1, 2, 5, 10)) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return min(step * power for step in steps if step * power >= value * (1 - 1e-9))


def sheet_scale(outline: QgsGeometry) -> int:
    """A round scale at which the site has some land around it."""
    box = outline.boundingBox()
    needed = 1200 * max(box.width(), box.height()) / SHEET_MAP
    return round(round_up(max(needed, _LARGEST_SCALE), _SCALES))


def sheet_extent(outline: QgsGeometry) -> QgsRectangle:
    side = sheet_scale(outline) * SHEET_MAP / 1000
    return QgsRectangle.fromCenterAndSize(outline.boundingBox().center(), side, side)
