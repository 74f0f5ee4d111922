"""Against WaTEM/SEDEM 5.0.3 on langegracht, and against the bound on the real catchments."""

import numpy as np
import pytest
from camf.algorithms._capacity.equations import Equations, Ktc, soil_of
from camf.algorithms._capacity.network import Network, outflow, route
from camf.algorithms._capacity.recipe import Recipe
from camf.algorithms._erosion.factors import effects_of
from camf.algorithms._erosion.ls_watem import Relief
from camf.algorithms._plans.limits import Limit
from camf.algorithms._plans.units import NOTHING, units_at
from camf.algorithms._runtime.progress import Progress
from capacity_cases import read, real_site
from pytest import approx

QUIET = Progress()
RIVER, ROAD = -1, -2
CANDIDATES = {"indiana": (81, 82, 83), "gura": (3, 5, 6, 7), "zion": (31, 52, 71, 81, 82)}


def flow_order(receivers):
    """Cells, from a row of receivers for each; -1 is none."""
    waiting = np.bincount(receivers[receivers >= 0], minlength=len(receivers))
    levels = [np.flatnonzero(waiting == 0)]
    while len(levels[-1]):
        below, counts = np.unique(receivers[levels[-1]], return_counts=True)
        below, counts = below[below >= 0], counts[below >= 0]
        waiting[below] -= counts
        levels.append(below[waiting[below] == 0])
    return np.concatenate(levels)


def test_with_its_ls_and_routing_the_outflow_is_that_of_watem_sedem(real_data):
    folder = real_data / "langegracht" / "watem"
    names = ("k", "ls", "c", "slope", "aspect", "parcels", "outflow")
    grids, routing = (
        [read(folder / f"{n}.tif").ravel() for n in names],
        np.load(folder / "routing.npz"),
    )
    receivers, shares = np.full((len(grids[0]), 2), -1), np.zeros((len(grids[0]), 2))
    receivers[routing["cell"]], shares[routing["cell"]] = routing["receiver"], routing["share"]
    receivers[shares == 0] = -1
    cells = flow_order(receivers)
    assert len(cells) == len(receivers)
    k, ls, c, slope, aspect, parcels, theirs = (grid[cells] for grid in grids)
    relief = Relief(np.tan(slope), abs(np.sin(aspect)) + abs(np.cos(aspect)))
    soil = soil_of(0.88 * k, ls, c, np.ones(len(c)), relief, 5.0, parcels == ROAD, QUIET)
    soil.bare[parcels == RIVER] = soil.carry[parcels == RIVER] = 0
    erosion, capacity = Equations(soil, Ktc(), effects_of([])).today(QUIET)
    sends, node = receivers[cells] >= 0, np.argsort(cells).astype(np.int32)
    graph = (
        np.cumsum([0, *sends.sum(axis=1)], dtype=np.int32),
        node[receivers[cells][sends]],
        shares[cells][sends],
    )
    direct = (shares * (grids[5][receivers] == RIVER))[cells].sum(axis=1)
    network = Network(*graph, direct, erosion, capacity, np.zeros(len(cells)))
    assert route(network, QUIET) == approx(306.84, abs=0.005)
    assert route(network, QUIET) == approx(np.nansum(theirs * direct) / 1000, rel=1e-5)
    land = np.isin(cells, routing["cell"][routing["share"].sum(axis=1) > 0])
    assert land.sum() > 330_000
    np.testing.assert_allclose(outflow(network)[land], theirs[land] / 1000, rtol=1e-5, atol=1e-9)


def test_langegracht_from_its_raw_inputs_has_a_likely_yield(real_data):
    folder = real_data / "langegracht" / "watem"
    terrain, factors, _ = real_site(folder, 0.88 * read(folder / "k.tif"), RIVER)
    scenario = Recipe().build(terrain, factors, QUIET).unplanted(np.empty(0, np.int32), QUIET)
    assert 250 < scenario.sediment_yield(QUIET) < 800


@pytest.mark.parametrize("name", CANDIDATES)
def test_plans_are_near_their_bound(real_data, name):
    terrain, factors, cover = real_site(real_data / name, 1599 * 0.04)
    for single, gap in ((True, 0.001), (False, 0.02)):
        model = Recipe(single).build(terrain, factors, QUIET)
        units = units_at(np.flatnonzero(np.isin(model.catchment.gather(cover), CANDIDATES[name])))
        scenario, limit = model.unplanted(units.nodes, QUIET), Limit(len(units.cost) // 20)
        before = scenario.sediment_yield(QUIET)
        picks, gains = scenario.choose(units, limit, QUIET)
        assert len(picks) == limit.room
        assert gains.sum() == approx(before - scenario.sediment_yield(QUIET))
        scenario.clear(QUIET)
        assert 1 <= scenario.bound(units, limit, NOTHING, QUIET) / gains.sum() < 1 + gap
