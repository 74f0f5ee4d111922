"""The search: a greedy draft, improved by exchanges, and then planted in order for its true gains.

It goes in rounds. Sweeps guess the units' values; then walks try the most promising, until they
have cost more than the sweeps. Later picks can make an early one idle, so an exchange takes out
what no longer earns the going price, and fills the allowance again.
"""

from __future__ import annotations

import math

import numpy as np

from ..._plans.goal import Totals, aim_among, totals_of
from ..._plans.limits import Limit
from ..._plans.search import NEGLIGIBLE
from ..._plans.units import (
    FREE_OF_CHARGE,
    Draft,
    Units,
    are_single,
    node_measures,
    sites,
    still_open,
    subset,
)
from ..._runtime.heap import empty_heap
from ..._runtime.kernels import stride
from ..._runtime.progress import Progress
from .export import SdrNetwork, SdrState, refresh, yield_of
from .gains import plant_in_turn
from .greedy import ALLOWANCE, CRAMPED, PRICE, REDUCTION, SdrDraft, add_best, give_back
from .outlook import Outlook, guesses, outlook_of
from .walk import VISITS, Shortcut, walker_on

_FEW = 500  # units: so few are all tried, by exact walks
_MANY = 5000  # picks: among more, an exchange gains too little for its time
_SHORTCUT = 0.04, 0.2, 0.2  # see `Shortcut`; a tenth of it for parcels, whose cells add up
_SLACK = 0.97, 1 - 1e-12  # see `add_best`: among many units, and among few
_MARKUPS = 1.15, 1.0  # of the going price, in each exchange
_ROUND = 3.0  # visits for each node, in the first round
_STINT = 1 << 17  # visits: a round ends only after whole stints, with and without numba alike
_GROWTH = 1.2  # from one round to the next


