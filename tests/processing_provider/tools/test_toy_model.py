"""A new model needs a spec and an evaluator, and nothing else."""

from pathlib import Path

import numpy as np
import planned
import pytest
import toy_model
from camf.processing_provider._models import choice
from geodata import read_raster
from planned import run
from scipy import ndimage

pytestmark = pytest.mark.usefixtures("provider")


@pytest.fixture
def toy(provider, monkeypatch, tmp_path):
    monkeypatch.setattr(choice, "SPECS", [*choice.SPECS, toy_model.spec])
    provider.refreshAlgorithms()
    yield {**planned.valley(tmp_path), "MODEL": 4}
    monkeypatch.undo()
    provider.refreshAlgorithms()


def test_it_is_short_and_leaves_the_plan_for_all_its_number(provider, toy):
    assert len(Path(toy_model.__file__).read_text().splitlines()) < 100
    options = provider.algorithm("plan").parameterDefinition("MODEL").options()
    assert options[3:] == ["All three models", "Toy"]


def test_it_gets_the_best_cells_with_every_output(toy):
    outputs = ("OUTPUT_DELIVERED", "OUTPUT_AFTER", "OUTPUT_SITES", "OUTPUT_CURVE", "OUTPUT_REPORT")
    found = run("plan", {**toy, "DEM_ERROR": 0.1, "DEM_ERROR_RUNS": 2}, *outputs)
    cover = read_raster(toy["LAND_COVER"])
    saved = np.select([cover == 2, cover == 3], [1 - 0.002 / 0.05, 1 - 0.002 / 0.35])
    gains = np.sort((read_raster(found["OUTPUT_DELIVERED"]) * saved * 0.04).ravel())
    assert found["REDUCTION"] == pytest.approx(gains[-found["SELECTED_CELLS"] :].sum(), rel=1e-5)
    assert found["SELECTED_CELLS"] == found["CANDIDATE_CELLS"] // 20
    assert "Toy" in found.report and found["EXPECTED_REDUCTION_PERCENT"] > 0


def test_it_plans_sites_for_a_target_with_measures_and_is_calibrated(toy, tmp_path):
    (tmp_path / "m.csv").write_text("name,classes,c,cost\nTrees,,0.002,900\nGrass,3,0.05,300\n")
    given = {"MEASURES": str(tmp_path / "m.csv"), "MIN_PATCH": 0.2, "OBSERVED_YIELD": 50}
    found = run("plan", {**toy, **given, "GOAL": 4, "AMOUNT": 30}, "OUTPUT_MEASURE")
    assert found["YIELD_BEFORE"] == pytest.approx(50) and 30 <= found["REDUCTION_PERCENT"] < 34
    measures = read_raster(found["OUTPUT_MEASURE"])
    for measure in np.unique(measures[measures > 0]):
        assert np.bincount(ndimage.label(measures == measure)[0].ravel())[1:].min() >= 5
