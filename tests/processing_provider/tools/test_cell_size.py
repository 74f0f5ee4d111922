"""CELL_SIZE: a working grid coarser than the DEM's."""

import numpy as np
import pytest
from geodata import north_up, read_raster, write_raster
from osgeo import gdal
from planned import CELL, run, valley
from qgis.core import QgsProcessingException
from regions import valleys

pytestmark = pytest.mark.usefixtures("provider")


def as_lidar(file, cell, times):
    """Finer cells with furrows, which cancel out within each of the file's own cells."""
    heights = np.kron(read_raster(file), np.ones((times, times)))
    heights += np.resize([1.5, -0.5, -0.5, -0.5], times)[np.arange(heights.shape[1]) % times]
    return write_raster(file.with_name("lidar.tif"), heights, north_up(cell / times), nodata=np.nan)


def plane(folder, transform=None, crs="EPSG:32633"):
    """The inputs of camf:rusle."""
    heights = 500 - 1.5 * np.mgrid[:90, :120][0]
    return {
        "DEM": write_raster(folder / "plane.tif", heights, transform, crs),
        "C_RASTER": write_raster(folder / "c.tif", np.full(heights.shape, 0.2), transform, crs),
        "R": 1000,
        "K": 0.03,
    }


def test_every_algorithm_with_a_dem_has_it(provider):
    with_dem = [a for a in provider.algorithms() if a.parameterDefinition("DEM")]
    assert len(with_dem) >= 10
    assert all(a.parameterDefinition("CELL_SIZE").defaultValue() is None for a in with_dem)


@pytest.mark.parametrize("name", ["plan", "region"])
def test_a_fine_dem_gives_the_plan_of_its_means(tmp_path, name):
    inputs, cell = (valley(tmp_path), CELL) if name == "plan" else (valleys(tmp_path), 10)
    coarse = run(name, {"AMOUNT": 12, **inputs})
    lidar = as_lidar(tmp_path / "dem.tif", cell, 4)
    fine = run(name, {"AMOUNT": 12, **inputs, "DEM": lidar, "CELL_SIZE": cell})
    assert fine["REDUCTION"] == pytest.approx(coarse["REDUCTION"], rel=1e-6)
    np.testing.assert_array_equal(read_raster(fine["OUTPUT"]), read_raster(coarse["OUTPUT"]))
    assert gdal.Open(fine["OUTPUT"]).GetGeoTransform() == north_up(cell)
    assert fine.log.warnings == coarse.log.warnings


@pytest.mark.parametrize("size", [13, 25, 37])
def test_a_size_that_is_no_multiple_keeps_the_slope(tmp_path, size):
    from camf.algorithms._runtime.progress import Progress
    from geodata import open_inputs

    with open_inputs(DEM=plane(tmp_path)["DEM"], CELL_SIZE=size) as inputs:
        heights = inputs.elevation(inputs.grid(Progress()), 0, Progress())
    assert -np.diff(heights[2:-2, 2:-2], axis=0) / size == pytest.approx(0.15, rel=0.05)


@pytest.mark.parametrize(
    "transform, crs, step",
    [
        ((15, 1e-4, 0, 48, 0, -1e-4), "EPSG:4326", 40),
        ((2e6, 30, 0, 1e6, 0, -30), "EPSG:2264", 40 * 3937 / 1200),
        ((5e5, 8, 6, 5e6, 6, -8), "EPSG:32633", 40),
        ((5e5, 5, 0, 5e6, 0, -10), "EPSG:32633", 40),
    ],
    ids=["degrees", "feet", "rotated", "oblong"],
)
def test_it_is_metres_on_any_grid(tmp_path, transform, crs, step):
    values = {**plane(tmp_path, transform, crs), "Z_UNIT": 1, "CELL_SIZE": 40}
    _, a, b, _, c, d = gdal.Open(run("rusle", values)["OUTPUT"]).GetGeoTransform()
    assert np.hypot([a, b], [c, d]) == pytest.approx(step)


def test_the_dems_own_size_changes_nothing(tmp_path):
    values = plane(tmp_path)
    own, asked = run("rusle", values), run("rusle", {**values, "CELL_SIZE": 9.8})
    np.testing.assert_array_equal(read_raster(own["OUTPUT"]), read_raster(asked["OUTPUT"]))


def test_zeros_that_mark_nodata_are_still_noticed(tmp_path):
    values = plane(tmp_path)
    heights = read_raster(values["DEM"])
    heights[:, :39] = heights[:39] = 0
    values = {**values, "DEM": write_raster(tmp_path / "zeros.tif", heights), "CELL_SIZE": 80}
    with pytest.raises(QgsProcessingException, match="above 366 m.*ACCEPT=zeros$"):
        run("rusle", values)


@pytest.mark.parametrize(
    "size, error",
    [(5, "only make cells larger.* 10 m"), (0, "larger"), (-30, "larger"), (400, "1,200 by 900 m")],
)
def test_a_size_that_cannot_be_is_refused(tmp_path, size, error):
    with pytest.raises(QgsProcessingException, match=rf"\[CELL_SIZE\]: .*{error}"):
        run("rusle", {**plane(tmp_path), "CELL_SIZE": size})


def test_the_size_that_a_lack_of_memory_asks_for_fits(tmp_path, monkeypatch):
    monkeypatch.setattr("camf.processing_provider._running.memory.free_memory", lambda: 200.3e6)
    values = plane(tmp_path)
    with pytest.raises(QgsProcessingException, match=r"\[CELL_SIZE\] to") as error:
        run("rusle", values)
    size = float(str(error.value).split("[CELL_SIZE] to ")[1].split()[0])
    assert gdal.Open(run("rusle", {**values, "CELL_SIZE": size})["OUTPUT"]).RasterXSize < 60
