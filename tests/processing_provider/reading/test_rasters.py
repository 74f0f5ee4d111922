"""Each ordinary form of raster gives what a clean file would."""

import os
import struct
import time

import numpy as np
import pytest
from camf.algorithms._runtime.messages import Cancelled, InputError
from camf.algorithms._runtime.progress import Listener, Progress
from geodata import CRS, NORTH, WEST, centre, north_up, open_inputs, reproject, write_raster
from numpy.testing import assert_allclose, assert_array_equal
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsPalettedRasterRenderer,
    QgsRasterLayer,
    QgsRasterRange,
)
from qgis.PyQt.QtGui import QColor

pytestmark = pytest.mark.usefixtures("qgis_app")
HEIGHTS = (100 + np.arange(48).reshape(6, 8)).astype(np.float32)
FEET_CRS, IN_FEET = "EPSG:2274", north_up(30.0, 2_500_000.0, 800_000.0)


class Read:
    """The DEM, and one more raster as a quantity or as classes, with the log."""

    def __init__(self, dem, quantity=None, classes=None, z_unit=0):
        progress = Progress()
        with open_inputs(DEM=dem, RASTER=quantity or classes) as inputs:
            self.grid = inputs.grid(progress)
            self.elevation = inputs.elevation(self.grid, z_unit, progress)
            read = inputs.quantity if quantity else inputs.classes
            self.values = read("RASTER", self.grid, progress)
        self.notes = " ".join(progress.listener.notes)
        self.warnings = " ".join(progress.listener.warnings)

    def centres(self):
        return centre(*np.indices(self.grid.shape), self.grid.transform)


@pytest.fixture
def dem(tmp_path):
    return write_raster(tmp_path / "dem.tif", HEIGHTS)


@pytest.fixture
def other(tmp_path):
    return lambda *args, **options: write_raster(tmp_path / "other.tif", *args, **options)


def holed(value, dtype=np.float32):
    values = HEIGHTS.astype(dtype)
    values[2, 3] = value
    return values


def test_a_clean_dem_is_read_as_it_is_and_in_silence(dem):
    read = Read(dem)
    assert_array_equal(read.elevation, HEIGHTS)
    assert read.elevation.dtype == np.float32
    assert read.elevation.flags.c_contiguous and read.elevation.flags.writeable
    assert (read.grid.transform, read.grid.crs.authid()) == (north_up(), "EPSG:32633")
    assert (read.values, read.notes, read.warnings) == (None, "", "")


def test_float64_is_kept_only_where_float32_would_lose(dem, other):
    assert Read(dem, classes=other(HEIGHTS.astype(np.int32))).values.dtype == np.float32
    assert Read(dem, classes=other(holed(103_363_367, np.int32))).values[2, 3] == 103_363_367
    assert Read(other(holed(0.1, np.float64))).elevation[2, 3] == 0.1


@pytest.mark.parametrize("extension", [".tif", ".asc", ".sdat", ".rst", ".gpkg", ".img", ".vrt"])
def test_formats_in_a_path_with_spaces_and_accents_are_left_untouched(tmp_path, extension):
    folder = tmp_path / "Río Tabacay é"
    folder.mkdir()
    path = folder / f"höhe 1{extension.replace('.vrt', '.tif')}"
    path = write_raster(path, holed(-9999), nodata=-9999)
    if extension == ".vrt":
        gdal.BuildVRT(path + ".vrt", [path]).FlushCache()
        path += ".vrt"
    before = {file: file.read_bytes() for file in folder.iterdir()}
    read = Read(path)
    assert_array_equal(read.elevation, holed(np.nan))
    assert read.grid.transform == north_up()
    assert {file: file.read_bytes() for file in folder.iterdir()} == before


