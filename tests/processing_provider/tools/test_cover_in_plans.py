"""The land cover's forms, and the files for InVEST, in whole runs."""

import numpy as np
import pytest
from geodata import box, read_raster, write_raster, write_vector
from planned import FOREST, run, valley

pytestmark = pytest.mark.usefixtures("provider")


@pytest.mark.parametrize("values, classes", [([7, 8], "8"), (["Wood", "Row crops"], "row crops")])
def test_polygons_say_where_afforestation_may_go(tmp_path, values, classes):
    rows, columns = np.mgrid[:6, :5]
    shapes = [box(0, 0, 4, 5), box(4, 0, 2, 5), box(50, 50, 1, 1)]
    given = {
        "DEM": write_raster(tmp_path / "dem.tif", 20.0 - rows + 2 * abs(columns - 2)),
        "PRODUCTION": write_raster(tmp_path / "loss.tif", np.full((6, 5), 1.5)),
        "LAND_COVER_POLYGONS": write_vector(tmp_path / "use.gpkg", shapes, use=[*values, None]),
        "LAND_COVER_FIELD": "use",
    }
    found = run("afforestsfd", {**given, "CANDIDATE_CLASSES": classes, "AMOUNT": 100})
    assert np.array_equal(read_raster(found["OUTPUT"]) > 0, rows >= 4)
    assert not [text for text in found.log.warnings if "polygons" in text]


@pytest.mark.parametrize("with_measures", [False, True])
def test_the_planted_land_cover_yields_what_the_plan_promised(tmp_path, with_measures):
    given = {**valley(tmp_path), "MODEL": 1, "FLOW": 1, "AMOUNT": 10}
    measures = tmp_path / "measures.csv"
    measures.write_text("name,classes,c,p,cost\nTrees,2,0.002,,30\nStrips,2 3,,0.25,10\n")
    own = {"MEASURES": str(measures)} if with_measures else {"FOREST_CLASS": FOREST}
    table = str(tmp_path / "planted.csv")
    plan = run("plan", {**given, **own, "OUTPUT_COVER_TABLE": table}, "OUTPUT_LAND_COVER")
    again = run("plan", {**given, "LAND_COVER": plan["OUTPUT_LAND_COVER"], "COVER_TABLE": table})
    assert plan["YIELD_AFTER"] < 0.9 * plan["YIELD_BEFORE"]
    assert again["YIELD_BEFORE"] == pytest.approx(plan["YIELD_AFTER"], rel=1e-5)
