"""Voids, seams, culverts, clipped basins, a given catchment, and dams."""

import numpy as np
import pytest
from camf.algorithms._plans.results import Outlet
from camf.algorithms._runtime.kernels import Runtime
from camf.algorithms._runtime.messages import InputError
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.drainage import Dam, OutletArea
from camf.algorithms._terrain.routing import Routing, upstream_cells
from camf.algorithms._terrain.runs import runs_where
from cases import flows_of
from landforms import cell_of, crater, oval, terrain_of, two_valleys, valley, warned
from scipy import ndimage

ROW, COLUMN = np.mgrid[:60, :41]
WEST = (59, 10)


def line(*cells):
    return np.array([row * 41 + column for row, column in cells])


@pytest.mark.parametrize("corners", [False, True])
def test_connected_parts_are_scipys(corners):
    mask = np.pad(np.random.default_rng(0).random((40, 50)) < 0.5, 1)
    runs = runs_where(mask)
    parts = np.repeat(runs.parts(52, corners, Progress()), runs.lengths)
    labels, _ = ndimage.label(mask, np.ones((3, 3)) if corners else None)
    assert (labels.flat[runs.spots()] == parts + 1).all() and len(parts) == mask.sum()


@pytest.mark.parametrize(
    "gap",
    [
        ROW == 20,
        abs(ROW - 20) < 4,
        COLUMN == 12,
        (ROW == 20) | (COLUMN == 12),
        abs(ROW - 15 - COLUMN / 3) < 1,
        (ROW == 30) & (COLUMN < 30),
    ],
    ids=["row", "wide", "column", "cross", "oblique", "partial"],
)
def test_flow_crosses_a_seam(gap):
    z = oval(valley(60))
    whole = terrain_of(z)[0].inside
    terrain, log = terrain_of(np.where(gap, np.nan, z))
    assert (terrain.inside == whole & ~gap).all()
    assert warned(log, "Flow crosses")


@pytest.mark.parametrize("void", [np.s_[30:33, 2:19], np.s_[22:38, 2:19], np.s_[10:50, 9:12]])
def test_a_void_does_not_dam_its_valley(void):
    z = two_valleys()
    expected = terrain_of(z, WEST)[0].inside
    z[void], expected[void] = np.nan, False
    terrain, log = terrain_of(z, WEST)
    assert (terrain.inside == expected).all()
    assert warned(log, "Flow crosses") and not warned(log, "depression")


def test_a_small_hole_that_water_walks_round_and_a_notch_change_nothing():
    z = oval(valley(60))
    z[30, 8], z[:6, 20] = np.nan, np.nan
    terrain, log = terrain_of(z)
    assert not len(terrain.ground.voids) and not log.warnings


@pytest.mark.parametrize("road", [3, 40])
def test_a_road_without_its_culvert_is_pointed_out(road):
    terrain, log = terrain_of(two_valleys(road), WEST)
    assert not terrain.inside[:28].any()
    (text,) = (text for text in log.warnings if "RIVERS" in text)
    assert "row 29, column 11 was filled 1.5 m deep" in text


@pytest.mark.parametrize("road", [3, 40])
@pytest.mark.parametrize(
    "rows",
    [range(60), range(59, -1, -1), range(28, 33), range(45)],
    ids=["down", "up", "culvert", "part"],
)
def test_a_mapped_river_passes_the_road_and_leaves_the_slopes(road, rows):
    z = two_valleys(road)
    terrain, log = terrain_of(z, WEST, lines=[line(*((row, 10) for row in rows))])
    assert terrain.inside[:, 1:19].all() and not warned(log, "RIVERS")
    catchment = terrain.routed(Routing.FD8, Progress())
    plain = terrain_of(z, fill=False)[0].routed(Routing.FD8, Progress())
    assert (catchment.slope == plain.slope[plain.node_grid()[catchment.cells]]).all()


def test_a_mapped_river_does_not_drain_backward_where_it_enters_gentle_land():
    z = valley(60) / 100
    terrain, _ = terrain_of(z, (59, 20), lines=[line(*((row, 20) for row in range(30)))])
    assert terrain.inside.all()


def test_river_cells_draw_the_water_beside_them():
    z, rivers = valley(60), COLUMN == 25
    terrain, _ = terrain_of(z, rivers=rivers, fill=False)
    flows = flows_of(terrain.routed(Routing.STEEPEST, Progress()))
    assert list(flows[cell_of(z, 30, 25)]) == [cell_of(z, 31, 25)]
    assert (terrain.ground.rivers == rivers).all() and terrain.ground.elevation is z


def leaky_basin():
    """An eighth of it drains out at the side."""
    z = oval(valley(60))
    return np.where(COLUMN > 31, z - 6 * (COLUMN - 31), z)


def test_the_share_that_a_clipped_basin_loses_is_stated():
    z = leaky_basin()
    terrain, log = terrain_of(z)
    lost = 1 - terrain.sketch.cell_count / np.isfinite(z).sum()
    assert 0.1 < lost < 0.2
    assert warned(log, f"{lost:.1%} of the DEM's cells") and warned(log, "CATCHMENT")
    assert not warned(terrain_of(z, (20, 20))[1], "CATCHMENT")
    assert not warned(terrain_of(two_valleys())[1], "CATCHMENT")


def test_every_cell_of_a_given_catchment_counts():
    z = leaky_basin()
    terrain, log = terrain_of(z, within=np.ones(z.shape, bool))
    assert (terrain.inside == np.isfinite(z)).all() and not log.warnings
    assert terrain.outlets == terrain_of(z)[0].outlets


