"""Where longitudes start and end makes no difference."""

import numpy as np
import pytest
from camf.algorithms._runtime.messages import InputError
from camf.algorithms._runtime.progress import Progress
from geodata import centre, north_up, open_inputs, reproject, write_raster
from numpy.testing import assert_allclose, assert_array_equal

pytestmark = pytest.mark.usefixtures("qgis_app")
DEGREES = "EPSG:4326"
HEIGHTS = np.add.outer(np.arange(16.0), 2 * np.arange(20.0))


def dem_at(folder, longitude):
    transform = north_up(0.0003, longitude - 0.003, -16.8)
    return write_raster(folder / f"dem{longitude}.tif", HEIGHTS, transform, DEGREES)


def heights_and_cell(path, longitude):
    with open_inputs(DEM=path, POINT=f"{longitude},-16.802 [{DEGREES}]") as inputs:
        grid = inputs.grid(Progress())
        return inputs.elevation(grid, 0, Progress()), inputs.point("POINT", grid)


@pytest.mark.parametrize("longitude", [180.0001, -179.9999, 282.0001])
def test_a_dem_reads_as_it_would_a_whole_number_of_zones_away(tmp_path, longitude):
    expected, cell = heights_and_cell(dem_at(tmp_path, 12.0001), 12.002)
    for turns in (0, -1 if longitude > 0 else 1):
        found = heights_and_cell(dem_at(tmp_path, longitude), longitude + 0.0019 + 360 * turns)
        assert_allclose(found[0], expected, atol=1e-4)
        assert found[1] == cell


@pytest.mark.parametrize("west, columns", [(0, 360), (-180, 360), (0, 361), (-360, 360)])
@pytest.mark.parametrize("longitude", [-79, 0, 180])
def test_a_map_of_the_world_gives_each_cell_its_own_longitude(tmp_path, west, columns, longitude):
    degrees_east = np.tile((west + np.arange(columns)) % 360, (180, 1))
    world = write_raster(tmp_path / "world.tif", degrees_east, north_up(1, west, 90), DEGREES)
    with open_inputs(DEM=dem_at(tmp_path, longitude), RASTER=world, COST=world) as inputs:
        grid = inputs.grid(Progress())
        codes = inputs.classes("RASTER", grid, Progress())
        amounts = inputs.quantity("COST", grid, Progress())
    east, _ = reproject(
        *centre(*np.indices(grid.shape), grid.transform), grid.crs.authid(), DEGREES
    )
    clear = np.abs(east - np.round(east)) > 0.0004
    assert len(np.unique(codes[clear])) == 2
    assert_array_equal(codes[clear], np.floor(east[clear]) % 360)
    assert_allclose(amounts[clear], codes[clear], atol=1e-3)


def test_a_regional_map_counted_to_360(tmp_path):
    rain = write_raster(tmp_path / "r.tif", np.full((9, 9), 7.5), north_up(1, 277, -12), DEGREES)
    with open_inputs(DEM=dem_at(tmp_path, -79), RASTER=rain) as inputs:
        assert (inputs.quantity("RASTER", inputs.grid(Progress()), Progress()) == 7.5).all()


def test_a_dem_that_hangs_over_the_edge_of_a_world_projection_is_refused(tmp_path):
    transform = north_up(30, 20_037_508 - 400, -1_900_000)
    with open_inputs(DEM=write_raster(tmp_path / "d.tif", HEIGHTS, transform, "EPSG:3857")) as read:
        with pytest.raises(InputError, match="DEM.*edge of the world.*EPSG:32760"):
            read.grid(Progress())
