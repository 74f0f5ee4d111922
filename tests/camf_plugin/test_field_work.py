"""The download and the field kit from their dialogs, and in a model, in the real window."""

from pathlib import Path

import processing
from geodata import box, write_vector
from gestures import layer, pause, run_dialog, screenshot, tree
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QEvent
from qgis.utils import iface
from qgis_window import in_window
from tile_server import serving, small_world


def run(algorithm, parameters):
    dialog = processing.createAlgorithmDialog(algorithm, parameters)
    dialog.show()
    pause()
    return run_dialog(dialog)


def sites(folder):
    return write_vector(folder / "sites.gpkg", [box(0, 0, 5, 9), box(9, 4, 3, 3)], rank=[1, 46])


@in_window
def test_a_download_arrives_in_the_project_with_its_styles(folder):
    with small_world(folder / "world") as server:
        run("camf:download", {"OUTLET": server.point, "OUTPUT": str(folder / "data")})
    names = ["ESA WorldCover 2021", "Elevation (Copernicus DEM)"]
    assert tree() == [("CAMF download", names)]
    cover, dem = (layer(name).renderer() for name in names)
    assert dem.type() == "hillshade" and "40 Cropland" in [c.label for c in cover.classes()]
    screenshot("downloaded")


@in_window
def test_the_kit_draws_a_web_map_and_its_layout_opens(folder):
    project = QgsProject.instance()
    tile = gdal.GetDriverByName("MEM").Create("", 256, 256, 3)
    tile.GetRasterBand(2).Fill(200)
    gdal.GetDriverByName("PNG").CreateCopy(str(folder / "tile.png"), tile)
    with serving(folder) as server:
        address = f"http://127.0.0.1:{server.server_port}/any/tile.png?%7Bz%7D-%7Bx%7D-%7By%7D"
        web = project.addMapLayer(QgsRasterLayer(f"type=xyz&url={address}&zmax=15", "Web", "wms"))
        values = {"SITES": sites(folder), "BACKGROUND": web, "OUTPUT": str(folder / "kit.pdf")}
        found = run("camf:fieldkit", values)
        assert server.requests and Path(found["OUTPUT"]).read_bytes().count(b"/Image") >= 3
        designer = iface.openLayoutDesigner(project.layoutManager().layoutByName(found["LAYOUT"]))
        designer.setAtlasPreviewEnabled(True)
        pause(1)
        screenshot("layout", designer.window())
        assert designer.masterLayout().atlas().count() == 4
        designer.close()
        # As QGIS's own event loop would. A designer that outlives its layout crashes QGIS.
        QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        assert project.write(str(folder / "saved.qgz")) and project.read(str(folder / "saved.qgz"))
        assert project.layoutManager().layoutByName(found["LAYOUT"]).atlas().updateFeatures() == 4
        project.clear()


@in_window
def test_the_kit_runs_as_a_step_of_a_model(folder):
    model, step = (
        QgsProcessingModelAlgorithm("kit"),
        QgsProcessingModelChildAlgorithm("camf:fieldkit"),
    )
    step.setChildId("kit")
    for name, value in {"SITES": sites(folder), "OUTPUT": str(folder / "kit.pdf")}.items():
        fixed = QgsProcessingModelChildParameterSource.fromStaticValue(value)
        step.addParameterSources(name, [fixed])
    model.addChildAlgorithm(step)
    model.setProvider(QgsApplication.processingRegistry().providerById("model"))
    run(model, {})
    assert (folder / "kit.pdf").read_bytes().startswith(b"%PDF")
    assert [found.name() for found in QgsProject.instance().layoutManager().layouts()] == [
        "CAMF field kit"
    ]
