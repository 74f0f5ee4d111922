"""The menu and Processing's dialogs, driven in the real window."""

import json
import re
import shutil
from pathlib import Path

import processing
from gestures import (
    answer_file_dialog,
    button,
    choose,
    click,
    dialogs,
    is_drawn,
    layer,
    legend,
    pause,
    run_dialog,
    said,
    screenshot,
    tree,
    wait_for,
    wait_for_tasks,
)
from osgeo import gdal
from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QTimer, QUrl
from qgis.PyQt.QtWidgets import QAction, QApplication, QDialog, QTextBrowser
from qgis_window import in_window

SAMPLE = Path(__file__).parents[2] / "resources" / "sample"
SAMPLE_LAYERS = [
    "Sample land cover (made up)",
    "Sample DEM (USGS)",
    "Sample C values (illustrative)",
]


def small_job(folder):
    """A corner of the sample, which is planned at once."""
    files = {name: str(folder / f"{name}.tif") for name in ("dem", "landcover")}
    for name, file in files.items():
        gdal.Translate(file, str(SAMPLE / f"{name}.tif"), srcWin=[100, 200, 60, 60])
    files["loss"] = str(folder / "loss.tif")
    gdal.Translate(files["loss"], files["dem"], scaleParams=[[0, 1000, 0, 20]])
    goal = {"GOAL": 0, "AMOUNT": 20, "MIN_PATCH": 0}
    return {"DEM": files["dem"], "PRODUCTION": files["loss"], **goal}


def rusle_job(folder):
    cover = {"LAND_COVER": str(folder / "landcover.tif"), "COVER_TABLE": str(SAMPLE / "cover.csv")}
    return {"DEM": small_job(folder)["DEM"], **cover, "R": 1599, "K": 0.04}


def opened(algorithm, parameters):
    dialog = processing.createAlgorithmDialog(algorithm, parameters)
    dialog.show()
    pause()
    return dialog


def loaded(path):
    return QgsProcessingOutputLayerDefinition(str(path), QgsProject.instance())


@in_window
def test_try_the_sample_then_run_puts_a_styled_plan_on_top(folder):
    choose("Try the sample")
    screenshot("dialog", dialogs()[0])
    results = run_dialog(*dialogs())
    screenshot("sample-run")
    assert "LS is far too large" not in Path(results["OUTPUT_REPORT"]).read_text(encoding="utf-8")
    (name, plan), sample = tree()
    assert name == "CAMF 1: Planting priority" and sample == ("CAMF sample", SAMPLE_LAYERS)
    assert plan.index("Planting sites") < plan.index("Planting priority")
    sites, priority = layer("Planting sites"), layer("Planting priority")
    assert sites.renderer().type() == "graduatedSymbol"
    assert priority.renderer().type() == "singlebandpseudocolor"
    assert legend(priority) == legend(sites)
    assert len(legend(priority)) == 5 and legend(priority)[0].endswith("(plant first)")


@in_window
def test_the_sample_is_still_there_when_its_project_is_reopened(folder):
    project = QgsProject.instance()
    for _ in range(2):
        choose("Try the sample")
    assert project.write(str(folder / "saved.qgz"))
    for dialog in dialogs():
        dialog.close()
    project.clear()
    shutil.rmtree(QgsProcessingUtils.tempFolder())  # as when QGIS closes
    Path(QgsProcessingUtils.tempFolder()).mkdir(exist_ok=True)
    assert project.read(str(folder / "saved.qgz"))
    assert tree() == [("CAMF sample", SAMPLE_LAYERS)]
    assert all(found.isValid() for found in project.mapLayers().values())


