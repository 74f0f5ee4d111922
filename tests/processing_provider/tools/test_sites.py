"""Sites that a crew can stake, in an order that a board can follow."""

import numpy as np
import planned
import pytest
from camf.algorithms._runtime.kernels import Runtime
from geodata import read_raster
from planned import CELL, run
from qgis.core import QgsProcessingException, QgsVectorLayer
from scipy import ndimage, stats
from site_checks import is_wide, metres_per_hectare, planted_in, small_holes

MODELS = ("CAMF", "SDR", "CAPACITY")
SHAPED = {"MODEL": 3, "MIN_PATCH": 0.4, "MIN_WIDTH": 30, "COMPACTNESS": 1, "AMOUNT": 15}


@pytest.fixture
def valley(provider, tmp_path):
    return {**planned.valley(tmp_path), **SHAPED}


def order_agrees(rows, by="area_ha"):
    ratios = [row["gain_pct"] / row[by] for row in rows]
    return -stats.spearmanr([row["rank"] for row in rows], ratios)[0]


@pytest.mark.parametrize("model", range(4))
def test_sites_keep_their_area_and_width_and_are_the_picks(valley, model):
    found = run("plan", {**valley, "MODEL": model}, "OUTPUT_SITES", "OUTPUT_CURVE")
    planted, rows = planted_in(found), found.rows("OUTPUT_SITES")
    assert is_wide(planted, 2) and np.bincount(ndimage.label(planted)[0].flat)[1:].min() >= 10
    assert planted.sum() > 0.14 * found["CANDIDATE_CELLS"]
    assert [row["rank"] for row in rows] == [row["rank"] for row in found.rows("OUTPUT_CURVE")]
    ranks = read_raster(found["OUTPUT"])
    areas = [(ranks == row["rank"]).sum() * CELL**2 / 10_000 for row in rows]
    assert areas == pytest.approx([row["area_ha"] for row in rows])
    assert len(rows) == 1 or order_agrees(rows) >= 0.9
    claims = [found[f"REDUCTION_PERCENT_{key}"] for key in MODELS] if model == 3 else []
    mean = np.mean(claims or found["REDUCTION_PERCENT"])
    assert sum(row["gain_pct"] for row in rows) == pytest.approx(mean)
    for key, claim in zip(MODELS, claims):
        assert sum(row[f"{key.lower()}_pct"] for row in rows) == pytest.approx(claim)


def test_compactness_buys_a_shorter_boundary_and_leaves_no_small_hole(valley):
    given = {**valley, "MODEL": 1, "MIN_WIDTH": 0, "AMOUNT": 40}
    plans = [run("plan", {**given, "COMPACTNESS": price}) for price in (0, 1, 5)]
    lengths = [metres_per_hectare(planted_in(plan), CELL) for plan in plans]
    assert lengths[0] > 1.1 * lengths[1] > 1.1 * lengths[2]
    assert plans[0]["REDUCTION"] > plans[1]["REDUCTION"] > 0.9 * plans[0]["REDUCTION"]
    plantable = read_raster(valley["LAND_COVER"]) > 1
    assert [small_holes(planted_in(plan), plantable, 10) for plan in plans[1:]] == [0, 0]


@pytest.mark.parametrize("width, said", [(900, "No candidate land is 900 m"), (100, "takes more")])
def test_a_width_that_leaves_no_land_is_refused(valley, width, said):
    with pytest.raises(QgsProcessingException, match=rf"\[MIN_WIDTH\].*{said}"):
        run("plan", {**valley, "MIN_WIDTH": width, "AMOUNT": 1})


def test_the_rules_on_the_shape_need_a_smallest_patch(valley):
    cells = {**valley, "MIN_PATCH": 0, "MODEL": 1}
    plans = [run("plan", {**cells, "MIN_WIDTH": width}) for width in (0, 200)]
    np.testing.assert_array_equal(*map(planted_in, plans))


