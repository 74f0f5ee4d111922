"""The parts of Processing's Python GUI that QGIS calls unstable, for QGIS 3.22 to 4.4.

Each is looked up when it is used, so that one which a QGIS lacks costs only its own feature.
"""

from __future__ import annotations

from typing import Any

from qgis import gui
from qgis.PyQt.QtWidgets import QApplication


def algorithm_forms() -> list[Any]:
    """The open forms of all algorithms: dialogs up to QGIS 4.0, widgets in a window from 4.2."""
    names = ("QgsProcessingAlgorithmWidgetBase", "QgsProcessingAlgorithmDialogBase")
    kinds = tuple(getattr(gui, name) for name in names if hasattr(gui, name))
    return [widget for widget in QApplication.allWidgets() if isinstance(widget, kinds)]


def show_form(form: Any) -> None:
    getattr(form, "showWidget", form.show)()


def close_form(form: Any) -> None:
    getattr(form, "forceClose", form.close)()
