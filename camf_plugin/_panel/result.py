"""Page 4: the answer, a slider over the hectares, the best sites and the report."""

from __future__ import annotations

from pathlib import Path, PureWindowsPath
from typing import Any

from qgis.core import QgsFeatureRequest, QgsRectangle
from qgis.PyQt.QtCore import Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QSlider,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...algorithms._runtime.messages import tr
from ...processing_provider._writing import number
from .curve import SliderStop
from .page import Page
from .painting import show_ranks
from .settings import fingerprint
from .state import Session
from .warning_list import WarningList
from .widgets import Notice, push_button, text_label, zoom_to

_LISTED_SITES = 50
_LEAST_VIEW = 40  # cells across, so that a small site is seen among its neighbours


class ResultPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._listed: tuple[Any, ...] = ()
        self._features: list[Any] = []
        self._answer, self._note = text_label(strong=True), text_label()
        self._outdated, self._warnings = Notice(), WarningList()
        self._report = push_button(tr("Open the report"), self._open_report)
        self._slider = QSlider(Qt.Orientation.Horizontal)
        self._slider.setToolTip(tr("See what fewer hectares would do."))
        self._slider.valueChanged.connect(self._slide)
        self._least, self._most = text_label(), text_label()
        self._settled = QTimer(self)  # the map follows once the slider rests
        self._settled.setSingleShot(True)
        self._settled.setInterval(120)
        self._settled.timeout.connect(self._repaint)
        self._sites = QTreeWidget()
        self._sites.setRootIsDecorated(False)
        self._sites.setMinimumHeight(160)
        self._sites.header().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self._sites.header().setStretchLastSection(False)
        self._sites.itemClicked.connect(self._zoom)
        self._sites.itemActivated.connect(self._zoom)
        self._details = QWidget()
        self._arrange()
        session.plan_made.connect(self._show_whole)

    def _arrange(self) -> None:
        scale, buttons = QHBoxLayout(), QHBoxLayout()
        for label in (self._least, self._most):
            label.setWordWrap(False)
            label.setMinimumWidth(0)
        for widget in (self._least, self._slider, self._most):
            scale.addWidget(widget)
        buttons.addWidget(self._report)
        buttons.addWidget(push_button(tr("Show the files"), lambda: self._open(self._folder())))
        layout = QVBoxLayout(self._details)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(scale)
        layout.addWidget(self._note)
        layout.addLayout(buttons)
        layout.addWidget(self.run)
        layout.addWidget(self._outdated)
        layout.addWidget(self._warnings)
        layout.addWidget(text_label(tr("The best sites. Click one to go there.")))
        layout.addWidget(self._sites, 1)
        self.arrange(self._answer, self._details, stretch=self._details)

    def show_state(self) -> None:
        state = self.state
        self._details.setVisible(bool(state.plan_model))
        self._report.setEnabled(bool(state.plan_report))
        changed = tr("The settings have changed since this plan was made. Make it again on page 3.")
        self._outdated.tell([changed] * (state.plan_inputs != fingerprint(self.session)))
        self._warnings.tell(state.warnings, state.minor_warnings)
        self._slider.blockSignals(True)
        self._slider.setRange(0, max(0, len(state.stops) - 1))
        if not self._settled.isActive():
            self._slider.setValue(state.stop)
        self._slider.blockSignals(False)
        if state.stops:
            for label, stop in ((self._least, state.stops[0]), (self._most, state.stops[-1])):
                label.setText(tr("{0} ha").format(number(SliderStop(*stop).hectares)))
        self._list_sites()
        self._describe()

    def _stop(self) -> SliderStop:
        return SliderStop(*self.state.stops[self._slider.value()])

    def _is_whole(self) -> bool:
        return bool(self._slider.value() == self._slider.maximum())

    def _describe(self) -> None:
        if not self.state.stops:
            nothing = tr("No planting lowers the yield here. The report says more.")
            is_made = bool(self.state.plan_model)
            self._answer.setText(nothing if is_made else tr("Make a plan on page 3."))
            self._note.clear()
            return
        stop = self._stop()
        named = any(site.fieldNameIndex("measure") >= 0 for site in self._features[:1])
        self._answer.setText(_answer(stop, named or "OUTPUT_MEASURE" in self.state.plan))
        notes = [tr("Model: {0}.").format(self.state.plan_model)]
        if stop.tonnes is not None:
            notes.append(tr("The tonnes are uncalibrated."))
        if not self._is_whole():
            notes.append(
                tr(
                    "These are the plan's first picks, filled in on the map. The outlines, the "
                    "list and the report give whole sites, as in the full plan."
                )
            )
        self._note.setText(" ".join(notes))
        for row, site in enumerate(self._features):
            self._sites.topLevelItem(row).setHidden(site["rank"] > stop.rank)

    def _slide(self) -> None:
        self._describe()
        self._settled.start()

    def _repaint(self) -> None:
        if self.state.stops:
            layers = {name: self.session.layer(found) for name, found in self.state.plan.items()}
            show_ranks(
                self.session.project, layers, None if self._is_whole() else self._stop().rank
            )
            self.session.update(stop=self._slider.value())

    def _list_sites(self) -> None:
        layer = self.session.layer(self.state.plan.get("OUTPUT_SITES"))
        listed = () if layer is None else (layer.id(), layer.subsetString())
        if listed == self._listed:
            return
        self._listed = listed
        request = QgsFeatureRequest().setLimit(_LISTED_SITES)  # they are stored best first
        self._features = [] if layer is None else list(layer.getFeatures(request))
        in_tonnes = bool(self.state.stops) and SliderStop(*self.state.stops[-1]).tonnes is not None
        column, label = ("gain", tr("Gain (t/yr)")) if in_tonnes else ("gain_pct", tr("Gain (%)"))
        self._sites.clear()
        named = ["measure"] * (layer is not None and "measure" in layer.fields().names())
        labels = [tr("Site"), tr("Area (ha)"), label, *[tr("Measure")] * len(named)]
        self._sites.setColumnCount(len(labels))
        self._sites.setHeaderLabels(labels)
        for place, site in enumerate(self._features, 1):
            texts = [str(place), number(site["area_ha"]), number(site[column])]
            self._sites.addTopLevelItem(QTreeWidgetItem(texts + [str(site[n]) for n in named]))

    def _zoom(self, item: QTreeWidgetItem) -> None:
        sites, ranks = (
            self.session.layer(self.state.plan.get(n)) for n in ("OUTPUT_SITES", "OUTPUT")
        )
        if sites is None:
            return
        shape = self._features[self._sites.indexOfTopLevelItem(item)].geometry()
        view = shape.boundingBox()
        least = 0 if ranks is None else _LEAST_VIEW * ranks.rasterUnitsPerPixelX()
        size = max(2 * view.width(), 2 * view.height(), least)
        canvas = self.session.iface.mapCanvas()
        zoom_to(canvas, sites, QgsRectangle.fromCenterAndSize(view.center(), size, size))
        canvas.flashGeometries([shape], sites.crs())

    def _show_whole(self) -> None:
        layer = self.session.layer(
            self.state.plan.get("OUTPUT_CATCHMENT") or self.state.catchment.get("OUTPUT")
        )
        if layer is not None:
            zoom_to(self.session.iface.mapCanvas(), layer, layer.extent())

    def _folder(self) -> Path:
        """That of the plan's raster, which QGIS finds again when a project is moved.

        In its dialog the user may have sent the report elsewhere.
        """
        ranks, stored = self.session.layer(self.state.plan.get("OUTPUT")), self.state.plan_folder
        name = PureWindowsPath(stored).name  # either slash, as it may come from another system
        if ranks is not None and Path(ranks.source()).parent.name == name:
            return Path(ranks.source()).parent
        return Path(stored)

    def _open_report(self) -> None:
        self._open(self._folder() / self.state.plan_report)

    def _open(self, path: Path) -> None:
        self.run.notice.tell([])
        if not path.exists():
            self.complain(tr("{0} is no longer there. Make the plan again.").format(path))
        elif not QDesktopServices.openUrl(QUrl.fromLocalFile(str(path))):
            self.complain(tr("No program would open {0}. Open it yourself.").format(path))


def _answer(stop: SliderStop, with_measures: bool) -> str:
    if with_measures:
        text = tr("Measures on {0} ha cut the sediment that reaches the outlet by {1}.")
    else:
        text = tr("Planting {0} ha cuts the sediment that reaches the outlet by {1}.")
    cut = tr("{0}%") if stop.tonnes is None else tr("{0}%, or {1} t/yr")
    text = text.format(
        number(stop.hectares), cut.format(number(stop.percent), number(stop.tonnes or 0))
    )
    return text if stop.cost is None else text + " " + tr("It costs {0}.").format(number(stop.cost))
