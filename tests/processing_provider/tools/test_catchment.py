"""camf:catchment, and the terrain's parameters as layers."""

import numpy as np
import pytest
from geodata import box, centre, read_raster, reproject, write_raster, write_vector
from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsVectorLayer

pytestmark = pytest.mark.usefixtures("provider")

ROW, COLUMN = np.mgrid[:60, :40]
VALLEYS = 0.05 * (60 - ROW) + 0.15 * abs(COLUMN % 20 - 9.9) + 3 * ((COLUMN == 0) | (ROW == 0))
ROAD = VALLEYS + 4 * ((abs(ROW - 30) < 2) & (COLUMN < 28))
LAYERS = ("OUTPUT", "OUTPUT_STREAMS", "OUTPUT_OUTLETS")


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings = ""

    def pushWarning(self, text):
        self.warnings += text


@pytest.fixture
def run(tmp_path):
    import processing

    def run(z=VALLEYS, name="catchment", **parameters):
        files = {key: str(tmp_path / f"{key}.gpkg") for key in LAYERS if name == "catchment"}
        dem, log = write_raster(tmp_path / "dem.tif", z), Log()
        values = {"DEM": dem, "STREAM_CELLS": 100, "ACCEPT": "edge", **files, **parameters}
        found = processing.run(f"camf:{name}", values, feedback=log)
        layers = {key: QgsVectorLayer(found[key]) for key in files}
        rows = {key: list(layer.getFeatures()) for key, layer in layers.items()}
        return {**found, **rows, "warnings": log.warnings}

    return run


def point(row, column):
    return "{},{}".format(*centre(row, column))


def points(*places):
    return ["POINT({} {})".format(*centre(*place)) for place in places]


def test_the_layers_show_the_catchment_its_stream_and_the_snapped_outlet(run):
    found = run(OUTLET=point(50, 16), SNAP_METHOD=1)
    (polygon,), (stream,), (outlet,) = (found[key] for key in LAYERS)
    assert found["CATCHMENT_CELLS"] == polygon["cells"] == pytest.approx(51 * 20, rel=0.1)
    areas = (
        polygon["area_ha"],
        polygon.geometry().area() / 1e4,
        outlet["drains_ha"],
        stream["drains_ha"],
    )
    assert areas == pytest.approx([found["CATCHMENT_AREA"]] * 4)
    assert tuple(outlet.geometry().asPoint()) == centre(50, 10) and outlet["moved_m"] == 60
    assert stream.geometry().asPolyline()[-1] == outlet.geometry().asPoint()


def test_without_an_outlet_the_streams_of_the_whole_dem_are_drawn(run):
    assert len(run()["OUTPUT_STREAMS"]) == 2
    assert len(run(OUTLET=point(59, 10))["OUTPUT_STREAMS"]) == 1
    assert len(run(OUTLET=point(59, 10), ALL_STREAMS=True)["OUTPUT_STREAMS"]) == 2
    assert not run(STREAM_CELLS=10_000)["OUTPUT_STREAMS"]


@pytest.mark.parametrize("seed", range(3))
def test_ragged_catchments_give_valid_polygons_of_their_own_cells(run, tmp_path, seed):
    random = np.random.default_rng(seed)
    z = VALLEYS + random.normal(0, 0.3, VALLEYS.shape)
    z[1:-4][random.random((55, 40)) < 0.05] = np.nan
    outlets = write_vector(tmp_path / "o.gpkg", points((57, 10), (30, 10), (57, 30)))
    polygons = run(z, OUTLETS=outlets)["OUTPUT"]
    assert [polygon["outlet"] for polygon in polygons] == [1, 2, 3]
    for polygon in polygons:
        assert polygon.geometry().isGeosValid()
        assert polygon.geometry().area() == pytest.approx(100 * polygon["cells"])


def test_the_dialog_starts_with_all_layers_on(provider):
    definition = provider.algorithm("afforestmfd").parameterDefinition
    assert all(definition(name).createByDefault() for name in ("OUTPUT_CATCHMENT", *LAYERS[1:]))


def test_rivers_in_any_crs_and_in_pieces_lead_the_water_through_a_road(run, tmp_path):
    dammed = run(ROAD, OUTLET=point(59, 10))
    assert (
        "RIVERS" in dammed["warnings"]
        and "{:.1f}, {:.1f}".format(*centre(28, 10)) in dammed["warnings"]
    )
    ends = [reproject(*centre(row, 10), "EPSG:32633", "EPSG:4326") for row in (-500, 30, 700)]
    pieces = ["LINESTRING Z({} {} 0,{} {} 0)".format(*end, *ends[1]) for end in ends[::2]]
    rivers = write_vector(tmp_path / "rivers.gpkg", [*pieces, None], "EPSG:4326")
    found = run(ROAD, OUTLET=point(59, 10), RIVERS=rivers)
    assert found["CATCHMENT_CELLS"] == pytest.approx(1200, rel=0.05)
    assert dammed["CATCHMENT_CELLS"] < 700 and "RIVERS" not in found["warnings"]


