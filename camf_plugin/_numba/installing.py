"""pip fetches numba into a new folder, and a separate process tries it before QGIS sees it."""

from __future__ import annotations

import os
import platform
import re
import shutil
import sys
from pathlib import Path

import numpy as np
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QObject, QProcess, QProcessEnvironment, pyqtSignal

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.numba_support import REQUIREMENT
from .folder import activate, mark_ready, new_folder
from .launching import own_python, proxy_variables

_TRIAL = Path(__file__).with_name("trial.py")
_NO_CONNECTION = re.compile(
    r"Retrying|ConnectionError|ProxyError|SSLError|timed out|Could not fetch URL|HTTP error|SOCKS"
)
_NO_WHEEL = re.compile(r"No matching distribution|ResolutionImpossible")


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
            self._fail(tr("The Python program that belongs to QGIS is missing or does not start."))
            return
        self.staged.emit(tr("Downloading numba…"))
        # numpy is named only so that pip chooses a numba that suits it.
        options = ["--no-input", "--disable-pip-version-check", "--no-cache-dir", "--no-user"]
        options += ["--only-binary", ":all:", "--target", str(self._folder)]
        wanted = [REQUIREMENT, f"numpy=={np.__version__}"]
        self._run(["-m", "pip", "install", *options, *wanted], proxy_variables())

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
            "QGIS_PREFIX_PATH": QgsApplication.prefixPath(),
            "QGIS_CUSTOM_CONFIG_PATH": str(self._folder / "trial"),  # not the user's profile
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
        if self._is_trial and "not valid for use in process" in self._printed:
            return tr("numba was downloaded, but macOS does not let this build of QGIS load it.")
        if self._is_trial:
            return tr("numba was downloaded, but does not work on this computer.")
        if "No module named pip" in self._printed:
            return tr("The Python of this QGIS has no pip. The manual gives other ways to install.")
        if _NO_CONNECTION.search(self._printed):
            return tr(
                "pip could not reach its server. Check the connection, and the proxy under "
                "Settings > Options > Network; pip's own words are below."
            )
        if _NO_WHEEL.search(self._printed):
            return tr(
                "pip found no numba for this kind of computer with QGIS's Python {0} and numpy "
                "{1}. CAMF works without it, only more slowly."
            ).format(platform.python_version(), np.__version__)
        return tr("pip failed; its own words are below.")

    def _fail(self, problem: str) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)
        self.ended.emit(problem)
