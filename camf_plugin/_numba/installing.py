"""pip fetches numba into a new folder, and a separate process tries it before QGIS sees it."""

from __future__ import annotations

import os
import shutil
import sys
from pathlib import Path

import numpy as np
from qgis.PyQt.QtCore import QObject, QProcess, QProcessEnvironment, pyqtSignal

from ...algorithms._runtime.messages import tr
from .folder import activate, mark_ready, new_folder

_TRIAL = Path(__file__).with_name("trial.py")


def own_python() -> Path | None:
    """The interpreter that matches QGIS's. `sys.executable` can be QGIS itself."""
    prefix, program = Path(sys.prefix), Path(sys.executable)
    exact = "python{}.{}".format(*sys.version_info[:2])
    places = [prefix / "python.exe", prefix / "bin" / exact]
    places += [
        folder / name
        for folder in (program.parent, program.parent / "bin")
        for name in (exact, "python3", "python3.exe", "python")
    ]
    return next((place for place in places if place.is_file()), None)


class Installation(QObject):
    """One attempt. Unless it succeeds, it leaves nothing behind."""

    said = pyqtSignal(str)  # what pip and the trial print
    staged = pyqtSignal(str)
    ended = pyqtSignal(str)  # the problem, or nothing

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._folder, self._python = new_folder(), own_python()
        self._printed, self._is_trial, self._is_cancelled = "", False, False
        self._process = QProcess(self)
        self._process.setProcessChannelMode(QProcess.ProcessChannelMode.MergedChannels)
        self._process.setWorkingDirectory(str(_TRIAL.parent))  # `-m` imports from there first
        self._process.readyRead.connect(self._read)
        self._process.finished.connect(self._finished)
        self._process.errorOccurred.connect(self._erred)

    def start(self) -> None:
        if self._python is None:
            self._fail(tr("The Python program that belongs to QGIS was not found."))
            return
        self.staged.emit(tr("Downloading numba…"))
        # numpy is named only so that pip chooses a numba that suits it.
        options = ["--no-input", "--disable-pip-version-check", "--no-cache-dir", "--no-user"]
        options += ["--only-binary", ":all:", "--target", str(self._folder)]
        self._run(["-m", "pip", "install", *options, "numba", f"numpy=={np.__version__}"], {})

    def cancel(self) -> None:
        self._is_cancelled = True
        self._process.kill()
        self._process.waitForFinished(5000)

    def _run(self, arguments: list[str], settings: dict[str, str]) -> None:
        environment = QProcessEnvironment.systemEnvironment()
        for name, value in {"PYTHONIOENCODING": "utf-8", **settings}.items():
            environment.insert(name, value)
        self._process.setProcessEnvironment(environment)
        self._printed = ""
        self._process.start(str(self._python), arguments)

    def _try(self) -> None:
        self._is_trial = True
        self.staged.emit(tr("Trying it in a separate process…"))
        for entry in list(self._folder.glob("*")):  # nothing else may hide what QGIS has
            if entry.is_dir() and not entry.name.startswith(("numba", "llvmlite")):
                shutil.rmtree(entry)
            elif entry.is_file():
                entry.unlink()
        settings = {
            "PYTHONPATH": os.pathsep.join([str(self._folder), *filter(None, sys.path)]),
            "CAMF_CACHE_DIR": str(self._folder / "trial"),
            "CAMF_DISABLE_NUMBA": "0",
        }
        self._run([str(_TRIAL), str(self._folder), np.__version__], settings)

    def _read(self) -> None:
        text = bytes(self._process.readAll()).decode("utf-8", "replace")
        self._printed += text
        self.said.emit(text)

    def _erred(self, error: QProcess.ProcessError) -> None:
        if error == QProcess.ProcessError.FailedToStart:
            self._fail(tr("{0} could not be started.").format(self._python))

    def _finished(self, code: int, status: QProcess.ExitStatus) -> None:
        self._read()
        try:
            if self._is_cancelled:
                self._fail(tr("Cancelled."))
            elif code or status != QProcess.ExitStatus.NormalExit:
                self._fail(self._cause())
            elif not self._is_trial:
                self._try()
            else:
                shutil.rmtree(self._folder / "trial", ignore_errors=True)
                mark_ready(self._folder)
                activate()
                self.ended.emit("")
        except OSError as error:
            self._fail(tr("The profile's folder cannot be written ({0}).").format(error))

    def _cause(self) -> str:
        if self._is_trial:
            return tr("numba was downloaded, but does not work on this computer.")
        if "No module named pip" in self._printed:
            return tr("The Python of this QGIS has no pip. The manual gives other ways to install.")
        return tr(
            "pip could not fetch a numba for numpy {0}. Check the connection and any proxy; "
            "pip's own words are below."
        ).format(np.__version__)

    def _fail(self, problem: str) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)
        self.ended.emit(problem)
