"""A run of the panel that stops on a doubt can go on, and a repeat is the same request."""

import os
import shutil
from pathlib import Path

import pytest
from gestures import button, click, layer, said, screenshot, wait_for, wait_for_tasks
from osgeo import gdal
from panel_gestures import (
    SAMPLE,
    SAMPLE_OUTLET,
    ask_for,
    ask_how_sure,
    browse,
    click_map,
    click_site,
    differences,
    in_view,
    last_request,
    make_plan,
    open_panel,
    pick,
    press,
    small_project,
    toggle,
    turn_to,
    type_in,
)
from qgis.core import QgsGeometry, QgsPointXY, QgsProject
from qgis.PyQt.QtWidgets import QPushButton
from qgis_window import in_window
from tile_server import Island, serving, write_world


def offers_to_go_on(panel):
    return "Go on anyway" in [b.text() for b in panel.findChildren(QPushButton) if b.isVisible()]


def assert_repeats_are_the_same_request(panel):
    first = last_request()
    ask_how_sure(panel)
    assert "in the DEM, expect" in said(panel), said(panel)
    assert differences(first, last_request()) == {"DEM_ERROR"}
    screenshot("repeat-how-sure")
    click_site(panel, 1)
    click(button(panel, "Leave out"))
    assert "Before it" in press(panel, "Plan again")
    assert differences(first, last_request()) == {"LOCKED_IN", "LOCKED_OUT"}
    screenshot("repeat-again")


@in_window
def test_a_doubt_about_the_catchment_is_accepted_once_for_that_catchment(folder):
    whole = gdal.Open(str(SAMPLE / "dem.tif"))
    west, size, _, north, _, _ = whole.GetGeoTransform()
    x, y = SAMPLE_OUTLET
    cut = [max(west, x - 2000), min(north, y + 2000), x + 2000, y - 2000]
    gdal.Translate(str(folder / "cut.tif"), whole, projWin=cut, xRes=2 * size, yRes=2 * size)
    panel, project = open_panel(), QgsProject.instance()
    browse(panel, "DEM", folder / "cut.tif")
    click(button(panel, "Click the outlet"))
    click_map(QgsPointXY(x, y), layer("cut").crs())
    screenshot("doubt")
    assert "cut off" in said(panel) and "ACCEPT" not in said(panel)
    assert in_view(button(panel, "Go on anyway"))
    stopped = last_request()
    assert "click again" in press(panel, "Go on anyway") and not offers_to_go_on(panel)
    assert last_request() == {**stopped, "ACCEPT": "edge"}

    assert project.write(str(folder / "saved.qgz"))
    project.clear()
    assert project.read(str(folder / "saved.qgz"))
    wait_for_tasks()
    turn_to(panel, 2)
    browse(panel, "LAND_COVER", shutil.copy(SAMPLE / "landcover.tif", folder))
    turn_to(panel, 3)
    ask_for(panel, 10)
    assert "edge of the DEM" in make_plan(panel)
    assert_repeats_are_the_same_request(panel)

    turn_to(panel, 1)
    type_in(panel, "CELL_SIZE", "90")
    wait_for_tasks()
    assert offers_to_go_on(panel) and last_request()["ACCEPT"] is None


@in_window
def test_a_doubt_about_the_goal_holds_for_that_goal_alone(folder):
    panel = small_project(folder)
    turn_to(panel, 3)
    pick(panel, "MODEL", 0)
    pick(panel, "GOAL", 4)
    type_in(panel, "AMOUNT", "99")
    assert "[AMOUNT]" in press(panel, "Make the plan") and offers_to_go_on(panel)
    type_in(panel, "AMOUNT", "98")  # the button would repeat a run that the page no longer shows
    assert not offers_to_go_on(panel) and "[AMOUNT]" not in said(panel)
    press(panel, "Make the plan")
    assert "reaches the outlet by" in press(panel, "Go on anyway")
    assert "have changed" not in said(panel)
    turn_to(panel, 3)
    make_plan(panel)
    turn_to(panel, 2)
    toggle(panel, 82)
    turn_to(panel, 3)
    assert "[AMOUNT]" in press(panel, "Make the plan") and offers_to_go_on(panel)


@in_window
def test_a_doubt_that_only_planning_again_raises_can_be_accepted_there(folder):
    panel = small_project(folder)
    turn_to(panel, 3)
    pick(panel, "MODEL", 0)
    pick(panel, "GOAL", 4)
    make_plan(panel)
    layer("Planting sites").selectAll()
    wait_for_tasks()
    click(button(panel, "Leave out"))
    refused = layer("Sites left out")
    (first, *_), extent = refused.allFeatureIds(), layer("dem").extent()
    extent.setXMinimum(extent.xMinimum() + 0.1 * extent.width())
    assert refused.startEditing() and refused.changeGeometry(first, multipolygon(extent))
    assert refused.commitChanges()
    assert "[AMOUNT]" in press(panel, "Plan again") and in_view(button(panel, "Go on anyway"))
    assert "Before it" in press(panel, "Go on anyway")
    ask_how_sure(panel)
    assert "in the DEM, expect" in said(panel) and last_request()["ACCEPT"] == "target"


@in_window
def test_a_download_that_stops_on_a_doubt_can_go_on(folder):
    island, panel = Island(45.005, 40.5), open_panel()
    with serving(write_world(folder / "world", [island], withheld=[(45, 40)])):
        click(button(panel, "Download data"))
        place = "{1:.5f}, {0:.5f}".format(*island.degrees(0, 0))
        for _ in range(2):
            type_in(panel, "PLACE", place)
            assert not offers_to_go_on(panel)
            assert "only in cells of 90 m" in press(panel, "Download for")
            assert offers_to_go_on(panel)
        click(button(panel, "Go on anyway"))
        wait_for(lambda: "covers" in said(panel))
        wait_for_tasks()


def multipolygon(extent):
    shape = QgsGeometry.fromRect(extent)
    shape.convertToMultiType()
    return shape


@pytest.mark.skipif(not os.environ.get("CAMF_REAL_DATA"), reason="CAMF_REAL_DATA is not set")
@in_window
def test_guras_untouched_plan_is_judged_and_made_again(folder):
    gura, panel = Path(os.environ["CAMF_REAL_DATA"], "gura"), open_panel()
    browse(panel, "DEM", shutil.copy(gura / "dem.tif", folder))
    turn_to(panel, 2)
    browse(panel, "LAND_COVER", shutil.copy(gura / "landcover.tif", folder))
    browse(panel, "COVER_TABLE", shutil.copy(gura / "cover.csv", folder))
    for code in (3, 5, 6, 7):
        toggle(panel, f"{code} ")
    screenshot("repeat-land")
    turn_to(panel, 3)
    make_plan(panel)
    assert_repeats_are_the_same_request(panel)
