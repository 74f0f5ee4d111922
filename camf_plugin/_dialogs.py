"""Opens Processing's dialogs for our algorithms, and keeps them from crashing QGIS."""

from __future__ import annotations

import inspect
import time
from collections.abc import Callable
from typing import Any

import processing
from qgis.core import QgsApplication, QgsProcessingAlgRunnerTask
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEventLoop, QSize
from qgis.PyQt.QtWidgets import QApplication, QDialog

from ..algorithms._runtime.messages import tr
from ..processing_provider._running.algorithm import Algorithm
from ._processing_gui import algorithm_forms, close_form, show_form

_ROOMY = QSize(900, 760)
_PATIENCE = 60  # seconds for a cancelled run to end
_opened: list[Any] = []  # a dialog is destroyed once Python no longer refers to it


def open_dialog(algorithm: str, parameters: dict[str, Any] | None = None) -> Any:
    """`execAlgorithmDialog` nests an event loop, and fails if its dialog is deleted meanwhile."""
    dialog = processing.createAlgorithmDialog(algorithm, parameters or {})
    _opened[:] = [*(other for other in _opened if not sip.isdeleted(other)), dialog]
    room = QApplication.primaryScreen().availableSize() * 0.85
    show_form(dialog)
    window = dialog.window()
    if isinstance(window, QDialog):  # from QGIS 4.2 the form may be docked in the main window
        window.resize(window.size().expandedTo(_ROOMY.boundedTo(room)))
    return dialog


def close_dialogs(iface: Any) -> None:
    """End our runs and close their dialogs, whose algorithms point at the provider."""
    _end_runs()
    dialogs = [form for form in algorithm_forms() if isinstance(form.algorithm(), Algorithm)]
    if any(dialog.isVisible() for dialog in dialogs):
        iface.messageBar().pushInfo("CAMF", tr("Its dialogs were closed, as CAMF was unloaded."))
    for dialog in dialogs:
        dialog.algorithm().setProvider(None)
        dialog.runButton().setEnabled(False)
        close_form(dialog)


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


def mend_batch_reports() -> Callable[[], object]:
    """QGIS 3.22's batch dialog lists a report without the time that the list demands.

    Supply the time where it is left out, and return what undoes that.
    """
    from processing.core.ProcessingResults import resultsList

    add = resultsList.addResult
    stamp = inspect.signature(add).parameters.get("timestamp")
    if stamp is None or stamp.default is not stamp.empty:
        return lambda: None

    def add_result(icon: Any, name: str, timestamp: Any = None, result: Any = None) -> None:
        add(icon, name, timestamp or time.localtime(), result)

    resultsList.addResult = add_result
    return lambda: setattr(resultsList, "addResult", add)
