"""Registers the provider and the window's parts, and takes them away again."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, QLocale, QTranslator

from ..algorithms._runtime.messages import tr
from ..processing_provider._provider import Provider
from ._numba.folder import activate, deactivate
from ._parts import optional_part

_TRANSLATIONS = Path(__file__).parents[1] / "resources" / "i18n"


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Provider | None = None
        self._window: Any = None
        self._translator = QTranslator()
        if self._translator.load(QLocale(QgsApplication.locale()), "camf", "_", str(_TRANSLATIONS)):
            QCoreApplication.installTranslator(self._translator)

    def initProcessing(self) -> None:
        """All that qgis_process calls. Newer versions of QGIS call it before `initGui` too."""
        if self._provider is None:
            activate()
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        """The algorithms come first, and stay whatever becomes of the window's parts."""
        self.initProcessing()
        with optional_part(self._iface, tr("Its menu and panel")):
            from ._window import PluginWindow

            self._window = PluginWindow(self._iface)

    def unload(self) -> None:
        if self._window is not None:
            with optional_part(self._iface, tr("Its menu and panel")):
                self._window.close()
        if self._provider is not None and not sip.isdeleted(self._provider):
            QgsApplication.processingRegistry().removeProvider(self._provider)
        if self._window is not None:
            self._window.provider_changed()
        deactivate()
        self._window = self._provider = None
        QCoreApplication.removeTranslator(self._translator)
