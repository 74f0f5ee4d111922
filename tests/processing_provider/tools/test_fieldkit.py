"""camf:fieldkit: what its PDF, KML and GPX say, read back by other programs."""

import re
import shutil
import subprocess
import unicodedata
import zipfile
from contextlib import nullcontext
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import planned
import pytest
from checkout import ROOT
from geodata import CRS, box, north_up, reference, reproject, write_raster, write_vector
from osgeo import gdal, ogr
from qgis.core import (
    QgsLayoutExporter,
    QgsPrintLayout,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProject,
    QgsRasterLayer,
    QgsReadWriteContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument
from tile_server import serving

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("provider")]
HOOK = "POLYGON((500000 5000000,500100 5000000,500100 4999980,500020 4999980,500020 4999900,500000 4999900,500000 5000000))"  # noqa: E501
THREE = {
    "rank": [1, 40, 90],
    "area_ha": [0.36, 0.2, 6.0],
    "gain": [12.5, 3.25, 7.0],
    "cost": [720.0, 400.0, 12_000.0],
    "measure": ["Native trees", "Grass strips", "Native trees"],
    "site": [1, 2, 3],
    "slope": [14.2, 3.6, 21.0],
}
SHAPES = [HOOK, box(20, 5, 4, 5), box(40, 40, 20, 30)]


def pages_of(pdf):
    done = subprocess.run(["pdftotext", "-layout", pdf, "-"], capture_output=True, check=True)
    text = unicodedata.normalize("NFKC", done.stdout.decode())  # it has ligatures
    return [re.sub(r"\s+", " ", page) for page in text.split("\f")[:-1]]


def picture(pdf, page):
    """Red, green and blue, at two pixels to the millimetre."""
    options = ["-r", "50.8", "-f", str(page), "-singlefile", "-png"]
    subprocess.run(["pdftoppm", *options, pdf, pdf], check=True)
    return gdal.Open(f"{pdf}.png").ReadAsArray().astype(int)


def features(file, layer):
    dataset = ogr.Open(file)
    return {
        row.GetField("name"): row.GetGeometryRef().Clone() for row in dataset.GetLayerByName(layer)
    }


@pytest.fixture
def sites(tmp_path):
    def sites(shapes=SHAPES, crs=CRS, **columns):
        columns = {name: values for name, values in {**THREE, **columns}.items() if values}
        return write_vector(tmp_path / "sites.gpkg", shapes, crs, **columns)

    return sites


@pytest.fixture
def kit(tmp_path):
    import processing

    def kit(sites, project=None, log=None, **parameters):
        files = {"OUTPUT": "kit.pdf", "OUTPUT_KML": "kit.kml", "OUTPUT_GPX": "kit.gpx"}
        values = {name: str(tmp_path / file) for name, file in files.items()}
        log, context = log or planned.Log(), QgsProcessingContext()
        context.setProject(project)
        values.update(SITES=sites, **parameters)
        found = planned.Results(processing.run("camf:fieldkit", values, None, log, context))
        found.pages, found.warnings = pages_of(found["OUTPUT"]), " ".join(log.warnings)
        return found

    return kit


@pytest.fixture
def web_map(tmp_path):
    """A green world on the loopback address, behind a login and a key."""
    tile = gdal.GetDriverByName("MEM").Create("", 256, 256, 3)
    tile.GetRasterBand(2).Fill(200)
    gdal.GetDriverByName("PNG").CreateCopy(str(tmp_path / "tile.png"), tile)
    with serving(tmp_path) as server:
        address = f"http://ann:hunter2@127.0.0.1:{server.server_port}/hunter2/tile.png"
        source = f"type=xyz&url={address}?k%3Dhunter2-%7Bz%7D-%7Bx%7D-%7By%7D&zmax=13"
        server.layer = QgsRasterLayer(source, "Web", "wms")
        yield server


@pytest.mark.parametrize("fields", [None, "lot;village", ["LOT", "village"]])
def test_only_the_columns_that_are_asked_for_are_given(sites, kit, fields):
    file = sites(lot=["A17", "B2", "C3"], village=["Ura"] * 3, account=["BE6853"] * 3)
    found = kit(file, TOP=1, FIELDS=fields)
    files = [Path(found[name]).read_text("utf-8") for name in ("OUTPUT_KML", "OUTPUT_GPX")]
    for text in (" ".join(found.pages), *files):
        assert ("lot: A17" in text) == ("village: Ura" in text) == bool(fields)
        assert "account" not in text and "BE6853" not in text


