"""camf:download, against tiles that a real HTTP server serves on the loopback address."""

import os
import shutil
import ssl
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import planned
import pytest
from geodata import centre, read_raster, reproject
from osgeo import gdal
from qgis.core import QgsNetworkAccessManager, QgsProcessingException, QgsSettings
from tile_server import FOLDERS, WATER, Island, serving, write_tile, write_world

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("provider")]

PLAIN = Island(37.4, -1.4)
ISLANDS = {
    "four tiles": Island(-75.005, 38.98),
    "50 north": Island(7.5, 49.98),
    "50 south": Island(-72.5, -50.02),
    "equator": Island(-0.005, -0.02),
    "180": Island(179.995, -16.5),
}
LONG, DAMMED = Island(20.5, 10.3, length=22_000), Island(25.5, 10.3, length=18_000, dam=2500)
COAST, WITHHELD = Island(30.9, 20.015, coast=600), Island(45.005, 40.5)
NOTICES = (
    "produced using Copernicus WorldDEM-30 © DLR e.V. 2010-2014 and © Airbus Defence and Space "
    "GmbH 2014-2018 provided under COPERNICUS by the European Union and ESA; all rights reserved",
    "The organisations in charge of the Copernicus programme by law or by delegation do not incur "
    "any liability for any use of the Copernicus WorldDEM-30",
    "© ESA WorldCover project 2021 / Contains modified Copernicus Sentinel data (2021) processed "
    "by ESA WorldCover consortium",
)


@pytest.fixture(scope="module")
def plain_world(tmp_path_factory):
    return write_world(tmp_path_factory.mktemp("world"), [PLAIN])


@pytest.fixture
def server(plain_world):
    with serving(plain_world) as server:
        yield server


@pytest.fixture
def download(tmp_path, monkeypatch):
    import processing

    monkeypatch.setattr("camf.processing_provider._download.network.PAUSES", (0, 0, 0))

    def download(log=None, **parameters):
        assert all("amazonaws" not in os.environ[f"CAMF_{name}"] for name in FOLDERS)
        log, place = log or planned.Log(), {} if "EXTENT" in parameters else {"OUTLET": PLAIN.point}
        values = {**place, "OUTPUT": str(tmp_path / "out"), **parameters}
        found = planned.Results(processing.run("camf:download", values, feedback=log))
        found.log = log
        return found

    return download


@pytest.fixture
def refused(download, tmp_path):
    def refused(pattern, **parameters):
        with pytest.raises(QgsProcessingException, match=pattern) as error:
            download(**parameters)
        assert not list(tmp_path.glob("out/*")) + list(tmp_path.glob("out/.*"))
        return str(error.value)

    return refused


def truth(file, of):
    """What the island has at the centre of each cell of the file."""
    tiff = gdal.Open(file)
    x, y = centre(*np.mgrid[: tiff.RasterYSize, : tiff.RasterXSize], tiff.GetGeoTransform())
    return of(*reproject(x, y, tiff.GetProjection(), "EPSG:4326"))


def check(found, island, metres=1.0):
    heights, true = read_raster(found["DEM"]), truth(found["DEM"], island.heights)
    inland = true > 25
    assert np.abs(heights - true)[inland].max() < metres
    cover = read_raster(found["LAND_COVER"])
    assert np.mean((cover == truth(found["DEM"], island.cover))[inland]) > 0.97
    assert found["CATCHMENT_AREA"] == pytest.approx(island.hectares, rel=0.15)


