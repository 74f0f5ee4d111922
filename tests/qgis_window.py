"""Runs tests inside the real QGIS application, under Xvfb, in an empty profile of its own."""

import atexit
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent
PROGRAMS = str(Path(sys.base_prefix, "bin"))  # the QGIS that belongs to this Python
PROGRAM = shutil.which("qgis.bin", path=PROGRAMS) or shutil.which("qgis", path=PROGRAMS)
STARTING = 180  # seconds; a plugin that fails to load holds QGIS at an error box
PATIENCE = 900  # seconds for one test, which may have to compile
SETTINGS = """
[PythonPlugins]
camf=true
processing=true
[qgis]
checkVersion=false
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true
plugin_installer\\checkOnStart=false
[plugin-manager]
automatically-check-for-updates=false
"""


class Application:
    """One QGIS serves all tests, since it is slow to start. A crash fails only its own test."""

    running = None

    def __init__(self, folder, plugin=TESTS.parent):
        self.folder = folder
        profile = folder / "profiles" / "default"
        for part in ("QGIS", "python/plugins"):
            (profile / part).mkdir(parents=True)
        for version in (3, 4):
            (profile / "QGIS" / f"QGIS{version}.ini").write_text(SETTINGS)
        (profile / "python" / "plugins" / "camf").symlink_to(plugin)
        (folder / "temporary").mkdir()
        script = TESTS / "drive_dialogs.py"
        options = ["--nologo", "--noversioncheck", "--profiles-path", folder, "--code", script]
        settings = {
            "QT_QPA_PLATFORM": "xcb",
            "QT_FONT_DPI": "96",  # or newer QGIS scales the screen by the 100 of Xvfb
            # QGIS takes its Python's packages from the first python3 on PATH.
            "PATH": os.pathsep.join([os.path.dirname(PROGRAM), os.environ["PATH"]]),
            "TMPDIR": str(folder / "temporary"),
            "CAMF_WINDOW": str(folder),
            "CAMF_TESTS": str(TESTS),
        }
        screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1366x768x24"]
        with open(folder / "log", "wb") as log:
            self.process = subprocess.Popen(
                [*screen, PROGRAM, *options],
                env={**os.environ, **settings},
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        atexit.register(self.stop)
        self._wait_for(folder / "started", STARTING)

    def stop(self):
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGTERM)
            self.process.wait()

    def faults_of(self, file, test, folder):
        job = {"file": str(file), "test": test, "folder": str(folder)}
        (self.folder / "order.part").write_text(json.dumps(job), encoding="utf-8")
        (self.folder / "order.part").rename(self.folder / "order.json")
        answer = self.folder / "answer.json"
        self._wait_for(answer, PATIENCE)
        faults = json.loads(answer.read_text(encoding="utf-8"))
        answer.unlink()
        return faults

    def _wait_for(self, file, seconds):
        end = time.monotonic() + seconds
        while not file.exists():
            if self.process.poll() is not None or time.monotonic() > end:
                self.stop()
                log = (self.folder / "log").read_text(errors="replace")
                raise RuntimeError(f"QGIS crashed or hung:\n{log[-3000:]}")
            time.sleep(0.2)


def in_window(test):
    """Have QGIS call `test` with a folder. Any Python error or message box there fails it."""
    if "CAMF_WINDOW" in os.environ:
        return test

    def ask(tmp_path, tmp_path_factory):
        if not PROGRAM or not shutil.which("xvfb-run"):
            pytest.skip("needs the QGIS application and xvfb-run")
        if Application.running is None or Application.running.process.poll() is not None:
            Application.running = Application(tmp_path_factory.mktemp("window"))
        faults = Application.running.faults_of(test.__code__.co_filename, test.__name__, tmp_path)
        if faults:
            pytest.fail("\n".join(faults), pytrace=False)

    return pytest.mark.slow(ask)
