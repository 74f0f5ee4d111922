"""What a catchment is asked while the goal is shared out. Selections hold the window's cells."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..._plans.limits import Limit
from ..._plans.model import Scenario
from ..._plans.units import NOTHING, Selection, sizes, subset, with_bonus
from ..._runtime.progress import Progress
from ..options import Options
from ..picker import Picker
from ..selection import plant_locked, select
from ..silence import silenced
from .ranking import Ranking, ranking_of
from .tile import Basin

GROWTH = 3  # of a curve that was too short
FEWEST_CELLS = 16
TAIL = 0.01  # of what all candidates remove: a first curve leaves it, as it is slow to search
TAIL_STEP = 10  # a longer curve leaves so many times less
_NO_TAIL = 1e-9


@dataclass(frozen=True)
class Offer:
    """Picks in order, of which the region takes the first so many."""

    chosen: Selection
    ranking: Ranking
    complete: bool  # nothing would follow them

    def after(self, count: int) -> Offer:
        return Offer(self.chosen.part(count), self.ranking.part(count), self.complete)


NO_OFFER = Offer(NOTHING, Ranking(np.empty(0), np.empty(0, np.int64)), True)


@dataclass(frozen=True)
class Curve:
    """A catchment's best picks, and what the region must know of it besides."""

    yield_before: float
    offer: Offer = NO_OFFER
    locked: Selection = NOTHING
    candidate_cells: int = 0
    most: float = 0.0  # the reduction by all candidates
    ceiling: float = 0.0  # that no plan passes
    smallest: int = 0  # cells of a unit
    cheapest: float = 0.0
    best_alone: float = 0.0  # no affordable unit is worth more; only under a budget
    lumpy: bool = False  # its units are parcels or patches

    @property
    def next_tail(self) -> float:
        """For a longer curve: well short of what this one leaves."""
        gainable = self.most - self.locked.reduction
        left = 1 - self.offer.chosen.reduction / gainable if gainable > 0 else 0.0
        return min(TAIL, left / TAIL_STEP)


def is_greedy(basin: Basin) -> bool:
    """Whether each pick is the best one left."""
    patches = basin.options is not None and basin.options.min_patch > 1
    return not (patches or basin.study.model.about.search)


@dataclass(frozen=True)
class Yield:
    """Today's."""

    def __call__(self, basin: Basin, progress: Progress) -> float:
        return basin.study.under(None, progress).sediment_yield(progress)