@in_window
def test_a_region_runs_twice_from_its_dialog_with_the_defaults(folder):
    project, job = QgsProject.instance(), rusle_job(folder)
    dem = QgsRasterLayer(job["DEM"])
    crs, extent = dem.crs(), dem.extent()
    halves = QgsVectorLayer(f"Polygon?crs={crs.authid()}&field=name:string", "Halves", "memory")
    for name, move in (("West", QgsRectangle.setXMaximum), ("East", QgsRectangle.setXMinimum)):
        half, feature = QgsRectangle(extent), QgsFeature(halves.fields())
        move(half, extent.center().x())
        feature["name"] = name
        feature.setGeometry(QgsGeometry.fromRect(half))
        halves.dataProvider().addFeature(feature)
    halves.updateExtents()
    project.addMapLayer(halves)
    utils.iface.mapCanvas().setDestinationCrs(crs)
    utils.iface.mapCanvas().setExtent(extent)
    results, job["ACCEPT"] = [], "outline"  # the halves are no catchments
    for _ in range(2):
        dialog = opened("camf:region", {**job, "CATCHMENTS": halves, "CANDIDATE_CLASSES": "81,82"})
        screenshot("region-dialog", dialog)
        results.append(run_dialog(dialog))
    screenshot("region-run")
    assert [(each["PLANNED_CATCHMENTS"], each["FAILED_CATCHMENTS"]) for each in results] == [
        (2, 0)
    ] * 2
    assert results[0]["REDUCTION"] == results[1]["REDUCTION"] > 0
    assert len([group for group in tree() if group != "Halves"]) == 2
    shares = layer("Each catchment's share")
    assert [row["name"] for row in shares.getFeatures()] == ["West", "East"]
    assert is_drawn(layer("Planting sites"))
    assert "The best sites" in Path(results[1]["OUTPUT_REPORT"]).read_text(encoding="utf-8")


@in_window
def test_saved_outputs_carry_their_file_name_and_do_not_hide_the_picks(folder):
    # By their paths, the opaque layer would come to lie on top.
    outputs = {"OUTPUT": loaded(folder / "a.tif"), "OUTPUT_AFTER": loaded(folder / "z.tif")}
    run_dialog(opened("camf:afforestsfd", {**small_job(folder), **outputs}))
    ((_, names),) = tree()
    assert "Planting sites" in names[:-2] and names[-2] == "Planting priority – a"
    assert names[-1].startswith("Sediment accumulation after") and names[-1].endswith("– z")
    assert all(label.endswith(" t/yr") for label in legend(layer(names[-1])))
    assert legend(layer("Planting priority"))[-1].endswith("Rank 16–20")
    assert is_drawn(layer(names[-1]))


@in_window
def test_no_later_run_hides_the_picks(folder):
    job = {**small_job(folder), "OUTPUT": "TEMPORARY_OUTPUT"}
    processing.runAndLoadResults("camf:afforestsfd", dict(job))
    processing.runAndLoadResults("camf:rusle", {**rusle_job(folder), "OUTPUT": "TEMPORARY_OUTPUT"})
    processing.runAndLoadResults("camf:sample", {"OUTPUT": str(folder / "sample")})
    processing.runAndLoadResults("camf:afforestsfd", {**job, "OUTPUT_AFTER": "TEMPORARY_OUTPUT"})
    assert [name[:6] for name, _ in tree()] == ["CAMF 3", "CAMF 1", "CAMF s", "CAMF 2"]
    assert not is_drawn(layer("Sediment accumulation"))


@in_window
def test_a_rerun_to_the_same_files_leaves_nothing_of_the_old_plan(folder):
    project, job = QgsProject.instance(), small_job(folder)
    package = folder / "sites.gpkg"

    def planted():
        raster = layer("Planting priority")
        ranks = raster.dataProvider().block(1, raster.extent(), raster.width(), raster.height())
        cells = sum(ranks.value(i) > 0 for i in range(raster.width() * raster.height()))
        area = sum(site["area_ha"] for site in layer("Planting sites").getFeatures())
        return cells, round(area / 0.09), int(re.findall(r"\d+", legend(raster)[-1])[-1])

    for amount, sites in (
        (40, package),
        (7, package),
        (12, f"ogr:dbname='{package}' table=\"sites\" (geom)"),
    ):
        outputs = {"OUTPUT": loaded(folder / "rank.tif"), "OUTPUT_SITES": loaded(sites)}
        run_dialog(opened("camf:afforestsfd", {**job, "AMOUNT": amount, **outputs}))
        assert len(project.mapLayersByName("Planting sites – sites")) == 1
        assert len(project.mapLayersByName("Planting priority – rank")) == 1
        assert planted() == (amount,) * 3
    unloaded = {"OUTPUT": str(folder / "rank.tif"), "OUTPUT_SITES": str(package)}
    processing.run("camf:afforestsfd", {**job, "AMOUNT": 3, **unloaded})
    pause()
    assert planted() == (3,) * 3


