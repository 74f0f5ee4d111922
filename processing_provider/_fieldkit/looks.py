"""How the field kit's text and maps look. All of it must also read when printed in grey."""

from __future__ import annotations

import numpy as np
from qgis.core import (
    Qgis,
    QgsBilinearRasterResampler,
    QgsExpression,
    QgsFillSymbol,
    QgsHillshadeRenderer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsPointXY,
    QgsProperty,
    QgsRasterLayer,
    QgsRectangle,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor, QFont, QFontInfo, QFontMetricsF

from ...algorithms._runtime.messages import tr

_CURRENT = "\"site\" = attribute(@atlas_feature, 'site')"
_ON_SHEET, _ON_OVERVIEW = "@map_id = 'sheet'", "@map_id = 'overview'"
_YELLOW, PURPLE, WATER = "255,215,0", "110,30,140", "0,110,220"
COVER_OPACITY = 0.45
_DEGREE = 111_320  # metres


def font(points: float, bold: bool = False) -> QFont:
    chosen = QFont("Arial")
    chosen.setStyleHint(QFont.StyleHint.SansSerif)
    # By its own name: QGIS replaces a font that is not installed when it opens a saved layout.
    chosen.setFamily(QFontInfo(chosen).family())
    chosen.setPointSizeF(points)
    chosen.setBold(bold)
    return chosen


def text_format(points: float, bold: bool = False) -> QgsTextFormat:
    return QgsTextFormat.fromQFont(font(points, bold))


def millimetres(text: str, points: float, bold: bool = False) -> float:
    """The width of a line of text on paper."""
    large = font(points, bold)
    large.setPixelSize(200)
    return float(QFontMetricsF(large).horizontalAdvance(text)) / 200 * points * 25.4 / 72


def shortened(text: str, width: float, points: float, bold: bool = False) -> str:
    """To fit in `width` millimetres."""
    while len(text) > 2 and (needed := millimetres(text, points, bold)) > width:
        text = text[: min(int(len(text) * width / needed), len(text) - 2)] + "…"
    return text


def dress_outlines(layer: QgsVectorLayer) -> None:
    def fill(colour: str, line: str, width: float) -> QgsFillSymbol:
        look = {"color": colour, "outline_color": line, "outline_width": str(width)}
        return QgsFillSymbol.createSimple({**look, "joinstyle": "miter"})

    other = fill("0,0,0,0", PURPLE, 0.4)
    _rules(
        layer,
        (fill(f"{PURPLE},110", PURPLE, 0.1), _ON_OVERVIEW),
        (other, f"NOT {_ON_OVERVIEW} AND NOT coalesce({_CURRENT}, false)"),
        (fill("0,0,0,0", _YELLOW, 1.6), f"{_ON_SHEET} AND {_CURRENT}"),
        (fill("0,0,0,0", "0,0,0", 0.6), f"{_ON_SHEET} AND {_CURRENT}"),
    )


def dress_waypoints(layer: QgsVectorLayer) -> None:
    def dot(colour: str, line: str, size: float) -> QgsMarkerSymbol:
        look = {"name": "circle", "color": colour, "outline_color": line, "outline_width": "0.2"}
        return QgsMarkerSymbol.createSimple({**look, "size": str(size)})

    cross = QgsMarkerSymbol.createSimple({"name": "cross", "size": "3.5", "outline_width": "0.4"})
    cross.setColor(QColor("black"))
    _rules(
        layer,
        (dot(PURPLE, "0,0,0,0", 0.8), f'{_ON_OVERVIEW} AND NOT "has_sheet"'),
        (dot(_YELLOW, "0,0,0", 1.8), f'{_ON_OVERVIEW} AND "has_sheet"'),
        (dot(PURPLE, "0,0,0,0", 0.8), "@map_id = 'locator' AND \"has_sheet\""),
        (dot(_YELLOW, "0,0,0", 3), f"@map_id = 'locator' AND {_CURRENT}"),
        (dot(PURPLE, "0,0,0,0", 0.8), f"{_ON_SHEET} AND NOT coalesce({_CURRENT}, false)"),
        (cross, f"{_ON_SHEET} AND {_CURRENT}"),
    )
    site = QgsExpression.quotedString(tr("Site {0}"))
    numbers = _labels(f'if({_ON_SHEET}, replace({site}, \'{{0}}\', "site"), "site")', 8)
    kinds, is_early = QgsPalLayerSettings.Property, '("has_sheet" OR "place" < 50)'
    for kind, expression in (
        (kinds.Show, f"({_ON_SHEET} AND NOT {_CURRENT}) OR ({_ON_OVERVIEW} AND {is_early})"),
        (kinds.Priority, 'max(0, 10 - ln("place" + 1))'),
    ):
        numbers.dataDefinedProperties().setProperty(kind, QgsProperty.fromExpression(expression))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(numbers))
    layer.setLabelsEnabled(True)


