"""MODEL 3, with each of the other features, against what each model says of the same plan."""

import re

import numpy as np
import planned
import pytest
from camf.processing_provider._report.numbers import percent_range
from geodata import box, centre, read_raster, write_raster, write_vector
from planned import Log, run
from qgis.core import QgsProcessingException
from regions import COLUMNS, ROWS, as_one, valleys

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("provider")]
KEYS = ("CAMF", "SDR", "CAPACITY")
SHAPE = (ROWS, 2 * COLUMNS + 12)


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    return {**valleys(tmp_path_factory.mktemp("all"), (1, 1.3)), **planned.PAPER, "MODEL": 3}


@pytest.fixture(scope="module")
def layers(tmp_path_factory, inputs):
    folder, random = tmp_path_factory.mktemp("layers"), np.random.default_rng(3)
    fields = [box(r, c, 4, 5) for c in (0, 5, 10, 27, 32, 37) for r in (1, 6, 11, 16)]
    measures = folder / "measures.csv"
    measures.write_text("name,classes,c,p,cost\nTrees,,0.001,,900\nStrips,3,0.1,0.5,250\n")
    holed = read_raster(inputs["DEM"])
    holed[8:10, 3:5], holed[14:17, 33:36] = np.nan, 104
    dam = "POINT({} {})".format(*centre(12, 34))
    return {
        "DEM": write_raster(folder / "holed.tif", holed, nodata=np.nan),
        "COST": write_raster(folder / "cost.tif", random.uniform(100, 3000, SHAPE)),
        "BENEFIT": write_raster(folder / "carbon.tif", random.uniform(0, 5, SHAPE)),
        "LOCKED_IN": write_vector(folder / "in.gpkg", [box(2, 1, 3, 3)]),
        "LOCKED_OUT": write_vector(folder / "out.gpkg", [box(9, 29, 5, 5)]),
        "PARCELS": write_vector(folder / "fields.gpkg", fields),
        "DAMS": write_vector(folder / "dams.gpkg", [dam], keeps=[0.8]),
        "MEASURES": str(measures),
    }


def percents(results):
    found = (results.get(f"REDUCTION_PERCENT_{key}") for key in KEYS)
    return {model: value for model, value in enumerate(found) if value is not None}


@pytest.mark.parametrize("tool", ["plan", "region"])
@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"GOAL": 0, "AMOUNT": 30, "FLOW": 1, "DEM": ...},
        {"GOAL": 2, "AMOUNT": 0.6, "MIN_PATCH": 0.05, "LOCKED_IN": ..., "LOCKED_OUT": ...},
        {"GOAL": 3, "AMOUNT": 2, "OBSERVED_YIELD": 10, "R": None},
        {"GOAL": 4, "AMOUNT": 25, "COST": ..., "DAMS": ..., "DAM_TRAPPING": "keeps"},
        {"GOAL": 4, "AMOUNT": 20, "MIN_PATCH": 0.05},
        {"GOAL": 5, "AMOUNT": 1200, "COST": ..., "PARCELS": ...},
        {"GOAL": 5, "AMOUNT": 400, "MEASURES": ..., "MIN_PATCH": 0.03},
        {"BENEFIT": ..., "BENEFIT_WEIGHT": 0.01, "MAX_SLOPE": 8},
        {"AMOUNT": 100, "TOLERANCE": 10},
    ],
    ids=lambda settings: "-".join(settings),
)
def test_each_model_confirms_its_figure(inputs, layers, tool, settings):
    given = {**inputs, **{key: layers[key] if v is ... else v for key, v in settings.items()}}
    given = given if tool == "region" else as_one(given)
    results = run(tool, given, "OUTPUT_REPORT", "OUTPUT_CURVE", "OUTPUT_SITES")
    found, curve = percents(results), results.rows("OUTPUT_CURVE")
    assert list(found) == ([1, 2] if "MEASURES" in given else [0, 1, 2])
    assert results["REDUCTION_PERCENT"] == pytest.approx(found[1])
    assert results["WORST_SHARE"] > 0.4
    assert percent_range(min(found.values()), max(found.values())) in results.report
    sites = results.rows("OUTPUT_SITES")
    assert sum(site["gain"] for site in sites) == pytest.approx(results["REDUCTION"])
    assert min(site["area_ha"] for site in sites) >= given.get("MIN_PATCH", 0) - 1e-9
    for model, percent in found.items():
        assert curve[-1][f"{KEYS[model].lower()}_pct"] == pytest.approx(percent)
    if given.get("GOAL") in (3, 4):
        target = given["AMOUNT"] * (10 if given["GOAL"] == 3 else 1)
        before_last = min(curve[-2][f"{KEYS[model].lower()}_pct"] for model in found)
        assert before_last < target <= min(found.values()) * (1 + 1e-9)
    elif given.get("GOAL") == 5:
        assert 0.8 * given["AMOUNT"] < results["TOTAL_COST"] <= given["AMOUNT"]
    if "MEASURES" not in given and tool == "plan":
        table = run("compare", {**given, "PLAN": results["OUTPUT"]}, "OUTPUT_TABLE")
        rows = {(row["plan"], row["model"]): row for row in table.rows("OUTPUT_TABLE")}
        for model, percent in found.items():
            for plan in ("given", "all"):
                assert rows[plan, KEYS[model].lower()]["reduction_pct"] == pytest.approx(percent)


