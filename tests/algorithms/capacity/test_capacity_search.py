"""The search and its bound, against exhaustive search."""

from dataclasses import replace

import numpy as np
import pytest
from camf.algorithms._erosion.factors import Measure
from camf.algorithms._models.capacity.offers import set_prices
from camf.algorithms._models.capacity.problem import narrowed
from camf.algorithms._models.capacity.recipe import CapacityRecipe, Ktc
from camf.algorithms._models.capacity.relaxation import CapacityRelaxation
from camf.algorithms._models.capacity.sweeps import sweep
from camf.algorithms._plans.limits import Limit
from camf.algorithms._plans.units import NOTHING, sites, subset, units_at
from camf.algorithms._runtime import kernels
from camf.algorithms._runtime.messages import Cancelled
from camf.algorithms._runtime.progress import Listener, Progress
from capacity_cases import make_case, trough
from pytest import approx

QUIET = Progress()
KINDS = {
    "cells": {"count": 10},
    "priced": {"count": 10, "priced": True},
    "measures": {"count": 5, "measures": 3, "priced": True, "bonus": True},
    "parcels": {"count": 9, "size": 5, "priced": True},
    "everything": {"count": 5, "size": 5, "measures": 3, "priced": True, "bonus": True},
}


def relaxed(case, units, price):
    problem = case.scenario()._problem(units, Limit(), QUIET)
    return CapacityRelaxation(narrowed(problem, price, 3, QUIET), QUIET)


def prices(reduction, cost):
    return np.geomspace(0.003, 30, 7) * max(reduction.max(), 1e-3) / cost.max()


@pytest.mark.parametrize("kind", ["cells", "priced", "measures"])
def test_with_d8_the_sweeps_are_exact_at_every_price(kind):
    for seed in range(8):
        case = make_case(seed, single=True, works=seed % 2)
        units = case.units(**KINDS[kind])
        reduction, bonus, cost, _ = case.truth.every_plan(units)
        for price in prices(reduction, cost):
            best, relaxation = (reduction + bonus - price * cost).max(), relaxed(case, units, price)
            assert relaxation.step(price, QUIET) == approx(best, abs=1e-9)
            problem, offers = relaxation.problem, relaxation.offers
            set_prices(offers, problem, price)
            picks = problem.numbers[sweep(problem.network, offers, relaxation.shares(), QUIET)]
            plan, (removed,) = subset(units, picks), case.truth.reductions(units, [picks])
            assert removed + plan.bonus.sum() - price * plan.cost.sum() == approx(best, abs=1e-9)


@pytest.mark.parametrize("kind", KINDS)
def test_no_round_of_the_relaxation_is_below_the_best_plan_at_its_price(kind):
    for seed in range(8):
        case = make_case(seed, single=seed > 5, works=seed % 2)
        units = case.units(**KINDS[kind])
        reduction, bonus, cost, _ = case.truth.every_plan(units)
        for floor in prices(reduction, cost):
            relaxation = relaxed(case, units, floor)
            for price in floor * case.random.uniform(1, 2, 6):
                best = (reduction + bonus - price * cost).max()
                assert relaxation.step(price, QUIET) >= best - 1e-9


@pytest.mark.parametrize("kind", KINDS)
def test_plans_fit_have_true_gains_and_lie_below_their_bound(kind, monkeypatch):
    shares, bounds = [], []
    for seed in range(8):
        if seed == 7:  # the way of large grids, in many pieces
            monkeypatch.setattr(kernels, "_STRIDE", 16)
        case = make_case(seed, single=seed % 4 == 0, works=seed % 2)
        units, scenario = case.units(**KINDS[kind]), case.scenario()
        reduction, bonus, cost, cells = case.truth.every_plan(units)
        size = cells if kind == "cells" else cost
        limit = Limit(np.ceil(size.max() * case.random.uniform(0.1, 0.6)), kind != "cells")
        picks, gains = scenario.choose(units, limit, QUIET)
        assert limit.usage_of(units)[picks].sum() <= limit.allowance
        assert len(set(sites(units)[picks])) == len(picks)
        beginnings = [picks[: rank + 1] for rank in range(len(picks))]
        assert np.cumsum(gains) == approx(case.truth.reductions(units, beginnings), abs=1e-9)
        assert (scenario.planted == case.truth.plan_of(units, picks)).all()
        scenario.clear(QUIET)
        # The first is kept from the search; the others ask it something new.
        for other in (limit, Limit(2 * limit.allowance, True), Limit(3)):
            best = (reduction + bonus)[(cost if other.by_cost else cells) <= other.allowance].max()
            bound = scenario.bound(units, other, NOTHING, QUIET)
            assert bound >= best - 1e-9
            if other is limit and best > 1e-6:
                shares.append((gains.sum() + subset(units, picks).bonus.sum()) / best)
                bounds.append(bound / best)
    assert len(shares) >= 6 and np.mean(shares) > 0.96 and np.mean(bounds) < 1.2


def test_a_bound_is_not_kept_once_the_land_has_changed():
    case = make_case(2)
    units, scenario = case.units(12), case.scenario()
    first, rest = (subset(units, part) for part in np.split(np.arange(12), [4]))
    scenario.plant(first, QUIET)
    scenario.choose(rest, Limit(3), QUIET)
    scenario.clear(QUIET)
    fresh = case.scenario().bound(rest, Limit(3), NOTHING, QUIET)
    assert scenario.bound(rest, Limit(3), NOTHING, QUIET) == fresh > 0


