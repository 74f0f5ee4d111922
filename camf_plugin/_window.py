"""All that the plugin adds to the QGIS window, starting from Plugins > CAMF."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon

from ..algorithms._runtime.messages import tr
from ..processing_provider._running.algorithm import ICON, Algorithm
from ._dialogs import close_dialogs, mend_batch_reports, open_dialog
from ._guessing import suggest_layers
from ._invest import plan_from_invest
from ._manual import Manual
from ._modeler import open_in_modeler, relink_models
from ._numba.dialog import NumbaDialog
from ._parts import optional_part
from ._sample import try_sample


class Window:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._manual = Manual(iface.mainWindow())
        self._panel: Any = None
        self._numba: NumbaDialog | None = None
        self._menu = iface.pluginMenu().addMenu(QIcon(ICON), "CAMF")
        self._button = self._add(tr("Plan step by step"), self._open_panel)
        self._button.setIcon(QIcon(ICON))
        self._button.setToolTip(tr("CAMF: plan where to plant, step by step"))
        iface.addToolBarIcon(self._button)
        for section in self._entries():
            self._menu.addSeparator()
            for label, act in section:
                self._add(label, act)
        Algorithm.before_dialog = suggest_layers
        self._unmend: Callable[[], object] = lambda: None
        with optional_part(iface, tr("The list of a batch's reports")):
            self._unmend = mend_batch_reports()
        self.provider_changed()

    def close(self) -> None:
        """Call it while the provider is still there."""
        if self._panel is not None:
            self._panel.remove()
        if self._numba is not None:
            self._numba.stop()
            self._numba.setParent(None)
            self._numba.deleteLater()
        close_dialogs(self._iface)
        self._manual.remove()
        self._unmend()
        Algorithm.before_dialog = None
        self._iface.removeToolBarIcon(self._button)
        self._iface.pluginMenu().removeAction(self._menu.menuAction())
        self._menu.deleteLater()

    def provider_changed(self) -> None:
        with optional_part(self._iface, tr("The link to open models")):
            relink_models()

    def _entries(self) -> list[list[tuple[str, Callable[[], object]]]]:
        return [
            [
                (tr("Try the sample…"), lambda: try_sample(self._iface)),
                (tr("Plan from a DEM and land cover…"), lambda: open_dialog("camf:plan")),
                (tr("Plan from an InVEST SDR file…"), lambda: plan_from_invest(self._iface)),
                (tr("Compare the models…"), lambda: open_dialog("camf:compare")),
                (tr("Edit the example model…"), open_in_modeler),
            ],
            [
                (tr("Speed up with numba…"), self._offer_numba),
                (tr("Manual"), self._manual.open_page),
            ],
        ]

    def _add(self, label: str, act: Callable[[], object]) -> Any:
        def attempt(_: bool = False) -> None:
            with optional_part(self._iface, label):
                act()

        action = self._menu.addAction(label)
        action.triggered.connect(attempt)
        return action

    def _open_panel(self) -> None:
        if self._panel is None:
            from ._panel.dock import Panel

            self._panel = Panel(self._iface, self._manual.open_page, self._offer_numba)
            self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self._panel)
            width = 52 * self._panel.fontMetrics().averageCharWidth()
            self._iface.mainWindow().resizeDocks([self._panel], [width], Qt.Orientation.Horizontal)
        self._panel.setUserVisible(True)

    def _offer_numba(self) -> None:
        if self._numba is None:
            self._numba = NumbaDialog(self._iface.mainWindow())
        self._numba.offer()
