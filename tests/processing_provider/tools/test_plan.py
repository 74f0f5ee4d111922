import shutil

import numpy as np
import planned
import pytest
from checkout import ROOT
from geodata import centre, north_up, read_raster, write_raster, write_vector
from osgeo import gdal
from planned import CELL, run, sample_parameters
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
)

pytestmark = pytest.mark.usefixtures("provider")
each_model = pytest.mark.parametrize("model", [0, 1, 2], ids=["camf", "sdr", "capacity"])
HECTARES = CELL**2 / 10_000


@pytest.fixture(scope="module")
def valley(tmp_path_factory):
    return planned.valley(tmp_path_factory.mktemp("valley"))


def test_the_example_model_is_valid_and_gives_the_same_plan(provider, tmp_path):
    import processing

    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(ROOT / "resources" / "plan.model3"))
    assert model.validate() == (True, [])
    for file in planned.SAMPLE.iterdir():  # QGIS writes statistics beside a model's rasters
        shutil.copy(file, tmp_path)
    inputs = sample_parameters(tmp_path)
    outputs = {d.name(): "TEMPORARY_OUTPUT" for d in model.destinationParameterDefinitions()}
    chained = processing.run(model, {**inputs, "GOAL": 0, "AMOUNT": 30, **outputs})
    whole = run("plan", {**inputs, "GOAL": 0, "AMOUNT": 30})
    assert chained["CHILD_RESULTS"]["plan"]["REDUCTION"] == whole["REDUCTION"] > 0


@pytest.mark.parametrize(
    "choices",
    [
        {"GOAL": 0, "AMOUNT": 40, "PRESET": 1, "OUTLET": "743505,4014105 [EPSG:32616]"},
        {"LS_METHOD": 1, "MIN_PATCH": 0.5, "OBSERVED_YIELD": 5000, "RETENTION_AFTER_RATIO": 0.7},
        {"FLOW": 1, "FILL": False, "P": 0.5},
    ],
)
def test_it_gives_the_plan_of_its_two_steps(choices, tmp_path):
    inputs = {**sample_parameters(), **choices}
    whole = run("plan", {**inputs, "OUTPUT": str(tmp_path / "whole.tif")})
    erosion = run("rusle", inputs)["OUTPUT"]
    variant = "afforestsfd" if "FLOW" in choices else "afforestmfd"
    steps = run(variant, {**inputs, "PRODUCTION": erosion})
    assert whole["REDUCTION"] == steps["REDUCTION"] > 0
    np.testing.assert_array_equal(*(gdal.Open(r["OUTPUT"]).ReadAsArray() for r in (whole, steps)))
    assert {path.name for path in tmp_path.iterdir()} == {"whole.tif", "whole.qml"}
    assert whole.log.stages.count("Filling depressions") == 1


def test_its_report_and_metadata_cover_both_steps(valley):
    results = run(
        "plan", {**valley, "K": 0.3, "ACCEPT": "units", "TITLE": "Río <Claro>"}, "OUTPUT_REPORT"
    )
    assert "US units" in results.report and results.report.startswith("Río <Claro>Planting")
    assert "|0.3|" in results.report
    assert "Maize <b> (3)|" in results.report
    assert gdal.Open(results["OUTPUT"]).GetMetadataItem("CAMF_R") == "1200"


def test_rusles_warnings_reach_the_report_of_a_later_search(valley):
    erosion = run("rusle", {**valley, "K": 0.3, "ACCEPT": "units"})["OUTPUT"]
    assert (
        "US units" in run("afforestmfd", {**valley, "PRODUCTION": erosion}, "OUTPUT_REPORT").report
    )


def test_a_second_run_on_one_context_does_its_own_work(valley):
    context = QgsProcessingContext()
    for amount in (5, 9):
        results = run("plan", {**valley, "GOAL": 0, "AMOUNT": amount}, context=context)
        assert results["SELECTED_CELLS"] == np.nanmax(read_raster(results["OUTPUT"])) == amount


def test_two_steps_of_one_model_each_do_their_own_work(valley, tmp_path):
    import processing

    model = QgsProcessingModelAlgorithm("two", "tests")
    for amount in (5, 9):
        step = QgsProcessingModelChildAlgorithm("camf:plan")
        step.setChildId(f"plan{amount}")
        values = {**valley, "GOAL": 0, "AMOUNT": amount}
        for name, value in values.items():
            step.addParameterSources(
                name, [QgsProcessingModelChildParameterSource.fromStaticValue(value)]
            )
        model.addChildAlgorithm(step)
    steps = processing.run(model, {})["CHILD_RESULTS"]
    assert {name: found["SELECTED_CELLS"] for name, found in steps.items()} == {
        "plan5": 5,
        "plan9": 9,
    }