@pytest.mark.parametrize("kind", ["priced", "parcels"])
@pytest.mark.parametrize("share", [0.3, 0.9, 1.5])
def test_a_target_ends_the_plan_where_it_is_reached(kind, share):
    for seed in range(3):
        case = make_case(seed, single=not seed)
        units, scenario = case.units(**KINDS[kind]), case.scenario()
        most = scenario.reduction_by(units, QUIET)
        _, gains = scenario.choose(units, Limit(reduction=share * most), QUIET)
        if share < 1:
            assert gains[:-1].sum() < share * most <= gains.sum()
        else:
            assert gains.sum() == approx(most)


def every_cell(case):
    return units_at(np.flatnonzero(~case.truth.river))


@pytest.mark.parametrize("single", [True, False])
def test_it_finds_cells_that_only_work_together(single):
    """The wood along the stream stays full unless several cells above it are tilled with care."""
    terrain, factors = trough()
    c = np.where(abs(np.indices(factors.c.shape)[1] - 4) <= 1, 0.001, 0.3)
    factors = replace(factors, c=c, measures=[Measure(np.nan, 0.1)])
    model = CapacityRecipe(single, Ktc(1.5, 100)).build(terrain, factors, QUIET)
    rows, columns = np.divmod(model.catchment.cells, 9)
    units = units_at(np.flatnonzero((columns < 3) & (rows > 5) & (rows < 15)))
    scenario = model.unplanted(units.nodes, QUIET)
    assert not scenario.gains(units, QUIET).any()
    promise = scenario.estimated_gains(units, Limit(20), QUIET)
    picks, gains = scenario.choose(units, Limit(20), QUIET)
    assert gains.sum() > 0.01 * scenario.sediment_yield(QUIET)
    assert np.mean(promise[picks] > 0) > 0.8


@pytest.mark.parametrize("single", [True, False])
def test_the_first_ranks_are_a_good_smaller_plan(single):
    case = make_case(5, single, shape=(40, 31))
    units, today = every_cell(case), case.scenario()
    picks, gains = today.copy().choose(units, Limit(300), QUIET)
    ranked = today.copy().rank(subset(units, np.sort(picks)), QUIET)
    assert len(picks) == len(ranked.gains) == 300 and ranked.reduction == approx(gains.sum())
    for count in (30, 100):
        own = today.copy().choose(units, Limit(count), QUIET)[1].sum()
        assert min(gains[:count].sum(), ranked.gains[:count].sum()) > 0.85 * own


def test_planted_sites_are_passed_over():
    case = make_case(3)
    units, scenario = case.units(6, size=4, measures=3), case.scenario()
    scenario.plant(subset(units, np.array([2])), QUIET)
    assert not scenario.estimated_gains(units, Limit(5), QUIET)[:3].any()
    picks, _ = scenario.choose(units, Limit(), QUIET)
    assert len(picks) and picks.min() >= 3


def test_a_cancel_is_heeded():
    class Impatient(Listener):
        looks = 0

        def cancelled(self):
            self.looks += 1
            return self.looks > 50

    case = make_case(0)
    with pytest.raises(Cancelled):
        case.scenario().choose(every_cell(case), Limit(10), Progress(Impatient()))


@pytest.mark.parametrize("kind", ["measures", "parcels"])
def test_it_plans_the_same_uncompiled(kind, monkeypatch):
    def plan():
        case = make_case(1, works=True)
        units = case.units(**KINDS[kind])
        return case.scenario().choose(units, Limit(0.3 * units.cost.sum(), True), QUIET)

    picks, gains = plan()
    monkeypatch.setattr(kernels.Runtime, "compiled", False)
    plain_picks, plain_gains = plan()
    assert len(picks) and picks.tolist() == plain_picks.tolist() and gains == approx(plain_gains)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("size", [1, 4])
def test_free_land_and_land_that_loses_nothing(size):
    case = make_case(2)
    units = case.units(40 // size, size)
    free = units._replace(cost=units.cost * (np.arange(len(units.cost)) % 2))
    for offered in (free, free._replace(cost=0 * free.cost)):
        picks, gains = case.scenario().choose(offered, Limit(4), QUIET)
        assert gains.sum() > 0 and offered.cost[picks[0]] == 0
        assert len(subset(offered, picks).nodes) <= 4
        scenario, costless = case.scenario(), subset(offered, np.flatnonzero(offered.cost == 0))
        most = scenario.reduction_by(costless, QUIET)
        assert scenario.bound(offered, Limit(0, True), NOTHING, QUIET) >= most - 1e-9
        assert scenario.choose(offered, Limit(0, True), QUIET)[1].sum() == approx(most)
    stable = CapacityRecipe().build(
        case.terrain, replace(case.factors, rk=0 * case.factors.rk), QUIET
    )
    scenario = stable.unplanted(units.nodes, QUIET)
    assert not len(scenario.choose(units, Limit(9), QUIET)[0])
    rewarded = units._replace(bonus=np.arange(len(units.cost)) - 2.0)
    picks, gains = scenario.choose(rewarded, Limit(), QUIET)
    assert sorted(picks) == list(range(3, len(units.cost))) and not gains.any()
