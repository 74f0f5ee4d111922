"""The window that offers numba. Nothing is fetched until its button is pressed."""

from __future__ import annotations

import sys

import numpy as np
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QTextCursor
from qgis.PyQt.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QLabel,
    QPlainTextEdit,
    QProgressBar,
    QVBoxLayout,
    QWidget,
)

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.numba_support import is_forbidden, obstacle, remedy
from .folder import installed, is_wanted, uninstall
from .installing import Installation


class NumbaDialog(QDialog):
    ready = pyqtSignal()  # numba has been installed

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("camfNumba")
        self.setWindowTitle(tr("Speed up with numba"))
        self._installation: Installation | None = None
        about = QLabel(
            tr(
                "With the Python package numba, CAMF makes the same plans many times faster.\n\n"
                "Install has pip download numba and llvmlite, chosen for the numpy {0} that QGIS "
                "has, into a folder of CAMF's own in your QGIS profile. They are tried in a "
                "separate process before they are used. Nothing of QGIS is changed, and Remove "
                "takes them away again."
            ).format(np.__version__)
        )
        self._status, self._bar, self._log = QLabel(), QProgressBar(), QPlainTextEdit()
        self._status.setStyleSheet("font-weight: bold")
        self._bar.setRange(0, 0)
        self._log.setReadOnly(True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        role = QDialogButtonBox.ButtonRole.ActionRole
        self._install = buttons.addButton(tr("Install"), role)
        self._remove = buttons.addButton(tr("Remove"), role)
        self._cancel = buttons.addButton(tr("Cancel"), role)
        self._install.clicked.connect(self._start)
        self._remove.clicked.connect(self._uninstall)
        self._cancel.clicked.connect(self.stop)
        layout = QVBoxLayout(self)
        for widget in (about, self._status, self._bar, self._log, buttons):
            layout.addWidget(widget)
        for label in (about, self._status):
            label.setWordWrap(True)
        self.resize(600, 420)

    def offer(self) -> None:
        if self._installation is None:
            if is_forbidden():
                self._show(f"{obstacle()}. {remedy()}")
            elif installed():
                self._show(tr("CAMF's own copy of numba is installed."))
            elif is_wanted():
                cause = f" ({obstacle()})" if obstacle() else ""
                self._show(tr("This QGIS has no working numba{0}.").format(cause))
            else:
                self._show(tr("This QGIS already has numba, so you need do nothing."))
        self.show()
        self.raise_()

    def stop(self) -> None:
        if self._installation is not None:
            self._installation.cancel()

    def remove(self) -> None:
        self.stop()
        self.setParent(None)
        self.deleteLater()

    def _show(self, status: str) -> None:
        busy, present = self._installation is not None, installed() is not None
        self._status.setText(status)
        self._bar.setVisible(busy)
        self._cancel.setVisible(busy)
        self._install.setEnabled(not busy and not present and not is_forbidden())
        self._remove.setEnabled(not busy and present)

    def _start(self) -> None:
        self._log.clear()
        self._installation = Installation(self)
        self._installation.said.connect(self._append)
        self._installation.staged.connect(self._show)
        self._installation.ended.connect(self._ended)
        self._installation.start()

    def _append(self, text: str) -> None:
        self._log.moveCursor(QTextCursor.MoveOperation.End)
        self._log.insertPlainText(text)

    def _ended(self, problem: str) -> None:
        self._installation = None
        if not problem:
            self.ready.emit()
        if problem:
            self._show(problem + " " + tr("Nothing was changed."))
        elif {"numba", "llvmlite"} & set(sys.modules):
            self._show(tr("numba is installed. Restart QGIS to use it."))
        else:
            self._show(tr("numba is installed, and the next run will use it."))
        self.show()

    def _uninstall(self) -> None:
        try:
            uninstall()
        except OSError as error:
            self._show(tr("It could not be removed ({0}).").format(error))
            return
        if "numba" in sys.modules:
            self._show(tr("It is removed. The rest of its files go when QGIS next starts."))
        else:
            self._show(tr("It is removed."))