def test_a_dem_in_feet_gives_the_same_plan(valley, tmp_path):
    feet = write_raster(tmp_path / "feet.tif", read_raster(valley["DEM"]) / 0.3048, north_up(CELL))
    metric, other = run("plan", valley), run("plan", {**valley, "DEM": feet, "Z_UNIT": 2})
    assert other["REDUCTION"] == pytest.approx(metric["REDUCTION"], rel=1e-6)


@pytest.mark.parametrize(
    "change, name",
    [
        ({"R": 0}, "R"),
        ({"CANDIDATE_CLASSES": "7"}, "CANDIDATE_CLASSES"),
        ({"MODEL": 1, "FOREST_CLASS": 9}, "FOREST_CLASS"),
        ({"R": None, "GOAL": 3}, "GOAL"),
        ({"K": None, "OUTPUT_EROSION": "TEMPORARY_OUTPUT"}, "OUTPUT_EROSION"),
    ],
)
def test_an_error_names_its_input_before_the_long_work(valley, change, name):
    log = planned.Log()
    with pytest.raises(QgsProcessingException, match=rf"\[{name}\]"):
        run("plan", {**valley, **change}, feedback=log)
    assert "Filling depressions" not in log.stages


@pytest.mark.parametrize(
    "change, name",
    [
        ({"MODEL": 1, "STREAM_CELLS": 10**6}, "STREAM_CELLS"),
        ({"MODEL": 1, "OBSERVED_YIELD": 1e12}, "OBSERVED_YIELD"),
        ({"MODEL": 2, "OBSERVED_YIELD": 1e12}, "OBSERVED_YIELD"),
    ],
)
def test_a_models_error_names_its_input(valley, change, name):
    with pytest.raises(QgsProcessingException, match=rf"\[{name}\]"):
        run("plan", {**valley, **change})


def test_no_output_may_replace_an_input_of_the_first_step(valley):
    with pytest.raises(QgsProcessingException, match="overwrite the input COVER_TABLE"):
        run("plan", {**valley, "OUTPUT_SITES": valley["COVER_TABLE"]})


@each_model
@pytest.mark.parametrize("percent", [10, 50, 70])
def test_a_cancel_in_either_step_is_an_error_and_writes_nothing(valley, tmp_path, percent, model):
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda done: done >= percent and feedback.cancel())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run(
            "plan",
            {**valley, "MODEL": model, "OUTPUT": str(tmp_path / "plan.tif")},
            feedback=feedback,
        )
    assert not list(tmp_path.iterdir())


@each_model
@pytest.mark.parametrize("flow", [0, 1])
def test_all_outputs_tell_one_story(valley, model, flow):
    maps = ("OUTPUT_EROSION", "OUTPUT_DELIVERED", "OUTPUT_MEASURE", "OUTPUT_BEFORE", "OUTPUT_AFTER")
    tables = ("OUTPUT_CURVE", "OUTPUT_SITES", "OUTPUT_REPORT", "OUTPUT_CATCHMENT")
    results = run(
        "plan", {**valley, "MODEL": model, "FLOW": flow, "COST_PER_HA": 900}, *maps, *tables
    )
    loss, delivered, measure, before, after = (read_raster(results[name]) for name in maps)
    planted = read_raster(results["OUTPUT"]) > 0
    assert planted.sum() == results["SELECTED_CELLS"] == results["CANDIDATE_CELLS"] // 20
    np.testing.assert_array_equal(measure == 1, planted)
    assert (
        0 < results["REDUCTION"] <= results["UPPER_BOUND"] <= results["MAX_REDUCTION"] * (1 + 1e-9)
    )
    assert np.nansum(delivered) * HECTARES == pytest.approx(results["YIELD_BEFORE"], rel=1e-5)
    assert not (delivered > loss * (1 + 1e-5)).any() and np.nansum(after) < np.nansum(before)
    curve, sites = results.rows("OUTPUT_CURVE"), results.rows("OUTPUT_SITES")
    assert curve[-1]["reduction"] == pytest.approx(results["REDUCTION"])
    assert sum(site["gain"] for site in sites) == pytest.approx(results["REDUCTION"])
    assert sum(site["cost"] for site in sites) == pytest.approx(900 * planted.sum() * HECTARES)
    assert ("CAMF (Tabacay", "InVEST", "WaTEM")[model] in results.report.partition("The catchment")[
        0
    ]
    assert "on average, and the last one" in results.report


