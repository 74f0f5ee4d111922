"""Runs inside the QGIS application: carries out the tests that `qgis_window` asks for."""

import json
import os
import runpy
import sys
import traceback
from pathlib import Path

import qgis.utils
from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QMessageBox

FOLDER = Path(os.environ["CAMF_WINDOW"])
sys.path.insert(0, os.environ["CAMF_TESTS"])
import gestures  # noqa: E402


def note_error(kind, error, trace, *_, **__):
    """In place of QGIS's error box, which would wait for a click."""
    gestures.faults.append("".join(traceback.format_exception(kind, error, trace)))
    print(gestures.faults[-1], file=sys.__stderr__, flush=True)


def note_logged(message, tag, level):
    """Processing only logs an error in loading a layer, as we do with a part of the window."""
    if "Traceback" in message and not (tag == "CAMF" and gestures.failing_parts):
        gestures.faults.append(message)


def dismiss_boxes():
    box = QApplication.activeModalWidget()
    if isinstance(box, QMessageBox):
        gestures.faults.append(f"A message box said: {box.text()}")
        box.done(0)
    elif box is not None and gestures.faults:
        box.close()


def tidy_up():
    for widget in QApplication.topLevelWidgets():
        if isinstance(widget, QgsProcessingAlgorithmDialogBase):
            widget.close()
    for dock in qgis.utils.iface.mainWindow().findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    QgsProject.instance().clear()
    qgis.utils.iface.messageBar().clearWidgets()
    gestures.pause()


def carry_out(job):
    tidy_up()
    try:
        runpy.run_path(job["file"])[job["test"]](Path(job["folder"]))
    except Exception as error:
        found = traceback.TracebackException.from_exception(error, capture_locals=True)
        gestures.faults.append("".join(found.format()))
        gestures.screenshot("failed")
    tidy_up()
    faults, gestures.faults[:] = list(gestures.faults), []
    return faults


def serve():
    order = FOLDER / "order.json"
    if order.exists():
        job = json.loads(order.read_text(encoding="utf-8"))
        order.unlink()
        (FOLDER / "answer.part").write_text(json.dumps(carry_out(job)), encoding="utf-8")
        (FOLDER / "answer.part").rename(FOLDER / "answer.json")
    QTimer.singleShot(100, serve)


sys.excepthook = qgis.utils.showException = note_error
QgsApplication.messageLog().messageReceived.connect(note_logged)
watch = QTimer()
watch.timeout.connect(dismiss_boxes)
watch.start(300)
qgis.utils.iface.mainWindow().move(0, 0)
qgis.utils.iface.mainWindow().setFixedSize(1366, 700)  # a small laptop, less its bars
QTimer.singleShot(0, serve)
(FOLDER / "started").touch()
