"""Files that could be misread without a word: legends, zeros, units, layers and mosaics."""

import json
import re
import zipfile

import numpy as np
import pytest
from camf.algorithms._runtime.messages import InputError
from geodata import box, centre, north_up, open_inputs, write_raster, write_vector
from osgeo import gdal, ogr
from planned import PAPER, run, sample_parameters
from qgis.core import QgsProcessingException

pytestmark = pytest.mark.usefixtures("provider")
ROW, COLUMN = np.mgrid[:40, :41]
ACROSS = abs(COLUMN - 20)
HEIGHTS = 300 + 0.3 * (40 - ROW) + 2.0 * ACROSS
MINNESOTA, CROATIA = {"crs": "EPSG:32615"}, {"crs": "EPSG:32633"}
CHINA = {"crs": "EPSG:32649", "transform": north_up(north=3_000_000)}
FINLAND = {"crs": "EPSG:32635", "transform": north_up(north=6_900_000)}
BRAZIL = {"crs": "EPSG:32723", "transform": north_up(north=8_000_000)}
NEW_WARNINGS = re.compile(
    "was taken to be|really is|lacks th|is 0 on|is stated in|is named |Of the layers|No tile"
    "|mapped rivers change|several valleys|not used: "
)


def belts(*codes):
    """The first code on the valley's floor, and the others in belts up its sides."""
    return np.array(codes, np.uint8)[np.ceil(ACROSS * (len(codes) - 1) / 20).astype(int)]


def said(results):
    return "\n".join(results.log.warnings)


def doubted(plan, word, **parameters):
    """The warnings of a run that stops on the `word`, and says the same once that is accepted."""
    with pytest.raises(QgsProcessingException, match=f"ACCEPT={word}$") as stop:
        plan(**parameters)
    warnings = said(plan(**parameters, ACCEPT=word))
    assert str(stop.value).partition(" To go on anyway")[0][-40:] in warnings
    return warnings


@pytest.fixture
def inputs(tmp_path):
    def inputs(cover=None, name="worldcover", place=CROATIA, colours=None, tags=None):
        cover = belts(80, 40, 30, 10) if cover is None else cover
        path = write_raster(tmp_path / f"{name}.tif", cover, **place)
        dataset, table = gdal.Open(path, gdal.GA_Update), gdal.ColorTable()
        dataset.SetMetadata(tags or {})
        for code, colour in (colours or {}).items():
            table.SetColorEntry(code, tuple(bytes.fromhex(colour)))
        if colours:
            dataset.GetRasterBand(1).SetColorTable(table)
        return {"DEM": write_raster(tmp_path / "dem.tif", HEIGHTS, **place), "LAND_COVER": path}

    return inputs


@pytest.fixture
def plan(inputs, tmp_path):
    """Runs camf:plan, or camf:region on the valley's upper and lower half."""

    def plan(*outputs, tool="plan", given=None, **more):
        given = {**PAPER, **(given or inputs()), "R": 1000, "K": 0.03, "STREAM_CELLS": 100, **more}
        if tool == "region":
            dem = gdal.Open(given["DEM"])
            up = round((5_000_000 - dem.GetGeoTransform()[3]) / 10)
            halves = [box(up, 0, 20, 41), box(up + 20, 0, 20, 41)]
            given["CATCHMENTS"] = write_vector(
                tmp_path / "halves.gpkg", halves, dem.GetProjection()
            )
        return run(tool, given, *outputs)

    return plan


