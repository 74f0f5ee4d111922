"""Files as Google Earth, a GPS, a spreadsheet or a data portal gives them."""

import numpy as np
import pytest
from geodata import CRS, box, centre, north_up, reproject, write_raster, write_vector
from osgeo import gdal
from planned import PAPER, run
from qgis.core import QgsProcessingException, QgsVectorLayer

pytestmark = pytest.mark.usefixtures("provider")
ROW, COLUMN = np.mgrid[:42, :45]
HEIGHTS = 300 + 0.3 * (42 - ROW) + 2.0 * abs(COLUMN - 22)
COVER = np.where(ROW % 12 < 6, 1, 2)


@pytest.fixture
def plan(tmp_path):
    (tmp_path / "c.csv").write_text("code,c\n1,0.1\n2,0.3\n5,0\n")
    usual = {
        **PAPER,
        "DEM": write_raster(tmp_path / "dem.tif", HEIGHTS),
        "LAND_COVER": write_raster(tmp_path / "cover.tif", COVER),
        "COVER_TABLE": str(tmp_path / "c.csv"),
        "CANDIDATE_CLASSES": "1,2",
        "STREAM_CELLS": 100,
        "R": 1000,
        "K": 0.03,
    }

    def plan(tool="plan", **more):
        if tool == "region":
            halves = [box(0, 0, 21, 45), box(21, 0, 21, 45)]
            more["CATCHMENTS"] = write_vector(tmp_path / "halves.gpkg", halves)
        return run(tool, {**usual, **more})

    return plan


