"""The search for units that do well under every model at once, or under one with no search.

A unit's value is the sum of its gains under the models, each at a price. The prices follow the
plan: they rise for a model that lags, until all models keep about the same share.
"""

from __future__ import annotations

import math

import numpy as np

from ..._plans.goal import NO_PLAN, Aim, totals_of
from ..._plans.limits import Limit
from ..._plans.pricing import leaders
from ..._plans.search import NEGLIGIBLE
from ..._plans.units import (
    FREE_OF_CHARGE,
    Draft,
    Selection,
    Units,
    are_single,
    first_that_fit,
    measures,
    sites,
    sizes,
    still_open,
    subset,
    with_bonus,
)
from ..._runtime.progress import Progress
from .scenario import BlendScenario
from .shares import priced

_FEW = 200  # cells: so few all get their true gains
_WALKED = 1000  # the same, beside patches
_ROUNDS = 14
_NEW = 0.35  # the weight of the last plan's marginal gains, against those of the earlier plans
_PACE = 2.0  # at which the prices follow the shares
_POOL = 4  # times the plan's size: the cells that stay in the running
_TIERS = 4
_BATCHES, _ONE_BY_ONE = 3, 40  # so few units are picked one at a time


class BlendSearch(BlendScenario):
    def rank(self, units: Units, progress: Progress) -> Selection:
        apart = units._replace(site=units.site[:0])
        order, gains = _in_batches(self, apart, Limit(), progress, every=True)
        return Selection(subset(units, order), gains)

    def choose(
        self, units: Units, limit: Limit, progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]:
        return _search(self, units, limit, progress)


