"""Whether numba can work in this Python, and how to get it. Nothing here imports numba."""

from __future__ import annotations

import importlib.util
import re
import shutil
import subprocess  # nosec B404
import sys
from contextlib import suppress
from functools import cache
from importlib.metadata import distributions
from pathlib import Path

import numpy as np

from .messages import tr

OLDEST = (0, 53)  # the oldest that the kernels are tested on
REQUIREMENT = "numba>={}.{}".format(*OLDEST)  # or pip would be content with an older one
_CODESIGN = "/usr/bin/codesign"
# A hardened macOS application needs one of each line: to load numba's libraries, and to run the
# code that they make. `allow-jit` is not enough: it covers only memory that is asked for as such.
_ENTITLEMENTS = (
    ("disable-library-validation",),
    ("allow-unsigned-executable-memory", "disable-executable-page-protection"),
)


def numba_file() -> str | None:
    with suppress(ImportError, ValueError):
        return getattr(importlib.util.find_spec("numba"), "origin", None)
    return None


def obstacle() -> str:
    """Why numba must not even be imported, if that is so."""
    if is_forbidden():
        return tr("macOS does not let this build of QGIS run numba")
    if (file := numba_file()) is None:
        return tr("numba is not installed")
    return _too_old_in(Path(file).parents[1])


@cache
def _too_old_in(folder: Path) -> str:
    """By the record that its installer left beside it."""
    copies = distributions(name="numba", path=[str(folder)])
    newest = max((copy.version or "" for copy in copies), key=release_of, default="")
    return too_old(newest)


def release_of(version: str) -> tuple[int, ...]:
    """The first two numbers; nothing for a version that is written in another way."""
    found = re.match(r"(\d+)\.(\d+)", version)
    return tuple(map(int, found.groups())) if found else ()


def too_old(version: str) -> str:
    """The complaint, or nothing."""
    if not () < release_of(version) < OLDEST:
        return ""
    text = tr("numba {0} is too old, as CAMF needs {1} or newer")
    return text.format(version, "{}.{}".format(*OLDEST))


def is_forbidden() -> bool:
    """Whether this is a macOS application that is signed so that numba would get it killed."""
    if sys.platform != "darwin":
        return False
    places = (*Path(sys.executable).parents, *Path(sys.prefix).parents)
    application = next((place for place in places if place.suffix == ".app"), None)
    return application is not None and _signature_forbids(application)


@cache
def _signature_forbids(application: Path) -> bool:
    command = [_CODESIGN, "--display", "--verbose", "--entitlements", ":-", str(application)]
    try:
        done = subprocess.run(command, capture_output=True, timeout=20)  # nosec B603
    except (OSError, subprocess.SubprocessError):
        return True  # slow is better than killed
    said = (done.stdout + done.stderr).decode("utf-8", "replace")
    if done.returncode:
        return "not signed" not in said
    granted = re.findall(r"com\.apple\.security\.cs\.([\w-]+)</key>\s*<true", said)
    is_hardened = re.search(r"flags=\S*\([^)]*runtime", said) is not None
    return is_hardened and not all(set(granted) & set(either) for either in _ENTITLEMENTS)


def remedy() -> str:
    """What to do about a numba that is missing, too old or broken."""
    if is_forbidden():
        return tr(
            "Do not install numba by hand, as macOS may then close QGIS without warning. For large "
            "jobs, use conda-forge's QGIS, which can run it."
        )
    button = tr("In QGIS, Plugins > CAMF > Speed up with numba… can install it for you.")
    return f"{button} {install_step(sys.platform, sys.prefix)}".strip()


def install_step(system: str, prefix: str) -> str:
    """How to get numba into the Python at `prefix`. Moving numpy would break GDAL, so pin it."""
    pip = f'-m pip install --user "{REQUIREMENT}" "numpy=={np.__version__}"'
    text = tr("To install numba, run this in a terminal and restart QGIS: {0}")
    if Path(prefix, "conda-meta").is_dir():
        return text.format(f'conda install -p "{prefix}" -c conda-forge "{REQUIREMENT}"')
    if system == "darwin":
        return ""  # only the button, which tries numba before QGIS does
    if system == "win32":
        return tr(
            "To install numba, choose python3-numba in OSGeo4W Setup, or run this in the OSGeo4W "
            "Shell (in the Start menu, beside QGIS), and restart QGIS: {0}"
        ).format(f"python {pip}")
    if prefix == "/usr" and shutil.which("apt-get"):
        return text.format("sudo apt-get install python3-numba")
    python = Path(prefix, "bin", "python3")
    return text.format(f'"{python if python.exists() else python.name}" {pip}')
