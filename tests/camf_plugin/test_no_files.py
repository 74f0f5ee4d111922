"""From an empty project to sheets for the field crew, by mouse, against a server of our own."""

import os
from pathlib import Path
from unittest.mock import patch

import pytest
from gestures import (
    button,
    click,
    layer,
    opened_files,
    pause,
    said,
    screenshot,
    tree,
    wait_for,
    wait_for_tasks,
)
from panel_gestures import (
    click_map,
    click_site,
    figure,
    in_view,
    make_plan,
    open_panel,
    planted_share,
    press,
    turn_to,
    type_in,
)
from qgis import utils
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsProject
from qgis.PyQt.QtCore import QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QWheelEvent
from qgis.PyQt.QtWidgets import QApplication, QWidget
from qgis_window import in_window
from tile_server import small_world

GLOBE = "EPSG:4326"


def wheel_in(place, turns):
    """With the pointer on that place, as one finds a river on a map of the world."""
    canvas = utils.iface.mapCanvas()
    for _ in range(turns):
        pixel = canvas.getCoordinateTransform().transform(place)
        at, keys = QPointF(pixel.x(), pixel.y()), Qt.KeyboardModifier.NoModifier
        still = Qt.MouseButton.NoButton, keys, Qt.ScrollPhase.NoScrollPhase, False
        turn = QWheelEvent(at, at, QPoint(), QPoint(0, 120), *still)
        QApplication.sendEvent(canvas.viewport(), turn)
        pause(0.02)


@in_window
def test_from_a_click_on_the_world_to_the_field_kit(folder):
    with small_world(folder) as server:
        panel = open_panel()
        screenshot("no-files-start")
        assert in_view(button(panel, "Use the sample"))
        click(button(panel, "Download data"))
        pause(0.5)
        assert tree() == ["Countries"] and not button(panel, "Download for").isEnabled()
        assert "Copernicus DEM" in said(panel) and "127.0.0.1" in said(panel)
        place = QgsPointXY(*server.island.degrees(0, 0))
        click(button(panel, "Click the place"))
        wheel_in(place, 3)
        click_map(place, QgsCoordinateReferenceSystem(GLOBE))
        screenshot("no-files-place")
        wheel_in(place, 9)
        click_map(place, QgsCoordinateReferenceSystem(GLOBE))
        assert not server.requests and in_view(button(panel, "Download for"))
        click(button(panel, "Download for"))
        wait_for(lambda: "covers" in said(panel))
        wait_for_tasks()
    assert figure(said(panel), "covers # ha") == pytest.approx(server.island.hectares, rel=0.15)
    assert "Countries" not in tree() and QgsProject.instance().crs().authid() == "EPSG:32737"
    assert utils.iface.mapCanvas().extent().contains(layer("Catchment").extent())
    screenshot("no-files-catchment")
    click(button(panel, "Next"))
    assert "WorldCover" in said(panel)
    click(button(panel, "Next"))
    make_plan(panel)
    refused = click_site(panel, 1)
    click(button(panel, "Leave out"))
    assert "The change costs" in press(panel, "Plan again") and planted_share(refused) == 0
    screenshot("no-files-again")
    with opened_files() as files:
        press(panel, "Make the field kit")
    assert files[0].read_bytes().startswith(b"%PDF")
    assert "Copernicus" in files[0].with_name("sites.kml").read_text(encoding="utf-8")
    if shots := os.environ.get("CAMF_SCREENSHOTS"):
        Path(shots, "field-kit.pdf").write_bytes(files[0].read_bytes())


@in_window
def test_a_typed_place_that_fails_says_why_and_can_be_tried_again(folder):
    with small_world(folder) as server:
        panel = open_panel()
        QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:32737"))
        click(button(panel, "Download data"))
        pause(0.5)
        assert utils.iface.mapCanvas().extent().contains(layer("Countries").extent())
        streets = f"http://127.0.0.1:{server.server_port}/streets/map"
        with patch.dict(os.environ, CAMF_BASEMAP_SOURCE=streets):
            click(button(panel, "Show OpenStreetMap"))
        wait_for(lambda: any(path.endswith(".png") for path, _ in server.requests), 30)
        QgsProject.instance().removeMapLayer(layer("OpenStreetMap"))
        type_in(panel, "PLACE", "the river")
        assert "“the river” is no place" in press(panel, "Download for")
        type_in(panel, "PLACE", "{1:.4f}, {0:.4f}".format(*server.island.degrees(0, -5000)))
        assert "[OUTLET]" in press(panel, "Download for") and tree() == ["Countries"]
        type_in(panel, "PLACE", "1,4 S 37,4 E")
        type_in(panel, "DOWNLOAD_CELL_SIZE", "60")
        click(button(panel, "Download for"))
        wait_for(lambda: "covers" in said(panel))
        wait_for_tasks()
    assert layer("Elevation").rasterUnitsPerPixelX() == 60
    assert not panel.findChild(QWidget, "PLACE").isVisible()
    turn_to(panel, 3)
    assert button(panel, "Make the plan").isEnabled()


@pytest.mark.parametrize(
    "text, meant",
    [
        ("-1.4, 37.4", (37.4, -1.4)),
        ("-1.4,37.4", (37.4, -1.4)),
        (" 2,5; −79,25 ", (-79.25, 2.5)),
        ("-1,4, 37,4", (37.4, -1.4)),
        ("2.5° S, 79° O", (-79, -2.5)),
        ("50 4", (4, 50)),
        *((text, None) for text in ("", "1,4", "37.4", "95, 10", "10, 190", "-1 S, 3 E", "3E 1N")),
    ],
)
def test_a_place_is_read_as_people_write_it(qgis_app, text, meant):
    from camf.camf_plugin._panel.pages.download import place_in

    place = place_in(text)
    assert (None if place is None else (place.x(), place.y())) == meant
