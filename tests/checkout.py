"""Importing this makes the checkout importable as `camf`, whatever its folder is called."""

import importlib.util
import os
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
os.environ["PROJ_NETWORK"] = "OFF"  # conda turns it on, and PROJ would then fetch datum grids
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("CAMF_CACHE_DIR", str(ROOT / ".build" / "kernels"))
# Debian's QGIS has its Processing plugin under /usr, and conda's under its environment.
QGIS_PLUGINS = str(Path(sys.base_prefix, "share", "qgis", "python", "plugins"))
sys.path += [str(ROOT / ".tools"), QGIS_PLUGINS]
_spec = importlib.util.spec_from_file_location(
    "camf", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
)
sys.modules["camf"] = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(sys.modules["camf"])
