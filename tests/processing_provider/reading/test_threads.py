"""A run takes what it needs of the project while it is on the project's thread."""

import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from camf.algorithms._runtime.progress import Progress
from camf.processing_provider._reading.gdal import configured
from geodata import box, open_inputs, write_raster, write_vector
from osgeo import gdal
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

pytestmark = pytest.mark.usefixtures("qgis_app")
HEIGHTS = 100 + np.add.outer(np.arange(6.0), np.arange(8.0))


@pytest.fixture
def context():
    context, project = QgsProcessingContext(), QgsProject()
    context.setProject(project)
    yield context


@pytest.mark.parametrize(
    "options, rows",
    [
        ({}, [0, 1, 2]),
        ({"selectedFeaturesOnly": True}, [1, 2]),
        ({"featureLimit": 2}, [0, 1]),
        ({"selectedFeaturesOnly": True, "featureLimit": 1}, [1]),
        ({"filterExpression": "row <> 1"}, [0, 2]),
        ({"filterExpression": "row <> 1", "selectedFeaturesOnly": True}, [2]),
    ],
)
def test_features_are_read_on_another_thread_after_their_layer_is_removed(
    tmp_path, context, options, rows
):
    boxes = [box(row, 0, 1, 8) for row in range(3)]
    layer = QgsVectorLayer(write_vector(tmp_path / "fields.gpkg", boxes, row=[0, 1, 2]))
    context.project().addMapLayer(layer)
    layer.selectByExpression("row > 0")
    chosen = QgsProcessingFeatureSourceDefinition(layer.id())
    for option, value in options.items():
        if not hasattr(chosen, option):
            pytest.skip(f"this QGIS has no {option}")
        setattr(chosen, option, value)
    dem = write_raster(tmp_path / "dem.tif", HEIGHTS)
    with open_inputs(context, DEM=dem, FEATURES=chosen) as inputs, ThreadPoolExecutor(1) as pool:
        context.project().removeAllMapLayers()
        grid = inputs.grid(Progress())
        polygons = pool.submit(inputs.polygons, "FEATURES", grid, Progress()).result()
    assert [values[-1] for values in polygons.attributes] == rows
    assert np.flatnonzero((polygons.index >= 0).all(axis=1)).tolist() == rows


def test_a_run_asks_nothing_of_a_layer_once_it_is_prepared(provider, tmp_path, context):
    askers = set()

    class Watched(QgsRasterLayer):
        def __getattribute__(self, name):
            askers.add(threading.current_thread())
            return super().__getattribute__(name)

    dem = Watched(write_raster(tmp_path / "dem.tif", HEIGHTS))
    context.project().addMapLayer(dem)
    parameters = {
        "DEM": dem.id(),
        "PRODUCTION": write_raster(tmp_path / "loss.tif", HEIGHTS / 70),
        "OUTPUT": str(tmp_path / "plan.tif"),
        "OUTPUT_REPORT": str(tmp_path / "report.html"),
    }
    algorithm, feedback = provider.algorithm("afforestsfd").create(), QgsProcessingFeedback()
    assert algorithm.prepare(parameters, context, feedback)
    with ThreadPoolExecutor(1) as pool:
        pool.submit(algorithm.processAlgorithm, parameters, context, feedback).result()
    assert askers == {threading.main_thread()}
    assert gdal.Open(parameters["OUTPUT"]).GetMetadataItem("CAMF_DEM") == str(tmp_path / "dem.tif")


def test_options_are_set_and_restored_without_those_for_one_thread_as_on_gdal_3_3(monkeypatch):
    for name in ("GetThreadLocalConfigOption", "SetThreadLocalConfigOption"):
        monkeypatch.delattr(gdal, name, raising=False)
    with configured(OGR_XLSX_HEADERS="DISABLE"):
        assert gdal.GetConfigOption("OGR_XLSX_HEADERS") == "DISABLE"
    assert gdal.GetConfigOption("OGR_XLSX_HEADERS") is None
