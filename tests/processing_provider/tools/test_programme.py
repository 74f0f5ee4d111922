"""Work that is done, years, and protection."""

import numpy as np
import planned
import pytest
import regions
from geodata import north_up, read_raster, write_raster, write_vector
from planned import CELL, COLUMNS, CROPS, FOREST, ROWS, run
from qgis.core import QgsProcessingException, QgsVectorLayer
from site_checks import planted_in

SITES = {"MIN_PATCH": 0.3, "COMPACTNESS": 1, "AMOUNT": 20}
RISK = {"MODEL": 1, "CLEARING_RISK": 0.5, "CLEARED_CLASS": CROPS}


@pytest.fixture
def valley(provider, tmp_path):
    return planned.valley(tmp_path)


@pytest.fixture
def measures(tmp_path):
    table = tmp_path / "measures.csv"
    table.write_text("name,classes,c,p,cost\nTrees,2 3,0.002,,3000\nStrips,3,,0.3,400\n")
    return {"MEASURES": str(table), "MODEL": 3, "GOAL": 5, "AMOUNT": 15_000}


def only(results, condition):
    layer = QgsVectorLayer(results["OUTPUT_SITES"])
    assert layer.setSubsetString(condition) and layer.featureCount()
    return layer


@pytest.mark.parametrize("model", range(4))
def test_work_that_is_done_is_part_of_the_yield_before(valley, model):
    given = {**valley, **SITES, "MODEL": model}
    first = run("plan", given, "OUTPUT_SITES")
    second = run("plan", {**given, "DONE": first["OUTPUT_SITES"]}, "OUTPUT_REPORT")
    assert second["YIELD_BEFORE"] == pytest.approx(first["YIELD_AFTER"], rel=1e-9)
    assert second["DONE_REDUCTION_PERCENT"] == pytest.approx(first["REDUCTION_PERCENT"])
    assert first["DONE_REDUCTION_PERCENT"] == 0 < second["REDUCTION"]
    assert not (planted_in(first) & planted_in(second)).any()
    assert second["CANDIDATE_CELLS"] == first["CANDIDATE_CELLS"] - first["SELECTED_CELLS"]
    assert "done already remove" in second.report.partition("How sure")[0]
    fitted = run("plan", {**given, "DONE": first["OUTPUT_SITES"], "OBSERVED_YIELD": 150})
    assert fitted["YIELD_BEFORE"] == pytest.approx(150) and fitted["DONE_REDUCTION_PERCENT"] > 0


def test_a_polygon_keeps_its_measure(valley, measures):
    given = {**valley, **SITES, **measures}
    first = run("plan", given, "OUTPUT_SITES")
    assert {row["measure"] for row in first.rows("OUTPUT_SITES")} == {"Trees", "Strips"}
    kept = run("plan", {**given, "LOCKED_IN": first["OUTPUT_SITES"]})
    done = run("plan", {**given, "DONE": first["OUTPUT_SITES"]})
    assert (kept["TOTAL_COST"], kept["REDUCTION"], done["YIELD_BEFORE"]) == pytest.approx(
        (first["TOTAL_COST"], first["REDUCTION"], first["YIELD_AFTER"])
    )
    part = only(first, "rank <= 3")
    table = run("compare", {**given, "PLAN_POLYGONS": part}, "OUTPUT_TABLE").rows("OUTPUT_TABLE")
    (judged,) = [row for row in table if (row["plan"], row["model"]) == ("given", "sdr")]
    assert judged["reduction_pct"] == pytest.approx(sum(s["sdr_pct"] for s in part.getFeatures()))


@pytest.mark.parametrize("name", ["DONE", "LOCKED_IN"])
def test_an_unknown_measure_is_refused_with_the_known_ones(valley, measures, tmp_path, name):
    shape = next(QgsVectorLayer(run("plan", valley, "OUTPUT_SITES")["OUTPUT_SITES"]).getFeatures())
    ponds = write_vector(tmp_path / "ponds.gpkg", [shape.geometry().asWkt()], measure=["Ponds"])
    with pytest.raises(QgsProcessingException, match=rf"\[{name}\].*“Ponds”.*Trees; Strips"):
        run("plan", {**valley, **measures, name: ponds})


