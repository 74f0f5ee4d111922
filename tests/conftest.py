"""Starts one real QGIS for the tests that ask for it."""

import os
import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parent))
import checkout  # noqa: F401

# No test may reach the publishers of camf:download's data. `tile_server` gives its own addresses.
for name in ("DEM", "COARSE_DEM", "LAND_COVER"):
    os.environ[f"CAMF_{name}_SOURCE"] = str(Path(__file__).parent / "no tiles here")
os.environ["CAMF_BASEMAP_SOURCE"] = (Path(__file__).parent / "no tiles here").as_uri()


class _SkipsQgis:
    """`make test-oldest` has no QGIS or GDAL: a test that imports one is skipped, and says so."""

    @staticmethod
    def find_spec(name, *_):
        if name in ("qgis", "osgeo"):
            pytest.skip(f"needs {name}", allow_module_level=True)


if os.environ.get("CAMF_WITHOUT_QGIS"):
    sys.meta_path.insert(0, _SkipsQgis)


def pytest_itemcollected(item):
    if "real_data" in item.fixturenames:
        item.add_marker("slow")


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


@pytest.fixture(scope="session")
def provider(qgis_app):
    from camf.processing_provider._provider import Provider

    registry, provider = qgis_app.processingRegistry(), Provider()
    registry.addProvider(provider)
    yield provider
    registry.removeProvider(provider)


@pytest.fixture(scope="session")
def compiled():
    """The kernels as users with numba run them."""
    import cases  # noqa: F401
    from camf.algorithms._runtime.compiling import warm_up
    from camf.algorithms._runtime.progress import Progress

    progress = Progress()
    warm_up(progress)
    assert not progress.listener.advice
