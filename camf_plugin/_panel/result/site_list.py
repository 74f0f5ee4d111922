"""The plan's sites by their numbers, as far as the slider has come."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsApplication, QgsFeatureRequest, QgsRectangle
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QTreeWidget, QTreeWidgetItem

from ....algorithms._runtime.messages import tr
from ....processing_provider._writing import number
from ..state.choices import DONE, KEPT, LEFT_OUT, choices_mark, choices_of
from ..state.plan_sites import site_number, site_value, whole_plan
from ..state.session import Session
from ..widgets import zoom_to
from .curve import SliderStop
from .site_parts import SitePartsReader

_MOST = 500  # sites in the list
_LEAST_VIEW = 40  # cells across, so that a small site is seen among its neighbours


class SiteList(QTreeWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._sites: list[Any] = []
        self._parts: np.ndarray | None = None  # see `SitePartsReader`
        self._reader: SitePartsReader | None = None
        self._choices: list[str] = []
        self._read: tuple[Any, ...] | None = None  # what `_sites` and `_choices` were read from
        self._marked: str | None = None
        self._shown: tuple[int, bool] | None = None
        self._stop = 0
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setMinimumHeight(130)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.header().setStretchLastSection(False)
        self.itemClicked.connect(self._zoom)
        self.itemActivated.connect(self._zoom)

    @property
    def layer(self) -> Any:
        return self._session.layer(self._session.state.plan.get("OUTPUT_SITES"))

    @property
    def names_measures(self) -> bool:
        return self.layer is not None and "measure" in self.layer.fields().names()

    @property
    def _in_tonnes(self) -> bool:
        """Plans from before 4.0.0 may have no gains in percent."""
        return bool(self._sites[0].fieldNameIndex("gain_pct") < 0)

    def forget(self) -> None:
        """Drop the sites, so that they are read again."""
        if self._reader is not None:
            self._reader.is_wanted = False
        self._read = self._reader = self._parts = None

    def show_stop(self, stop: int) -> None:
        state, layer = self._session.state, self.layer
        source = () if layer is None or not state.stops else (layer.id(), state.stops[-1])
        if source != self._read:
            self.forget()
            self.clear()
            request = QgsFeatureRequest().setLimit(_MOST)  # they are stored best first
            self._sites = list(whole_plan(layer).getFeatures(request)) if source else []
            self._read, self._marked = source, None
        if (mark := choices_mark(self._session)) != self._marked:
            shapes = [site.geometry() for site in self._sites]
            self._choices = choices_of(self._session, shapes, layer.crs()) if shapes else []
            self._marked, self._shown = mark, None
        self._stop = stop
        if self._sites and stop < len(state.stops) - 1 and self._reader is None:
            self._read_parts()
        self._fill()

    def caption(self) -> str:
        if self.topLevelItemCount() < _MOST:
            return tr("The sites, in the order to plant them. Click one to go there.")
        return tr("The first {0:,} sites. Select others on the map.").format(_MOST)

    def chosen(self) -> dict[int, Any]:
        """The sites that are selected on the map, or else here, by their numbers."""
        if self.layer is None:
            return {}
        here = (self._sites[self._place(item)] for item in self.selectedItems())
        return {site_number(site): site for site in self.layer.selectedFeatures() or here}

    def _place(self, item: QTreeWidgetItem) -> int:
        return int(item.data(0, Qt.ItemDataRole.UserRole))

    def _read_parts(self) -> None:
        state = self._session.state
        if (ranks := self._session.layer(state.plan.get("OUTPUT"))) is None:
            return
        files = ranks.source(), str(self._session.plan_folder() / state.plan_curve)
        shapes = [bytes(site.geometry().asWkb()) for site in self._sites]
        stops = [SliderStop(*stop).rank for stop in state.stops]
        self._reader = SitePartsReader(files, shapes, stops, self._in_tonnes, self._take_parts)
        QgsApplication.taskManager().addTask(self._reader)

    def _take_parts(self, parts: np.ndarray) -> None:
        self._parts = parts
        self._fill()

    def _fill(self) -> None:
        if not self._sites or self._shown == (shown := (self._stop, self._parts is None)):
            return
        self._shown, stops = shown, self._session.state.stops
        stop, is_whole = SliderStop(*stops[self._stop]), self._stop == len(stops) - 1
        in_tonnes = self._in_tonnes
        column, label = ("gain", tr("Gain (t/yr)")) if in_tonnes else ("gain_pct", tr("Gain (%)"))
        labels = [tr("Site"), tr("Area (ha)"), label]
        by_year = any(site_value(site, "year") > 1 for site in self._sites)
        with_p = is_whole and self._sites[0].fieldNameIndex("p_pct") >= 0
        labels += [tr("P (%)")] * with_p
        labels += (
            [tr("Year")] * by_year
            + [tr("Measure")] * self.names_measures
            + [tr("Choice")] * any(self._choices)
        )
        selected, top = (
            set(map(self._place, self.selectedItems())),
            self.verticalScrollBar().value(),
        )
        self.clear()
        self.setColumnCount(len(labels))
        self.setHeaderLabels(labels)
        mean = tr("The mean over the models, once the earlier sites stand.")
        self.headerItem().setToolTip(2, mean if stop.by_model and not in_tonnes else "")
        words = {KEPT: tr("Kept"), LEFT_OUT: tr("Left out"), DONE: tr("Done")}
        for place, site in enumerate(self._sites):
            if not is_whole and not 0 < site_value(site, "rank") <= stop.rank:
                continue
            figures = [site_value(site, "area_ha"), site_value(site, column)]
            if not is_whole:
                figures = [np.nan] * 2 if self._parts is None else self._parts[place, self._stop]
            texts = [str(site_number(site)), *map(number, figures)]
            texts += [number(site_value(site, "p_pct"))] * with_p
            texts += [number(site_value(site, "year"))] * by_year
            texts += [str(site["measure"])] if self.names_measures else []
            item = QTreeWidgetItem([*texts, words.get(self._choices[place], "")][: len(labels)])
            item.setData(0, Qt.ItemDataRole.UserRole, place)
            self.addTopLevelItem(item)
            item.setSelected(place in selected)
        self.executeDelayedItemsLayout()
        self.verticalScrollBar().setValue(top)

    def _zoom(self, item: QTreeWidgetItem) -> None:
        sites, ranks = self.layer, self._session.layer(self._session.state.plan.get("OUTPUT"))
        if sites is None:
            return
        shape = self._sites[self._place(item)].geometry()
        sites.removeSelection()
        view = shape.boundingBox()
        least = 0 if ranks is None else _LEAST_VIEW * ranks.rasterUnitsPerPixelX()
        size = max(2 * view.width(), 2 * view.height(), least)
        canvas = self._session.iface.mapCanvas()
        zoom_to(canvas, sites, QgsRectangle.fromCenterAndSize(view.center(), size, size))
        canvas.flashGeometries([shape], sites.crs())