@pytest.mark.parametrize(
    "codes, about, reason",
    [
        ((41, 21, 22, 31, 52), {"place": CHINA}, "NLCD does not cover"),
        (
            (11, 82, 81, 41),
            {"name": "corine_2018", "place": MINNESOTA},
            "named as CORINE",
        ),
        ((41, 12, 31, 52), {"place": MINNESOTA}, "Perennial ice.*as low as"),
        ((82, 11, 41, 81), {"place": MINNESOTA}, "Open water.*on slopes of 11°"),
        ((41, 21, 22, 31, 52), {"place": MINNESOTA}, "no farmland.*cells are 10 m"),
        ((48, 17, 21, 25, 28), {"name": "clc2018", "place": FINLAND}, "Olive.*latitude of 62°"),
        ((48, 17, 21, 25, 28), {"name": "Clc2018_FI20m"}, "another legend"),
        ((60, 10, 80, 20, 30), {}, "Permanent water.*on slopes"),
        ((60, 10, 20, 30), {"name": "N33_45_2010LC030"}, "another legend"),
        ((60, 10, 20, 30), {"tags": {"source": "GlobeLand30"}}, "another legend"),
        ((80, 10, 60, 20), {"colours": {60: "0064ff", 80: "ff0000"}}, "class 60 in the blue"),
    ],
)
def test_evidence_against_a_product_stops_the_run(inputs, plan, codes, about, reason):
    given = inputs(belts(*codes), **{"name": "map", **about})
    with pytest.raises(QgsProcessingException, match=f"choose its product.*{reason}"):
        plan(given=given)
    listing = run("covertable", given)
    assert listing["PRODUCT_NUMBER"] == 0 and re.search(reason, listing["PRODUCT_DOUBT"])


def test_a_region_weighs_the_same_evidence(inputs, plan):
    with pytest.raises(QgsProcessingException, match="Permanent water.*on slopes"):
        plan(tool="region", given=inputs(belts(60, 10, 80, 20, 30), "map"))
    assert "Only its codes" in said(plan(tool="region", given=inputs(name="other")))


@pytest.mark.parametrize(
    "codes, place, number",
    [((11, 82, 81, 41), MINNESOTA, 3), ((80, 40, 30, 10), CHINA, 1), ((33, 15, 21, 3), BRAZIL, 7)],
)
def test_codes_alone_get_a_warning_until_the_product_is_chosen(inputs, plan, codes, place, number):
    given = inputs(belts(*codes), "map", place)
    listing = run("covertable", given)
    assert listing["PRODUCT_NUMBER"] == number and "Only its codes" in listing["PRODUCT_DOUBT"]
    guessed, chosen = plan(given=given), plan(given=given, COVER_PRODUCT=number)
    assert "Only its codes" in said(guessed) and not NEW_WARNINGS.search(said(chosen))
    assert guessed["YIELD_BEFORE"] == chosen["YIELD_BEFORE"]
    assert not run("covertable", {**given, "COVER_PRODUCT": number})["PRODUCT_DOUBT"]


def test_candidates_that_rest_on_codes_alone_get_the_warning_too(inputs, plan, tmp_path):
    (table := tmp_path / "c.csv").write_text("code,c\n80,0\n40,0.2\n30,0.1\n10,0.01\n")
    given = {**inputs(name="map"), "COVER_TABLE": str(table)}
    assert "Only its codes" in said(plan(given=given))
    assert "Only its codes" not in said(plan(given=given, CANDIDATE_CLASSES="40"))


@pytest.mark.parametrize(
    "about",
    [
        {"tags": {"title": "ESA WorldCover product at 10m"}},
        {"colours": {10: "006400", 30: "ffff4c", 40: "f096ff", 80: "0064c8"}},
    ],
)
def test_tags_or_colours_confirm_a_product(inputs, about):
    listing = run("covertable", inputs(name="map", **about))
    assert (listing["PRODUCT"], listing["PRODUCT_DOUBT"]) == ("ESA WorldCover", "")


def test_a_product_that_makes_no_sense_stops_if_named_and_warns_if_chosen(inputs, plan):
    given = inputs(belts(60, 10, 80, 20, 30))
    given["CANDIDATE_CLASSES"] = "20,30"
    assert "on slopes" in doubted(plan, "product", given=given)
    assert "really is ESA WorldCover" in said(plan(given=given, COVER_PRODUCT=1))