def test_a_plan_takes_the_files_as_they_are_and_passes_their_notices_on(server, download):
    found = download()
    check(found, PLAIN)
    tiff = gdal.Open(found["DEM"])
    assert tiff.GetSpatialRef().GetAuthorityCode(None) == "32737"
    assert tiff.GetGeoTransform()[1] == 30
    assert tiff.GetMetadataItem("TIFFTAG_COPYRIGHT") == "\n".join(NOTICES[:2])
    assert gdal.Open(found["LAND_COVER"]).GetMetadataItem("TIFFTAG_COPYRIGHT") == NOTICES[2]
    assert len(found.log.warnings) == 1 and "top of forests" in found.log.warnings[0]
    values = {name: found[name] for name in ("DEM", "LAND_COVER")}
    values.update(OUTLET=PLAIN.point, SNAP_METHOD=1, GOAL=0, AMOUNT=100, R=3000, K=0.03)
    plan = planned.run("plan", values, "OUTPUT_SITES", "OUTPUT_REPORT")
    assert plan["CATCHMENT_CELLS"] * 0.09 == pytest.approx(found["CATCHMENT_AREA"])
    said = " ".join(plan.log.warnings)
    assert not any(word in said for word in ("WorldCover", "codes", "edge of the DEM", "legend"))
    assert "read as ESA WorldCover" in plan.report and "top of forests" in plan.report
    sites = gdal.OpenEx(plan["OUTPUT_SITES"].partition("|")[0])
    for text in (plan.report, str(sites.GetLayer(0).GetMetadata()), gdal.Info(plan["OUTPUT"])):
        assert all(notice in text for notice in NOTICES)


@pytest.mark.parametrize("name", ISLANDS)
def test_tiles_meet_without_a_seam(tmp_path, download, name):
    island = ISLANDS[name]
    with serving(write_world(tmp_path / "world", [island])) as server:
        check(download(OUTLET=island.point), island, metres=1.5)
    tiles = {path for path, _ in server.requests if "COG_10" in path}
    assert len(tiles) == (4 if name in ("four tiles", "equator") else 2)


@pytest.mark.parametrize("island", [LONG, DAMMED], ids=["long", "reservoir"])
def test_the_area_grows_until_it_holds_the_catchment(tmp_path, download, island):
    with serving(write_world(tmp_path / "world", [island])):
        found = download(OUTLET=island.point)
    assert found["CATCHMENT_AREA"] == pytest.approx(island.hectares, rel=0.1)
    assert read_raster(found["DEM"]).size * 0.09 < 3 * island.hectares


def test_it_grows_again_where_the_finer_dem_has_a_longer_valley(tmp_path, download):
    world, longer = write_world(tmp_path / "a", [PLAIN]), Island(37.4, -1.4, length=9000)
    shutil.rmtree(world / "glo30")
    shutil.move(write_world(tmp_path / "b", [longer]) / "glo30", world)
    with serving(world):
        assert download()["CATCHMENT_AREA"] == pytest.approx(longer.hectares, rel=0.1)


def test_the_sea_has_no_heights_and_is_not_asked_for(tmp_path, download, refused):
    with serving(write_world(tmp_path / "world", [COAST])) as server:
        refused(r"\[OUTLET\]: It lies at sea", OUTLET=COAST.at(0, -1300))
        refused(r"\[OUTLET\]: It lies at sea", OUTLET="-30,30")
        refused(r"\[EXTENT\]: It lies at sea", EXTENT="-30,-29.9,30,30.1")
        assert not any("W03" in path for path, _ in server.requests)
        found = download(OUTLET=COAST.point)
    heights, true = read_raster(found["DEM"]), truth(found["DEM"], COAST.heights)
    assert np.mean(np.isnan(heights[true == 0])) > 0.97 and np.mean(true == 0) > 0.05
    assert not np.isnan(heights[true > 10]).any()
    assert WATER in read_raster(found["LAND_COVER"])


def test_land_at_the_height_of_the_sea_is_land(tmp_path, download):
    class Polder(Island):
        def heights(self, longitude, latitude):
            return 0 * super().heights(longitude, latitude)

        def cover(self, longitude, latitude):
            return PLAIN.cover(longitude, latitude)

    with serving(write_world(tmp_path / "world", [Polder(37.4, -1.4)])):
        assert (read_raster(download(EXTENT="37.39,37.41,-1.4,-1.38")["DEM"]) == 0).all()


