"""What a new user meets around the panel, in the real window on a screen of 1366 by 768."""

import json
import re
import shutil
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from gestures import (
    answer_file_dialog,
    bar_messages,
    button,
    choose,
    click,
    dialogs,
    layer,
    legend,
    opened_files,
    panels,
    pause,
    run_dialog,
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
    click_map,
    drawn_hectares,
    figure,
    history,
    in_view,
    make_plan,
    open_panel,
    pick,
    set_c,
    small_project,
    toggle,
    turn_to,
    type_in,
)
from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsPointXY,
    QgsProcessingModelAlgorithm,
    QgsProject,
    QgsRasterLayer,
    QgsSettings,
)
from qgis.PyQt.QtCore import QLocale, QPoint, Qt
from qgis.PyQt.QtWidgets import (
    QAbstractButton,
    QApplication,
    QFrame,
    QLabel,
    QScrollArea,
    QSlider,
    QTableWidget,
    QTabWidget,
    QWidget,
)
from qgis_window import in_window


def sample_plan(hectares):
    panel = open_panel()
    click(button(panel, "Use the sample"))
    wait_for(lambda: "covers" in said(panel))
    wait_for_tasks()
    turn_to(panel, 3)
    ask_for(panel, hectares)
    make_plan(panel)
    return panel


def sources():
    return [Path(each.source()) for each in QgsProject.instance().mapLayers().values()]


@in_window
def test_the_first_save_brings_the_results_beside_the_project(folder):
    panel, project = sample_plan(30), QgsProject.instance()
    turn_to(panel, 3)
    ask_for(panel, 20)
    make_plan(panel)
    panel.findChild(QSlider).setValue(8)
    pause(0.5)

    def seen():
        sites, ranks = layer("Planting sites"), layer("Planting priority")
        return said(panel), tree(), drawn_hectares(), len(list(sites.getFeatures())), legend(ranks)

    before, home = seen(), folder / "first"
    home.mkdir()
    assert project.write(str(home / "plan.qgs")) and not project.isDirty()
    assert len(sources()) == 10 and all(home in source.parents for source in sources())
    assert "Keep that folder" in bar_messages()[0] and seen() == before
    assert "profiles/" not in "".join(
        line for line in (home / "plan.qgs").read_text().splitlines() if "source" in line
    )
    copies = sorted(home.rglob("*.tif"))
    assert project.write() and sorted(home.rglob("*.tif")) == copies and not bar_messages()
    project.clear()
    moved = home.rename(folder / "elsewhere").rename(folder.with_name(f"{folder.name}-moved"))
    assert project.read(str(moved / "plan.qgs"))
    wait_for_tasks()
    assert all(each.isValid() for each in project.mapLayers().values()) and seen() == before
    with opened_files() as files:
        click(button(panel, "Open the report"))
    assert moved in files[0].parents and files[0].exists()
    choose("Try the sample")
    assert len(sources()) == 10


@in_window
def test_results_that_cannot_be_brought_along_stay_and_are_named(folder):
    small_project(folder)
    project, before = QgsProject.instance(), sources()
    (folder / "camf-results").write_text("in the way")
    assert project.write(str(folder / "plan.qgz"))
    assert "could not be brought" in bar_messages()[0] and sources() == before
    (folder / "camf-results").unlink()
    other = folder / "camf-results" / Path(layer("Streams").source()).parent.name
    other.mkdir(parents=True)
    (other / "streams.gpkg").write_text("of another project")
    assert project.write() and all(folder in source.parents for source in sources())
    assert (other / "streams.gpkg").read_text() == "of another project"
    assert layer("Streams").featureCount() > 0


def asked_in(entry):
    choose(entry)
    (dialog,) = dialogs()
    asked = dialog.createProcessingParameters()
    dialog.close()
    pause()
    return asked


