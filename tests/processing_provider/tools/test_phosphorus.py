"""camf:plan with PHOSPHORUS: on a small valley, and on gura against InVEST 3.20.2."""

import csv
import json
from pathlib import Path

import numpy as np
import planned
import pytest
from camf.processing_provider._parameters.invest_parameters import plan_parameters
from geodata import box, north_up, read_raster, write_raster, write_vector
from planned import CELL, COLUMNS, ROWS, run
from qgis.core import QgsProcessingException

pytestmark = pytest.mark.usefixtures("provider")
TABLE = """code,name,c,p,load_p,eff_p,crit_len_p
1,Woods,0.002,1,1.3,0.7,30
2,Meadow,0.05,1,0.9,0.55,40
3,Maize,0.35,1,3.6,0.3,25
"""
MEASURES = "name,classes,c,cost,code\nTrees,,0.002,900,1\nGrass,3,0.05,300,2\n"
SITES = {"MIN_PATCH": 0.3, "MIN_WIDTH": 30, "COMPACTNESS": 1}
RISK = {"CLEARING_RISK": 1, "CLEARED_CLASS": 3}


@pytest.fixture
def valley(tmp_path):
    given = planned.valley(tmp_path)
    Path(given["COVER_TABLE"]).write_text(TABLE)
    return {**given, "MODEL": 1, "GOAL": 0, "AMOUNT": 150, "PHOSPHORUS": 2}


def written(path, text):
    path.write_text(text)
    return str(path)


def export_of(valley, cover, folder):
    """In a run of its own, on that land cover."""
    path = write_raster(folder / f"changed{len(list(folder.iterdir()))}.tif", cover, north_up(CELL))
    given = {"LAND_COVER": path, "PHOSPHORUS": 1, "AMOUNT": 1, "FOREST_CLASS": 1}
    return run("plan", {**valley, **given})["P_EXPORT_BEFORE"]


@pytest.mark.parametrize("model", [0, 1, 3])
def test_reporting_it_changes_no_other_result(valley, model):
    given = {**valley, **SITES, "MODEL": model, "OBSERVED_YIELD": 40}
    without, found = (run("plan", {**given, "PHOSPHORUS": p}, "OUTPUT_SITES") for p in (0, 1))
    assert all(found[name] == one for name, one in without.items() if "OUTPUT" not in name)
    assert np.array_equal(*(read_raster(one["OUTPUT"]) for one in (without, found)), equal_nan=True)
    rows = found.rows("OUTPUT_SITES")
    assert sum(row.pop("p_pct") for row in rows) == pytest.approx(found["P_REDUCTION_PERCENT"])
    assert rows == without.rows("OUTPUT_SITES") and "P_REDUCTION" not in without
    uncalibrated = run("plan", {**valley, "PHOSPHORUS": 1})
    assert found["P_EXPORT_BEFORE"] == uncalibrated["P_EXPORT_BEFORE"]


@pytest.mark.parametrize("model", [0, 1, 3])
@pytest.mark.parametrize("rules", [{}, SITES])
def test_planning_for_it_removes_more_and_the_figures_stay_apart(valley, tmp_path, model, rules):
    given = {**valley, **rules, "MODEL": model}
    alone = run("plan", {**given, "PHOSPHORUS": 1})
    found = run("plan", given, "OUTPUT_SITES", "OUTPUT_REPORT", "OUTPUT_CURVE")
    # In so few sites CAMF lags, so phosphorus gains little.
    assert found["P_REDUCTION"] > (0.95 if rules and model == 3 else 1) * alone["P_REDUCTION"]
    assert found["REDUCTION"] > 0.7 * alone["REDUCTION"]
    cover = np.where(read_raster(found["OUTPUT"]) > 0, 1, read_raster(valley["LAND_COVER"]))
    after = export_of(valley, cover, tmp_path)
    assert found["P_EXPORT_BEFORE"] - found["P_REDUCTION"] == pytest.approx(after)
    names = [name for name in found if name.startswith("REDUCTION_PERCENT_")]
    assert len(names) == 3 * (model == 3)
    sediment = np.mean([found[name] for name in names or ["REDUCTION_PERCENT"]])
    rows = found.rows("OUTPUT_SITES")
    assert sum(row["gain_pct"] for row in rows) == pytest.approx(sediment)
    assert sum(row["p_pct"] for row in rows) == pytest.approx(found["P_REDUCTION_PERCENT"])
    assert "p_pct" not in found.rows("OUTPUT_CURVE")[0]
    assert ("depending on the model" in found.report) == (model == 3)
    assert all(text in found.report for text in ("made for both", "streamside strip", "IC0 ="))


