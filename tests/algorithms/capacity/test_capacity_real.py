"""Against WaTEM/SEDEM 5.0.3 on langegracht, and against the bound on the real catchments."""

import numpy as np
import pytest
from camf.algorithms._erosion.factors import Measure, effects_of
from camf.algorithms._erosion.ls_watem import SlopeGeometry
from camf.algorithms._models.capacity.equations import Equations, Ktc, soil_of
from camf.algorithms._models.capacity.network import CapacityNetwork, outflow, route
from camf.algorithms._models.capacity.recipe import CapacityRecipe
from camf.algorithms._plans.limits import Limit
from camf.algorithms._plans.units import NOTHING, units_at
from camf.algorithms._runtime.progress import Progress
from capacity_cases import read, real_site
from pytest import approx

QUIET = Progress()
RIVER, ROAD, ARABLE = -1, -2, 10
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


@pytest.fixture(scope="module")
def folder(real_data):
    return real_data / "langegracht" / "watem"


@pytest.fixture(scope="module")
def watem(folder):
    """Our equations on WaTEM/SEDEM's LS, slope, aspect and routing; and the cell of each node."""
    routing, parcels = np.load(folder / "routing.npz"), read(folder / "parcels.tif").ravel()
    receivers, shares = np.full((len(parcels), 2), -1), np.zeros((len(parcels), 2))
    receivers[routing["cell"]], shares[routing["cell"]] = routing["receiver"], routing["share"]
    receivers[shares == 0] = -1
    cells = flow_order(receivers)
    assert len(cells) == len(parcels)
    receivers, shares, kind = receivers[cells], shares[cells], parcels[cells]
    names = ("k", "ls", "c", "slope", "aspect")
    k, ls, c, slope, aspect = (read(folder / f"{name}.tif").flat[cells] for name in names)
    relief = SlopeGeometry(np.tan(slope), abs(np.sin(aspect)) + abs(np.cos(aspect)))
    soil = soil_of(0.88 * k, ls, c, np.ones(len(c)), relief, 5.0, kind == ROAD, QUIET)
    soil.bare[kind == RIVER] = soil.carry[kind == RIVER] = 0
    sends, node = receivers >= 0, np.argsort(cells).astype(np.int32)
    start = np.append(0, np.cumsum(sends.sum(axis=1))).astype(np.int32)
    direct = (shares * (parcels[receivers] == RIVER)).sum(axis=1)
    equations = Equations(soil, Ktc(), effects_of([Measure(0.001)]))

    def planted(plan):
        measures = np.isin(cells, plan).astype(np.uint8)
        rates = equations.under(np.arange(len(cells)), measures, QUIET)
        graph = start, node[receivers[sends]], shares[sends]
        return CapacityNetwork(*graph, direct, *rates, np.zeros(len(cells)))

    return planted, cells


def test_with_its_ls_and_routing_the_outflow_is_that_of_watem_sedem(folder, watem):
    network, theirs = watem[0]([]), read(folder / "outflow.tif").flat[watem[1]] / 1000
    total, land = route(network, QUIET), np.diff(network.start) > 0
    assert total == approx(306.84, abs=0.005)
    assert total == approx(np.nansum(theirs * network.direct), rel=1e-5)
    assert land.sum() > 330_000
    np.testing.assert_allclose(outflow(network)[land], theirs[land], rtol=1e-5, atol=1e-9)


def test_langegracht_has_a_likely_yield_and_a_plan_that_holds_on_their_routing(folder, watem):
    terrain, factors, cover = real_site(folder, 0.88 * read(folder / "k.tif"), RIVER)
    model = CapacityRecipe().build(terrain, factors, QUIET)
    units = units_at(np.flatnonzero(model.catchment.gather(cover) == ARABLE))
    scenario, count = model.unplanted(units.nodes, QUIET), len(units.cost) // 20
    assert 250 < scenario.sediment_yield(QUIET) < 800
    eroding = np.argsort(-scenario.production(QUIET)[units.nodes])[:count]
    picks, _ = scenario.choose(units, Limit(count), QUIET)
    before, ours, by_rule = (
        route(watem[0](model.catchment.cells[units.nodes[plan]]), QUIET)
        for plan in (picks[:0], picks, eroding)
    )
    assert before - ours > 1.5 * (before - by_rule)


@pytest.mark.parametrize("name", CANDIDATES)
def test_plans_are_near_their_bound(real_data, name):
    terrain, factors, cover = real_site(real_data / name, 1599 * 0.04)
    for single, gap in ((True, 0.001), (False, 0.02)):
        model = CapacityRecipe(single).build(terrain, factors, QUIET)
        units = units_at(np.flatnonzero(np.isin(model.catchment.gather(cover), CANDIDATES[name])))
        scenario, limit = model.unplanted(units.nodes, QUIET), Limit(len(units.cost) // 20)
        before = scenario.sediment_yield(QUIET)
        picks, gains = scenario.choose(units, limit, QUIET)
        assert len(picks) == limit.allowance
        assert gains.sum() == approx(before - scenario.sediment_yield(QUIET))
        scenario.clear(QUIET)
        assert 1 <= scenario.bound(units, limit, NOTHING, QUIET) / gains.sum() < 1 + gap