def write_arcinfo_grid(folder, values):
    """GDAL cannot write this format: one uncompressed tile of floats, big-endian."""
    rows, columns = values.shape
    folder.mkdir()
    header = bytearray(b"GRID1.2".ljust(308, b"\0"))
    struct.pack_into(">ii", header, 16, 2, 0)
    struct.pack_into(">dd", header, 256, 10.0, 10.0)
    struct.pack_into(">iiiii", header, 288, 1, 1, columns, 1, rows)
    (folder / "hdr.adf").write_bytes(header)
    bounds = WEST, NORTH - 10 * rows, WEST + 10 * columns, NORTH
    (folder / "dblbnd.adf").write_bytes(struct.pack(">4d", *bounds))
    (folder / "sta.adf").write_bytes(struct.pack(">4d", values.min(), values.max(), 0, 0))
    data = values.astype(">f4").tobytes()
    bodies = {
        "w001001.adf": struct.pack(">h", len(data) // 2) + data,
        "w001001x.adf": struct.pack(">ii", 50, len(data) // 2),
    }
    for name, body in bodies.items():
        start = bytearray(b"\x00\x00\x27\x0a\xff\xff\xfc\x14".ljust(100, b"\0"))
        struct.pack_into(">i", start, 24, (100 + len(body)) // 2)
        (folder / name).write_bytes(start + body)


@pytest.mark.parametrize("entry", ["", "hdr.adf"])
def test_arcinfo_grid(tmp_path, entry):
    write_arcinfo_grid(tmp_path / "grid", HEIGHTS)
    assert_array_equal(Read(str(tmp_path / "grid" / entry)).elevation, HEIGHTS)


def test_one_of_several_rasters_in_a_geopackage(tmp_path, dem, other):
    path = str(tmp_path / "both.gpkg")
    for table, source in (("low", dem), ("high", other(HEIGHTS + 500))):
        options = [f"RASTER_TABLE={table}", "APPEND_SUBDATASET=YES"]
        gdal.Translate(path, source, format="GPKG", creationOptions=options).FlushCache()
    assert_array_equal(Read(f"GPKG:{path}:high").elevation, HEIGHTS + 500)
    with open_inputs(DEM=f"GPKG:{path}:high") as inputs:
        assert inputs.files() == {os.path.realpath(path): "DEM"}
    with pytest.raises(InputError, match="DEM"):
        Read(path)


def test_a_raster_that_only_qgis_can_read(dem, other):
    from qgis.core import QgsRasterDataProvider

    source = QgsRasterDataProvider.VirtualRasterInputLayers()
    source.name, source.uri, source.provider = "a", other(holed(-1), nodata=-1), "gdal"
    plain = QgsRasterLayer(dem)
    recipe = QgsRasterDataProvider.VirtualRasterParameters()
    recipe.crs, recipe.extent, recipe.width, recipe.height = plain.crs(), plain.extent(), 8, 6
    recipe.formula, recipe.rInputLayers = '"a@1" * 2', [source]
    uri = QgsRasterDataProvider.encodeVirtualRasterProviderUri(recipe)
    layer = QgsRasterLayer(uri, "twice", "virtualraster")
    assert_array_equal(Read(dem, layer).values, 2 * holed(np.nan))


@pytest.mark.parametrize(
    "value, dtype", [(np.nan, "f4"), (-3.4e38, "f4"), (-3.4e38, "f8"), (65535, "u2"), (0, "u1")]
)
def test_declared_nodata(other, value, dtype):
    read = Read(other(holed(value, dtype), nodata=value))
    assert_array_equal(read.elevation, holed(np.nan))
    assert not read.warnings


@pytest.mark.parametrize(
    "value, dtype", [(-9999, "f4"), (-32768, "i2"), (65535, "u2"), (-3.4e38, "f4"), (np.inf, "f4")]
)
def test_undeclared_nodata_in_a_dem(other, value, dtype):
    read = Read(other(holed(value, dtype)))
    assert_array_equal(read.elevation, holed(np.nan))
    assert "without declaring" in read.warnings


def test_undeclared_nodata_is_not_averaged_into_a_quantity(dem, other):
    fine = np.full((12, 16), 3.0)
    fine[0, 0] = -9999
    assert_array_equal(Read(dem, other(fine, north_up(5))).values, np.full((6, 8), 3.0))


def test_nodata_set_on_the_layer(other):
    layer = QgsRasterLayer(other(holed(0.1)))
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(0.1, 0.1)])
    assert_array_equal(Read(layer).elevation, holed(np.nan))


def test_nodata_switched_off_on_the_layer(dem, other):
    layer = QgsRasterLayer(other(holed(0), nodata=0))
    layer.dataProvider().setUseSourceNoDataValue(1, False)
    assert_array_equal(Read(dem, layer).values, holed(0))


def test_a_mask_band(dem):
    dataset = gdal.Open(dem, gdal.GA_Update)
    dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
    dataset.GetRasterBand(1).GetMaskBand().WriteArray(255 * (holed(0) > 0).astype(np.uint8))
    del dataset
    assert_array_equal(Read(dem).elevation, holed(np.nan))


def test_scale_and_offset(other):
    read = Read(other(holed(-32768, "i2"), nodata=-32768, scale=0.5, offset=200))
    assert_array_equal(read.elevation, holed(np.nan) * 0.5 + 200)
    assert "scale of 0.5" in read.notes


def test_the_scale_in_a_saga_header(tmp_path):
    path = write_raster(tmp_path / "dem.sdat", HEIGHTS)
    header = tmp_path / "dem.sgrd"
    header.write_text(header.read_text().replace("Z_FACTOR\t= 1.000000", "Z_FACTOR\t= 0.25"))
    assert_array_equal(Read(path).elevation, HEIGHTS / 4)


def test_a_crs_overridden_on_the_layer(dem, other):
    layer = QgsRasterLayer(other(HEIGHTS, crs="EPSG:32610"))
    with pytest.raises(InputError, match="no values that overlap"):
        Read(dem, layer)
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:32633"))
    assert_array_equal(Read(dem, layer).values, HEIGHTS)


def test_a_missing_crs_is_the_dems_where_the_grids_coincide(dem, other):
    read = Read(dem, other(HEIGHTS, crs=None))
    assert_array_equal(read.values, HEIGHTS)
    assert "no CRS" in read.warnings
    with pytest.raises(InputError, match="RASTER.*no CRS"):
        Read(dem, other(HEIGHTS, north_up(3), crs=None))


def test_a_dem_without_a_crs(dem, other):
    read = Read(other(HEIGHTS, crs=None))
    assert read.grid.cell_width == 10 and "taken as metres" in read.warnings
    assert Read(other(HEIGHTS, crs=None), dem).grid.crs.authid() == "EPSG:32633"


@pytest.mark.parametrize(
    "transform, crs, cause",
    [
        (north_up(0.001, 15, 48), None, "no CRS"),
        (north_up(0.001, 15, 48), "EPSG:32633", "do not fit its CRS"),
        (north_up(), "EPSG:4326", "do not fit its CRS"),
        ((0, 1, 0, 0, 0, 1), None, "no cell size"),
    ],
)
def test_a_dem_that_cannot_be_placed(other, transform, crs, cause):
    with pytest.raises(InputError, match=f"DEM.*{cause}"):
        Read(other(HEIGHTS, transform, crs))


def test_cells_that_are_not_square(other):
    grid = Read(other(HEIGHTS, (WEST, 10, 0, NORTH, 0, -25))).grid
    assert (grid.cell_width, grid.cell_height) == (10, 25)


def test_south_up(dem, other):
    flipped = other(HEIGHTS[::-1], (WEST, 10, 0, NORTH - 60, 0, 10))
    read = Read(flipped, dem)
    assert read.grid.transform == north_up()
    assert_array_equal(read.elevation, HEIGHTS)
    assert_array_equal(Read(dem, flipped).values, HEIGHTS)


def test_a_rotated_dem_keeps_its_own_cells(other):
    transform = (WEST, 8, 6, NORTH, 6, -8)
    read = Read(other(HEIGHTS, transform))
    assert (read.grid.transform, read.grid.cell_width, read.grid.cell_height) == (transform, 10, 10)
    assert_array_equal(read.elevation, HEIGHTS)


@pytest.mark.parametrize(
    "crs, unit, z_unit, factor",
    [
        (FEET_CRS, None, 2, 0.3048),
        (FEET_CRS, None, 1, 1),
        (FEET_CRS, "ft", 0, 0.3048),
        (FEET_CRS, "metre", 0, 1),
        ("EPSG:2274+6360", None, 0, 1200 / 3937),
    ],
)
def test_a_crs_in_feet(other, crs, unit, z_unit, factor):
    read = Read(other(HEIGHTS, IN_FEET, crs, unit=unit), z_unit=z_unit)
    assert read.grid.transform == IN_FEET
    assert read.grid.cell_width == pytest.approx(30 * 1200 / 3937)
    assert_allclose(read.elevation, HEIGHTS.astype(float) * factor, rtol=1e-9)


def test_heights_are_not_guessed_under_a_crs_in_feet(other):
    with pytest.raises(InputError, match="Z_UNIT.*feet or in metres"):
        Read(other(HEIGHTS, IN_FEET, FEET_CRS))


def test_heights_beyond_any_land_are_warned_of(other):
    assert "feet" in Read(other(HEIGHTS + 12_000)).warnings
    assert not Read(other(HEIGHTS + 12_000), z_unit=2).warnings


@pytest.mark.parametrize(
    "crs, transform",
    [
        ("EPSG:4326", north_up(0.0003, 16.5, 48.1)),
        ("EPSG:3857", north_up(40, 1_840_000, 6_120_000)),
        ("ESRI:54008", north_up(30, 1_230_000, 5_330_000)),
    ],
)
def test_a_badly_scaled_dem_gets_a_metric_grid_and_no_steps(other, crs, transform):
    """A tilted plane, wider than one tile and with an undeclared hole, stays a plane."""
    x, y = reproject(*centre(*np.indices((40, 800)), transform), crs, "EPSG:32633")
    plane = 0.05 * (x - x.min()) + 0.02 * (y - y.min())
    plane[20, 10] = -9999
    read = Read(other(plane, transform, crs))
    assert read.grid.crs.authid() == "EPSG:32633" and "EPSG:32633" in read.notes
    assert 25 < read.grid.cell_width == read.grid.cell_height <= 30
    east, north = read.centres()
    error = np.abs(read.elevation - 0.05 * (east - x.min()) - 0.02 * (north - y.min()))
    assert np.isfinite(error).sum() == pytest.approx(plane.size, rel=0.02)
    assert np.nanpercentile(error, 90) < 0.005
    assert np.nanmax(error) < 0.05 * 30  # at the rim, from values on one side only


def test_web_mercator_is_replaced_even_at_the_equator(other):
    grid = Read(other(HEIGHTS, north_up(30, 4_000_000, -20_000), "EPSG:3857")).grid
    assert grid.crs.authid() == "EPSG:32736"


def test_another_extent_is_cut_and_padded(dem, other):
    expected = np.full((6, 8), np.nan)
    expected[2:, :5] = HEIGHTS[:4, 3:]
    assert_array_equal(
        Read(dem, other(HEIGHTS, north_up(10, WEST - 30, NORTH - 20))).values, expected
    )


@pytest.mark.parametrize(
    "transform, crs, tolerance",
    [
        (north_up(4, WEST + 103, NORTH - 101), "EPSG:32633", 1e-6),
        (north_up(17, WEST + 13, NORTH - 11), "EPSG:32633", 1e-6),
        ((WEST + 50, 5, 5, NORTH - 400, 5, -5), "EPSG:32633", 0.02),
        (north_up(7, *reproject(WEST + 200, NORTH - 200, CRS, "EPSG:32632")), "EPSG:32632", 0.02),
    ],
)
def test_a_quantity_keeps_its_total(tmp_path, other, transform, crs, tolerance):
    dem = write_raster(tmp_path / "dem.tif", np.zeros((90, 90), np.float32))
    rates = np.pad(np.random.default_rng(1).gamma(1.0, 5.0, (30, 30)), 6)
    read = Read(dem, other(rates, transform, crs))
    area = abs(transform[1] * transform[5] - transform[2] * transform[4])
    assert np.nansum(read.values) * 100 == pytest.approx(rates.sum() * area, rel=tolerance)
    assert "keeps totals" in read.notes


def test_gaps_in_a_finer_quantity_neither_spread_nor_dilute(dem, other):
    fine = np.full((12, 16), 2.0)
    fine[0, 0] = fine[4:6, 6:8] = np.nan
    expected = np.where(np.isnan(holed(np.nan)), np.nan, 2.0)
    assert_array_equal(Read(dem, other(fine, north_up(5))).values, expected)


def test_finer_classes_take_the_most_frequent_and_coarser_the_nearest(dem, other):
    fine = np.full((30, 40), -4, np.int16)
    fine[2::5, 2::5] = 10
    assert_array_equal(Read(dem, classes=other(fine, north_up(2))).values, np.full((6, 8), -4))
    coarse = np.arange(12, dtype=np.float32).reshape(3, 4) * 10
    read = Read(dem, classes=other(coarse, north_up(20)))
    assert_array_equal(read.values, coarse.repeat(2, 0).repeat(2, 1))


def test_classes_in_degrees(dem, other):
    longitude, latitude = reproject(WEST + 40, NORTH - 30, "EPSG:32633", "EPSG:4326")
    transform = north_up(0.01, float(longitude) - 0.01, float(latitude) + 0.01)
    read = Read(dem, classes=other([[1, 2], [3, 4]], transform, "EPSG:4326"))
    assert_array_equal(read.values, np.array([[1, 2], [3, 4]]).repeat(3, 0).repeat(4, 1))


def test_classes_that_are_not_whole(dem, other):
    with pytest.raises(InputError, match="RASTER.*holds 81.5"):
        Read(dem, classes=other(holed(81.5)))


@pytest.mark.parametrize("cell", [10, 7])
def test_no_overlap(dem, other, cell):
    with pytest.raises(InputError, match="RASTER.*overlap"):
        Read(dem, other(HEIGHTS, north_up(cell, WEST + 5000)))


def test_a_picture_is_refused(tmp_path, dem):
    path = str(tmp_path / "picture.tif")
    gdal.Translate(path, dem, options="-ot Byte -b 1 -b 1 -b 1 -colorinterp red,green,blue")
    with pytest.raises(InputError, match="picture"):
        Read(path)


def test_missing_and_truncated_files(tmp_path, dem, other):
    with pytest.raises(InputError, match="RASTER.*could not be loaded"):
        Read(dem, str(tmp_path / "absent.tif"))
    layer = QgsRasterLayer(other(np.ones((300, 300))))
    os.truncate(layer.source(), 2000)
    with pytest.raises(InputError, match="DEM.*could not be read"):
        Read(layer)


def test_class_names_come_from_the_style_before_the_file(dem):
    dataset = gdal.Open(dem, gdal.GA_Update)
    dataset.GetRasterBand(1).SetCategoryNames(["", "Water", "Wood"])
    del dataset
    layer = QgsRasterLayer(dem)
    entry = QgsPalettedRasterRenderer.Class
    entries = [entry(2, QColor("green"), "Forest"), entry(3, QColor("red"), "3")]
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, entries))
    with open_inputs(RASTER=layer) as inputs:
        assert inputs.class_names("RASTER") == {1: "Water", 2: "Forest"}


