"""The afforestation, evaluation and robustness algorithms, through Processing."""

import csv

import numpy as np
import pytest
import reference
from cases import rough_valley
from geodata import CRS, box, centre, north_up, read_raster, reproject, write_raster, write_vector
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorLayer,
)
from scipy import ndimage

pytestmark = pytest.mark.usefixtures("provider")
Z = rough_valley(2, 24, 21)
PRODUCTION = np.random.default_rng(1).lognormal(1, 1, Z.shape)
COVER = np.random.default_rng(2).choice([-4, 10, 41], Z.shape)


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings = []

    def pushWarning(self, text):
        self.warnings.append(text)


@pytest.fixture
def run(tmp_path):
    import processing

    defaults = {
        "DEM": write_raster(tmp_path / "dem.tif", Z),
        "PRODUCTION": write_raster(tmp_path / "production.tif", PRODUCTION),
        "LAND_COVER": write_raster(tmp_path / "cover.tif", COVER),
        "CANDIDATE_CLASSES": "-4 10",
        "MAX_SLOPE": 90,
        "PLANT_STREAMS": True,
        "SNAP_METHOD": 0,
        "OUTPUT": str(tmp_path / "out.tif"),
    }

    def run(name="afforestsfd", **parameters):
        for key, value in parameters.items():
            if isinstance(value, np.ndarray):
                parameters[key] = write_raster(tmp_path / f"{key}_given.tif", value)
        log = Log()
        results = processing.run(f"camf:{name}", {**defaults, **parameters}, feedback=log)
        return {**results, "map": read_raster(results["OUTPUT"]), "warnings": log.warnings}

    return run


def point(row, column):
    return "{},{}".format(*centre(row, column))


def order(ranks):
    return np.argsort(np.where(ranks > 0, ranks, np.inf), axis=None)[: np.sum(ranks > 0)].tolist()