@each_model
def test_without_r_and_k_the_plan_is_the_same_and_no_tonnes_appear(valley, model):
    outputs = ("OUTPUT_CURVE", "OUTPUT_SITES", "OUTPUT_REPORT")
    full = run("plan", {**valley, "MODEL": model})
    bare = run("plan", {**valley, "MODEL": model, "R": None, "K": None}, *outputs)
    assert bare["REDUCTION_PERCENT"] == pytest.approx(full["REDUCTION_PERCENT"], rel=1e-3)
    assert [bare[name] for name in ("YIELD_BEFORE", "REDUCTION", "UPPER_BOUND")] == [None] * 3
    curve, sites = bare.rows("OUTPUT_CURVE"), bare.rows("OUTPUT_SITES")
    assert {row[name] for row in curve for name in ("gain", "reduction", "yield")} == {None}
    assert sum(site["gain_pct"] for site in sites) == pytest.approx(bare["REDUCTION_PERCENT"])
    said = bare.report.partition("InputsMade on")[0] + " ".join(bare.log.notes + bare.log.warnings)
    assert "t/yr" not in said and "t/ha" not in said


@each_model
@pytest.mark.parametrize("known", [True, False])
def test_calibration_gives_the_observed_yield_with_or_without_r_and_k(valley, model, known):
    free = run("plan", {**valley, "MODEL": model})
    observed = 0.8 * free["YIELD_BEFORE"]
    factors = {} if known else {"R": None, "K": None}
    results = run("plan", {**valley, **factors, "MODEL": model, "OBSERVED_YIELD": observed})
    assert results["YIELD_BEFORE"] == pytest.approx(observed, rel=1e-6)
    if known:
        assert results[("THRESHOLD_SHIFT", "SDR_K_FITTED", "KTC_FACTOR")[model]] not in (0, 1, 2)
    else:
        assert results["RK_FITTED"] == pytest.approx(0.8 * 1200 * 0.03, rel=1e-6)


def test_a_setting_of_another_model_is_not_ignored_in_silence(valley):
    def idle(**change):
        return [w for w in run("plan", {**valley, **change}).log.warnings if "not used under" in w]

    assert idle() == idle(MODEL=1, SDR_K=3) == []
    assert len(idle(SDR_K=3, FOREST_C=0.1)) == len(idle(MODEL=2, PRESET=1, SDR_MAX=0.5)) == 2


def test_the_best_site_lies_where_the_report_says(valley):
    results = run("plan", {**valley, "MODEL": 1}, "OUTPUT_REPORT", "OUTPUT_SITES")
    rank, place, degrees, area, _ = results.report.partition("Gain (%)|")[2].split("|")[:5]
    best = min(results.rows("OUTPUT_SITES"), key=lambda site: site["rank"])
    assert (int(rank), float(area)) == (best["rank"], pytest.approx(best["area_ha"]))
    xs, ys = centre(*np.nonzero(read_raster(results["OUTPUT"]) > 0), north_up(CELL))
    x, y = map(float, place.split(", "))
    assert np.any((abs(xs - x) <= CELL / 2) & (abs(ys - y) <= CELL / 2))
    assert degrees.startswith("45.1") and ", 15.0" in degrees


def test_a_parcels_own_cost_field_keeps_its_name_unless_it_is_the_price(valley, tmp_path):
    square = "POLYGON((500000 5000000,500200 5000000,500200 4999800,500000 4999800,500000 5000000))"
    parcels = {"PARCELS": write_vector(tmp_path / "p.gpkg", [square], cost=[7.0]), "AMOUNT": 100}
    (own,) = run("plan", {**valley, **parcels, "COST_PER_HA": 10}, "OUTPUT_SITES").rows(
        "OUTPUT_SITES"
    )
    assert (own["cost"], own["site_cost"]) == (7, pytest.approx(10 * own["area_ha"]))
    (site,) = run("plan", {**valley, **parcels, "COST_FIELD": "cost"}, "OUTPUT_SITES").rows(
        "OUTPUT_SITES"
    )
    assert (site["parcel_cost"], site["cost"]) == (7, pytest.approx(7 * site["area_ha"]))
