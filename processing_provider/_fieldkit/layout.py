"""The field kit as one atlas, so that QGIS's own export gives the whole PDF again.

The layout has three pages: the overview, the list and the sheet. Each feature of the atlas prints
the one page of its kind.
"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsBasicNumericFormat,
    QgsLayoutFrame,
    QgsLayoutItem,
    QgsLayoutItemAttributeTable,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemPage,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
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
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...algorithms._runtime.messages import tr
from .layers import (
    CELL_MARGIN,
    DETAILS_WIDTH,
    LIST_POINTS,
    ROWS_PER_PAGE,
    SHEET_MAP,
    WIDTH,
    KitLayers,
    round_up,
)
from .looks import font, text_format
from .wording import Kit, fact_names

DPI = 200
_LEFT = 12.0  # millimetres, as are all places here: x, y, width and height
_NORTH = ":/images/north_arrows/layout_default_north_arrow.svg"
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
    drawn = [layers.waypoints, layers.outlines, *under]
    _overview(_LayoutPage(layout, "overview"), kit, drawn, layers.outlines.extent())
    _list(_LayoutPage(layout, "list"), kit, widths, layers)
    if kit.top:
        _sheet(_LayoutPage(layout, "sheet"), kit, drawn, layers.outlines.extent())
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
    key = tr("Blue: the sites. Yellow dots: those with a sheet. The first are numbered.")
    page.label(key if kit.top else tr("Blue: the sites."), (_LEFT, 263, WIDTH, 8), 8)


def _list(page: _LayoutPage, kit: Kit, widths: dict[str, float], layers: KitLayers) -> None:
    table = QgsLayoutItemAttributeTable(page.layout)
    page.layout.addMultiFrame(table)
    table.setFeatureFilter("\"list_page\" = attribute(@atlas_feature, 'page')")
    table.setFilterFeatures(True)
    table.setVectorLayer(layers.waypoints)
    table.setMaximumNumberOfFeatures(ROWS_PER_PAGE)
    columns = []
    for name, heading in kit.headings().items():
        column = QgsLayoutTableColumn(heading)
        column.setAttribute(name)
        column.setWidth(widths[name])
        column.setHAlignment(
            Qt.AlignmentFlag.AlignLeft if name == "measure" else Qt.AlignmentFlag.AlignRight
        )
        columns.append(column)
    table.setColumns(columns)
    order = QgsLayoutTableColumn()
    order.setAttribute("site")
    table.setSortColumns([order])
    table.setWrapBehavior(QgsLayoutTable.WrapBehavior.WrapText)
    table.setHeaderTextFormat(text_format(LIST_POINTS, bold=True))
    table.setContentTextFormat(text_format(LIST_POINTS))
    table.setCellMargin(CELL_MARGIN)
    table.setGridStrokeWidth(0.1)
    table.setVerticalGrid(False)
    frame = QgsLayoutFrame(page.layout, table)
    table.addFrame(frame)
    page.put(frame, (_LEFT, 26, WIDTH, 240))
    page.label('[% "remarks" %]', (_LEFT, 267, WIDTH, 5), 8)


def _sheet(page: _LayoutPage, kit: Kit, drawn: list[QgsMapLayer], box: QgsRectangle) -> None:
    item = page.map("sheet", (_LEFT + 5, 26, *SHEET_MAP), kit, drawn, box)
    item.setAtlasDriven(True)
    item.setAtlasScalingMode(QgsLayoutItemMap.AtlasScalingMode.Fixed)
    _define(item, "MapScale", '"scale"')
    grid = page.bearings(item, 181)
    for name in ("MapGridIntervalX", "MapGridIntervalY"):
        _define(grid, name, '"grid"')
    page.label('1:[% "scale" %]', (90, 183, 25, 5), 8)
    page.label(tr("+ marks the waypoint."), (115, 183, 65, 5), 8)
    page.map("locator", (146, 192, 52, 52), kit, [drawn[0], *drawn[2:]], box)
    places = {
        "degrees": (_LEFT, 192, 62),
        "xy": (_LEFT + 64, 192, 62),
        "area": (_LEFT, 202, 30),
        "slope": (_LEFT + 28, 202, 36),
        "cost": (_LEFT + 64, 202, 62),
        "gain": (_LEFT, 212, DETAILS_WIDTH),
        "measure": (_LEFT, 222, DETAILS_WIDTH),
    }
    for name, caption in fact_names().items():
        x, y, width = places[name]
        page.label(caption, (x, y, width, 4), 7)
        page.label(f'[% "{name}" %]', (x, y + 3.2, width, 5), 10, bold=True)
    page.label('[% "details" %]', (_LEFT, 231.5, DETAILS_WIDTH, 18), 8)
    page.label('[% "remarks" %]', (_LEFT, 249.5, WIDTH, 7), 8, bold=True)
    notes = tr("Date, crew, landowner's consent, area planted, notes:")
    box_for_notes = page.label(notes, (_LEFT, 257, WIDTH, 14), 7)
    box_for_notes.setFrameEnabled(True)
    box_for_notes.setMargin(1)
