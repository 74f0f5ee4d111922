"""How the field kit's text and maps look. All of it must also read when printed in grey."""

from __future__ import annotations

from qgis.core import (
    Qgis,
    QgsBilinearRasterResampler,
    QgsFillSymbol,
    QgsHillshadeRenderer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRasterLayer,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor, QFont, QFontInfo, QFontMetricsF

_CURRENT = "\"site\" = attribute(@atlas_feature, 'site')"
_ON_SHEET, _ON_OVERVIEW = "@map_id = 'sheet'", "@map_id = 'overview'"
_YELLOW, _BLUE = "255,215,0", "0,70,160"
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

    other = fill("255,255,255,60", _BLUE, 0.3)
    _rules(
        layer,
        (fill(f"{_BLUE},110", _BLUE, 0.1), _ON_OVERVIEW),
        (other, f"NOT {_ON_OVERVIEW} AND NOT coalesce({_CURRENT}, false)"),
        (fill(f"{_YELLOW},70", "255,255,255", 1.3), f"{_ON_SHEET} AND {_CURRENT}"),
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
        (dot(_BLUE, "0,0,0,0", 0.8), f'{_ON_OVERVIEW} AND NOT "has_sheet"'),
        (dot(_YELLOW, "0,0,0", 1.8), f'{_ON_OVERVIEW} AND "has_sheet"'),
        (dot(_BLUE, "0,0,0,0", 0.8), "@map_id = 'locator' AND \"has_sheet\""),
        (dot(_YELLOW, "0,0,0", 3), f"@map_id = 'locator' AND {_CURRENT}"),
        (dot(_BLUE, "0,0,0,0", 0.8), f"{_ON_SHEET} AND NOT coalesce({_CURRENT}, false)"),
        (cross, f"{_ON_SHEET} AND {_CURRENT}"),
    )
    numbers, look = QgsPalLayerSettings(), text_format(8, bold=True)
    halo = look.buffer()
    halo.setEnabled(True)
    halo.setSize(0.6)
    look.setBuffer(halo)
    numbers.setFormat(look)
    numbers.fieldName, numbers.dist = "site", 1.2
    kinds = QgsPalLayerSettings.Property
    for kind, expression in (
        (kinds.Show, f'{_ON_SHEET} OR ({_ON_OVERVIEW} AND ("has_sheet" OR "list_page" = 2))'),
        (kinds.Size, f"if({_ON_SHEET} AND {_CURRENT}, 13, 8)"),
        (kinds.AlwaysShow, f"{_ON_SHEET} AND {_CURRENT}"),
        (kinds.Priority, 'max(0, 10 - ln("site"))'),
    ):
        numbers.dataDefinedProperties().setProperty(kind, QgsProperty.fromExpression(expression))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(numbers))
    layer.setLabelsEnabled(True)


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
    is_picture = provider.dataType(1) in (Qgis.DataType.Byte, Qgis.DataType.UInt16)
    if kind == "singlebandgray" and not is_picture:
        relief = QgsHillshadeRenderer(provider, layer.renderer().usesBands()[0], 315, 45)
        relief.setZFactor(1 / _DEGREE if layer.crs().isGeographic() else 1)
        layer.setRenderer(relief)
    if layer.renderer() and layer.renderer().type() == "hillshade":
        layer.renderer().setOpacity(0.55)
        layer.resampleFilter().setZoomedInResampler(QgsBilinearRasterResampler())
    layer.setScaleBasedVisibility(False)
    return layer
