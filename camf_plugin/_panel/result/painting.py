"""Shows only the first picks of a plan on the map, leaving its files and legends as they are."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProject, QgsRasterTransparency, QgsRenderContext
from qgis.PyQt.QtCore import Qt


def show_ranks(project: QgsProject, layers: dict[str, Any], last: int | None) -> None:
    """Show the picks up to the rank `last`, or all. `layers` are the plan's, by output."""
    if (ranks := layers.get("OUTPUT")) is not None:
        _hide_values(ranks, [(0, 0)] if last is None else [(0, 0), (last + 0.5, 2**31)])
    if (sites := layers.get("OUTPUT_SITES")) is not None and not sites.isEditable():
        sites.setSubsetString("" if last is None else f'"rank" <= {last}')
        _fill(sites, Qt.BrushStyle.SolidPattern if last is None else Qt.BrushStyle.NoBrush)
    if (measures := layers.get("OUTPUT_MEASURE")) is not None:  # it knows nothing of ranks
        node = project.layerTreeRoot().findLayer(measures.id())
        if node is not None:
            node.setItemVisibilityChecked(last is None)


def _hide_values(raster: Any, ranges: list[tuple[float, float]]) -> None:
    entries = []
    for low, high in ranges:
        entry = QgsRasterTransparency.TransparentSingleValuePixel()
        entry.min, entry.max, entry.percentTransparent = low, high, 100
        entries.append(entry)
    transparency = QgsRasterTransparency()
    transparency.setTransparentSingleValuePixelList(entries)
    raster.renderer().setRasterTransparency(transparency)
    raster.triggerRepaint()


def _fill(sites: Any, brush: Any) -> None:
    """Set the brush of the sites, which 2.0.0 filled: one only begun must not look planted."""
    for symbol in sites.renderer().symbols(QgsRenderContext()):
        for part in symbol.symbolLayers():
            if hasattr(part, "setBrushStyle"):
                part.setBrushStyle(brush)
    sites.triggerRepaint()