def test_a_withheld_tile_comes_from_the_coarse_dem_only_if_accepted(tmp_path, download, refused):
    with serving(write_world(tmp_path / "world", [WITHHELD], withheld=[(45, 40)])):
        refused(r"\[CELL_SIZE\].*only in cells of 90 m.*ACCEPT=coarse", OUTLET=WITHHELD.point)
        assert download(OUTLET=WITHHELD.point, CELL_SIZE=90)["CATCHMENT_AREA"] > 0
        found = download(OUTLET=WITHHELD.point, ACCEPT="coarse")
    check(found, WITHHELD, metres=8)
    assert "only in cells of 90 m" in found.log.warnings[0]
    notices = gdal.Open(found["DEM"]).GetMetadataItem("TIFFTAG_COPYRIGHT")
    assert notices.count("WorldDEM-30") == notices.count("WorldDEM-90") == 2


def test_only_windows_are_fetched(tmp_path, download):
    class Rough(Island):
        def box(self):
            return 37.01, -1.99, 37.99, -1.01

        def heights(self, longitude, latitude):
            shape = np.broadcast(longitude, latitude).shape
            return np.random.default_rng(1).integers(100, 200, shape)

    world = write_world(tmp_path / "world", [PLAIN])
    (tile,) = world.glob("glo30/*/*.tif")
    write_tile(tile, gdal.Open(str(tile)).GetGeoTransform(), (3600, 3600), Rough(37.4, -1.4), True)
    with serving(world) as server:
        download(EXTENT="37.39,37.41,-1.4,-1.38")
    assert server.sent < tile.stat().st_size / 8


def test_larger_cells_need_only_the_coarse_dem(server, download):
    found = download(CELL_SIZE=150)
    assert gdal.Open(found["DEM"]).GetGeoTransform()[1] == 150
    assert found["CATCHMENT_AREA"] == pytest.approx(PLAIN.hectares, rel=0.15)
    assert not any("glo30" in path for path, _ in server.requests)
    assert "WorldDEM-30" not in gdal.Open(found["DEM"]).GetMetadataItem("TIFFTAG_COPYRIGHT")


def test_an_extent_in_another_crs_is_covered(server, download):
    x, y = reproject(np.array([37.39, 37.42]), np.array([-1.4, -1.37]), "EPSG:4326", "EPSG:3857")
    found = download(EXTENT=f"{x[0]},{x[1]},{y[0]},{y[1]} [EPSG:3857]")
    longitudes = truth(found["DEM"], lambda x, y: x)
    assert (longitudes.min(), longitudes.max()) == pytest.approx((37.39, 37.42), abs=3e-4)
    assert not found["CATCHMENT_AREA"]


@pytest.mark.parametrize("fault", [503, "cut"])
def test_a_request_that_fails_twice_is_tried_again(server, download, fault):
    asked = []

    def twice(*request):
        asked.append(request)
        return fault if asked.count(request) < 3 else None

    server.fault = twice
    check(download(), PLAIN)
    assert {asked.count(request) for request in asked} == {3}


@pytest.mark.parametrize(
    "file, fault, error",
    [
        ("COG_10", 404, r"\[DEM_SOURCE\].*error 404\. Check the address"),
        ("COG_30", 404, r"\[COARSE_DEM_SOURCE\].*error 404"),
        ("glo30/tileList", 404, r"\[DEM_SOURCE\].*tileList.txt could not be fetched"),
        ("WorldCover", 404, r"\[LAND_COVER_SOURCE\].*no tile .*S03E036.*shows land"),
        ("COG_10", 503, r"\[DEM_SOURCE\].*error 503.*run again"),
        ("WorldCover", 503, r"\[LAND_COVER_SOURCE\].*error 503"),
        ("COG_10", "cut", r"\[DEM_SOURCE\].*connection was cut"),
        ("tileList", "cut", r"\[COARSE_DEM_SOURCE\].*connection was cut"),
        ("tileList", "page", "no list of tiles.*sign in"),
        ("COG_10", "page", r"\[DEM_SOURCE\].*is damaged"),
    ],
)
def test_a_lasting_failure_is_an_error_and_never_sea(server, download, refused, file, fault, error):
    server.fault = lambda path, span: fault if file in path else None
    refused(error)
    server.fault = lambda path, span: None
    check(download(), PLAIN)


