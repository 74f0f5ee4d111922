"""Slope, accumulation and LS against gdaldem, SAGA and RPhosFate."""

import shutil
import subprocess

import numpy as np
import pytest
from camf.algorithms._erosion.erodibility import wischmeier_k
from camf.algorithms._erosion.ls import length_factor, steepness_factor
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.routing import Routing, flow_graph, upstream_cells
from camf.algorithms._terrain.surface import bordered, interior, slope_degrees
from geodata import read_raster, write_raster
from landforms import ls_factor
from osgeo import gdal
from scipy import ndimage

pytestmark = pytest.mark.slow

needs_saga = pytest.mark.skipif(not shutil.which("saga_cmd"), reason="SAGA is not installed")
INNER = np.s_[1:-1, 1:-1]


@pytest.fixture
def hill():
    """Uneven but without pits, and falling to every edge, so that edge rules do not matter."""
    row, column = np.mgrid[:41, :45]
    bumps = ndimage.gaussian_filter(np.random.default_rng(3).normal(size=row.shape), 2.5)
    return (60 - 1.6 * np.hypot(row - 19.3, column - 23.6) + 6 * bumps).astype(np.float32)


def saga(folder, tool, number, inputs, output, *options):
    words = ["saga_cmd", "-f=q", tool, str(number), *options, f"-{output}", folder / "out.sdat"]
    for name, values in inputs.items():
        words += [f"-{name}", write_raster(folder / f"{name}.tif", values)]
    subprocess.run(words, check=True, capture_output=True)
    return read_raster(folder / "out.sdat")


def slope_of(z, width=10, height=10):
    surface = bordered(z, width, height)
    return interior(surface, slope_degrees(surface, Progress()))


def upstream_of(z, routing):
    surface = bordered(z, 10, 10)
    graph, spots = flow_graph(surface, routing, None, Progress())
    cells = np.zeros(surface.zone.size)
    cells[spots] = upstream_cells(graph, Progress())
    return interior(surface, cells)


def test_slope_is_gdaldems(hill, tmp_path):
    dem = write_raster(tmp_path / "dem.tif", hill, (500_000, 10, 0, 5_000_000, 0, -25))
    theirs = gdal.DEMProcessing("", dem, "slope", format="MEM").ReadAsArray()
    np.testing.assert_allclose(slope_of(hill, 10, 25)[INNER], theirs[INNER], atol=1e-4)


@needs_saga
@pytest.mark.parametrize(
    "routing, options, tolerance",
    [
        (Routing.STEEPEST, ("-METHOD", "0"), 0),
        (
            Routing.FD8,
            ("-METHOD", "4", "-CONVERGENCE", "1", "-MFD_CONTOUR", "1"),
            5e-4,
        ),  # 0.354 against 0.35355
    ],
)
def test_accumulation_is_sagas(hill, tmp_path, routing, options, tolerance):
    options = (*options, "-FLOW_UNIT", "0", "-LINEAR_DO", "0")
    theirs = saga(tmp_path, "ta_hydrology", 0, {"ELEVATION": hill}, "FLOW", *options)
    inner = np.s_[3:-3, 3:-3]
    np.testing.assert_allclose(upstream_of(hill, routing)[inner], theirs[inner], rtol=tolerance)


@needs_saga
@pytest.mark.parametrize("facet", range(8))
def test_d_infinity_is_sagas_triangular_flow_where_one_facet_is_steepest(tmp_path, facet):
    """SAGA's "Deterministic Infinity" takes its direction from a fitted surface, not from facets.

    Its triangular method is Tarboton's, but shares flow among all facets with a local maximum.
    """
    row, column = np.mgrid[:21, :21]
    angle = np.radians(45 * facet + 22)
    bumps = ndimage.gaussian_filter(np.random.default_rng(facet).normal(size=row.shape), 2)
    z = (np.cos(angle) * column + np.sin(angle) * row + 1.2 * bumps).astype(np.float32)
    z -= 1e8 * (np.maximum(abs(row - 10), abs(column - 10)) == 10)  # nothing comes from the edge
    options = ("-METHOD", "5", "-FLOW_UNIT", "0", "-LINEAR_DO", "0")
    theirs = saga(tmp_path, "ta_hydrology", 0, {"ELEVATION": z}, "FLOW", *options)[2:-2, 2:-2]
    assert theirs.max() > 10
    np.testing.assert_allclose(upstream_of(z, Routing.D_INFINITY)[2:-2, 2:-2], theirs, rtol=1e-5)


@needs_saga
def test_routing_by_aspect_is_nearest_to_sagas_demon(hill, tmp_path):
    options = ("-METHOD", "2", "-FLOW_UNIT", "0", "-CORRECT", "0")
    inner = np.s_[3:-3, 3:-3]
    theirs = saga(tmp_path, "ta_hydrology", 2, {"ELEVATION": hill}, "FLOW", *options)[inner]
    apart = [np.median(abs(upstream_of(hill, routing)[inner] / theirs - 1)) for routing in Routing]
    assert apart.pop(Routing.ASPECT) < 0.05 and min(apart) > 0.1


@needs_saga
def test_ls_is_sagas_given_the_same_slope_and_area(hill, tmp_path):
    inputs = {"SLOPE": np.radians(slope_of(hill)), "AREA": 100 * upstream_of(hill, Routing.FD8)}
    theirs = saga(tmp_path, "ta_hydrology", 22, inputs, "LS", "-CONV", "1", "-METHOD", "1")
    np.testing.assert_allclose(ls_factor(hill, 10, 10, 0, Progress()), theirs, rtol=1e-6)


def test_l_and_s_are_rphosfates(real_data):
    cells, percent, direction, length, steepness = (
        read_raster(real_data / "hoal" / "reference" / f"{name}.tif")
        for name in ("acc_inf", "slp_cap", "dir_inf", "LFa", "SFa")
    )
    known = ~np.isnan(length)
    angle, aspect = np.arctan(percent[known] / 100), np.radians(direction[known])
    width = abs(np.sin(aspect)) + abs(np.cos(aspect))
    assert known.sum() > 6000
    np.testing.assert_allclose(steepness_factor(angle), steepness[known])
    np.testing.assert_allclose(
        length_factor(angle, 100 * (cells[known] - 1), 10, width), length[known]
    )


def test_desmet_and_govers_average_to_the_usle_and_stop_growing_in_channels():
    z = np.repeat(np.arange(60, 0, -1.0)[:, None], 161, axis=1)
    ls, angle = ls_factor(z, 10, 10, 1, Progress())[:, 80], np.arctan(0.1)
    ratio = np.sin(angle) / 0.0896 / (3 * np.sin(angle) ** 0.8 + 0.56)
    usle = (200 / 22.13) ** (ratio / (1 + ratio)) * (16.8 * np.sin(angle) - 0.5)
    assert ls[:20].mean() == pytest.approx(usle)
    assert ls[30] < ls[31] == pytest.approx(ls[58])


def test_wischmeiers_worked_example():
    """Handbook 537 reads 0.31 from its nomograph for this soil."""
    assert wischmeier_k(65, 0, 30, 2.8, 2, 4) / 0.1317 == pytest.approx(0.31, abs=0.005)
