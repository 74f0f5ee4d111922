"""The field kit as one atlas, so that QGIS's own export gives the whole PDF again.

The layout has a page for the overview, the list, the sheet and further corners. Each feature of the
atlas prints the one page of its kind.
"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsBasicNumericFormat,
    QgsFillSymbol,
    QgsLayoutFrame,
    QgsLayoutItem,
    QgsLayoutItemAttributeTable,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemPage,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutItemShape,
    QgsLayoutObject,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLayoutTable,
    QgsLayoutTableColumn,
    QgsMapLayer,
    QgsPrintLayout,
    QgsProject,
    QgsProperty,
    QgsRectangle,
    QgsScaleBarSettings,
    QgsSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...algorithms._runtime.messages import tr
from .framing import SHEET_MAP, round_up
from .layers import (
    CELL_MARGIN,
    CORNERS_IN_COLUMN,
    CORNERS_ON_SHEET,
    DETAILS_WIDTH,
    KEY_CLASSES,
    KEY_WIDTH,
    LIST_POINTS,
    ROWS_PER_PAGE,
    WIDTH,
    KitLayers,
    has_corner_pages,
)
from .looks import COVER_OPACITY, PURPLE, WATER, font, text_format
from .wording import Kit, corner_headings, fact_names

DPI = 200
_LEFT = 12.0  # millimetres, as are all places here: x, y, width and height
_NORTH = ":/images/north_arrows/layout_default_north_arrow.svg"
_THIS_PAGE = "\"page\" = attribute(@atlas_feature, 'page')"
_KEY_LEFT = 161.0
_CORNER_WIDTHS = (9.5, 15, 16.5, 12, 13, 8, 12.3)
_Place = tuple[float, float, float, float]


def make_layout(
    project: QgsProject,
    kit: Kit,
    widths: dict[str, float],
    layers: KitLayers,
    background: QgsMapLayer | None,
) -> QgsPrintLayout:
    """The layers must be in `project`."""
    layout = QgsPrintLayout(project)
    layout.renderContext().setDpi(DPI)
    layout.setCustomProperty("singleFile", True)
    atlas = layout.atlas()
    atlas.setCoverageLayer(layers.pages)
    atlas.setPageNameExpression('"name"')
    atlas.setSortFeatures(True)
    atlas.setSortExpression('"page"')
    atlas.setEnabled(True)
    under = [] if background is None else [background]
    drawn, box = [layers.waypoints, layers.outlines, layers.streams], layers.outlines.extent()
    _overview(_LayoutPage(layout, "overview"), kit, [*drawn, *under], box)
    _list(_LayoutPage(layout, "list"), kit, widths, layers)
    if kit.top:
        page = _LayoutPage(layout, "sheet")
        _sheet_map(page, kit, [layers.corners, *drawn, layers.cover, *under], box)
        page.map("locator", (_KEY_LEFT, 26, 37, 37), kit, [drawn[0], drawn[2], *under], box)
        _key(page, kit)
        _facts(page)
        _corners(page, layers.corners, 1, 179, CORNERS_ON_SHEET)
    if any(map(has_corner_pages, kit.sites[: kit.top])):
        page = _LayoutPage(layout, "corners")
        for column in (0, 1):
            _corners(page, layers.corners, column, 26, CORNERS_IN_COLUMN)
    return layout


class _LayoutPage:
    """A new page with its heading and its foot."""

    def __init__(self, layout: QgsPrintLayout, kind: str) -> None:
        self.layout, self._number = layout, layout.pageCollection().pageCount()
        paper = QgsLayoutItemPage(layout)
        paper.setPageSize("A4")
        layout.pageCollection().addPage(paper)
        _define(paper, "ExcludeFromExports", f"\"kind\" <> '{kind}'")
        self.label('[% "title" %]', (_LEFT, 10, WIDTH - 28, 5), 10)
        page = self.label(
            "[% @atlas_featurenumber %] / [% @atlas_totalfeatures %]", (172, 10, 26, 5), 10
        )
        page.setHAlign(Qt.AlignmentFlag.AlignRight)
        self.label('[% "name" %]', (_LEFT, 15, WIDTH, 9), 18, bold=True)
        self.label('[% "coordinates" %]', (_LEFT, 272, WIDTH, 4), 7)
        self.label('[% "notices" %]', (_LEFT, 276, WIDTH, 17), 5.5)

    def put(self, item: QgsLayoutItem, place: _Place) -> None:
        if item.scene() is None:
            self.layout.addLayoutItem(item)
        item.attemptResize(QgsLayoutSize(*place[2:]))
        item.attemptMove(QgsLayoutPoint(*place[:2]), page=self._number)

    def label(self, text: str, place: _Place, points: float, bold: bool = False) -> Any:
        """`text` is ours, never the user's: QGIS runs the expressions in it."""
        label = QgsLayoutItemLabel(self.layout)
        label.setText(text)
        if hasattr(label, "setTextFormat"):
            label.setTextFormat(text_format(points, bold))
        else:  # before QGIS 3.24
            label.setFont(font(points, bold))
        label.setHAlign(Qt.AlignmentFlag.AlignLeft)
        self.put(label, place)
        return label

    def map(
        self, name: str, place: _Place, kit: Kit, layers: list[QgsMapLayer], box: QgsRectangle
    ) -> QgsLayoutItemMap:
        """The layers' styles tell the maps apart by `name`."""
        item = QgsLayoutItemMap(self.layout)
        item.setId(name)
        self.put(item, place)
        item.setCrs(kit.found.crs)
        item.setLayers(layers)
        item.setKeepLayerSet(True)
        item.setFrameEnabled(True)
        item.zoomToExtent(box.buffered(max(0.06 * max(box.width(), box.height()), 150)))
        return item

    def table(
        self,
        layer: QgsVectorLayer,
        rows: str,
        columns: list[tuple[str, str, float]],
        place: _Place,
        points: float,
    ) -> QgsLayoutItemAttributeTable:
        """The features that meet `rows`. A column is a field, a heading and a width."""
        table = QgsLayoutItemAttributeTable(self.layout)
        self.layout.addMultiFrame(table)
        table.setFeatureFilter(rows)
        table.setFilterFeatures(True)
        table.setFilterToAtlasFeature(True)
        table.setVectorLayer(layer)
        table.setMaximumNumberOfFeatures(max(ROWS_PER_PAGE, CORNERS_IN_COLUMN))
        table.setColumns([_column(*column) for column in columns])
        table.setSortColumns([_column("place", "", 0)])
        table.setHeaderTextFormat(text_format(points, bold=True))
        table.setContentTextFormat(text_format(points))
        table.setGridStrokeWidth(0.1)
        table.setVerticalGrid(False)
        table.setEmptyTableBehavior(QgsLayoutTable.EmptyTableMode.HideTable)
        frame = QgsLayoutFrame(self.layout, table)
        table.addFrame(frame)
        self.put(frame, place)
        return table

    def swatch(self, place: _Place, colour: str, opacity: float = 1) -> None:
        """A box in the colour that the expression gives."""
        symbol = QgsFillSymbol.createSimple({"outline_style": "no"})
        fill = QgsSymbolLayer.Property.PropertyFillColor
        symbol.symbolLayer(0).setDataDefinedProperty(fill, QgsProperty.fromExpression(colour))
        symbol.setOpacity(opacity)
        shape = QgsLayoutItemShape(self.layout)
        shape.setSymbol(symbol)
        self.put(shape, place)

    def bearings(self, item: QgsLayoutItemMap, top: float) -> QgsLayoutItemMapGrid:
        """A scale bar and an arrow to true north from `top` down, and the map's grid."""
        bar = QgsLayoutItemScaleBar(self.layout)
        bar.setLinkedMap(item)
        bar.applyDefaultSettings()
        bar.setNumberOfSegments(2)
        bar.setNumberOfSegmentsLeft(0)
        bar.setSegmentSizeMode(QgsScaleBarSettings.SegmentSizeMode.SegmentSizeFitWidth)
        bar.setMinimumBarWidth(15)
        bar.setMaximumBarWidth(40.5)
        bar.setUnitLabel("m")
        bar.setHeight(1.5)
        bar.setLabelBarSpace(1)
        bar.setNumericFormat(QgsBasicNumericFormat())
        bar.setTextFormat(text_format(8))
        self.put(bar, (_LEFT + 4, top, 70, 8))
        arrow = QgsLayoutItemPicture(self.layout)
        arrow.setPicturePath(_NORTH)
        arrow.setLinkedMap(item)
        arrow.setNorthMode(QgsLayoutItemPicture.NorthMode.TrueNorth)
        self.put(arrow, (187, top, 7, 8))
        self.label("N", (182.5, top + 2, 5, 5), 10, bold=True)
        return _grid(item)


