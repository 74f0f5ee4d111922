"""The calls, models and files of release 1.0.0 give what they gave then."""

import json
import shutil

import pytest
import release_1_calls as released
from camf.algorithms._runtime.messages import InputError
from checkout import ROOT
from geodata import open_inputs
from qgis.core import QgsProcessingModelAlgorithm
from release_1_calls import CALLS, CLASSES, FACTORS, figures, land, run, run_model

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("provider", "compiled")]
THEN = json.loads((released.SAVED / "figures.json").read_text())
SAMPLE = land(ROOT / "resources" / "sample", released.SAVED / "cover.csv")


# The one setting that gives the old result, for each default that has changed since.
OLD_LS = {"LS_METHOD": 0}
OLD_LAND = {"MAX_SLOPE": 90, "PLANT_STREAMS": True, "STREAM_CELLS": 1000}
OLD_PLAN = {**OLD_LS, **OLD_LAND, "MODEL": 0, "MIN_PATCH": 0, "TOLERANCE": 0}


def assert_as_then(name, now):
    """Later releases may give more figures, but no fewer."""
    assert {key: now[key] for key in THEN[name]} == pytest.approx(THEN[name], rel=1e-9)


@pytest.fixture(scope="module")
def erosion(provider):
    return run("camf:rusle", {**SAMPLE, **FACTORS, **OLD_LS})


@pytest.fixture
def saved(tmp_path, monkeypatch):
    """A copy, since QGIS writes beside the files that it opens."""
    monkeypatch.setattr(released, "SAVED", shutil.copytree(released.SAVED, tmp_path / "saved"))
    return released.SAVED


def test_the_soil_loss_of_the_sample(erosion):
    assert_as_then("rusle", figures(erosion))


def call(name, erosion):
    algorithm, settings = CALLS[name]
    old = OLD_PLAN if algorithm == "camf:plan" else OLD_LAND
    return figures(run(algorithm, {**SAMPLE, "PRODUCTION": erosion["OUTPUT"], **old, **settings}))


@pytest.mark.parametrize("name", [name for name in CALLS if name != "patches"])
def test_a_call_on_the_sample(erosion, name):
    assert_as_then(name, call(name, erosion))


def test_patches_reach_their_target_on_the_same_land(erosion):
    """Which patches are found is up to each release's search."""
    now, then = call("patches", erosion), THEN["patches"]
    for key in ("YIELD_BEFORE", "MAX_REDUCTION", "CANDIDATE_CELLS", "CATCHMENT_CELLS"):
        assert now[key] == pytest.approx(then[key], rel=1e-9)
    assert now["REDUCTION_PERCENT"] >= CALLS["patches"][1]["AMOUNT"]


@pytest.mark.parametrize("name", ["plan.model3", "mine.model3"])
def test_a_saved_model_lacks_nothing_and_runs(saved, name):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(saved / name)) and model.canExecute()[0]
    for step in model.childAlgorithms().values():
        assert model.validateChildAlgorithm(step.childId()) == (True, [])
        assert all(map(step.algorithm().parameterDefinition, step.parameterSources()))
    inputs = {**land(saved, saved / "cover.csv"), **FACTORS, **CLASSES}
    assert run_model(saved / name, inputs)["sum"] > 0
    assert_as_then(name, run_model(saved / name, inputs, OLD_PLAN))


@pytest.mark.parametrize("name, file", [("PLAN", "priority.tif"), ("PLAN_POLYGONS", "sites.gpkg")])
def test_a_stored_plan_is_evaluated_on_stored_soil_loss(saved, name, file):
    assert_as_then("evaluate", released.evaluate(**{name: saved / file}))


def test_stored_outputs_say_what_they_are(saved):
    with open_inputs(PLAN=saved / "priority.tif", FEATURES=saved / "sites.gpkg") as inputs:
        for name in ("PLAN", "FEATURES"):
            assert inputs.metadata(name)["CAMF_ALGORITHM"] == "camf:afforestmfd"
            assert inputs.metadata(name)["CAMF_VERSION"] == "1.0.0"
    with pytest.raises(InputError, match=r"DEM: .*holds “Erosion \(t/ha/yr\)”"):
        with open_inputs(DEM=saved / "erosion.tif"):
            pass