@pytest.mark.parametrize("more", [{}, SITES, {"MODEL": 3}, {**SITES, "YEARS": 2}])
def test_a_target_stays_one_for_sediment(valley, more):
    """A plan of a few sites can tie with that for sediment alone, so phosphorus counts in sum."""
    removed = np.zeros(2)
    for target in range(35, 56, 5):
        given = {**valley, **more, "GOAL": 4, "AMOUNT": target}
        alone, found = (run("plan", {**given, "PHOSPHORUS": p}) for p in (1, 2))
        least = min(one for name, one in found.items() if name.startswith("REDUCTION_PERCENT"))
        assert target <= least + 1e-6 < target + 5
        assert found["P_REDUCTION"] > 0.99 * alone["P_REDUCTION"]
        removed += alone["P_REDUCTION"], found["P_REDUCTION"]
    assert removed[1] > 1.03 * removed[0]


def test_a_target_in_tonnes_that_phosphorus_could_never_match(valley):
    most = run("plan", valley)["MAX_REDUCTION"]
    found = run("plan", {**valley, "GOAL": 3, "AMOUNT": 0.99 * most})
    assert found["REDUCTION"] == pytest.approx(0.99 * most, rel=1e-3)
    assert found["P_REDUCTION_PERCENT"] < 90


def test_measures_protection_and_done_work_count_as_their_classes(valley, tmp_path):
    given = {"MEASURES": written(tmp_path / "m.csv", MEASURES), "PROTECTION_COST": 400, **RISK}
    found = run("plan", {**valley, **given, "GOAL": 5, "AMOUNT": 4000}, "OUTPUT_MEASURE")
    cover, measure = read_raster(valley["LAND_COVER"]), read_raster(found["OUTPUT_MEASURE"])
    cleared = np.where(cover == 1, 3, cover)
    after = np.select([measure == 1, measure == 2, measure == 3], [1, 2, 1], cleared)
    assert found["PROTECTED_CELLS"] and found["TOTAL_COST"] <= 4000
    assert found["P_EXPORT_BEFORE"] == pytest.approx(export_of(valley, cleared, tmp_path))
    left = found["P_EXPORT_BEFORE"] - found["P_REDUCTION"]
    assert left == pytest.approx(export_of(valley, after, tmp_path))
    first = run("plan", {**valley, **SITES}, "OUTPUT_SITES")
    second = run("plan", {**valley, **SITES, "DONE": first["OUTPUT_SITES"]})
    left = first["P_EXPORT_BEFORE"] - first["P_REDUCTION"]
    assert second["P_EXPORT_BEFORE"] == pytest.approx(left) and second["P_REDUCTION"] > 0


def test_parcels_locks_a_benefit_and_an_error_in_the_dem(valley, tmp_path):
    shapes = [box(x, y, 5, 5) for x in range(0, 40, 5) for y in range(0, 50, 10)]
    given = {
        "PARCELS": write_vector(tmp_path / "parcels.gpkg", shapes),
        "LOCKED_IN": write_vector(tmp_path / "in.gpkg", shapes[7:9]),
        "LOCKED_OUT": write_vector(tmp_path / "out.gpkg", shapes[20:23]),
    }
    alone, found = (run("plan", {**valley, **given, "PHOSPHORUS": p}) for p in (1, 2))
    assert found["P_REDUCTION"] >= alone["P_REDUCTION"] > 0 < found["P_STRIP_REDUCTION"]
    benefit = write_raster(tmp_path / "b.tif", np.indices((ROWS, COLUMNS))[0] + 0.5, north_up(CELL))
    given = {"BENEFIT": benefit, "BENEFIT_WEIGHT": 0.01, "DEM_ERROR": 0.1, "DEM_ERROR_RUNS": 2}
    found = run("plan", {**valley, **given}, "OUTPUT_REPORT")
    assert found["EXPECTED_REDUCTION_PERCENT"] == pytest.approx(found["REDUCTION_PERCENT"], rel=0.2)
    assert found["P_REDUCTION"] > 0 < found["TOTAL_BENEFIT"]