def test_a_chosen_web_map_is_printed_with_its_host_and_without_its_key(sites, kit, web_map):
    found = kit(sites(), TOP=1, BACKGROUND=web_map.layer)
    red, green, _ = picture(found["OUTPUT"], 3)
    assert np.mean((red < 20) & (abs(green - 200) < 20)) > 0.2
    assert all("Background: 127.0.0.1 " in page for page in found.pages)
    with zipfile.ZipFile(found["LAYOUT_PROJECT"]) as project:
        saved = b"".join(map(project.read, project.namelist()))
    saved += Path(found["TEMPLATE"]).read_bytes() + " ".join(found.pages).encode()
    assert b"Web" in saved and b"hunter2" not in saved


@pytest.mark.parametrize("place", ["attribution", "rights", "tag"])
def test_a_background_is_credited(sites, kit, tmp_path, place):
    file = write_raster(tmp_path / "map.tif", np.ones((9, 9), "u1"), north_up(900, 497e3, 5003e3))
    if place == "tag":
        gdal.Open(file, gdal.GA_Update).SetMetadataItem("TIFFTAG_COPYRIGHT", "© Ura [% 6*7 %]")
    layer = QgsRasterLayer(file)
    if place == "attribution":
        layer.setAttribution('&copy; <a href="x">Ura</a> [% 6*7 %]')
    if place == "rights":
        metadata = layer.metadata()
        metadata.setRights(["© Ura [% 6*7 %]"])
        layer.setMetadata(metadata)
    found, project = kit(sites(), TOP=1, BACKGROUND=layer), QgsProject()
    assert all("Background: © Ura [% 6*7 %]" in page for page in found.pages)
    assert project.read(found["LAYOUT_PROJECT"]) and len(project.mapLayers()) == 8
    assert all(layer.isValid() for layer in project.mapLayers().values())
    project.clear()


@pytest.mark.parametrize(
    "source, is_refused",
    [
        ("type=xyz&url=https://tile.openstreetmap.org/%7Bz%7D/%7Bx%7D/%7By%7D.png", True),
        ("type=xyz&url=http%3A%2F%2Fa.Tile.OSM.org%3A80%2F%7Bz%7D.png&zmax=19", True),
        ("<GDAL_WMS><ServerUrl>https://b.tile.openstreetmap.org/${z}</ServerUrl>", True),
        ("type=xyz&url=https://maps.example/tile.openstreetmap.org/%7Bz%7D.png", False),
        ("referer=https://www.openstreetmap.org&type=xyz&url=https://notosm.org/", False),
    ],
)
def test_openstreetmap_is_known_by_its_address(source, is_refused):
    """Only the text is judged: no layer is made of it."""
    from camf.algorithms._runtime.messages import InputError
    from camf.processing_provider._fieldkit.background import check_printable

    with pytest.raises(InputError, match="OpenStreetMap") if is_refused else nullcontext():
        check_printable(source)


@pytest.mark.parametrize("way", ["layer", "id", "service file"])
def test_a_refused_service_is_asked_for_no_tile(sites, kit, web_map, tmp_path, monkeypatch, way):
    """The server of this test stands in for OpenStreetMap's."""
    rule = "camf.processing_provider._fieldkit.background._NOT_FOR_PRINT"
    monkeypatch.setattr(rule, re.compile(r"127\.0\.0\.1"))
    (service := tmp_path / "streets.xml").write_text(
        f'<GDAL_WMS><Service name="TMS"><ServerUrl>http://127.0.0.1:{web_map.server_port}'
        "/${z}/${x}/${y}.png</ServerUrl></Service></GDAL_WMS>"
    )
    project = QgsProject()
    layer = project.addMapLayer(web_map.layer)
    given = {"layer": layer, "id": layer.id(), "service file": str(service)}[way]
    with pytest.raises(QgsProcessingException, match=r"\[BACKGROUND\].*OpenStreetMap's tile"):
        kit(sites(), project, BACKGROUND=given)
    assert not web_map.requests and not list(tmp_path.glob("kit*"))
    project.clear()


