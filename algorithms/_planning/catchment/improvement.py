"""Spends the money well: makes a first selection of parcels or patches as good as it can."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..._plans.goal import Choice, aim_among, totals_of
from ..._plans.limits import Limit
from ..._plans.results import Method
from ..._plans.search import Scenario
from ..._plans.units import NOTHING, Draft, Selection, Units, measures, merged, subset, with_bonus
from ..._runtime.progress import Progress
from ..blend.scenario import as_blend
from ..rules import SMALL
from ..sites.ordering import as_sites, plant_ranked
from .exchange import MANY, exchange
from .exhaustive import branch_and_bound
from .picker import Picker

_POOR = 1e-3  # of the plan's worth per cost: a pick below it brings next to nothing
_MUCH = 0.01  # of the plan's cost


def improve(
    scenario: Scenario, picker: Picker, limit: Limit, first: Selection, progress: Progress
) -> Choice:
    """`scenario` holds the fixed units and `first`. It is replanted at will."""
    chosen, method = first, None
    fine = not picker.options.parcels and len(first.gains) > MANY and len(scenario.planted) > SMALL
    if _can_improve(picker, limit, first) and not fine:  # exchanges would add a ten-thousandth
        chosen, method = _best_found(scenario, picker, limit, first, progress)
    is_most = method == Method.OPTIMAL and not len(picker.units.bonus)
    proven = chosen.reduction if is_most and chosen.reduction < limit.reduction else math.inf
    if picker.options.in_patches and not picker.options.parcels:
        chosen = in_order(scenario, picker, NOTHING, chosen.units, progress.quiet)
        chosen = chosen.part(0, chosen.count_to(limit.reduction))
    return replace(worth_buying(chosen, limit), method=method, proven=proven)


def _can_improve(picker: Picker, limit: Limit, first: Selection) -> bool:
    """Two kinds of target are left as they are.

    With a weighted co-benefit, the cheapest way to the target would ignore the co-benefit. And if
    the target is out of reach, the first selection has already taken every unit that helps.
    """
    if not len(picker.units.cost) or limit.allowance < 0 or limit.reduction <= 0:
        return False
    if limit.reduction < math.inf and len(picker.units.bonus):
        return False
    return limit.allowance < math.inf or first.reduction >= limit.reduction or bool(picker.patches)


def _best_found(
    scenario: Scenario, picker: Picker, limit: Limit, first: Selection, progress: Progress
) -> tuple[Selection, Method | None]:
    stage = progress.split(search=2, exchange=6, prove=1, order=2)
    draft = Draft(first.units, first.reduction)
    aim = aim_among(picker.units, limit, totals_of(draft))
    start = scenario.copy()
    picker.replant(start, NOTHING.units, progress.quiet)
    best, proven = branch_and_bound(start, picker, aim, draft, stage.search)
    if not proven:
        found, best = best, exchange(start, picker, aim, best, stage.exchange)
        if best is not found:  # a better plan to beat rules out more
            best, proven = branch_and_bound(start, picker, aim, best, stage.prove)
    del start
    grown = len(picker.fixed.nodes) > len(picker.options.locked.nodes)  # by a heuristic
    optimal = proven and not grown and not aim.least_cells
    if best is draft:
        return first, Method.OPTIMAL if optimal else None
    chosen = in_order(scenario, picker, first, best.units, stage.order)
    chosen = chosen.part(0, chosen.count_to(limit.reduction))
    return chosen, Method.OPTIMAL if optimal else Method.EXCHANGED


def in_order(
    scenario: Scenario, picker: Picker, first: Selection, best: Units, progress: Progress
) -> Selection:
    """Plant `best` with true gains: as `first` began, and then the best for its cost first."""
    options = picker.options
    if options.layout and options.in_patches and not options.parcels:
        return _in_sites(
            scenario, picker, as_sites(options.layout, _unfixed(picker, best)), progress
        )
    wanted = np.zeros(len(scenario.planted), np.uint8)
    wanted[best.nodes] = best.measure if len(best.measure) else 1

    def in_best(units: Units) -> np.ndarray:
        same = wanted[units.nodes] == (units.measure if len(units.measure) else 1)
        return np.logical_and.reduceat(same, units.first[:-1]) if len(same) else same

    def waiting() -> Units:
        units = picker.open_units(scenario)
        return subset(units, np.flatnonzero(in_best(units)))

    chosen = first.part(0, int(np.argmin(np.append(in_best(first.units), False))))
    picker.replant(scenario, chosen.units, progress.quiet)
    rest = waiting()
    if picker.patches:
        patches = Picker(picker.options, rest, picker.fixed)
        chosen = chosen.then(patches.fill(scenario, Limit(len(rest.nodes)), progress))
        rest = waiting()
        rest = merged(rest, measures(rest))
    return chosen.then(scenario.rank(rest, progress.quiet)) if len(rest.cost) else chosen


def _unfixed(picker: Picker, plan: Units) -> Units:
    """Its units that are none of the fixed ones."""
    return subset(plan, np.flatnonzero(~np.isin(plan.nodes[plan.first[:-1]], picker.fixed.nodes)))


def _in_sites(scenario: Scenario, picker: Picker, sites: Units, progress: Progress) -> Selection:
    picker.replant(scenario, NOTHING.units, progress.quiet)
    return plant_ranked(as_blend(scenario), sites, math.inf, progress)


def worth_buying(chosen: Selection, limit: Limit) -> Choice:
    """Under a budget, without an end that costs much and brings next to nothing."""
    cost, worth = chosen.units.cost, with_bonus(chosen.units, chosen.gains)
    good = np.flatnonzero(worth * cost.sum() >= _POOR * worth.sum() * cost)
    count = int(good[-1]) + 1 if len(good) else len(cost)
    if not limit.by_cost or cost[count:].sum() < _MUCH * cost.sum():
        count = len(cost)
    bought = chosen.part(0, count)
    return Choice(bought.units, bought.gains, None, chosen.part(count))
