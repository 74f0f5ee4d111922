"""Every pick against brute force."""

import numpy as np
import pytest
from camf.algorithms._models.camf.model import build_model
from camf.algorithms._models.camf.parameters import Settings
from camf.algorithms._planning.rules import LandRules, options_of
from camf.algorithms._planning.study import Study
from camf.algorithms._plans.goal import Choice
from camf.algorithms._plans.limits import GoalKind
from camf.algorithms._plans.results import Outlet
from camf.algorithms._plans.units import units_at
from camf.algorithms._runtime.kernels import Runtime
from camf.algorithms._runtime.messages import InputError
from camf.algorithms._runtime.progress import Progress
from camf.algorithms._terrain.catchment import Drainage
from camf.algorithms._terrain.routing import Routing
from cases import HECTARES, KINDS, assert_greedy, make_case, units_of
from landforms import delineate
from solving import Brief, make_plan

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("any_depth")]
each_routing = pytest.mark.parametrize("routing", range(4))
each_kind = pytest.mark.parametrize("kind", KINDS)


def singles(cells):
    return [[cell] for cell in cells]


def parcel_map(case):
    rows, columns = np.indices(case.plantable.shape)
    parcels = case.random.permutation(99)[rows // 2 * 7 + columns // 3].astype(np.int32)
    parcels[parcels % 9 == 0] = -1
    groups = {}
    for cell in case.candidates:
        groups.setdefault(parcels.flat[cell], []).append(cell)
    return parcels, [cells for parcel, cells in groups.items() if parcel >= 0]


@each_routing
@each_kind
@pytest.mark.parametrize("fill", [True, False])
def test_each_pick_is_the_brute_force_best(routing, kind, fill):
    for seed in (routing, 11 + routing + 4 * KINDS.index(kind)):
        case = make_case(seed, routing, kind, fill)
        plan = case.plan(amount=40)
        assert_greedy(case, plan, singles(case.candidates), room=40)
        truth = case.truth.yields([[], plan.picks.cells, case.candidates])
        found = plan.yield_before, plan.yield_after, plan.yield_before - plan.max_reduction
        assert found == pytest.approx(truth, abs=1e-9 * truth[0])
        assert len(plan.picks.gain) > 0


@each_routing
def test_the_order_is_that_of_algorithm_4(routing):
    case = make_case(5, routing)
    assert case.plan(amount=15).picks.cells.tolist() == case.truth.greedy(case.candidates, 15)


@pytest.mark.parametrize("routing", [0, 2])
def test_equal_gains_go_in_row_major_order(routing):
    z = np.add.outer(np.arange(12, 0, -1.0), abs(np.arange(9) - 4))
    catchment = delineate(z, 10, 10, Drainage(Routing(routing)), Progress())
    ratios = dict.fromkeys(("RETENTION_BEFORE", "RETENTION_AFTER"), 0.0)
    ratios.update(SATURATION_BEFORE=0.0, SATURATION_AFTER=0.0)
    model = build_model(catchment, np.full(z.shape, 7.3), Settings(ratios=ratios), Progress())
    options = options_of(catchment, LandRules(z > 0), Progress())
    plan = make_plan(Study(catchment, model), Brief(options, GoalKind.CELLS, 50), Progress())
    assert plan.picks.cells.tolist() == list(range(50))


@each_routing
@each_kind
def test_a_budget_buys_the_best_gain_per_cost_that_still_fits(routing, kind):
    case = make_case(20 + routing, routing, kind)
    cost = case.random.lognormal(5, 1, case.plantable.shape)
    plan = case.plan(GoalKind.BUDGET, 200, cost=cost)
    assert_greedy(case, plan, singles(case.candidates), cost, room=200, by_cost=True)
    assert cost.flat[plan.picks.cells].sum() * HECTARES == pytest.approx(plan.picks.cost.sum())
    assert 0 < plan.picks.cost.sum() <= 200


@each_routing
@each_kind
@pytest.mark.parametrize("goal", [GoalKind.CELLS, GoalKind.BUDGET])
def test_parcels_locks_and_costs_together(routing, kind, goal, monkeypatch):
    """The first selection, before any exchange."""
    monkeypatch.setattr("camf.algorithms._planning.catchment.planner.follow_rules", lambda *_: {})
    monkeypatch.setattr(
        "camf.algorithms._planning.catchment.selection.improve",
        lambda scenario, picker, limit, first, progress: Choice(first.units, first.gains),
    )
    case = make_case(30 + routing, routing, kind)
    parcels, units = parcel_map(case)
    cost = case.random.uniform(10, 25, parcels.shape)
    locked_in, locked_out = np.zeros((2, *parcels.shape), bool)
    locked_in[3:5, 2:6] = locked_out[8:11, 5:9] = True
    plan = case.plan(
        goal, 45, cost=cost, parcels=parcels, locked_in=locked_in, locked_out=locked_out
    )
    locked = [cell for cell in case.candidates if locked_in.flat[cell]]
    assert sorted(plan.picks.cells[: plan.locked_cells]) == locked
    units = [[c for c in unit if not (locked_in | locked_out).flat[c]] for unit in units]
    skip = plan.picks.first.tolist().index(len(locked))
    assert_greedy(case, plan, filter(None, units), cost, 45, goal == GoalKind.BUDGET, skip)
    assert plan.picks.gain.sum() == pytest.approx(plan.reduction)
    assert len(plan.picks.gain) > skip


@each_routing
@each_kind
def test_nested_weighted_outlets(routing, kind):
    outlets = [Outlet(13 * 13 + 6, 1.0), Outlet(7 * 13 + 6, 2.5), Outlet(3 * 13 + 6, 0.0)]
    case = make_case(40 + routing, routing, kind, outlets=outlets)
    plan = case.plan(amount=25)
    assert_greedy(case, plan, singles(case.candidates), room=25)
    planted = np.zeros((case.truth.size, 2), bool)
    planted[plan.picks.cells, 1] = True
    held = case.truth.accumulation(planted)[[outlet.cell for outlet in plan.outlets]]
    assert plan.before.delivered == pytest.approx(held[:, 0])
    assert plan.after.delivered == pytest.approx(held[:, 1])
    assert plan.yield_after == pytest.approx(held[0, 1] + 2.5 * held[1, 1])


def test_one_dear_cell_beats_a_cheap_one_that_would_crowd_it_out():
    case = make_case(3)
    gains = case.truth.gains([], singles(case.candidates))
    best, poor = (case.candidates[i] for i in np.argsort(-gains)[[0, 30]])
    cost = np.full(case.plantable.shape, 1e9)
    cost.flat[[best, poor]] = 100 / HECTARES, 1e-6
    assert case.plan(GoalKind.BUDGET, 100, cost=cost).picks.cells.tolist() == [best]
    assert case.plan(GoalKind.BUDGET, 101, cost=cost).picks.cells.tolist() == [poor, best]


def test_land_that_costs_nothing_goes_first_by_its_gain():
    case = make_case(4)
    cost = np.ones(case.plantable.shape)
    cost[:3] = 0
    free = [cell for cell in case.candidates if not cost.flat[cell]]
    plan = case.plan(GoalKind.BUDGET, HECTARES, cost=cost)
    assert plan.picks.cells[:5].tolist() == case.truth.greedy(free, 5)
    assert plan.picks.cost.tolist() == [0] * (len(plan.picks.cost) - 1) + [HECTARES]


def test_each_goal_stops_where_it_says():
    case = make_case(6, 2)
    whole, candidates = case.plan(amount=60), len(case.candidates)
    reached = np.cumsum(whole.picks.gain)
    for goal, amount, cells in [
        (GoalKind.PERCENT_OF_CANDIDATES, 10, candidates // 10),
        (GoalKind.PERCENT_OF_CANDIDATES, 0.001, 1),
        (GoalKind.HECTARES, 0.42, 7),
        (GoalKind.HECTARES, 0.47, 7),
        (GoalKind.REDUCTION, reached[11], 12),
        (GoalKind.REDUCTION, reached[11] * 1.000001, 13),
        (GoalKind.REDUCTION_PERCENT, 100 * reached[4] / whole.yield_before, 5),
        (GoalKind.BUDGET, 0.42, 7),
    ]:
        assert case.plan(goal, amount).picks.cells.tolist() == whole.picks.cells[:cells].tolist()


@pytest.mark.parametrize(
    "goal, amount", [(GoalKind.CELLS, 9999), (GoalKind.REDUCTION_PERCENT, 100)]
)
def test_a_goal_out_of_reach_keeps_the_result_and_warns(goal, amount):
    case, progress = make_case(7), Progress()
    plan = case.plan(goal, amount, progress)
    assert plan.reduction == pytest.approx(plan.max_reduction)
    assert (plan.picks.gain > 0).all()
    percent = f"{100 * plan.reduction / plan.yield_before:.4g}%"
    reached = percent if goal == GoalKind.REDUCTION_PERCENT else len(plan.picks.cells)
    words = "removes is" if goal == GoalKind.REDUCTION_PERCENT else "stopped at"
    assert f"{words} {reached} " in progress.listener.warnings[-1]


@each_kind
def test_rising_gains_are_explained(kind):
    progress = Progress()
    make_case(8, kind=kind).plan(progress=progress)
    assert any("slower" in text for text in progress.listener.warnings) == (kind == "arbitrary")


def test_locks_that_cannot_hold_are_refused():
    case = make_case(9)
    everywhere = np.ones(case.plantable.shape, bool)
    with pytest.raises(InputError, match="LOCKED_IN.*more than the budget"):
        case.plan(GoalKind.BUDGET, 1, locked_in=everywhere)
    with pytest.raises(InputError, match="LOCKED_OUT.*both locked in and locked out"):
        case.plan(locked_in=everywhere, locked_out=everywhere)
    progress = Progress()
    plan = case.plan(progress=progress, locked_in=everywhere)
    assert sorted(plan.picks.cells) == case.candidates
    assert "more than the goal" in progress.listener.warnings[-1]


@each_routing
@each_kind
@pytest.mark.parametrize("fill", [True, False])
def test_mass_balances_and_single_gains_are_exact(routing, kind, fill):
    case = make_case(50 + routing, routing, kind, fill)
    plan, cells = case.plan(), case.study.catchment.cells
    for balance in (plan.before, plan.after):
        assert balance.produced == pytest.approx(
            balance.deposited + balance.delivered[0], rel=1e-12
        )
    assert plan.before.produced == pytest.approx(case.production.flat[cells].sum() * HECTARES)
    planted = np.isin(np.arange(case.truth.size), plan.picks.cells)
    nodes = np.flatnonzero(planted[cells])
    scenario = case.study.under(nodes, Progress())
    held = case.truth.accumulation(planted[:, None])[cells, 0]
    assert scenario.accumulation(Progress()) == pytest.approx(held)
    gains = single_gains(scenario, Progress())
    truth = case.truth.gains(plan.picks.cells.tolist(), singles(cells))
    assert gains == pytest.approx(truth, abs=1e-9 * plan.yield_before)


@each_routing
def test_the_base_yield_has_its_closed_form(routing):
    case = make_case(60, routing)
    plan, (alpha, _, _, gamma) = case.plan(), case.truth.before
    outlet = plan.outlets[0].cell
    others = plan.catchment[plan.catchment != outlet]
    expected = alpha[outlet] + ((0.04 + 0.59 * gamma) * alpha)[others].sum()
    assert plan.yield_before == pytest.approx(expected, rel=1e-12)


@each_kind
def test_threads_and_the_compiler_change_nothing(kind, monkeypatch):
    def picks():
        case = make_case(70, 3 - KINDS.index(kind), kind, share=0.9)
        parcels, locked_in = parcel_map(case)[0], np.zeros(case.plantable.shape, bool)
        locked_in[4:6, 5] = True
        patches = {"min_patch": 5 * HECTARES, "locked_in": locked_in}
        modes = [{}, patches, {"parcels": parcels, "cost": case.production}]
        plans = [case.plan(amount=30, **land) for land in modes]
        return [(units_of(p), p.picks.gain.tolist(), round(p.certificate.bound, 6)) for p in plans]

    expected = picks()
    for name, value in (("threads", 1), ("threads", 5), ("compiled", False)):
        monkeypatch.setattr(Runtime, name, value)
        assert picks() == expected


@pytest.mark.parametrize("routing", [0, 2])
@each_kind
def test_a_larger_catchment_agrees_with_one_step_at_a_time(routing, kind):
    case = make_case(80, routing, kind, shape=(60, 50))
    plan, study = case.plan(amount=700), case.study
    nodes = study.catchment.node_grid()
    for step in range(0, len(plan.picks.gain), 70):
        scenario = study.under(nodes[plan.picks.cells[:step]], Progress())
        gains = single_gains(scenario, Progress())
        assert gains[nodes[plan.picks.cells[step]]] == pytest.approx(plan.picks.gain[step])
        assert gains[nodes[case.candidates]].max() == pytest.approx(plan.picks.gain[step])
    assert plan.picks.gain.sum() == pytest.approx(plan.reduction)


def single_gains(scenario, progress):
    free, gains = scenario.planted == 0, np.zeros(len(scenario.planted))
    gains[free] = scenario.gains(units_at(np.flatnonzero(free)), progress)
    return gains
