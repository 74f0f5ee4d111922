"""Where a point ends up: on its stream, its river or its lake."""

import numpy as np
import pytest
from camf.algorithms._erosion.ls import ground_ls
from camf.algorithms._runtime.messages import InputError
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.drainage import OutletArea, Snap
from camf.algorithms._terrain.routing import Routing, upstream_cells
from landforms import cell_of, confluence, crater, terrain_of, valley, warned


def size(z, *points, **drainage):
    return terrain_of(z, *points, **drainage)[0].sketch.cell_count


@pytest.mark.parametrize("snap", Snap)
@pytest.mark.parametrize("junction", [20, 60])
@pytest.mark.parametrize("offset", [(0, 3), (-3, 0)], ids=["branch", "main"])
def test_a_point_on_a_stream_is_not_moved_past_a_confluence(snap, junction, offset):
    z, point = confluence(junction), (junction + offset[0], 15 + offset[1])
    own, both = size(z, point, snap_cells=0), size(z, (junction + 1, 15), snap_cells=0)
    assert own < 0.9 * both
    assert own <= size(z, point, snap=snap, stream_cells=200) < own + 100


def test_leaving_a_brook_for_the_river_is_warned_of():
    terrain, log = terrain_of(confluence(20), (17, 15))
    assert terrain.sketch.cell_count >= size(confluence(20), (20, 15), snap_cells=0)
    assert warned(log, "the stream you meant")


def test_a_gauge_a_dozen_cells_off_gets_its_river():
    z = valley(80, 61)
    assert size(z, (70, 42)) < 50
    terrain, log = terrain_of(z, (70, 42), snap=Snap.NEAREST)
    assert terrain.outlets[0].cell == cell_of(z, 70, 30)
    assert terrain.sketch.outlets[0].moved == 360
    assert any("moved 360 m" in text for text in log.notes)


@pytest.mark.parametrize("point, column", [((75, 38), 30), ((71, 42), 42)])
def test_a_much_larger_river_wins_unless_the_rill_is_far_nearer(point, column):
    z = valley(80, 141)[:, 40:]
    z[70] -= 4  # a ditch down the slope, which gathers the rows beside it
    terrain, _ = terrain_of(z, point, snap=Snap.NEAREST, stream_cells=100)
    assert terrain.outlets[0].cell % z.shape[1] == column


def test_with_no_river_in_reach_the_point_snaps_nearby_and_says_so():
    terrain, log = terrain_of(valley(20, 21), (10, 9), snap=Snap.NEAREST)
    assert terrain.sketch.cell_count == size(valley(20, 21), (10, 9))
    assert warned(log, "no river within a kilometre")


@pytest.mark.parametrize("snap", Snap)
@pytest.mark.parametrize("point", [(30, 30), (26, 33), (35, 30)])
@pytest.mark.parametrize("kind", ["lake", "closed", "masked", "noisy"])
def test_a_lake_under_the_point_is_the_outlet_whole(kind, point, snap):
    z, radius = crater(notch=kind != "closed")
    if kind == "masked":
        z[radius < 8] = np.nan
    if kind == "noisy":
        z[radius < 8] -= np.random.default_rng(0).uniform(0.01, 0.1, z.shape)[radius < 8]
    terrain, _ = terrain_of(z, point, snap=snap)
    land = np.isfinite(z) & (abs(np.arange(61) - 30) > 4)  # the notch drains its own sides
    assert terrain.inside[land & (radius < 23)].all()
    assert not terrain.inside[radius > 26].any()


@pytest.mark.parametrize("masked", [False, True])
@pytest.mark.parametrize("as_polygon", [False, True])
def test_a_closed_basin_drains_whole_to_its_lake_in_any_form(masked, as_polygon):
    row, column = np.mgrid[:60, :41]
    z = np.maximum(0.5 * np.hypot(row - 30, column - 20), 4.5)
    water = z == 4.5
    whole = size(z, (30, 20))
    z[water & masked] = np.nan
    cells = np.flatnonzero(water)
    polygon = {"outlets": [OutletArea(int(cells[0]), 1.0, cells)]} if as_polygon else {}
    terrain, _ = terrain_of(z, (30, 20), **polygon)
    assert whole > 2000
    assert terrain.sketch.cell_count == pytest.approx(whole - masked * water.sum(), rel=0.02)
    catchment = terrain.routed(Routing.FD8, Progress())
    arriving = upstream_cells(catchment.graph, Progress())[catchment.outlet_nodes[0]]
    assert arriving == pytest.approx(terrain.sketch.cell_count)


def test_water_in_a_closed_basin_runs_down_its_slopes_to_the_lake():
    z, radius = crater(notch=False)
    terrain, log = terrain_of(z, (20, 18))
    catchment = terrain.routed(Routing.STEEPEST, Progress())
    assert radius.flat[terrain.outlet_cells()].max() <= 8
    senders = np.flatnonzero(np.diff(catchment.graph.start))
    slopes = catchment.gather(radius)[senders] < 23
    assert (
        np.diff(catchment.gather(z)[np.stack([senders, catchment.graph.receiver])], axis=0)[
            0, slopes
        ]
        <= 0
    ).all()
    assert upstream_cells(catchment.graph, Progress())[catchment.gather(radius) > 10].max() > 10
    assert not log.warnings


def test_ls_in_a_closed_basin_is_that_of_the_same_slopes_with_a_way_out():
    (closed, radius), (notched, _) = crater(notch=False), crater(notch=True)
    found, expected = (
        ground_ls(terrain_of(z, (30, 30))[0].ground, 0, Progress())[:30][abs(radius[:30] - 15) < 5]
        for z in (closed, notched)
    )
    np.testing.assert_allclose(found, expected, rtol=0.1)


def test_a_stream_through_a_shallow_flat_stays_a_stream_and_the_flat_is_mentioned():
    z = confluence(60)
    z[55:64, 11:20] = z[64, 15] - np.random.default_rng(0).uniform(0.1, 0.2, (9, 9))
    terrain, log = terrain_of(z, (55, 15), snap_cells=0, stream_cells=200)
    assert len(terrain.outlet_cells()) == 1 and warned(log, "taken to mean the stream")


def test_a_terrace_of_a_dem_in_whole_metres_is_no_lake():
    z = np.floor(np.add.outer(np.arange(60, 0, -1), abs(np.arange(61) - 30)) / 14)
    terrain, _ = terrain_of(z, (20, 10), snap_cells=0)
    assert len(terrain.outlet_cells()) == 1


@pytest.mark.parametrize("routing", Routing)
def test_all_that_reaches_a_polygon_is_delivered_at_once(routing):
    z, polygon = valley(), np.zeros((40, 41), bool)
    polygon[20:24, 15:26] = True
    cells = np.flatnonzero(polygon)
    terrain, _ = terrain_of(z, outlets=[OutletArea(cells[0], 1.0, cells)])
    catchment = terrain.routed(routing, Progress())
    upstream, (outlet,) = upstream_cells(catchment.graph, Progress()), catchment.outlet_nodes
    assert upstream[outlet] == pytest.approx(24 * 41)
    assert sorted(upstream[catchment.gather(polygon)])[:-1] == [1] * 43


def test_two_outlets_on_one_lake_are_refused():
    with pytest.raises(InputError, match="Outlets 1 and 2.*lake"):
        terrain_of(crater(notch=True)[0], (27, 27), (33, 33))
