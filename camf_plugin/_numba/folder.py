"""Our own copies of numba in the profile. One counts only while it holds the mark `ready`."""

from __future__ import annotations

import platform
import shutil
import sys
import uuid
from contextlib import suppress
from pathlib import Path

import numpy as np
from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsApplication

from ...algorithms._runtime.compiling import Numba, is_disabled, use_folder
from ...algorithms._runtime.numba_support import is_forbidden, obstacle
from ...processing_provider._running.algorithm import NO_NUMBA

_READY, _REMOVED = "ready", "removed"


def home() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath(), "camf", "numba")


def _fit() -> str:
    """A copy suits one Python and one numpy, and an upgrade of QGIS can change either."""
    return "py{}.{}-numpy{}-{}".format(*sys.version_info[:2], np.__version__, platform.machine())


def new_folder() -> Path:
    return home() / f"{_fit()}-{uuid.uuid4().hex[:6]}"


def installed() -> Path | None:
    return next((mark.parent for mark in sorted(home().glob(f"{_fit()}-*/{_READY}"))), None)


def is_wanted() -> bool:
    """Whether runs are slow for lack of a working numba, which could be installed."""
    return not is_forbidden() and bool(Numba.failure or obstacle())


def is_used() -> bool:
    """Whether the next run will be compiled, as far as can be told without importing numba."""
    switched_off = is_disabled() or ProcessingConfig.getSetting(NO_NUMBA)
    return not (switched_off or Numba.failure or obstacle())


def mark_ready(folder: Path) -> None:
    (folder / _READY).touch()


def activate() -> None:
    for mark in list(home().glob(f"*/{_REMOVED}")):
        _delete(mark.parent)
    use_folder(installed())


def deactivate() -> None:
    use_folder(None)


def uninstall() -> None:
    """Windows keeps a loaded library until QGIS closes; `activate` then deletes the rest."""
    for mark in list(home().glob(f"*/{_READY}")):
        mark.replace(mark.with_name(_REMOVED))
    deactivate()
    if "numba" not in sys.modules:  # which goes on importing from its folder
        activate()


def _delete(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    with suppress(OSError):
        (folder / _REMOVED).touch()  # succeeds only if some of it is left