def test_files_include_sidecars_and_the_sources_of_nested_vrts(tmp_path):
    paths = [write_raster(tmp_path / "a.asc", HEIGHTS), *(str(tmp_path / f"{n}.vrt") for n in "bc")]
    for source, target in zip(paths, paths[1:]):
        gdal.BuildVRT(target, [source]).FlushCache()
    with open_inputs(DEM=paths[2], RASTER=write_raster(tmp_path / "d.sdat", HEIGHTS)) as inputs:
        files = {os.path.basename(path): name for path, name in inputs.files().items()}
    assert files["a.asc"] == files["b.vrt"] == files["c.vrt"] == "DEM"
    assert files["d.sdat"] == files["d.sgrd"] == "RASTER"


def test_the_grid_of_a_huge_vrt_comes_at_once(tmp_path, dem):
    path = str(tmp_path / "huge.vrt")
    gdal.Translate(path, dem, srcWin=[0, 0, 90_000, 90_000]).FlushCache()
    start = time.monotonic()
    with open_inputs(DEM=path) as inputs:
        assert inputs.grid(Progress()).shape == (90_000, 90_000)
    assert time.monotonic() - start < 5


def test_cancel_stops_a_warp_part_way(other):
    class Impatient(Listener):
        fraction = 0.0

        def moved(self, fraction):
            self.fraction = fraction

        def cancelled(self):
            return self.fraction > 0

    listener = Impatient()
    path = other(np.ones((900, 900), np.float32), north_up(0.0003, 15, 48), "EPSG:4326")
    with open_inputs(DEM=path) as inputs, pytest.raises(Cancelled):
        inputs.elevation(inputs.grid(Progress()), 0, Progress(listener))
    assert 0 < listener.fraction < 0.5


