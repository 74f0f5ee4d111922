"""Plans of every kind against all plans, under each model."""

from dataclasses import replace

import numpy as np
import pytest
from camf.algorithms._planning.catchment import improvement
from camf.algorithms._planning.rules import LandRules
from camf.algorithms._plans.limits import GoalKind
from camf.algorithms._plans.results import Method, Outlet
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.drainage import Dam
from farmland import HECTARES, MODELS, benefit_of, cost_of, in_patches, make_farmland

pytestmark = pytest.mark.slow

each_model = pytest.mark.parametrize("model", MODELS)
each_new_model = pytest.mark.parametrize("model", MODELS[1:])
each_seed = pytest.mark.parametrize("seed", [0, 3])


def assert_true(farm, plan, **land):
    """Every beginning of the plan keeps to the rules, and has the gains and costs that it says."""
    rules, picks = LandRules(farm.plantable, **land), plan.picks
    maps = [farm.map_of(plan, count) for count in range(len(picks.gain) + 1)]
    yields = [farm.yield_under(measures) for measures in maps]
    assert picks.gain == pytest.approx(-np.diff(yields), abs=1e-9 * yields[0])
    assert (plan.yield_before, plan.yield_after) == pytest.approx((yields[0], yields[-1]))
    assert picks.cost == pytest.approx(np.diff([cost_of(m, rules) for m in maps]))
    assert picks.benefit == pytest.approx(np.diff([benefit_of(m, rules) for m in maps]))
    assert picks.cell_costs.sum() == pytest.approx(picks.cost.sum())
    assert len(np.unique(picks.cells)) == len(picks.cells)
    assert farm.plantable.flat[picks.cells].all()
    for number, terms in enumerate(rules.measures, 1):
        assert terms.allowed[maps[-1] == number].all()
    if rules.locked_in is None:
        assert all(in_patches(measures, rules) for measures in maps)
    if rules.parcels is not None:
        free = maps[-1] * (True if rules.locked_in is None else ~rules.locked_in)
        for parcel in np.unique(rules.parcels[free > 0]):
            assert len(np.unique(free[(rules.parcels == parcel) & (free > 0)])) == 1


def assert_best(plan, every, weight=0.0):
    forgone = plan.spared.reduction if plan.spared else 0
    worth = plan.reduction + forgone + weight * plan.total_benefit
    assert worth == pytest.approx((every[0] + weight * every[1]).max(), rel=1e-7)
    assert plan.method == Method.OPTIMAL
    assert_bounded(plan, every)


def assert_bounded(plan, every):
    within = every[2 if plan.certificate.by_cost else 3] <= plan.certificate.limit * (1 + 1e-9)
    assert plan.certificate.bound >= every[0][within].max() - 1e-9 * plan.yield_before


def fields(farm):
    """Nine parcels at unequal prices, and a budget for about three."""
    parcels = farm.parcels(4, 4)
    cost = farm.random.uniform(500, 2500, parcels.max() + 1)[parcels]
    return {"parcels": parcels, "cost": cost}, 0.35 * HECTARES * cost[farm.plantable].sum()


@each_model
@each_seed
@pytest.mark.parametrize("extra", ["none", "patches", "locks", "benefit"])
def test_a_budget_buys_the_best_parcels(model, seed, extra):
    farm = make_farmland(model, seed)
    land, budget = fields(farm)
    rows, columns = np.indices(farm.shape)
    if extra == "patches":
        land["min_patch"] = 17.5 * HECTARES
    elif extra == "locks":
        land["locked_in"] = (rows == 5) & (columns < 5)
    elif extra == "benefit":
        land["benefit"] = farm.random.normal(1, 2, land["parcels"].max() + 1)[land["parcels"]]
        land["benefit_weight"] = farm.plan(GoalKind.BUDGET, budget, **land).reduction / 4
    plan = farm.plan(GoalKind.BUDGET, budget, **land)
    assert_true(farm, plan, **land)
    assert_best(plan, farm.every_plan(budget, **land), land.get("benefit_weight", 0))