@in_window
def test_every_dialog_starts_from_the_panels_values(folder):
    panel = small_project(folder)
    click(button(panel, "Click the outlet"))
    click_map(QgsPointXY(*SAMPLE_OUTLET), layer("dem").crs())
    area = figure(said(panel), "covers # ha")
    turn_to(panel, 2)
    toggle(panel, 82)
    set_c(panel, 81, "0.25")
    turn_to(panel, 3)
    ask_for(panel, 12)
    type_in(panel, "MIN_PATCH", "1.5")
    type_in(panel, "MAX_SLOPE", "90")
    utils.reloadPlugin("camf")  # so that no panel is open, as in a project that was just opened
    choose("Compare the models")
    compared = run_dialog(*dialogs())
    votes = gdal.Open(compared["OUTPUT"]).ReadAsArray()
    assert (votes >= 0).sum() * 0.81 == pytest.approx(area, rel=0.01)
    assert 3 * 10 < votes.clip(0).sum() * 0.81 <= 3 * 12
    assert set(gdal.Open(str(folder / "landcover.tif")).ReadAsArray()[votes > 0]) == {81}
    assert "LS is far too large" not in Path(compared["OUTPUT_REPORT"]).read_text(encoding="utf-8")
    plan = asked_in("Plan from a DEM")
    assert plan["OUTLET"] and "0.25" in Path(plan["COVER_TABLE"]).read_text(encoding="utf-8")
    arguments = {"dem_path": "dem.tif", "lulc_path": "landcover.tif"}
    (folder / "sdr.json").write_text(json.dumps({"model_id": "sdr", "args": arguments}))
    answer_file_dialog(folder / "sdr.json")
    elsewhere = [asked_in("Plan from an InVEST"), asked_in("Try the sample")]
    for asked in (plan, *elsewhere):
        assert (asked["GOAL"], asked["AMOUNT"], asked["MIN_PATCH"]) == (2, 12, 1.5)
        assert asked["MAX_SLOPE"] == 90
    assert not any(asked["OUTLET"] for asked in elsewhere)


@in_window
def test_a_result_of_all_settings_reaches_the_last_page(folder):
    panel = small_project(folder)
    turn_to(panel, 3)
    click(button(panel, "All settings"))
    (dialog,) = dialogs()

    def run(**changes):
        dialog.setParameters(changes)
        dialog.showParameters()
        click(dialog.runButton())
        wait_for_tasks()
        return said(panel)

    first = run(GOAL=2, AMOUNT=25, MODEL=1, COST_PER_HA=100, KTC_LOW=2)
    assert 23 < figure(first, "Planting # ha") <= 25 and "Model: InVEST SDR." in first
    assert "It costs" in first and "have changed" not in first and "ktc" in first
    assert panel.findChild(QSlider).maximum() > 3
    assert drawn_hectares() == pytest.approx(figure(first, "Planting # ha"), rel=0.01)
    screenshot("all-settings")
    earlier = layer("Planting priority")
    with opened_files() as files:
        click(button(panel, "Open the report"))
    second = run(AMOUNT=10, OUTPUT_CURVE=None, OUTPUT_REPORT=str(folder / "mine.html"))
    assert drawn_hectares() == pytest.approx(figure(second, "Planting # ha"), rel=0.01)
    assert drawn_hectares() <= 10 < (gdal.Open(earlier.source()).ReadAsArray() > 0).sum() * 0.81
    with opened_files() as more:
        click(button(panel, "Open the report"))
    assert more == [folder / "mine.html"] and files[0].exists()


@contextmanager
def in_spanish():
    def speak(language):
        QgsSettings().setValue("locale/overrideFlag", language != "C")
        QgsSettings().setValue("locale/userLocale", language)
        if hasattr(QgsApplication, "setTranslation"):
            QgsApplication.setTranslation(language)
        QLocale.setDefault(QLocale(language))
        utils.reloadPlugin("camf")

    speak("es_ES")
    try:
        yield
    finally:
        speak("C")


