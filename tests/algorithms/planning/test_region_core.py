"""A region's sharing and its bound, against every plan that there is."""

import itertools
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from camf.algorithms._erosion.factors import Factors
from camf.algorithms._models.camf.parameters import Settings
from camf.algorithms._models.camf.recipe import CamfRecipe as Camf
from camf.algorithms._models.capacity.recipe import CapacityRecipe as Capacity
from camf.algorithms._models.sdr.recipe import SdrRecipe as Sdr
from camf.algorithms._planning.recipes import ModelSetup
from camf.algorithms._planning.region.planner import RegionPlanner
from camf.algorithms._planning.region.ranking import hull_slopes, ranking_of
from camf.algorithms._planning.region.runner import TileRunner, Workers
from camf.algorithms._planning.region.store import Store
from camf.algorithms._planning.rules import LandRules
from camf.algorithms._planning.solve import solve
from camf.algorithms._planning.tile import Frame, Tile, basin_of
from camf.algorithms._plans.goal import Goal
from camf.algorithms._plans.limits import GoalKind
from camf.algorithms._plans.units import Selection, single_units, subset
from camf.algorithms._runtime.packing import digest, pack, unpack
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.drainage import Drainage
from camf.algorithms._terrain.relief import Relief
from cases import HECTARES, HEIGHT, WIDTH, rough_valley

SHAPE = (7, 7)
RECIPES = {
    "camf": Camf(Settings()),
    "rising": Camf(Settings(ratios={"SATURATION_BEFORE": 1.3})),
    "sdr": Sdr(),
    "capacity": Capacity(),
}


def tile_of(seed, place, recipe, priced):
    """With five candidates, one of them perhaps locked in."""
    random, z = np.random.default_rng([seed, place]), rough_valley(2 * (seed + place), *SHAPE)
    chosen = random.choice(np.flatnonzero(np.isfinite(z)), 5, replace=False)
    candidates, locked = (
        np.isin(np.arange(z.size), some).reshape(SHAPE) for some in (chosen, chosen[:1])
    )
    cost = random.uniform(1, 9, SHAPE) / HECTARES if priced else None
    ones = np.broadcast_to(1.0, SHAPE)
    return Tile(
        Frame(0, 7 * place, SHAPE, 21),
        Relief(z, WIDTH, HEIGHT),
        Drainage(within=np.ones(SHAPE, bool), stream_cells=25),
        Factors(40 * ones, random.uniform(0.02, 0.5, SHAPE), ones),
        ModelSetup(recipe),
        LandRules(candidates, cost, locked if place == seed else None),
    )


def every_plan(tile):
    """The cost and the reduction of each."""
    planner = basin_of(tile, 1, Progress()).planner
    units, scenario = planner.options.candidates, planner.study.under(None, Progress())
    locked = len(planner.options.locked.cost)
    for flags in itertools.product([0, 1], repeat=len(units.cost) - locked):
        some = subset(units, np.flatnonzero([1] * locked + list(flags)))
        yield some.cost.sum(), scenario.reduction_by(some, Progress()) if len(some.cost) else 0.0


@pytest.mark.parametrize("model", RECIPES)
def test_no_sharing_of_the_goal_beats_the_bound(tmp_path, model):
    useful = 0
    for seed in range(6):
        priced = bool(seed % 2)
        tiles = [tile_of(seed, place, RECIPES[model], priced) for place in range(3)]
        goal = Goal(GoalKind.BUDGET, 10.0 + 3 * seed) if priced else Goal(GoalKind.CELLS, 2 + seed)
        with ThreadPoolExecutor(1) as executor:
            runner = TileRunner(
                Workers(executor, lambda _: True), tiles.__getitem__, Store(tmp_path)
            )
            frames = {place: tile.frame for place, tile in enumerate(tiles)}
            plan = solve(
                RegionPlanner(runner, frames, goal, HECTARES, Progress()), goal, Progress()
            )
        a, b, c = (np.array(list(every_plan(tile))) for tile in tiles)
        cost, reduction = (a[:, None, None] + b[:, None] + c).reshape(-1, 2).T
        money = plan.certificate.limit * (1 if priced else HECTARES)
        best = reduction[cost <= money * (1 + 1e-9)].max()
        assert 0.75 * best <= plan.reduction <= best * (1 + 1e-9)
        assert best <= plan.certificate.bound * (1 + 1e-9)
        useful += plan.certificate.bound < 0.99 * plan.max_reduction
    assert useful >= 2


def test_the_hull_is_the_least_concave_curve_above_the_totals():
    random = np.random.default_rng(0)
    for _ in range(30):
        worth, cost = random.exponential(size=(2, 12))
        slopes = hull_slopes(worth, cost)
        above = np.cumsum(slopes * cost) - np.cumsum(worth)
        assert (np.diff(slopes) <= 0).all() and above.min() > -1e-12
        assert np.allclose(above[np.append(np.diff(slopes) < 0, True)], 0)


def test_a_packed_tile_comes_back_the_same_and_its_digest_sees_every_change():
    tile = tile_of(0, 0, RECIPES["capacity"], True)
    again = unpack(pack(tile))
    assert again.setup == tile.setup and digest(again) == digest(tile)
    assert not any(again.factors.p.strides)
    again.land.cost[3, 3] = np.nextafter(again.land.cost[3, 3], 0)
    assert digest(again) != digest(tile) != digest(tile_of(0, 0, Capacity(single=True), True))


def test_only_the_core_is_packed():
    with pytest.raises(TypeError, match="no part of the core"):
        pack(rough_valley)


def test_the_ties_of_a_large_catchment_do_not_overflow():
    cells = np.arange(70_000, dtype=np.int32)
    chosen = Selection(single_units(cells, np.ones(len(cells))), 1.0 + cells[::-1])
    ranking = ranking_of(chosen, Frame(0, 0, (700, 100), 100), greedy=True)
    np.testing.assert_array_equal(ranking.tie, cells)
