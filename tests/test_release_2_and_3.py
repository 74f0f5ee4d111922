"""What releases 2.0.0 and 3.0.0 saved opens whole, and gives what it gave then."""

import json
import shutil
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest
from gestures import button, click, layer, opened_files, said, wait_for_tasks
from panel_gestures import (
    ask_how_sure,
    differences,
    figure,
    history,
    last_request,
    listed_sites,
    make_plan,
    open_panel,
    planted_share,
    turn_to,
)
from qgis.core import QgsProcessingModelAlgorithm, QgsProject
from qgis_window import in_window
from release_files import INPUTS, SAVED, run_model, seen_in

pytestmark = pytest.mark.slow
THEN = {
    major: json.loads((saved / "figures.json").read_text(encoding="utf-8"))
    for major, saved in SAVED.items()
}
CELL_HECTARES = 2.25
# The one setting that gives the old result, for each default that their models left to CAMF.
# Their FOREST_C of 0.001 counted as not given.
OLD = {"MAX_SLOPE": 90, "PLANT_STREAMS": True, "FOREST_C": None}


def opened(major, folder):
    """The panel, once it shows that release's project as it was saved."""
    copy, project = Path(shutil.copytree(SAVED[major], folder / "saved")), QgsProject.instance()
    then = THEN[major]["panel"]
    runs = len(history())
    assert project.read(str(copy / "project.qgz"))
    panel = open_panel()
    wait_for_tasks()
    assert all(each.isValid() for each in project.mapLayers().values())
    shown = {**then, "LS_METHOD": then["LS_METHOD"] - 1}  # their box began with "not given"
    shown["STREAM_AREA"] = shown.pop("STREAM_CELLS") * CELL_HECTARES
    assert seen_in(panel) == shown and len(history()) == runs
    assert then["answer"][0] in said(panel) and "have changed" not in said(panel)
    with opened_files() as files:
        click(button(panel, "Open the report"))
    assert copy in files[0].parents and f"CAMF {major}.0.0" in files[0].read_text(encoding="utf-8")
    rows = listed_sites(panel)
    assert [row[0] for row in rows] == [str(place + 1) for place in range(len(rows))]
    assert sum(float(row[1]) for row in rows) == pytest.approx(then["drawn"], rel=0.01)
    return panel


@in_window
def test_a_project_of_release_2_opens_whole_and_plans_on(folder):
    panel = opened(2, folder)
    earlier = layer("Planting sites")
    then = {"STREAM_CELLS": 1000, "MAX_SLOPE": 90, "PLANT_STREAMS": True, "LS_METHOD": 2}
    ask_how_sure(panel)
    repeat = last_request()
    assert {**then, "TOLERANCE": 0.1, "AMOUNT": 40}.items() <= repeat.items()
    assert "81,Pasture,801,0.1," in Path(repeat["COVER_TABLE"]).read_text(encoding="utf-8")
    turn_to(panel, 3)
    assert 35 < figure(make_plan(panel), "Planting # ha") <= 40
    assert differences(repeat, last_request()) == {"COVER_TABLE", "DEM_ERROR"}
    assert layer("Planting sites") is not earlier and earlier.isValid()


@in_window
def test_a_project_of_release_3_opens_whole_and_keeps_its_choices(folder):
    panel = opened(3, folder)
    assert "does not follow" not in said(panel)
    assert "Kept" in [row[3] for row in listed_sites(panel)]
    kept, refused = (next(layer(n).getFeatures()).geometry() for n in ("Sites kept", "Sites left"))
    then = {"STREAM_CELLS": 1000, "MAX_SLOPE": 35, "PLANT_STREAMS": True, "AMOUNT": 60}
    ask_how_sure(panel)
    assert {**then, "TOLERANCE": 0}.items() <= last_request().items()  # as “Plan again” ran then
    turn_to(panel, 3)
    make_plan(panel)
    assert then.items() <= last_request().items()
    assert planted_share(refused) == 0 and planted_share(kept) == pytest.approx(1)