@pytest.mark.parametrize("rules", [{"MODEL": 0}, {"MODEL": 2}, {**SITES, "MODEL": 3}])
def test_the_years_are_even_and_the_first_is_as_good_as_a_plan_for_it(valley, rules):
    given = {**valley, **rules, "GOAL": 2, "AMOUNT": 12, "CURRENCY": "<KES>", "COST_PER_HA": 900}
    found = run("plan", {**given, "YEARS": 4}, "OUTPUT_SITES", "OUTPUT_REPORT")
    rows, alone = found.rows("OUTPUT_SITES"), run("plan", {**given, "AMOUNT": 3})
    assert [row["year"] for row in rows] == sorted(row["year"] for row in rows)
    areas = np.bincount([row["year"] for row in rows], [row["area_ha"] for row in rows])[1:]
    assert areas == pytest.approx([3] * 4, abs=max(row["area_ha"] for row in rows))
    assert sum(row["gain"] for row in rows if row["year"] == 1) >= 0.9 * alone["REDUCTION"]
    assert "Year by year" in found.report and "Cost (<KES>)" in found.report
    layer = QgsVectorLayer(found["OUTPUT_SITES"])
    assert "Year 4: " in layer.renderer().ranges()[-1].label()


@pytest.mark.parametrize("model", [1, 2])
def test_a_certain_risk_is_the_cleared_map_and_protection_restores_it(valley, tmp_path, model):
    cover = read_raster(valley["LAND_COVER"])
    cleared = np.where(cover == FOREST, CROPS, cover).astype(np.int16)
    cleared = write_raster(tmp_path / "cleared.tif", cleared, north_up(CELL))
    given, one = {**valley, "MODEL": model}, {"GOAL": 0, "AMOUNT": 1}
    found = run("plan", {**given, **RISK, "MODEL": model, "CLEARING_RISK": 1}, "OUTPUT_SITES")
    bare = run("plan", {**given, **one, "LAND_COVER": cleared})
    assert found["YIELD_BEFORE"] == pytest.approx(bare["YIELD_BEFORE"])
    assert found["YIELD_TODAY"] == pytest.approx(run("plan", {**given, **one})["YIELD_BEFORE"])
    assert found["PROTECTED_CELLS"] == (cover[planted_in(found)] == FOREST).sum() > 0
    same = run(
        "plan",
        {**given, "LAND_COVER": cleared, **one, "LOCKED_IN": without_measures(found, tmp_path)},
    )
    assert same["REDUCTION"] == pytest.approx(found["REDUCTION"])


def without_measures(results, folder):
    sites = QgsVectorLayer(results["OUTPUT_SITES"]).getFeatures()
    return write_vector(folder / "plain.gpkg", [site.geometry().asWkt() for site in sites])


@pytest.mark.parametrize("model", [1, 2, 3])
def test_a_risk_of_0_gives_the_plain_plan_and_a_small_one_changes_little(valley, model):
    given = {**valley, **RISK, "MODEL": model}
    plain, none = (
        run("plan", {**valley, "MODEL": model}),
        run("plan", {**given, "CLEARING_RISK": 0}),
    )
    np.testing.assert_array_equal(*(read_raster(plan["OUTPUT"]) for plan in (plain, none)))
    assert (none["PROTECTED_CELLS"], none["YIELD_TODAY"]) == (0, plain["YIELD_BEFORE"])
    small, half = (run("plan", {**given, "CLEARING_RISK": risk}) for risk in (1e-6, 0.5))
    assert small["YIELD_BEFORE"] == pytest.approx(plain["YIELD_BEFORE"], rel=1e-3)
    assert half["YIELD_BEFORE"] > 1.05 * half["YIELD_TODAY"]


