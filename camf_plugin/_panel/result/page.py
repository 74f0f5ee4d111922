"""Page 4: the answer, a slider over the hectares, the sites, and what to do with them."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QSlider, QVBoxLayout, QWidget

from ....algorithms._runtime.messages import tr
from ....processing_provider._writing import number
from ..._dialogs import open_dialog
from ..._guessing import lies_under, shown_picture
from ..._processing_gui import on_success
from ..duration import wait_for_plan
from ..pages.page import Page
from ..plans import PlanDesk
from ..runs import RunOutcome
from ..state.choices import DONE, KEPT, LEFT_OUT, choices_mark, choices_of, choose
from ..state.going_on import is_newly_done
from ..state.plan_sites import whole_plan
from ..state.session import Session
from ..state.settings import fingerprint
from ..warning_list import WarningList
from ..widgets import Notice, push_button, row_of, text_label, zoom_to
from .curve import SliderStop
from .dem_error import ask_how_sure
from .headline import answer, footing, for_phosphorus, in_programme, price_of_choices, under_error
from .painting import show_ranks
from .site_list import SiteList

_PAYBACK = "payback.html"


class ResultPage(Page):
    def __init__(self, session: Session, desk: PlanDesk) -> None:
        super().__init__(session)
        self._desk = desk
        self._watched: set[str] = set()  # the layers whose edits reach this page
        self._answer, self._note = text_label(strong=True), text_label()
        self._notes, self._caption = text_label(), text_label()
        self._outdated, self._pending, self._warnings = Notice(), Notice(), WarningList()
        self._report = push_button(tr("Open the report"), self._open_report)
        self._sure = push_button(tr("How sure is this?"), partial(ask_how_sure, self))
        self._kit = push_button(tr("Make the field kit"), self._make_kit)
        self._kit.setToolTip(tr("A PDF with a sheet for each site, and KML and GPX for a phone."))
        self._choosers = {
            KEPT: push_button(tr("Keep"), partial(self._choose, KEPT)),
            LEFT_OUT: push_button(tr("Leave out"), partial(self._choose, LEFT_OUT)),
            DONE: push_button(tr("Done"), partial(self._choose, DONE)),
        }
        for button in self._choosers.values():
            button.setCheckable(True)
            button.setToolTip(
                tr("The sites that are selected in the list or on the map. Press again to undo.")
            )
        self._again = push_button(tr("Plan again"), partial(self._plan_again, True))
        self._again.setToolTip(
            tr("The other sites stay, with their numbers. What was freed is spent anew.")
        )
        self._afresh = push_button(tr("Start afresh"), partial(self._plan_again, False))
        self._afresh.setToolTip(tr("A new plan, with new numbers. Only your choices stay."))
        self._next = push_button(tr("Plan the next year"), partial(self._plan_again, True, True))
        self._next.setToolTip(
            tr("Goes on from the sites that are done, with what is left of the goal and the years.")
        )
        self._pays = push_button(tr("Does it pay?"), self._open_payback)
        self._pays.setToolTip(tr("One page for a board. It needs costs and an observed yield."))
        self._slider = QSlider(Qt.Orientation.Horizontal)
        self._slider.setToolTip(tr("See what fewer hectares would do."))
        self._slider.valueChanged.connect(self._slide)
        self._least, self._most = text_label(), text_label()
        self._settled = QTimer(self)  # the map follows once the slider rests
        self._settled.setSingleShot(True)
        self._settled.setInterval(120)
        self._settled.timeout.connect(self._repaint)
        self._edited = QTimer(self)  # a layer signals in the midst of its changes
        self._edited.setSingleShot(True)
        self._edited.timeout.connect(self.show_state)
        self._sites = SiteList(session)
        self._sites.itemSelectionChanged.connect(self._edited.start)
        self._details, self._choosing = QWidget(), QWidget()
        self._arrange()
        session.plan_made.connect(self._show_whole)

    def _arrange(self) -> None:
        for label in (self._least, self._most):
            label.setWordWrap(False)
            label.setMinimumWidth(0)
        files = push_button(tr("Show the files"), lambda: self._open(self.session.plan_folder()))
        layout, choosing = QVBoxLayout(self._details), QVBoxLayout(self._choosing)
        layout.addWidget(self._notes)
        layout.addWidget(self._note)
        layout.addLayout(row_of(self._least, self._slider, self._most))
        layout.addLayout(row_of(self._report, self._sure))
        layout.addLayout(row_of(self._kit, files))
        layout.addLayout(row_of(self._pays, self._next))
        for widget in (self.run, self._outdated, self._warnings, self._caption):
            layout.addWidget(widget)
        layout.addWidget(self._sites, 1)
        choosing.addWidget(self._pending)
        choosing.addLayout(row_of(*self._choosers.values()))
        choosing.addLayout(row_of(self._again, self._afresh))
        foot = QVBoxLayout(self.foot)
        foot.addWidget(self._choosing)
        for each in (layout, choosing, foot):
            each.setContentsMargins(0, 0, 0, 0)
        self.arrange(self._answer, self._details, stretch=self._details)

    def show_state(self) -> None:
        state, is_idle = self.state, not self.run.is_busy
        for widget in (self._details, self._choosing):
            widget.setVisible(bool(state.plan_model))
        self._report.setEnabled(bool(state.plan_report))
        self._sure.setEnabled(is_idle and bool(state.stops))
        self._kit.setEnabled(is_idle and bool(state.stops) and self._sites.layer is not None)
        self._pays.setEnabled(self._kit.isEnabled())
        stale = tr("The settings have changed since this plan was made. Make it again on page 3.")
        self._outdated.tell([stale] * (state.plan_inputs != fingerprint(self.session)))
        self._warnings.tell(state.warnings, state.minor_warnings)
        self._slider.blockSignals(True)
        self._slider.setRange(0, max(0, len(state.stops) - 1))
        if not self._settled.isActive():
            self._slider.setValue(state.stop)
        self._slider.blockSignals(False)
        if state.stops:
            for label, stop in ((self._least, state.stops[0]), (self._most, state.stops[-1])):
                label.setText(tr("{0} ha").format(number(SliderStop(*stop).hectares)))
        self._watch_layers()
        self._describe()
        self._show_choices(is_idle)

    def forget(self) -> None:
        super().forget()
        self._sites.forget()
        self._watched.clear()

    def _stop(self) -> SliderStop:
        return SliderStop(*self.state.stops[self._slider.value()])

    def _is_whole(self) -> bool:
        return bool(self._slider.value() == self._slider.maximum())

    def _describe(self) -> None:
        state = self.state
        self._sites.show_stop(self._slider.value())
        self._caption.setText(self._sites.caption())
        notes = [
            for_phosphorus(state),
            in_programme(state),
            price_of_choices(state),
            under_error(state),
        ]
        if not self._is_whole():
            notes = [tr("These are the first picks. The report and the field kit give them all.")]
        self._notes.setText("\n".join(filter(None, notes)))
        self._notes.setVisible(any(notes))
        if not state.stops:
            nothing = tr("No planting lowers the yield here. The report says more.")
            self._answer.setText(nothing if state.plan_model else tr("Make a plan on page 3."))
            self._note.clear()
            return
        with_measures = self._sites.names_measures or "OUTPUT_MEASURE" in state.plan
        self._answer.setText(
            answer(self._stop(), with_measures, state.plan_asked.get("CURRENCY") or "")
        )
        self._note.setText(footing(state, self._stop()))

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

    def _show_whole(self) -> None:
        self.run.abandon()  # it was about the plan before
        layer = self.session.layer(
            self.state.plan.get("OUTPUT_CATCHMENT") or self.state.catchment.get("OUTPUT")
        )
        if layer is not None:
            zoom_to(self.session.iface.mapCanvas(), layer, layer.extent())

    def _watch_layers(self) -> None:
        for layer_id in (self.state.plan.get("OUTPUT_SITES"), *self.state.choices.values()):
            if (layer := self.session.layer(layer_id)) is None or layer.id() in self._watched:
                continue
            self._watched.add(layer.id())
            for signal in (layer.selectionChanged, layer.layerModified, layer.editingStopped):
                signal.connect(self._layer_changed)
            if layer is self._sites.layer:
                layer.editingStopped.connect(self._sites.forget)

    def _layer_changed(self, *_: Any) -> None:
        self._edited.start()

    def _shared_choice(self) -> str:
        """The lock that all the selected sites are under."""
        shapes = [site.geometry() for site in self._sites.chosen().values()]
        found = set(choices_of(self.session, shapes, self._sites.layer.crs())) if shapes else set()
        return found.pop() if len(found) == 1 else ""

    def _show_choices(self, is_idle: bool) -> None:
        shared, any_chosen = self._shared_choice(), bool(self._sites.chosen())
        for lock, button in self._choosers.items():
            button.setEnabled(any_chosen)
            button.setChecked(lock == shared)
        is_due = is_idle and choices_mark(self.session) != self.state.plan_choices
        text = tr("The plan does not follow your choices yet.")
        self._pending.tell([f"{text} {wait_for_plan(self.session)}"] if is_due else [])
        self._again.setEnabled(is_due)
        self._next.setEnabled(is_idle and is_newly_done(self.session))
        self._afresh.setEnabled(is_due or (is_idle and self.state.last_site > 0))

    def _choose(self, lock: str) -> None:
        try:
            lock = "" if lock == self._shared_choice() else lock
            choose(self.session, self._sites.chosen(), self._sites.layer.crs(), lock)
        except OSError as error:
            self.complain(tr("The choice cannot be kept ({0}).").format(error))
            self.show_state()

    def _plan_again(self, holding: bool, next_year: bool = False) -> None:
        if (folder := self.new_folder("plan")) is not None:
            self._desk.remake(self.run, folder, holding, next_year)

    def _whole_sites(self) -> str:
        sites = self._sites.layer
        return str(whole_plan(sites).source() if sites.subsetString() else sites.id())

    def _open_payback(self) -> None:
        if SliderStop(*self.state.stops[-1]).cost is None:
            text = tr(
                "This plan has no costs. Give a cost per hectare on page 3, and make it again."
            )
            return self.complain(text)
        given = {"SITES": self._whole_sites(), "OUTPUT": str(self.session.plan_folder() / _PAYBACK)}
        if observed := self.state.plan_asked.get("OBSERVED_YIELD"):
            given["OBSERVED_YIELD"] = observed
        form = open_dialog("camf:payback", given)
        on_success(form, self._show_payback)

    def _show_payback(self, results: dict[str, Any]) -> None:
        self._open(Path(results["OUTPUT"]))

    def _make_kit(self) -> None:
        if (folder := self.new_folder("field-kit")) is None:
            return
        sites, canvas = self._sites.layer, self.session.iface.mapCanvas()
        background = shown_picture(canvas, sites) or self._dem_under_plan()
        given = {
            "SITES": self._whole_sites(),
            "BACKGROUND": background and background.id(),
            **self._surroundings(),
            "OUTPUT": str(folder / "field-kit.pdf"),
            "OUTPUT_KML": str(folder / "sites.kml"),
            "OUTPUT_GPX": str(folder / "sites.gpx"),
        }
        self.run.start("camf:fieldkit", given, folder, self._kit_made)

    def _surroundings(self) -> dict[str, Any]:
        """The streams and the land cover for the kit, unless they are gone or lie elsewhere."""
        session, state, canvas = self.session, self.state, self.session.iface.mapCanvas()
        streams = state.plan.get("OUTPUT_STREAMS") or state.catchment.get("OUTPUT_STREAMS")
        given = {"STREAMS": session.given(streams)}
        cover, table = session.layer(state.cover), session.plan_folder() / "cover.csv"
        if cover is not None and lies_under(canvas, cover, self._sites.layer):
            is_the_plans = table.is_file() and state.plan_asked.get("LAND_COVER") in (
                cover.id(),
                cover.source(),
            )
            given.update(LAND_COVER=cover.id(), COVER_TABLE=str(table) if is_the_plans else None)
        return given

    def _dem_under_plan(self) -> Any:
        """Page 1's DEM, or None if it is not under the plan: it may have been changed since."""
        dem, canvas = self.session.layer(self.state.dem), self.session.iface.mapCanvas()
        return dem if dem is not None and lies_under(canvas, dem, self._sites.layer) else None

    def _kit_made(self, outcome: RunOutcome) -> None:
        text = tr("To change the field kit, open “{0}” under Project > Layouts.")
        if self._open(Path(outcome.results["OUTPUT"])):
            self.run.notice.tell([text.format(outcome.results["LAYOUT"])])

    def _open_report(self) -> None:
        self._open(self.session.plan_folder() / self.state.plan_report)

    def _open(self, path: Path) -> bool:
        self.run.notice.tell([])
        if not path.exists():
            self.complain(tr("{0} is no longer there. Make the plan again.").format(path))
        elif not QDesktopServices.openUrl(QUrl.fromLocalFile(str(path))):
            self.complain(tr("No program would open {0}. Open it yourself.").format(path))
        else:
            return True
        return False