def test_locked_sites_keep_their_numbers_and_new_ones_count_on(valley):
    first = run("plan", valley, "OUTPUT_SITES")
    kept, out = (QgsVectorLayer(first["OUTPUT_SITES"]) for _ in range(2))
    before = {row["site"]: row["area_ha"] for row in first.rows("OUTPUT_SITES")}
    kept.setSubsetString(f"site <> {max(before)} AND site <> 2")
    out.setSubsetString(f"site = {max(before)} OR site = 2")
    again = run(
        "plan", {**valley, "LOCKED_IN": kept, "LOCKED_OUT": out}, "OUTPUT_SITES", "OUTPUT_REPORT"
    )
    after = {row["site"]: row["area_ha"] for row in again.rows("OUTPUT_SITES")}
    assert before.keys() - after.keys() == {2, max(before)}
    assert min(after.keys() - before.keys()) == max(before) + 1
    assert all(after[site] == before[site] for site in before.keys() & after.keys())
    assert sum(after.values()) > sum(before.values()) - 0.4
    same = run("plan", {**valley, "LOCKED_IN": first["OUTPUT_SITES"]}, "OUTPUT_REPORT")
    assert "model's own best" not in same.report and "at random" not in same.report.lower()


# The candidates, the forest, the cell; what 3.0.0 removed; and metres of boundary a hectare.
REAL = {
    "sample": ("81,82", 41, 30, (17.6, 30.0, 32.0), 310),
    "indiana": ("81,82,83", 41, 30, (38.8, 37.1, 34.8), 480),
    "gura": ("3,5,6,7", 8, 15, (18.4, 25.5, 20.6), 380),
}


@pytest.mark.parametrize("name", REAL)
def test_compact_sites_keep_94_percent_on_real_catchments(provider, request, name):
    classes, forest, side, then, longest = REAL[name]
    folder = planned.SAMPLE if name == "sample" else request.getfixturevalue("real_data") / name
    given = {**planned.sample_parameters(folder), **SHAPED, "MIN_PATCH": 1, "AMOUNT": 5}
    given.update(CANDIDATE_CLASSES=classes, FOREST_CLASS=forest, STREAM_CELLS=1000, MAX_SLOPE=35)
    found = run("plan", given, "OUTPUT_SITES")
    assert min(found[f"REDUCTION_PERCENT_{key}"] / old for key, old in zip(MODELS, then)) >= 0.94
    assert metres_per_hectare(planted_in(found), side) <= longest
    assert order_agrees(found.rows("OUTPUT_SITES")) >= 0.9
    free = run("plan", {**given, "MIN_WIDTH": 0, "COMPACTNESS": 0})
    assert min(free[f"REDUCTION_PERCENT_{key}"] / old for key, old in zip(MODELS, then)) >= 0.985


def by_default(folder=planned.SAMPLE, **more):
    given = planned.sample_parameters(folder)
    return {**{name: given[name] for name in given.keys() - planned.PAPER.keys()}, **more}


@pytest.mark.parametrize("goal", [{}, {"GOAL": 4, "AMOUNT": 15}])
def test_a_plan_and_its_log_are_the_same_on_any_number_of_cores(provider, monkeypatch, goal):
    def on(cores):
        monkeypatch.setattr(Runtime, "threads", cores)
        found = run("plan", by_default(**goal))
        numbers = {name: value for name, value in found.items() if not name.startswith("OUTPUT")}
        return read_raster(found["OUTPUT"]), numbers, found.log.warnings

    np.testing.assert_equal(on(1), on(4))


def test_a_tolerance_that_is_not_reached_leaves_the_search_as_it_is(provider):
    plans = [run("plan", by_default(MODEL=1, TOLERANCE=percent)) for percent in (0, 0.1)]
    np.testing.assert_array_equal(*map(planted_in, plans))


@pytest.mark.parametrize("percent, most_cells", [(10, 7200), (20, 32_000)])
def test_a_target_gives_the_land_to_the_models_that_need_it(
    provider, real_data, percent, most_cells
):
    """Under transport capacity all of gura's candidates remove little more than 20%."""
    given = by_default(real_data / "gura", CANDIDATE_CLASSES="3,5,6,7", GOAL=4, AMOUNT=percent)
    found = run("plan", given)
    assert min(found[f"REDUCTION_PERCENT_{key}"] for key in MODELS) >= percent - 1e-6
    assert found["SELECTED_CELLS"] <= most_cells
