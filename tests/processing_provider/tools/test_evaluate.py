import planned
import pytest
from geodata import write_vector
from planned import run
from qgis.core import QgsProcessingException

pytestmark = pytest.mark.usefixtures("provider")


@pytest.fixture(scope="module")
def valley(provider, tmp_path_factory):
    inputs = planned.valley(tmp_path_factory.mktemp("valley"))
    return {**inputs, "PRODUCTION": run("rusle", inputs)["OUTPUT"]}


def differing(results):
    return [text for text in results.log.warnings if "The plan was made" in text]


@pytest.mark.parametrize("form, output", [("PLAN", "OUTPUT"), ("PLAN_POLYGONS", "OUTPUT_SITES")])
def test_a_plan_of_ours_brings_its_settings_and_other_ones_are_named(valley, form, output):
    own = {"PRESET": 1, "RETENTION_AFTER_RATIO": 0.8, "OUTLET": "500410,4999310", "ACCEPT": "edge"}
    plan = run("plan", {**valley, **own}, "OUTPUT_SITES")
    given = {name: valley[name] for name in ("DEM", "PRODUCTION")}
    given.update({form: plan[output], "ACCEPT": "edge"})
    same = run("evaluate", given, "OUTPUT_REPORT")
    assert same["REDUCTION"] == pytest.approx(plan["REDUCTION"]) and not differing(same)
    assert f"cuts the sediment at the outlet by {plan['REDUCTION_PERCENT']:.1f}" in same.report
    assert "Maarkebeek" in same.report.partition("The catchment covers")[0]
    other = run("evaluate", {**given, "METHOD": 0, "PRESET": 0})
    (warning,) = differing(other)
    assert "(FD8)" in warning and "Maarkebeek" in warning
    assert other["REDUCTION"] != pytest.approx(plan["REDUCTION"])


def test_a_layer_that_the_plan_was_made_with_is_asked_for(valley, tmp_path):
    dam = write_vector(tmp_path / "weirs.gpkg", ["POINT(500410 4999310)"], share=[0.9])
    plan = run("plan", {**valley, "DAMS": dam, "DAM_TRAPPING": "share"})
    with pytest.raises(QgsProcessingException, match=r"weirs\.gpkg.*ACCEPT=settings"):
        run("evaluate", {**valley, "PLAN": plan["OUTPUT"]})
    same = run("evaluate", {**valley, "PLAN": plan["OUTPUT"], "DAMS": dam})
    assert same["REDUCTION"] == pytest.approx(plan["REDUCTION"])


def test_a_plan_from_another_model_is_pointed_to_the_comparison(valley):
    plan = run("plan", {**valley, "MODEL": 1})
    (warning,) = differing(run("evaluate", {**valley, "PLAN": plan["OUTPUT"], "METHOD": 2}))
    assert "InVEST SDR" in warning and "Compare the sediment models" in warning


def test_without_a_plan_the_report_gives_todays_yield(valley):
    results = run("evaluate", valley, "OUTPUT_REPORT")
    assert (
        f"With nothing planted, the yield is {results['YIELD_BEFORE']:,.0f} t/yr" in results.report
    )
