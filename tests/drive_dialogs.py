"""Runs inside the QGIS application: presses Run, and saves what lands in the project."""

import json
import os
import traceback
from pathlib import Path

import processing
from osgeo import gdal
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from processing.tools.dataobjects import createContext
from qgis.core import QgsApplication, QgsProject, QgsRasterLayer
from qgis.gui import QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtCore import QEventLoop, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication
from qgis.utils import iface

seen = {}


def press_run(open_dialog):
    """Open a dialog, modal or not, press Run, and close it once the layers have arrived."""
    loop = QEventLoop()

    def when_open():
        for dialog in QApplication.topLevelWidgets():
            if isinstance(dialog, QgsProcessingAlgorithmDialogBase) and dialog.isVisible():
                timer.stop()
                dialog.algorithmFinished.connect(dialog.close)
                dialog.algorithmFinished.connect(loop.quit)
                QTest.mouseClick(dialog.runButton(), Qt.MouseButton.LeftButton)

    timer = QTimer()
    timer.timeout.connect(when_open)
    timer.start(50)
    QTimer.singleShot(0, open_dialog)
    loop.exec()


def layers():
    """From the top of the tree down."""
    found = []
    for node in QgsProject.instance().layerTreeRoot().findLayers():
        layer, legend = node.layer(), []
        renderer = layer.renderer()
        if isinstance(layer, QgsRasterLayer):
            legend = [label for label, _ in renderer.legendSymbologyItems()]
        elif renderer:
            legend = [item.label() for item in renderer.legendSymbolItems()]
        kind = renderer.type() if renderer else None
        found.append({"name": layer.name(), "renderer": kind, "legend": legend})
    return found


def run_batch(rows):
    """Fill a row of the batch dialog for each, press Run, and return each output's last rank."""
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("camf:afforestsfd")
    dialog = BatchAlgorithmDialog(algorithm, parent=iface.mainWindow())
    dialog.show()
    panel, context = dialog.mainWidget(), createContext()
    while panel.batchRowCount() < len(rows):
        panel.addRow()
    for row, values in enumerate(rows):
        for name in ("DEM", "PRODUCTION", "GOAL", "AMOUNT"):
            column = panel.parameter_to_column[name]
            panel.wrappers[row][column].setParameterValue(values[name], context)
        cell = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"])
        cell.setValue(values["OUTPUT"])
    QTest.mouseClick(dialog.runButton(), Qt.MouseButton.LeftButton)
    while not dialog.runButton().isEnabled() or QgsApplication.taskManager().countActiveTasks():
        QTest.qWait(50)
    return [int(gdal.Open(values["OUTPUT"]).ReadAsArray().max()) for values in rows]


def drive():
    menu = next(action.menu() for action in iface.pluginMenu().actions() if action.text() == "CAMF")
    press_run(menu.actions()[0].trigger)
    seen["sample"] = layers()
    project = QgsProject.instance()
    dem = next(layer for layer in project.mapLayers().values() if "DEM" in layer.name()).source()
    project.removeAllMapLayers()
    folder = Path(os.environ["CAMF_SEEN"]).parent
    # By their paths, the opaque layer would come to lie on top.
    outputs = {"OUTPUT": str(folder / "a.tif"), "OUTPUT_AFTER": str(folder / "z.tif")}
    parameters = {"DEM": dem, "PRODUCTION": dem, "GOAL": 0, "AMOUNT": 20, **outputs}
    press_run(lambda: processing.execAlgorithmDialog("camf:afforestsfd", parameters))
    seen["files"] = layers()
    rows = [{**parameters, "AMOUNT": n, "OUTPUT": str(folder / f"batch{n}.tif")} for n in (3, 7)]
    seen["batch"] = run_batch(rows)


def main():
    try:
        drive()
    except Exception:
        seen["error"] = traceback.format_exc()
    Path(os.environ["CAMF_SEEN"]).write_text(json.dumps(seen), encoding="utf-8")
    os._exit(0)


QTimer.singleShot(0, main)