def _column(name: str, heading: str, width: float) -> QgsLayoutTableColumn:
    column, sides = QgsLayoutTableColumn(heading), Qt.AlignmentFlag
    column.setAttribute(name)
    column.setWidth(width)
    column.setHAlignment(sides.AlignLeft if name == "measure" else sides.AlignRight)
    return column


def _define(item: QgsLayoutObject, name: str, expression: str) -> None:
    key = getattr(QgsLayoutObject.DataDefinedProperty, name)
    item.dataDefinedProperties().setProperty(key, QgsProperty.fromExpression(expression))


def _grid(item: QgsLayoutItemMap) -> QgsLayoutItemMapGrid:
    grid, kinds = item.grid(), QgsLayoutItemMapGrid
    grid.setEnabled(True)
    grid.setGridLineColor(QColor(0, 0, 0, 90))
    grid.setGridLineWidth(0.1)
    grid.setAnnotationEnabled(True)
    grid.setAnnotationPrecision(0)
    grid.setAnnotationTextFormat(text_format(7))
    for side in (kinds.BorderSide.Left, kinds.BorderSide.Right):
        grid.setAnnotationDirection(kinds.AnnotationDirection.Vertical, side)
    grid.setAnnotationDisplay(kinds.DisplayMode.HideAll, kinds.BorderSide.Top)
    return grid


