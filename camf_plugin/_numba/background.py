"""Has the kernels compiled on spare cores, so that the first plan after an install need not.

Other processes do it, since a compiler inside QGIS would hold Python's lock against the window.
If none can be started, each run compiles what it needs.
"""

from __future__ import annotations

import json
import os
import sys
from pathlib import Path

from qgis.PyQt.QtCore import QCoreApplication, QObject, QProcess

from .folder import is_used
from .launching import possible_pythons

_MOST = 3  # processes: each takes some 250 MB, and they repeat the helpers that kernels share


class BackgroundCompilers(QObject):
    def __init__(self) -> None:
        super().__init__()
        self._running: list[QProcess] = []
        QCoreApplication.instance().aboutToQuit.connect(self._stop)

    def start(self) -> None:
        """They end at once if all is compiled."""
        if is_used() and not self._running:
            for _ in range(max(1, min((os.cpu_count() or 1) - 1, _MOST))):
                self._launch(possible_pythons())

    def remove(self) -> None:
        QCoreApplication.instance().aboutToQuit.disconnect(self._stop)
        self._stop()

    def _stop(self) -> None:
        while self._running:
            process = self._running.pop()
            process.blockSignals(True)
            process.kill()
            process.waitForFinished(1000)

    def _launch(self, pythons: list[Path]) -> None:
        """With the first of these, and if that fails with the next."""
        if not pythons:
            return
        process, package = QProcess(self), __name__.rsplit(".", 3)[0]

        def ended(failed: int, *_: object) -> None:
            self._running.remove(process)
            process.deleteLater()
            if failed:
                self._launch(pythons[1:])

        def stumbled(error: object) -> None:
            if error == QProcess.ProcessError.FailedToStart:
                ended(1)

        process.finished.connect(ended)
        process.errorOccurred.connect(stumbled)
        process.setStandardOutputFile(QProcess.nullDevice())
        process.setStandardErrorFile(QProcess.nullDevice())
        self._running.append(process)
        script = Path(__file__).with_name("ahead.py")
        given = [
            sys.hexversion,
            list(map(str, sys.path)),
            package,
            sys.modules[package].__path__[0],
        ]
        process.start(str(pythons[0]), [str(script), json.dumps(given)])
