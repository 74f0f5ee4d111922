"""A run takes what it needs of the project while it is on the project's thread."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from camf.algorithms._runtime.progress import Progress
from camf.processing_provider._reading.gdal import configured
from geodata import box, open_inputs, reference, write_raster, write_vector
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QThread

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
    assert gdal.Open(parameters["OUTPUT"]).GetMetadataItem("CAMF_DEM") == "dem.tif"


def test_options_are_set_and_restored_without_those_for_one_thread_as_on_gdal_3_3(monkeypatch):
    for name in ("GetThreadLocalConfigOption", "SetThreadLocalConfigOption"):
        monkeypatch.delattr(gdal, name, raising=False)
    with configured(OGR_XLSX_HEADERS="DISABLE"):
        assert gdal.GetConfigOption("OGR_XLSX_HEADERS") == "DISABLE"
    assert gdal.GetConfigOption("OGR_XLSX_HEADERS") is None


def on_a_thread_that_ends(work, meanwhile):
    """As a task of QGIS, whose thread expires once the main thread has used what it made."""
    done, used, made = threading.Event(), threading.Event(), []

    class Worker(QThread):
        def run(self):
            try:
                made.append(work())
            finally:
                done.set()
                used.wait()

    worker = Worker()
    worker.start()
    done.wait()
    try:
        meanwhile(made[0])
    finally:
        used.set()
        worker.wait()
    time.sleep(0.3)  # the thread's own data go just after Qt reports its end
    return made[0]


def job_in_degrees(folder, longitude):
    """Each test takes its own longitude, so that no other has made its UTM zone."""
    files = {"DEM": HEIGHTS, "PRODUCTION": HEIGHTS / 70}
    for name, values in files.items():
        raster = gdal.GetDriverByName("GTiff").Create(str(folder / f"{name}.tif"), 8, 6, 1, 6)
        raster.SetGeoTransform((longitude, 0.001, 0, -41, 0, -0.001))
        raster.SetProjection(reference("EPSG:4326").ExportToWkt())
        raster.GetRasterBand(1).WriteArray(values)
    raster = None
    outputs = {"OUTPUT": str(folder / "plan.tif"), "OUTPUT_SITES": "memory:"}
    return {**{name: str(folder / f"{name}.tif") for name in files}, **outputs}


def run_as_task(provider, parameters, context):
    """The temporary layer of sites, after the run's thread has ended."""
    algorithm, feedback = provider.algorithm("afforestsfd").create(), QgsProcessingFeedback()
    assert algorithm.prepare(parameters, context, feedback)
    layers = []

    def work():
        own = QgsProcessingContext()
        sites = own.takeResultLayer(
            algorithm.processAlgorithm(parameters, own, feedback)["OUTPUT_SITES"]
        )
        sites.moveToThread(QgsApplication.instance().thread())
        return sites

    on_a_thread_that_ends(work, lambda sites: layers.append((sites, sites.crs().toWkt())))
    return layers[0][0]


def lost_crs(name):
    """As another program's task leaves one."""
    crs = on_a_thread_that_ends(
        lambda: QgsCoordinateReferenceSystem(name), QgsCoordinateReferenceSystem.toWkt
    )
    if crs.toWkt():
        pytest.skip("this QGIS no longer empties a CRS when its thread ends")
    return crs


def test_a_crs_made_by_a_run_outlives_its_thread(provider, tmp_path, context):
    sites = run_as_task(provider, job_in_degrees(tmp_path, -130), context)
    options = QgsVectorFileWriter.SaveVectorOptions()
    file = str(tmp_path / "exported.gpkg")
    QgsVectorFileWriter.writeAsVectorFormatV3(sites, file, context.transformContext(), options)
    assert QgsVectorLayer(file).crs().authid() == "EPSG:32709"
    assert "9S" in QgsCoordinateReferenceSystem("EPSG:32709").toWkt()
    assert run_as_task(provider, job_in_degrees(tmp_path, -130), context).featureCount()


def test_a_working_crs_that_another_task_left_empty_is_made_anew(provider, tmp_path, context):
    lost_crs("EPSG:32708")
    assert "8S" in run_as_task(provider, job_in_degrees(tmp_path, -136), context).crs().toWkt()


def test_a_layers_lost_crs_is_not_blamed_on_its_file(provider, tmp_path, context):
    job = job_in_degrees(tmp_path, -142)
    job["PRODUCTION"] = QgsRasterLayer(job["PRODUCTION"])
    job["PRODUCTION"].setCrs(lost_crs("EPSG:4167"))
    algorithm, feedback = provider.algorithm("afforestsfd").create(), QgsProcessingFeedback()
    assert not algorithm.prepare(job, context, feedback)
    assert "EPSG:4167. Nothing is wrong with your data" in feedback.textLog()
    assert "NZGD2000" in QgsCoordinateReferenceSystem("EPSG:4167").toWkt()
