"""Filling, flats, routing and the catchment, against definitions written out in numpy."""

import numpy as np
import pytest
import reference
from camf.algorithms._plans.results import Outlet
from camf.algorithms._runtime.messages import InputError
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.catchment import Drainage
from camf.algorithms._terrain.depressions import fill_depressions
from camf.algorithms._terrain.routing import Routing, upstream_cells
from camf.algorithms._terrain.surface import bordered, interior, slope_degrees
from cases import flows_of, rough_valley
from landforms import delineate
from scipy import ndimage

pytestmark = pytest.mark.usefixtures("any_depth")


def catchment_of(z, routing=0, progress=None, **drainage):
    return delineate(z, 30, 20, Drainage(Routing(routing), **drainage), progress or Progress())


def fill(z):
    surface = bordered(z, 30, 20)
    fill_depressions(surface, Progress())
    return interior(surface, surface.height)


def valley(rows=40, columns=41):
    return np.add.outer(np.arange(rows, 0, -1.0), 3 * abs(np.arange(columns) - columns // 2))


@pytest.mark.parametrize("seed", range(10))
def test_filling_gives_the_lowest_surface_that_drains(seed):
    random = np.random.default_rng(seed)
    z = random.integers(0, 3 + 5 * seed, (25, 31)).astype(float)
    z[random.random(z.shape) < 0.1] = np.nan
    voids, _ = ndimage.label(np.pad(np.isnan(z), 1, constant_values=True))
    exits = ndimage.binary_dilation(voids == voids[0, 0], np.ones((3, 3)))[1:-1, 1:-1]
    expected = reference.filled(z, exits)
    np.testing.assert_array_equal(fill(z), np.where(np.isinf(expected), z, expected))


@pytest.mark.parametrize("routing", range(3))
@pytest.mark.parametrize("seed", range(4))
def test_unfilled_directions_are_the_papers(routing, seed):
    z = rough_valley(seed)
    catchment = catchment_of(z, routing, fill=False)
    expected = reference.directions(z, 30, 20, routing)
    expected[catchment.outlets[0].cell] = {}
    found = flows_of(catchment)
    assert found.keys() == expected.keys()
    for cell, receivers in expected.items():
        assert found[cell] == pytest.approx(receivers, rel=1e-12)


@pytest.mark.parametrize("routing", range(5))
@pytest.mark.parametrize("seed", range(6))
def test_a_filled_catchment_is_closed_ordered_and_the_same_for_all_routings(routing, seed):
    z = rough_valley(seed, 30, 30)
    catchment, water = catchment_of(z, routing), fill(z).ravel()
    start, receiver, _ = catchment.graph
    donor = np.repeat(np.arange(len(catchment.cells)), np.diff(start))
    assert (donor < receiver).all()
    assert (water[catchment.cells[donor]] >= water[catchment.cells[receiver]]).all()
    arrived = upstream_cells(catchment.graph, Progress())[catchment.outlet_nodes[0]]
    assert arrived == pytest.approx(len(catchment.cells)) and arrived > 700
    assert sorted(catchment.cells) == sorted(catchment_of(z).cells)


def test_a_flat_drains_to_its_exit_and_away_from_its_walls_at_any_height():
    z = np.pad(np.zeros((9, 7)), 1, constant_values=5)
    z[10, 4] = -1
    flows = flows_of(catchment_of(z))
    path, cell = [], 1 * 9 + 1
    while flows[cell]:
        (cell,) = flows[cell]
        path.append(cell)
    assert path[-1] == 10 * 9 + 4 and 5 * 9 + 4 in path
    assert flows_of(catchment_of((z + 8000).astype(np.float32))) == flows


def test_a_depression_with_a_sink_is_not_filled():
    z = np.pad(np.pad([[0.0]], 1, constant_values=1), 1, constant_values=5)
    surface = bordered(z, 30, 20)
    fill_depressions(surface, Progress(), sinks=np.array([3 * 7 + 3]))
    assert (interior(surface, surface.height) == z).all() and (fill(z) == 5).all()


def test_a_hole_in_the_river_is_no_exit():
    z = valley()
    z[20:23, 19:22] = np.nan
    assert len(catchment_of(z).cells) == z.size - 9


def test_d_infinity_splits_a_plane_by_angle():
    row, column = np.mgrid[:9, :9]
    angle = np.radians(20)
    z = -(np.cos(angle) * 30 * column + np.sin(angle) * 20 * row)
    share = angle / np.arctan(20 / 30)
    flows = flows_of(catchment_of(z, 3, fill=False))
    assert flows[40] == pytest.approx({41: 1 - share, 50: share})


@pytest.mark.parametrize("east, south", [(3, 1), (-1, 2), (-2, -2), (1, -4)])
def test_by_aspect_a_plane_is_shared_by_the_flux_through_two_sides(east, south):
    row, column = np.mgrid[:9, :9]
    z = -(east * 30.0 * column + south * 20.0 * row)
    share = abs(east) * 20 / (abs(east) * 20 + abs(south) * 30)
    flows = flows_of(catchment_of(z, Routing.ASPECT, fill=False))
    assert flows[40] == pytest.approx(
        {40 + np.sign(east): share, 40 + 9 * np.sign(south): 1 - share}
    )


def test_by_aspect_water_takes_a_corner_only_where_no_side_is_lower():
    row, column = np.mgrid[:9, :9]
    flows = flows_of(catchment_of(5.0 * abs(row - column) - row, Routing.ASPECT, fill=False))
    assert flows[40] == {50: 1} and set(flows[41]) == {40, 50}


def test_a_plane_keeps_its_slope_up_to_edges_and_holes():
    row, column = np.mgrid[:7, :8]
    z = 0.3 * 30 * column - 0.4 * 20 * row
    z[3, 3] = np.nan
    surface = bordered(z, 30, 20)
    slope = interior(surface, slope_degrees(surface, Progress()))
    np.testing.assert_allclose(slope[~np.isnan(z)], np.degrees(np.arctan(0.5)))


@pytest.mark.parametrize("snap, expected", [(0, (10, 18)), (2, (12, 20)), (3, (13, 20))])
def test_an_outlet_snaps_to_the_largest_stream_in_reach(snap, expected):
    progress = Progress()
    outlets = [Outlet(10 * 41 + 18, 1)]
    catchment = catchment_of(valley(), 0, progress, outlets=outlets, snap_cells=snap)
    assert divmod(catchment.outlets[0].cell, 41) == expected
    assert any("stream nearby" in text for text in progress.listener.warnings) == (snap == 0)


def test_outlets_that_cannot_be_placed_are_refused():
    z = valley()
    z[:9, :9] = np.nan
    for outlets, cause in [
        ([Outlet(0, 1)], "no data"),
        ([Outlet(39 * 41 + 20, 1), Outlet(38 * 41 + 20, 1)], "same cell"),
        ([Outlet(500, 0)], "Every weight is 0"),
    ]:
        with pytest.raises(InputError, match=cause):
            catchment_of(z, outlets=outlets)


def test_a_catchment_cut_by_the_edge_is_warned_of_but_not_one_clipped_to_its_divide():
    def warned(z):
        progress = Progress()
        catchment_of(z, 0, progress)
        return any("edge of the DEM" in text for text in progress.listener.warnings)

    row, column = np.mgrid[:40, :41]
    assert warned(valley())
    assert not warned(np.where(np.hypot(row - 20, column - 20) < 20, valley(), np.nan))
    assert not warned(np.pad(valley(), 3, "linear_ramp", end_values=-1e4))
