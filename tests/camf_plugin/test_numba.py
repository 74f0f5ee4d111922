"""The button that installs numba, with the real pip on wheels that are made here."""

import importlib.util
import os
import sys
import threading
import zipfile
from base64 import b64encode
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest
from gestures import button, choose, click, said, screenshot, wait_for
from qgis import utils
from qgis.core import QgsApplication, QgsNetworkAccessManager, QgsSettings
from qgis.PyQt.QtWidgets import QDialog, QPlainTextEdit
from qgis_window import in_window

pytestmark = pytest.mark.skipif(not importlib.util.find_spec("pip"), reason="needs pip")
# It stands in for the system's numba, which is too large to pack for each test.
FORWARD = "__path__ = [{0!r}]\nexec(open({0!r} + '/__init__.py', encoding='utf-8').read())"
ONLY_FAILS_IN_QGIS = f"""
from qgis.core import QgsApplication
assert QgsApplication.instance() is None, "the application exists"
{FORWARD}
"""


def real_numba():
    return str(Path(importlib.util.find_spec("numba").origin).parent)


def wheel(folder, name, version, code, needs=""):
    about = f"{name}-{version}.dist-info"
    with zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl", "w") as file:
        file.writestr(f"{name}/__init__.py", code)
        required = f"Requires-Dist: {needs}\n" if needs else ""
        head = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
        file.writestr(f"{about}/METADATA", head + required)
        file.writestr(f"{about}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        file.writestr(f"{about}/RECORD", "")


@contextmanager
def offered(folder):
    """The dialog, with a pip that looks nowhere but in `folder`."""
    wheel(folder, "numpy", np.__version__, "raise ImportError('not the numpy of QGIS')")
    with patch.dict(os.environ, PIP_NO_INDEX="1", PIP_FIND_LINKS=str(folder)):
        choose("Speed up")
        dialog = utils.iface.mainWindow().findChild(QDialog, "camfNumba")
        yield dialog
        dialog.close()


def install(dialog):
    click(button(dialog, "Install"))
    wait_for(lambda: any(button(dialog, name).isEnabled() for name in ("Install", "Remove")))
    return said(dialog)


def copies():
    return list(Path(QgsApplication.qgisSettingsDirPath(), "camf", "numba").glob("*"))


@pytest.mark.skipif(not importlib.util.find_spec("numba"), reason="needs the system's numba")
@in_window
def test_the_numba_that_suits_our_numpy_is_installed_and_can_be_removed(folder):
    wheel(folder, "numba", "1.0", FORWARD.format(real_numba()), "numpy")
    wheel(folder, "numba", "2.0", "raise ImportError", f"numpy>{np.__version__}")
    path = list(sys.path)
    with offered(folder) as dialog:
        assert not copies()
        assert "numba is installed" in install(dialog)
        screenshot("numba", dialog)
    (copy,) = copies()
    assert sorted(entry.name for entry in copy.iterdir()) == [
        "numba",
        "numba-1.0.dist-info",
        "ready",
    ]
    assert sys.path[0] == str(copy)
    utils.reloadPlugin("camf")  # as at the next start
    assert sys.path[0] == str(copy)
    with offered(folder) as dialog:
        click(button(dialog, "Remove"))
        assert "removed" in said(dialog) and sys.path == path
    utils.reloadPlugin("camf")
    assert not copies() and sys.path == path


@in_window
def test_a_failure_leaves_qgis_as_it_was(folder):
    path = list(sys.path)
    with offered(folder) as dialog:
        assert "found no numba" in install(dialog) and not copies()
        assert "connection" not in said(dialog)
        wheel(folder, "numba", "0.50.1", "")
        assert "found no numba" in install(dialog) and not copies()
        screenshot("numba-failed", dialog)
        wheel(folder, "numba", "1.0", "import os\nos.abort()")
        assert "does not work" in install(dialog) and not copies()
        wheel(folder, "numba", "1.1", ONLY_FAILS_IN_QGIS.format(real_numba()))
        assert "does not work" in install(dialog) and not copies()
        assert "the application exists" in dialog.findChild(QPlainTextEdit).toPlainText()
        wheel(folder, "numba", "1.2", "raise ImportError('not valid for use in process')")
        assert "macOS does not let" in install(dialog) and not copies()
        button(dialog, "Install").click()
        button(dialog, "Cancel").click()
        assert "Cancelled" in said(dialog) and not copies()
    assert sys.path == path


@contextmanager
def qgis_proxy(**settings):
    manager, stored = QgsNetworkAccessManager.instance(), QgsSettings()
    for name, value in {"proxyEnabled": True, "proxyType": "HttpProxy", **settings}.items():
        stored.setValue(f"proxy/{name}", value)
    manager.setupDefaultProxyAndCache()
    try:
        yield
    finally:
        stored.remove("proxy")
        manager.setupDefaultProxyAndCache()


@in_window
def test_pip_goes_through_the_proxy_of_qgis(folder):
    asked = []

    class Proxy(BaseHTTPRequestHandler):
        def do_GET(self):
            """It hangs up without an answer."""
            asked.append((self.path, self.headers["Proxy-Authorization"]))

    server = HTTPServer(("127.0.0.1", 0), Proxy)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    index = f"http://127.0.0.1:{server.server_port}/simple"  # asked directly, the path has no host
    pip = {"PIP_NO_INDEX": "0", "PIP_INDEX_URL": index, "PIP_EXTRA_INDEX_URL": index}
    pip.update(PIP_CONFIG_FILE=os.devnull, PIP_RETRIES="1")
    login = {"proxyUser": "ana", "proxyPassword": "p@ss:word"}
    try:
        with qgis_proxy(proxyHost="127.0.0.1", proxyPort=server.server_port, **login):
            with offered(folder) as dialog, patch.dict(os.environ, pip):
                assert "Check the connection" in install(dialog) and not copies()
    finally:
        server.shutdown()
        server.server_close()
    assert asked[0] == (f"{index}/numba/", "Basic " + b64encode(b"ana:p@ss:word").decode())


@in_window
def test_a_mac_that_forbids_numba_is_offered_none(folder):
    from camf.algorithms._runtime import numba_support

    with (
        patch.multiple(sys, platform="darwin", executable=str(folder / "QGIS.app" / "QGIS")),
        patch.object(numba_support, "_CODESIGN", str(folder / "absent")),
        offered(folder) as dialog,
    ):
        assert "macOS does not let" in said(dialog) and not button(dialog, "Install").isEnabled()


def test_the_python_that_starts_is_chosen(qgis_app, tmp_path, monkeypatch):
    """As in the macOS application, where only the script `python` does."""
    from camf.camf_plugin._numba.launching import own_python

    for name, script in {
        "python{}.{}".format(*sys.version_info): "exit 1",
        "python3": "echo 2 7",
        "python": f'exec "{sys.executable}" "$@"',
    }.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    monkeypatch.setattr(sys, "executable", str(tmp_path / "QGIS"))
    assert own_python() == tmp_path / "python"
    (tmp_path / "python").unlink()
    assert own_python() is None
