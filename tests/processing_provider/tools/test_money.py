"""Prices, budgets, measures, a co-benefit and the tolerance, through Processing."""

import numpy as np
import pytest
from geodata import NORTH, WEST, north_up, read_raster, write_raster, write_vector
from osgeo import gdal, ogr
from planned import CELL, COLUMNS, PAPER, ROWS, run, valley
from qgis.core import QgsProcessingException

pytestmark = pytest.mark.usefixtures("provider")
HECTARES = CELL**2 / 10_000
BUDGET = {"GOAL": 5, "AMOUNT": 9000}


def strips(folder, **columns):
    """Five parcels of ten rows each."""
    east, edges = WEST + COLUMNS * CELL, NORTH - 10 * CELL * np.arange(6)
    shapes = [
        f"POLYGON(({WEST} {a},{east} {a},{east} {b},{WEST} {b},{WEST} {a}))"
        for a, b in zip(edges, edges[1:])
    ]
    return write_vector(folder / "parcels.gpkg", shapes, **columns)


def test_a_price_is_the_same_as_a_number_a_field_or_a_raster(tmp_path):
    inputs = {**valley(tmp_path), **BUDGET, "PARCELS": strips(tmp_path, price=[300.0] * 5)}
    raster = write_raster(tmp_path / "price.tif", np.full((ROWS, COLUMNS), 300.0), north_up(CELL))
    prices = ({"COST_PER_HA": 300}, {"COST_FIELD": "price"}, {"COST": raster})
    first, *others = (run("plan", {**inputs, **price}) for price in prices)
    assert 0 < first["TOTAL_COST"] == pytest.approx(300 * HECTARES * first["SELECTED_CELLS"])
    for found in others:
        assert (found["REDUCTION"], found["TOTAL_COST"]) == pytest.approx(
            (first["REDUCTION"], first["TOTAL_COST"])
        )


def test_each_parcel_pays_its_own_price_and_one_without_is_left_out(tmp_path):
    prices = [100.0, 250.0, None, 0.0, 400.0]
    inputs = {"PARCELS": strips(tmp_path, price=prices), "COST_FIELD": "price", "AMOUNT": 100}
    found = run("plan", {**valley(tmp_path), **inputs, "ACCEPT": "gaps, zeros"})
    cells = (read_raster(found["OUTPUT"]) > 0).reshape(5, -1).sum(axis=1)
    assert (cells > 0).tolist() == [True, True, False, True, True]
    assert found["TOTAL_COST"] == pytest.approx(HECTARES * cells @ [100, 250, 0, 0, 400])
    assert any("have no price" in text for text in found.log.warnings)


@pytest.mark.parametrize(
    "given, message",
    [
        ({"COST_PER_HA": 5, "COST_FIELD": "good"}, "more than one way"),
        ({"COST_PER_HA": 0}, "price above 0"),
        ({"COST_FIELD": "good", "PARCELS": None}, "Give the parcels"),
        ({"COST_FIELD": "absent"}, "no field “absent”"),
        ({"COST_FIELD": "negative"}, "price of -2"),
        ({"COST_FIELD": "text"}, "“1,200”, which is not a plain number"),
        ({"BENEFIT_WEIGHT": 2}, "no co-benefit to weigh"),
        ({"TOLERANCE": 100}, "less than 100"),
    ],
)
def test_bad_money_is_refused(tmp_path, given, message):
    columns = {"good": [1.0] * 5, "negative": [1.0, -2.0, 1.0, 1.0, 1.0], "text": ["1,200"] * 5}
    with pytest.raises(QgsProcessingException, match=message):
        run("plan", {**valley(tmp_path), "PARCELS": strips(tmp_path, **columns), **given})


def test_a_budget_without_a_price_is_refused(tmp_path):
    with pytest.raises(
        QgsProcessingException, match=r"\[COST_PER_HA\].*Give a price.*ACCEPT=price"
    ):
        run("plan", {**valley(tmp_path), "GOAL": 5, "AMOUNT": 2})