def test_the_worst_share_is_of_each_models_own_plan_also_in_a_region(inputs):
    one, region = run("plan", as_one(inputs)), run("region", inputs)
    own = [run("plan", {**as_one(inputs), "MODEL": m})["REDUCTION_PERCENT"] for m in range(3)]
    for results in (one, region):
        shares = np.divide(list(percents(results).values()), own)
        assert results["WORST_SHARE"] == pytest.approx(shares.min(), 0.02)
    assert region["WORST_SHARE"] > 0.95 * one["WORST_SHARE"]


def test_the_maps_are_sdrs_and_the_log_says_so(inputs):
    results = run("plan", as_one(inputs), "OUTPUT_BEFORE")
    alone = run("plan", {**as_one(inputs), "MODEL": 1}, "OUTPUT_BEFORE")
    np.testing.assert_array_equal(*(read_raster(r["OUTPUT_BEFORE"]) for r in (results, alone)))
    assert "are those of InVEST SDR" in " ".join(results.log.notes)


def test_a_target_in_disputed_tonnes_is_refused_and_one_out_of_reach_names_the_model(inputs):
    with pytest.raises(QgsProcessingException, match=r"\[GOAL\]"):
        run("plan", {**as_one(inputs), "GOAL": 3, "AMOUNT": 1})
    most = percents(run("plan", {**as_one(inputs), "AMOUNT": 100}))
    low, middle, _ = sorted(most.values())
    name = ("CAMF", "SDR", "capacity")[min(most, key=most.get)]
    with pytest.raises(QgsProcessingException, match=f"{name}, planting every.*ACCEPT=target"):
        run("plan", {**as_one(inputs), "GOAL": 4, "AMOUNT": (low + middle) / 2})


def test_progress_rises_and_a_cancel_leaves_no_file(tmp_path):
    given, seen = {**planned.valley(tmp_path), "MODEL": 3, "MIN_PATCH": 0.2}, []
    log = Log()
    log.progressChanged.connect(seen.append)
    run("plan", given, feedback=log)
    assert seen == sorted(seen) and np.diff([0, *seen, 100]).max() < 25
    log = Log()
    log.progressChanged.connect(lambda percent: percent > 60 and log.cancel())
    with pytest.raises(QgsProcessingException):
        run("plan", {**given, "OUTPUT": str(tmp_path / "plan.tif")}, feedback=log)
    assert not (tmp_path / "plan.tif").exists()


def test_the_figures_are_sdrs_whichever_model_the_plan_suits_least(tmp_path):
    given, least = planned.valley(tmp_path), set()
    alone = run("plan", {**given, "MODEL": 1})
    for amount in (0.5, 5, 60):
        found = run("plan", {**given, "MODEL": 3, "AMOUNT": amount}, "OUTPUT_SITES")
        assert found["YIELD_BEFORE"] == alone["YIELD_BEFORE"]
        assert found["REDUCTION_PERCENT"] == pytest.approx(found["REDUCTION_PERCENT_SDR"])
        gains = [site["gain"] for site in found.rows("OUTPUT_SITES")]
        assert sum(gains) == pytest.approx(found["REDUCTION"])
        least.add(min(percents(found), key=percents(found).get))
    assert least - {1}


@pytest.mark.parametrize(
    "rule, name", [("erosion", "Highest soil loss first"), ("streams", "Nearest the streams first")]
)
def test_a_simple_rule_is_one_plan_in_every_report(tmp_path, rule, name):
    given = planned.valley(tmp_path)
    rows = run("compare", given, "OUTPUT_TABLE").rows("OUTPUT_TABLE")
    compared = [row for row in rows if row["plan"] == rule]
    joint = run("plan", {**given, "MODEL": 3}, "OUTPUT_REPORT").report
    cells = joint.partition(f"{name}|")[2].split("|")[:3]
    assert [float(cell.strip("% ")) for cell in cells] == pytest.approx(
        [row["reduction_pct"] for row in compared], abs=0.051
    )
    for model, row in enumerate(compared):
        alone = run("plan", {**given, "MODEL": model}, "OUTPUT_REPORT").report
        tonnes = re.search(rf"{name}\D*([\d,.]+) t/yr", alone.partition("optimising bought")[2])[1]
        assert float(tonnes.replace(",", "")) == pytest.approx(row["reduction"], rel=0.1)


def test_the_report_says_where_the_plan_is_hardly_better_than_chance(tmp_path):
    given = {**planned.valley(tmp_path), "MODEL": 3}
    assert "hardly better" not in run("plan", given, "OUTPUT_REPORT").report
    nearly_all = run("plan", {**given, "AMOUNT": 100}, "OUTPUT_REPORT").report
    assert "hardly better than land chosen at random" in nearly_all.partition("Where to plant")[0]