@pytest.mark.parametrize("tool, product", [("plan", 0), ("plan", 7), ("region", 0)])
def test_a_few_cells_of_a_newer_class_are_gaps(inputs, plan, tool, product):
    cover = belts(33, 15, 21, 3)
    cover[3, :5] = 75, 77, 84, 91, 7
    known = plan(tool=tool, given=inputs(cover, "mapbiomas", BRAZIL), COVER_PRODUCT=product)
    cover[30, :4] = 99
    found = plan(tool=tool, given=inputs(cover, "mapbiomas_12", BRAZIL), COVER_PRODUCT=product)
    assert "lacks this class: 99" in said(found) and "lacks" not in said(known)
    assert found["CANDIDATE_CELLS"] == known["CANDIDATE_CELLS"]
    cover[30:] = 99
    with pytest.raises(QgsProcessingException, match="99"):
        plan(tool=tool, given=inputs(cover, "mapbiomas_13", BRAZIL), COVER_PRODUCT=product)


def stack(path, layers, names):
    parts = [write_raster(path.with_name(f"{i}.tif"), layer) for i, layer in enumerate(layers)]
    dataset = gdal.Translate(str(path), gdal.BuildVRT("", parts, separate=True))
    for number, name in enumerate(names, 1):
        dataset.GetRasterBand(number).SetDescription(name)
    return str(path)


def test_of_a_stack_of_years_the_latest_is_taken(plan, tmp_path):
    years = [belts(80, 40, 10, 10), belts(80, 40, 30, 10), belts(80, 10, 40, 10)]
    named = stack(tmp_path / "worldcover_all.tif", years, ["y2001", "y2021", "y2011"])
    assert plan(LAND_COVER=named)["YIELD_BEFORE"] == plan()["YIELD_BEFORE"]
    with pytest.raises(InputError, match="several years.*LAND_COVER_BAND"):
        open_inputs(LAND_COVER=stack(tmp_path / "worldcover_2001_2021.tif", years, [])).__enter__()


def test_twelve_months_are_no_year(tmp_path):
    with pytest.raises(InputError, match="RAINFALL_RASTER.*months"):
        open_inputs(RAINFALL_RASTER=stack(tmp_path / "r.tif", [ROW + 90.0] * 12, [])).__enter__()


@pytest.mark.parametrize(
    "name, value, tool",
    [
        *((name, 900.0, "plan") for name in ("R_RASTER", "RAINFALL_RASTER", "COST")),
        *((name, 0.03, "plan") for name in ("K_RASTER", "P_RASTER", "C_RASTER", "LS_RASTER")),
        *((name, 900.0, "region") for name in ("R_RASTER", "COST")),
    ],
)
def test_zeros_are_counted(plan, tmp_path, name, value, tool):
    path = write_raster(tmp_path / "part.tif", np.where((COLUMN > 20) & (ACROSS < 14), 0, value))
    given = {name: path, "R": None if "RAIN" in name else 1000, "CANDIDATE_CLASSES": "30,40"}
    cells = 260 if (name, tool) == ("R_RASTER", "region") else 520  # R is counted in each half
    assert f"is 0 on {cells} of" in doubted(plan, "zeros", tool=tool, **given)


def test_a_k_of_zero_on_water_is_no_gap(inputs, plan, tmp_path):
    k = write_raster(tmp_path / "k.tif", np.where(ACROSS == 0, 0, 0.03))
    assert "is 0 on" not in said(plan(K_RASTER=k))


def test_a_dem_that_is_filled_with_zeros_stops_the_run(tmp_path):
    def catchment(lowest, **more):
        z = np.where(COLUMN > 35, 0, HEIGHTS - 300 + lowest)
        return run("catchment", {"DEM": write_raster(tmp_path / f"{lowest}.tif", z), **more})

    assert "is 0 on 200 cells" in doubted(catchment, "zeros", lowest=300)
    assert "is 0 on" not in said(catchment(1))


