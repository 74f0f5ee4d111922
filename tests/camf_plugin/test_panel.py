"""The panel, driven by mouse in the real window."""

import csv
import os
import shutil
from pathlib import Path

import numpy as np
import processing
import pytest
from gestures import (
    button,
    choose,
    click,
    dialogs,
    is_drawn,
    layer,
    opened_files,
    panels,
    pause,
    said,
    screenshot,
    tree,
    wait_for,
    wait_for_tasks,
)
from osgeo import gdal
from panel_gestures import (
    SAMPLE,
    SAMPLE_OUTLET,
    ask_for,
    browse,
    click_map,
    drawn_hectares,
    figure,
    history,
    last_request,
    listed_sites,
    make_plan,
    open_panel,
    pick,
    press,
    set_c,
    small_project,
    toggle,
    turn_to,
    type_in,
)
from qgis import utils
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsPointXY, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QComboBox, QSlider, QTableWidget, QTreeWidget, QWidget
from qgis_window import in_window


def first_plan(dem, cover, outlet, amount, shots):
    """By mouse from two files to the report, with nothing typed but the amount."""
    panel = open_panel()
    screenshot(f"{shots}-start")
    browse(panel, "DEM", dem)
    largest = figure(said(panel), "covers # ha")
    assert 5 < layer("Streams").featureCount() < largest / 25
    click(button(panel, "Click the outlet"))
    click_map(*outlet)
    if shots == "zion":  # its river comes from beyond the DEM
        assert "edge of the DEM" in said(panel)
        click(button(panel, "Go on anyway"))
        wait_for_tasks()
    area = figure(said(panel), "covers # ha")
    assert 0.1 * largest < area < largest and len(QgsProject.instance().mapLayers()) == 4
    screenshot(f"{shots}-catchment")
    click(button(panel, "Next"))
    browse(panel, "LAND_COVER", cover)
    table = panel.findChild(QTableWidget)
    listed = [float(table.item(row, 1).text().replace(",", "")) for row in range(table.rowCount())]
    assert sum(listed) == pytest.approx(area, rel=0.02) and "NLCD" in said(panel)
    screenshot(f"{shots}-land")
    if shots == "zion":  # it has next to no farmland, so its shrub is planted
        toggle(panel, 52)
    click(button(panel, "Next"))
    ask_for(panel, amount)
    screenshot(f"{shots}-goal")
    answer = make_plan(panel)
    screenshot(f"{shots}-result")
    assert amount - 1 < figure(answer, "Planting # ha") <= amount and "t/yr." not in answer
    assert min(site["area_ha"] for site in layer("Planting sites").getFeatures()) >= 1
    planned = gdal.Open(layer("Planting priority").source())
    cell = abs(planned.GetGeoTransform()[1] * planned.GetGeoTransform()[5]) / 1e4
    assert (planned.ReadAsArray() >= 0).sum() * cell == pytest.approx(area, rel=0.01)
    with opened_files() as files:
        click(button(panel, "Open the report"))
    assert "NLCD" in files[0].read_text(encoding="utf-8")
    return panel, files[0]


@in_window
def test_from_two_rasters_to_a_plan_and_its_report(folder):
    files = [shutil.copy(SAMPLE / name, folder) for name in ("dem.tif", "landcover.tif")]
    outlet = QgsPointXY(*SAMPLE_OUTLET), QgsCoordinateReferenceSystem("EPSG:32616")
    panel, report = first_plan(*files, outlet, 100, "panel")
    whole = figure(said(panel), "by # to")
    assert drawn_hectares() == pytest.approx(figure(said(panel), "Planting # ha"), rel=0.01)

    runs, slider = len(history()), panel.findChild(QSlider)
    for _ in range(8):
        QTest.keyClick(slider, Qt.Key.Key_PageDown)
    pause(0.5)
    hectares, percent = (figure(said(panel), text) for text in ("Planting # ha", "by # to"))
    most = figure(said(panel), "to #%, depending on the model")
    with open(report.with_name("curve.csv"), encoding="utf-8-sig") as file:
        row = min(csv.DictReader(file), key=lambda row: abs(float(row["area_ha"]) - hectares))
    assert hectares < 90 and percent < whole and len(history()) == runs
    by_model = [float(row[f"{model}_pct"]) for model in ("camf", "sdr", "capacity")]
    assert (percent, most) == pytest.approx((min(by_model), max(by_model)), abs=0.5)
    wait_for_tasks()
    rows = np.array(listed_sites(panel), float)
    assert rows[:, 0].tolist() == list(range(1, len(rows) + 1))
    assert rows[:, 1].sum() == pytest.approx(hectares, rel=0.01)
    assert rows[:, 2].sum() == pytest.approx(np.mean(by_model), rel=0.01)
    assert drawn_hectares() == pytest.approx(hectares, rel=0.01)

    sites = panel.findChild(QTreeWidget)
    click(sites.viewport(), sites.visualItemRect(sites.topLevelItem(0)).center())
    best = min(layer("Planting sites").getFeatures(), key=lambda site: site["rank"])
    view = utils.iface.mapCanvas().extent()
    assert view.contains(best.geometry().boundingBox()) and view.width() < 3000
    pause(1.5)
    screenshot("panel-slider")

    slider.setValue(slider.maximum())
    pause(0.5)
    assert drawn_hectares() > 99 and not layer("Planting sites").subsetString()
    repeat = history()[-1].replace(str(report.parent), str(folder))
    again = eval(repeat, {"processing": processing})
    least = min(again[f"REDUCTION_PERCENT_{model}"] for model in ("CAMF", "SDR", "CAPACITY"))
    assert least == pytest.approx(whole, abs=0.5)


