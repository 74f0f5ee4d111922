"""Page 1: the DEM, its streams, the outlet and its catchment."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsPointXY
from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsMapToolEmitPoint
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QWidget

from ....algorithms._plans.limits import GoalKind
from ....algorithms._runtime.messages import tr
from ....processing_provider._writing import number
from ....processing_provider._writing.project.stacking import remove_layer
from ..._guessing import likely_dem
from ..._sample import load_sample
from ..duration import cell_metres
from ..runs import RunOutcome, loaded
from ..state.session import PanelState, Session
from ..state.settings import catchment_values
from ..widgets import (
    choice_box,
    form,
    number_box,
    push_button,
    row_of,
    show_value,
    text_label,
    zoom_to,
)
from .download import DownloadBox
from .page import Page


class CatchmentPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._dem = self.chooser("DEM", self._choose_dem)
        self._sample = push_button(tr("Use the sample"), self._use_sample)
        self._download = DownloadBox(self, self._downloaded)
        self._offer = push_button(tr("Download data…"), self._toggle_download)
        self._offer.setCheckable(True)
        self._size = number_box(
            "CELL_SIZE", lambda size: self._change(cell_size=size), 1, tr(" m"), tr("The DEM's own")
        )
        self._size.setSingleStep(10)
        self._pick = push_button(tr("Click the outlet on the map"), self._toggle_tool)
        self._pick.setCheckable(True)
        self._largest = push_button(tr("Take the largest catchment"), partial(self._find, ""))
        self._area, self._hint = text_label(strong=True), text_label()
        self._unit = choice_box("Z_UNIT", lambda unit: self._change(z_unit=unit))
        self._streams = number_box(
            "STREAM_AREA",
            lambda area: self._change(stream_area=area, stream_cells=0),
            2,
            tr(" ha"),
            least=0.01,
        )
        self._streams.setSingleStep(5)
        self._rivers = self.chooser("RIVERS", lambda rivers: self._change(rivers=rivers))
        more = QgsCollapsibleGroupBoxBasic(tr("If the streams look wrong"))
        more.setLayout(
            form(
                (tr("A stream starts at"), self._streams),
                (tr("Mapped rivers"), self._rivers),
                (tr("Heights in"), self._unit),
            )
        )
        more.setCollapsed(True)
        self._about_dem, self._more = QWidget(), more
        about = form((tr("Cell size"), self._size))
        about.setContentsMargins(0, 0, 0, 0)
        self._about_dem.setLayout(about)
        self.arrange(
            form((tr("Elevation (DEM)"), self._dem)),
            *(self._about_dem, self._area, self._hint, self._pick, self._largest),
            *(row_of(self._sample, self._offer), self._download, self.run, more),
        )
        self._canvas = session.iface.mapCanvas()
        self._tool = QgsMapToolEmitPoint(self._canvas)
        self._tool.canvasClicked.connect(self._clicked)
        self._tool.deactivated.connect(self._released)

    def show_state(self) -> None:
        state, dem = self.state, self.session.layer(self.state.dem)
        self._dem.show_layer(dem)
        self._rivers.show_layer(self.session.layer(state.rivers))
        self._unit.setCurrentIndex(state.z_unit)
        show_value(self._streams, self._stream_area())
        show_value(self._size, state.cell_size)
        for widget in (self._about_dem, self._more):
            widget.setVisible(dem is not None)
        self._offer.setChecked(not self._download.isHidden())
        self._download.show_state()
        self._sample.setVisible(dem is None)
        self._pick.setVisible(dem is not None)
        self._largest.setVisible(dem is not None and (bool(state.outlet) or not self._is_found()))
        self._area.setVisible(self._is_found())
        area = state.catchment_hectares
        self._area.setText(
            tr("The catchment covers {0} ha ({1} km²).").format(number(area), number(area / 100))
        )
        if dem is None:
            hint = tr("Choose a DEM that covers the whole catchment, or press … to open one.")
        elif state.outlet:
            hint = tr("Check its outline on the map. If it is wrong, click again.")
        else:
            hint = tr(
                "The outlet is the place on the river that you want to protect. Until you click "
                "one, the DEM's largest catchment is taken."
            )
        self._hint.setText(hint)
        self._hint.setVisible(self._download.isHidden())

    def catch_up(self) -> None:
        if self.session.layer(self.state.dem) is None:
            if (guess := likely_dem(self.session.project)) is not None:
                self._choose_dem(guess.id())
        elif not self._is_found() and self.tried != self._settings():
            self._find(self.state.outlet)

    def forget(self) -> None:
        super().forget()
        self._download.forget()

    def coarsen(self, own: float, size: float) -> None:
        """Change from cells of `own` metres to `size`. What counts cells keeps its area."""
        amount = self.state.amount
        if self.state.goal == GoalKind.CELLS:
            amount = float(max(1, round(amount * (own / size) ** 2)))
        self._change(cell_size=size, stream_area=self._stream_area(), stream_cells=0, amount=amount)

    def _stream_area(self) -> float:
        """The hectares at which a stream starts, also where an older project counts cells."""
        state = self.state
        size = state.cell_size or cell_metres(self.session.layer(state.dem))
        return round(state.stream_cells * size**2 / 10_000, 2) or state.stream_area

    def lacks(self) -> str:
        if self.run.is_busy:
            return tr("The catchment is still being found.")
        return "" if self._is_found() else tr("Find the catchment first, on page 1.")

    def hideEvent(self, event: Any) -> None:
        self.release_map()

    def release_map(self) -> None:
        if self._tool.isActive() or self._download.tool.isActive():
            self.session.iface.actionPan().trigger()

    def _is_found(self) -> bool:
        layers = (self.state.dem, self.state.catchment.get("OUTPUT"))
        return all(self.session.layer(layer) is not None for layer in layers)

    def _settings(self) -> tuple[Any, ...]:
        return tuple(catchment_values(self.session).values())

    def _use_sample(self) -> None:
        if layers := load_sample(self.session.iface):
            self.session.update(
                cover=layers["LAND_COVER"],
                cover_table=layers["COVER_TABLE"],
                classes=[],
                edits={},
                forest="",
            )
            self._choose_dem(layers["DEM"])

    def _choose_dem(self, layer_id: str) -> None:
        self._download.shut()
        afresh = {"outlet": "", "cell_size": 0.0, "stream_cells": 0}
        self._change(dem=layer_id, **({} if layer_id == self.state.dem else afresh))

    def _toggle_download(self) -> None:
        if self._download.isHidden():
            self._download.open()
        else:
            self._download.shut()
        self.show_state()

    def _downloaded(self, outlet: str, layers: dict[str, str]) -> None:
        """Take the fetched layers, with the usual settings, for which they were fetched."""
        usual = ["cell_size", "z_unit", "stream_area", "stream_cells", "rivers"]
        usual += ["product", "cover_table", "classes", "edits", "forest"]
        settings = {name: getattr(PanelState(), name) for name in usual}
        self._change(dem=layers["DEM"], cover=layers["LAND_COVER"], outlet=outlet, **settings)

    def _change(self, **settings: Any) -> None:
        self.run.abandon()
        self._remove_layers()
        self.session.update(catchment={}, **settings)
        if self.session.layer(self.state.dem) is not None:
            self._find(self.state.outlet)

    def _toggle_tool(self) -> None:
        if self._pick.isChecked():
            self._canvas.setMapTool(self._tool)
        else:
            self.release_map()

    def _released(self) -> None:
        self._pick.setChecked(False)

    def _clicked(self, point: QgsPointXY, button: Any) -> None:
        if button == Qt.MouseButton.LeftButton and self.session.layer(self.state.dem) is not None:
            crs = self._canvas.mapSettings().destinationCrs()
            system = f" [{crs.authid() or 'WKT:' + crs.toWkt()}]" if crs.isValid() else ""
            self._find(f"{point.x():.7f},{point.y():.7f}{system}")

    def _find(self, outlet: str) -> None:
        """Look for the outlet's catchment, and keep the outlet only if it has one."""
        self.tried = self._settings()
        if (folder := self.new_folder("catchment")) is None:
            return
        files = {"OUTPUT": "catchment", "OUTPUT_STREAMS": "streams", "OUTPUT_OUTLETS": "outlet"}
        outputs = {name: loaded(folder / f"{file}.gpkg") for name, file in files.items()}
        given = {**catchment_values(self.session), "OUTLET": outlet or None, "ALL_STREAMS": True}
        self.run.start("camf:catchment", {**given, **outputs}, folder, partial(self._found, outlet))

    def _found(self, outlet: str, outcome: RunOutcome) -> None:
        self._remove_layers()
        hectares = float(outcome.results["CATCHMENT_AREA"])
        self.session.update(outlet=outlet, catchment=outcome.layers, catchment_hectares=hectares)
        self.session.tidy_group(outcome.layers, tr("Catchment of {0} ha").format(number(hectares)))
        self.tried = self._settings()
        dem = self.session.layer(self.state.dem)
        if not outlet and dem is not None:
            zoom_to(self._canvas, dem, dem.extent())
        self.session.catchment_found.emit()

    def _remove_layers(self) -> None:
        for layer_id in self.state.catchment.values():
            if (layer := self.session.project.mapLayer(layer_id)) is not None:
                remove_layer(self.session.project, layer)
