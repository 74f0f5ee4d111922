"""The right band, with its gaps and its unit, in the right role."""

import numpy as np
import pytest
from camf.algorithms._runtime.messages import InputError
from camf.algorithms._runtime.progress import Progress
from geodata import north_up, open_inputs, reference, write_raster
from numpy.testing import assert_allclose, assert_array_equal
from osgeo import gdal
from qgis.core import QgsRasterLayer, QgsRasterRange

pytestmark = pytest.mark.usefixtures("qgis_app")
HEIGHTS = (100.5 + np.arange(600).reshape(20, 30)).astype(np.float32)
CODES = np.resize([10, 40, 40, 80], HEIGHTS.shape).astype(np.float32)
IN_FEET = "EPSG:26916+6360"


def stack(path, *bands, kind=gdal.GDT_Float32, nodata=None, **metadata):
    """Each band is a name and its values; one named alpha is marked as such."""
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), 30, 20, len(bands), kind)
    dataset.SetGeoTransform(north_up())
    dataset.SetSpatialRef(reference("EPSG:32633"))
    dataset.SetMetadata(metadata)
    for number, (name, _) in enumerate(bands, 1):
        if name == "alpha":
            dataset.GetRasterBand(number).SetColorInterpretation(gdal.GCI_AlphaBand)
    for number, (name, values) in enumerate(bands, 1):
        band = dataset.GetRasterBand(number)
        band.SetDescription(name)
        if nodata is not None:
            band.SetNoDataValue(nodata)
        band.WriteArray(values)
    return str(path)


def read(**parameters):
    """Each raster as its parameter's name asks, and the warnings as one text."""
    progress, values = Progress(), {}
    with open_inputs(**parameters) as inputs:
        grid = inputs.grid(progress)
        values["DEM"] = inputs.elevation(grid, 0, progress)
        readers = {"LAND_COVER": inputs.classes, "PLAN": inputs.positive}
        for name in parameters:
            if name != "DEM" and not name.endswith("_BAND"):
                values[name] = readers.get(name, inputs.quantity)(name, grid, progress)
    return values, " ".join(progress.listener.warnings)


@pytest.fixture
def dem(tmp_path):
    return write_raster(tmp_path / "dem.tif", HEIGHTS)


@pytest.mark.parametrize("nodata", [None, 10])
@pytest.mark.parametrize("kind", [gdal.GDT_Float32, gdal.GDT_Int16, gdal.GDT_Byte])
def test_an_alpha_band_of_any_type_marks_gaps_beside_the_nodata(tmp_path, dem, kind, nodata):
    alpha = np.where(HEIGHTS > 300, 255, 0)
    path = stack(tmp_path / "a.tif", ("", CODES), ("alpha", alpha), kind=kind, nodata=nodata)
    expected = np.where((alpha > 0) & (CODES != nodata), CODES, np.nan)
    for name in ("DEM", "LAND_COVER", "COST"):
        values, warnings = read(**{"DEM": dem, name: path})
        assert_array_equal(values[name], expected)
        assert not warnings


def test_one_stack_gives_each_input_the_band_named_for_it(tmp_path):
    bands = ("slope", HEIGHTS / 99), ("Elevation_m", HEIGHTS), ("land_cover", CODES)
    path = stack(tmp_path / "stack.tif", *bands)
    values, warnings = read(DEM=path, LAND_COVER=path, DEM_BAND=-1)
    assert_array_equal(values["DEM"], HEIGHTS)
    assert_array_equal(values["LAND_COVER"], CODES)
    assert not warnings


@pytest.mark.parametrize("band", [2, "2", 2.0])
def test_the_band_asked_for_wins_and_has_its_own_nodata(tmp_path, band):
    layer = QgsRasterLayer(stack(tmp_path / "stack.tif", ("dem", HEIGHTS), ("slope", CODES)))
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(40, 40)])
    layer.dataProvider().setUserNoDataValue(2, [QgsRasterRange(10, 10)])
    values, warnings = read(DEM=layer, DEM_BAND=band)
    assert_array_equal(values["DEM"], np.where(CODES == 10, np.nan, CODES))
    assert not warnings


