"""Default plans of real catchments, as a crew would stake them from the kit's KML."""

import numpy as np
import planned
import pytest
from geodata import read_raster
from osgeo import gdal, ogr

pytestmark = pytest.mark.usefixtures("provider")


@pytest.mark.parametrize(
    "name, classes, most_corners",
    [("indiana", "81,82,83", 10), ("gura", "3,5,6,7", 10), ("langegracht/watem", "10", 14)],
)
def test_the_staked_plan_has_few_corners_and_keeps_its_claim(
    real_data, tmp_path, name, classes, most_corners
):
    files = {"DEM": "dem.tif", "LAND_COVER": "landcover.tif", "COVER_TABLE": "cover.csv"}
    values = {key: str(real_data / name / file) for key, file in files.items()}
    values.update(CANDIDATE_CLASSES=classes, R=1599, K=0.04, ACCEPT="all")
    plan, kml = planned.run("plan", values, "OUTPUT_SITES"), str(tmp_path / "kit.kml")
    kit = {"SITES": plan["OUTPUT_SITES"], "TOP": 0, "OUTPUT": str(tmp_path / "kit.pdf")}
    planned.run("fieldkit", {**kit, "OUTPUT_KML": kml})
    outlines = ogr.Open(kml)
    shapes = [ogr.ForceToMultiPolygon(row.geometry()) for row in outlines.GetLayer("Outlines")]
    corners = [sum(len(ring.GetPoints()) - 1 for part in one for ring in part) for one in shapes]
    assert np.median(corners) <= most_corners

    burnt = gdal.GetDriverByName("MEM").CreateCopy("", gdal.Open(plan["OUTPUT"]))
    burnt.GetRasterBand(1).Fill(0)
    gdal.RasterizeLayer(burnt, [1], outlines.GetLayer("Outlines"), burn_values=[1])
    staked, picked = burnt.ReadAsArray() > 0, read_raster(plan["OUTPUT"]) > 0
    assert (staked & ~picked).sum() <= 0.001 * picked.sum() and staked.sum() > 0.98 * picked.sum()

    given = {**values, "PLAN_POLYGONS": f"{kml}|layername=Outlines"}
    rows = planned.run("compare", given, "OUTPUT_TABLE").rows("OUTPUT_TABLE")
    kept = {
        row["model"]: row["reduction_pct"] / plan[f"REDUCTION_PERCENT_{row['model'].upper()}"]
        for row in rows
        if row["plan"] == "given"
    }
    assert len(kept) == 3 and min(kept.values()) >= 0.97