@pytest.mark.parametrize(
    "name, method, routing", [("afforestsfd", 0, 0), ("afforestsfd", 1, 1), ("afforestmfd", 0, 2)]
)
def test_files_in_give_the_papers_answer_out(run, tmp_path, name, method, routing):
    gamma = np.random.default_rng(3).random(Z.shape)
    z = Z + np.add.outer(np.arange(24, 0, -1), abs(np.arange(21) - 10))  # fewer pits
    files = {f"OUTPUT_{key}": str(tmp_path / f"{key}.tif") for key in ("BEFORE", "AFTER")}
    settings = {"METHOD": method, "FILL": False, "PRESET": 1, "GOAL": 0, "AMOUNT": 12}
    found = run(
        name,
        DEM=z,
        OUTLET=point(23, 10),
        SNAP_CELLS=0,
        FLOW_FACTOR_BEFORE=gamma,
        PRODUCTION_AFTER_RATIO=0.5,
        OUTPUT_CURVE=str(tmp_path / "curve.csv"),
        **settings,
        **files,
    )
    alpha, gamma = PRODUCTION.ravel() / 100, gamma.ravel()
    truth = reference.Catchment(
        reference.directions(z, 10, 10, routing),
        (alpha, 0.55 * alpha, alpha, gamma),
        (0.5 * alpha, 0.73 * alpha, 1.02 * alpha, 0.75 * gamma),
        {23 * 21 + 10: 1},
    )
    candidates = np.flatnonzero((COVER != 41) & ~np.isnan(Z))
    picks = truth.greedy(candidates, 12)
    *yields, least = truth.yields([*(picks[:count] for count in range(13)), candidates])
    assert order(found["map"]) == picks
    assert (np.isnan(found["map"]) == np.isnan(Z)).all()
    expected = {
        "YIELD_BEFORE": yields[0],
        "YIELD_AFTER": yields[-1],
        "REDUCTION": yields[0] - yields[-1],
        "REDUCTION_PERCENT": 100 * (1 - yields[-1] / yields[0]),
        "MAX_REDUCTION": yields[0] - least,
        "SELECTED_CELLS": 12,
        "CANDIDATE_CELLS": len(candidates),
        "CATCHMENT_CELLS": np.isfinite(Z).sum(),
        "TOTAL_COST": 0.12,
        "THRESHOLD_SHIFT": 0,
    }
    assert {key: found[key] for key in expected} == pytest.approx(expected)
    assert found["REDUCTION"] <= found["UPPER_BOUND"] <= found["MAX_REDUCTION"]
    planted = np.stack([np.zeros(Z.size, bool), found["map"].ravel() > 0], axis=1)
    for path, held in zip(files.values(), truth.accumulation(planted).T):
        np.testing.assert_allclose(np.nan_to_num(read_raster(path)).ravel(), held, rtol=1e-6)
    with open(tmp_path / "curve.csv", encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [float(row["yield"]) for row in rows] == pytest.approx(yields[1:])
    assert (float(rows[0]["x"]), float(rows[0]["y"])) == centre(*divmod(picks[0], 21))


@pytest.mark.parametrize("classes", ["-4,10", "10; -4", " 10.0 ,−4, "])
def test_classes_may_be_listed_in_several_ways(run, classes):
    assert order(run(CANDIDATE_CLASSES=classes)["map"]) == order(run()["map"])


def test_a_mask_needs_no_classes_and_no_map_means_every_cell(run):
    masked = run(LAND_COVER=np.where(COVER == 41, np.nan, 1), CANDIDATE_CLASSES="")
    assert order(masked["map"]) == order(run()["map"])
    everything = run(LAND_COVER=None, CANDIDATE_CLASSES=None)
    assert everything["CANDIDATE_CELLS"] == everything["CATCHMENT_CELLS"]
    assert everything["SELECTED_CELLS"] == everything["CATCHMENT_CELLS"] * 5 // 100


def test_gaps_pass_sediment_on_and_are_counted(run):
    production, cover = PRODUCTION.copy(), COVER.astype(float)
    production[20, 8:13], cover[15, 9:12] = np.nan, np.nan
    found = run(PRODUCTION=production, LAND_COVER=cover, AMOUNT=100)
    clean = run(
        PRODUCTION=np.nan_to_num(production),
        LAND_COVER=np.where(np.isnan(production + cover), 41, cover),
        AMOUNT=100,
    )
    np.testing.assert_array_equal(found["map"], clean["map"])
    counts = [np.sum(np.isnan(gaps) & ~np.isnan(found["map"])) for gaps in (production, cover)]
    said = " ".join(found["warnings"])
    assert f"{counts[0]} of the catchment's" in said and f"no value on {counts[1]} of" in said


def test_an_outlet_in_degrees_is_the_same_outlet(run):
    lon, lat = reproject(*centre(12, 10), CRS, "EPSG:4326")
    found, plain = run(OUTLET=f"{lon},{lat} [EPSG:4326]"), run(OUTLET=point(12, 10))
    np.testing.assert_array_equal(found["map"], plain["map"])
    assert found["CATCHMENT_CELLS"] < run()["CATCHMENT_CELLS"]


@pytest.mark.parametrize(
    "parameters, message",
    [
        ({"OUTLET": "1,2"}, r"\[OUTLET\]"),
        ({"CANDIDATE_CLASSES": ""}, r"\[CANDIDATE_CLASSES\].*has: -4, 10, 41"),
        ({"CANDIDATE_CLASSES": "7"}, r"\[CANDIDATE_CLASSES\].*no class 7"),
        ({"CANDIDATE_CLASSES": "crops"}, r"\[CANDIDATE_CLASSES\].*“crops”"),
        ({"LAND_COVER": None}, r"\[CANDIDATE_CLASSES\].*Give the land-cover map"),
        ({"LAND_COVER": np.where(np.isnan(Z), 10, 41)}, r"\[CANDIDATE_CLASSES\].*No cell"),
        ({"PRODUCTION": PRODUCTION - 1}, r"\[PRODUCTION\].*negative"),
        ({"RETENTION_BEFORE": 2 * PRODUCTION}, r"\[RETENTION_BEFORE\].*above saturation"),
        ({"RETENTION_AFTER_RATIO": 2}, r"\[RETENTION_AFTER_RATIO\].*above saturation"),
        ({"FLOW_FACTOR_AFTER": PRODUCTION}, r"\[FLOW_FACTOR_AFTER\].*outside 0 to 1"),
        ({"COST": -PRODUCTION}, r"\[COST\].*negative"),
        ({"PRODUCTION_AFTER_RATIO": "0,5"}, r"\[PRODUCTION_AFTER_RATIO\].*decimal point"),
        ({"FILL": "no"}, r"\[FILL\].*true or false"),
        ({"AMOUNT": 101}, r"\[AMOUNT\].*at most 100"),
        ({"AMOUNT": 0}, r"\[AMOUNT\].*above 0"),
        ({"GOAL": 0, "AMOUNT": 2.5}, r"\[AMOUNT\].*whole number"),
        ({"OBSERVED_YIELD": 1e6}, r"\[OBSERVED_YIELD\].*reaches"),
        ({"MIN_PATCH": 50}, r"\[MIN_PATCH\]"),
    ],
)
def test_bad_input_is_named_and_spares_the_earlier_output(run, tmp_path, parameters, message):
    (tmp_path / "out.tif").write_bytes(b"earlier")
    with pytest.raises(QgsProcessingException, match=message) as error:
        run(**parameters)
    assert "Traceback" not in str(error.value)
    assert (tmp_path / "out.tif").read_bytes() == b"earlier"


@pytest.fixture
def intakes(tmp_path):
    places = ["POINT({} {})".format(*centre(row, 10)) for row in (23, 12)]
    return write_vector(tmp_path / "intakes.gpkg", places, weight=[1.0, 3.0])


def test_the_dialog_refuses_one_outlet_beside_several(provider, tmp_path, intakes):
    dem = write_raster(tmp_path / "dem.tif", Z)
    values = {"DEM": dem, "PRODUCTION": dem, "OUTPUT": "x.tif", "OUTLETS": intakes}
    check = provider.algorithm("afforestmfd").checkParameterValues
    assert check(values, QgsProcessingContext())[0]
    valid, reason = check({**values, "OUTLET": point(1, 1)}, QgsProcessingContext())
    assert not valid and "Clear one of the two" in reason


def test_nested_outlets_add_up_by_weight(run, intakes):
    whole, upper = (run(OUTLET=point(row, 10)) for row in (23, 12))
    both = run(OUTLETS=intakes, OUTLET_WEIGHT="weight")
    unweighted = run(OUTLETS=intakes)
    assert both["YIELD_BEFORE"] - unweighted["YIELD_BEFORE"] > upper["YIELD_BEFORE"]
    gamma = {"FLOW_FACTOR_BEFORE": np.full(Z.shape, 0.5)}  # scaled slope depends on the catchment
    extra = run(OUTLETS=intakes, OUTLET_WEIGHT="weight", **gamma)["YIELD_BEFORE"]
    extra -= run(OUTLETS=intakes, **gamma)["YIELD_BEFORE"]
    assert extra == pytest.approx(2 * run(OUTLET=point(12, 10), **gamma)["YIELD_BEFORE"])
    assert both["CATCHMENT_CELLS"] == whole["CATCHMENT_CELLS"]


@pytest.mark.parametrize("name", ["afforestsfd", "afforestmfd"])
@pytest.mark.parametrize("goal, amount", [(0, 90), (1, 30), (2, 0.9), (3, 1.5), (4, 25), (5, 900)])
def test_everything_combines_with_every_goal(run, tmp_path, intakes, name, goal, amount):
    fields = [box(row, column, 3, 3) for row in range(0, 24, 3) for column in range(0, 21, 3)]
    owners = [f"farm {number}" for number in range(len(fields))]
    cost = np.random.default_rng(4).uniform(500, 1500, Z.shape)
    found = run(
        name,
        **{"GOAL": goal, "AMOUNT": amount, "METHOD": 1, "COST": cost, "MIN_PATCH": 0.12},
        **{"OUTLETS": intakes, "OUTLET_WEIGHT": "weight", "OBSERVED_YIELD": 4},
        **{"LAND_COVER": None, "CANDIDATE_CLASSES": None},
        PARCELS=write_vector(tmp_path / "fields.gpkg", fields, owner=owners),
        LOCKED_IN=write_vector(tmp_path / "in.gpkg", [box(6, 6, 2, 2)]),
        LOCKED_OUT=write_vector(tmp_path / "out.gpkg", [box(18, 0, 3, 21)]),
        OUTPUT_SITES=str(tmp_path / "sites.gpkg"),
        OUTPUT_REPORT=str(tmp_path / "report.html"),
    )
    planted = found["map"] > 0
    assert (found["map"][6:8, 6:8] == 1).all() and not planted[18:21].any()
    assert np.bincount(ndimage.label(planted)[0].ravel())[1:].min() >= 12
    assert found["YIELD_BEFORE"] == pytest.approx(4) and found["THRESHOLD_SHIFT"] != 0
    assert found["TOTAL_COST"] == pytest.approx(cost[planted].sum() / 100)
    reached = (
        *(planted.sum(), 100 * planted.sum() / found["CANDIDATE_CELLS"], planted.sum() / 100),
        *(found["REDUCTION"], found["REDUCTION_PERCENT"], found["TOTAL_COST"]),
    )[goal] / amount
    assert 1 <= reached < 1.3 if goal in (3, 4) else 0.85 < reached <= 1
    sites = list(QgsVectorLayer(found["OUTPUT_SITES"]).getFeatures())
    assert sum(site["gain"] for site in sites) == pytest.approx(found["REDUCTION"])
    numbers = {row // 3 * 7 + column // 3 for row, column in np.argwhere(planted)}
    assert {site["owner"] for site in sites if site["owner"]} == {owners[n] for n in numbers}
    assert "heuristic" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("method", range(4))
def test_evaluating_our_own_plan_returns_our_reduction(run, tmp_path, method):
    name, own = ("afforestsfd", "afforestmfd")[method // 2], {"METHOD": method % 2, "GOAL": 0}
    longer = run(name, AMOUNT=31, LAND_COVER=None, CANDIDATE_CLASSES=None, **own)
    ours = run(name, AMOUNT=30, LAND_COVER=None, CANDIDATE_CLASSES=None, **own)
    files = {f"OUTPUT_{key}": str(tmp_path / f"{key}.tif") for key in ("DEPOSITION", "GAIN")}
    found = run(
        "evaluate", METHOD=method, PLAN=ours["OUTPUT"], OUTPUT=str(tmp_path / "e.tif"), **files
    )
    for key in ("YIELD_BEFORE", "YIELD_AFTER", "REDUCTION"):
        assert found[key] == pytest.approx(ours[key], rel=1e-12)
    kept, gain = map(read_raster, files.values())
    assert found["PRODUCED"] == pytest.approx(found["DEPOSITED"] + found["YIELD_AFTER"])
    assert (np.nansum(kept), found["map"][23, 10]) == pytest.approx(
        (found["DEPOSITED"], ours["YIELD_AFTER"])
    )
    assert np.nanargmax(gain) == order(longer["map"])[-1]
    assert np.nanmax(gain) == pytest.approx(longer["REDUCTION"] - ours["REDUCTION"])


def test_a_plan_may_be_polygons_a_finer_raster_or_nothing(run, tmp_path):
    plan = np.zeros(Z.shape)
    plan[5:9, 4:12] = 1
    finer = np.kron(plan, np.ones((4, 4)))
    finer[::4, ::4] = 7  # a sixteenth of every cell is not enough
    expected = run("evaluate", PLAN=plan)["REDUCTION"]
    drawn = write_vector(tmp_path / "plan.shp", [box(5, 4, 4, 8)])
    assert run("evaluate", PLAN_POLYGONS=drawn)["REDUCTION"] == expected > 0
    fine = write_raster(tmp_path / "fine.tif", finer, north_up(2.5))
    assert run("evaluate", PLAN=fine)["REDUCTION"] == expected
    assert run("evaluate")["REDUCTION"] == 0


def test_robustness_is_seeded_and_centred_on_the_plan(run, tmp_path):
    plan = run("afforestmfd")
    still = run("robustness", METHOD=2, RUNS=3, RATIO_SPREAD=0, PRODUCTION_SPREAD=0)
    np.testing.assert_array_equal(still["map"], np.sign(plan["map"]))
    assert still["REDUCTION_P05"] == pytest.approx(plan["REDUCTION"])
    report = str(tmp_path / "report.html")
    one, again, other = (
        run("robustness", METHOD=2, RUNS=20, SEED=seed, OUTPUT_REPORT=report) for seed in (5, 5, 6)
    )
    np.testing.assert_array_equal(one["map"], again["map"])
    assert np.nansum(one["map"]) == pytest.approx(plan["SELECTED_CELLS"])
    assert one["REDUCTION_P05"] < one["REDUCTION_P50"] < one["REDUCTION_P95"]
    assert one["REDUCTION_P50"] == again["REDUCTION_P50"] != other["REDUCTION_P50"]
