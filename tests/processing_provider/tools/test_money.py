"""Prices, budgets and the tolerance, through Processing."""

import numpy as np
import pytest
from geodata import read_raster
from osgeo import gdal, ogr
from qgis.core import QgsProcessingFeedback

pytestmark = pytest.mark.usefixtures("provider")


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.notes, self.warnings = [], []

    def pushInfo(self, text):
        self.notes.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)


def run(name, **parameters):
    import processing

    values = {key: v if isinstance(v, (int, float)) else str(v) for key, v in parameters.items()}
    log = Log()
    return {**processing.run(f"camf:{name}", values, feedback=log), "log": log}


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
    land = {"DEM": hoal / "dem.tif", "LAND_COVER": hoal / "lue.tif"}
    factors = {f"{factor}_RASTER": hoal / f"{factor}Fa.tif" for factor in "RKC"}
    production = run("rusle", **land, **factors, OUTPUT=tmp_path / "loss.tif")["OUTPUT"]
    found = run(
        "afforestmfd",
        **land,
        **{"PRODUCTION": production, "CANDIDATE_CLASSES": "12", "OUTLET": "4704255,2795195"},
        **{"PRESET": 1, "GOAL": 5, "AMOUNT": 40_000, "COST_PER_HA": 4000, "MIN_PATCH": 1},
        PARCELS=polygonised(hoal / "fid.tif", tmp_path / "fields.gpkg"),
        OUTPUT=tmp_path / "plan.tif",
    )
    planted = read_raster(found["OUTPUT"]) > 0
    assert 17.66 <= found["REDUCTION"] <= found["UPPER_BOUND"]
    assert found["TOTAL_COST"] == pytest.approx(40 * np.count_nonzero(planted))
    assert found["TOTAL_COST"] <= 40_000
