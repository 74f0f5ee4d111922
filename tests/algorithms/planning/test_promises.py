"""What holds for every plan, on seeded mixtures of the rules."""

from dataclasses import replace

import numpy as np
import pytest
from camf.algorithms._planning.rules import LandRules
from camf.algorithms._plans.limits import GoalKind
from farmland import HECTARES, MODELS, cost_of, in_patches, make_farmland

each_seed = pytest.mark.parametrize("seed", range(15))
SLACK = 0.03  # what docs/planning.md allows a heuristic


def mixture(seed):
    """A farm, some rules, and a budget for about a sixth of it."""
    model = MODELS[seed % 3]
    has = dict(zip("measures prices parcels patches locks".split(), _coins(seed)))
    several = has["measures"] and model != "camf"
    farm = make_farmland(model, 100 + seed, (18, 18), several)
    rows, columns = np.indices(farm.shape)
    land = {"cost": farm.random.uniform(300, 900, farm.shape) if has["prices"] else 600.0}
    if several:
        land["measures"] = [replace(terms, allowed=farm.plantable) for terms in farm.terms()]
    if has["parcels"]:
        land["parcels"] = farm.parcels(3, 2)
    if has["patches"]:
        land["min_patch"] = 3.5 * HECTARES
    if has["locks"]:
        land.update(locked_in=(rows == 7) & (abs(columns - 5) < 2), locked_out=rows == 12)
    return farm, land, 100 * HECTARES * farm.plantable.sum() * (1 + several)


def _coins(seed):
    return np.random.default_rng([7, seed]).random(5) < 0.5


@each_seed
def test_a_plan_keeps_the_rules_and_no_simple_rule_beats_it(seed):
    farm, land, budget = mixture(seed)
    plan, rules = farm.plan(GoalKind.BUDGET, budget, **land), LandRules(farm.plantable, **land)
    measures = farm.map_of(plan)
    assert cost_of(measures, rules) <= budget * (1 + 1e-9) and in_patches(measures, rules)
    assert plan.yield_after == pytest.approx(farm.yield_under(measures))
    if rules.locked_in is not None:
        assert measures[rules.locked_in & farm.plantable].all()
        assert not measures[rules.locked_out].any()
    forgone = plan.spared.reduction if plan.spared else 0
    for draft in plan.by_rules.values():
        assert draft.units.cost.sum() <= budget * (1 + 1e-9)
        assert draft.reduction <= (plan.reduction + forgone) * (1 + 1e-9)


@each_seed
def test_a_target_ends_at_once_and_costs_no_more_than_a_budget_that_reaches_it(seed):
    farm, land, budget = mixture(seed)
    bought = farm.plan(GoalKind.BUDGET, budget, **land)
    target = 0.999 * bought.reduction
    plan = farm.plan(GoalKind.REDUCTION, target, **land)
    assert plan.picks.gain[:-1].sum() < target <= plan.reduction * (1 + 1e-9)
    assert plan.picks.cost.sum() <= bought.picks.cost.sum() * (1 + SLACK)


@each_seed
def test_more_money_more_measures_and_smaller_patches_do_no_harm(seed):
    farm, land, budget = mixture(seed)
    plan = farm.plan(GoalKind.BUDGET, budget, **land)
    poorer = [farm.plan(GoalKind.BUDGET, 0.9 * budget, **land)]
    poorer.append(farm.plan(GoalKind.BUDGET, budget, **{**land, "min_patch": 5.5 * HECTARES}))
    if "measures" in land:
        poorer.append(
            farm.plan(GoalKind.BUDGET, budget, **{**land, "measures": land["measures"][:1]})
        )
    best = max(other.reduction for other in poorer)
    assert best * (1 - SLACK) <= plan.reduction and best <= plan.certificate.bound * (1 + 1e-9)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("goal", [GoalKind.CELLS, GoalKind.REDUCTION_PERCENT, GoalKind.BUDGET])
@pytest.mark.parametrize("patch", [0, 2.5])
def test_the_bound_counts_land_that_costs_nothing(model, goal, patch):
    farm = make_farmland(model, 2)
    free = np.indices(farm.shape)[1] > 5
    plan = farm.plan(goal, 10, cost=np.where(free, 0, 900.0), min_patch=patch * HECTARES)
    assert plan.picks.cost.sum() == 0 < plan.reduction
    gained = plan.yield_before - farm.yield_under(np.uint8(free & farm.plantable))
    assert plan.certificate.bound >= gained * (1 - 1e-9) or not plan.certificate.by_cost


@pytest.mark.parametrize("model", MODELS)
def test_a_rule_gets_no_more_free_land_than_a_target_took_beside_locked_land(model):
    farm = make_farmland(model, 2)
    rows, columns = np.indices(farm.shape)
    land = {"cost": np.where(columns > 5, 0, 900.0), "locked_in": (rows == 5) & (columns < 4)}
    whole = farm.plan(GoalKind.REDUCTION_PERCENT, 99, **land).picks
    plan = farm.plan(
        GoalKind.REDUCTION, 0.999 * whole.gain[: whole.cost.argmin() + 1].sum(), **land
    )
    assert plan.picks.cost.sum() > 0 == plan.picks.cost[-1] and plan.by_rules
    assert max(len(draft.units.nodes) for draft in plan.by_rules.values()) <= len(plan.picks.cells)
