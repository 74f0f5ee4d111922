"""Bonuses, dams, planted land and the delivery map, against the paper's literal method."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
import reference
from camf.algorithms._models.camf.parameters import Settings
from camf.algorithms._plans.limits import Limit
from camf.algorithms._plans.results import Outlet
from camf.algorithms._plans.units import Selection, grouped_units, subset, units_at
from camf.algorithms._runtime.progress import Progress
from cases import KINDS, make_case

each_kind = pytest.mark.parametrize("kind", KINDS)
NESTED = [Outlet(13 * 13 + 6, 1.0), Outlet(7 * 13 + 6, 2.5)]


class Dammed:
    """A case with dams on busy cells, twice on one, and on its last outlet."""

    def __init__(self, case, dams=True):
        self.random, catchment, truth = case.random, case.study.catchment, case.truth
        self.cells = catchment.cells
        load = truth.accumulation(np.zeros((truth.size, 1), bool))[self.cells, 0]
        busy = np.argsort(-load)[: len(load) // 3]
        busy = self.random.choice(np.setdiff1d(busy, catchment.outlet_nodes), 3, replace=False)
        nodes = np.array([*busy, busy[0], catchment.outlet_nodes[-1]], np.int32)[: 5 * dams]
        trapping = np.array([0.3, 1.0, 0.8, 0.5, 0.4])[: len(nodes)]
        self.passing = np.ones(truth.size)
        for node, share in zip(nodes, trapping):
            self.passing[self.cells[node]] *= 1 - share
        flows = {
            cell: {other: share * self.passing[cell] for other, share in receivers.items()}
            for cell, receivers in truth.flows.items()
        }
        weights = {cell: weight * self.passing[cell] for cell, weight in truth.outlets.items()}
        self.truth = reference.Catchment(flows, truth.before, truth.after, weights)
        catchment = replace(catchment, dam_nodes=nodes, trapping=trapping)
        self.model = replace(case.study.model, catchment=catchment)
        self.nodes = np.flatnonzero(case.plantable.flat[self.cells]).astype(np.int32)
        self.scenario = self.model.unplanted(self.nodes, Progress())

    def units(self, size):
        """With random costs, and bonuses of either sign that rival the gains."""
        cost = self.random.uniform(1, 3, len(self.nodes))
        units = grouped_units(self.nodes, cost, self.cells[self.nodes] // size)
        typical = np.mean(abs(self.truth.gains([], self.lists(units))))
        bonus = typical * self.random.normal(0.5, 1, len(units.cost))
        return units._replace(bonus=bonus * (self.random.random(len(bonus)) < 0.7))

    def lists(self, units):
        return [part.tolist() for part in np.split(self.cells[units.nodes], units.first[1:-1])]


@pytest.mark.usefixtures("any_depth")
@each_kind
@pytest.mark.parametrize("routing, size", [(0, 1), (2, 1), (2, 3)])
def test_each_pick_is_the_best_with_its_bonus_and_planted_land_is_passed_over(kind, routing, size):
    case = Dammed(make_case(routing + size, routing, kind, shape=(9, 9)))
    units, truth = case.units(size), case.truth
    lists, tolerance = case.lists(units), 1e-9 * truth.yields([[]])[0]
    taken = units.nodes[units.first[np.argsort(-units.bonus)[:4]]]
    case.scenario.plant(units_at(taken), Progress())
    planted = case.cells[taken].tolist()
    left = [unit for unit, cells in enumerate(lists) if not set(cells) & set(planted)]
    promise = case.scenario.estimated_gains(units, Limit(), Progress())
    assert promise[left].any() and not np.delete(promise, left).any()
    picks, gains = case.scenario.choose(units, Limit(), Progress())
    assert 5 < len(picks) < len(left)
    for pick, gain in zip(picks, gains):
        true = truth.gains(planted, [lists[unit] for unit in left])
        rates = (true + units.bonus[left]) / units.cost[left]
        assert rates[left.index(pick)] >= max(rates.max(), 0) - tolerance
        assert gain == pytest.approx(true[left.index(pick)], abs=tolerance)
        planted += lists[pick]
        left.remove(pick)
    true = truth.gains(planted, [lists[unit] for unit in left])
    assert (true + units.bonus[left]).max() <= tolerance


def test_a_target_counts_sediment_alone_and_ranking_plants_all():
    case = Dammed(make_case(1, 2))
    units = case.units(1)
    ranked = case.scenario.copy().rank(units, Progress())
    assert sorted(ranked.units.nodes) == sorted(units.nodes)
    assert (np.diff((ranked.gains + ranked.units.bonus) / ranked.units.cost) < 1e-9).all()
    target = ranked.reduction / 2
    _, gains = case.scenario.choose(units, Limit(reduction=target), Progress())
    assert gains[:-1].sum() < target <= gains.sum()


@each_kind
@pytest.mark.parametrize("seed", range(6))
def test_no_plan_is_worth_more_than_the_bound_with_bonuses_and_dams(kind, seed):
    case = Dammed(make_case(seed, seed % 4, kind, shape=(7, 6), share=0.35))
    units, limit = case.units(1 + seed % 2), Limit(6.0, by_cost=True)
    picks, gains = case.scenario.copy().choose(units, limit, Progress())
    bound = case.scenario.bound(units, limit, Selection(subset(units, picks), gains), Progress())
    lists = case.lists(units)
    plans = [list(p) for n in range(6) for p in combinations(range(len(lists)), n)]
    plans = [plan for plan in plans if units.cost[plan].sum() <= limit.allowance]
    removed = case.truth.gains([], [[cell for unit in p for cell in lists[unit]] for p in plans])
    best = max(gain + units.bonus[plan].sum() for gain, plan in zip(removed, plans))
    assert best * (1 - 1e-9) <= bound <= 2 * best


@each_kind
@pytest.mark.parametrize("routing, fill", [(0, True), (2, True), (2, False)])
@pytest.mark.parametrize("dams", [False, True])
def test_every_tonne_is_deposited_or_delivered_where_a_tracer_says(kind, routing, fill, dams):
    case = Dammed(make_case(3, routing, kind, fill, outlets=NESTED), dams)
    scenario, truth, cells = case.scenario, case.truth, case.cells
    scenario.plant(units_at(case.nodes[::3]), Progress())
    planted = np.isin(np.arange(truth.size), cells[case.nodes[::3]])
    alpha, rho, sigma, gamma = np.where(planted, truth.after, truth.before)
    held = truth.accumulation(planted[:, None])[:, 0]
    sent = gamma * np.clip(held - rho, 0, sigma - rho) + np.maximum(held - sigma, 0)
    tracer, arrived, kept = np.diag(alpha), np.zeros(truth.size), held.copy()
    for cell in truth.order:  # row i of the tracer is the load of cell i, by where it came from
        if cell in truth.outlets:
            arrived += tracer[cell] * case.passing[cell]
            kept[cell] *= 1 - case.passing[cell]
        for other, share in truth.flows[cell].items():
            tracer[other] += tracer[cell] * share * sent[cell] / max(held[cell], 1e-300)
            kept[cell] -= share * sent[cell]

    balance, outlets = scenario.balance(Progress()), list(truth.outlets)
    assert balance.delivered == pytest.approx((held * case.passing)[outlets])
    assert balance.produced == pytest.approx(balance.deposited + sum(balance.delivered))
    assert scenario.sediment_yield(Progress()) == pytest.approx(np.dot(balance.delivered, [1, 2.5]))
    assert scenario.deposition(Progress()) == pytest.approx(kept[cells], abs=1e-9)
    assert scenario.delivered(Progress()) == pytest.approx(arrived[cells], abs=1e-9)
    assert arrived.sum() == pytest.approx(sum(balance.delivered))


def test_calibration_counts_the_dams():
    case = Dammed(make_case(2, 2))
    observed = 0.8 * case.truth.yields([[]])[0]
    model = case.model.calibrated(observed, Progress())
    assert model.shift > 0
    scenario = model.unplanted(case.nodes, Progress())
    assert scenario.sediment_yield(Progress()) == pytest.approx(observed)


def test_the_name_gives_the_preset_and_what_replaces_it():
    assert make_case(0, kind="maarkebeek").study.model.about.name == "CAMF (Maarkebeek preset)"
    assert make_case(0, kind="falling").study.model.about.name.endswith("by your rasters)")
    assert Settings(ratios={"RETENTION_BEFORE": 0.37}).name == "CAMF (Tabacay preset)"
    assert Settings(ratios={"RETENTION_BEFORE": 0.4}).name.endswith("by your ratios)")
