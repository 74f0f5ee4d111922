"""All our use of Processing's Python GUI, which QGIS calls unstable and is moving to C++.

Each name is looked up when it is used, so that one which a QGIS lacks costs only its own feature.
The cases for 4.x were read in QGIS's source, and not run:

    3.24  The history is QgsGui's, in place of ProcessingLog.
    4.2   An algorithm's form is a widget, in a dialog or a dock, under a new class name.
    4.4   The registry loads a run's layers, algorithmFinished gains a context, and
          QgsModelDesignerDialog works without ModelerDialog, which is due to go.
"""

from __future__ import annotations

import inspect
import time
from collections.abc import Callable
from typing import Any

from qgis import gui
from qgis.core import QgsApplication, QgsProcessingContext, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QApplication, QWidget

_windows: list[Any] = []  # one is destroyed once Python no longer refers to it


def _hold(window: Any) -> Any:
    _windows[:] = [*(other for other in _windows if not sip.isdeleted(other)), window]
    return window


def _widgets(*names: str) -> list[Any]:
    """All of the first of these classes that this QGIS has, also those that C++ made."""
    kind = next((getattr(gui, name) for name in names if hasattr(gui, name)), None)
    if kind is None:
        raise AttributeError(names[0])
    found = (w for w in QApplication.allWidgets() if w.inherits(kind.staticMetaObject.className()))
    return [widget if isinstance(widget, kind) else sip.cast(widget, kind) for widget in found]


def algorithm_forms() -> list[Any]:
    return _widgets("QgsProcessingAlgorithmWidgetBase", "QgsProcessingAlgorithmDialogBase")


def show_form(algorithm: str, parameters: dict[str, Any]) -> Any:
    """`execAlgorithmDialog` nests an event loop, and fails if its dialog is deleted meanwhile."""
    from processing import createAlgorithmDialog

    form = _hold(createAlgorithmDialog(algorithm, parameters))
    getattr(form, "showWidget", form.show)()
    return form


def fill_form(form: Any, parameters: dict[str, Any]) -> None:
    form.setParameters(parameters)


def head_form(form: Any, heading: QWidget) -> None:
    form.layout().insertWidget(0, heading)


def on_success(form: Any, then: Callable[[dict[str, Any]], None]) -> None:
    """Call `then` with the results of each run that succeeds, once its layers are loaded."""
    form.algorithmFinished.connect(lambda ok, results, *_: then(results) if ok else None)


def retire_form(form: Any) -> None:
    """Close it for good: its algorithm points at a provider that is about to go."""
    form.algorithm().setProvider(None)
    form.runButton().setEnabled(False)
    getattr(form, "forceClose", form.close)()


def new_context(feedback: Any = None) -> Any:
    """With the project and the user's settings for Processing."""
    try:
        from processing.tools.dataobjects import createContext
    except ImportError:
        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        return context
    return createContext(feedback)


def load_results(algorithm: Any, context: Any, results: dict[str, Any], feedback: Any) -> None:
    registry = QgsApplication.processingRegistry()
    if hasattr(registry, "handleAlgorithmResults"):
        registry.handleAlgorithmResults(algorithm, context, results, feedback)
        return
    from processing.gui.Postprocessing import handleAlgorithmResults

    handleAlgorithmResults(algorithm, context, feedback)


def record_run(algorithm: Any, parameters: dict[str, Any], context: Any) -> None:
    """In Processing's history."""
    command = algorithm.asPythonCommand(parameters, context)
    if not hasattr(gui.QgsGui, "historyProviderRegistry"):
        from processing.core.ProcessingLog import ProcessingLog

        ProcessingLog.addToLog(command)
        return
    entry = {
        "algorithm_id": algorithm.id(),
        "python_command": command,
        "parameters": algorithm.asMap(parameters, context),
    }
    line, possible = algorithm.asQgisProcessCommand(parameters, context)
    if possible:
        entry["process_command"] = line
    gui.QgsGui.historyProviderRegistry().addEntry("processing", entry)


def show_designer(model: Any, saved: Callable[[], object]) -> Any:
    """Not by `loadModel`, after which Save would write over the model's own file."""
    try:
        from processing.modeler.ModelerDialog import ModelerDialog
    except ImportError:
        designer = _hold(gui.QgsModelDesignerDialog())
        designer.setModel(model)
    else:
        designer = ModelerDialog.create(model)
    if hasattr(designer, "update_model"):
        designer.update_model.connect(saved)
    designer.show()
    designer.raise_()
    designer.activateWindow()
    return designer


def designed_models() -> list[Any]:
    """The model in each open designer."""
    return [designer.model() for designer in _widgets("QgsModelDesignerDialog")]


def mend_batch_reports() -> Callable[[], object]:
    """QGIS 3.22's batch dialog lists a report without the time that the list demands.

    Supply the time where it is left out, and return what undoes that.
    """
    try:
        from processing.core.ProcessingResults import resultsList
    except ImportError:  # a QGIS without that list has not that fault
        return lambda: None
    add = resultsList.addResult
    stamp = inspect.signature(add).parameters.get("timestamp")
    if stamp is None or stamp.default is not stamp.empty:
        return lambda: None

    def add_result(icon: Any, name: str, timestamp: Any = None, result: Any = None) -> None:
        add(icon, name, timestamp or time.localtime(), result)

    resultsList.addResult = add_result
    return lambda: setattr(resultsList, "addResult", add)