def test_it_goes_on_after_a_break_and_then_needs_no_network(server, download, refused):
    server.fault = lambda path, span: "cut" if "COG_10" in path and "=0-" not in span else None
    refused("what has arrived is kept")
    arrived = set(server.requests[:-1]) - {server.requests[-1]}
    server.fault, server.requests = lambda path, span: None, []
    first = download()
    assert len(arrived) > 3 and server.requests and not arrived & set(server.requests)
    server.requests.clear()
    before, second = Path(first["DEM"]).read_bytes(), download()
    assert not server.requests and second["DEM"].endswith("_2.tif")
    assert Path(first["DEM"]).read_bytes() == before == Path(second["DEM"]).read_bytes()


def test_kept_parts_that_are_damaged_are_fetched_again(server, download):
    from camf.processing_provider._download.kept import kept_folder

    download()
    for part in kept_folder().glob("*/[0-9]*"):
        part.write_bytes(bytes(part.stat().st_size))
    server.requests.clear()
    check(download(), PLAIN)
    assert any("COG_10" in path for path, _ in server.requests)


def test_one_damaged_byte_in_any_kept_part_changes_nothing(server, download):
    from camf.processing_provider._download.kept import kept_folder

    earlier = set(kept_folder().glob("*/*"))
    heights = read_raster(download()["DEM"])
    parts = set(kept_folder().glob("*/*")) - earlier
    assert len(parts) > 6
    for chosen in ("[0-9]*", "about"):
        for part in (part for part in parts if part.match(chosen)):
            data = bytearray(part.read_bytes())
            data[len(data) // 3] ^= 0x40
            part.write_bytes(data)
        server.requests.clear()
        np.testing.assert_array_equal(read_raster(download()["DEM"]), heights)
        assert all(any(name in path for path, _ in server.requests) for name in ("COG", "Cover"))


def test_two_downloads_at_once_keep_their_own_files(server, download):
    download()
    with ThreadPoolExecutor(4) as pool:
        sizes = [40, 41, 42, 43]
        files = list(pool.map(lambda size: download(CELL_SIZE=size)["DEM"], sizes))
    assert [gdal.Open(file).GetGeoTransform()[1] for file in files] == sizes


def test_a_certificate_that_is_not_trusted_gets_its_own_advice(server, refused, tmp_path):
    pem = str(tmp_path / "own.pem")
    make = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=127.0.0.1".split()
    subprocess.run([*make, "-keyout", pem, "-out", pem], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(pem)
    server.socket = context.wrap_socket(server.socket, server_side=True)
    addresses = {name: url.replace("http:", "https:") for name, url in server.addresses.items()}
    error = refused(
        "does not trust the server's certificate", log=(log := planned.Log()), **addresses
    )
    assert "Check the connection" not in error and "Trying again" not in " ".join(log.notes)


def test_a_style_in_the_folder_is_not_replaced(server, download, tmp_path):
    (tmp_path / "out").mkdir()
    (style := tmp_path / "out" / "copernicus_dem.qml").write_text("mine")
    assert download()["DEM"].endswith("copernicus_dem_2.tif") and style.read_text() == "mine"


def test_parts_of_two_versions_of_a_tile_are_not_mixed(server, download, refused):
    server.fault = lambda path, span: 503 if "COG_10" in path and "=0-" not in span else None
    refused("error 503")
    next(server.folder.glob("glo30/*/*.tif")).touch()
    server.fault, server.requests = lambda path, span: None, []
    check(download(), PLAIN)
    assert any("COG_10" in path and "=0-" in span for path, span in server.requests)


def test_a_mirror_may_redirect_or_know_no_ranges(server, download):
    server.fault = lambda path, span: None if "/moved/" in server.requests[-1][0] else "moved"
    check(download(), PLAIN)
    assert any("/moved/" in path and path.endswith(".tif") for path, _ in server.requests)
    assert all(span for path, span in server.requests if path.endswith(".tif"))
    with serving(server.folder) as plain:
        plain.fault = lambda path, span: "no ranges"
        check(download(), PLAIN)
    assert 0 < len(plain.requests) == len({path for path, _ in plain.requests})


def test_a_folder_may_take_the_place_of_a_server(server, download, refused, tmp_path):
    world = Path(shutil.copytree(server.folder, tmp_path / "teselas ñ"))
    folders = {name: str(world / folder) for name, folder in FOLDERS.items()}
    (tile,) = world.glob("glo30/*/*.tif")
    away = tile.rename(tmp_path / tile.name)
    refused(r"\[DEM_SOURCE\].*DEM.tif is missing", **folders)
    away.rename(world / "glo30" / tile.name)
    check(download(**folders), PLAIN)
    assert not server.requests


def test_requests_go_through_the_proxy_of_qgis(server, download):
    settings, manager = QgsSettings(), QgsNetworkAccessManager.instance()
    with serving(server.folder) as proxy:
        chosen = {"Enabled": True, "Type": "HttpProxy", "Host": "127.0.0.1"}
        for key, value in {**chosen, "Port": proxy.server_port}.items():
            settings.setValue(f"proxy/proxy{key}", value)
        try:
            manager.setupDefaultProxyAndCache()
            check(download(**server.addresses), PLAIN)
        finally:
            settings.remove("proxy")
            manager.setupDefaultProxyAndCache()
    assert not server.requests and proxy.requests
    assert all(f":{server.server_port}/" in path for path, _ in proxy.requests)


def test_a_cancel_ends_a_request_that_hangs(server, refused):
    log = planned.Log()
    server.fault = lambda path, span: (log.cancel() or "stall") if "COG_10" in path else None
    refused("Cancelled", log=log)
    assert 0 < log.progress() < 100


def test_a_server_that_never_answers_meets_the_time_limit_of_qgis(server, refused):
    server.fault, usual = lambda path, span: "stall", QgsNetworkAccessManager.timeout()
    QgsNetworkAccessManager.setTimeout(200)
    try:
        refused("did not answer in time")
    finally:
        QgsNetworkAccessManager.setTimeout(usual)


def test_a_catchment_too_large_is_refused_with_a_size_that_fits(
    server, download, refused, monkeypatch
):
    monkeypatch.setattr("camf.processing_provider._running.memory.free_memory", lambda: 215e6)
    error = refused(r"\[OUTLET\].*too large.*\[CELL_SIZE\] to \d+ m")
    assert not any("glo30" in path for path, _ in server.requests)
    size = float(error.split("[CELL_SIZE] to ")[1].split()[0])
    assert 30 < size < 90
    assert gdal.Open(download(CELL_SIZE=size)["DEM"]).GetGeoTransform()[1] == size


@pytest.mark.parametrize(
    "parameters, error",
    [
        ({"OUTLET": None}, r"\[OUTLET\]: Pick a point"),
        ({"OUTLET": "1,1", "EXTENT": "1,2,1,2"}, "Clear one of the two"),
        ({"OUTLET": "500000,4000000"}, "no place on Earth"),
        ({"OUTLET": "10,-70"}, "60° S to 83° N"),
        ({"EXTENT": "-170,170,0,10"}, r"\[EXTENT\].*too large for one map"),
        ({"EXTENT": "37.4,37.4001,-1.4,-1.3999"}, "three cells"),
        ({"CELL_SIZE": 0.0003}, r"\[CELL_SIZE\]: Give a size from 10"),
        ({"DEM_SOURCE": "nowhere"}, r"\[DEM_SOURCE\].*neither a folder nor an address"),
        ({"OUTPUT": __file__}, r"\[OUTPUT\].*could not be written"),
    ],
)
def test_bad_input_is_refused_before_any_request(server, refused, parameters, error):
    refused(error, **parameters)
    assert not server.requests


def test_the_defaults_are_the_publishers_unless_a_variable_replaces_them(provider, monkeypatch):
    from camf.processing_provider._download.sources import address_of

    default = provider.algorithm("download").parameterDefinition("DEM_SOURCE").defaultValue()
    assert default == "https://copernicus-dem-30m.s3.amazonaws.com"
    monkeypatch.setenv("CAMF_DEM_SOURCE", "mirror")
    assert [address_of("DEM_SOURCE", given) for given in ("", default, "own")] == [
        "mirror",
        "mirror",
        "own",
    ]