def test_three_years_of_land_cover_are_no_picture_once_a_band_is_chosen(tmp_path, dem):
    years = [(str(year), CODES + year - 2020) for year in (2020, 2021, 2022)]
    path = stack(tmp_path / "years.tif", *years, kind=gdal.GDT_Byte)
    assert_array_equal(read(DEM=dem, LAND_COVER=path, LAND_COVER_BAND=1)[0]["LAND_COVER"], CODES)


def test_of_bands_whose_names_say_nothing_the_first_is_used_if_accepted(tmp_path):
    values, warnings = read(DEM=stack(tmp_path / "stack.tif", ("b1", HEIGHTS), ("", CODES)))
    assert_array_equal(values["DEM"], HEIGHTS)
    assert "1 (b1), 2. The first would be used" in warnings


@pytest.mark.parametrize(
    "names, band, message",
    [
        (["slope", "b2"], None, r"DEM: .*1 \(slope\), 2 \(b2\).*DEM_BAND"),
        (["hillshade"], None, r"DEM: .*1 \(hillshade\)"),
        (["b1", "dsm", "dtm"], None, r"DEM: .*2 \(dsm\), 3 \(dtm\)"),
        (["a", "b"], 3, r"DEM_BAND: .*no band 3.*1 \(a\), 2 \(b\)"),
        (["a", "alpha"], 2, r"DEM_BAND: .*no band 2"),
        (["a", "b"], 0, r"DEM_BAND: .*no band 0"),
        (["a", "b"], "b", r"DEM_BAND: .*not a band's number"),
    ],
)
def test_a_band_that_is_unclear_or_absent_is_asked_for(tmp_path, names, band, message):
    path = stack(tmp_path / "stack.tif", *[(name, HEIGHTS) for name in names])
    with pytest.raises(InputError, match=message):
        read(DEM=path, DEM_BAND=band)


@pytest.mark.parametrize("crs", [IN_FEET, "EPSG:26916"])
@pytest.mark.parametrize("as_layer", [False, True])
def test_a_mosaic_of_tiles_in_feet_is_in_feet(tmp_path, crs, as_layer):
    tile = write_raster(tmp_path / "tile.tif", HEIGHTS, crs=IN_FEET)
    path = str(tmp_path / "mosaic.vrt")
    gdal.BuildVRT(path, [tile], outputSRS=crs).FlushCache()
    values, _ = read(DEM=QgsRasterLayer(path) if as_layer else path)
    assert_allclose(values["DEM"], HEIGHTS * 1200 / 3937, rtol=1e-6)


def test_a_mosaic_that_converts_its_tiles_is_not_converted_again(tmp_path):
    tile, path = write_raster(tmp_path / "tile.tif", HEIGHTS, crs=IN_FEET), str(tmp_path / "m.vrt")
    gdal.Translate(path, tile, options="-a_srs EPSG:26916 -scale 0 1 0 0.3048").FlushCache()
    text = (tmp_path / "m.vrt").read_text()
    (tmp_path / "m.vrt").write_text(text.replace("<UnitType>US survey foot</UnitType>", ""))
    assert_allclose(read(DEM=path)[0]["DEM"], HEIGHTS * 0.3048, rtol=1e-6)


def test_heights_in_feet_over_degrees_are_converted_once(tmp_path):
    flat = np.full((20, 30), 1000.0)
    path = write_raster(tmp_path / "dem.tif", flat, north_up(0.0003, -87, 40), "EPSG:4269+6360")
    assert np.nanmedian(read(DEM=path)[0]["DEM"]) == pytest.approx(304.8006)