@in_window
def test_in_spanish_numbers_are_shown_as_typed_and_every_page_fits(folder):
    with in_spanish():
        for name in ("dem", "landcover"):
            gdal.Translate(
                str(folder / f"{name}.tif"), str(SAMPLE / f"{name}.tif"), xRes=90, yRes=90
            )
            QgsProject.instance().addMapLayer(QgsRasterLayer(str(folder / f"{name}.tif"), name))
        choose("Planificar paso")
        wait_for_tasks()
        wait_for_tasks()
        (panel,) = panels()
        turn_to(panel, 2)
        table = panel.findChild(QTableWidget)
        area = table.item(0, 1).text()
        assert 1000 < QLocale().toDouble(area)[0] < 20_000 and area[-4] == "."
        assert set_c(panel, 81, "0,15") == "0,15"
        turn_to(panel, 3)
        pick(panel, "GOAL", 2)
        for typed, meant in (("1,500", 1.5), ("2.5", 2.5), ("1.200", 1200)):
            type_in(panel, "AMOUNT", typed)
            assert panel.findChild(QWidget, "AMOUNT").value() == meant
        type_in(panel, "MIN_PATCH", "0")
        assert panel.findChild(QWidget, "MIN_PATCH").text() == "0,00 ha"
        click(button(panel, "Hacer el plan"))
        wait_for_tasks()
        assert "1.200 ha" in said(panel)
        with opened_files() as files:
            click(button(panel, "Abrir el informe"))
        report = re.sub(r"<[^>]+>", " ", files[0].read_text(encoding="utf-8"))
        assert "1.200\u00a0ha" in report and "1,200" not in report and "punto decimal" not in report
        assert panel.width() < 0.35 * utils.iface.mainWindow().width()
        for page in (1, 2, 3, 4):
            turn_to(panel, page)
            screenshot(f"spanish-{page}")
            scroller = panel.findChild(QTabWidget).currentWidget()
            assert scroller.widget().width() <= scroller.viewport().width()
            for each in panel.findChildren(QAbstractButton):
                if each.isVisible() and each.text() in ("…", "Siguiente", "Hacer el plan", "Ayuda"):
                    scroller.ensureWidgetVisible(each) if page == 3 else None
                    assert in_view(each), (page, each.text())


def folded_lines(panel):
    found = panel.findChildren(QFrame)
    return [line for line in found if type(line).__name__ == "FoldedLine" and line.isVisible()]


@in_window
def test_warnings_take_a_line_each_and_the_headline_and_cancel_are_in_view(folder):
    panel = small_project(folder, cell=60)
    files = [str(folder / "landcover.tif"), str(folder / "holed.tif")]
    holed = gdal.Translate(files[1], files[0], noData=0)
    holed.GetRasterBand(1).WriteArray(
        np.zeros((1, 2)), holed.RasterXSize // 2, holed.RasterYSize // 2
    )
    holed = None
    turn_to(panel, 2)
    answer_file_dialog(files[1])
    click(button(panel.findChild(QWidget, "LAND_COVER"), "…"))
    wait_for_tasks()
    turn_to(panel, 3)
    pick(panel, "MODEL", 0)
    pick(panel, "LS_METHOD", 0)  # the paper's, which plants the streams
    click(panel.findChild(QWidget, "PLANT_STREAMS"), QPoint(8, 8))
    ask_for(panel, 5000)  # more than there is
    button(panel, "Make the plan").click()
    for page in (0, 1, 3, 2):
        panel.findChild(QTabWidget).setCurrentIndex(page)
        QApplication.sendPostedEvents()
        assert in_view(button(panel, "Cancel"))
    wait_for_tasks()
    screenshot("warnings")
    *serious, minor = folded_lines(panel)
    height = panel.fontMetrics().height()
    assert serious and all(in_view(line) and line.height() < 3 * height for line in serious)
    assert "minor warning" in said(minor) and "land cover" not in said(panel).lower()
    for line in (minor, serious[-1]):
        click(line)
    assert "2 " in said(minor) and serious[-1].height() > 3 * height
    screenshot("warnings-unfolded")

    panel.findChild(QTabWidget).setMaximumHeight(250)  # as when it shares its side with a toolbox
    pause()
    scroller = panel.findChildren(QScrollArea)
    (scroller,) = [each for each in scroller if each.isVisible()]
    scroller.verticalScrollBar().setValue(10_000)
    (headline,) = [each for each in panel.findChildren(QLabel) if "outlet by" in each.text()]
    assert not in_view(headline)
    turn_to(panel, 3)
    make_plan(panel)
    assert in_view(headline)
    utils.reloadPlugin("camf")