@pytest.mark.parametrize("kind", ["plain", "nested", "warped", "tiles with nodata"])
def test_the_part_of_a_vrt_without_a_tile_is_nodata(tmp_path, kind):
    z, vrt = HEIGHTS - HEIGHTS[35, 20], str(tmp_path / "dem.vrt")  # with a true 0 on the river
    nodata = -9999 if kind == "tiles with nodata" else None
    tiles = [
        write_raster(tmp_path / "a.tif", z[:, :30], nodata=nodata),
        write_raster(
            tmp_path / "b.tif", z[10:, 30:], north_up(10, 500_300, 4_999_900), nodata=nodata
        ),
    ]
    gdal.BuildVRT(vrt, tiles, VRTNodata="None").FlushCache()
    if kind == "nested":
        gdal.BuildVRT(vrt := str(tmp_path / "outer.vrt"), [str(tmp_path / "dem.vrt")]).FlushCache()
    elif kind == "warped":
        bounds = (500_000, 4_999_600, 500_410, 5_000_000)
        gdal.Warp(vrt, tiles[0], format="VRT", outputBounds=bounds, xRes=10, yRes=10).FlushCache()
    found = run("catchment", {"DEM": vrt})
    assert found["CATCHMENT_CELLS"] == z.size - 11 * (40 if kind == "warped" else 10)
    assert "No tile covers" in said(found)


@pytest.mark.parametrize(
    "table",
    [
        "name,classes,c,cost (USD/acre)\nTrees,40,0.001,404.68564224\n",
        "name,classes,c,cost_per_m2\nTrees,40,0.001,0.1\n",
        "Name;Classes;C;Cost\n;;-;k€/ha\nTrees;40;0,001;1\n",
        "name,classes,c,cost,unit\nTrees,40,0.001,100000,km2\n",
    ],
)
def test_the_cost_of_a_measure_is_converted(plan, tmp_path, table):
    (path := tmp_path / "measures.csv").write_text(table, encoding="utf-8")
    found = plan(MODEL=1, MEASURES=str(path))
    assert found["TOTAL_COST"] == pytest.approx(found["SELECTED_CELLS"] * 10) != 0


@pytest.mark.parametrize(
    "table, cause",
    [
        ("name,classes,c,cost (USD/tree)\nTrees,40,0.001,2\n", "USD/tree"),
        ("name,classes,c,cost,unit\nTrees,40,0.001,2,seedling\n", "per seedling"),
        ("All costs per acre\nname,classes,c,cost\nTrees,40,0.001,2\n", "Row 1.*per acre"),
        ("name,classes,c,cost (€/ha)\nTrees,40,0.001,2\nin thousands\n", "Row 3.*thousands"),
    ],
)
def test_a_cost_whose_unit_is_unclear_is_refused(plan, tmp_path, table, cause):
    (path := tmp_path / "measures.csv").write_text(table, encoding="utf-8")
    with pytest.raises(QgsProcessingException, match=cause):
        plan(MODEL=1, MEASURES=str(path))


@pytest.mark.parametrize("tool", ["plan", "region"])
def test_the_unit_of_a_band_or_a_field_is_converted(plan, tmp_path, tool):
    def raster(name, value, unit):
        return write_raster(tmp_path / f"{name}.tif", np.full(ROW.shape, value), unit=unit)

    plain = plan(tool=tool, COST_PER_HA=1000)
    found = plan(
        tool=tool,
        COST=raster("cost", 0.1, "EUR/m2"),
        R_RASTER=raster("r", 100.0, "N/h"),
        K_RASTER=raster("k", 30.0, "kg h/(MJ mm)"),
    )
    for key in ("YIELD_BEFORE", "TOTAL_COST"):
        assert found[key] == pytest.approx(plain[key])
    strips = [box(row, 0, 1, 41) for row in range(40)]
    parcels = write_vector(tmp_path / "parcels.gpkg", strips, eur_per_m2=[0.1] * 40)
    found = plan(tool=tool, PARCELS=parcels, COST_FIELD="eur_per_m2")
    assert found["TOTAL_COST"] == pytest.approx(found["SELECTED_CELLS"] * 10) != 0
    with pytest.raises(QgsProcessingException, match="mm/month.*whole year"):
        plan(tool=tool, R=None, RAINFALL_RASTER=raster("rain", 200.0, "mm/month"))