def test_the_panel_offers_a_picture_and_never_a_web_map(sites, web_map, tmp_path):
    from camf.camf_plugin._guessing import shown_picture
    from qgis.gui import QgsMapCanvas

    grey = write_raster(tmp_path / "map.tif", np.ones((9, 9), "u1"), north_up(900, 497e3, 5003e3))
    gdal.Translate(str(tmp_path / "photo.tif"), grey, bandList=[1, 1, 1])
    photo, layer = QgsRasterLayer(str(tmp_path / "photo.tif")), QgsVectorLayer(sites())
    canvas = QgsMapCanvas()
    canvas.setRenderFlag(False)
    canvas.setDestinationCrs(layer.crs())
    canvas.setLayers([web_map.layer, photo])
    assert shown_picture(canvas, layer) is photo
    canvas.setLayers([web_map.layer])
    assert shown_picture(canvas, layer) is None


@pytest.mark.parametrize("as_layer", [False, True])
def test_the_kit_may_not_replace_its_background(sites, kit, tmp_path, as_layer):
    file = write_raster(tmp_path / "map.tif", np.ones((9, 9), "u1"), north_up(900, 497e3, 5003e3))
    gdal.Translate(str(pdf := tmp_path / "kit.pdf"), file)
    before = pdf.read_bytes()
    with pytest.raises(QgsProcessingException, match="overwrite the input BACKGROUND"):
        kit(sites(), BACKGROUND=QgsRasterLayer(str(pdf)) if as_layer else str(pdf))
    assert pdf.read_bytes() == before


def test_the_pdf_has_an_overview_the_list_and_the_sheets(sites, kit):
    overview, listed, first, second = kit(sites(), TOP=2, TITLE="Río Claro").pages
    assert "3 sites, of 6.56 ha in all. The cost is 13,120." in overview and "22.8 t/yr" in overview
    longitude, latitude = reproject(500_075, 4_999_780, CRS, "EPSG:4326")
    row = re.search(r" 2 (\S+) (\S+) 5000\d\d 4999780 0.2 4 Grass strips 400 3.25 ", listed)
    assert tuple(map(float, row.groups())) == pytest.approx((latitude, longitude), abs=1e-4)
    assert " 6 21 Native trees 12,000 7 " in listed
    for said in ("Río Claro", "Site 1", "0.36 ha", "14°", "720", "12.5 t/yr", "Native", "1:2500"):
        assert said in first
    assert "Site 2" in second and "Grass strips" in second and "EPSG:32633" in second


def test_figures_follow_the_locale_and_coordinates_do_not(sites, kit, monkeypatch):
    monkeypatch.setattr("camf.algorithms._runtime.messages._separators", {46: ",", 44: "."})
    overview, listed, sheet = kit(sites(), TOP=1).pages
    assert "6,56 ha" in overview and "12.000" in listed and "0,36 ha" in sheet
    assert re.search(r" 45\.\d{5}, 15\.\d{5} ", sheet)


def test_a_sheet_draws_its_site_to_scale_over_the_background(sites, kit, tmp_path):
    bands = np.zeros((3, 200, 200), "u1")
    bands[2] = 255
    photo = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "photo.tif"), 200, 200, 3)
    photo.SetGeoTransform(north_up(10, 499_500, 5_000_500))
    photo.SetSpatialRef(reference(CRS))
    photo.WriteRaster(0, 0, 200, 200, bands.tobytes())
    del photo
    found = kit(sites(), BACKGROUND=str(tmp_path / "photo.tif"))
    red, green, blue = picture(found["OUTPUT"], 5)[:, 54:326, 36:308]
    assert "1:3000" in found.pages[4] and np.mean((blue > 240) & (red < 20)) > 0.5
    yellow = (red > 150) & (green > 120) & (blue < 130)
    high, wide = (np.ptp(np.flatnonzero(yellow.sum(axis) > 50)) for axis in (1, 0))
    assert (wide / 2, high / 2) == pytest.approx((300 / 3, 200 / 3), rel=0.03)