@pytest.mark.skipif(not os.path.isdir("/proc/self/fd"), reason="needs the list of open files")
def test_no_file_stays_open(tmp_path, dem, other):
    with open_inputs(DEM=dem, RASTER=other(HEIGHTS, north_up(7))) as inputs:
        inputs.files()
        inputs.quantity("RASTER", inputs.grid(Progress()), Progress())
    held = [os.path.realpath(f"/proc/self/fd/{entry}") for entry in os.listdir("/proc/self/fd")]
    assert not [path for path in held if path.startswith(str(tmp_path.resolve()))]


def test_a_shifted_grid_is_averaged_across_tile_borders(tmp_path, other):
    dem = write_raster(tmp_path / "dem.tif", np.ones((3, 1100), np.float32))
    rates = np.random.default_rng(2).uniform(size=(3, 1101))
    read = Read(dem, other(rates, north_up(10, WEST - 2.5)))
    assert_allclose(read.values, 0.75 * rates[:, :-1] + 0.25 * rates[:, 1:], atol=1e-7)


def test_the_land_cover_left_in_the_dems_box_is_refused(dem):
    """A dialog starts with the active layer as its DEM."""
    with pytest.raises(InputError, match="DEM.*both as the DEM and as a map of classes"):
        Read(dem, classes=dem)