def _overview(page: _LayoutPage, kit: Kit, drawn: list[QgsMapLayer], box: QgsRectangle) -> None:
    page.label('[% "remarks" %]', (_LEFT, 26, WIDTH, 16), 10)
    item = page.map("overview", (_LEFT + 5, 44, 176, 202), kit, drawn, box)
    grid, spacing = page.bearings(item, 252), round_up(item.extent().width() / 7)
    grid.setIntervalX(spacing)
    grid.setIntervalY(spacing)
    key = [tr("Purple: the sites. The first are numbered.")]
    key += [tr("Yellow dots: those with a sheet.")] * bool(kit.top)
    key += [tr("Blue: the streams.")] * bool(kit.around.streams)
    page.label(" ".join(key), (_LEFT, 263, WIDTH, 8), 8)


def _list(page: _LayoutPage, kit: Kit, widths: dict[str, float], layers: KitLayers) -> None:
    columns = [(name, heading, widths[name]) for name, heading in kit.headings().items()]
    table = page.table(layers.rows, _THIS_PAGE, columns, (_LEFT, 26, WIDTH, 240), LIST_POINTS)
    table.setWrapBehavior(QgsLayoutTable.WrapBehavior.WrapText)
    table.setCellMargin(CELL_MARGIN)
    page.label('[% "remarks" %]', (_LEFT, 267, WIDTH, 5), 8)


def _corners(page: _LayoutPage, layer: QgsVectorLayer, column: int, top: float, most: int) -> None:
    columns = [(*pair, width) for pair, width in zip(corner_headings().items(), _CORNER_WIDTHS)]
    rows = f'{_THIS_PAGE} AND "column" = {column}'
    place = (_LEFT + 94 * column, top, 92, 3.75 * (most + 1))
    page.table(layer, rows, columns, place, 7).setCellMargin(0.4)


def _sheet_map(page: _LayoutPage, kit: Kit, drawn: list[QgsMapLayer], box: QgsRectangle) -> None:
    item = page.map("sheet", (_LEFT + 5, 26, SHEET_MAP, SHEET_MAP), kit, drawn, box)
    item.setAtlasDriven(True)
    item.setAtlasScalingMode(QgsLayoutItemMap.AtlasScalingMode.Fixed)
    _define(item, "MapScale", '"scale"')
    grid = page.bearings(item, 169)
    for name in ("MapGridIntervalX", "MapGridIntervalY"):
        _define(grid, name, '"grid"')
    page.label('1:[% "scale" %]', (90, 171, 25, 5), 8)


def _key(page: _LayoutPage, kit: Kit) -> None:
    signs = tr("Stake the black line, from one numbered corner to the next. + is the waypoint.")
    page.label(signs, (_KEY_LEFT, 66, 37, 16), 7)
    page.swatch((_KEY_LEFT, 85.2, 4, 0.5), f"'{PURPLE}'")
    page.label(tr("Another site"), (_KEY_LEFT + 5, 84, KEY_WIDTH, 4), 7)
    if kit.around.streams:
        page.swatch((_KEY_LEFT, 90, 4, 0.9), f"'{WATER}'")
        page.label(tr("Stream"), (_KEY_LEFT + 5, 89, KEY_WIDTH, 4), 7)
    if kit.around.cover:
        page.label(tr("Land cover today"), (_KEY_LEFT, 97, 37, 7), 7, bold=True)
    for place in range(KEY_CLASSES if kit.around.cover else 0):
        colour, top = f"coalesce(nullif(\"colour_{place}\", ''), 'white')", 103 + 5 * place
        page.swatch((_KEY_LEFT, top, 4, 3.2), colour, COVER_OPACITY)
        page.label(f'[% "class_{place}" %]', (_KEY_LEFT + 5, top, KEY_WIDTH, 4), 7)


def _facts(page: _LayoutPage) -> None:
    places = {
        "degrees": (_LEFT, 179, 48),
        "xy": (_LEFT + 50, 179, 42),
        "area": (_LEFT, 188, 22),
        "slope": (_LEFT + 22, 188, 28),
        "cost": (_LEFT + 50, 188, 42),
        "gain": (_LEFT, 197, 60),
        "order": (_LEFT + 62, 197, 30),
        "measure": (_LEFT, 206, DETAILS_WIDTH),
        "cover": (_LEFT, 215, DETAILS_WIDTH),
    }
    for name, caption in fact_names().items():
        x, y, width = places[name]
        page.label(caption, (x, y, width, 4), 7)
        points, bold = (8, False) if name == "cover" else (9, True)
        page.label(f'[% "{name}" %]', (x, y + 3.2, width, 5), points, bold)
    page.label('[% "details" %]', (_LEFT, 224, DETAILS_WIDTH, 18), 8)
    page.label('[% "remarks" %]', (_LEFT, 242, DETAILS_WIDTH, 15), 8, bold=True)
    notes = tr("Date, crew, landowner's consent, area planted, notes:")
    box_for_notes = page.label(notes, (_LEFT, 258, WIDTH, 13), 7)
    box_for_notes.setFrameEnabled(True)
    box_for_notes.setMargin(1)