@pytest.mark.skipif(not os.environ.get("CAMF_REAL_DATA"), reason="CAMF_REAL_DATA is not set")
@in_window
def test_the_same_on_zion_with_its_dem_in_degrees(folder):
    zion = Path(os.environ["CAMF_REAL_DATA"], "zion")
    files = [shutil.copy(zion / name, folder) for name in ("dem_degrees.tif", "landcover.tif")]
    springdale = QgsPointXY(-112.988, 37.2), QgsCoordinateReferenceSystem("EPSG:4326")
    first_plan(*files, springdale, 300, "zion")


@in_window
def test_edits_reach_the_plan_and_the_project_remembers_them(folder):
    panel, project = small_project(folder), QgsProject.instance()
    turn_to(panel, 2)
    toggle(panel, 82)
    type_in(panel, "RAINFALL", "1300")
    pick(panel, "SOIL_TEXTURE", 3)
    assert set_c(panel, 81, "0,1") == "0.1"
    turn_to(panel, 3)
    pick(panel, "MODEL", 0)
    ask_for(panel, 20)
    type_in(panel, "COST_PER_HA", "1000")
    first = make_plan(panel)
    assert figure(first, "costs #") == pytest.approx(1000 * figure(first, "Planting # ha"), 0.01)
    planted = gdal.Open(layer("Planting priority").source()).ReadAsArray() > 0
    assert set(gdal.Open(str(folder / "landcover.tif")).ReadAsArray()[planted]) == {81}
    earlier = layer("Planting priority")

    turn_to(panel, 2)
    assert set_c(panel, 81, "7") == "0.1" and "is no C" in said(panel)
    set_c(panel, 81, "0.3")
    turn_to(panel, 4)
    assert "have changed" in said(panel) and "have changed" not in first
    turn_to(panel, 3)
    second = make_plan(panel)
    assert figure(second, "or # t/yr") > 1.5 * figure(first, "or # t/yr")
    assert not is_drawn(earlier) and is_drawn(layer("Planting priority"))
    panel.findChild(QSlider).setValue(2)
    pause(0.5)
    screenshot("panel-tonnes")

    before, shown, runs = said(panel), drawn_hectares(), len(history())
    assert project.write(str(folder / "saved.qgz"))
    project.clear()
    assert "Choose a DEM" in said(panel)
    assert project.read(str(folder / "saved.qgz"))
    wait_for_tasks()
    assert said(panel) == before and drawn_hectares() == shown
    utils.reloadPlugin("camf")
    panel = open_panel()
    assert said(panel) == before and len(history()) == runs and len(panels()) == 1
    turn_to(panel, 3)
    click(button(panel, "All settings"))
    asked = dialogs()[0].createProcessingParameters()
    assert (asked["AMOUNT"], asked["CANDIDATE_CLASSES"], asked["RAINFALL"]) == (20, "81", 1300)