@dataclass(frozen=True)
class Rank:
    """A curve as long as the longest of `share`, `cells` and `money`, and on down to `rate`."""

    share: float = 0.0  # of the candidates
    cells: float = 0.0
    money: float = 0.0
    rate: float = math.inf
    goal: Limit = Limit()  # no curve need hold more than this
    budget: float | None = None
    tail: float = TAIL

    def __call__(self, basin: Basin, progress: Progress) -> Curve:
        options = basin.options
        if options is None:
            return Curve(Yield()(basin, progress))
        scenario = basin.study.model.unplanted(options.candidates.nodes, progress)
        before = scenario.sediment_yield(progress)
        most = scenario.reduction_by(options.candidates, progress)
        ceiling = most if scenario.monotone else before
        locked = plant_locked(scenario, options, progress)
        picker = Picker(options, options.units, locked.units)
        units, best = picker.open_units(scenario), 0.0
        if self.budget is not None and len(units.cost):
            worth = with_bonus(units, scenario.ceilings(units, progress))
            best = float(worth.max(where=units.cost <= self.budget, initial=0))
        gainable = most - locked.reduction
        offer = (
            self._grown(basin, scenario, picker, gainable, progress) if len(units.cost) else None
        )
        return Curve(
            before,
            offer or NO_OFFER,
            basin.on_cells(locked),
            options.candidate_cells,
            most,
            ceiling,
            int(sizes(units).min(initial=options.candidate_cells)),
            float(units.cost.min(initial=math.inf)),
            best,
            options.parcels or options.min_patch > 1,
        )

    def _grown(
        self, basin: Basin, scenario: Scenario, picker: Picker, gainable: float, progress: Progress
    ) -> Offer:
        """A search ends by passing over what no longer fits, so each is given room to spare."""
        options, units = picker.options, picker.units
        spare = max(int(sizes(units).max()), 2 * options.min_patch) - 1
        cells, tail = self._first_size(options), self.tail
        has_tail = gainable > 0 and not options.benefit_weight
        while True:
            wanted = gainable * (1 - tail) if has_tail and tail > _NO_TAIL else math.inf
            chosen = picker.fill(scenario, Limit(cells + spare, False, wanted), progress)
            at_tail = chosen.reduction >= wanted * (1 - _NO_TAIL / 10)  # sums differ in rounding
            complete = len(chosen.units.nodes) < cells and not at_tail
            sure = int(np.searchsorted(chosen.units.first, cells))
            chosen = basin.on_cells(chosen.part(0, sure))
            ranking = ranking_of(chosen, basin.tile.frame, is_greedy(basin))
            left = self.goal.after(chosen.units, chosen.reduction)
            enough = left.allowance < 0 or left.reduction <= 0
            if complete or enough or not len(chosen.gains) or ranking.rate[-1] < self.rate:
                return Offer(chosen, ranking, complete)
            if at_tail:
                tail /= TAIL_STEP
            else:
                cells *= GROWTH
            picker.replant(scenario, NOTHING.units, progress)

    def _first_size(self, options: Options) -> int:
        price = float(options.units.cost.sum()) / len(options.units.nodes)
        bought = self.money / price if price else math.inf if self.money else 0.0
        cells = max(self.share * options.candidate_cells, self.cells, bought, FEWEST_CELLS)
        return math.ceil(min(cells, options.candidate_cells + 1))


@dataclass(frozen=True)
class TopUp:
    """The best picks within what is `left` of the goal, once those `taken` stand."""

    taken: Selection
    left: Limit

    def __call__(self, basin: Basin, progress: Progress) -> Offer:
        scenario, picker = _with_planted(basin, self.taken, progress)
        chosen = basin.on_cells(picker.fill(scenario, self.left, progress))
        return Offer(chosen, ranking_of(chosen, basin.tile.frame, is_greedy(basin)), True)


@dataclass(frozen=True)
class BestAlone:
    """The one unit within `money` that is worth most, if any could be worth over `to_beat`."""

    taken: Selection
    money: float
    to_beat: float

    def __call__(self, basin: Basin, progress: Progress) -> Selection:
        scenario, picker = _with_planted(basin, self.taken, progress)
        units = picker.open_units(scenario)
        hopeful = with_bonus(units, scenario.ceilings(units, progress)) > self.to_beat
        units = subset(units, np.flatnonzero(hopeful & (units.cost <= self.money)))
        units = subset(units, picker.whole_patches(units, progress))
        if not len(units.cost):
            return NOTHING
        gains = scenario.gains(units, progress)
        best = np.array([np.argmax(with_bonus(units, gains))])
        return basin.on_cells(Selection(subset(units, best), gains[best]))


@dataclass(frozen=True)
class Spend:
    """The best plan that the catchment's own search finds for `money`."""

    money: float

    def __call__(self, basin: Basin, progress: Progress) -> Selection:
        scenario, picker = _with_planted(basin, NOTHING, progress)
        chosen = select(scenario, picker.options, Limit(self.money, True), silenced(progress))
        return basin.on_cells(chosen)


def _with_planted(basin: Basin, taken: Selection, progress: Progress) -> tuple[Scenario, Picker]:
    options, fixed = basin.options, basin.on_nodes(taken.units)
    if options is None:
        raise ValueError("the catchment has no candidates")
    scenario = basin.study.model.unplanted(options.candidates.nodes, progress)
    scenario.plant(fixed, progress)
    return scenario, Picker(options, options.units, fixed)