@in_window
def test_batch_mode_runs_every_row_and_lists_its_report(folder):
    from processing.core.ProcessingResults import resultsList
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
    from processing.tools.dataobjects import createContext

    algorithm = QgsApplication.processingRegistry().createAlgorithmById("camf:afforestsfd")
    dialog = BatchAlgorithmDialog(algorithm, parent=utils.iface.mainWindow())
    dialog.show()
    panel, context, job = dialog.mainWidget(), createContext(), small_job(folder)
    while panel.batchRowCount() < 2:
        panel.addRow()
    for row, amount in enumerate((3, 7)):
        for name, value in {**job, "AMOUNT": amount}.items():
            panel.wrappers[row][panel.parameter_to_column[name]].setParameterValue(value, context)
        for name, suffix in (("OUTPUT", "tif"), ("OUTPUT_REPORT", "html")):
            cell = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column[name])
            cell.setValue(str(folder / f"{amount}.{suffix}"))
    click(dialog.runButton())
    wait_for(lambda: dialog.runButton().isEnabled())
    wait_for_tasks()
    assert [gdal.Open(str(folder / f"{n}.tif")).ReadAsArray().max() for n in (3, 7)] == [3, 7]
    listed = {result.filename for result in resultsList.getResults()}
    assert {str(folder / "3.html"), str(folder / "7.html")} <= listed


@in_window
def test_the_menus_dialog_can_be_opened_twice_and_closed_in_any_order(folder):
    for order in (list, reversed):
        choose("Plan from a DEM")
        choose("Plan from a DEM")
        assert len(dialogs()) == 2
        for dialog in order(dialogs()):
            dialog.close()
            pause()
        assert not dialogs()


@in_window
def test_dialogs_start_at_the_right_layers(folder):
    """Whatever the files are called, and whichever layer is selected."""
    job = rusle_job(folder)
    project = QgsProject.instance()
    for name, file in (("DEM", "b.tif"), ("LAND_COVER", "a.tif")):
        job[name] = shutil.copy(job[name], str(folder / file))
        project.addMapLayer(QgsRasterLayer(job[name], file[0]))
    processing.runAndLoadResults("camf:rusle", {**job, "OUTPUT": str(folder / "0.tif")})
    loss = project.layerTreeRoot().findLayers()[0].layer()
    for selected in (layer("a"), loss):
        utils.iface.setActiveLayer(selected)
        for algorithm, other, expected in (
            ("camf:plan", "LAND_COVER", layer("a")),
            ("camf:afforestmfd", "PRODUCTION", loss),
        ):
            dialog = opened(algorithm, {})
            boxes = dialog.mainWidget().wrappers
            assert boxes["DEM"].parameterValue() == layer("b").id()
            assert boxes[other].parameterValue() == expected.id()
            dialog.close()