def test_a_given_catchment_is_the_union_of_its_polygons(run, tmp_path):
    layer = write_vector(tmp_path / "c.gpkg", [box(10, 0, 50, 25), box(-10, 0, 30, 25)])
    found = run(CATCHMENT=layer)
    assert found["CATCHMENT_CELLS"] == 60 * 25
    assert "no heights for 14.3%" in found["warnings"] and "overlap" not in found["warnings"]


def test_a_polygon_among_the_outlets_is_one_outlet(run, tmp_path):
    layer = write_vector(tmp_path / "lake.gpkg", [box(57, 5, 3, 30)])
    found = run(OUTLETS=layer)
    assert found["CATCHMENT_CELLS"] > 0.98 * VALLEYS.size and len(found["OUTPUT_OUTLETS"]) == 1
    whole = write_vector(tmp_path / "whole.gpkg", [box(0, 0, 60, 20)])
    assert "[CATCHMENT]" in run(OUTLETS=whole, ACCEPT="edge, outlet")["warnings"]


def test_a_plan_spares_the_land_above_a_dam_and_its_report_shows_why(run, tmp_path):
    files = {"OUTPUT": str(tmp_path / "out.tif"), "OUTPUT_REPORT": str(tmp_path / "report.html")}
    found = run(
        name="afforestmfd",
        METHOD=2,
        PRODUCTION=write_raster(tmp_path / "production.tif", np.where(ROW < 20, 9.0, 1.0)),
        OUTLET=point(59, 10),
        DAMS=write_vector(tmp_path / "dams.gpkg", points((30, 10)), kept=[1.0]),
        DAM_TRAPPING="kept",
        **files,
    )
    assert ROW[read_raster(found["OUTPUT"]) > 0].min() > 22
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert 'class="stream"' in report and "Dam, traps 100%" in report


@pytest.mark.parametrize(
    "name, shapes, columns, more, cause",
    [
        (
            "DAMS",
            points((30, 10)),
            {"t": [80.0]},
            {"DAM_TRAPPING": "t"},
            r"\[DAM_TRAPPING\].*80.*0 to 1",
        ),
        ("DAMS", points((30, 10)), {"t": [None]}, {"DAM_TRAPPING": "t"}, r"\[DAM_TRAPPING\].*NULL"),
        (
            "DAMS",
            points((30, 10)),
            {"t": [0.5]},
            {"DAM_TRAPPING": "u"},
            r"\[DAM_TRAPPING\].*no field",
        ),
        ("DAMS", points((30, 10)), {"t": [0.5]}, {}, r"\[DAM_TRAPPING\].*Choose the field"),
        ("DAMS", points((-9, 30)), {"t": [0.5]}, {"DAM_TRAPPING": "t"}, r"\[DAMS\].*No point"),
        ("RIVERS", ["LINESTRING(0 0,9 9)"], {}, {}, r"\[RIVERS\].*No line"),
        ("RIVERS", [box(5, 5, 5, 5)], {}, {}, r"\[RIVERS\].*holds only polygons"),
        ("CATCHMENT", [box(-50, 0, 5, 5)], {}, {}, r"\[CATCHMENT\].*No polygon"),
        ("CATCHMENT", [box(5, 5, 0.2, 0.2)], {}, {}, r"\[CATCHMENT\].*no cell"),
        ("OUTLETS", [box(-50, 0, 5, 5)], {}, {"OUTLET": None}, r"\[OUTLETS\].*does not overlap"),
    ],
)
def test_bad_layers_are_refused(run, tmp_path, name, shapes, columns, more, cause):
    layer = write_vector(tmp_path / "layer.gpkg", shapes, **columns)
    with pytest.raises(QgsProcessingException, match=cause):
        run(**{"OUTLET": point(59, 10), name: layer, **more})


def test_langegrachts_gauge_gets_its_brook(real_data):
    import processing

    dem = str(real_data / "langegracht" / "dhmvi_5m.sdat")
    values = {"DEM": dem, "OUTLET": "167440,166875", "SNAP_METHOD": 1, "OUTPUT": "memory:"}
    found = processing.run("camf:catchment", values)
    assert found["CATCHMENT_CELLS"] == pytest.approx(340_000, rel=0.01)
