"""Runs inside the QGIS application: presses Run, and saves what lands in the project."""

import json
import os
import traceback
from pathlib import Path

import processing
from qgis.core import QgsProject, QgsRasterLayer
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


def main():
    try:
        drive()
    except Exception:
        seen["error"] = traceback.format_exc()
    Path(os.environ["CAMF_SEEN"]).write_text(json.dumps(seen), encoding="utf-8")
    os._exit(0)


QTimer.singleShot(0, main)
