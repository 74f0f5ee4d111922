"""All that the plugin adds to the QGIS window, starting from Plugins > CAMF.

Each part is imported where it is first needed, within `optional_part`, so that it can fail alone.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon

from ..algorithms._runtime.messages import tr
from ..processing_provider._running.algorithm import ICON, Algorithm
from ._parts import optional_part


class PluginWindow:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._undoing = ExitStack()  # takes each part away again, the latest first
        self._made: dict[Callable[[], Any], Any] = {}
        self._menu = iface.pluginMenu().addMenu(QIcon(ICON), "CAMF")
        self._button = self._add(tr("Plan step by step"), self._open_panel)
        self._button.setIcon(QIcon(ICON))
        self._button.setToolTip(tr("CAMF: plan where to plant, step by step"))
        iface.addToolBarIcon(self._button)
        for section in self._entries():
            self._menu.addSeparator()
            for label, act in section:
                self._add(label, act)
        for name, make in (
            (tr("Manual"), self._manual),  # the Help buttons need it from the start
            (tr("The list of a batch's reports"), self._batch_reports),
            (tr("The guess at a dialog's layers"), self._guessing),
            (tr("Keeping results beside the project"), self._keeper),
        ):
            self._attempt(name, partial(self._once, make))
        self.provider_changed()

    def close(self) -> None:
        """Call it while the provider is still there."""
        self._undoing.close()
        with optional_part(self._iface, tr("Closing its dialogs")):
            from ._dialogs import close_dialogs

            close_dialogs(self._iface)
        self._iface.removeToolBarIcon(self._button)
        self._iface.pluginMenu().removeAction(self._menu.menuAction())
        self._menu.deleteLater()

    def provider_changed(self) -> None:
        with optional_part(self._iface, tr("The link to open models")):
            from ._modeler import relink_models

            relink_models()

    def _entries(self) -> list[list[tuple[str, Callable[[], object]]]]:
        return [
            [
                (tr("Try the sample…"), self._try_sample),
                (tr("Plan from a DEM and land cover…"), partial(self._open_dialog, "camf:plan")),
                (tr("Plan from an InVEST file…"), self._plan_from_invest),
                (tr("Compare the models…"), partial(self._open_dialog, "camf:compare")),
                (tr("Edit the example model…"), self._edit_model),
            ],
            [
                (tr("Speed up with numba…"), self._offer_numba),
                (tr("Manual"), self._open_manual),
            ],
        ]

    def _add(self, label: str, act: Callable[[], object]) -> Any:
        action = self._menu.addAction(label)
        action.triggered.connect(lambda _=False: self._attempt(label, act))
        return action

    def _attempt(self, name: str, act: Callable[[], object]) -> None:
        with optional_part(self._iface, name):
            act()

    def _once(self, make: Callable[[], Any]) -> Any:
        if make not in self._made:
            self._made[make] = make()
        return self._made[make]

    def _on_close(self, undo: Callable[[], object]) -> None:
        self._undoing.callback(self._attempt, tr("Its menu and panel"), undo)

    def _manual(self) -> Any:
        from ._manual import Manual

        manual = Manual(self._iface.mainWindow())
        self._on_close(manual.remove)
        return manual

    def _batch_reports(self) -> None:
        from ._processing_gui import mend_batch_reports

        self._on_close(mend_batch_reports())

    def _guessing(self) -> None:
        from ._guessing import suggest_layers

        name = tr("The guess at a dialog's layers")
        Algorithm.before_dialog = lambda tool: self._attempt(name, partial(suggest_layers, tool))
        self._on_close(partial(setattr, Algorithm, "before_dialog", None))

    def _keeper(self) -> Any:
        from ._result_folders import ResultKeeper

        keeper = ResultKeeper(self._iface, lambda moves: self._once(self._session).follow(moves))
        self._on_close(keeper.remove)
        return keeper

    def _session(self) -> Any:
        from ._panel.state.session import Session

        session = Session(self._iface)
        self._on_close(session.remove)
        return session

    def _panel(self) -> Any:
        from ._panel.dock import Panel

        open_manual = partial(self._attempt, tr("Manual"), self._open_manual)
        offer_numba = partial(self._attempt, tr("Speed up with numba…"), self._offer_numba)
        panel = Panel(self._once(self._session), open_manual, offer_numba)
        self._on_close(panel.remove)
        self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, panel)
        width = 52 * panel.fontMetrics().averageCharWidth()
        self._iface.mainWindow().resizeDocks([panel], [width], Qt.Orientation.Horizontal)
        return panel

    def _numba(self) -> Any:
        from ._numba.dialog import NumbaDialog

        dialog = NumbaDialog(self._iface.mainWindow())
        dialog.ready.connect(self._compile_ahead)
        dialog.ready.connect(self._once(self._session).changed)
        self._on_close(dialog.remove)
        return dialog

    def _compilers(self) -> Any:
        from ._numba.background import BackgroundCompilers

        compilers = BackgroundCompilers()
        self._on_close(compilers.remove)
        return compilers

    def _compile_ahead(self) -> None:
        with optional_part(self._iface, tr("Compiling in the background")):
            self._once(self._compilers).start()

    def _open_panel(self) -> None:
        self._once(self._panel).setUserVisible(True)
        self._compile_ahead()

    def _open_manual(self) -> None:
        self._once(self._manual).open_page()

    def _offer_numba(self) -> None:
        self._once(self._numba).offer()

    def _panel_values(self, with_data: bool, all_models: bool = False) -> dict[str, Any]:
        """Where a dialog starts. The project holds them, so the panel need not be open."""
        with optional_part(self._iface, tr("Starting from the panel's values")):
            from ._panel.state.doubts import accept_value
            from ._panel.state.settings import dialog_values

            session = self._once(self._session)
            accepted = accept_value(session, {}) if with_data else None
            return {**dialog_values(session, with_data, all_models), "ACCEPT": accepted}
        return {}

    def _open_dialog(self, algorithm: str) -> None:
        from ._dialogs import open_dialog

        open_dialog(algorithm, self._panel_values(True, all_models=algorithm == "camf:compare"))

    def _try_sample(self) -> None:
        from ._sample import try_sample

        try_sample(self._iface, self._panel_values(with_data=False))

    def _plan_from_invest(self) -> None:
        from ._invest import plan_from_invest

        plan_from_invest(self._iface, self._panel_values(with_data=False))

    def _edit_model(self) -> None:
        from ._modeler import open_in_modeler

        open_in_modeler()