def test_an_application_rate_is_less_what_its_own_land_retains(valley, tmp_path):
    given = {**valley, "PHOSPHORUS": 1}
    plain = run("plan", given)
    assert any("taken as measured-runoff" in note for note in plain.log.notes)
    kinds = [",load_type_p", ",measured-runoff", ",Measured runoff", ",application-rate"]
    lines = TABLE.replace("3.6", f"{3.6 / 0.7}").splitlines()
    table = written(tmp_path / "t.csv", "\n".join(map("".join, zip(lines, kinds))))
    found = run("plan", {**given, "COVER_TABLE": table})
    assert found["P_REDUCTION"] == pytest.approx(plain["P_REDUCTION"])
    assert not any("taken as measured-runoff" in note for note in found.log.notes)
    listed = run("covertable", {"LAND_COVER": valley["LAND_COVER"], "COVER_TABLE": table})
    again = run("plan", {**given, "COVER_TABLE": listed["OUTPUT"]})
    assert again["P_REDUCTION"] == pytest.approx(plain["P_REDUCTION"])


def test_the_rainfall_serves_as_the_runoff_proxy(valley, tmp_path):
    rain = write_raster(
        tmp_path / "r.tif", 600.0 + 20 * np.indices((ROWS, COLUMNS))[0], north_up(CELL)
    )
    given = [{}, {"RAINFALL_RASTER": rain}, {"RUNOFF_PROXY": rain}]
    even, rainy, own = (run("plan", {**valley, "PHOSPHORUS": 1, **one}) for one in given)
    assert own["P_EXPORT_BEFORE"] == rainy["P_EXPORT_BEFORE"] != even["P_EXPORT_BEFORE"]
    assert rainy.log.warnings == even.log.warnings


@pytest.mark.parametrize(
    "old, new, cause",
    [
        ("eff_p", "eff_n", r"No column was found for: retention efficiency \(eff_p\)"),
        ("0.55", "1.2", "“1.2” under “eff_p”.* from 0 to 1.*class 2"),
        ("3.6", "-3.6", "“-3.6” under “load_p”.*class 3"),
        (",40", ",", r"no valid crit_len_p for these classes: 2 \(Meadow\)"),
        (
            "len_p\n1,Woods,0.002,1,1.3,0.7,30",
            "len_p,load_type_p\n1,Woods,0.002,1,1.3,0.7,30,x",
            "Give one of.*class 1",
        ),
    ],
)
def test_a_faulty_table_is_refused_with_the_class_but_serves_for_sediment(valley, old, new, cause):
    Path(valley["COVER_TABLE"]).write_text(TABLE.replace(old, new))
    with pytest.raises(QgsProcessingException, match=cause):
        run("plan", valley)
    assert run("plan", {**valley, "PHOSPHORUS": 0})["REDUCTION"] > 0
    listed = run("covertable", {name: valley[name] for name in ("LAND_COVER", "COVER_TABLE")})
    assert listed.rows("OUTPUT")[1].get("crit_len_p") is None


