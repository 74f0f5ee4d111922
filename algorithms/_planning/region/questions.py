"""What a catchment is asked while the goal is shared out. Selections hold the window's cells."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..._plans.goal import Aim, totals_of
from ..._plans.limits import ROUNDING, Limit
from ..._plans.results import SimpleRule
from ..._plans.units import NOTHING, Selection, Units, sizes, totals, with_bonus
from ..._runtime.progress import Progress
from ..catchment.picker import Picker
from ..catchment.planner import CatchmentPlanner
from ..catchment.simple_rules import rule_score
from ..dem_error import DemError, judged_with_error
from ..rules import Counts, preferring
from ..silence import silenced
from ..tile import Basin
from .ranking import Ranking, ranking_of

GROWTH = 3  # of a curve that was too short
FEWEST_CELLS = 16
TAIL = 0.01  # of what all candidates remove: a first curve leaves it, as it is slow to search
TAIL_STEP = 10  # a longer curve leaves so many times less
_NO_TAIL = 1e-9
_CLASSES = 50  # of a simple rule's score, for each factor of e


@dataclass(frozen=True)
class Offer:
    """Picks in order, of which the region takes the first so many."""

    chosen: Selection
    ranking: Ranking
    complete: bool  # nothing would follow them
    upgrades: bool = False  # a longer one must buy dearer measures, so it is sized in money

    def after(self, count: int) -> Offer:
        return replace(self, chosen=self.chosen.part(count), ranking=self.ranking.part(count))


NO_OFFER = Offer(NOTHING, Ranking(np.empty(0), np.empty(0, np.int64)), True)


@dataclass(frozen=True)
class Curve:
    """A catchment's best picks, and what the region must know of it besides."""

    counts: Counts
    fixed: Selection
    offer: Offer
    best_alone: float  # no affordable unit is worth more; only under a budget
    by_score: dict[SimpleRule, np.ndarray]  # rows: classes of the score, their cost and their cells

    @property
    def next_tail(self) -> float:
        """For a longer curve: well short of what this one leaves."""
        gainable = self.counts.most - self.fixed.reduction
        left = 1 - self.offer.chosen.reduction / gainable if gainable > 0 else 0.0
        return min(TAIL, left / TAIL_STEP)


def present_yield(basin: Basin, progress: Progress) -> float:
    return basin.planner.counts.yield_today


@dataclass(frozen=True)
class Rank:
    """A curve as long as the longest of `share`, `cells` and `money`, and on down to `rate`."""

    by_area: bool  # the goal is an area, so money does not buy a dearer measure
    compares: bool | None  # the simple rules are wanted; None for only beside a heuristic
    upgrades: bool = False  # see `Offer`
    share: float = 0.0  # of the candidates
    cells: float = 0.0
    money: float = 0.0
    rate: float = math.inf
    goal: Limit = Limit()  # no curve need hold more than this
    budget: float | None = None
    tail: float = TAIL

    def __call__(self, basin: Basin, progress: Progress) -> Curve:
        planner = basin.planner
        options, fixed, scenario = planner.options, planner.fixed, planner.scenario
        compares = not planner.counts.exact if self.compares is None else self.compares
        by_score = _by_score(planner, progress) if compares else {}
        planner.replant(fixed.units, progress)
        picker = Picker(options, options.units, fixed.units)
        units, best = picker.open_units(scenario), 0.0
        if self.budget is not None and len(units.cost):
            worth = with_bonus(units, scenario.ceilings(units, progress))
            best = float(worth.max(where=units.cost <= self.budget, initial=0))
        offer = self._grown(basin, picker, progress) if len(units.cost) else NO_OFFER
        fixed = replace(fixed, units=planner.on_cells(fixed.units))
        return Curve(planner.counts, fixed, offer, best, by_score)

    def _grown(self, basin: Basin, picker: Picker, progress: Progress) -> Offer:
        """A search ends by passing over what no longer fits, so each gets an allowance to spare."""
        planner, options, units = basin.planner, picker.options, picker.units
        price = float(units.cost.sum()) / len(units.nodes)
        by_cost, can_upgrade = self.upgrades, bool(len(units.site) and price and not self.by_area)
        bought = self.money / price if price else math.inf if self.money else 0.0
        cells = max(self.share * options.cells.candidates, self.cells, bought, FEWEST_CELLS)
        size = math.ceil(min(cells, len(units.nodes) + 1)) * (price if by_cost else 1)
        usage = Limit(by_cost=by_cost).usage_of(units)
        spare = max(usage.max(), 2 * options.min_patch * (usage / sizes(units)).max()) - 1 + by_cost
        tail, gainable = self.tail, planner.counts.most - planner.fixed.reduction
        has_tail = gainable > 0 and not options.benefit_weight
        while True:
            wanted = gainable * (1 - tail) if has_tail and tail > _NO_TAIL else math.inf
            limit = Limit(float(size + spare), by_cost, wanted)
            chosen = picker.fill(planner.scenario, limit, progress)
            at_tail = chosen.reduction >= wanted * (1 - _NO_TAIL / 10)  # sums differ in rounding
            used = np.append(0, np.cumsum(limit.usage_of(chosen.units)))
            chosen = chosen.part(0, int(np.searchsorted(used, size)))
            ended = bool(used[-1] < size and not at_tail)
            upgrades = by_cost or (can_upgrade and ended)
            offer = replace(_offer(basin, chosen, ended and upgrades == by_cost), upgrades=upgrades)
            left = self.goal.less(chosen)
            enough = left.allowance < 0 or left.reduction <= 0 or not len(chosen.gains)
            if ended or enough or offer.ranking.rate[-1] < self.rate:
                return offer
            tail, size = (tail / TAIL_STEP, size) if at_tail else (tail, size * GROWTH)
            planner.replant(picker.fixed, progress)