@pytest.fixture
def saved(tmp_path):
    def saved(name, text, encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return str(tmp_path / name)

    return saved


def degrees(row, column):
    return reproject(*centre(row, column), CRS, "EPSG:4326")


def corners(row, column):
    """Round a block of 5 by 10 cells."""
    steps = [(0, 0), (5, 0), (5, 10), (0, 10), (0, 0)]
    return [degrees(row + down - 0.5, column + right - 0.5) for down, right in steps]


def shape(tag, points):
    text = "<coordinates>" + " ".join(f"{x},{y},0" for x, y in points) + "</coordinates>"
    if tag == "Polygon":
        text = f"<outerBoundaryIs><LinearRing>{text}</LinearRing></outerBoundaryIs>"
    return f"<{tag}>{text}</{tag}>"


def kml(*folders):
    marks = (
        "".join(f"<Placemark><name>m{n}</name>{one}</Placemark>" for n, one in enumerate(folder))
        for folder in folders
    )
    body = "".join(f"<Folder><name>f{n}</name>{one}</Folder>" for n, one in enumerate(marks))
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'


def gpx(*stretches):
    points = ("".join(f'<trkpt lon="{x}" lat="{y}"/>' for x, y in one) for one in stretches)
    track = "".join(f"<trkseg>{one}</trkseg>" for one in points)
    return f'<gpx version="1.1" creator="test"><trk>{track}</trk></gpx>'


WEST, EAST = corners(2, 2), corners(30, 30)
PIN, AREA, PATH = shape("Point", WEST[:1]), shape("Polygon", WEST), shape("LineString", EAST)
LABELLED = f"<MultiGeometry>{PIN}{AREA}</MultiGeometry>"


@pytest.mark.parametrize("tool", ["plan", "region"])
@pytest.mark.parametrize(
    "folders",
    [
        [[LABELLED, PATH]],
        [[PATH, LABELLED]],
        [[shape("Polygon", EAST), LABELLED]],
        [[PIN, AREA, PATH]],
        [[PIN], [AREA, PATH]],
    ],
    ids=range(5),
)
def test_reserves_from_google_earth_are_locked_out(plan, saved, folders, tool):
    found = plan(tool, LOCKED_OUT=saved("reserves.kml", kml(*folders)))
    assert found["CANDIDATE_CELLS"] == HEIGHTS.size - 100
    assert "CRS" not in " ".join(found.log.warnings)


def test_a_walk_round_a_reserve_is_its_outline(plan, saved):
    walk = gpx(WEST[:3], [*WEST[2:4], degrees(1.5, 1.8)])
    assert plan(LOCKED_OUT=saved("walk.gpx", walk))["CANDIDATE_CELLS"] == HEIGHTS.size - 50


@pytest.mark.parametrize(
    "marks, cause",
    [
        ([AREA, shape("LineString", EAST[:3])], "lines that do not close.*“m1”.*ACCEPT=layers"),
        ([shape("LineString", EAST[:3])], "holds only lines that do not close"),
        ([PIN], "holds only points, but this input takes polygons"),
    ],
    ids=range(3),
)
def test_what_is_no_area_is_called_what_it_is(plan, saved, marks, cause):
    with pytest.raises(QgsProcessingException, match=cause):
        plan(LOCKED_OUT=saved("reserves.kml", kml(marks)))


def test_a_track_is_a_river(plan, saved):
    track = saved("ditch.gpx", gpx([degrees(10, 2), degrees(30, 20)]))
    named = plan(RIVERS=f"{track}|layername=tracks")["YIELD_BEFORE"]
    assert plan(RIVERS=track)["YIELD_BEFORE"] == named != plan()["YIELD_BEFORE"]


def test_of_a_gps_file_the_outlets_are_its_waypoints_and_not_an_open_track(plan, saved):
    point = '<wpt lon="{}" lat="{}"/><trk>'.format(*degrees(20, 22))
    file = saved("day.gpx", gpx([degrees(10, 2), degrees(30, 20)]).replace("<trk>", point))
    assert plan(OUTLETS=file, SNAP_CELLS=0)["CATCHMENT_CELLS"] == 21 * 45


def sexagesimal(angle, side):
    return f"{int(angle)}°{int(angle * 60 % 60)}'{angle * 3600 % 60:.2f}''{side}"


(X, Y), (LON, LAT) = centre(20, 22), degrees(20, 22)


@pytest.mark.parametrize(
    "text, encoding",
    [
        (f"id,lat,lng,w\n1,{LAT},{LON},0.5\nTotal,{LAT},{LON},0.5\n", "utf-8"),
        (f"Tomas\n\nLatitud;Longitud;w\n{LAT};{LON};0.5\n".replace(".", ","), "cp1252"),
        (f"X\tY\tw\n{LON}\t{LAT}\t50%\n", "utf-16"),
        (f'Easting,Northing,w\n"{X:,.0f}","{Y:,.1f}",0.5\n', "utf-8"),
        (f"lat,lon,w\n{sexagesimal(LAT, 'N')},{sexagesimal(LON, 'E')},0.5\n", "cp1252"),
    ],
    ids=range(5),
)
def test_outlets_from_a_spreadsheet(plan, saved, tmp_path, text, encoding):
    layer = write_vector(tmp_path / "right.gpkg", [f"POINT({X} {Y})"], w=[0.5])
    right, found = (
        plan(OUTLETS=outlets, OUTLET_WEIGHT="w")["YIELD_BEFORE"]
        for outlets in (layer, saved("outlets.csv", text, encoding))
    )
    assert found == right


def test_a_table_of_points_in_the_project_serves_a_region_as_dams(plan, saved, tmp_path):
    table = write_vector(
        tmp_path / "dams.dbf", None, lat=[float(degrees(10, 22)[1])], lon=[float(LON)], w=[0.5]
    )
    layer = write_vector(tmp_path / "right.gpkg", ["POINT({} {})".format(*centre(10, 22))], w=[0.5])
    right, found = (
        plan("region", DAMS=dams, DAM_TRAPPING="w")["YIELD_BEFORE"]
        for dams in (layer, QgsVectorLayer(table))
    )
    assert found == right


@pytest.mark.parametrize(
    "name, text, cause",
    [
        ("OUTLETS", "id,name\n1,Intake\n", "No column was found for: longitude"),
        ("OUTLETS", f"lat,lon\n{Y},{X}\n", "Row 2 has .* Give degrees up to"),
        ("OUTLETS", f"id,lat,lon\n1,{LAT},{LON}\n2,,\n", "Row 3 has “”"),
        ("LOCKED_OUT", f"lat,lon\n{LAT},{LON}\n", "table with no geometry"),
    ],
    ids=range(4),
)
def test_a_table_without_a_place_is_refused_for_that(plan, saved, name, text, cause):
    with pytest.raises(QgsProcessingException, match=cause):
        plan(**{name: saved("points.csv", text)})


def stack(tmp_path, **bands):
    path = str(tmp_path / "stack.tif")
    dataset = gdal.Translate(path, str(tmp_path / "dem.tif"), bandList=[1] * len(bands))
    for number, (name, value) in enumerate(bands.items(), 1):
        dataset.GetRasterBand(number).Fill(value)
        dataset.GetRasterBand(number).SetDescription(name)
    dataset.FlushCache()
    return path


def test_years_of_rain_or_r_are_averaged(plan, tmp_path):
    years = stack(tmp_path, y2019=600, y2020=1300, y2021=1100)
    assert plan(R_RASTER=years)["YIELD_BEFORE"] == pytest.approx(plan()["YIELD_BEFORE"])
    right = plan(R=None, RAINFALL=1000)["YIELD_BEFORE"]
    assert plan(R=None, RAINFALL_RASTER=years)["YIELD_BEFORE"] == pytest.approx(right)
    with pytest.raises(QgsProcessingException, match="ACCEPT=band"):
        plan(R_RASTER=stack(tmp_path, y2020=600, y2050=1300))


@pytest.mark.parametrize("value", [1.25, 1250.0], ids=["metres", "a unit left from a DEM"])
def test_rain_in_metres(plan, tmp_path, value):
    rain = write_raster(tmp_path / "tp.tif", np.full(ROW.shape, value), unit="m")
    right = plan(R=None, RAINFALL=1250)["YIELD_BEFORE"]
    assert plan(R=None, RAINFALL_RASTER=rain)["YIELD_BEFORE"] == pytest.approx(right)


@pytest.mark.parametrize("name", ["LAND_COVER", "R_RASTER", "DEM"])
@pytest.mark.parametrize(
    "kind, fill", [("i4", -(2**31)), ("u4", 2**32 - 1), ("u2", 65535), ("i2", -9999), ("f4", 1e20)]
)
def test_an_undeclared_fill_is_nodata(plan, tmp_path, name, kind, fill):
    values = {"LAND_COVER": COVER, "R_RASTER": 900 + ROW, "DEM": HEIGHTS}[name].astype(kind)
    values[:2, :9] = fill
    declared, bare = (
        plan(**{name: write_raster(tmp_path / f"{n}.tif", values, nodata=nodata)})["YIELD_BEFORE"]
        for n, nodata in enumerate((fill, None))
    )
    assert bare == declared


def test_a_value_far_above_the_rest_that_may_be_a_fill_stops_the_run(plan, tmp_path):
    def r(rest):
        return write_raster(tmp_path / f"r{rest}.tif", np.where(ROW + COLUMN, rest, 9999.0))

    with pytest.raises(QgsProcessingException, match="holds 9999.*nodata.*ACCEPT=gaps"):
        plan(R_RASTER=r(900))
    assert plan(R_RASTER=r(9000))["CANDIDATE_CELLS"] == HEIGHTS.size


@pytest.mark.parametrize("k, si", [(0.32, 0.32 * 0.1317), (0.05, 0.05 * 0.1317), (0.0421, 0.0421)])
def test_ssurgos_k_is_in_us_units_unless_it_was_converted(plan, saved, tmp_path, k, si):
    soil = write_raster(tmp_path / "soil.tif", np.full(ROW.shape, 7))
    found = plan(SOIL=soil, SOIL_TABLE=saved("soil.csv", f"mukey,kwfact\n7,{k}\n"))
    assert found["YIELD_BEFORE"] == pytest.approx(plan(K=si)["YIELD_BEFORE"])


def test_a_k_of_ssurgo_that_could_be_in_either_unit_stops_the_run(plan, saved, tmp_path):
    soil = write_raster(tmp_path / "soil.tif", np.full(ROW.shape, 7))
    raster = write_raster(tmp_path / "kffact.tif", np.full(ROW.shape, 0.05))
    table = saved("soil.csv", "mukey,kffact\n7,0.04\n")
    for given in ({"K_RASTER": raster}, {"SOIL": soil, "SOIL_TABLE": table}):
        with pytest.raises(QgsProcessingException, match="US soil survey.*ACCEPT=units"):
            plan(**given)


def test_a_price_that_may_be_for_the_whole_parcel_stops_the_run(plan, tmp_path):
    widths, flat = range(5, 45, 5), [900.0] * 8
    fields = {"TotalCost": flat, "total_ha": flat, "cost": [45.0 * width for width in widths]}
    shapes = [box(width - 5, 0, 5, width) for width in widths]
    parcels = write_vector(tmp_path / "parcels.gpkg", shapes, **fields)
    for field, cause in (("TotalCost", "named like a total"), ("cost", "in step with")):
        with pytest.raises(QgsProcessingException, match=f"{cause}.*whole parcel"):
            plan(PARCELS=parcels, COST_FIELD=field)
    found = plan(PARCELS=parcels, COST_FIELD="total_ha")
    assert found["TOTAL_COST"] == pytest.approx(9 * found["SELECTED_CELLS"])


@pytest.mark.parametrize("form", ["CELL_SIZE", "a coarser DEM", "polygons"])
def test_a_narrow_river_class_outlasts_larger_cells(plan, tmp_path, form):
    coarse = write_raster(tmp_path / "coarse.tif", HEIGHTS[1::3, 1::3], north_up(30))
    given = {"CELL_SIZE": 30} if form == "CELL_SIZE" else {"DEM": coarse}
    given["LAND_COVER"] = write_raster(tmp_path / "fine.tif", np.where(COLUMN == 21, 5, 1))
    if form == "polygons":
        shapes = [box(0, 21, 42, 1), box(0, 0, 42, 45)]
        given["LAND_COVER_POLYGONS"] = write_vector(tmp_path / "lc.gpkg", shapes, code=[5, 1])
        given.update(LAND_COVER=None, LAND_COVER_FIELD="code")
    given.update(PLANT_STREAMS=False, STREAM_CELLS=1000, CANDIDATE_CLASSES="1")
    assert plan(**given, RIVER_CLASSES="5")["CANDIDATE_CELLS"] == 14 * 14


@pytest.mark.parametrize("tool", ["plan", "region"])
def test_a_vanishing_error_of_the_dem_moves_no_dam_and_no_outlet(plan, tmp_path, tool):
    def points(name, *rows):
        shapes = ["POINT({} {})".format(*centre(row, 22)) for row in rows]
        return write_vector(tmp_path / f"{name}.gpkg", shapes, w=[0.9, 0.3][: len(rows)])

    given = {"DAMS": points("dams", 8), "DAM_TRAPPING": "w", "DEM_ERROR": 1e-7}
    given.update(OUTLETS=points("outlets", 16, 36), OUTLET_WEIGHT="w", DEM_ERROR_RUNS=1)
    given.update(ACCEPT="outline")
    found = plan(tool, **given)
    assert found["EXPECTED_REDUCTION_PERCENT"] == pytest.approx(found["REDUCTION_PERCENT"], 1e-4)