def test_what_it_cannot_work_with_is_refused_by_name(valley, tmp_path):
    nameless = written(tmp_path / "m.csv", MEASURES.replace("300,2", "300,"))
    unknown = written(tmp_path / "n.csv", MEASURES.replace("300,2", "300,7"))
    dry = write_raster(tmp_path / "dry.tif", np.zeros((ROWS, COLUMNS)), north_up(CELL))
    dams = written(tmp_path / "dams.csv", "x,y\n1,1\n")
    for given, cause in [
        ({"MEASURES": nameless}, "name no class that the land becomes: Grass"),
        ({"MEASURES": unknown}, "no valid load_p for these classes: 7"),
        ({"FOREST_C": 0.01}, "FOREST_CLASS"),
        ({"COVER_TABLE": None}, "your own table with the columns load_p"),
        ({"DAMS": dams}, "NDR model has no dams"),
        ({"RUNOFF_PROXY": dry}, "must be above 0 somewhere"),
    ]:
        with pytest.raises(QgsProcessingException, match=cause):
            run("plan", {**valley, **given})


def test_an_ndr_parameter_file_gives_a_plan_for_both(valley, tmp_path):
    arguments = {
        "dem_path": "dem.tif",
        "lulc_path": "cover.tif",
        "biophysical_table_path": "cover.csv",
        "threshold_flow_accumulation": 150,
        "k_param": 1.5,
        "calc_p": True,
        "calc_n": True,
    }
    file = written(tmp_path / "ndr.json", json.dumps({"args": arguments, "model_id": "ndr"}))
    parameters, left = plan_parameters(file)
    assert (parameters["PHOSPHORUS"], parameters["NDR_K"]) == (2, 1.5) and "SDR_K" not in parameters
    assert "nitrogen" in left[0] and "runoff_proxy_path" in left[-1]
    found = run("plan", {**parameters, "CANDIDATE_CLASSES": "2,3"})
    assert found["P_EXPORT_BEFORE"] != run("plan", valley)["P_EXPORT_BEFORE"]
    assert found["P_REDUCTION"] > 0


@pytest.fixture
def gura(real_data):
    files = {"DEM": "dem.tif", "LAND_COVER": "landcover.tif", "COVER_TABLE": "cover.csv"}
    files["CATCHMENT"] = "subwatersheds.shp"
    return {
        **planned.PAPER,
        **{name: str(real_data / "gura" / file) for name, file in files.items()},
        **{"CANDIDATE_CLASSES": "3,5,6,7", "FOREST_CLASS": 8, "STREAM_CELLS": 1000},
        **{"R": 1599, "K": 0.04, "MODEL": 1, "GOAL": 0},
    }


@pytest.mark.slow
@pytest.mark.parametrize("name", ["mfd", "d8", "mfd_forest"])
def test_the_export_on_gura_is_invests(gura, real_data, name):
    folder, given = real_data / "gura" / "invest", {"FLOW": int(name == "d8"), "AMOUNT": 1}
    if name == "mfd_forest":
        given["LAND_COVER"] = str(folder / "landcover_forest.tif")
    rows = csv.DictReader((folder / "phosphorus.csv").read_text().splitlines())
    theirs = sum(float(row["p_surface_export"]) for row in rows if row["run"] == name)
    found = run("plan", {**gura, **given, "PHOSPHORUS": 1})
    assert found["P_EXPORT_BEFORE"] == pytest.approx(theirs, rel=0.005)
    assert name == "d8" or any("IC0 = -1.776" in note for note in found.log.notes)


@pytest.mark.slow
def test_one_plan_for_gura_keeps_nine_tenths_of_both(gura):
    found = run("plan", {**gura, "AMOUNT": 14_090, "PHOSPHORUS": 2})
    assert found["P_REDUCTION"] >= 1500 and found["REDUCTION"] >= 7500
    assert found["P_STRIP_REDUCTION"] == pytest.approx(1542, rel=0.02)


@pytest.mark.slow
def test_the_sites_of_gura_stay_balanced_among_three_models_and_phosphorus(gura):
    given = {name: value for name, value in gura.items() if name not in planned.PAPER}
    found = run("plan", {**given, "AMOUNT": 14_090, "PHOSPHORUS": 2})
    assert found["WORST_SHARE"] > 0.7 and found["P_REDUCTION"] > 750
