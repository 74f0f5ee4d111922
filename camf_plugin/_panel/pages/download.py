"""For a user with no files: a place on a river, and the download of its DEM and land cover."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFillSymbol,
    QgsPointXY,
    QgsRasterLayer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.gui import QgsMapToolEmitPoint, QgsVertexMarker
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtWidgets import QLineEdit, QVBoxLayout, QWidget

from ....algorithms._runtime.messages import tr
from ....processing_provider._download.sources import PUBLISHED, address_of, shown
from ....processing_provider._writing.project.stacking import refold
from ..runs import RunOutcome
from ..state.defaults import default_of
from ..widgets import form, number_box, push_button, text_label, zoom_to
from .page import Page

_STREET_MAP = "https://tile.openstreetmap.org"
_DEGREES = r"([-+−]?\d+(?:[.,]\d+)?)\s*°?\s*([NSEWO]?)"
_PLACE = re.compile(rf"\s*{_DEGREES}(?:\s*;\s*|,?\s+|\s*,\s*){_DEGREES}\s*", re.IGNORECASE)


def place_in(text: str) -> QgsPointXY | None:
    """The place in a text of latitude and longitude in decimal degrees, as web maps give them."""
    found = _PLACE.fullmatch(text)
    if not found or re.fullmatch(r"[^\s;.NSns]*", text.strip()):  # "1,4" may be one number
        return None
    degrees = []
    for figure, side, sides in ((*found.group(1, 2), "NS"), (*found.group(3, 4), "EWO")):
        value = float(figure.replace(",", ".").replace("−", "-"))
        if side and (side.upper() not in sides or value < 0):
            return None
        degrees.append(-value if side and side.upper() in "SWO" else value)
    latitude, longitude = degrees
    return QgsPointXY(longitude, latitude) if abs(latitude) <= 90 >= abs(longitude) / 2 else None


class DownloadBox(QWidget):
    """Downloads when its button is pressed. `then` gets the outlet, and the layers' ids."""

    def __init__(self, page: Page, then: Callable[[str, dict[str, str]], None]) -> None:
        super().__init__()
        self._page, self._then, self._project = page, then, page.session.project
        self._canvas = page.session.iface.mapCanvas()
        self._globe = QgsCoordinateReferenceSystem("EPSG:4326")
        self._countries = self._streets = ""  # the ids of the layers that show the way
        self._marker: Any = None
        self._about = text_label()
        self._place = QLineEdit()
        self._place.setObjectName("PLACE")
        self._place.setPlaceholderText("-0.4167, 36.9500")
        self._place.textChanged.connect(self._place_changed)
        self._place.returnPressed.connect(self._go_there)
        self._size = number_box("CELL_SIZE", self._withdraw_doubt, 0, tr(" m"))
        self._size.setObjectName("DOWNLOAD_CELL_SIZE")
        self._size.setToolTip(tr("Larger cells make a large catchment quick, and fit in memory."))
        self._size.setRange(10, 1000)
        self._size.setSingleStep(30)
        self._size.setValue(default_of("CELL_SIZE", "camf:download"))
        self._pick = push_button(tr("Click the place on the map"), self._toggle_tool)
        self._pick.setCheckable(True)
        self._street_map = push_button(tr("Show OpenStreetMap"), self._show_streets)
        self._street_map.setToolTip(tr("To find the river. Its tiles come from openstreetmap.org."))
        self._fetch = push_button(tr("Download for this place"), self._start)
        self._fetch.setStyleSheet("font-weight: bold; padding: 6px")
        self.tool = QgsMapToolEmitPoint(self._canvas)
        self.tool.canvasClicked.connect(self._clicked)
        self.tool.deactivated.connect(self._released)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        advice = tr("Give the place on a river where you want less sediment.")
        for widget in (text_label(advice), self._street_map, self._pick):
            layout.addWidget(widget)
        layout.addLayout(
            form((tr("Latitude, longitude"), self._place), (tr("Cell size"), self._size))
        )
        layout.addWidget(self._about)
        layout.addWidget(self._fetch)
        self.hide()

    def open(self) -> None:
        addresses = (shown(address_of(name)) for name in PUBLISHED)
        hosts = dict.fromkeys(QUrl(address).host() or address for address in addresses)
        text = tr(
            "This fetches Copernicus DEM (European Union and ESA) and ESA WorldCover 2021 for all "
            "the land that drains there. Both are free, and need no account. They come from these "
            "servers, which can see the area that you ask for:"
        )
        self._about.setText("\n".join([text, *hosts]))
        if not any(layer.isSpatial() for layer in self._project.mapLayers().values()):
            self._show_countries()
        self.show()
        self._place_changed()

    def shut(self) -> None:
        self.hide()
        self._mark(None)
        if self.tool.isActive():
            self._page.session.iface.actionPan().trigger()
        if self._project.mapLayer(self._countries) is not None:
            self._project.removeMapLayer(self._countries)
        self._countries = ""

    def forget(self) -> None:
        self.shut()
        self._place.clear()
        self._size.setValue(default_of("CELL_SIZE", "camf:download"))

    def show_state(self) -> None:
        self._fetch.setEnabled(bool(self._place.text().strip()) and not self._page.run.is_busy)
        self._street_map.setEnabled(self._project.mapLayer(self._streets) is None)

    def _show_countries(self) -> None:
        """Add the world map that QGIS ships, so that an empty project has something to click on."""
        path = Path(QgsApplication.pkgDataPath(), "resources", "data", "world_map.gpkg")
        layer = QgsVectorLayer(f"{path}|layername=countries", tr("Countries"))
        if layer.isValid():
            look = {"color": "200,190,160,60", "outline_color": "#8a8a8a"}
            layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(look)))
            layer.setReadOnly(True)
            self._project.setCrs(self._globe)  # a local CRS cannot show the world
            self._countries = self._add_beneath(layer)
            zoom_to(self._canvas, layer, layer.extent())

    def _show_streets(self) -> None:
        address = os.environ.get("CAMF_BASEMAP_SOURCE", "").strip() or _STREET_MAP
        source = f"type=xyz&zmin=0&zmax=19&url={address}/%7Bz%7D/%7Bx%7D/%7By%7D.png"
        layer = QgsRasterLayer(source, "OpenStreetMap (© OpenStreetMap contributors)", "wms")
        self._streets = self._add_beneath(layer)
        self.show_state()

    def _add_beneath(self, layer: Any) -> str:
        self._project.addMapLayer(layer, False)
        self._project.layerTreeRoot().addLayer(layer).setExpanded(False)
        refold(self._project.layerTreeRoot())
        return str(layer.id())

    def _toggle_tool(self) -> None:
        if self._pick.isChecked():
            self._canvas.setMapTool(self.tool)
        else:
            self._page.session.iface.actionPan().trigger()

    def _released(self) -> None:
        self._pick.setChecked(False)

    def _onto_map(self) -> QgsCoordinateTransform:
        crs = self._canvas.mapSettings().destinationCrs()
        return QgsCoordinateTransform(self._globe, crs, self._project)

    def _clicked(self, point: QgsPointXY, button: Any) -> None:
        crs = self._canvas.mapSettings().destinationCrs()
        if button != Qt.MouseButton.LeftButton:
            return
        try:
            place = QgsCoordinateTransform(crs, self._globe, self._project).transform(point)
        except QgsCsException:
            place = None
        if place is None or not crs.isValid():
            return self._page.complain(tr("That click has no place on the globe. Type the place."))
        self._place.setText(f"{place.y():.5f}, {(place.x() + 180) % 360 - 180:.5f}")

    def _withdraw_doubt(self, *_: Any) -> None:
        """Take back the doubt: going on would fetch what the boxes no longer ask for."""
        if self._page.run.notice.is_offering and not self.isHidden():
            self._page.run.notice.tell([])

    def _place_changed(self, *_: Any) -> None:
        self._withdraw_doubt()
        self._mark(self._on_map())
        self.show_state()

    def _on_map(self) -> QgsPointXY | None:
        place = place_in(self._place.text())
        try:
            return None if place is None else self._onto_map().transform(place)
        except QgsCsException:
            return None

    def _go_there(self) -> None:
        if (point := self._on_map()) is not None:
            self._canvas.setCenter(point)
            self._canvas.zoomScale(min(self._canvas.scale(), 100_000))

    def _mark(self, point: QgsPointXY | None) -> None:
        if self._marker is not None:
            self._canvas.scene().removeItem(self._marker)
        self._marker = None if point is None else QgsVertexMarker(self._canvas)
        if self._marker is not None:
            self._marker.setCenter(point)
            self._marker.setIconSize(14)
            self._marker.setPenWidth(3)

    def _start(self) -> None:
        if (place := place_in(self._place.text())) is None:
            problem = tr(
                "“{0}” is no place. Type the latitude and then the longitude in decimal degrees, "
                "with a minus for south and west, or click on the map."
            )
            return self._page.complain(problem.format(self._place.text()))
        self._size.interpretText()
        if (folder := self._page.new_folder("download")) is not None:
            outlet = f"{place.x():.7f},{place.y():.7f} [EPSG:4326]"
            given = {"OUTLET": outlet, "CELL_SIZE": self._size.value(), "OUTPUT": str(folder)}
            self._page.run.start("camf:download", given, folder, partial(self._fetched, outlet))

    def _fetched(self, outlet: str, outcome: RunOutcome) -> None:
        dem = self._project.mapLayer(outcome.layers.get("DEM", ""))
        if dem is None or "LAND_COVER" not in outcome.layers:
            return  # the message bar has said why they could not be loaded
        if self._countries:  # the project has its CRS from that layer alone
            self._project.setCrs(dem.crs())
        self.shut()
        for layer_id in outcome.layers.values():  # their long legends would push the plan's away
            self._project.layerTreeRoot().findLayer(layer_id).setExpanded(False)
        zoom_to(self._canvas, dem, dem.extent())
        self._then(outlet, outcome.layers)