def test_the_dems_own_catchment_as_a_polygon_gives_the_same_flow():
    z = two_valleys()
    natural, _ = terrain_of(z, WEST)
    given, _ = terrain_of(z, WEST, within=natural.inside)
    assert flows_of(given.routed(2, Progress())) == flows_of(natural.routed(2, Progress()))


def test_a_given_catchment_that_does_not_fit_is_warned_of():
    z = two_valleys()
    assert warned(terrain_of(z, (10, 10), within=COLUMN < 20)[1], "polygon's lower end")
    assert warned(terrain_of(z, within=(COLUMN < 20) & (ROW > 30))[1], "outside the given")
    assert warned(terrain_of(z, within=COLUMN != 30)[1], "1 part of the given catchment")
    with pytest.raises(InputError, match="outside the given catchment"):
        terrain_of(z, (30, 30), within=COLUMN < 20)


def test_land_above_dams_counts_for_less():
    z = valley(60)
    dams = [Dam(cell_of(z, 39, 20), 0.5), Dam(cell_of(z, 19, 20), 0.8)]
    terrain, _ = terrain_of(z, dams=dams, snap_cells=0)
    np.testing.assert_allclose(terrain.passing(), np.select([ROW < 20, ROW < 40], [0.1, 0.5], 1))
    assert [dam.drained for dam in terrain.sketch.dams] == [40 * 41, 20 * 41]
    assert (terrain.outlet_numbers() == 0).all()


def test_a_dam_on_a_lake_takes_all_that_enters_it():
    z, radius = crater(notch=True)
    terrain, _ = terrain_of(z, (60, 30), dams=[Dam(cell_of(z, 27, 27), 1.0)])
    assert not terrain.passing()[(radius < 23) & (abs(np.arange(61) - 30) > 4)].any()
    assert terrain.passing()[50, 30] == 1


@pytest.mark.parametrize(
    "places, cause",
    [
        ([(20, 10), WEST], "Dam 2 falls on outlet 1"),
        ([(20, 10), (20, 11)], "Dams 1 and 2"),
    ],
)
def test_dams_that_cannot_be_placed_are_refused(places, cause):
    z = two_valleys()
    with pytest.raises(InputError, match=f"DAMS.*{cause}"):
        terrain_of(z, WEST, dams=[Dam(cell_of(z, *place), 0.5) for place in places])


def tangled(seed):
    """Rough ground with gaps, a lake, a ditch, a polygon outlet, dams and maybe a given outline."""
    random = np.random.default_rng(seed)
    z = valley(60) / 3 + 6 * ndimage.gaussian_filter(random.normal(size=ROW.shape), 1.2)
    z = np.round(z) if seed % 2 else z
    z[10:19, 16:25] = z[10:19, 16:25].min() - seed % 3
    z[random.random(z.shape) < 0.02] = np.nan
    z[random.integers(22, 45)], z[30:34, 14:24] = np.nan, np.nan
    polygon = np.flatnonzero((abs(ROW - 52) < 2) & (abs(COLUMN - 20) < 6))
    settings = {
        "outlets": [OutletArea(polygon[0], 2.0, polygon), Outlet(cell_of(z, 58, 20), 1.0)],
        "lines": [line(*((row, 8 + row // 5) for row in range(45)))],
        "within": (COLUMN != 5) & (ROW + COLUMN > 9) if seed % 4 > 1 else None,
        "fill": seed % 5 > 0,
        "snap_cells": 1,
    }
    free = terrain_of(z, **settings)[0].inside & (ROW < 47) & ((ROW > 21) | (ROW < 7))
    cells = [
        cell_of(z, 14, 20),
        *(random.choice(np.flatnonzero(free & (ROW // 8 == k))) for k in (3, 5)),
    ]
    return z, terrain_of(z, dams=[Dam(cell, random.random()) for cell in cells], **settings)[0]


@pytest.mark.parametrize("seed", range(20))
def test_whatever_the_ground_all_water_reaches_its_outlet_through_its_dams(seed):
    z, terrain = tangled(seed)
    for routing in Routing:
        catchment = terrain.routed(routing, Progress())
        graph, count = catchment.graph, len(catchment.cells)
        donor = np.repeat(np.arange(count), np.diff(graph.start))
        assert sorted(catchment.cells) == np.flatnonzero(terrain.inside).tolist()
        assert np.isfinite(catchment.gather(z)).all() and np.isfinite(catchment.slope).all()
        assert (donor < graph.receiver).all() and (graph.fraction > 0).all()
        assert len(set(zip(donor, graph.receiver))) == len(donor)
        upstream = upstream_cells(graph, Progress())
        assert upstream[catchment.dam_nodes] == pytest.approx(
            [d.drained for d in terrain.sketch.dams]
        )
        if not terrain.drainage.fill:
            continue
        assert upstream[catchment.outlet_nodes] == pytest.approx(
            np.bincount(terrain.outlet_numbers()[terrain.inside])
        )
        kept = np.zeros(count)
        kept[catchment.dam_nodes] = catchment.trapping
        dammed = graph._replace(fraction=graph.fraction * (1 - kept[donor]))
        arriving = upstream_cells(dammed, Progress())[catchment.outlet_nodes].sum()
        assert arriving == pytest.approx(terrain.passing()[terrain.inside].sum())


def test_without_numba_the_graph_is_the_same(monkeypatch):
    compiled = tangled(3)[1].routed(Routing.ASPECT, Progress())
    monkeypatch.setattr(Runtime, "compiled", False)
    assert flows_of(tangled(3)[1].routed(Routing.ASPECT, Progress())) == flows_of(compiled)