def test_the_units_of_a_cover_table_and_a_soil_table_are_converted(plan, tmp_path):
    (cover := tmp_path / "c.csv").write_text("code,C (%)\n80,0\n40,30\n30,4\n10,0.12\n")
    (soils := tmp_path / "k.csv").write_text(f"code,K (US units)\n1,{0.03 / 0.1317}\n")
    soil = write_raster(tmp_path / "soil.tif", np.ones(ROW.shape, np.uint8))
    found = plan(COVER_TABLE=str(cover), SOIL=soil, SOIL_TABLE=str(soils))
    assert found["YIELD_BEFORE"] == pytest.approx(plan()["YIELD_BEFORE"])


@pytest.mark.parametrize(
    "file, tool",
    [
        ("r.gpkg", "region"),
        *((f"r.{end}", "plan") for end in ("gpkg", "kml", "sqlite", "gml", "zip")),
    ],
)
def test_the_layers_that_are_not_read_are_named(plan, tmp_path, file, tool):
    (folder := tmp_path / "parts").mkdir()
    for name, row in (("north", 0), ("south", 30)):
        write_vector(folder / f"{name}.shp", [box(row, 0, 5, 41)], name=[name])
    path = str(tmp_path / file)
    if file == "r.zip":
        with zipfile.ZipFile(path, "w") as archive:
            for part in sorted(folder.iterdir()):
                archive.write(part, part.name)
    else:
        gdal.VectorTranslate(path, str(folder), layers=["north", "south"]).FlushCache()
    warnings = doubted(plan, "layers", tool=tool, LOCKED_OUT=path)
    read, unread = re.search("only “(.*)” is read, and not “(.*)”", warnings).groups()
    assert {read, unread} == {"north", "south"} and warnings.count("Of the layers") == 1
    if file == "r.gpkg":
        assert "Of the layers" not in said(plan(tool=tool, LOCKED_OUT=f"{path}|layername=south"))


