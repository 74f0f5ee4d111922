"""The panel itself: the pages in tabs, kept in step with the project."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.gui import QgsDockWidget, QgsScrollArea
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QFrame, QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from ...algorithms._runtime.messages import tr
from .._numba.folder import is_wanted
from .pages.catchment import CatchmentPage
from .pages.goal import GoalPage
from .pages.land import LandPage
from .result.page import ResultPage
from .state.session import Session
from .widgets import push_button


class Panel(QgsDockWidget):
    def __init__(
        self, session: Session, open_manual: Callable[[], object], offer_numba: Callable[[], object]
    ) -> None:
        super().__init__("CAMF", session.iface.mainWindow())
        self.setObjectName("camfPanel")
        self._is_reading = False
        self._session = session
        self._catchment, land = CatchmentPage(session), LandPage(session)
        self._goal = GoalPage(session, self._catchment, land)
        self._pages = (self._catchment, land, self._goal, ResultPage(session, self._goal.desk))
        self._tabs = QTabWidget()
        self._tabs.setUsesScrollButtons(False)
        self._next = push_button(tr("Next"), lambda: session.update(page=session.state.page + 1))
        self._numba = push_button(tr("Speed up…"), offer_numba)
        self._offer_numba = offer_numba
        self._arrange(push_button(tr("Help"), open_manual))
        self._soon = QTimer(self)  # layers come and go in batches, and while a project is read
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._catch_up)
        self._tabs.currentChanged.connect(self._turn)
        for page in self._pages:
            page.run.busy_changed.connect(self._show_state)
        for signal, slot in self._links():
            signal.connect(slot)
        self._show_state()

    def _arrange(self, help_button: QWidget) -> None:
        titles = (tr("1 Catchment"), tr("2 Land"), tr("3 Goal"), tr("4 Result"))
        for page, title in zip(self._pages, titles):
            scroller = QgsScrollArea()
            scroller.setWidgetResizable(True)
            scroller.setFrameShape(QFrame.Shape.NoFrame)
            scroller.setWidget(page)
            scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
            self._tabs.addTab(scroller, title)
        buttons = QHBoxLayout()
        buttons.addWidget(help_button)
        buttons.addWidget(self._numba)
        buttons.addStretch()
        buttons.addWidget(self._next)
        self.setWidget(QWidget())
        layout = QVBoxLayout(self.widget())
        layout.setContentsMargins(2, 2, 4, 4)
        layout.addWidget(self._tabs, 1)
        for page in self._pages:
            layout.addWidget(page.run.progress)
        for page in self._pages:
            layout.addWidget(page.foot)
        layout.addLayout(buttons)

    def remove(self) -> None:
        for signal, slot in self._links():
            signal.disconnect(slot)
        self._soon.stop()
        self._stop_runs()
        self._goal.desk.remove()
        self._catchment.release_map()
        self._session.iface.removeDockWidget(self)
        self.setParent(None)
        self.deleteLater()

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self._layers_changed()

    def _links(self) -> list[tuple[Any, Any]]:
        session, project = self._session, self._session.project
        return [
            (session.changed, self._show_state),
            (session.plan_made, self._show_headline),
            (session.numba_wanted, self._offer_numba),
            (session.reopened, self._project_changed),
            (project.layerLoaded, self._reading),
            (project.layersAdded, self._layers_changed),
            (project.layersRemoved, self._layers_changed),
        ]

    def _reading(self, *_: Any) -> None:
        """Stop guessing inputs while QGIS reads a project, which has a state of its own."""
        self._is_reading = True

    def _project_changed(self, *_: Any) -> None:
        self._is_reading = False
        self._stop_runs()
        self._layers_changed()

    def _stop_runs(self) -> None:
        for page in self._pages:
            page.forget()

    def _layers_changed(self, *_: Any) -> None:
        self._soon.start(200)

    def _catch_up(self) -> None:
        if self.isVisible() and not self._is_reading:
            for page in self._pages:
                page.catch_up()
        self._show_state()

    def _turn(self, page: int) -> None:
        if page != self._session.state.page:
            self._session.update(page=page)

    def _show_headline(self) -> None:
        last = len(self._pages) - 1
        self._session.update(page=last)
        self._tabs.widget(last).verticalScrollBar().setValue(0)
        self.setUserVisible(True)

    def _show_state(self) -> None:
        self._tabs.setCurrentIndex(self._session.state.page)
        self._next.setVisible(self._tabs.currentIndex() < self._pages.index(self._goal))
        self._numba.setVisible(is_wanted())
        for place, page in enumerate(self._pages):
            page.run.show_state()
            page.show_state()
            page.foot.setVisible(place == self._tabs.currentIndex())
            # With no sideways scrolling, the panel must be as wide as each page needs.
            scroller = self._tabs.widget(place)
            bar = scroller.verticalScrollBar().sizeHint().width()
            scroller.setMinimumWidth(page.minimumSizeHint().width() + bar)
