"""The panel's last page in the real window: how sure a plan is, its sites, and saying no to one."""

import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from gestures import (
    button,
    click,
    dialogs,
    layer,
    legend,
    opened_files,
    pause,
    said,
    screenshot,
    tree,
    wait_for_tasks,
)
from osgeo import gdal
from panel_gestures import (
    ask_for,
    ask_how_sure,
    click_site,
    figure,
    in_view,
    last_request,
    listed_sites,
    make_plan,
    pick,
    planted_share,
    press,
    set_c,
    small_project,
    turn_to,
    type_in,
)
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtWidgets import QSlider, QWidget
from qgis_window import in_window


def planned(folder, hectares=40, model=3):
    panel = small_project(folder)
    turn_to(panel, 2)
    set_c(panel, 81, "0.1")  # so that the panel writes a table, which a repeat must find
    turn_to(panel, 3)
    pick(panel, "MODEL", model)
    ask_for(panel, hectares)
    make_plan(panel)
    return panel


def report_of(panel):
    with opened_files() as files:
        click(button(panel, "Open the report"))
    return re.sub(r"<[^>]+>", " ", files[0].read_text(encoding="utf-8"))


def saved_and_moved(folder):
    """With nothing left of its results in the profile."""
    project, left = QgsProject.instance(), Path(layer("Planting priority").source()).parent
    (folder / "first").mkdir()
    assert project.write(str(folder / "first" / "plan.qgz"))
    project.clear()
    shutil.rmtree(left)
    moved = (folder / "first").rename(folder / "moved")
    assert project.read(str(moved / "plan.qgz"))
    wait_for_tasks()


@in_window
def test_it_starts_at_all_models_and_35_degrees_and_refuses_their_tonnes(folder):
    panel = small_project(folder)
    turn_to(panel, 2)
    type_in(panel, "RAINFALL", "1300")
    pick(panel, "SOIL_TEXTURE", 3)
    turn_to(panel, 3)
    assert panel.findChild(QWidget, "MAX_SLOPE").text() == "35°"
    pick(panel, "GOAL", 3)
    assert "twentyfold" in said(panel) and not button(panel, "Make the plan").isEnabled()
    pick(panel, "GOAL", 2)
    type_in(panel, "MAX_SLOPE", "8")
    text = make_plan(panel)
    assert max(site["slope"] for site in layer("Planting sites").getFeatures()) <= 8
    cut = re.search(r"by [\d.]+ to [\d.]+%, depending on the model", text)[0]
    assert cut in report_of(panel) and "t/yr" not in text and "gets a C of 0.009" in text


@in_window
def test_how_sure_keeps_the_plan_and_reaches_the_report(folder):
    panel = planned(folder)
    before, layers = said(panel), tree()
    turn_to(panel, 3)
    ask_for(panel, 10)  # it is the plan on the map that is judged
    turn_to(panel, 4)
    saved_and_moved(folder)
    assert "If the DEM is a little wrong" not in report_of(panel)
    assert ask_how_sure(panel, 2) == 1
    screenshot("how-sure")
    text = said(panel)
    mean, spread = re.search(r"2 m in the DEM, expect (\S+) (\(.*?\)) in place", text).groups()
    assert f"expect {mean} on average {spread}" in report_of(panel)
    claim = figure(text, "in place of #%")
    assert figure(before, "by # to") - 0.5 <= claim <= figure(before, "to #%, depending") + 0.5
    assert figure(text, "Planting # ha") > 35 and tree() == layers

    cover = gdal.Open(str(folder / "landcover.tif"), gdal.GA_Update)
    ranks = gdal.Open(layer("Planting priority").source()).ReadAsArray()
    cover.GetRasterBand(1).WriteArray(np.where(ranks == 1, 41, cover.ReadAsArray()))
    cover = None
    assert ask_how_sure(panel, 3) == 2
    assert "no longer give the plan" in said(panel) and "error of 3 m" not in said(panel)