@dataclass(frozen=True)
class TopUp:
    """The best picks within what is `left` of the goal, once those `taken` stand."""

    taken: Selection
    left: Limit

    def __call__(self, basin: Basin, progress: Progress) -> Offer:
        planner, fixed = basin.planner, basin.planner.on_nodes(self.taken.units)
        planner.replant(fixed, progress)
        picker = Picker(planner.options, planner.options.units, fixed)
        left = replace(self.left, rough=picker.makes_sites)  # the last few sites matter least
        return _offer(basin, picker.fill(planner.scenario, left, progress), True)


@dataclass(frozen=True)
class Spend:
    """The catchment's own best plan within each of `limits`; from the plan `start`, if given."""

    limits: tuple[Limit, ...]
    start: Units | None = None
    rough: bool = False

    def __call__(self, basin: Basin, progress: Progress) -> list[Selection]:
        if self.rough:
            return [basin.planner.rough(one, silenced(progress)) for one in self.limits]
        found = (basin.planner.best(one, silenced(progress), self.start) for one in self.limits)
        return [Selection(choice.units, choice.gains) for choice in found]


@dataclass(frozen=True)
class Replan:
    """A plan that is made for the size of `taken` can beat that, which began a larger one."""

    taken: Selection
    by_area: bool  # the goal counts cells
    reached: bool  # it ended at a reduction

    def __call__(self, basin: Basin, progress: Progress) -> Selection:
        old, planner = totals_of(self.taken), basin.planner
        if planner.counts.exact or len(self.taken.gains) == planner.counts.fixed_picks:
            return self.taken
        money, cells = old.cost * (1 + ROUNDING), old.cells if self.by_area else math.inf
        if self.reached:
            aim, limit = Aim(money, cells, old.reduction), Limit(cells, False, old.reduction)
        else:
            aim = Aim(money, cells, math.inf, old.cells * (self.by_area and planner.counts.priced))
            limit = aim.limit
        (found,) = Spend((limit,))(basin, progress)
        return found if aim.prefers(totals_of(found), old) else self.taken


@dataclass(frozen=True)
class InTurn:
    units: Units

    def __call__(self, basin: Basin, progress: Progress) -> np.ndarray:
        return basin.planner.in_turn(self.units, progress).gains


@dataclass(frozen=True)
class Reductions:
    plans: list[Units]

    def __call__(self, basin: Basin, progress: Progress) -> np.ndarray:
        return basin.planner.reductions(self.plans, progress)


@dataclass(frozen=True)
class RemovedToday:
    plan: Units

    def __call__(self, basin: Basin, progress: Progress) -> float:
        return basin.planner.removed_today(self.plan, progress)


@dataclass(frozen=True)
class WithError:
    """See `judged_with_error`."""

    error: DemError
    plans: list[Units]

    def __call__(self, basin: Basin, progress: Progress) -> np.ndarray:
        tile = replace(basin.tile, drainage=basin.drainage)
        return judged_with_error(tile, [tile.setup], self.error, self.plans, progress)


def _offer(basin: Basin, chosen: Selection, complete: bool) -> Offer:
    chosen = replace(chosen, units=basin.planner.on_cells(chosen.units))
    return Offer(
        chosen, ranking_of(chosen, basin.tile.frame, basin.planner.counts.greedy), complete
    )


def _by_score(planner: CatchmentPlanner, progress: Progress) -> dict[SimpleRule, np.ndarray]:
    """Enough to tell how a simple rule would share any goal among the catchments."""
    planner.replant(None, progress)
    units, tables = preferring(planner.options.units, 1), {}
    for rule in SimpleRule:
        score = rule_score(rule, planner.scenario, planner.study, units, progress)
        mean = totals(units, score) / sizes(units) if len(units.cost) else np.empty(0)
        classes = (_CLASSES * (30 - np.log(np.clip(mean, 1e-13, 1e13)))).astype(int)
        cost, cells = np.bincount(classes, units.cost), np.bincount(classes, sizes(units))
        tables[rule] = np.stack([np.arange(len(cells)), cost, cells])[:, cells > 0]
    return tables
