"""A programme in the real window: five years, work done, the next year, and whether it pays."""

import os
import shutil
from pathlib import Path

import pytest
from gestures import (
    button,
    click,
    dialogs,
    layer,
    legend,
    opened_files,
    pause,
    run_dialog,
    said,
    screenshot,
    wait_for_tasks,
)
from panel_gestures import (
    browse,
    figure,
    last_request,
    listed_sites,
    make_plan,
    open_panel,
    pick,
    press,
    small_project,
    toggle,
    turn_to,
    type_in,
)
from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QComboBox, QScrollArea, QWidget
from qgis_window import in_window


def sites():
    return {site["site"]: site for site in layer("Planting sites").getFeatures()}


def go_through_two_years(panel, folder, cleared, budget):
    turn_to(panel, 3)
    pick(panel, "GOAL", 5)
    type_in(panel, "AMOUNT", str(budget))
    type_in(panel, "CURRENCY", "USD")
    assert (
        "holds examples" in press(panel, "Write a table")
        and layer("Table of measures").featureCount() == 3
    )
    type_in(panel, "YEARS", "5")
    type_in(panel, "CLEARING_RISK", "0.2")
    assert "Choose what cleared forest becomes" in said(panel)
    pick(panel, "CLEARED_CLASS", panel.findChild(QComboBox, "CLEARED_CLASS").findData(cleared))
    assert not button(panel, "Make the plan").isEnabled()
    type_in(panel, "PROTECTION_COST", "150")
    price = panel.findChild(QWidget, "PROTECTION_COST")
    for area in filter(lambda one: one.isAncestorOf(price), panel.findChildren(QScrollArea)):
        area.ensureWidgetVisible(price)
    screenshot("programme-goal")
    text, first = make_plan(panel), sites()
    assert " USD." in text and "only avoided, by protecting" in text
    assert [entry[:7] for entry in legend(layer("Planting priority"))][-1] == "Year 5:"
    assert {row[3] for row in listed_sites(panel)} == set("12345")
    assert {"Protection"} < {site["measure"] for site in first.values()}
    assert not button(panel, "Plan the next year").isEnabled()

    year = [number for number, site in first.items() if site["year"] == 1]
    done = year[: 2 * len(year) // 3]
    layer("Planting sites").selectByIds([first[number].id() for number in done])
    pause()
    click(button(panel, "Done"))
    measures = sorted(first[number]["measure"] for number in done)
    assert sorted(one["measure"] for one in layer("Work done").getFeatures()) == measures
    screenshot("programme-done")
    project = QgsProject.instance()
    assert project.write(str(folder / "programme.qgz"))
    project.clear()
    assert project.read(str(folder / "programme.qgz"))
    wait_for_tasks()

    text, second, asked = press(panel, "Plan the next year"), sites(), last_request()
    assert figure(text, "done removes #%") > 0, text
    spent = sum(first[number]["cost"] for number in done)
    assert (asked["YEARS"], asked["AMOUNT"]) == pytest.approx((4, budget - spent))
    assert first.keys() - second.keys() == set(done)
    for number in first.keys() & second.keys():
        assert second[number].geometry().isGeosEqual(first[number].geometry())
        assert second[number]["measure"] == first[number]["measure"]
    assert {site["year"] for site in second.values()} == {1, 2, 3, 4}
    screenshot("programme-next")

    click(button(panel, "Does it pay"))
    (dialog,) = dialogs()
    dialog.setParameters({"OBSERVED_YIELD": 40_000, "VALUE_PER_TONNE": 6})
    with opened_files() as files:
        results = run_dialog(dialog)
    page = files[0].read_text(encoding="utf-8")
    assert 0 < results["BREAK_EVEN_LOW"] < results["BREAK_EVEN_HIGH"] and " USD" in page
    if shots := os.environ.get("CAMF_SCREENSHOTS"):
        shutil.copytree(files[0].parent, Path(shots, "programme"), dirs_exist_ok=True)


@in_window
def test_two_years_of_a_programme(folder):
    go_through_two_years(small_project(folder), folder, "82", 100_000)


@pytest.mark.skipif(not os.environ.get("CAMF_REAL_DATA"), reason="CAMF_REAL_DATA is not set")
@in_window
def test_the_same_on_gura(folder):
    gura, panel = Path(os.environ["CAMF_REAL_DATA"], "gura"), open_panel()
    files = [shutil.copy(gura / name, folder) for name in ("dem.tif", "landcover.tif", "cover.csv")]
    browse(panel, "DEM", files[0])
    turn_to(panel, 2)
    browse(panel, "LAND_COVER", files[1])
    browse(panel, "COVER_TABLE", files[2])
    for code in (3, 5, 6, 7):
        toggle(panel, code)
    go_through_two_years(panel, folder, "5", 300_000)
