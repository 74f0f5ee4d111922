"""A map of classed cells over hillshade and streams, of bounded size whatever the grid's."""

from __future__ import annotations

import base64
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.PyQt.QtCore import QBuffer, QIODevice
from qgis.PyQt.QtGui import QImage

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from ...algorithms._terrain.sketch import Sketch, Streams
from .._grid import Grid
from .._writing import Class
from .html import Markup, aside, keyed, tag
from .numbers import number, round_step
from .setting import Setting
from .site_labels import haloed, site_labels

_PIXELS = 1000
_WIDTH, _MOST_HEIGHT = 760, 620
_CHUNK = 2_000_000
_MOST_EDGES = 40_000
_MOST_STREAM_PIXELS = 9_000
_MOST_LABELS = 12
_WATER, _INK = "#0a7fc2", "#28302c"


@dataclass(frozen=True)
class _View:
    """The part of the grid that is drawn, in pixels of `step` by `step` cells."""

    grid: Grid
    top: int
    left: int
    shape: tuple[int, int]
    step: int

    def pixels(self, cells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        rows, columns = np.divmod(cells, self.grid.shape[1])
        return (rows - self.top) // self.step, (columns - self.left) // self.step

    def on_page(self, cells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The x and y of the cells' centres."""
        rows, columns = np.divmod(cells, self.grid.shape[1])
        return self._scaled(columns + 0.5, rows + 0.5)

    def point_on_page(self, x: float, y: float) -> tuple[float, float]:
        """The place on the page of a point in the grid's CRS."""
        inverse = gdal.InvGeoTransform(self.grid.transform)
        return self._scaled(*gdal.ApplyGeoTransform(inverse, x, y))

    def _scaled(self, columns: Any, rows: Any) -> tuple[Any, Any]:
        width, height = self.size
        return (
            (_WIDTH - width) / 2 + (columns - self.left) / self.step * width / self.shape[1],
            (rows - self.top) / self.step * height / self.shape[0],
        )

    @property
    def metres(self) -> tuple[float, float]:
        """Width and height on the ground."""
        rows, columns = self.shape
        return columns * self.step * self.grid.cell_width, rows * self.step * self.grid.cell_height

    @property
    def size(self) -> tuple[float, float]:
        """Width and height on the page."""
        width, height = self.metres
        scale = min(_WIDTH / width, _MOST_HEIGHT / height)
        return width * scale, height * scale


def draw_map(
    setting: Setting,
    plan: Plan,
    cells: np.ndarray,
    classed: np.ndarray,
    classes: Sequence[Class],
    progress: Progress,
    sites: Sequence[tuple[int, float, float]] = (),
) -> Markup:
    """The map as a figure, with the number of each of the `sites` at its x and y.

    `classed` indexes `classes` for each of `cells`. In a shared pixel the lowest index shows.
    """
    view, heights, zones = _backdrop(setting, plan, progress)
    painted = np.zeros((*view.shape, 4), np.uint8)
    for index, entry in reversed(list(enumerate(classes))):
        progress.check()
        painted[view.pixels(cells[classed == index])] = (*bytes.fromhex(entry.colour[1:]), 255)
    height, sketch = view.size[1], setting.sketch
    streams = _streams(sketch.streams, view, progress) if sketch else []
    places = ((number, *view.point_on_page(x, y)) for number, x, y in sites)
    labels = site_labels(places, _busy(view, cells, plan)) if sites else []
    picture = tag(
        "svg",
        _image(_hillshade(heights, view, zones > 0), view),
        *streams,
        _border(zones, view),
        _image(painted, view),
        *labels,
        *_dams(sketch, view),
        *_outlets(plan, setting.outlet_names, view),
        _scale_bar(view),
        viewBox=f"0 0 {_WIDTH} {height + 34:.0f}",
        width=_WIDTH,
        height=f"{height + 34:.0f}",
        role="img",
        aria_label=tr("Map of the catchment"),
        class_="map",
    )
    keys = [keyed(entry.colour, entry.label) for entry in classes]
    if streams:
        line = tag("i", style=f"background:{_WATER};height:3px;vertical-align:middle")
        keys.append(tag("span", line, tr("Stream on the DEM"), class_="key"))
    if labels:
        keys.append(tag("span", tr("The numbers are those of the first sites, where they fit.")))
    return tag("figure", picture, tag("p", *keys, class_="legend"), _caption(view))


def _busy(view: _View, cells: np.ndarray, plan: Plan) -> np.ndarray:
    """True for each unit of the page that shows a pick, or an outlet with its name."""
    busy = np.zeros((math.ceil(view.size[1]) + 1, _WIDTH + 1), bool)
    x, y = view.on_page(cells[:: len(cells) // _CHUNK + 1])
    busy[y.astype(int).clip(0, len(busy) - 1), x.astype(int).clip(0, _WIDTH)] = True
    for x, y in zip(*view.on_page(np.array([outlet.cell for outlet in plan.outlets]))):
        busy[max(int(y) - 8, 0) : int(y) + 14, max(int(x) - 60, 0) : int(x) + 60] = True
    return busy


def _backdrop(
    setting: Setting, plan: Plan, progress: Progress
) -> tuple[_View, np.ndarray, np.ndarray]:
    """The view; and at each of its pixels the height, and the catchment from 1, or 0."""
    if region := setting.overview:
        rows, columns = region.zones.shape
        view = _View(setting.grid, region.top, region.left, (rows, columns), region.step)
        return view, region.heights, region.zones
    view = _frame(setting.grid, plan.catchment, progress)
    inside = np.zeros(view.shape, bool)
    for start in range(0, len(plan.catchment), _CHUNK):
        progress.advance(0.7 * start / len(plan.catchment))
        inside[view.pixels(plan.catchment[start : start + _CHUNK])] = True
    heights = setting.elevation[view.top :: view.step, view.left :: view.step]
    return view, heights[: view.shape[0], : view.shape[1]], inside


def _frame(grid: Grid, catchment: np.ndarray, progress: Progress) -> _View:
    rows, columns = grid.shape
    used = np.zeros(columns, bool)
    for start in range(0, len(catchment), _CHUNK):
        progress.check()
        used[catchment[start : start + _CHUNK] % columns] = True
    west, east = np.flatnonzero(used)[[0, -1]].tolist()
    north, south = int(catchment.min()) // columns, int(catchment.max()) // columns
    margin = max(south - north, east - west) // 30 + 1
    top, left = max(north - margin, 0), max(west - margin, 0)
    height, width = min(south + margin + 1, rows) - top, min(east + margin + 1, columns) - left
    step = math.ceil(max(height, width) / _PIXELS)
    return _View(grid, top, left, (math.ceil(height / step), math.ceil(width / step)), step)


def _hillshade(heights: np.ndarray, view: _View, inside: np.ndarray) -> np.ndarray:
    """Lit from the north-west, with relief scaled so that plains and mountains both show."""
    padded = np.pad(heights.astype(np.float32), 1, mode="edge")
    facing = np.nan_to_num(
        (padded[1:-1, 2:] - padded[1:-1, :-2]) / view.grid.cell_width
        + (padded[2:, 1:-1] - padded[:-2, 1:-1]) / view.grid.cell_height
    )
    typical = float(np.percentile(np.abs(facing[inside] if inside.any() else facing), 90)) or 1.0
    light = np.tanh(0.8 * facing / typical)
    grey = np.where(inside, 214 + 41 * light, 244 + 11 * light)
    return np.where(np.isnan(heights), 255, grey).astype(np.uint8)


def _image(pixels: np.ndarray, view: _View) -> Markup:
    """Grey relief as JPEG where Qt can write it; colours as PNG, with crisp cells."""
    grey = pixels.ndim == 2
    layout = QImage.Format.Format_Grayscale8 if grey else QImage.Format.Format_RGBA8888
    data = pixels.tobytes()
    image = QImage(data, pixels.shape[1], len(pixels), len(data) // len(pixels), layout)
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    kind = "jpeg" if grey and image.save(buffer, "JPEG", 85) else "png"
    if kind == "png":
        image.save(buffer, "PNG")
    width, height = view.size
    address = f"data:image/{kind};base64,{base64.b64encode(bytes(buffer.data())).decode()}"
    return tag(
        "image",
        **{"xlink:href": address},  # QGIS's own viewer and older ones do not know a plain `href`
        x=(_WIDTH - width) / 2,
        width=width,
        height=height,
        preserveAspectRatio="none",
        class_="relief" if grey else "cells",
    )


def _border(zones: np.ndarray, view: _View) -> Markup:
    padded = np.pad(zones, 1)
    across = np.argwhere(padded[1:, 1:-1] != padded[:-1, 1:-1])
    down = np.argwhere(padded[1:-1, 1:] != padded[1:-1, :-1])
    if len(across) + len(down) > _MOST_EDGES:
        return Markup()
    path = "".join(
        f"M{x} {y}{stroke}"
        for edges, stroke in ((across, "h1"), (down, "v1"))
        for y, x in edges.tolist()
    )
    (width, height), (rows, columns) = view.size, view.shape
    place = (
        f"translate({(_WIDTH - width) / 2:.2f}) scale({width / columns:.5f} {height / rows:.5f})"
    )
    return tag("path", d=path, transform=place, class_="border")


def _streams(streams: Streams, view: _View, progress: Progress) -> list[Markup]:
    """As many of the largest as stay legible; wider where they drain more, and faint outside."""
    rows, columns = view.pixels(streams.cells)
    shown = (rows >= 0) & (rows < view.shape[0]) & (columns >= 0) & (columns < view.shape[1])
    sizes, most = streams.drained[shown], _MOST_STREAM_PIXELS * view.step
    if len(sizes) > most:
        shown &= streams.drained > np.partition(sizes, -most)[-most]
    streams = streams.only(shown)
    x, y = view.on_page(streams.cells)
    largest = streams.drained.max(initial=1)
    paths: dict[tuple[bool, int], list[str]] = {}
    for reach in streams.reaches(progress):
        last, below = reach[-1], streams.below[reach[-1]]
        line = np.append(reach[:: view.step], last if below < 0 else below)
        kind = (
            bool(streams.outlet[last] >= 0),
            min(int(math.log10(largest / streams.drained[last])), 2),
        )
        points = " ".join(f"{east:.1f} {south:.1f}" for east, south in zip(x[line], y[line]))
        paths.setdefault(kind, []).append(f"M{points}")
    return [
        tag(
            "path",
            d="".join(lines),
            fill="none",
            stroke=_WATER,
            stroke_width=(1.8, 1.1, 0.6)[smallness],
            stroke_opacity=0.9 if inside else 0.35,
            stroke_linejoin="round",
            class_="stream",
        )
        for (inside, smallness), lines in sorted(paths.items())
    ]


def _outlets(plan: Plan, names: tuple[str, ...], view: _View) -> list[Markup]:
    marks, count = [], len(plan.outlets)
    places = view.on_page(np.array([outlet.cell for outlet in plan.outlets]))
    for index, (x, y) in enumerate(zip(*places), 1):
        marks.append(
            tag("circle", cx=x, cy=y, r=5.5 if count <= _MOST_LABELS else 3, class_="outlet")
        )
        if count <= _MOST_LABELS:
            numbered = tr("Outlet {0}").format(index) if count > 1 else tr("Outlet")
            marks.append(_label(names[index - 1] if names else numbered, x, y))
    return marks


def _dams(sketch: Sketch | None, view: _View) -> list[Markup]:
    marks, dams = [], sketch.dams if sketch else ()
    for dam, x, y in zip(dams, *view.on_page(np.array([dam.cell for dam in dams], int))):
        marks.append(
            tag("rect", x=x - 4, y=y - 4, width=8, height=8, fill=_INK, stroke="#fff", class_="dam")
        )
        if len(dams) <= _MOST_LABELS:
            marks.append(_label(tr("Dam, traps {0:.0%}").format(dam.value), x, y))
    return marks


def _label(text: str, x: float, y: float) -> Markup:
    """Away from the middle, where the picks are, unless the page ends there."""
    room = 20 + 8 * len(text)
    leftward = room < x < _WIDTH / 2 or x > _WIDTH - room
    offset, anchor = (-10, "end") if leftward else (10, "start")
    y = max(y + 4, 12)
    return haloed(text, x + offset, y, anchor)


def _scale_bar(view: _View) -> Markup:
    width, height = view.size
    metres = round_step(view.metres[0] / 8)
    length, left, y = width * metres / view.metres[0], (_WIDTH - width) / 2, height + 22
    label = (
        tr("{0} km").format(number(metres / 1000))
        if metres >= 1000
        else tr("{0} m").format(number(metres))
    )
    return tag(
        "g",
        tag("path", d=f"M{left + 1:.1f} {y - 6:.1f}v6h{length:.1f}v-6", class_="scale"),
        tag("text", label, x=left + length + 9, y=y),
        _north_arrow(view.grid, max(left + width, left + length + 130) - 8, y - 4),
    )


def _north_arrow(grid: Grid, x: float, y: float) -> Markup:
    """The map keeps the grid's orientation, which may be rotated."""
    _, x_column, x_row, _, y_column, y_row = grid.transform
    determinant = x_column * y_row - x_row * y_column
    column, row = -x_row / determinant, x_column / determinant
    turn = math.degrees(math.atan2(column * grid.cell_width, -row * grid.cell_height))
    return tag(
        "g",
        tag("text", tr("North"), x=-12, y=4, text_anchor="end"),
        tag("path", d="M0-9l6 17-6-4-6 4z", transform=f"rotate({turn:.0f})"),
        transform=f"translate({x:.1f} {y:.1f})",
    )


def _caption(view: _View) -> Markup:
    if view.step == 1:
        return Markup()
    return aside(
        tr(
            "Each dot stands for {0} by {0} cells and shows the best of them, so the coloured "
            "area looks larger than it is."
        ).format(view.step)
    )
