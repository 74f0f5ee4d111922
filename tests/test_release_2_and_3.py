"""What releases 2.0.0 and 3.0.0 saved opens whole, and gives what it gave then."""

import json
import shutil
from pathlib import Path

import pytest
from gestures import button, click, layer, opened_files, said, wait_for_tasks
from panel_gestures import (
    figure,
    history,
    listed_sites,
    make_plan,
    open_panel,
    planted_share,
    turn_to,
)
from qgis.core import QgsProcessingModelAlgorithm, QgsProject
from qgis.PyQt.QtWidgets import QWidget
from qgis_window import in_window
from release_files import INPUTS, SAVED, run_model, seen_in

pytestmark = pytest.mark.slow
THEN = {
    major: json.loads((saved / "figures.json").read_text(encoding="utf-8"))
    for major, saved in SAVED.items()
}


def opened(major, folder):
    """The panel, once it shows that release's project as it was saved."""
    copy, project = Path(shutil.copytree(SAVED[major], folder / "saved")), QgsProject.instance()
    then = THEN[major]["panel"]
    runs = len(history())
    assert project.read(str(copy / "project.qgz"))
    panel = open_panel()
    wait_for_tasks()
    assert all(each.isValid() for each in project.mapLayers().values())
    assert seen_in(panel) == then and len(history()) == runs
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
    turn_to(panel, 3)
    assert panel.findChild(QWidget, "MAX_SLOPE").text() == "No limit"
    assert 35 < figure(make_plan(panel), "Planting # ha") <= 40
    assert layer("Planting sites") is not earlier and earlier.isValid()


@in_window
def test_a_project_of_release_3_opens_whole_and_keeps_its_choices(folder):
    panel = opened(3, folder)
    assert "does not follow" not in said(panel)
    assert "Kept" in [row[3] for row in listed_sites(panel)]
    kept, refused = (next(layer(n).getFeatures()).geometry() for n in ("Sites kept", "Sites left"))
    turn_to(panel, 3)
    make_plan(panel)
    assert planted_share(refused) == 0 and planted_share(kept) == pytest.approx(1)


@pytest.mark.parametrize("major", SAVED)
@pytest.mark.parametrize("name", ["plan.model3", "mine.model3"])
def test_a_saved_model_lacks_nothing_and_its_outputs_can_be_read(provider, tmp_path, major, name):
    copy = Path(shutil.copytree(SAVED[major], tmp_path / "saved"))
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(copy / name)) and model.canExecute()[0]
    for step in model.childAlgorithms().values():
        assert model.validateChildAlgorithm(step.childId()) == (True, [])
        assert all(map(step.algorithm().parameterDefinition, step.parameterSources()))
    now, then = run_model(copy / name, copy), THEN[major][name]
    assert now["outputs"] == then["outputs"] and now["planted"] == INPUTS["AMOUNT"]
    for output, columns in then["columns"].items():
        assert set(columns) <= set(now["columns"][output])
    assert set(then["numbers"]) <= set(now["numbers"])
    for key in ("YIELD_BEFORE", "MAX_REDUCTION", "CANDIDATE_CELLS", "CATCHMENT_CELLS"):
        assert now["numbers"][key] == pytest.approx(then["numbers"][key], rel=1e-9)
    # A later release may find a better plan, but no worse one.
    assert now["numbers"]["REDUCTION"] >= then["numbers"]["REDUCTION"] * (1 - 1e-9)
    area = "hectares in OUTPUT_SITES"
    assert sum(now[area]) == pytest.approx(sum(then[area]))
