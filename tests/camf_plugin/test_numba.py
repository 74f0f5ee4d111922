"""The button that installs numba, with the real pip on wheels that are made here."""

import importlib.util
import os
import sys
import zipfile
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest
from gestures import button, choose, click, said, screenshot, wait_for
from qgis import utils
from qgis.core import QgsApplication
from qgis.PyQt.QtWidgets import QDialog
from qgis_window import in_window

pytestmark = pytest.mark.skipif(not importlib.util.find_spec("pip"), reason="needs pip")
# It stands in for the system's numba, which is too large to pack for each test.
FORWARD = "__path__ = [{0!r}]\nexec(open({0!r} + '/__init__.py', encoding='utf-8').read())"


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
    system = str(Path(importlib.util.find_spec("numba").origin).parent)
    wheel(folder, "numba", "1.0", FORWARD.format(system), "numpy")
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
        assert "could not fetch" in install(dialog) and not copies()
        screenshot("numba-failed", dialog)
        wheel(folder, "numba", "1.0", "import os\nos.abort()")
        assert "does not work" in install(dialog) and not copies()
        button(dialog, "Install").click()
        button(dialog, "Cancel").click()
        assert "Cancelled" in said(dialog) and not copies()
    assert sys.path == path
