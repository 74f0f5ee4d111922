"""The tolerance, the end of a budget, the simple rules and the trade-off."""

import numpy as np
import pytest
from camf.algorithms._planning.catchment.planner import CatchmentPlanner
from camf.algorithms._planning.rules import LandRules
from camf.algorithms._planning.trade_off import trade_off
from camf.algorithms._plans.limits import GoalKind
from camf.algorithms._plans.results import SimpleRule
from camf.algorithms._runtime.messages import Cancelled, InputError
from camf.algorithms._runtime.progress import Listener, Progress
from farmland import HECTARES, MODELS, cost_of, in_patches, make_farmland
from solving import make_plan

each_model = pytest.mark.parametrize("model", MODELS)


def test_the_tolerance_cuts_the_same_order_short():
    farm, progress = make_farmland("camf", 2), Progress()
    whole = farm.plan(GoalKind.CELLS, 100)
    left = whole.max_reduction - np.cumsum(whole.picks.gain)
    count = 1 + int(np.argmax(left <= 0.05 * whole.yield_before))
    plan = farm.plan(GoalKind.CELLS, 100, 5, progress)
    assert 1 < count < 100 and plan.picks.cells.tolist() == whole.picks.cells[:count].tolist()
    assert f"spared {(100 - count) * HECTARES:.2f} ha" in progress.listener.notes[-1]
    assert not progress.listener.warnings
    assert farm.plan(GoalKind.CELLS, count - 1, 5).spared is None

    plan = farm.plan(GoalKind.BUDGET, 100 * HECTARES * 7, 5, cost=7.0)
    assert plan.spared.hectares == pytest.approx((100 - count) * HECTARES)
    assert plan.spared.money == pytest.approx(7 * plan.spared.hectares)


def test_a_tolerance_above_all_there_is_to_gain_says_so():
    farm, progress = make_farmland("camf", 0), Progress()
    assert not len(farm.plan(GoalKind.CELLS, 10, 99, progress).picks.cells)
    assert "Nothing was planted" in progress.listener.warnings[-1]


def test_a_weighted_co_benefit_outlasts_the_tolerance():
    farm = make_farmland("camf", 0)
    plan = farm.plan(GoalKind.CELLS, 10, 99, benefit=np.ones(farm.shape), benefit_weight=1.0)
    assert len(plan.picks.cells) == 10 and plan.total_benefit == pytest.approx(10 * HECTARES)


def test_a_budget_does_not_end_by_paying_much_for_next_to_nothing():
    erodible = np.ones((12, 12))
    erodible[:4, :6] = 1e-6
    farm, progress = make_farmland("camf", 1, erodible=erodible), Progress()
    parcels = farm.parcels(4, 6)
    cost = np.where(parcels == parcels[5, 0], 20.0, 1.0)
    plan = farm.plan(GoalKind.BUDGET, 100, 0, progress, parcels=parcels, cost=cost)
    assert set(parcels.flat[plan.picks.cells]) == set(parcels[erodible == 1])
    assert plan.spared.money == pytest.approx(100 - plan.picks.cost.sum())
    assert 0 < plan.spared.reduction == pytest.approx(plan.max_reduction - plan.reduction)
    assert plan.certificate.bound == pytest.approx(plan.max_reduction, rel=1e-12)
    assert "left unspent" in progress.listener.notes[-1] and not progress.listener.warnings


@each_model
def test_the_simple_rules_obey_the_plans_rules(model):
    several = model != "camf"
    farm = make_farmland(model, 3, (16, 16), several)
    land = {
        "parcels": farm.parcels(2, 2),
        "cost": farm.random.uniform(100, 900, farm.shape),
        "min_patch": 6.5 * HECTARES,
        "measures": farm.terms() if several else (),
    }
    plan, rules = farm.plan(GoalKind.BUDGET, 2000, **land), LandRules(farm.plantable, **land)
    before = farm.yield_under(np.zeros(farm.shape, np.uint8))
    for rule in SimpleRule:
        units = plan.by_rules[rule].units
        measures = np.zeros(farm.shape, np.uint8)
        measures.flat[units.nodes] = units.measure if several else 1
        assert in_patches(measures, rules) and 1700 < cost_of(measures, rules) <= 2000
        assert plan.by_rules[rule].reduction == pytest.approx(before - farm.yield_under(measures))
        if not several:
            touched = np.isin(rules.parcels, rules.parcels[measures > 0])
            assert (measures > 0).tolist() == (touched & farm.plantable).tolist()


@each_model
def test_highest_delivered_first_takes_those_cells(model):
    farm = make_farmland(model, 4)
    options = farm.brief(GoalKind.CELLS, 9).options
    delivered, nodes = farm.study.under(None, Progress()).delivered(Progress()), options.units.nodes
    cells = farm.plan(GoalKind.CELLS, 9).by_rules[SimpleRule.HIGHEST_DELIVERED].units.nodes
    assert set(cells) == set(farm.study.catchment.cells[nodes[np.argsort(-delivered[nodes])[:9]]])


def points_of(farm, brief, plan):
    def weighted(weight, goal=None):
        return CatchmentPlanner(farm.study, brief.options.weighted(weight), Progress())

    return trade_off(weighted(0), weighted, brief.goal, plan, Progress())


@each_model
def test_the_trade_off_spans_both_aims_and_its_weights_give_its_plans(model):
    farm = make_farmland(model, 5)
    benefit = farm.random.uniform(0, 10, farm.shape)
    brief = farm.brief(GoalKind.CELLS, 15, benefit=benefit)
    plan = make_plan(farm.study, brief, Progress())
    points = points_of(farm, brief, plan)
    assert 5 <= len(points) <= 9 and points[0].chosen and points[0].reduction == plan.reduction
    most = np.sort(benefit[farm.plantable])[-15:].sum() * HECTARES
    assert points[-1].benefit == pytest.approx(most, rel=0.01)
    assert (np.diff([point.benefit for point in points]) > 0).all()
    again = farm.plan(GoalKind.CELLS, 15, benefit=benefit, benefit_weight=points[2].weight)
    assert (again.reduction, again.total_benefit) == pytest.approx(
        (points[2].reduction, points[2].benefit)
    )
    assert again.certificate.bound >= plan.reduction > again.reduction
    plain = farm.brief(GoalKind.CELLS, 15)
    assert points_of(farm, plain, plan) == ()


@pytest.mark.parametrize(
    "benefit, name", [(np.nan, "BENEFIT"), (-3e38, "BENEFIT"), (None, "WEIGHT")]
)
def test_a_useless_co_benefit_is_refused(benefit, name):
    farm = make_farmland("camf", 0)
    benefit = None if benefit is None else np.full(farm.shape, benefit)
    with pytest.raises(InputError, match=f"{name}:"):
        farm.plan(GoalKind.CELLS, 5, benefit=benefit, benefit_weight=1.0)


@pytest.mark.parametrize("blocks", [(2, 2), (4, 4)])
def test_exchanges_and_proofs_heed_a_cancel(blocks):
    class CancelWhileImproving(Listener):
        fraction = 0.0

        def moved(self, fraction):
            self.fraction = fraction

        def cancelled(self):
            return self.fraction > 0.4

    farm, listener = make_farmland("capacity", 0), CancelWhileImproving()
    with pytest.raises(Cancelled):
        farm.plan(GoalKind.CELLS, 60, 0, Progress(listener), parcels=farm.parcels(*blocks))
    assert listener.fraction < 0.68  # where the search ends
