"""A script, run apart from QGIS while the user fills in the panel: it compiles every kernel.

Its argument is JSON: QGIS's version of Python and its `sys.path`, and the plugin's name and folder.
The machine code is kept under those names, so they must be QGIS's own.
"""

from __future__ import annotations

import json
import os
import sys
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from types import ModuleType

# In the order in which the panel needs them. The kernels of any other folder come last.
_FIRST = ("_terrain", "_erosion", "_planning", "_models")
_BELOW_NORMAL = 0x4000  # a priority on Windows


def compile_all(version: int, path: list[str], package: str, folder: str) -> bool:
    """False if this is not QGIS's Python."""
    if sys.hexversion != version:
        return False
    sys.path[:] = path
    sys.modules[package] = ModuleType(package)
    sys.modules[package].__path__ = [folder]
    core = Path(folder, "algorithms")
    for room in dict.fromkeys([*(core / name for name in _FIRST), core]):
        for file in sorted(room.rglob("*.py")):
            if "@kernel" in file.read_text("utf-8"):
                import_module(".".join([package, *file.relative_to(folder).with_suffix("").parts]))
    import_module(f"{package}.algorithms._runtime.compiling").fill_cache()
    return True


def _give_way() -> None:
    """To the window, and to a run."""
    with suppress(OSError):
        if sys.platform == "win32":
            system = import_module("ctypes")
            own = system.c_void_p(-1)  # stands for this process
            system.windll.kernel32.SetPriorityClass(own, _BELOW_NORMAL)
        else:
            os.nice(5)


if __name__ == "__main__":
    _give_way()
    sys.exit(not compile_all(*json.loads(sys.argv[1])))
