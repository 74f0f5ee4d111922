import numpy as np
import planned
import pytest
from geodata import read_raster
from planned import run

pytestmark = pytest.mark.usefixtures("provider")
MODELS = ("camf", "sdr", "capacity")


@pytest.fixture(scope="module")
def valley(tmp_path_factory):
    return planned.valley(tmp_path_factory.mktemp("valley"))


@pytest.mark.parametrize("change", [{}, {"RIVER_CLASSES": "1", "FLOW": 1, "MIN_PATCH": 0.2}])
def test_it_judges_the_plans_that_each_model_makes_alone(valley, change):
    inputs = {**valley, **change}
    alone = {key: run("plan", {**inputs, "MODEL": i}) for i, key in enumerate(MODELS)}
    given = {"PLAN": alone["sdr"]["OUTPUT"]}
    results = run("compare", {**inputs, **given}, "OUTPUT_TABLE", "OUTPUT_REPORT")
    table = {(row["plan"], row["model"]): row for row in results.rows("OUTPUT_TABLE")}
    plans = (*MODELS, "all", "erosion", "streams", "given")
    assert set(table) == {(plan, model) for plan in plans for model in MODELS}
    for model in MODELS:
        assert table[model, model]["reduction"] == pytest.approx(alone[model]["REDUCTION"])
        assert table["erosion", model]["yield_before"] == pytest.approx(
            alone[model]["YIELD_BEFORE"]
        )
        assert table["given", model]["reduction"] == pytest.approx(table["sdr", model]["reduction"])
        column = [row for (_, judge), row in table.items() if judge == model]
        best = max(row["reduction"] for row in column)
        assert [row["share_of_best"] * best for row in column] == pytest.approx(
            [row["reduction"] for row in column]
        )
        rules = [table[rule, model]["reduction"] for rule in ("erosion", "streams")]
        assert 0 <= min(rules) < max(rules) <= alone[model]["UPPER_BOUND"]
    votes = sum(read_raster(plan["OUTPUT"]) > 0 for plan in alone.values())
    np.testing.assert_array_equal(np.nan_to_num(read_raster(results["OUTPUT"])), votes)
    worst = min(table[plan, model]["share_of_best"] for plan in MODELS for model in MODELS)
    assert worst < 0.7 and "The choice of model matters a lot here." in results.report
    assert f"gets only {100 * worst:.1f}".removesuffix(".0") + "% of the best" in results.report


def test_when_all_is_planted_the_choice_matters_little_and_no_tonnes_are_made_up(valley):
    results = run("compare", {**valley, "AMOUNT": 100, "R": None}, "OUTPUT_TABLE", "OUTPUT_REPORT")
    assert "The choice of model matters little here." in results.report
    assert "t/yr" not in results.report.partition("InputsMade on")[0]
    assert {row["reduction"] for row in results.rows("OUTPUT_TABLE")} == {None}