@pytest.mark.parametrize("rise, is_shaded", [(3, True), (400, False)])
def test_whole_numbers_are_shaded_unless_they_are_too_rough_for_heights(
    sites, kit, tmp_path, rise, is_shaded
):
    values = np.add.outer(np.arange(150) * rise, np.arange(150) % 2 * rise).astype("u2")
    file = write_raster(tmp_path / "dem.tif", values, north_up(15, 499_500, 5_000_200))
    sheet = picture(kit(sites(), TOP=1, BACKGROUND=file)["OUTPUT"], 3)[0, 54:326, 36:308]
    assert (np.median(sheet) > 180) == is_shaded


def test_a_sheet_shows_the_streams_and_todays_land_cover(sites, kit, tmp_path):
    classes = np.where(np.arange(200) < 115, 5, 8).astype("u1") * np.ones((200, 1), "u1")
    cover = write_raster(tmp_path / "cover.tif", classes, north_up(10, 499_400, 5_000_500))
    (table := tmp_path / "cover.csv").write_text("code,name,c\n5,Tea [% 6*7 %],0.1\n8,Forest,0\n")
    line = "LINESTRING(500380 4999000,500380 5000100)"
    streams = write_vector(tmp_path / "streams.gpkg", [line], owner=["Ann"])
    found = kit(sites(), STREAMS=streams, LAND_COVER=cover, COVER_TABLE=str(table))
    assert "Tea [% 6*7 %] 100%" in found.pages[2] and "Forest" not in found.pages[2]
    assert "Tea [% 6*7 %] 50%" in found.pages[4] and "Forest 50%" in found.pages[4]
    red, green, blue = picture(found["OUTPUT"], 5)[:, 54:326, 36:308]
    (stream,) = np.nonzero(((blue > 190) & (red < 110)).mean(axis=0) > 0.9)
    assert stream.mean() / 2 == pytest.approx(68 - 170 / 3, abs=1)
    assert np.median(red[:, 60:120]) > 240 and np.median((green - red)[:, 150:220]) > 30
    assert b"Ann" not in (tmp_path / "kit_layout.gpkg").read_bytes()


def test_a_background_file_keeps_its_style(sites, kit, tmp_path):
    from camf.processing_provider._writing import Class
    from camf.processing_provider._writing.styles.xml import palette_style

    file = write_raster(tmp_path / "map.tif", np.ones((9, 9), "u1"), north_up(900, 497e3, 5003e3))
    (tmp_path / "map.qml").write_text(palette_style([Class(1, "#ff0000", "All")]))
    red, green, _ = picture(kit(sites(), TOP=0, BACKGROUND=file)["OUTPUT"], 1)
    assert np.mean((red > 240) & (green < 20)) > 0.3


@pytest.mark.parametrize("crs", [CRS, "EPSG:4326", "EPSG:3857"])
def test_a_phone_gets_each_outline_and_a_waypoint_inside_it(sites, kit, crs):
    def moved(wkt, target):
        shape = ogr.CreateGeometryFromWkt(wkt)
        shape.AssignSpatialReference(reference(CRS))
        shape.TransformTo(reference(target))
        return shape

    found = kit(sites([moved(wkt, crs).ExportToWkt() for wkt in SHAPES], crs), TOP=1)
    outlines = features(found["OUTPUT_KML"], "Outlines")
    waypoints = features(found["OUTPUT_GPX"], "waypoints")
    assert list(outlines) == ["1", "2", "3"] and not found.warnings
    assert list(waypoints) == [*outlines, *(f"1-{corner}" for corner in range(1, 7))]
    for name, wkt in zip(outlines, SHAPES):
        true = moved(wkt, "EPSG:4326")
        assert outlines[name].SymDifference(true).Area() < 0.002 * true.Area()
        assert true.Buffer(-8e-5).Contains(waypoints[name])
    assert list(features(found["OUTPUT_GPX"], "tracks")) == ["1"]
    assert "EPSG:32633" in found.pages[1]