def stored_state(major):
    with zipfile.ZipFile(SAVED[major] / "project.qgz") as archive:
        project = ElementTree.fromstring(archive.read("project.qgs"))
    return json.loads(project.find("properties/camf/panel").text)


@pytest.mark.parametrize(
    "asked, planted_c, meant",
    [
        ({"MODEL": 3}, [0.009], {"TOLERANCE": 0.1, "MAX_SLOPE": 90, "LS_METHOD": 4}),
        ({"MODEL": 0, "LS_METHOD": None, "TOLERANCE": None}, [], {"LS_METHOD": 0, "TOLERANCE": 0}),
        ({"MODEL": "0", "TOLERANCE": "0.2"}, [], {"LS_METHOD": 0, "TOLERANCE": "0.2"}),
        ({"MODEL": "1", "FOREST_C": "0.001"}, [0.009], {"FOREST_C": None}),
        ({"MODEL": "1", "FOREST_C": "0.004"}, [0.004], {"FOREST_C": "0.004"}),
        ({"MODEL": 1}, [0.001], {"FOREST_C": 0.001}),
    ],
)
def test_what_a_stored_request_left_unset_keeps_its_meaning(qgis_app, asked, planted_c, meant):
    from camf.camf_plugin._panel.state.migration import migrated

    state = migrated({**stored_state(3), "plan_asked": asked, "planted_c": planted_c})
    assert meant.items() <= state["plan_asked"].items()


@pytest.mark.parametrize("major", SAVED)
def test_stored_ticks_and_the_models_own_ls_keep_their_meaning(qgis_app, major):
    from camf.camf_plugin._panel.state.migration import migrated

    stored = stored_state(major)
    stored["classes"].append({"code": "71", "area_ha": "9", "c": "0.1", "plant": "1"})
    stored["edits"]["82"] = {"plant": "0"}
    for model, method in ((0, 0), (1, 4)):
        state = migrated({**stored, "model": model, "ls_method": -1})
        assert state["ls_method"] == method
    ticks = {code: edit["plant"] for code, edit in state["edits"].items()}
    assert ticks == {"71": "1", "81": "1", "82": "0"} and state["edits"]["81"]["c"] == "0.1"


@pytest.mark.parametrize("major", SAVED)
@pytest.mark.parametrize("name", ["plan.model3", "mine.model3"])
def test_a_saved_model_lacks_nothing_and_its_outputs_can_be_read(provider, tmp_path, major, name):
    copy = Path(shutil.copytree(SAVED[major], tmp_path / "saved"))
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(copy / name)) and model.canExecute()[0]
    for step in model.childAlgorithms().values():
        assert model.validateChildAlgorithm(step.childId()) == (True, [])
        assert all(map(step.algorithm().parameterDefinition, step.parameterSources()))
    as_saved = Path(shutil.copytree(SAVED[major], tmp_path / "as saved"))
    untouched = run_model(as_saved / name, as_saved)
    old = {**OLD, "LS_METHOD": 0} if name == "plan.model3" else OLD  # for its step camf:rusle
    now, then = run_model(copy / name, copy, old), THEN[major][name]
    assert untouched["outputs"] == then["outputs"] and untouched["planted"] == INPUTS["AMOUNT"]
    for output, columns in then["columns"].items():
        assert set(columns) <= set(untouched["columns"][output])
    assert set(then["numbers"]) <= set(now["numbers"])
    # The tonnes of a plan for all were those of whichever model it suited least.
    tonnes = () if "WORST_SHARE" in then["numbers"] else ("YIELD_BEFORE", "MAX_REDUCTION")
    for key in (*tonnes, "CANDIDATE_CELLS", "CATCHMENT_CELLS"):
        assert now["numbers"][key] == pytest.approx(then["numbers"][key], rel=1e-9)
    # A later release may find a better plan, but no worse one. That for all models has no one gain.
    gain = "WORST_SHARE" if "WORST_SHARE" in then["numbers"] else "REDUCTION"
    assert now["numbers"][gain] >= then["numbers"][gain] * (1 - 1e-9)
    area = "hectares in OUTPUT_SITES"
    assert sum(now[area]) == pytest.approx(sum(then[area]))