def geojson(path, shapes, properties):
    crs = {"type": "name", "properties": {"name": "EPSG:32633"}}
    features = [
        {
            "type": "Feature",
            "geometry": json.loads(ogr.CreateGeometryFromWkt(s).ExportToJson()),
            "properties": p,
        }
        for s, p in zip(shapes, properties)
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return str(path)


@pytest.mark.parametrize(
    "ending, tool",
    [("gpkg", "region"), *((end, "plan") for end in ("gpkg", "shp", "geojson", "csv"))],
)
def test_parcels_keep_their_lists_and_json_as_text(plan, tmp_path, ending, tool):
    own = {"owner": {"name": "Íñigo"}, "crops": ["oats", "rye"], "years": [1, 2], "leased": True}
    own |= {"seen": "2024-05-01T10:00:00", "at": "10:00:00", "none": None}
    strips = [box(row, 0, 1, 41) for row in range(40)]
    parcels = geojson(tmp_path / "parcels.geojson", strips, [own] * 40)
    found = plan(tool=tool, PARCELS=parcels, OUTPUT_SITES=str(tmp_path / f"sites.{ending}"))
    site = found.rows("OUTPUT_SITES")[0]
    for key in ("owner", "crops", "years"):
        assert (json.loads(site[key]) if isinstance(site[key], str) else site[key]) == own[key]


@pytest.mark.parametrize(
    "key, labels", [("Dam_Name", "“b”, “c”"), ("id", "b, c"), ("note", "no. 2 in the layer, no. 3")]
)
def test_a_countrys_dams_are_taken_and_the_far_ones_named(plan, tmp_path, key, labels):
    points = ["POINT({} {})".format(*centre(row, 20)) for row in (20, -500, 9000)]
    rows = [{key: text, "kept": kept} for text, kept in zip("abc", (0.5, None, 80))]
    found = plan(DAMS=geojson(tmp_path / "all.geojson", points, rows), DAM_TRAPPING="kept")
    one = plan(DAMS=geojson(tmp_path / "one.geojson", points[:1], rows), DAM_TRAPPING="kept")
    assert found["YIELD_BEFORE"] == one["YIELD_BEFORE"] < plan()["YIELD_BEFORE"]
    assert f"2 features of “all” lie off the DEM, and are not used: {labels}" in said(found)


def test_the_sample_gets_none_of_these_warnings():
    given = {**sample_parameters(), "COVER_TABLE": None, "CANDIDATE_CLASSES": None}
    assert not run("plan", given).log.warnings


@pytest.mark.parametrize(
    "tool, folder, files, more",
    [
        ("rusle", "zion", {"DEM": "dem.tif", "LAND_COVER": "landcover.tif"}, {}),
        ("covertable", "zion", {"DEM": "dem_degrees.tif", "LAND_COVER": "landcover.tif"}, {}),
        *(
            (
                "rusle",
                site,
                {"DEM": "dem.tif", "LAND_COVER": "landcover.tif", "COVER_TABLE": "cover.csv"},
                {},
            )
            for site in ("gura", "indiana", "langegracht/watem")
        ),
        (
            "rusle",
            "hoal",
            {"DEM": "dem.tif", "R_RASTER": "RFa.tif", "K_RASTER": "KFa.tif", "C_RASTER": "CFa.tif"},
            {},
        ),
        (
            "rusle",
            "langegracht/watem",
            {"DEM": "dem.tif", "K_RASTER": "k.tif", "C_RASTER": "c.tif", "LS_RASTER": "ls.tif"},
            {"K_UNIT": 2},
        ),
        (
            "rusle",
            "langegracht",
            {"DEM": "dhmvi_5m.sdat", "K_RASTER": "K.sdat", "C_RASTER": "watem/c.tif"},
            {"K_UNIT": 2},
        ),
        ("catchment", "gura", {"DEM": "dem.tif", "CATCHMENT": "subwatersheds.shp"}, {}),
        ("catchment", "world", {"DEM": "fairbanks_tile_0.tif"}, {}),
    ],
)
def test_real_inputs_get_none_of_these_warnings(real_data, tool, folder, files, more):
    paths = {name: str(real_data / folder / file) for name, file in files.items()}
    numbers = {"R": 1599, "K": 0.04} if tool == "rusle" else {}
    assert not NEW_WARNINGS.search(said(run(tool, {**paths, **numbers, **more})))


def test_real_tiles_get_none_of_these_warnings(real_data, tmp_path):
    tiles = sorted(map(str, (real_data / "world").glob("los_angeles_tile_*.tif")))
    gdal.BuildVRT(mosaic := str(tmp_path / "dem.vrt"), tiles).FlushCache()
    for dem in (mosaic, *tiles):
        assert not NEW_WARNINGS.search(said(run("catchment", {"DEM": dem})))
    (world,) = (real_data / "world").glob("ESA_WorldCover*.tif")
    gdal.Translate(cut := str(tmp_path / "cut.tif"), str(world), projWin=(6.65, 0.42, 6.75, 0.3))
    listing = run("covertable", {"LAND_COVER": cut})
    assert listing["PRODUCT"] == "ESA WorldCover" and not listing.log.warnings


@pytest.mark.parametrize("tool", ["plan", "region"])
@pytest.mark.parametrize("model", range(3))
def test_a_wide_river_class_leaves_the_catchment_whole(inputs, plan, tool, model):
    given = inputs(np.where(ACROSS < 2, 80, belts(80, 40, 30, 10)).astype(np.uint8))
    found = plan(tool=tool, given=given, MODEL=model, RIVER_CLASSES="80")
    assert found["CATCHMENT_CELLS"] == HEIGHTS.size and not NEW_WARNINGS.search(said(found))


@pytest.mark.parametrize("tool", ["plan", "region"])
def test_a_river_beside_the_valley_floor_takes_the_sediment_of_both_banks(plan, tmp_path, tool):
    def found(column):
        line = "LINESTRING({} {},{} {})".format(*centre(0, column), *centre(39, column))
        rivers = write_vector(tmp_path / f"river_{column}.gpkg", [line])
        return plan(tool=tool, MODEL=2, RIVERS=rivers)["YIELD_BEFORE"]

    assert found(22) == pytest.approx(found(20), rel=0.1)