@in_window
def test_a_site_has_one_number_and_the_map_only_its_legends_colours(folder):
    panel = planned(folder, 200)
    sites, ranks = layer("Planting sites"), layer("Planting priority")
    rows, report = listed_sites(panel), " ".join(report_of(panel).split())
    assert [int(row[0]) for row in rows] == [site["site"] for site in sites.getFeatures()]
    for number, area, gain in rows[:10]:
        assert re.search(rf" {number} \d+, \d+ \S+ \S+ {area} \d+ {gain} ", report)
    so_far = np.cumsum([float(area) for _, area, _ in rows])
    tenth = so_far[np.argmin(abs(so_far - so_far[-1] / 10))]
    assert figure(legend(ranks)[0], "–# ha") == pytest.approx(tenth, abs=0.2)

    def drawn(with_labels):
        settings = QgsMapSettings()
        settings.setLayers([sites, ranks])
        settings.setDestinationCrs(ranks.crs())
        settings.setExtent(sites.extent())
        settings.setOutputSize(QSize(900, 900))
        settings.setFlag(QgsMapSettings.Antialiasing, False)
        settings.setFlag(QgsMapSettings.DrawLabeling, with_labels)
        job = QgsMapRendererSequentialJob(settings)
        job.start()
        job.waitForFinished()
        image = job.renderedImage()
        pixels = np.frombuffer(image.constBits().asstring(4 * 900 * 900), np.uint32)
        labels = with_labels and job.takeLabelingResults().labelsWithinRect(sites.extent())
        return {f"#{pixel & 0xFFFFFF:06x}" for pixel in np.unique(pixels).tolist()}, labels

    keys = {colour.name() for _, colour in ranks.renderer().legendSymbologyItems()}
    assert drawn(False)[0] == {*keys, "#ffffff"}
    labels = {label.featureId: label.labelText for label in drawn(True)[1]}
    assert "1" in labels.values() and len(labels) > 5
    assert all(str(sites.getFeature(fid)["site"]) == text for fid, text in labels.items())


@in_window
def test_a_site_is_left_out_or_kept_and_the_change_is_priced(folder):
    panel = planned(folder, model=1)
    before, last = figure(said(panel), "by #%"), int(listed_sites(panel)[-1][0])
    assert not button(panel, "Leave out").isEnabled() and not button(panel, "Plan ag").isEnabled()
    refused = click_site(panel, 1)
    for is_out in (True, False, True):
        click(button(panel, "Leave out"))
        assert button(panel, "Plan again").isEnabled() == is_out
        assert layer("Sites left out").featureCount() == is_out
    layer("Planting sites").selectByExpression(f"site = {last}")
    pause()
    (kept,) = [site.geometry() for site in layer("Planting sites").selectedFeatures()]
    click(button(panel, "Leave out"))
    click(button(panel, "Keep"))
    assert [row[3] for row in listed_sites(panel) if row[3]] == ["Left out", "Kept"]
    assert "does not follow your choices" in said(panel) and in_view(button(panel, "Plan again"))
    screenshot("choices")
    old = {site["site"]: site.geometry() for site in layer("Planting sites").getFeatures()}
    text = press(panel, "Plan again")
    new = {site["site"]: site.geometry() for site in layer("Planting sites").getFeatures()}
    assert set(old) - set(new) == {1} and min(set(new) - set(old)) == max(old) + 1
    assert all(new[number].isGeosEqual(old[number]) for number in set(old) - {1})
    assert figure(text, "Planting # ha") > 38
    after = figure(text, "by #%")
    assert planted_share(refused) == 0 and planted_share(kept) == pytest.approx(1)
    assert after < before and "does not follow" not in text and "have changed" not in text
    assert figure(text, "costs # percentage") == pytest.approx(before - after, abs=0.1)
    assert figure(text, "ha gave #%") == before

    saved_and_moved(folder)
    assert said(panel) == text
    out = layer("Sites left out")
    assert out.startEditing() and out.addFeature(feature_of(out, kept))
    pause()
    assert "both kept and left out" in press(panel, "Plan again") and planted_share(kept) == 0
    assert out.rollBack()
    turn_to(panel, 3)
    make_plan(panel)
    assert planted_share(refused) == 0 and planted_share(kept) == pytest.approx(1)
    QgsProject.instance().removeMapLayer(out)
    pause(0.5)
    assert "costs nothing" in press(panel, "Start afresh") and planted_share(refused) > 0.5


