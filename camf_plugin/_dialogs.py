"""Opens Processing's dialogs for our algorithms, and keeps them from crashing QGIS."""

from __future__ import annotations

import time
from typing import Any

from qgis.core import QgsApplication, QgsProcessingAlgRunnerTask
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEventLoop, QSize
from qgis.PyQt.QtWidgets import QApplication, QDialog

from ..algorithms._runtime.messages import tr
from ..processing_provider._running.algorithm import Algorithm
from ._processing_gui import algorithm_forms, retire_form, show_form

_ROOMY = QSize(900, 760)
_PATIENCE = 60  # seconds for a cancelled run to end


def open_dialog(algorithm: str, parameters: dict[str, Any]) -> Any:
    """Parameters that the algorithm does not have are left out."""
    has = QgsApplication.processingRegistry().algorithmById(algorithm).parameterDefinition
    form = show_form(algorithm, {name: v for name, v in parameters.items() if has(name)})
    room = QApplication.primaryScreen().availableSize() * 0.85
    window = form.window()
    if isinstance(window, QDialog):  # from QGIS 4.2 the form may be docked in the main window
        window.resize(window.size().expandedTo(_ROOMY).boundedTo(room))
    return form


def close_dialogs(iface: Any) -> None:
    """End our runs and close their dialogs, whose algorithms point at the provider."""
    _end_runs()
    dialogs = [form for form in algorithm_forms() if isinstance(form.algorithm(), Algorithm)]
    if any(dialog.isVisible() for dialog in dialogs):
        iface.messageBar().pushInfo("CAMF", tr("Its dialogs were closed, as CAMF was unloaded."))
    for dialog in dialogs:
        retire_form(dialog)


def _end_runs() -> None:
    """Wait until each has reported back, since a dialog shows itself again when its run fails."""
    provider = QgsApplication.processingRegistry().providerById("camf")
    names = [algorithm.displayName() for algorithm in provider.algorithms()] if provider else []
    tasks = [
        task
        for task in QgsApplication.taskManager().activeTasks()
        if isinstance(task, QgsProcessingAlgRunnerTask)
        and any(name in task.description() for name in names)
    ]
    for task in tasks:
        task.cancel()
    end = time.monotonic() + _PATIENCE
    while any(map(_is_active, tasks)) and time.monotonic() < end:
        time.sleep(0.02)
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)


def _is_active(task: Any) -> bool:
    return not sip.isdeleted(task) and task in QgsApplication.taskManager().activeTasks()
