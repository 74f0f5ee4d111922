"""The SDR model's search and bound, against exhaustive search."""

import functools
from dataclasses import replace

import numpy as np
import pytest
from camf.algorithms._models.sdr import search
from camf.algorithms._plans.limits import Limit
from camf.algorithms._plans.units import NOTHING, Selection, Units, sites, subset, units_at
from camf.algorithms._runtime import kernels
from sdr_cases import QUIET, make_case


@pytest.fixture(params=[False, True], ids=["few", "many"])
def any_size(request, monkeypatch):
    """Small cases also go the way of large ones: guesses, shortcuts and many short calls."""
    if request.param:
        monkeypatch.setattr(search, "_FEW", 0)
        monkeypatch.setattr(kernels, "_STRIDE", 64)


@functools.cache
def solved(seed):
    case, units, limit = problem(seed)
    return case, units, limit, case.reference.best(units, limit)


def problem(seed):
    case, alternatives = make_case(seed), seed % 7 < 3
    units = case.units(5 if alternatives else 8, 1 + 3 * (seed % 2), alternatives, seed % 11 < 4)
    if by_cost := seed % 13 < 9:
        room = units.cost.sum() * case.random.uniform(0.1, 0.5) / (1 + alternatives)
        return case, units, Limit(room, by_cost)
    units = units._replace(cost=np.diff(units.first).astype(float))
    return case, units, Limit(int(case.random.integers(1, 1 + len(set(units.nodes)) // 2)))


def assert_true_gains(case, units, picks, gains):
    yields = [case.reference.sediment_yield(units, picks[:i]) for i in range(len(picks) + 1)]
    assert gains == pytest.approx(-np.diff(yields), rel=1e-9, abs=1e-12 * yields[0])
    assert len(set(sites(units)[picks])) == len(picks)
    return yields[-1]


def test_plans_are_near_the_best_and_the_bound_is_never_below_it(any_size):
    shares, slack = [], []
    for seed in range(70):
        case, units, limit, best = solved(seed)
        scenario = case.scenario()
        picks, gains = scenario.choose(units, limit, QUIET)
        after = assert_true_gains(case, units, picks, gains)
        assert scenario.sediment_yield(QUIET) == pytest.approx(after)
        assert limit.usage_of(units)[picks].sum() <= limit.allowance
        plan = Selection(subset(units, picks), gains)
        bounds = [
            case.scenario().bound(units, limit, good, QUIET)
            for good in (plan, NOTHING)[: 1 + (seed < 20)]
        ]
        assert min(bounds) >= best * (1 - 1e-12), seed
        if best > 1e-9:
            shares.append(plan.worth / best)
            slack.append(bounds[0] / best)
    assert np.mean(shares) > 0.97 and np.median(shares) > 0.9999
    assert np.median(slack) < 1.1


@pytest.mark.parametrize("seed", range(15))
def test_the_bound_holds_with_land_already_planted(seed):
    case = make_case(seed)
    scenario, units = case.scenario(), case.units(9, 2)
    sure = scenario.plant(subset(units, np.arange(3)), QUIET)
    before = case.reference.sediment_yield()
    pairs = [(a, b) for a in range(3, 9) for b in range(3, a)]
    best = max(before - case.reference.sediment_yield(units, [0, 1, 2, *pair]) for pair in pairs)
    bound = scenario.bound(units._replace(cost=np.ones(9)), Limit(2, True), NOTHING, QUIET)
    assert sure + bound >= best * (1 - 1e-12)
    assert scenario.choose(units, Limit(), QUIET)[0].min() >= 3
    assert not scenario.estimated_gains(units, Limit(), QUIET)[:3].any()


@pytest.mark.parametrize("seed", range(10))
def test_a_target_is_reached_by_the_last_pick(seed, any_size):
    case = make_case(seed)
    scenario, units = case.scenario(), case.units(25, 1 + seed % 2, seed % 3 == 1)
    target = 0.6 * case.scenario().choose(units, Limit(), QUIET)[1].sum()
    picks, gains = scenario.choose(units, Limit(reduction=target), QUIET)
    after = assert_true_gains(case, units, picks, gains)
    assert scenario.sediment_yield(QUIET) == pytest.approx(after)
    assert gains[:-1].sum() < target <= gains.sum()
    assert len(case.scenario().choose(units, Limit(2, reduction=target), QUIET)[0]) <= 2


@pytest.mark.parametrize("seed", range(6))
def test_rank_plants_every_unit_whatever_it_gains(seed, any_size):
    case = make_case(seed)
    ranked = case.scenario().rank(units := case.units(20, 2), QUIET)
    assert sorted(ranked.units.nodes) == sorted(units.nodes)
    assert_true_gains(case, ranked.units, np.arange(20), ranked.gains)


def test_a_budget_with_room_buys_the_stronger_measure(any_size):
    case = make_case(1)
    node = np.argmax(case.scenario().delivered(QUIET) * (case.reference.p == 1))
    pair = units_at(np.array([node, node]))
    units = Units(*pair[:2], np.array([1.0, 10]), measure=np.uint8([3, 1]), site=np.int32([4, 4]))
    chosen = [case.scenario().choose(units, Limit(room, True), QUIET)[0] for room in (9, 10)]
    assert [picks.tolist() for picks in chosen] == [[0], [1]]


def test_the_beginning_of_a_plan_is_a_good_smaller_plan():
    case = make_case(20, 60, 30, 80)
    units, scenario = units_at(np.arange(len(case.model.bare))), case.scenario()
    _, gains = case.scenario().choose(units, Limit(200), QUIET)
    for count in (10, 50, 200):
        picks, own = case.scenario().choose(units, Limit(count), QUIET)
        assert gains[:count].sum() > 0.97 * own.sum()
        by_export = units_at(np.argsort(-scenario.delivered(QUIET))[:count])
        assert own.sum() > scenario.reduction_by(by_export, QUIET)
        good = Selection(subset(units, picks), own)
        assert 1 <= scenario.bound(units, Limit(count), good, QUIET) / own.sum() < 1.25


@pytest.mark.parametrize("seed", range(8))
def test_a_yardstick_has_the_same_picks_and_the_same_total(seed):
    case, units, limit = problem(seed)
    picks, gains = case.scenario().choose(units, limit, QUIET)
    scenario = case.scenario()
    same, shares = scenario.choose(units, replace(limit, total_only=True), QUIET)
    assert same.tolist() == picks.tolist() and shares.sum() == pytest.approx(gains.sum())
    assert scenario.sediment_yield(QUIET) == pytest.approx(
        case.reference.sediment_yield(units, picks)
    )
