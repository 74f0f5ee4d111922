"""Makes this checkout importable as `camf`, and starts one real QGIS for the tests that ask."""

import importlib.util
import os
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("CAMF_CACHE_DIR", str(ROOT / ".build" / "kernels"))
sys.path[:0] = [str(ROOT / "tests"), "/usr/share/qgis/python/plugins"]
_spec = importlib.util.spec_from_file_location(
    "camf", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
)
sys.modules["camf"] = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(sys.modules["camf"])


@pytest.fixture(scope="session")
def qgis_app(tmp_path_factory):
    from qgis.core import QgsApplication

    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = str(tmp_path_factory.mktemp("profile"))
    app = QgsApplication([], True)
    app.initQgis()
    from processing.core.Processing import Processing

    Processing.initialize()
    return app


@pytest.fixture(scope="session")
def real_data():
    folder = os.environ.get("CAMF_REAL_DATA")
    if not folder:
        pytest.skip("CAMF_REAL_DATA does not name the folder of real catchments")
    return Path(folder)
