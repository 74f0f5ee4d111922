"""Where numba must not be imported, and what the user is told. A script plays macOS's tool."""

import sys

import numpy as np
import pytest
from camf.algorithms._runtime import compiling, numba_support
from camf.algorithms._runtime.kernels import Runtime
from camf.algorithms._runtime.progress import InstallAdvice, Progress

HARDENED = "CodeDirectory v=20500 size=1337 flags=0x10000(runtime) hashes=31+7 location=embedded"
LIBRARIES = "<key>com.apple.security.cs.disable-library-validation</key><true/>"
MEMORY = "<key>com.apple.security.cs.allow-unsigned-executable-memory</key>\n <true/>"


@pytest.fixture
def mac(tmp_path, monkeypatch):
    if sys.platform == "win32":
        pytest.skip("Windows runs no shell script")

    def signed(said, status=0):
        codesign = tmp_path / "codesign"
        codesign.write_text(f"#!/bin/sh\necho '{said}' >&2\nexit {status}\n")
        codesign.chmod(0o755)
        monkeypatch.setattr(numba_support, "_CODESIGN", str(codesign))
        monkeypatch.setattr(sys, "platform", "darwin")
        monkeypatch.setattr(sys, "executable", str(tmp_path / "QGIS.app/Contents/MacOS/QGIS"))

    return signed


@pytest.mark.parametrize(
    "said, status, forbidden",
    [
        (HARDENED, 0, True),
        (HARDENED + LIBRARIES, 0, True),
        (HARDENED + MEMORY, 0, True),
        (HARDENED + LIBRARIES + MEMORY.replace("true", "false"), 0, True),
        (HARDENED + LIBRARIES + MEMORY, 0, False),
        ("CodeDirectory v=20200 size=3694 flags=0x0(none) hashes=110+3", 0, False),
        ("QGIS.app: code object is not signed at all", 1, False),
        ("some other trouble", 1, True),
    ],
)
def test_a_macs_signature_decides_whether_numba_may_run(mac, said, status, forbidden):
    mac(said, status)
    assert numba_support.is_forbidden() == forbidden


def test_where_it_would_get_qgis_killed_numba_is_neither_used_nor_recommended(mac, monkeypatch):
    mac(HARDENED)
    monkeypatch.setattr(compiling.Numba, "failure", None)
    for name in ("compiled", "load"):
        monkeypatch.setattr(Runtime, name, getattr(Runtime, name))
    progress = Progress()
    compiling.warm_up(progress)
    (warning,) = progress.listener.advice
    assert not Runtime.compiled and isinstance(warning, InstallAdvice)
    assert not progress.listener.warnings
    assert "macOS does not let" in warning and "Do not install" in warning
    assert "pip" not in warning and "Speed up" not in warning


@pytest.mark.parametrize("version, old", [("0.50.1", True), ("0.53.0", False), ("1.0", False)])
def test_an_old_numba_counts_as_missing_without_being_imported(tmp_path, monkeypatch, version, old):
    (tmp_path / "numba").mkdir()
    (tmp_path / "numba" / "__init__.py").write_text("raise SystemExit")
    (record := tmp_path / f"numba-{version}.dist-info").mkdir()
    (record / "METADATA").write_text(f"Name: numba\nVersion: {version}\n")
    monkeypatch.delitem(sys.modules, "numba", raising=False)
    monkeypatch.syspath_prepend(tmp_path)
    assert (f"numba {version} is too old" in numba_support.obstacle()) == old
    assert bool(numba_support.obstacle()) == old


def test_the_install_step_fits_the_system_and_pins_numpy(tmp_path):
    step = numba_support.install_step
    assert "OSGeo4W Shell" in step("win32", "C:/OSGeo4W")
    assert f'"numba>=0.53" "numpy=={np.__version__}"' in step("win32", "C:/OSGeo4W")
    assert step("darwin", "/Applications/QGIS.app") == ""
    (tmp_path / "conda-meta").mkdir()
    assert "conda install" in step("darwin", str(tmp_path))