def test_the_phone_files_suit_receivers_and_other_programs(sites, kit):
    holed = ogr.CreateGeometryFromWkt(SHAPES[2]).Difference(
        ogr.CreateGeometryFromWkt(box(45, 45, 2, 2))
    )
    file = sites(
        [*SHAPES[:2], holed.ExportToWkt()],
        area_ha=[0.36, 0.2, 5.96],
        lot=[1234.5678, 0.000012345, 7.0],
        name=["Ann", "Bo", "Cy"],
    )
    found = kit(file, FIELDS="lot;name")
    gpx, kml = (ElementTree.parse(found[name]) for name in ("OUTPUT_GPX", "OUTPUT_KML"))
    assert "lot: 1234.5678" in gpx.find(".//{*}wpt/{*}cmt").text and "1234.5678" in found.pages[2]
    tracks = {t.find("{*}name").text: len(t.findall("{*}trkseg")) for t in gpx.findall("{*}trk")}
    assert tracks == {"1": 1, "2": 1, "3 (1/2)": 1, "3 (2/2)": 1}
    rings = features(found["OUTPUT_KML"], "Outlines")["3"]
    turning = [np.array(ring.GetPoints())[:, :2] - (15, 45) for ring in rings]
    areas = [np.sum(r[:-1, 0] * r[1:, 1] - r[1:, 0] * r[:-1, 1]) for r in turning]
    assert areas[0] > 0 > areas[1] and "inner outlines" in found.pages[4]
    second = kml.findall(".//{*}Placemark")[1]
    data = {one.get("name"): one[0].text for one in second.find("{*}ExtendedData")}
    assert data.items() >= {"site": "2", "lot": "0.000012345", "parcel_name": "Bo"}.items()
    assert "<" not in second.find("{*}description").text


def test_a_split_site_keeps_each_owner(sites, kit):
    columns = {name: [values[2]] * 2 for name, values in THREE.items()}
    file = sites([box(40, 40, 20, 10), box(40, 50, 20, 20)], **columns, owner=["Ann", "Bo"])
    found = kit(file, FIELDS="owner")
    assert found["SITE_COUNT"] == 1 and "owner: Ann / Bo" in found.pages[2]


def test_a_site_across_180_degrees_is_split_there(kit, tmp_path):
    x, y = reproject(180, -16.8, "EPSG:4326", "EPSG:32760")
    square = ogr.CreateGeometryFromWkt(f"POINT({x} {y})").Buffer(100, 1).ExportToWkt()
    found = kit(write_vector(tmp_path / "fiji.gpkg", [square], "EPSG:32760", rank=[1]))
    halves = sorted(
        part.GetEnvelope()[:2] for part in features(found["OUTPUT_KML"], "Outlines")["1"]
    )
    assert np.ravel(halves) == pytest.approx([-180, -179.99906, 179.99906, 180], abs=2e-5)
    for track in ElementTree.parse(found["OUTPUT_GPX"]).findall("{*}trk"):
        longitudes = [float(point.get("lon")) for point in track.findall(".//{*}trkpt")]
        assert np.ptp(longitudes) < 0.001 and max(longitudes) < 180


def test_a_polygon_off_the_earth_is_left_out(sites, kit):
    stray = "POLYGON((5e7 5e8,50000100 5e8,5e7 500000100,5e7 5e8))"
    found = kit(sites([*SHAPES[:2], stray]), TOP=0)
    assert found["SITE_COUNT"] == 2 and "off the Earth" in found.warnings


def test_sites_come_by_rank_with_their_gain_in_percent(sites, kit, tmp_path):
    columns = {**THREE, "rank": [2, 3, 1], "site": [1, 2, 7]}
    found = kit(
        write_vector(tmp_path / "a.gpkg", SHAPES, gain_pct=[1.5, 0.25, 4.0], **columns), TOP=1
    )
    assert re.findall(r" (\d) (\d) 45\.", found.pages[1]) == [("1", "7"), ("2", "1"), ("3", "2")]
    assert "5.75% less" in found.pages[0] and "t/yr" not in " ".join(found.pages)
    assert "Site 7" in found.pages[2] and "4% of the sediment" in found.pages[2]


def test_every_corner_is_in_a_table_and_in_the_gpx(kit, tmp_path):
    disc = ogr.CreateGeometryFromWkt("POINT(5e5 5e6)").Buffer(2000, 50).ExportToWkt()
    found = kit(write_vector(tmp_path / "drawn.gpkg", [disc, box(0, 300, 5, 10)], rank=[1, 2]))
    points = features(found["OUTPUT_GPX"], "waypoints")
    row = r" (\d+) (4\d\.\d{6}) (1\d\.\d{6}) (\d+) (\d+) (\d+) (\d+)(?= )"
    rows = {int(n): rest for n, *rest in re.findall(row, " ".join(found.pages[2:-1]))}
    assert len(found.pages) == 6 and 140 < len(rows) == sum(n[:2] == "1-" for n in points)
    for number, (latitude, longitude, x, y, following, metres) in rows.items():
        there = np.array(rows[int(following)][2:4], float)
        assert np.hypot(*there - (int(x), int(y))) == pytest.approx(int(metres), abs=2)
        place = points[f"1-{number}"].GetPoint_2D()
        assert place == pytest.approx((float(longitude), float(latitude)), abs=1e-6)
    sides = [found[-1] for found in re.findall(row, found.pages[-1])]
    assert sides == ["100", "50", "100", "50"]