@in_window
def test_a_warning_on_the_verge_of_wrapping_does_not_crash_qgis(folder):
    panel = small_project(folder, cell=150)
    click(button(panel, "Click the outlet"))
    click_map(QgsPointXY(*SAMPLE_OUTLET), layer("dem").crs())
    turn_to(panel, 3)
    type_in(panel, "MIN_PATCH", "4")
    make_plan(panel)
    narrowest = panel.width()
    for width in (*range(narrowest, narrowest + 60, 2), narrowest):
        utils.iface.mainWindow().resizeDocks([panel], [width], Qt.Orientation.Horizontal)
        pause(0.02)
        assert folded_lines(panel)


@in_window
def test_a_product_that_rests_on_its_codes_alone_must_be_confirmed(folder):
    for name, file in (("dem", "dem"), ("landcover", "map")):
        bare = gdal.Translate("", str(SAMPLE / f"{name}.tif"), format="MEM", xRes=90, yRes=90)
        bare.SetMetadata({})
        bare.GetRasterBand(1).SetRasterColorTable(None)
        bare.GetRasterBand(1).SetMetadata({})
        bare.GetRasterBand(1).SetDescription("")
        bare.GetRasterBand(1).SetCategoryNames([])
        gdal.Translate(str(folder / f"{file}.tif"), bare)
        QgsProject.instance().addMapLayer(QgsRasterLayer(str(folder / f"{file}.tif"), file))
    panel = open_panel()
    wait_for_tasks()
    turn_to(panel, 3)
    assert "which kind of map" in said(panel) and not button(panel, "Make the plan").isEnabled()
    turn_to(panel, 2)
    screenshot("confirm")
    assert "Is this map NLCD" in said(panel) and in_view(button(panel, "Yes"))
    set_c(panel, 81, "0.3")
    click(button(panel, "Yes"))
    wait_for_tasks()
    assert "Is this map" not in said(panel)
    assert "NLCD" in panel.findChild(QWidget, "COVER_PRODUCT").currentText()
    turn_to(panel, 3)
    make_plan(panel)
    assert "'COVER_PRODUCT':0" not in history()[-1] and "cover.csv" in history()[-1]
    assert not any("codes" in line.toolTip() for line in folded_lines(panel))


def test_the_example_model_runs_on_the_inputs_that_it_calls_mandatory(provider, tmp_path):
    import processing

    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(SAMPLE.parent / "plan.model3"))
    saved = Path(__file__).parents[1] / "release_1"
    known = {"R": 1599, "K": 0.04, "CANDIDATE_CLASSES": "81,82"}
    known["DEM"] = shutil.copy(saved / "dem.tif", str(tmp_path))
    known["LAND_COVER"] = shutil.copy(saved / "landcover.tif", str(tmp_path / "nlcd.tif"))
    needed = [
        each.name()
        for each in model.parameterDefinitions()
        if not each.flags() & each.Flag.FlagOptional and each.defaultValue() is None
    ]
    given = {name: known.get(name, "TEMPORARY_OUTPUT") for name in needed}
    assert set(known) <= set(needed)
    assert processing.run(model, given)["CHILD_RESULTS"]["plan"]["REDUCTION"] > 0
