"""The plan for all three models, against every plan that there is. `-s` prints how near it is."""

import numpy as np
import pytest
from camf.algorithms._plans.limits import GoalKind
from farmland import HECTARES, MODELS, make_farmland, plan_for_all

pytestmark = pytest.mark.slow
SEEDS = range(12)


def case(kind, seed):
    """A farm under each model, the goal, the rules, and the limit on the listed plans."""
    farms = {model: make_farmland(model, 60 + seed) for model in MODELS}
    farm = farms["camf"]
    if kind == "parcels":
        parcels = farm.parcels(4, 4)
        cost = farm.random.uniform(500, 2500, parcels.max() + 1)[parcels]
        budget = 0.35 * HECTARES * cost[farm.plantable].sum()
        found = (GoalKind.BUDGET, budget), {"parcels": parcels, "cost": cost}, {"budget": budget}
    elif kind == "patches":
        rows, columns = np.indices(farm.shape)
        farm.plantable &= (abs(rows - 5) < 2) & (columns < 4)
        found = (GoalKind.CELLS, 5), {"min_patch": 1.5 * HECTARES}, {"cells": 5}
    else:
        farm.keep(11)
        found = (GoalKind.CELLS, 3), {}, {"cells": 3}
    for other in farms.values():
        other.plantable = farm.plantable
    return farms, *found


@pytest.mark.parametrize("kind", ["cells", "patches", "parcels"])
def test_the_worst_share_is_near_the_best_there_is(kind):
    near = []
    for seed in SEEDS:
        farms, goal, land, limit = case(kind, seed)
        plan = plan_for_all(farms, *goal, **land)
        every = np.array([farm.every_plan(**limit, **land)[0] for farm in farms.values()])
        own_best = np.array([[verdict.own_best] for verdict in plan.verdicts])
        counted = own_best[:, 0] > 0
        shares = (every[counted] / own_best[counted]).min(axis=0)
        assert plan.worst_share <= shares.max() * (1 + 1e-6)
        near.append(plan.worst_share / min(shares.max(), 1))
        for farm, verdict in zip(farms.values(), plan.verdicts):
            after = farm.yield_under(farm.map_of(plan))
            assert verdict.yield_before - verdict.reduction == pytest.approx(after)
    print(f"\n{kind}: {np.isclose(near, 1).sum()} of {len(near)} best, least {min(near):.3f}")
    assert min(near) > 0.95 and np.mean(near) > 0.99


@pytest.mark.parametrize("seed", range(4))
def test_a_target_is_met_under_every_model_at_nearly_the_least_cost(seed):
    farms, _, land, _ = case("parcels", seed)
    tables = [farm.every_plan(**land) for farm in farms.values()]
    before = [farm.yield_under(np.zeros(farm.shape, np.uint8)) for farm in farms.values()]
    least = np.min([100 * table[0] / whole for table, whole in zip(tables, before)], axis=0)
    target = 0.6 * least.max()
    plan = plan_for_all(farms, GoalKind.REDUCTION_PERCENT, target, **land)
    assert min(verdict.percent for verdict in plan.verdicts) >= target * (1 - 1e-9)
    assert plan.picks.cost.sum() <= 1.02 * tables[0][2][least >= target].min()


@pytest.mark.parametrize("seed", range(6))
def test_it_beats_the_plan_of_each_model_alone(seed):
    farms = {model: make_farmland(model, 80 + seed, (24, 24)) for model in MODELS}
    land = {"min_patch": seed // 2 * 3 * HECTARES}
    plan = plan_for_all(farms, GoalKind.CELLS, 40, **land)
    own = [farm.plan(GoalKind.CELLS, 40, **land) for farm in farms.values()]
    assert [v.own_best for v in plan.verdicts] == pytest.approx([p.reduction for p in own], 0.02)
    kept = [
        (one.yield_before - farm.yield_under(farm.map_of(plan))) / one.own_best
        for farm, one in zip(farms.values(), plan.verdicts)
    ]
    assert plan.worst_share == pytest.approx(min(kept))
    for rival in own:
        shares = [
            (one.yield_before - farm.yield_under(farm.map_of(rival))) / one.own_best
            for farm, one in zip(farms.values(), plan.verdicts)
        ]
        assert min(shares) < plan.worst_share