@in_window
def test_an_unknown_map_asks_for_each_c_before_it_is_planned(folder):
    panel = small_project(folder, shift=130)
    turn_to(panel, 3)
    assert "Give these classes a C" in said(panel)
    assert not button(panel, "Make the plan").isEnabled()
    turn_to(panel, 2)
    screenshot("panel-unknown")
    for code, c in {141: "0", 151: "0", 171: "0.001", 211: "0.02", 212: "0.2"}.items():
        set_c(panel, code, c)
    turn_to(panel, 3)
    assert "Tick a class" in said(panel)
    turn_to(panel, 2)
    assert "No class of the catchment is ticked" in said(panel)
    toggle(panel, 212)
    turn_to(panel, 3)
    assert "[FOREST_CLASS]" in press(panel, "Make the plan")
    pick(panel, "FOREST_CLASS", panel.findChild(QComboBox, "FOREST_CLASS").findData("171"))
    assert figure(make_plan(panel), "by #") > 0


@in_window
def test_a_bad_click_a_cancel_or_a_closed_project_loses_nothing(folder):
    panel = small_project(folder)
    area, layers, dem = figure(said(panel), "covers # ha"), tree(), layer("dem")
    click(button(panel, "Click the outlet"))
    click_map(QgsPointXY(dem.extent().xMinimum() - 1500, dem.extent().center().y()), dem.crs())
    screenshot("panel-error")
    assert "OUTLET" in said(panel) and figure(said(panel), "covers # ha") == area
    turn_to(panel, 3)
    assert utils.iface.actionPan().isChecked()
    button(panel, "Make the plan").click()
    assert QgsApplication.taskManager().countActiveTasks() == 1  # and the window is ours again
    QApplication.sendPostedEvents()
    button(panel, "Cancel").click()
    wait_for_tasks()
    assert "Cancelled" in said(panel) and tree() == layers
    button(panel, "Make the plan").click()
    QgsProject.instance().clear()
    wait_for_tasks()
    assert tree() == [] and "Choose a DEM" in said(panel)


@in_window
def test_the_sample_is_one_click_away(folder):
    panel = open_panel()
    click(button(panel, "Use the sample"))
    wait_for(lambda: "covers" in said(panel))
    wait_for_tasks()
    turn_to(panel, 2)
    assert "C is from your table" in said(panel) and figure(said(panel), "land: # ha") > 2000


@in_window
def test_a_table_of_measures_is_planned_under_another_model(folder):
    panel = small_project(folder)
    table = folder / "measures.csv"
    table.write_text("name,classes,c,p,cost\nForest,81,0.001,,900\nTerraces,82,,0.2,500\n")
    turn_to(panel, 3)
    pick(panel, "MODEL", 0)
    assert not panel.findChild(QWidget, "MEASURES").isEnabled()
    pick(panel, "MODEL", 1)
    pick(panel, "GOAL", 5)
    assert "needs a cost" in said(panel)
    type_in(panel, "COST_PER_HA", "700")
    browse(panel, "MEASURES", table)
    type_in(panel, "AMOUNT", "50000")
    assert 45_000 < figure(make_plan(panel), "costs #") <= 50_000
    assert last_request()["COST_PER_HA"] is None
    screenshot("panel-measures")
    assert 2 in gdal.Open(layer("Measures").source()).ReadAsArray()
    assert tree()[0][1] == ["Planting sites", "Measures", "Planting priority"]
    assert panel.findChild(QTreeWidget).topLevelItem(0).text(3) in ("Forest", "Terraces")


@in_window
def test_planted_land_becomes_the_tables_forest_unless_another_class_is_chosen(folder):
    panel, table = small_project(folder), folder / "own.csv"
    rows = (
        "11,Water,0,0",
        "21,Town,0.01,0",
        "41,Forest,0.05,0",
        "81,Pasture,0.1,1",
        "82,Crops,0.2,1",
    )
    table.write_text("\n".join(["code,name,c,plant", *rows]))
    turn_to(panel, 2)
    browse(panel, "COVER_TABLE", table)
    turn_to(panel, 3)
    box = panel.findChild(QComboBox, "FOREST_CLASS")
    pick(panel, "MODEL", 0)
    assert not box.isVisible()
    choose("Compare the models")
    assert dialogs()[0].createProcessingParameters()["FOREST_CLASS"] == 41
    dialogs()[0].close()
    pick(panel, "MODEL", 1)
    screenshot("panel-forest")
    assert box.isVisible() and box.currentText() == "41 Forest (C = 0.05)"
    as_forest = figure(make_plan(panel), "by #%")
    assert "'FOREST_CLASS':41" in history()[-1] and "gets a C of 0.05." in said(panel)
    turn_to(panel, 3)
    pick(panel, "FOREST_CLASS", box.findData("21"))
    assert figure(make_plan(panel), "by #%") > 1.1 * as_forest
    assert "gets a C of 0.01." in said(panel)
