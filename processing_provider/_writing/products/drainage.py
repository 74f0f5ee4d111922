"""The catchment, its streams and its outlets as styled layers."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from html import escape
from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes

from ....algorithms._runtime.messages import tr
from ....algorithms._runtime.progress import Progress
from ....algorithms._terrain.sketch import Sketch
from ..._grid import Grid
from ..styles.xml import aliases_element, qgis_document
from .polygons import multipolygons
from .table import Row, Table, typed_fields

_LINE = 2  # in WKB
_WATER, _INK, _WHITE = "10,127,194,255", "40,48,44,255", "255,255,255,255"


class Layer(NamedTuple):
    table: Table
    title: str
    style: str
    columns: dict[str, str]


def catchment_layer(grid: Grid, sketch: Sketch, progress: Progress) -> Layer:
    """One row for each outlet."""
    columns = {"outlet": tr("Outlet"), "area_ha": tr("Area (ha)"), "cells": tr("Cells")}
    counts = np.bincount(sketch.run_numbers, sketch.run_lengths).astype(int).tolist()
    numbers = [number for number, count in enumerate(counts) if number and count]
    polygons = multipolygons(grid, sketch.numbers(), progress)
    rows = [
        ([number, counts[number] * grid.cell_hectares, counts[number]], _geometry(wkb))
        for number, wkb in zip(numbers, polygons)
    ]
    fields = typed_fields(columns, whole=("outlet", "cells"))
    table = Table(fields, rows, len(rows), grid.crs, QgsWkbTypes.Type.MultiPolygon)
    symbol = _symbol(
        "fill",
        0,
        _stroke("SimpleLine", line_color="255,255,255,200", line_width="1.1", joinstyle="round"),
        _stroke("SimpleLine", line_color=_INK, line_width="0.5", joinstyle="round"),
    )
    return Layer(table, tr("Catchment"), _style([("", "")], [symbol], columns, 2), columns)


def streams_layer(grid: Grid, sketch: Sketch, everywhere: bool, progress: Progress) -> Layer:
    """One row for each reach between confluences; outside the catchment only if `everywhere`."""
    columns = {"outlet": tr("Outlet"), "drains_ha": tr("Area drained at the lower end (ha)")}
    streams = sketch.streams if everywhere else sketch.streams.only(sketch.streams.outlet >= 0)
    points = np.column_stack(grid.centres(streams.cells)).astype("<f8")
    lines = []
    for reach in streams.reaches(progress):
        progress.check()
        last = reach[-1]
        number, below = int(streams.outlet[last]) + 1, streams.below[last]
        if len(reach) > 1 or below >= 0:
            values = [number or None, float(streams.drained[last] * grid.cell_hectares)]
            lines.append((values, np.append(reach, below) if below >= 0 else reach))

    def rows() -> Iterator[Row]:
        for values, line in lines:
            yield (
                values,
                _geometry(struct.pack("<BII", 1, _LINE, len(line)) + points[line].tobytes()),
            )

    fields = typed_fields(columns, whole=("outlet",))
    table = Table(fields, rows(), len(lines), grid.crs, QgsWkbTypes.Type.LineString)
    least = float(streams.drained.min(initial=2**31 - 1) * grid.cell_hectares)
    most = float(streams.drained.max(initial=0) * grid.cell_hectares)
    classes = _size_classes(least, most)
    symbols = [
        _symbol(
            "line",
            i,
            _stroke(
                "SimpleLine", line_color=_WATER, line_width=f"{0.25 * 1.6**i:.2f}", capstyle="round"
            ),
        )
        for i in range(len(classes))
    ]
    return Layer(table, tr("Streams"), _style(classes, symbols, columns, 1), columns)


def outlets_layer(grid: Grid, sketch: Sketch) -> Layer:
    """The outlets, then the dams."""
    columns = {
        "kind": tr("Outlet or dam"),
        "number": tr("Number"),
        "drains_ha": tr("Area drained (ha)"),
        "moved_m": tr("Moved by snapping (m)"),
        "weight": tr("Weight of the outlet"),
        "trapping": tr("Share that the dam traps"),
    }
    rows: list[Row] = []
    for kind, places in (("outlet", sketch.outlets), ("dam", sketch.dams)):
        for number, place in enumerate(places, 1):
            x, y = grid.centres(np.array(place.cell))
            values = [place.value, None] if kind == "outlet" else [None, place.value]
            point = QgsGeometry.fromPointXY(QgsPointXY(float(x), float(y)))
            area = place.drained * grid.cell_hectares
            rows.append(([kind, number, area, round(place.moved, 1), *values], point))
    fields = typed_fields(columns, whole=("number",), text=("kind",))
    table = Table(fields, rows, len(rows), grid.crs, QgsWkbTypes.Type.Point)
    edge = {"outline_color": _WHITE, "outline_width": "0.5"}
    symbols = [
        _symbol(
            "marker", 0, _stroke("SimpleMarker", name="circle", color=_WATER, size="4", **edge)
        ),
        _symbol(
            "marker", 1, _stroke("SimpleMarker", name="square", color=_INK, size="3.2", **edge)
        ),
    ]
    rules = [("kind = 'outlet'", tr("Outlet")), ("kind = 'dam'", tr("Dam"))]
    shown = 2 if sketch.dams else 1
    style = _style(rules[:shown], symbols[:shown], columns, 0)
    return Layer(table, tr("Outlets as placed"), style, columns)


def _geometry(wkb: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(wkb)
    return geometry


def _size_classes(least: float, most: float) -> list[tuple[str, str]]:
    """The filter and the label of up to four classes of area, bounded by powers of ten."""
    bounds = [10**power for power in range(9) if least < 10**power < most][-3:]
    if not bounds:
        return [("", "")]
    return [
        (f"drains_ha < {bounds[0]}", tr("Drains less than {0:,} ha").format(bounds[0])),
        *(
            (
                f"drains_ha >= {low} AND drains_ha < {high}",
                tr("{0:,} to {1:,} ha").format(low, high),
            )
            for low, high in zip(bounds, bounds[1:])
        ),
        (f"drains_ha >= {bounds[-1]}", tr("{0:,} ha or more").format(bounds[-1])),
    ]


def _stroke(kind: str, **options: str) -> str:
    listed = "".join(
        f'<Option type="QString" name="{key}" value="{value}"/>' for key, value in options.items()
    )
    return f'<layer class="{kind}" enabled="1"><Option type="Map">{listed}</Option></layer>'


def _symbol(kind: str, number: int, *strokes: str) -> str:
    return f'<symbol type="{kind}" name="{number}" alpha="1">{"".join(strokes)}</symbol>'


def _style(
    rules: list[tuple[str, str]], symbols: list[str], columns: dict[str, str], dimension: int
) -> str:
    """The layer's style as XML. `rules` are the filter and the label of each symbol."""
    listed = "".join(
        f'<rule key="{i}" symbol="{i}" filter="{escape(where)}" label="{escape(label)}"/>'
        for i, (where, label) in enumerate(rules)
    )
    kind = "RuleRenderer" if len(rules) > 1 else "singleSymbol"
    return qgis_document(
        "Symbology|Fields",
        f'<renderer-v2 type="{kind}"><rules key="all">{listed}</rules>'
        f"<symbols>{''.join(symbols)}</symbols></renderer-v2>"
        f"{aliases_element(columns)}<layerGeometryType>{dimension}</layerGeometryType>",
    )