def feature_of(owner, shape):
    feature = QgsFeature(owner.fields())
    feature.setGeometry(shape)
    return feature


def own_layer(path, shapes):
    """In degrees, unlike the plan."""
    made = QgsVectorLayer("MultiPolygon?crs=EPSG:4326", "", "memory")
    degrees = QgsCoordinateReferenceSystem("EPSG:4326")
    onto = QgsCoordinateTransform(layer("dem").crs(), degrees, QgsProject.instance())
    for shape in shapes:
        (moved := shape.buffer(0, 1)).transform(onto)
        made.dataProvider().addFeatures([feature_of(made, moved)])
    QgsVectorFileWriter.writeAsVectorFormat(made, str(path), "UTF-8", degrees, "GeoJSON")
    return str(path)


@in_window
def test_planning_again_heeds_a_dialogs_settings_and_the_users_own_locks(folder):
    panel = planned(folder, model=0)
    barred, promised, other = (click_site(panel, number) for number in (1, 2, 3))
    own = {
        "LOCKED_OUT": own_layer(folder / "barred.geojson", [barred]),
        "LOCKED_IN": own_layer(folder / "promised.geojson", [promised, other]),
    }
    untouched = [Path(path).read_bytes() for path in own.values()]
    turn_to(panel, 3)
    click(button(panel, "All settings"))
    (dialog,) = dialogs()
    dialog.setParameters({**own, "AMOUNT": 60, "TOLERANCE": 0.2, "MAX_SLOPE": 90})
    click(dialog.runButton())
    wait_for_tasks()
    dialog.close()
    (number,) = [
        site["site"]
        for site in layer("Planting sites").getFeatures()
        if site.geometry().intersection(promised).area() > 1
    ]
    refused = click_site(panel, number)
    click(button(panel, "Leave out"))
    for _ in range(2):  # the second time from the plan that was made again
        text = press(panel, "Plan again")
        assert 55 < figure(text, "Planting # ha") <= 60 and "both kept and left out" in text
        assert planted_share(barred) == planted_share(refused) == 0 < planted_share(other) - 0.99
        assert [float(last_request()[name]) for name in ("MAX_SLOPE", "TOLERANCE")] == [90, 0.2]
        click_site(panel, listed_sites(panel)[-1][0])
        click(button(panel, "Leave out"))
    assert [Path(path).read_bytes() for path in own.values()] == untouched
    ask_how_sure(panel)
    assert "error of 1 m" in said(panel)


@in_window
def test_the_field_kit_is_of_the_whole_plan_wherever_the_slider_is(folder):
    panel = planned(folder, 10, model=0)
    count = layer("Planting sites").featureCount()
    panel.findChild(QSlider).setValue(0)
    pause(0.5)
    assert layer("Planting sites").featureCount() == 1 < count
    with opened_files() as files:
        press(panel, "Make the field kit")
    assert files[0].read_bytes().startswith(b"%PDF")
    assert files[0].with_name("sites.gpx").read_text(encoding="utf-8").count(">site<") == count
    assert layer("field-kit_layout — streams").featureCount() > 0
    classes = {row["name"] for row in layer("field-kit_layout — cover").getFeatures()}
    assert classes and not any(name.startswith("Class") for name in classes)
    assert files[0].with_name("sites.kml").exists()