def test_the_report_the_curve_and_the_kit_give_one_waypoint(kit, tmp_path):
    values = {**planned.valley(tmp_path), "AMOUNT": 12, "MIN_PATCH": 0.5}
    plan = planned.run("plan", values, "OUTPUT_SITES", "OUTPUT_REPORT", "OUTPUT_CURVE")
    listed = re.findall(
        r"(\d+) (4\d\.\d{5}) (1\d\.\d{5}) ", kit(plan["OUTPUT_SITES"], TOP=0).pages[1]
    )
    assert len(listed) == len(plan.rows("OUTPUT_SITES")) > 1
    for _, latitude, longitude in listed[:10]:
        assert f"|{latitude}, {longitude}|" in plan.report
    for row, (_, latitude, longitude) in zip(plan.rows("OUTPUT_CURVE"), listed):
        place = reproject(row["x"], row["y"], CRS, "EPSG:4326")
        assert place == pytest.approx((float(longitude), float(latitude)), abs=1e-5)
    drawn = re.findall(
        r'class="site">.*?>(\d+)</text>', Path(plan["OUTPUT_REPORT"]).read_text("utf-8")
    )
    assert drawn == [number for number, *_ in listed]


def test_text_from_the_data_stays_text(sites, kit):
    text = "[% 6*7 %] <b>&"
    columns = {"measure": [text] * 3, "[% 5*5 %]": ["$CURRENT_DATE \x07'"] * 3}
    found = kit(sites(**columns), TOP=1, TITLE="[% 7*7 %] <i>", FIELDS="[% 5*5 %]")
    assert all("[% 7*7 %] <i>" in page for page in found.pages)
    assert text in found.pages[1] and text in found.pages[2]
    assert "[% 5*5 %]: $CURRENT_DATE '" in found.pages[2]
    assert not re.search(r"\d\*\d", Path(found["TEMPLATE"]).read_text(encoding="utf-8"))
    in_kml = ElementTree.parse(found["OUTPUT_KML"]).find(".//{*}Placemark/{*}description").text
    assert "[% 6*7 %] &lt;b>&;" in in_kml and "<" not in in_kml
    assert text in ElementTree.parse(found["OUTPUT_GPX"]).find(".//{*}wpt/{*}desc").text