@pytest.mark.parametrize("name", ["PRODUCTION", "COST", "LAND_COVER", "PLAN"])
def test_the_dem_serves_as_nothing_else_however_its_path_is_spelt(tmp_path, dem, name):
    with pytest.raises(InputError, match="DEM.*both as the DEM and as"):
        read(DEM=QgsRasterLayer(dem), **{name: f"{tmp_path}/./dem.tif"})


@pytest.mark.parametrize("names", [("LAND_COVER", "PRODUCTION"), ("PRODUCTION", "LAND_COVER")])
def test_class_codes_are_not_also_amounts(tmp_path, dem, names):
    codes = write_raster(tmp_path / "codes.tif", CODES)
    with pytest.raises(InputError, match="PRODUCTION.*both as a map of classes .LAND_COVER."):
        read(DEM=dem, **dict.fromkeys(names, codes))
    ones = write_raster(tmp_path / "ones.tif", np.ones_like(CODES))
    assert not read(DEM=dem, **dict.fromkeys(names, ones))[1]
    assert not read(DEM=dem, LAND_COVER=codes, COST=codes)[1]


@pytest.mark.parametrize(
    "label, fits",
    [
        ({"CAMF_KIND": "EROSION", "TITLE": "Pérdida de suelo"}, "PRODUCTION"),
        ({"CAMF_KIND": "CLASSES"}, "LAND_COVER"),
        ({"CAMF_KIND": "ACCUMULATION"}, None),
        ({"CAMF_ALGORITHM": "camf:rusle", "UNITS": "t/ha/yr"}, "PRODUCTION"),
        ({"CAMF_ALGORITHM": "camf:rusle", "UNITS": "dimensionless"}, "LS_RASTER"),
        ({"CAMF_ALGORITHM": "camf:plan", "UNITS": "rank"}, "PLAN"),
    ],
)
def test_our_own_outputs_serve_only_as_what_they_are(tmp_path, dem, label, fits):
    path = stack(tmp_path / "result.tif", ("", CODES), **label)
    for name in ("DEM", "PRODUCTION", "LAND_COVER", "LS_RASTER", "PLAN", "COST"):
        if name == fits:
            with open_inputs(**{name: path}) as inputs:
                assert label.items() <= inputs.metadata(name).items()
        else:
            with pytest.raises(InputError, match=f"{name}: .*says in its metadata"):
                read(**{"DEM": dem, name: path})


def test_another_programs_soil_loss_is_no_dem(tmp_path):
    with pytest.raises(InputError, match=r"DEM: .*t ha-1 yr-1"):
        read(DEM=write_raster(tmp_path / "loss.tif", HEIGHTS, unit="t ha-1 yr-1"))


def test_a_class_map_as_a_quantity_is_warned_of(tmp_path, dem):
    finer = write_raster(tmp_path / "finer.tif", np.tile(CODES, (3, 3)), north_up(4))
    assert "such as 10, 40, 80" in read(DEM=dem, PRODUCTION=finer)[1]
    assert not read(DEM=dem, COST=finer)[1]
    assert not read(DEM=dem, PRODUCTION=write_raster(tmp_path / "whole.tif", HEIGHTS // 1))[1]
    dataset = gdal.Open(finer, gdal.GA_Update)
    dataset.GetRasterBand(1).SetMetadata({"CLASS_10": "Trees"})
    del dataset
    assert "looks like a map of classes" in read(DEM=dem, COST=finer)[1]


@pytest.mark.parametrize("crs, west", [("EPSG:4326+3855", -87), ("EPSG:32616+3855", 500_000)])
def test_a_vertical_datum_stays_out_of_the_working_grid(tmp_path, crs, west):
    transform = north_up(0.0003, west, 40) if west < 0 else north_up()
    path = write_raster(tmp_path / "dem.tif", HEIGHTS, transform, crs)
    with open_inputs(DEM=path) as inputs:
        assert inputs.grid(Progress()).crs.authid() == "EPSG:32616"