def test_the_tolerance_says_what_it_spared(tmp_path):
    found = run("plan", {**valley(tmp_path), "AMOUNT": 100, "TOLERANCE": 1})
    spared = (found["CANDIDATE_CELLS"] - found["SELECTED_CELLS"]) * HECTARES
    assert 0 < found["MAX_REDUCTION"] - found["REDUCTION"] <= 0.01 * found["YIELD_BEFORE"]
    assert any(f"spared {spared:,.2f} ha" in text for text in found.log.notes)
    assert not any("stopped" in text for text in found.log.warnings)


def test_a_co_benefit_is_counted_and_then_weighed(tmp_path):
    carbon = np.indices((ROWS, COLUMNS))[0] * 1.0
    inputs = {
        **valley(tmp_path),
        "BENEFIT": write_raster(tmp_path / "c.tif", carbon, north_up(CELL)),
    }
    counted, weighed = (run("plan", {**inputs, "BENEFIT_WEIGHT": w}) for w in (None, 1))
    for found in (counted, weighed):
        planted = read_raster(found["OUTPUT"]) > 0
        assert found["TOTAL_BENEFIT"] == pytest.approx(HECTARES * carbon[planted].sum())
    assert weighed["TOTAL_BENEFIT"] > counted["TOTAL_BENEFIT"]
    assert weighed["REDUCTION"] < counted["REDUCTION"] <= weighed["UPPER_BOUND"] * (1 + 1e-12)


@pytest.mark.parametrize("model", [1, 2])
def test_on_gura_three_measures_beat_each_alone(real_data, tmp_path, model):
    gura, table = real_data / "gura", tmp_path / "measures.csv"
    files = {"DEM": "dem.tif", "LAND_COVER": "landcover.tif", "COVER_TABLE": "cover.csv"}
    inputs = {name: str(gura / file) for name, file in files.items()}
    inputs.update(
        PAPER, R=1599, K=0.04, MODEL=model, FLOW=1, GOAL=5, AMOUNT=300_000, MEASURES=str(table)
    )
    rows = ["Forest,3 5 6 7,0.001,,3000", "Grass,3 5 6 7,0.0435,,1200", "Strips,3 5 6 7,,0.25,500"]
    reductions = []
    for chosen in (rows, *([row] for row in rows)):
        table.write_text("\n".join(["name,classes,c,p,cost", *chosen]))
        found = run("plan", inputs)
        exhausted = found["REDUCTION"] == pytest.approx(found["MAX_REDUCTION"], rel=1e-3)
        assert (0 if exhausted else 299_000) < found["TOTAL_COST"] <= 300_000
        reductions.append(found["REDUCTION"])
    assert reductions[0] > max(reductions[1:])


def polygonised(raster, path):
    source = gdal.Open(str(raster))
    fields = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = fields.CreateLayer("fields", source.GetSpatialRef())
    layer.CreateField(ogr.FieldDefn("field", ogr.OFTInteger))
    band = source.GetRasterBand(1)
    gdal.Polygonize(band, band.GetMaskBand(), layer, 0)
    return path


def test_hoals_budget_buys_the_best_fields(real_data, tmp_path):
    hoal = real_data / "hoal"
    inputs = {
        "DEM": str(hoal / "dem.tif"),
        "LAND_COVER": str(hoal / "lue.tif"),
        **{f"{factor}_RASTER": str(hoal / f"{factor}Fa.tif") for factor in "RKC"},
        **PAPER,
        **{"CANDIDATE_CLASSES": "12", "OUTLET": "4704255,2795195", "PRESET": 1, "LS_METHOD": 0},
        **{"GOAL": 5, "AMOUNT": 40_000, "COST_PER_HA": 4000, "MIN_PATCH": 1},
        "PARCELS": str(polygonised(hoal / "fid.tif", tmp_path / "fields.gpkg")),
    }
    found = run("plan", inputs)
    assert 17.66 <= found["REDUCTION"] <= found["UPPER_BOUND"]
    assert found["TOTAL_COST"] == pytest.approx(40 * np.sum(read_raster(found["OUTPUT"]) > 0))
    assert found["TOTAL_COST"] <= 40_000