def dress_corners(layer: QgsVectorLayer) -> None:
    look = {"name": "circle", "color": "white", "outline_color": "black", "outline_width": "0.35"}
    _rules(layer, (QgsMarkerSymbol.createSimple({**look, "size": "1.8"}), _CURRENT))
    numbers, kinds = _labels('"corner"', 9), QgsPalLayerSettings.Property
    numbers.priority = 10
    numbers.dataDefinedProperties().setProperty(kinds.Show, QgsProperty.fromExpression(_CURRENT))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(numbers))
    layer.setLabelsEnabled(True)


def dress_streams(layer: QgsVectorLayer) -> None:
    def line(colour: str, width: float) -> QgsLineSymbol:
        look = {"line_color": colour, "line_width": str(width)}
        return QgsLineSymbol.createSimple({**look, "capstyle": "round", "joinstyle": "round"})

    _rules(
        layer,
        (line(WATER, 0.2), f"NOT {_ON_SHEET}"),
        (line("255,255,255", 1.4), _ON_SHEET),
        (line(WATER, 0.9), _ON_SHEET),
    )


def dress_cover(layer: QgsVectorLayer) -> None:
    """Lines part the classes where their colours are printed in grey."""
    symbol = QgsFillSymbol.createSimple({"outline_color": "90,90,90", "outline_width": "0.1"})
    colour = QgsProperty.fromField("colour")
    symbol.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertyFillColor, colour)
    symbol.setOpacity(COVER_OPACITY)
    _rules(layer, (symbol, _CURRENT))


def _labels(expression: str, points: float) -> QgsPalLayerSettings:
    labels, look = QgsPalLayerSettings(), text_format(points, bold=True)
    halo = look.buffer()
    halo.setEnabled(True)
    halo.setSize(0.6)
    look.setBuffer(halo)
    labels.setFormat(look)
    labels.fieldName, labels.isExpression, labels.dist = expression, True, 1.2
    return labels


def _rules(layer: QgsVectorLayer, *rules: tuple[QgsSymbol, str]) -> None:
    """Each is drawn over those before it."""
    root = QgsRuleBasedRenderer.Rule(None)
    for level, (symbol, condition) in enumerate(rules):
        for part in symbol.symbolLayers():
            part.setRenderingPass(level)
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, filterExp=condition))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def backdrop(given: QgsRasterLayer) -> QgsRasterLayer:
    """A copy in the user's style. A DEM in shades of grey becomes shaded relief."""
    layer = given.clone()
    kind, provider = layer.renderer().type() if layer.renderer() else "", layer.dataProvider()
    if kind == "singlebandgray" and _holds_heights(layer):
        relief = QgsHillshadeRenderer(provider, layer.renderer().usesBands()[0], 315, 45)
        relief.setZFactor(1 / _DEGREE if layer.crs().isGeographic() else 1)
        layer.setRenderer(relief)
    if layer.renderer() and layer.renderer().type() == "hillshade":
        layer.renderer().setOpacity(0.4)
        layer.resampleFilter().setZoomedInResampler(QgsBilinearRasterResampler())
    layer.setScaleBasedVisibility(False)
    return layer


def _holds_heights(layer: QgsRasterLayer) -> bool:
    """Bytes are a picture. So are 16-bit numbers that would be cliffs, as on a satellite image."""
    provider, band = layer.dataProvider(), layer.renderer().usesBands()[0]
    if provider.dataType(band) != Qgis.DataType.UInt16:
        return bool(provider.dataType(band) != Qgis.DataType.Byte)
    box, width, height = layer.extent(), min(layer.width(), 2000), layer.rasterUnitsPerPixelY()
    pixel, steps = layer.rasterUnitsPerPixelX(), []
    for y in np.linspace(box.yMinimum(), box.yMaximum() - height, 7)[1:-1].tolist():
        middle = QgsPointXY(box.center().x(), y + height / 2)
        row = QgsRectangle.fromCenterAndSize(middle, width * pixel, height)
        values = np.frombuffer(bytes(provider.block(band, row, width, 1).data()), np.uint16)
        steps.append(np.abs(np.diff(values.astype(float))))
    rises = np.concatenate(steps)
    metres = pixel * (_DEGREE if layer.crs().isGeographic() else 1)
    return not rises.any() or bool(np.median(rises[rises > 0]) <= max(metres, 1))
