"""The outlines to stake, judged by the cells' centres that they hold."""

import numpy as np
import pytest
from camf.algorithms._runtime.progress import Progress
from camf.processing_provider._fieldkit.staking import cell_size, corners_of, staked
from camf.processing_provider._grid import Grid
from camf.processing_provider._writing.products.polygons import multipolygons
from camf.processing_provider._writing.products.waypoints import waypoint, waypoint_of_cells
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY

pytestmark = pytest.mark.usefixtures("qgis_app")
SIDE = 24


def blobs(seed, width, height, degrees=0):
    """A grid, a site on it with holes and parts, and that site's outline."""
    noise = np.random.default_rng(seed).normal(size=(SIDE, SIDE))
    for axis in (0, 1) * (seed % 4):
        noise = noise + np.roll(noise, 1, axis) + np.roll(noise, -1, axis)
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    transform = (5e5, width * cos, height * sin, 5e6, width * sin, -height * cos)
    grid = Grid(QgsCoordinateReferenceSystem(), transform, noise.shape, width, height)
    site, outline = noise > np.median(noise), QgsGeometry()
    outline.fromWkb(next(multipolygons(grid, site.astype(np.int32), Progress())))
    return grid, site.reshape(-1), outline


def held(grid, outline):
    centres = zip(*grid.centres(np.arange(SIDE * SIDE)))
    return np.array([outline.contains(QgsPointXY(*centre)) for centre in centres])


@pytest.mark.parametrize("cells", [(30, 30, 0), (15, 25, 0), (20, 20, 33), (5, 5, 0)])
def test_an_outline_holds_its_own_centres_and_no_others(cells):
    before = after = 0
    for seed in range(12):
        grid, site, outline = blobs(seed, *cells)
        assert cell_size([outline]) == pytest.approx(cells[:2])
        shape = staked(outline, cell_size([outline]), waypoint(outline))
        inside = held(grid, shape)
        assert shape.isGeosValid() and not (inside & ~site).any()
        assert inside.sum() >= (1 if cells[0] > 5 else 0.95) * site.sum()
        assert shape.area() == pytest.approx(outline.area(), rel=0.06)
        before, after = before + len(corners_of(outline)), after + len(corners_of(shape))
    assert after < 0.65 * before


def test_a_diagonal_stream_is_one_gap_and_no_row_of_holes():
    grid, site = blobs(0, 15, 15)[0], np.ones((SIDE, SIDE), bool)
    site[np.arange(15), np.arange(15) + 3] = False
    outline = QgsGeometry()
    outline.fromWkb(next(multipolygons(grid, site.astype(np.int32), Progress())))
    shape = staked(outline, cell_size([outline]), waypoint(outline))
    assert len(corners_of(outline)) > 60 and len(corners_of(shape)) <= 9
    assert (held(grid, shape) == site.reshape(-1)).all()


def test_an_outline_that_follows_no_cells_keeps_its_shape():
    drawn = QgsGeometry.fromWkt("POINT(5e5 5e6)").buffer(90, 3)
    shape = staked(drawn, np.array([30.0, 30.0]), waypoint(drawn))
    assert shape.symDifference(drawn).area() < 0.01 and cell_size([drawn]) is None


@pytest.mark.parametrize("seed", range(8))
def test_cells_and_their_polygon_have_the_same_waypoint(seed):
    grid, site, outline = blobs(seed, 30, 20, 10 * seed)
    point = QgsPointXY(*waypoint_of_cells(grid, np.flatnonzero(site)))
    assert point.distance(waypoint(outline)) < 0.01 and outline.buffer(-7, 2).contains(point)
