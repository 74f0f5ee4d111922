"""Spends the money well: makes a first selection of parcels or patches as good as it can."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .._plans.limits import Limit
from .._plans.model import Scenario
from .._plans.results import Method
from .._plans.units import NOTHING, Selection, Units, measures, merged, subset, with_bonus
from .._runtime.progress import Progress
from .aim import Draft, aim_of
from .exchange import exchange
from .exhaustive import solve
from .picker import Picker

_POOR = 1e-3  # of the plan's worth per cost: a pick below it brings next to nothing
_MUCH = 0.01  # of the plan's cost


@dataclass(frozen=True)
class Choice(Selection):
    """A selection, and what was done to it after the first search."""

    method: Method | None = None  # None if it is as that search left it
    unbought: Selection = NOTHING  # the last picks, which were not worth their price


def improve(
    scenario: Scenario, picker: Picker, limit: Limit, first: Selection, progress: Progress
) -> Choice:
    """`scenario` holds the fixed units and `first`; afterwards, those and the choice."""
    chosen, method = first, None
    if _can_improve(picker, limit, first):
        chosen, method = _best_found(scenario, picker, limit, first, progress)
    count = _worth_buying(chosen) if limit.by_cost else len(chosen.gains)
    bought = chosen.part(0, count)
    if count < len(chosen.gains):
        picker.replant(scenario, bought.units, progress.quiet)
    return Choice(bought.units, bought.gains, method, chosen.part(count))


def _can_improve(picker: Picker, limit: Limit, first: Selection) -> bool:
    """A target in tonnes cannot judge a co-benefit, and one out of reach has taken all there is."""
    if not len(picker.units.cost) or limit.allowance < 0 or limit.reduction <= 0:
        return False
    if limit.reduction < math.inf and len(picker.units.bonus):
        return False
    return limit.allowance < math.inf or first.reduction >= limit.reduction or bool(picker.patches)


def _best_found(
    scenario: Scenario, picker: Picker, limit: Limit, first: Selection, progress: Progress
) -> tuple[Selection, Method | None]:
    stage = progress.split(solve=2, exchange=6, prove=1, order=2)
    draft = Draft(first.units, first.reduction)
    aim = aim_of(limit, picker.units, draft.totals)
    start = scenario.copy()
    picker.replant(start, NOTHING.units, progress.quiet)
    best, proven = solve(start, picker, aim, draft, stage.solve)
    if not proven:
        found, best = best, exchange(start, picker, aim, best, stage.exchange)
        if best is not found:  # a better plan to beat rules out more
            best, proven = solve(start, picker, aim, best, stage.prove)
    del start
    grown = len(picker.fixed.nodes) > len(picker.options.locked.nodes)  # by a heuristic
    optimal = proven and not grown and not aim.least_cells
    if best is draft:
        return first, Method.OPTIMAL if optimal else None
    chosen = _in_order(scenario, picker, first, best.units, stage.order)
    enough = np.flatnonzero(np.cumsum(chosen.gains) >= limit.reduction)
    if len(enough) and enough[0] + 1 < len(chosen.gains):
        chosen = chosen.part(0, enough[0] + 1)
        picker.replant(scenario, chosen.units, progress.quiet)
    return chosen, Method.OPTIMAL if optimal else Method.EXCHANGED


def _in_order(
    scenario: Scenario, picker: Picker, first: Selection, best: Units, progress: Progress
) -> Selection:
    """Plant `best` with true gains: as `first` began, and then the best for its cost first."""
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


def _worth_buying(chosen: Selection) -> int:
    """How many picks come before an end that costs much and brings next to nothing."""
    cost, worth = chosen.units.cost, with_bonus(chosen.units, chosen.gains)
    good = np.flatnonzero(worth * cost.sum() >= _POOR * worth.sum() * cost)
    count = int(good[-1]) + 1 if len(good) else len(cost)
    return count if cost[count:].sum() >= _MUCH * cost.sum() else len(cost)
