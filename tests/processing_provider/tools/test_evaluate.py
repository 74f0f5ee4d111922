import planned
import pytest
from planned import run

pytestmark = pytest.mark.usefixtures("provider")


@pytest.fixture(scope="module")
def valley(provider, tmp_path_factory):
    inputs = planned.valley(tmp_path_factory.mktemp("valley"))
    return {**inputs, "PRODUCTION": run("rusle", inputs)["OUTPUT"]}


def differing(results):
    return [text for text in results.log.warnings if "The plan was made" in text]


@pytest.mark.parametrize("form, output", [("PLAN", "OUTPUT"), ("PLAN_POLYGONS", "OUTPUT_SITES")])
def test_its_dialog_starts_as_the_plans_does_and_other_settings_are_named(
    provider, valley, form, output
):
    plan = run("plan", {**valley, "PRESET": 1}, "OUTPUT_SITES")
    start = provider.algorithm("evaluate").parameterDefinition("METHOD").defaultValueForGui()
    assert (
        provider.algorithm("robustness").parameterDefinition("METHOD").defaultValueForGui() == start
    )
    same = run(
        "evaluate", {**valley, form: plan[output], "METHOD": start, "PRESET": 1}, "OUTPUT_REPORT"
    )
    assert same["REDUCTION"] == pytest.approx(plan["REDUCTION"]) and not differing(same)
    assert f"cuts the sediment at the outlet by {plan['REDUCTION_PERCENT']:.1f}" in same.report
    assert "Maarkebeek" in same.report.partition("The catchment covers")[0]
    (warning,) = differing(run("evaluate", {**valley, form: plan[output], "FILL": False}))
    assert "(FD8)" in warning and "Maarkebeek" in warning and "Fill depressions" in warning


def test_a_plan_from_another_model_is_pointed_to_the_comparison(valley):
    plan = run("plan", {**valley, "MODEL": 1})
    (warning,) = differing(run("evaluate", {**valley, "PLAN": plan["OUTPUT"], "METHOD": 2}))
    assert "InVEST SDR" in warning and "Compare the sediment models" in warning


def test_without_a_plan_the_report_gives_todays_yield(valley):
    results = run("evaluate", valley, "OUTPUT_REPORT")
    assert (
        f"With nothing planted, the yield is {results['YIELD_BEFORE']:,.0f} t/yr" in results.report
    )