@each_model
@pytest.mark.parametrize("seed", range(2))
def test_an_area_gets_the_best_parcels_and_a_target_the_cheapest(model, seed):
    farm = make_farmland(model, 4 + seed)
    land, _ = fields(farm)
    every = farm.every_plan(**land)
    assert_best(farm.plan(GoalKind.CELLS, 50, parcels=land["parcels"]), every[:, every[3] <= 50])
    for share in (0.4, 0.8):
        plan = farm.plan(GoalKind.REDUCTION, share * every[0].max(), **land)
        assert plan.reduction >= share * every[0].max() and plan.method == Method.OPTIMAL
        cheapest = every[2][every[0] >= share * every[0].max()].min()
        assert plan.picks.cost.sum() == pytest.approx(cheapest)
        assert_true(farm, plan, **land)
        assert_bounded(plan, every)


@each_model
@each_seed
def test_the_best_patches_of_a_few_cells(model, seed):
    farm = make_farmland(model, 6 + seed)
    block = np.zeros(farm.shape, bool)
    block[4:7, 1:5] = True
    farm.plantable &= block
    land = {"min_patch": 2.5 * HECTARES}
    plan = farm.plan(GoalKind.CELLS, 4 + seed // 2 * 2, **land)
    assert_true(farm, plan, **land)
    assert_best(plan, farm.every_plan(cells=4 + seed // 2 * 2, **land))


@each_new_model
@each_seed
@pytest.mark.parametrize("extra", ["none", "patches", "all"])
def test_each_parcel_gets_the_best_of_three_measures(model, seed, extra):
    farm = make_farmland(model, 10 + seed, several=True)
    land = {"parcels": farm.parcels(6, 6), "measures": farm.terms()}
    if extra == "patches":
        land["measures"] = [replace(terms, allowed=farm.plantable) for terms in land["measures"]]
        land["min_patch"] = 33.5 * HECTARES
    elif extra == "all":
        land.update(cost=50.0, benefit_weight=0.5, locked_in=np.indices(farm.shape)[0] == 3)
    plan = farm.plan(GoalKind.BUDGET, 1600, **land)
    assert_true(farm, plan, **land)
    assert_best(plan, farm.every_plan(1600, **land), land.get("benefit_weight", 0))


@each_model
@each_seed
def test_single_cells_with_a_co_benefit_come_close(model, seed):
    farm = make_farmland(model, 14 + seed)
    farm.keep(10)
    land = {"benefit": farm.random.normal(1, 1, farm.shape)}
    land["benefit_weight"] = weight = farm.plan(GoalKind.CELLS, 4).reduction / (4 * HECTARES)
    plan, every = farm.plan(GoalKind.CELLS, 4, **land), farm.every_plan(cells=4, **land)
    assert_true(farm, plan, **land)
    assert_bounded(plan, every)
    assert (
        plan.reduction + weight * plan.total_benefit >= 0.97 * (every[0] + weight * every[1]).max()
    )


@each_new_model
@each_seed
def test_a_few_cells_get_the_best_of_three_measures(model, seed):
    farm = make_farmland(model, 18 + seed, several=True)
    farm.keep(5)
    land = {"measures": farm.terms()}
    plan, every = farm.plan(GoalKind.BUDGET, 70, **land), farm.every_plan(70, **land)
    assert_true(farm, plan, **land)
    assert_best(plan, every)


@each_model
def test_exchanges_alone_nearly_always_find_the_best(model, monkeypatch):
    monkeypatch.setattr(
        improvement, "branch_and_bound", lambda start, picker, aim, plan, _: (plan, False)
    )
    shares, methods = [], set()
    for seed in range(22, 26):
        farm = make_farmland(model, seed)
        land, budget = fields(farm)
        plan, every = farm.plan(GoalKind.BUDGET, budget, **land), farm.every_plan(budget, **land)
        assert_true(farm, plan, **land)
        assert_bounded(plan, every)
        assert plan.picks.cost.sum() <= budget
        shares.append(plan.reduction / every[0].max())
        methods.add(plan.method)
    assert min(shares) > 0.995 and Method.OPTIMAL not in methods


@each_model
@each_seed
def test_the_best_parcels_with_a_dam_and_two_outlets(model, seed):
    outlets = [Outlet(11 * 12 + 6, 1.0), Outlet(3 * 12 + 6, 2.0)]
    farm = make_farmland(model, 30 + seed, outlets=outlets, dams=[Dam(7 * 12 + 6, 0.8)])
    land, budget = fields(farm)
    plan = farm.plan(GoalKind.BUDGET, budget, **land)
    assert_true(farm, plan, **land)
    assert_best(plan, farm.every_plan(budget, **land))
    assert plan.yield_after == pytest.approx(np.dot(plan.after.delivered, (1, 2)))
    undammed = make_farmland(model, 30 + seed, outlets=outlets).plan(GoalKind.CELLS, 1)
    assert plan.yield_before < undammed.yield_before


@each_model
@each_seed
def test_the_tolerance_forgoes_no_more_than_it_says(model, seed):
    farm, progress = make_farmland(model, 34 + seed), Progress()
    land, _ = fields(farm)
    every, before = farm.every_plan(**land), farm.plan(GoalKind.CELLS, 1).yield_before
    percent = 20 * every[0].max() / before
    plan = farm.plan(GoalKind.PERCENT_OF_CANDIDATES, 100, percent, progress, **land)
    assert plan.reduction >= 0.8 * every[0].max() > plan.reduction - plan.picks.gain[-1]
    assert plan.picks.cost.sum() == pytest.approx(every[2][every[0] >= 0.8 * every[0].max()].min())
    assert plan.spared.reduction == pytest.approx(every[0].max() - plan.reduction)
    assert plan.spared.hectares == pytest.approx(
        (every[3].max() - len(plan.picks.cells)) * HECTARES
    )
    assert not progress.listener.warnings
    assert_bounded(plan, every)


@each_model
@pytest.mark.parametrize("goal", GoalKind)
def test_every_goal_under_every_rule_at_once(model, goal):
    """Too large to list, so the rules and the gains are checked."""
    several = model != "camf"
    farm = make_farmland(model, 40 + goal, (20, 20), several)
    rows, columns = np.indices(farm.shape)
    land = {
        "cost": farm.random.uniform(100, 900, farm.shape),
        "locked_out": rows == 15,
        "min_patch": 4.5 * HECTARES,
        "measures": farm.terms() if several else (),
        "parcels": farm.parcels(2, 2) if goal % 2 else None,
    }
    before = farm.yield_under(np.zeros(farm.shape, np.uint8))
    amount = (60, 20, 2.5, 0.05 * before, 5, 2000)[goal]
    plan = farm.plan(goal, amount, **land)
    assert_true(farm, plan, **land)
    cells = len(plan.picks.cells)
    reached = (
        *(cells, 100 * cells / plan.candidate_cells, cells * HECTARES),
        *(plan.reduction, 100 * plan.reduction / before, plan.picks.cost.sum()),
    )[goal] / amount
    if goal in (GoalKind.REDUCTION, GoalKind.REDUCTION_PERCENT):
        assert reached >= 1 - 1e-9 > reached * (1 - plan.picks.gain[-1] / plan.reduction)
    else:
        assert 0.85 < reached <= 1
    assert not (rows.flat[plan.picks.cells] == 15).any()
    free = farm.plan(GoalKind.BUDGET, plan.certificate.limit, **{**land, "min_patch": 0})
    assert plan.certificate.bound >= free.reduction * (1 - 1e-9)