@in_window
def test_an_invest_file_fills_the_dialog_and_says_what_was_left(folder):
    job = rusle_job(folder)
    arguments = {
        "dem_path": "dem.tif",
        "lulc_path": "landcover.tif",
        "biophysical_table_path": job["COVER_TABLE"],
        "erosivity_path": "<b>gone.tif",
        "threshold_flow_accumulation": "150",
        "k_param": 1.5,
        "drainage_path": "drains.tif",
    }
    file = folder / "run.invest.json"
    file.write_text(json.dumps({"model_name": "natcap.invest.sdr.sdr", "args": arguments}))
    answer_file_dialog(file)
    choose("Plan from an InVEST")
    (dialog,) = dialogs()
    screenshot("invest", dialog)
    assert "“<b>gone.tif” was not found" in said(dialog) and "drainage_path" in said(dialog)
    asked = dialog.createProcessingParameters()
    assert [asked[name] for name in ("MODEL", "STREAM_CELLS", "SDR_K")] == [1, 150, 1.5]
    assert (asked["DEM"], asked["LAND_COVER"]) == (job["DEM"], job["LAND_COVER"])
    dialog.close()
    file.write_text("no parameters")
    answer_file_dialog(file)
    choose("Plan from an InVEST")
    assert not dialogs() and file.name in utils.iface.messageBar().currentItem().text()


@in_window
def test_the_menu_opens_the_comparison_of_models(folder):
    choose("Compare the models")
    assert [dialog.algorithm().id() for dialog in dialogs()] == ["camf:compare"]


def designer():
    from processing.modeler.ModelerDialog import ModelerDialog

    (found,) = [
        widget
        for widget in QApplication.topLevelWidgets()
        if isinstance(widget, ModelerDialog) and widget.isVisible()
    ]
    return found


def run_in_designer(folder):
    """Its dialog is modal, so Run is pressed from a timer."""
    window, results = designer(), {}

    def press():
        (dialog,) = wait_for(dialogs)
        job = {**rusle_job(folder), "CANDIDATE_CLASSES": "81,82", "GOAL": 0, "AMOUNT": 9}
        names = [parameter.name() for parameter in dialog.algorithm().parameterDefinitions()]
        try:
            dialog.setParameters({name: job[name.upper()] for name in names if name.upper() in job})
            results.update(run_dialog(dialog))
        finally:
            for left in dialogs():
                left.close()

    QTimer.singleShot(0, press)
    window.findChild(QAction, "mActionRun").trigger()
    wait_for(lambda: results)
    window.setDirty(False)
    return results["CHILD_RESULTS"]["plan"]["SELECTED_CELLS"]


@in_window
def test_the_example_model_runs_from_the_designer_also_after_a_reload(folder):
    choose("Edit the example model")
    designer().resize(1366, 760)
    screenshot("modeler", designer())
    assert not designer().model().sourceFilePath()
    assert run_in_designer(folder) == 9
    QgsProject.instance().clear()
    utils.reloadPlugin("camf")
    assert run_in_designer(folder) == 9
    designer().close()


@in_window
def test_a_reload_leaves_no_dialog_that_would_crash(folder):
    job = small_job(folder)
    idle = opened("camf:afforestsfd", job)
    running = opened("camf:afforestmfd", job)
    running.runButton().click()
    assert idle.isVisible()
    assert QgsApplication.taskManager().countActiveTasks() == 1
    utils.reloadPlugin("camf")
    wait_for_tasks()
    assert not dialogs()
    assert run_dialog(opened("camf:afforestsfd", job))["SELECTED_CELLS"] == 20


@in_window
def test_the_manual_opens_from_the_menu_and_from_every_help_button(folder):
    choose("Manual")
    manual = utils.iface.mainWindow().findChild(QDialog, "camfManual")
    text = manual.findChild(QTextBrowser)
    screenshot("manual", manual)
    assert text.toPlainText().startswith("Tutorial")
    pictures = re.findall(r'<img src="([^"]+)"', text.toHtml())
    assert pictures and all(text.document().resource(2, QUrl(p)).width() for p in pictures)
    text.anchorClicked.emit(QUrl("install.md#numba"))
    assert text.textCursor().block().text() == "numba"
    for name in ("camf:plan", "camf:rusle", "camf:evaluate"):
        manual.close()
        dialog = opened(name, {})
        click(button(dialog, "Help"))
        assert manual.isVisible() and text.textCursor().block().text().startswith(f"{name}:")
        dialog.close()
    screenshot("help", manual)
    manual.close()
