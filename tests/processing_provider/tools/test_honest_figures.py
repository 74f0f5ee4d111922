"""The DEM's error, and land that is too steep to plant."""

import numpy as np
import planned
import pytest
from geodata import read_raster, write_raster, write_vector
from planned import run
from qgis.core import QgsProcessingException
from regions import box, same_raster, valleys

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("provider")]
EXPECTED = ("EXPECTED_REDUCTION_LOW", "EXPECTED_REDUCTION_PERCENT", "EXPECTED_REDUCTION_HIGH")


@pytest.fixture(scope="module")
def valley(tmp_path_factory):
    return planned.valley(tmp_path_factory.mktemp("valley"))


@pytest.fixture(scope="module")
def region(tmp_path_factory):
    return valleys(tmp_path_factory.mktemp("region"), (1, 1.3))


@pytest.mark.parametrize("tool", ["plan", "region"])
@pytest.mark.parametrize("model", range(4))
def test_the_plan_stays_and_the_seed_fixes_the_figures(valley, region, tool, model):
    given = {**(valley if tool == "plan" else region), **planned.PAPER, "DEM_ERROR_RUNS": 3}
    given["MODEL"] = model
    exact = run(tool, given)
    tiny, rough, again, other = (
        run(tool, {**given, "DEM_ERROR": metres, "SEED": seed}, "OUTPUT_REPORT")
        for metres, seed in ((1e-7, 1), (0.5, 1), (0.5, 1), (0.5, 2))
    )
    assert exact.get(EXPECTED[1]) is None and same_raster(exact, rough)
    assert tiny[EXPECTED[1]] == pytest.approx(exact["REDUCTION_PERCENT"], 0.01)
    low, mean, high = (rough[name] for name in EXPECTED)
    assert 0 < low < mean < high and mean == again[EXPECTED[1]] != other[EXPECTED[1]]
    assert f"expect {mean:.1f}".removesuffix(".0") + "% on average" in rough.report
    assert "Mean with errors" in rough.report


def test_a_plan_that_leans_on_flow_lines_loses_most(real_data):
    given = {**planned.sample_parameters(real_data / "indiana"), "CANDIDATE_CLASSES": "81,82,83"}
    results = run(
        "plan", {**given, "MODEL": 2, "MIN_PATCH": 1, "DEM_ERROR": 0.3, "STREAM_CELLS": 1000}
    )
    assert results["REDUCTION_PERCENT"] == pytest.approx(39, abs=1)
    assert 18 < results[EXPECTED[0]] < 23 < results[EXPECTED[1]] < 28


@pytest.mark.parametrize(
    "settings, words",
    [
        ({"DEM_ERROR": -1}, r"\[DEM_ERROR\]: It is -1 m"),
        ({"MAX_SLOPE": 0.01}, r"\[MAX_SLOPE\]: Every candidate cell is steeper"),
        ({"MAX_SLOPE": -5}, r"\[MAX_SLOPE\]"),
    ],
)
def test_what_makes_no_sense_is_refused(valley, settings, words):
    with pytest.raises(QgsProcessingException, match=words):
        run("plan", {**valley, **settings})


@pytest.mark.parametrize("model", range(4))
def test_cliffs_are_named_or_left_out_unless_locked_in(tmp_path, model):
    row, column = np.mgrid[:30, :41]
    across = abs(column - 20)
    z = 100 + 0.5 * (30 - row) + 2 * across + 8 * np.maximum(across - 12, 0)  # 11°, and then 45°
    table = tmp_path / "cover.csv"
    table.write_text("code,c\n1,0.002\n2,0.3\n")
    given = {
        "DEM": write_raster(tmp_path / "dem.tif", z),
        "LAND_COVER": write_raster(tmp_path / "cover.tif", np.where(across > 8, 2, 1)),
        "COVER_TABLE": str(table),
        **planned.PAPER,
        "FOREST_CLASS": 1,
        **{"CANDIDATE_CLASSES": "2", "STREAM_CELLS": 200, "MODEL": model, "AMOUNT": 60},
    }
    free = run("plan", given, "OUTPUT_SITES")
    assert "MAX_SLOPE" in " ".join(free.log.warnings)
    locked = write_vector(tmp_path / "locked.gpkg", [box(10, 2, 2, 2)])
    gentle = run("plan", {**given, "MAX_SLOPE": 35, "LOCKED_IN": locked}, "OUTPUT_SITES")
    assert "MAX_SLOPE" not in " ".join(gentle.log.warnings)
    assert np.count_nonzero((read_raster(gentle["OUTPUT"]) > 0) & (across > 12)) == 4
    slopes = [site["slope"] for site in gentle.rows("OUTPUT_SITES")]
    assert slopes[0] == pytest.approx(45, abs=0.5) and max(slopes[1:]) < 35
    hectares = (free["CANDIDATE_CELLS"] - gentle["CANDIDATE_CELLS"]) / 100
    assert hectares > 3 and f"takes out {hectares:.2f} ha" in " ".join(gentle.log.notes)
