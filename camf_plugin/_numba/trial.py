"""A script, run apart from QGIS so that a crash costs nothing: does this numba compile our code?

Its arguments are the folder that numba must come from, and the version that numpy must have.
"""

from __future__ import annotations

import os
import sys
from importlib import import_module
from pathlib import Path


def problem(folder: str, numpy_version: str) -> str | None:
    sys.path[0] = str(Path(__file__).resolve().parents[2])
    if import_module("numpy").__version__ != numpy_version:
        return "This is not the numpy that QGIS has."
    if Path(folder) not in Path(str(import_module("numba").__file__)).parents:
        return "This is not the numba that was downloaded."
    import_module("algorithms._terrain.ground")
    compiling = import_module("algorithms._runtime.compiling")
    progress = import_module("algorithms._runtime.progress").Progress()
    compiling.warm_up(progress)
    if compiling.Numba.failure:
        return str(compiling.Numba.failure)
    heights = import_module("numpy").full((3, 3), 5.0)
    heights[1, 1] = 1.0
    import_module("algorithms._terrain.ground").prepare_ground(heights, 10.0, 10.0, progress)
    return None


if __name__ == "__main__":
    # QGIS's libraries can clash with numba's, some of them only once the application exists.
    application = import_module("qgis.core").QgsApplication([], False)
    application.initQgis()
    found = problem(*sys.argv[1:])
    print(found or "", flush=True)
    os._exit(bool(found))  # QGIS may crash as Python shuts down, which says nothing of numba
