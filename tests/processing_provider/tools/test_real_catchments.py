"""RUSLE and then both variants, on the files as they were published."""

import numpy as np
import pytest
from geodata import read_raster
from osgeo import gdal, ogr
from qgis.core import QgsVectorLayer

pytestmark = pytest.mark.usefixtures("provider")


def run(name, **parameters):
    import processing

    values = {key: v if isinstance(v, (int, float)) else str(v) for key, v in parameters.items()}
    return processing.run(f"camf:{name}", values)


def both_variants(folder, land, factors, **plan):
    production = run("rusle", **land, **factors, LS_METHOD=0, OUTPUT=folder / "loss.tif")["OUTPUT"]
    inputs = {**land, **plan, "MAX_SLOPE": 90, "PLANT_STREAMS": True, "PRODUCTION": production}
    sfd, mfd = (run(f"afforest{v}", **inputs, OUTPUT=folder / f"{v}.tif") for v in ("sfd", "mfd"))
    assert sfd["YIELD_BEFORE"] == pytest.approx(mfd["YIELD_BEFORE"], rel=1e-9)
    for found in (sfd, mfd):
        assert found["SELECTED_CELLS"] == np.sum(read_raster(found["OUTPUT"]) > 0)
        assert 0 < found["REDUCTION"] <= found["UPPER_BOUND"] <= found["MAX_REDUCTION"] * (1 + 1e-9)
    return sfd, mfd


@pytest.mark.parametrize(
    "name, dem, classes, cells",
    [
        ("indiana", "dem.tif", "81,82,83", 110_000),
        ("gura", "dem.tif", "3,5,6,7", 475_000),
        ("zion", "dem.tif", "31,52,71,81,82", 1_070_000),
    ],
)
def test_five_percent_is_planted_within_one_percent_of_the_optimum(
    real_data, tmp_path, name, dem, classes, cells
):
    land = {"DEM": real_data / name / dem, "LAND_COVER": real_data / name / "landcover.tif"}
    factors = {"COVER_TABLE": real_data / name / "cover.csv", "R": 1599, "K": 0.04}
    for found in both_variants(tmp_path, land, factors, CANDIDATE_CLASSES=classes):
        assert found["CATCHMENT_CELLS"] == pytest.approx(cells, rel=0.02)
        assert found["SELECTED_CELLS"] == found["CANDIDATE_CELLS"] // 20
        assert found["UPPER_BOUND"] < 1.01 * found["REDUCTION"]


def test_zion_in_degrees_has_the_same_catchment(real_data, tmp_path):
    zion = real_data / "zion"
    land = {"DEM": zion / "dem_degrees.tif", "LAND_COVER": zion / "landcover.tif"}
    factors = {"COVER_TABLE": zion / "cover.csv", "R": 1599, "K": 0.04}
    found, _ = both_variants(tmp_path, land, factors, CANDIDATE_CLASSES="31,52,71,81,82")
    metres = gdal.Open(found["OUTPUT"]).GetGeoTransform()[1]
    assert found["CATCHMENT_CELLS"] * metres**2 == pytest.approx(1_070_000 * 31.5**2, rel=0.05)


def test_langegracht(real_data, tmp_path):
    folder, table = real_data / "langegracht", tmp_path / "cover.csv"
    table.write_text("code,c\n10,0.37\n-4,0.01\n-3,0.001\n-2,0\n-5,0\n")
    land = {"DEM": folder / "dhmvi_5m.sdat", "LAND_COVER": folder / "Landgebruik_def.sdat"}
    brook = {"OUTLET": "167440,166875", "SNAP_CELLS": 12}  # above its confluence at the map's edge
    factors = {"COVER_TABLE": table, "R": 880, "K_RASTER": folder / "K.sdat", "K_UNIT": 2}
    found, _ = both_variants(tmp_path, land, factors, CANDIDATE_CLASSES="10,-4", **brook)
    assert found["CATCHMENT_CELLS"] == pytest.approx(340_000, rel=0.03)


def test_hoals_fields_are_planted_whole(real_data, tmp_path):
    hoal = real_data / "hoal"
    source = gdal.Open(str(hoal / "fid.tif"))
    fields = ogr.GetDriverByName("GPKG").CreateDataSource(str(tmp_path / "fields.gpkg"))
    layer = fields.CreateLayer("fields", source.GetSpatialRef())
    layer.CreateField(ogr.FieldDefn("field", ogr.OFTInteger))
    band = source.GetRasterBand(1)
    gdal.Polygonize(band, band.GetMaskBand(), layer, 0)
    del layer, fields
    land = {"DEM": hoal / "dem.tif", "LAND_COVER": hoal / "lue.tif"}
    factors = {f"{factor}_RASTER": hoal / f"{factor}Fa.tif" for factor in "RKC"}
    plan = {"CANDIDATE_CLASSES": "12", "OUTLET": "4704255,2795195", "AMOUNT": 25}
    files = {"PARCELS": tmp_path / "fields.gpkg", "OUTPUT_SITES": tmp_path / "sites.gpkg"}
    _, found = both_variants(tmp_path, land, factors, **plan, **files)
    ranks, ids, use = map(read_raster, (found["OUTPUT"], hoal / "fid.tif", hoal / "lue.tif"))
    sites = list(QgsVectorLayer(found["OUTPUT_SITES"]).getFeatures())
    assert len(sites) == np.nanmax(ranks) > 1
    for site in sites:
        assert set(ids[ranks == site["rank"]]) == {site["field"]}
    first = ids == min(sites, key=lambda site: site["rank"])["field"]
    assert (ranks[first & (use == 12) & ~np.isnan(ranks)] > 0).all()
    assert found["CATCHMENT_CELLS"] == pytest.approx(6728, rel=0.1)