def _search(
    scenario: BlendScenario, units: Units, limit: Limit, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """Plant open `units` up to `limit`. Return the numbers of those picked, and their gains."""
    picks, gains, left = [np.empty(0, int)], [np.empty(0)], limit
    while left.reduction > 0:
        fits = still_open(units, scenario.planted) & (left.usage_of(units) <= left.allowance)
        if not len(numbers := np.flatnonzero(fits)):
            break
        many_cells = are_single(units) and len(numbers) > _FEW
        how = _by_averaging if many_cells else _in_batches
        order, own = how(scenario, subset(units, numbers), left, progress)
        picks, gains, progress = [*picks, numbers[order]], [*gains, own], progress.quiet
        left = left.after(subset(units, picks[-1]), float(own.sum()))
        if not (many_cells and len(order) and limit.reduction < math.inf):  # a target may need more
            break
    return np.concatenate(picks), np.concatenate(gains)


def _by_averaging(
    scenario: BlendScenario, units: Units, limit: Limit, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """The method of successive averages, for single cells.

    Each round takes the cells with the highest values, as if gains added up, and then measures
    what every cell is worth beside that plan. Values are a running mean of those measurements, so
    that cells which make each other idle, or need each other, settle down.
    """
    stage, quiet, blend = progress.split(rounds=7, order=3), progress.quiet, scenario.blend
    rows = scenario.estimates(units, limit, quiet)
    is_crowded = any(getattr(part, "crowded", False) for part in scenario.parts)
    pool, size = _pool(units, rows, blend.prices, Limit() if is_crowded else limit), _size(limit)
    units, rows, least = subset(units, pool), rows[:, pool], NEGLIGIBLE * blend.tonnes
    aim, best = Aim(target=limit.reduction), (NO_PLAN, pool[:0], rows, blend.prices)
    for done in range(_ROUNDS):
        stage.rounds.advance(done / _ROUNDS)
        values = priced(blend.prices, rows)
        plan = _best_set(units, with_bonus(units, values), size, least)
        if not done:
            plan = plan[: np.searchsorted(np.cumsum(values[plan]), 1.5 * limit.reduction) + 1]
        if not len(plan):
            break
        picked, trial = subset(units, plan), scenario.copy()
        gain, used = trial.plant(picked, quiet), float(size.usage_of(picked).sum())
        rows = rows + _NEW * (trial.of_each("marginal_gains", units, quiet) - rows)
        if aim.prefers(totals := totals_of(Draft(picked, gain)), best[0]):
            best = totals, plan, rows, blend.prices
        blend = blend.leaning(trial.reductions, _PACE * blend.worst)
        if limit.reduction < math.inf:  # the size follows the target
            change = np.clip(1.002 * limit.reduction / max(gain, least), 0.6, 1.6) ** 1.5
            size = Limit(
                min(used * change + size.usage_of(units).min(), limit.allowance), size.by_cost
            )
        del trial
    if not len(best[1]):
        return pool[:0], np.empty(0)
    order, values = _in_order(scenario, units, *best[1:], stage.order)
    gains = scenario.add(subset(units, order), values, limit, quiet)
    return pool[order[: len(gains)]], gains


def _size(limit: Limit) -> Limit:
    """A target alone is sized in money."""
    return Limit(limit.allowance, limit.by_cost or limit.allowance == math.inf)


def _pool(units: Units, rows: np.ndarray, prices: np.ndarray, limit: Limit) -> np.ndarray:
    """The sites that are among the best for all models together, or for one of them."""
    usage, kept = limit.usage_of(units), np.zeros(len(units.cost), bool)
    reach = _POOL * limit.allowance * (measures(units).max() if len(units.site) else 1)
    for values, share in [
        (with_bonus(units, priced(prices, rows)), 1),
        *((row, 0.5) for row in rows),
    ]:
        order = np.argsort(-values / np.maximum(units.cost, FREE_OF_CHARGE), kind="stable")
        kept[order[: max(np.searchsorted(np.cumsum(usage[order]), share * reach), _FEW)]] = True
    site = sites(units)
    return np.flatnonzero((np.bincount(site, kept) > 0)[site])


def _best_set(units: Units, values: np.ndarray, size: Limit, least: float) -> np.ndarray:
    """If the `values` added up: the best units within `size`, the best for their cost first."""
    rates, usage = values / np.maximum(units.cost, FREE_OF_CHARGE), size.usage_of(units)
    live, site = np.flatnonzero(values > least), sites(units)
    live = live[np.argsort(-rates[live], kind="stable")]
    if len(units.site) and len(live):  # each site takes the measure that pays best at a price
        low, high = math.log(rates[live[-1]]) - 10, math.log(rates[live[0]])
        for _ in range(16 * size.by_cost):
            middle = (low + high) / 2
            paying = _leaders(live, site, values - math.exp(middle) * units.cost)
            low, high = (middle, high) if usage[paying].sum() > size.allowance else (low, middle)
        taken = _leaders(live, site, values - math.exp(high) * units.cost)
        rest = _leaders(live[~np.isin(site[live], site[taken])], site, rates)
        live = np.append(live[np.isin(live, taken)], live[np.isin(live, rest)])
    return first_that_fit(live, usage, size.allowance)


def _leaders(numbers: np.ndarray, site: np.ndarray, merit: np.ndarray) -> np.ndarray:
    """Of each site, the one of these units with the highest merit, if that is above 0."""
    numbers = numbers[merit[numbers] > 0]
    return np.asarray(numbers[leaders(merit[numbers], site[numbers])])


def _in_order(
    scenario: BlendScenario,
    units: Units,
    plan: np.ndarray,
    rows: np.ndarray,
    prices: np.ndarray,
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray]:
    """So that its beginning is a good smaller plan: the poorer half goes last, time after time."""
    plan, rows, count = plan.copy(), rows[:, plan], len(plan)
    for done in range(_TIERS + 1):
        progress.advance(done / _TIERS)
        picked = subset(units, plan[:count])
        if done and count > 1:
            trial = scenario.copy()
            trial.plant(picked, progress.quiet)
            rows[:, :count] += trial.of_each("marginal_gains", picked, progress.quiet)
            rows[:, :count] /= 2
        worth = with_bonus(picked, priced(prices, rows[:, :count]))
        order = np.argsort(-worth / np.maximum(picked.cost, FREE_OF_CHARGE), kind="stable")
        plan[:count], rows[:, :count], count = plan[order], rows[:, order], count // 2
    return plan, priced(prices, rows)


def _in_batches(
    scenario: BlendScenario, units: Units, limit: Limit, progress: Progress, every: bool = False
) -> tuple[np.ndarray, np.ndarray]:
    """By true gains, which are found anew between batches. `every` also takes worthless units."""
    quiet, blend, site, usage = progress.quiet, scenario.blend, sites(units), limit.usage_of(units)
    waiting, least = np.arange(len(usage)), -math.inf if every else NEGLIGIBLE * blend.tonnes
    picks, gains, left, batches = [waiting[:0]], [np.empty(0)], limit, _BATCHES
    rows = _gains(scenario, units, quiet) if len(waiting) else np.empty((0, 0))
    while len(waiting):
        order, values = _balanced(scenario, subset(units, waiting), rows, left, least)
        if not len(order):
            break
        count = 1 if len(units.cost) <= _ONE_BY_ONE else math.ceil(len(order) / max(batches, 1))
        own = scenario.add(subset(units, waiting[order[:count]]), values[:count], left, quiet)
        picks, gains, batches = [*picks, waiting[order[: len(own)]]], [*gains, own], batches - 1
        left = left.after(subset(units, picks[-1]), float(own.sum()))
        progress.advance(len(picks) / (len(picks) + 3))
        contends = np.isin(np.arange(len(waiting)), order) | (len(waiting) <= _FEW)
        kept = ~np.isin(site[waiting], site[picks[-1]]) & (usage[waiting] <= left.allowance)
        waiting, rows, stale = waiting[kept], rows[:, kept], np.flatnonzero(contends[kept])
        if left.reduction <= 0:
            break
        if len(stale):
            rows[:, stale] = _gains(scenario, subset(units, waiting[stale]), quiet)
    return np.concatenate(picks), np.concatenate(gains)


def _gains(scenario: BlendScenario, units: Units, progress: Progress) -> np.ndarray:
    """A row for each model. A true gain takes a walk, so very many single cells get estimates."""
    single = sizes(units) == 1
    if np.count_nonzero(single) <= _WALKED:
        return scenario.of_each("gains", units, progress)
    rows = np.empty((len(scenario.parts), len(single)))
    for question, which in (("marginal_gains", single), ("gains", ~single)):
        if which.any():
            rows[:, which] = scenario.of_each(
                question, subset(units, np.flatnonzero(which)), progress
            )
    return rows


def _balanced(
    scenario: BlendScenario, units: Units, rows: np.ndarray, limit: Limit, least: float
) -> tuple[np.ndarray, np.ndarray]:
    """The best units within `limit` and their values, if the gains in `rows` added up."""
    values = priced(scenario.prices, rows)
    if least == -math.inf:
        order = np.argsort(-values / np.maximum(units.cost, FREE_OF_CHARGE), kind="stable")
        return order, values[order]
    order = _best_set(units, with_bonus(units, values), limit, least)
    order = order[: np.searchsorted(np.cumsum(values[order]), limit.reduction) + 1]
    return order, values[order]
