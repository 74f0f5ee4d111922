"""What a user does and sees in the QGIS window, for the tests that run inside it."""

import os
import time
from contextlib import contextmanager
from pathlib import Path

from qgis import utils
from qgis.core import QgsApplication, QgsLayerTree, QgsProject, QgsRasterLayer
from qgis.gui import QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtCore import QEventLoop, QObject, Qt, QTimer, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QAbstractButton,
    QApplication,
    QDockWidget,
    QFileDialog,
    QLabel,
    QLineEdit,
    QTextEdit,
)

LEFT = Qt.MouseButton.LeftButton
faults = []  # Python errors and message boxes since the test began
failing_parts = []  # not empty while a test breaks parts of the window on purpose


def pause(seconds=0.1):
    loop = QEventLoop()
    QTimer.singleShot(int(1000 * seconds), loop.quit)
    loop.exec()


def wait_for(condition, seconds=600):
    end = time.monotonic() + seconds
    while not (found := condition()):
        assert not faults and time.monotonic() < end, "waited in vain"
        pause()
    return found


def wait_for_tasks():
    """Twice over, as one task may start the next."""
    for _ in range(2):
        pause(0.3)
        wait_for(lambda: not QgsApplication.taskManager().countActiveTasks())


def click(widget, at=None):
    assert widget.isVisible() and widget.isEnabled()
    QTest.mouseClick(widget, LEFT, pos=at or widget.rect().center())
    pause()


def button(parent, text):
    found = [b for b in parent.findChildren(QAbstractButton) if b.isVisible()]
    (match,) = [b for b in found if b.text().replace("&", "").startswith(text)]
    return match


def said(parent):
    """All the text that is on show."""
    return "\n".join(label.text() for label in parent.findChildren(QLabel) if label.isVisible())


def choose(entry):
    """From Plugins > CAMF."""
    (menu,) = [a.menu() for a in utils.iface.pluginMenu().actions() if a.text() == "CAMF"]
    (action,) = [a for a in menu.actions() if a.text().startswith(entry)]
    action.trigger()
    pause()


def answer_file_dialog(path):
    """Pick `path` in the file dialog that is about to open."""

    def answer():
        dialog = QApplication.activeModalWidget()
        if not isinstance(dialog, QFileDialog):
            return QTimer.singleShot(100, answer)
        name = dialog.findChild(QLineEdit, "fileNameEdit")
        name.setText(str(path))
        QTest.keyClick(name, Qt.Key.Key_Return)

    QTimer.singleShot(100, answer)


def dialogs():
    return [
        widget
        for widget in QApplication.topLevelWidgets()
        if isinstance(widget, QgsProcessingAlgorithmDialogBase) and widget.isVisible()
    ]


def bar_messages():
    """All of ours that the message bar holds, which it then drops."""
    bar = utils.iface.messageBar()
    texts = [item.text() for item in bar.items() if item.title() == "CAMF"]
    bar.clearWidgets()
    return texts


def panels():
    return utils.iface.mainWindow().findChildren(QDockWidget, "camfPanel")


def run_dialog(dialog):
    """Press Run, close the dialog once the run has succeeded, and return the results."""
    ended = []
    dialog.algorithmFinished.connect(lambda *outcome: ended.append(outcome))
    click(dialog.runButton())
    wait_for(lambda: dialog.runButton().isEnabled())
    assert ended and ended[0][0], dialog.findChild(QTextEdit, "txtLog").toPlainText()[-1500:]
    dialog.close()
    pause()
    return ended[0][1]


def tree(group=None):
    """The layer tree from the top down: a layer's name, or a group's name and its contents."""
    return [
        (node.name(), tree(node)) if QgsLayerTree.isGroup(node) else node.name()
        for node in (QgsProject.instance().layerTreeRoot() if group is None else group).children()
    ]


def layer(name):
    """The uppermost whose name starts so."""
    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    return next(node.layer() for node in nodes if node.name().startswith(name))


def is_drawn(shown):
    return QgsProject.instance().layerTreeRoot().findLayer(shown.id()).isVisible()


def legend(shown):
    if isinstance(shown, QgsRasterLayer):
        return [label for label, _ in shown.renderer().legendSymbologyItems()]
    return [item.label() for item in shown.renderer().legendSymbolItems()]


class _Browser(QObject):
    def __init__(self):
        super().__init__()
        self.files = []

    @pyqtSlot(QUrl)
    def open(self, url):
        self.files.append(Path(url.toLocalFile()))


@contextmanager
def opened_files():
    """Those that QGIS hands to the desktop to open."""
    browser = _Browser()
    QDesktopServices.setUrlHandler("file", browser, "open")
    try:
        yield browser.files
    finally:
        QDesktopServices.unsetUrlHandler("file")


def screenshot(name, widget=None):
    """Into the folder that CAMF_SCREENSHOTS names, if it is set."""
    if folder := os.environ.get("CAMF_SCREENSHOTS"):
        utils.iface.messageBar().clearWidgets()
        pause(0.5)
        utils.iface.mapCanvas().waitWhileRendering()
        pause(0.2)
        (widget or utils.iface.mainWindow()).grab().save(str(Path(folder, f"{name}.png")))
