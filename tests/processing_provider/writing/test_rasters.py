import numpy as np
import pytest
from camf.algorithms._runtime.messages import InputError
from camf.algorithms._runtime.progress import Progress
from camf.processing_provider._writing import Kind, Outputs
from camf.processing_provider._writing.products.mosaic import Mosaic
from osgeo import gdal
from qgis.core import QgsProcessingContext, QgsRasterLayer
from written import Declared, loads_of, make_grid, make_plan, ranks_of, write

pytestmark = pytest.mark.usefixtures("qgis_app")


def read(source):
    dataset = gdal.Open(source)
    values = dataset.ReadAsArray().astype(np.float32)
    values[values == dataset.GetRasterBand(1).GetNoDataValue()] = np.nan
    return values


def drawn(layer):
    block = layer.renderer().block(1, layer.extent(), layer.width(), layer.height())
    return [block.color(cell) for cell in range(layer.width() * layer.height())]


def styled(path, values, kind):
    parameters = {"OUTPUT": str(path)}
    with Outputs(Declared(), parameters, QgsProcessingContext(), {}, Progress()) as outputs:
        outputs.raster("OUTPUT", make_grid(values.shape), values, kind)
        return QgsRasterLayer(outputs.commit()["OUTPUT"])


def labels(layer):
    return [label for label, _ in layer.renderer().legendSymbologyItems()]


@pytest.mark.parametrize("extension", ["tif", "TIFF", "asc", "sdat", "rst", "gpkg", "img", "bil"])
def test_each_format_keeps_values_place_style_and_metadata(tmp_path, extension):
    folder = tmp_path / "año de prueba"
    folder.mkdir()
    results = write({"OUTPUT": folder / f"plän 1.{extension}", "AFTER": folder / f"b.{extension}"})
    grid = make_grid()
    ranks = ranks_of(grid, make_plan())
    np.testing.assert_array_equal(read(results["OUTPUT"]), np.where(ranks < 0, np.nan, ranks))
    np.testing.assert_array_equal(read(results["AFTER"]), loads_of(grid))
    dataset = gdal.Open(results["AFTER"])
    assert dataset.GetGeoTransform() == grid.transform
    assert dataset.GetMetadataItem("UNITS") == "t/yr"
    assert dataset.GetMetadataItem("CAMF_AMOUNT") == "5"
    layer = QgsRasterLayer(results["OUTPUT"])
    assert layer.crs() == grid.crs
    assert labels(layer) == [
        "0–1 ha · Rank 1 (plant first)",
        "1–2 ha · Rank 2",
        "2–3 ha · Rank 3",
        "3–4 ha · Rank 4",
    ]
    assert not list(folder.glob(".*"))


def test_priority_is_integer_and_only_picks_are_drawn(tmp_path):
    path = write({"OUTPUT": tmp_path / "plan"})["OUTPUT"]
    assert path.endswith("plan.tif")
    assert gdal.Open(path).ReadAsArray().dtype == np.int32
    colours = drawn(QgsRasterLayer(path))
    assert [cell for cell, colour in enumerate(colours) if colour >> 24] == [4, 6, 7, 13]
    assert len({colours[cell] for cell in (4, 6, 7, 13)}) == 4


def test_accumulation_is_on_a_log_scale_with_units(tmp_path):
    layer = QgsRasterLayer(write({"AFTER": tmp_path / "a.tif"})["AFTER"])
    assert labels(layer) == [
        "0 – 1 t/yr",
        "1 – 10 t/yr",
        "10 – 100 t/yr",
        "100 – 1,000 t/yr",
        "> 1,000 t/yr",
    ]
    assert [bool(colour >> 24) for colour in drawn(layer)] == [False] + [True] * 19


@pytest.mark.parametrize("row", [[0, 0], [-2, 5], [-2, -1], [7, 7], [1e-9, 1e12]])
def test_zero_negative_and_constant_values_are_all_drawn(tmp_path, row):
    layer = styled(tmp_path / "g.tif", np.array([row], np.float32), Kind.GAIN)
    assert all(colour >> 24 for colour in drawn(layer))
    assert (labels(layer)[0] == "< 0 t/yr") == (row[0] < 0)


def test_a_share_on_a_class_limit_stays_in_that_class(tmp_path):
    layer = styled(tmp_path / "s.tif", np.array([[0, 0.1, 0.2, 0.3, 1]], np.float32), Kind.SHARE)
    never, tenth, fifth, more, always = drawn(layer)
    assert never >> 24 == 0 and always >> 24 == 255
    assert tenth == fifth != more


def test_a_grid_of_several_strips_is_whole(tmp_path):
    grid = make_grid((1100, 1000))
    path = write({"AFTER": tmp_path / "a.tif"}, grid)["AFTER"]
    np.testing.assert_array_equal(read(path), loads_of(grid))


@pytest.mark.parametrize("extension", ["tif", "asc", "rst", "gpkg"])
def test_oblong_cells_keep_their_place(tmp_path, extension):
    grid = make_grid(height=80.0)
    path = write({"OUTPUT": tmp_path / f"a.{extension}"}, grid)["OUTPUT"]
    assert gdal.Open(path).GetGeoTransform() == grid.transform


def test_a_format_with_only_square_cells_refuses_oblong_ones(tmp_path):
    with pytest.raises(InputError, match="cannot hold this grid.*GeoTIFF"):
        write({"OUTPUT": tmp_path / "a.sdat"}, make_grid(height=80.0))
    assert not list(tmp_path.iterdir())


def test_windows_of_a_wide_grid_are_written_in_place_with_nodata_between(tmp_path):
    shape, random = (700, 9000), np.random.default_rng(0)
    mosaic, expected = Mosaic(shape, tmp_path / "mosaic"), np.full(shape, np.nan, np.float32)
    for top, left in ((0, 0), (230, 4070), (250, 4090), (640, 8950)):
        window = random.random((60, 50), np.float32)
        mosaic.add(top, left, window)
        place = expected[top : top + 60, left : left + 50]
        np.copyto(place, window, where=np.isnan(place))
    layer = styled(tmp_path / "wide.tif", mosaic, Kind.EROSION)
    np.testing.assert_array_equal(read(layer.source()), expected)