def test_every_site_of_a_long_list_is_in_it_once(kit, tmp_path):
    shapes = [box(3 * (n // 20), 3 * (n % 20), 1, 1) for n in range(200)]
    file = write_vector(tmp_path / "many.gpkg", shapes, rank=list(range(200, 0, -1)))
    pages = kit(file, TOP=0).pages
    listed = re.findall(r" (\d+) 45\.\d{5} 15\.\d{5} ", " ".join(pages[1:]))
    assert list(map(int, listed)) == list(range(1, 201)) and len(pages) == 6
    assert re.search(r" 1 45\S+ 15\S+ 500575 4999725 ", pages[1])


def test_the_sites_of_release_1_are_numbered_by_rank(kit, tmp_path):
    file = shutil.copy(ROOT / "tests" / "release_1" / "sites.gpkg", tmp_path)
    best = min(QgsVectorLayer(file).getFeatures(), key=lambda feature: feature["rank"])
    found = kit(file, TOP=1)
    assert found["SITE_COUNT"] == 7 and not found.warnings and "Slope" not in found.pages[1]
    assert f"{best['area_ha']:.2f} ha" in found.pages[2] and "Plant trees" in found.pages[2]
    assert "not in the plan" in found.pages[2]


def test_the_sites_of_release_2_are_all_there(kit, tmp_path):
    file = shutil.copy(next((ROOT / "tests" / "release_2").rglob("*sites*.gpkg")), tmp_path)
    rows, found = list(QgsVectorLayer(file).getFeatures()), kit(file, TOP=1)
    assert found["SITE_COUNT"] == len(rows) and not found.warnings
    assert f"of {sum(row['area_ha'] for row in rows):.3g} ha" in found.pages[0]


def test_older_sites_with_the_same_figures_stay_apart(kit, tmp_path):
    shapes, columns = [box(0, 0, 2, 5), box(9, 0, 2, 5)], {"rank": [1, 1], "area_ha": [0.1, 0.1]}
    found = kit(write_vector(tmp_path / "locked.gpkg", shapes, **columns), TOP=0)
    assert found["SITE_COUNT"] == 2 and not found.warnings


def test_a_parcels_columns_are_not_taken_for_the_plans(sites, kit):
    """As release 2.0.0 wrote parcels that have a site, a slope and a cost of their own."""
    file = sites(site=[30, 20, 10], measure=None, site_cost=[5.0, 6.0, 7.0])
    package = gdal.OpenEx(file, gdal.OF_UPDATE)
    units = "Units: rank = Best rank; area_ha = Area (ha); gain = Gain (t/yr); site_cost = Cost"
    package.GetLayer(0).SetMetadataItem("DESCRIPTION", units)
    del package
    overview, _, sheet = kit(file, TOP=1, FIELDS=["site", "slope", "cost"]).pages
    assert "The cost is 18." in overview and "Site 1 " in sheet and "0.36 ha" in sheet
    assert "site: 30" in sheet and "slope: 14.2" in sheet and "cost: 720" in sheet


def test_edited_sites_keep_their_numbers_and_say_what_no_longer_holds(sites, kit):
    bow_tie = "POLYGON((501000 5000000,501100 4999900,501100 5000000,501000 4999900,501000 5e6))"
    shapes = [box(20, 5, 4, 10), box(40, 40, 20, 10), box(40, 50, 20, 20), bow_tie, None]
    columns = {name: [v[1], v[2], v[2], None, v[0]] for name, v in THREE.items()}
    found = kit(sites(shapes, **columns))
    overview, listed, enlarged, split, drawn = found.pages
    assert "total cost and gain do not hold" in overview and "3 sites, of 6.9 ha" in overview
    assert " 2* " in listed and " 3 " in listed and " 4* " in listed
    assert "Site 2" in enlarged and "0.4 ha" in enlarged and "not the plan's" in enlarged
    assert "Site 3" in split and "6 ha" in split and "not the plan's" not in split
    assert "Site 4" in drawn and "0.5 ha" in drawn and "2 parts" in drawn
    for said in ("left out: 1.", "of their worth: 4.", "the sites 2, 4 are not"):
        assert said in found.warnings


@pytest.mark.parametrize("ending", ["gpkg", "shp", "in a model"])
def test_a_plans_numbers_and_notices_reach_the_kit(kit, tmp_path, ending):
    import processing
    from camf.processing_provider._writing.provenance.notices import TAG, WORLDCOVER

    values = {**planned.valley(tmp_path), "AMOUNT": 12, "R": None, "K": None}
    gdal.Open(values["LAND_COVER"], gdal.GA_Update).SetMetadataItem(TAG, WORLDCOVER)
    values["OUTPUT"] = str(tmp_path / "plan.tif")
    if ending == "in a model":
        model, source = QgsProcessingModelAlgorithm(), QgsProcessingModelChildParameterSource
        files = {"OUTPUT": str(tmp_path / "kit.pdf"), "OUTPUT_KML": str(tmp_path / "kit.kml")}
        for name, fixed in (("plan", values), ("fieldkit", {**files, "TOP": 1})):
            step = QgsProcessingModelChildAlgorithm(f"camf:{name}")
            step.setChildId(name)
            for key, value in fixed.items():
                step.addParameterSources(key, [source.fromStaticValue(value)])
            if name == "fieldkit":
                step.addParameterSources("SITES", [source.fromChildOutput("plan", "OUTPUT_SITES")])
            model.addChildAlgorithm(step)
        processing.run(model, {})
        pages = pages_of(files["OUTPUT"])
    else:
        plan = planned.run("plan", {**values, "OUTPUT_SITES": str(tmp_path / f"sites.{ending}")})
        pages, rows = kit(plan["OUTPUT_SITES"], TOP=1).pages, plan.rows("OUTPUT_SITES")
        assert f"{len(rows)} sites" in pages[0] and f"{rows[0]['slope']:.0f}°" in pages[-1]
        assert f"{plan['REDUCTION_PERCENT']:.3g}% less" in pages[0]
    assert all(WORLDCOVER in page for page in pages) and "% of the sediment" in pages[-1]
    assert WORLDCOVER in (tmp_path / "kit.kml").read_text(encoding="utf-8")


@pytest.mark.parametrize("way", ["manager", "project", "template"])
def test_the_user_can_change_the_layout_and_export_it_again(sites, kit, tmp_path, way):
    project = QgsProject()
    found = kit(sites(), project if way == "manager" else None, TOP=1)
    if way == "project":
        assert project.read(found["LAYOUT_PROJECT"])
    if way == "template":
        group = project.createEmbeddedGroup("CAMF field kit", found["LAYOUT_PROJECT"], [])
        project.layerTreeRoot().addChildNode(group)
        layout, document = QgsPrintLayout(project), QDomDocument()
        document.setContent(Path(found["TEMPLATE"]).read_bytes())
        assert layout.loadFromTemplate(document, QgsReadWriteContext())[1]
    else:
        layout = project.layoutManager().layoutByName(found["LAYOUT"] or "CAMF field kit")
    (notes,) = (i for i in layout.items() if hasattr(i, "text") and "consent" in i.text())
    notes.setText("Signed:")
    again, settings = str(tmp_path / "again.pdf"), QgsLayoutExporter.PdfExportSettings()
    QgsLayoutExporter.exportToPdf(layout.atlas(), again, settings)
    changed = [np.abs(picture(again, n) - picture(found["OUTPUT"], n)) > 150 for n in (1, 2, 3)]
    assert len(pages_of(again)) == 3 and changed[2][:, 515:530].any()
    assert max(np.mean(page) for page in changed) < 0.003
    del notes, layout
    project.clear()


def test_a_second_run_keeps_the_first_layout(sites, kit):
    project, file = QgsProject(), sites()
    first, second = (kit(file, project, TOP=0) for _ in range(2))
    assert [first["LAYOUT"], second["LAYOUT"]] == ["CAMF field kit", "CAMF field kit 2"]
    assert second["TEMPLATE"].endswith("kit_layout_2.qpt") and Path(first["TEMPLATE"]).exists()
    project.clear()


def test_a_cancel_leaves_the_earlier_pdf_and_nothing_else(sites, kit, tmp_path):
    file, log = sites(), planned.Log()
    (tmp_path / "kit.pdf").write_text("earlier")
    log.progressChanged.connect(lambda percent: percent > 40 and log.cancel())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        kit(file, log=log)
    assert [path.name for path in tmp_path.iterdir() if "sites" not in path.name] == ["kit.pdf"]
    assert (tmp_path / "kit.pdf").read_text() == "earlier"


def test_bad_input_is_refused(sites, kit, tmp_path):
    far = write_raster(tmp_path / "far.tif", np.ones((5, 5)), north_up(10, 100_000))
    for file, parameters, error in (
        (write_vector(tmp_path / "a.shp", SHAPES, None), {}, r"\[SITES\].*no CRS"),
        (write_vector(tmp_path / "b.gpkg", SHAPES, "EPSG:4326"), {}, r"\[SITES\].*no CRS"),
        (write_vector(tmp_path / "c.gpkg", ["POINT(5e5 5e6)"]), {}, r"\[SITES\].*only points"),
        (sites(), {"TOP": 1e10}, r"\[TOP\].*0 to 10,000"),
        (sites(), {"LAND_COVER": far}, r"\[LAND_COVER\].*none of the sites"),
        (sites(), {"FIELDS": "owner"}, r"\[FIELDS\].*no field “owner”"),
        (sites(), {"BACKGROUND": far}, r"\[BACKGROUND\].*none of the sites"),
        (sites(), {"OUTPUT_KML": str(tmp_path / "kit.kmz")}, r"\[OUTPUT_KML\].*\.kml"),
    ):
        with pytest.raises(QgsProcessingException, match=error):
            kit(file, **parameters)
    assert not list(tmp_path.glob("kit*"))