def test_protection_has_its_own_price_goes_on_steep_land_and_follows_a_map(valley, tmp_path):
    risk = np.where(np.indices((ROWS, COLUMNS))[0] < 25, np.nan, 0.8)
    given = {**valley, **RISK, "CLEARING_RISK": None, "MAX_SLOPE": 3, "OBSERVED_YIELD": 150}
    given["CLEARING_RISK_RASTER"] = write_raster(
        tmp_path / "r.tif", risk, north_up(CELL), nodata=np.nan
    )
    given.update(COST_PER_HA=2000, PROTECTION_COST=100, GOAL=5, AMOUNT=2000)
    found = run("plan", given, "OUTPUT_SITES", "OUTPUT_REPORT", "OUTPUT_LAND_COVER")
    rows = found.rows("OUTPUT_SITES")
    prices = {(row["measure"], round(row["cost"] / row["area_ha"])) for row in rows}
    assert prices - {("Planting", 2000)} == {("Protection", 100)}
    assert max(row["slope"] for row in rows) > 3 and found["YIELD_TODAY"] == pytest.approx(150)
    woods = read_raster(valley["LAND_COVER"]) == FOREST
    assert not (planted_in(found) & woods)[:25].any()
    assert (read_raster(found["OUTPUT_LAND_COVER"])[woods] == FOREST).all()
    assert "is only avoided" in found.report and "leave out the risk" in found.report
    assert rows[0]["risk_scale"] == pytest.approx(found["YIELD_BEFORE"] / 150)
    done = run("plan", {**given, "OBSERVED_YIELD": None, "DONE": found["OUTPUT_SITES"]})
    kept = run("plan", {**given, "OBSERVED_YIELD": None, "LOCKED_IN": found["OUTPUT_SITES"]})
    assert done["DONE_REDUCTION_PERCENT"] == pytest.approx(kept["REDUCTION_PERCENT"], rel=0.01)


@pytest.mark.parametrize(
    "change, name, said",
    [
        ({"CLEARING_RISK": 20}, "CLEARING_RISK", "0 to 1"),
        ({"CLEARING_RISK": -0.1}, "CLEARING_RISK", "0 to 1"),
        ({"CLEARED_CLASS": None}, "CLEARED_CLASS", "give the class"),
        ({"CLEARED_CLASS": 9}, "CLEARED_CLASS", "no C for class 9"),
        ({"CLEARED_CLASS": 1, "THREATENED_CLASSES": "2"}, "CLEARED_CLASS", "erodes no more"),
        ({"MODEL": 0}, "MODEL", "only planting"),
        ({"COST_PER_HA": 900}, "PROTECTION_COST", "needs one too"),
        ({"PROTECTION_COST": 90}, "COST_PER_HA", "needs one too"),
    ],
)
def test_a_wrong_risk_is_refused(valley, change, name, said):
    with pytest.raises(QgsProcessingException, match=rf"\[{name}\].*{said}"):
        run("plan", {**valley, **RISK, **change})


def test_a_measure_that_can_never_gain_points_to_the_risk(valley, measures):
    with open(measures["MEASURES"], "a") as table:
        table.write("Protect forest,1,0.002,,50\n")
    with pytest.raises(QgsProcessingException, match=r"“Protect forest”.*\[CLEARING_RISK\]"):
        run("plan", {**valley, **measures})


def test_a_region_protects_over_years_and_goes_on_from_what_is_done(provider, tmp_path):
    given = {**regions.valleys(tmp_path), **RISK, "MODEL": 3, "AMOUNT": 15, "YEARS": 3}
    first = run("region", given, "OUTPUT_SITES", "OUTPUT_REPORT")
    assert 0 < first["PROTECTED_CELLS"] < first["SELECTED_CELLS"]
    assert {row["year"] for row in first.rows("OUTPUT_SITES")} == {1, 2, 3}
    second = run("region", {**given, "DONE": first["OUTPUT_SITES"]})
    assert second["YIELD_BEFORE"] == pytest.approx(first["YIELD_AFTER"])
    assert run("region", {**given, "OBSERVED_YIELD": 50})["YIELD_TODAY"] == pytest.approx(50)


@pytest.mark.parametrize("risk, expected, avoided", [(1, 86_319, 28_090), (0.2, 34_954, 9_047)])
def test_gura_is_protected_as_well_as_in_the_trial(provider, real_data, risk, expected, avoided):
    given = {**planned.sample_parameters(real_data / "gura"), "CANDIDATE_CLASSES": "3,5,6,7"}
    given.update(MODEL=1, GOAL=0, AMOUNT=14_090, STREAM_CELLS=1000, FOREST_CLASS=8)
    found = run("plan", {**given, "CLEARING_RISK": risk, "CLEARED_CLASS": 5})
    assert found["YIELD_BEFORE"] == pytest.approx(expected, rel=1e-3)
    assert found["REDUCTION"] >= 0.99 * avoided