def search(
    network: SdrNetwork, state: SdrState, units: Units, limit: Limit, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """Plant `state` up to `limit`. Return the numbers of the units picked, and their gains."""
    stage = progress.split(draft=45, exchange=30, plant=25)
    order = _draft(network, state, units, limit, stage.draft, stage.exchange)
    picked = subset(units, order)
    if limit.total_only and limit.reduction == math.inf and len(order):
        before = yield_of(state, progress.quiet)
        state.measure[picked.nodes] = node_measures(picked)
        refresh(network, state, stage.plant)
        return order, np.full(len(order), (before - yield_of(state, progress.quiet)) / len(order))
    gains = plant_in_turn(network, state, picked, stage.plant)
    enough = int(np.searchsorted(np.cumsum(gains), limit.reduction)) + 1
    if enough < len(order):
        state.measure[subset(units, order[enough:]).nodes] = 0
        refresh(network, state, progress.quiet)
    return order[:enough], gains[:enough]


def rank(
    network: SdrNetwork, state: SdrState, units: Units, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """Plant all of `units`, the best for its cost first. Return their numbers and gains."""
    stage, order = progress.split(draft=2, plant=1), np.empty(0, np.int32)
    if len(units.cost) > 1:
        apart = units._replace(site=units.site[:0])
        order = _draft(network, state, apart, Limit(), stage.draft, progress.quiet)
    idle = np.ones(len(units.cost), bool)
    idle[order] = False
    order = np.append(order, np.flatnonzero(idle))
    return order, plant_in_turn(network, state, subset(units, order), stage.plant)


def _draft(
    network: SdrNetwork,
    state: SdrState,
    units: Units,
    limit: Limit,
    fill: Progress,
    improve: Progress,
) -> np.ndarray:
    """The numbers of a good plan's units, in order. `state` is left as it was."""
    if not len(units.cost):
        return np.empty(0, np.int32)
    planted = state.measure.copy()
    job = _MeasureSearch(network, state, units, limit, fill.quiet)
    job.fill(fill)
    order = job.improved(improve)
    del job
    state.measure[:] = planted
    refresh(network, state, improve.quiet)
    return order


class _MeasureSearch:
    def __init__(
        self, network: SdrNetwork, state: SdrState, units: Units, limit: Limit, progress: Progress
    ) -> None:
        self.network, self.state, self.limit = network, state, limit
        self.before = yield_of(state, progress)
        self.walker = walker_on(network, state, units)
        self.alternatives = bool(len(units.site)) and units.site.max() >= 0
        self.open = still_open(units, state.measure)
        self.usage = limit.usage_of(units)
        self.few = len(units.cost) <= _FEW
        site = sites(units).astype(np.int32, copy=False)
        self.draft = SdrDraft(
            units._replace(site=site),
            np.full(site.max() + 1, -1, np.int32),
            np.zeros(site.max() + 1),
            np.full(len(site), 1e100),
            np.array([limit.allowance, limit.reduction, 0.0, 0.0]),
            limit.by_cost,
            0.0 if self.alternatives and limit.by_cost else float(self.usage.min()),
            max(NEGLIGIBLE * self.before, 1e-200),
        )
        self.outlook: Outlook | None = None
        self._guess(None, progress)

    def fill(self, progress: Progress) -> None:
        """Add the best units until the limit is reached, or none is left that fits and gains."""
        visits = _ROUND * len(self.state.loss) + 20_000
        while not self._complete() and self._round(int(visits), progress.quiet):
            if self.draft.left[ALLOWANCE] >= self.draft.least_usage:
                self._settle(progress.quiet)
            progress.advance(self._share_done())
            visits *= _GROWTH

    def improved(self, progress: Progress) -> np.ndarray:
        """The best plan that exchanges find, in order."""
        draft, price, order = self.draft, self.draft.left[PRICE], self._order()
        if price <= 0 or not (self._complete() or draft.left[ALLOWANCE] < self.usage.max()):
            return order
        if len(order) > _MANY or self.limit.rough:
            return order
        self._settle(progress.quiet)
        best = self._totals(progress)
        aim = aim_among(draft.units, self.limit, best)
        for step, markup in enumerate(_MARKUPS):
            progress.advance(step / len(_MARKUPS))
            self._give_back(price * markup, progress.quiet)
            self.fill(progress.quiet)
            self._settle(progress.quiet)
            if aim.prefers(rival := self._totals(progress), best):
                best, order = rival, self._order()
        return order

    def _order(self) -> np.ndarray:
        draft = self.draft
        taken = np.flatnonzero(draft.held >= 0)
        picks = draft.held[taken]
        ratio = draft.worth[taken] / np.maximum(draft.units.cost[picks], FREE_OF_CHARGE)
        return picks[np.argsort(-ratio, kind="stable")]

    def _complete(self) -> bool:
        left = self.draft.left
        return bool(left[ALLOWANCE] < self.draft.least_usage or left[REDUCTION] <= 0)

    def _share_done(self) -> float:
        wholes = self.limit.allowance, self.limit.reduction
        shares = [1 - left / w for left, w in zip(self.draft.left, wholes) if 0 < w < math.inf]
        return max([*shares, float(np.mean(self.draft.held >= 0))])

    def _totals(self, progress: Progress) -> Totals:
        picks = subset(self.draft.units, self.draft.held[self.draft.held >= 0])
        return totals_of(Draft(picks, self.before - yield_of(self.state, progress.quiet)))

    def _settle(self, progress: Progress) -> None:
        """Clear what the shortcuts left wrong."""
        if self.outlook is not None:
            self.outlook, self.walker = None, self.walker._replace(shortcut=Shortcut())
            refresh(self.network, self.state, progress)
            gain = self.before - yield_of(self.state, progress)
            self.draft.left[REDUCTION] = self.limit.reduction - gain

    def _look_ahead(self, progress: Progress) -> Outlook:
        if self.outlook is None:
            self.outlook = outlook_of(self.network, self.state, progress)
            up, down, stream = np.divide(_SHORTCUT, 1 if are_single(self.draft.units) else 10)
            shortcut = Shortcut(up, down, stream, self.outlook.uphill, self.outlook.downhill)
            self.walker = self.walker._replace(shortcut=shortcut)
        return self.outlook

    def _guess(self, which: np.ndarray | None, progress: Progress) -> None:
        """Lower the gain bounds of these units, or of all, to their guessed values."""
        if self.few:
            return
        units, index = self.draft.units, np.s_[:] if which is None else which
        some = units if which is None else subset(units, which)
        values = guesses(self.network, self.state, self._look_ahead(progress), some, progress)
        if len(units.bonus):
            values += self._extra(units.bonus)[index]
        self.draft.gain_bound[index] = np.minimum(self.draft.gain_bound[index], values)

    def _extra(self, amounts: np.ndarray) -> np.ndarray:
        """Of each unit, over those of its site's unit in the plan."""
        if not self.alternatives:
            return amounts
        held = self.draft.held
        return amounts - np.where(held >= 0, amounts[held], 0)[self.draft.units.site]

    def _pool(self, most: int, progress: Progress) -> tuple[np.ndarray, np.ndarray, float]:
        """The most promising units that fit, their keys, and the bar that all others are under."""
        draft = self.draft
        cost, usage = self._extra(draft.units.cost), self._extra(self.usage)
        live = self.open & (draft.gain_bound >= draft.negligible) & (cost >= 0)
        live &= usage <= draft.left[ALLOWANCE]
        live[draft.held[draft.held >= 0]] = False
        if draft.left[CRAMPED]:
            live &= (usage > 0) | (cost == 0)
        pool, bar = np.flatnonzero(live), 0.0
        if len(pool) > most:
            keys = draft.gain_bound[pool] / np.maximum(cost[pool], FREE_OF_CHARGE)
            best = np.argpartition(-keys, most)
            bar, pool = float(keys[best[most]]), pool[np.sort(best[:most])]
        if len(pool) and self.outlook is None:
            self._guess(pool, progress)
        return pool, draft.gain_bound[pool] / np.maximum(cost[pool], FREE_OF_CHARGE), bar

    def _round(self, visits: int, progress: Progress) -> bool:
        """Return whether there was anything to try."""
        pool, keys, bar = self._pool(visits // 12, progress)
        order = np.flatnonzero((keys >= bar) & (keys > 0))
        order = order[np.argsort(-keys[order], kind="stable")]
        heap, size = empty_heap(len(order)), len(order)
        heap.keys[:size], heap.items[:size] = keys[order], pool[order]
        counts = self.walker.trail.counts
        visits += counts[VISITS]
        while size and counts[VISITS] < visits:
            until = counts[VISITS] + _STINT
            while size and counts[VISITS] < until:
                progress.check()
                step = min(stride() // 4, until - counts[VISITS])
                size = add_best(self.walker, self.draft, heap, size, bar, _SLACK[self.few], step)
        return bool(len(pool))

    def _give_back(self, price: float, progress: Progress) -> None:
        draft = self.draft
        if not self.few:
            self._look_ahead(progress)
        cheaper = np.flatnonzero((self._extra(draft.units.cost) < 0) & self.open)
        moves, done = np.append(cheaper, self._order()[::-1]).astype(np.int32), 0
        while done < len(moves):
            progress.check()
            done = give_back(self.walker, draft, moves, price, done, stride())
        draft.left[CRAMPED], draft.gain_bound[:] = 0, 1e100
        self._settle(progress)
        self._guess(None, progress)
