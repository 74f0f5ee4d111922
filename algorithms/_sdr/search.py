"""The search: a greedy draft, improved by exchanges, and then planted in order for its true gains.

Rounds alternate. Sweeps guess every unit's value; then walks try the most promising, until they
have cost about as much as the sweeps. Later picks can make an early one idle, so an exchange takes
out what no longer earns the going price, and fills the room again.
"""

from __future__ import annotations

import math

import numpy as np

from .._plans.limits import Limit
from .._plans.model import NEGLIGIBLE
from .._plans.units import FREE_OF_CHARGE, Units, are_single, sizes, subset, totals
from .._runtime.heap import empty_heap
from .._runtime.kernels import stride
from .._runtime.progress import Progress
from .export import Network, State, state_under, yield_of
from .greedy import CRAMPED, PRICE, REDUCTION, ROOM, Draft, add_best, give_back
from .outlook import guesses, outlook_of
from .walk import VISITS, walk_each, walker_on

_FEW = 500  # units: so few are all tried, by exact walks
_SHORTCUT = 0.03, 0.2  # see `Shortcut`
_SLACK = 0.97
_MARKUPS = 1.25, 1.1, 1.03  # of the going price, in each exchange
_ROUND = 1.0


def search(
    network: Network, state: State, units: Units, limit: Limit, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """Plant `state` up to `limit`. Return the numbers of the units picked, and their gains."""
    stage = progress.split(draft=45, exchange=30, plant=25)
    job = _Search(network, state, units, limit)
    job.fill(stage.draft)
    job.improve(stage.exchange)
    order = job.order()
    job.restart(progress.quiet)
    del job
    gains = _plant_in_turn(network, state, subset(units, order), stage.plant)
    enough = int(np.searchsorted(np.cumsum(gains), limit.reduction)) + 1
    if enough < len(order):
        state.measure[subset(units, order[enough:]).nodes] = 0
        refresh(network, state, progress.quiet)
    return order[:enough], gains[:enough]


def rank(
    network: Network, state: State, units: Units, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """Plant all of `units`, the best for its cost first. Return their numbers and gains."""
    stage, order = progress.split(draft=2, plant=1), np.empty(0, np.int32)
    if len(units.cost) > 1:
        job = _Search(network, state, units._replace(site=units.site[:0]), Limit())
        job.fill(stage.draft)
        order = job.order()
        job.restart(progress.quiet)
    idle = np.ones(len(units.cost), bool)
    idle[order] = False
    order = np.append(order, np.flatnonzero(idle))
    return order, _plant_in_turn(network, state, subset(units, order), stage.plant)


def refresh(network: Network, state: State, progress: Progress) -> None:
    """Bring the rest of `state` into line with its measures."""
    for old, new in zip(state, state_under(network, state.measure, progress)):
        old[:] = new


def _plant_in_turn(network: Network, state: State, units: Units, progress: Progress) -> np.ndarray:
    return walk_each(walker_on(network, state, units), units, True, progress)


def sites_of(units: Units) -> np.ndarray:
    """A number for each unit's site, under the count of units."""
    numbers = np.arange(len(units.cost), dtype=np.int32)
    if len(units.site) and units.site.max() >= 0:
        shared = np.flatnonzero(units.site >= 0)
        leader = np.empty(int(units.site.max()) + 1, np.int32)
        leader[units.site[shared[::-1]]] = shared[::-1]
        numbers[shared] = leader[units.site[shared]]
    return numbers


class _Search:
    def __init__(self, network: Network, state: State, units: Units, limit: Limit) -> None:
        self.network, self.state, self.limit = network, state, limit
        self.start = state.measure.copy()
        self.before = yield_of(state, Progress())
        self.walker = walker_on(network, state, units)
        self.alternatives = bool(len(units.site)) and units.site.max() >= 0
        self.barred = totals(units, (state.measure > 0).astype(np.int32)) > 0
        count, room = len(units.cost), limit.room_for(units)
        self.few = count <= _FEW
        self.draft = Draft(
            units._replace(site=sites_of(units)),
            np.full(count, -1, np.int32),
            np.zeros(count),
            np.full(count, math.inf),
            np.array([limit.room, limit.reduction, 0.0, 0.0]),
            limit.by_cost,
            0.0 if self.alternatives and limit.by_cost else float(room.min()),
            max(NEGLIGIBLE * self.before, 1e-300),
        )
        self.value = np.empty(0)  # guessed, of each unit in place of its site's
        self.stale = False  # whether walks have changed the state since the last sweeps

    def restart(self, progress: Progress) -> None:
        self.value = np.empty(0)
        self.walker = walker_on(self.network, self.state, subset(self.draft.units, np.arange(1)))
        self.state.measure[:] = self.start
        refresh(self.network, self.state, progress)

    def order(self) -> np.ndarray:
        draft = self.draft
        sites = np.flatnonzero(draft.held >= 0)
        picks = draft.held[sites]
        ratio = draft.worth[sites] / np.maximum(draft.units.cost[picks], FREE_OF_CHARGE)
        return picks[np.argsort(-ratio, kind="stable")]

    def fill(self, progress: Progress) -> None:
        """Add the best units until the limit is reached, or none is left that fits and gains."""
        visits = _ROUND * len(self.start) + 20_000
        while True:
            self._settle(progress.quiet)
            progress.advance(self._share_done())
            if self._complete() or not self._round(int(visits), progress.quiet):
                return
            visits *= 1.2

    def improve(self, progress: Progress) -> None:
        draft, price = self.draft, self.draft.left[PRICE]
        if not (self._complete() or self._held_back()) or price <= 0:
            return
        best, kept = self._merit(price), self._saved()
        for step, markup in enumerate(_MARKUPS):
            progress.advance(step / len(_MARKUPS))
            self._give_back(price * markup, progress.quiet)
            self.fill(progress.quiet)
            merit = self._merit(price)
            if merit > best:
                best, kept = merit, self._saved()
        for array, saved in zip((draft.held, draft.worth), kept):
            array[:] = saved

    def _saved(self) -> tuple[np.ndarray, ...]:
        return self.draft.held.copy(), self.draft.worth.copy()

    def _complete(self) -> bool:
        left = self.draft.left
        return bool(left[ROOM] < self.draft.least_room or left[REDUCTION] <= 0)

    def _held_back(self) -> bool:
        """Whether the room that is left is too small for some unit."""
        return bool(self.draft.left[ROOM] < self.limit.room_for(self.draft.units).max())

    def _share_done(self) -> float:
        wholes = self.limit.room, self.limit.reduction
        shares = [1 - left / w for left, w in zip(self.draft.left, wholes) if 0 < w < math.inf]
        return max([*shares, float(np.mean(self.draft.held >= 0))])

    def _merit(self, price: float) -> float:
        """Money counts against a plan unless the limit fixes what may be spent."""
        units, picks = self.draft.units, self.draft.held[self.draft.held >= 0]
        gain = min(self.before - yield_of(self.state, Progress()), self.limit.reduction)
        value = gain + (units.bonus[picks].sum() if len(units.bonus) else 0)
        rates = units.cost / sizes(units)
        priced = not self.limit.by_cost and np.ptp(rates) > 1e-9 * rates.max()
        if priced or self.limit.reduction < math.inf:
            value -= price * units.cost[picks].sum()
        return float(value)

    def _settle(self, progress: Progress) -> None:
        """Clear what the shortcuts left wrong."""
        if self.stale:
            refresh(self.network, self.state, progress)
            gain = self.before - yield_of(self.state, progress)
            self.draft.left[REDUCTION] = self.limit.reduction - gain
            self.stale, self.value = False, np.empty(0)

    def _look_ahead(self, progress: Progress) -> None:
        draft, units = self.draft, self.draft.units
        if len(self.value):
            return
        if self.few:
            self.value = np.full(len(units.cost), 1e100)
            return
        outlook = outlook_of(self.network, self.state, progress)
        self.value = guesses(self.network, self.state, outlook, units, progress)
        if len(units.bonus):
            held = draft.held[units.site]
            self.value += units.bonus - np.where(held >= 0, units.bonus[held], 0)
        if are_single(units):
            self.walker = self.walker._replace(shortcut=outlook.shortcut(*_SHORTCUT))

    def _extra(self, amounts: np.ndarray) -> np.ndarray:
        """Of each unit, over those of its site's unit in the plan."""
        if not self.alternatives:
            return amounts
        held = self.draft.held[self.draft.units.site]
        return amounts - np.where(held >= 0, amounts[held], 0)

    def _round(self, visits: int, progress: Progress) -> bool:
        """Return whether there was anything to try."""
        draft, units = self.draft, self.draft.units
        self._look_ahead(progress)
        cost, room = self._extra(units.cost), self._extra(self.limit.room_for(units))
        value = np.minimum(self.value, draft.seen)
        live = (value >= draft.negligible) & (cost >= 0) & (room <= draft.left[ROOM]) & ~self.barred
        live[draft.held[draft.held >= 0]] = False
        if draft.left[CRAMPED]:
            live &= (room > 0) | (cost == 0)
        pool = np.flatnonzero(live)
        if not len(pool):
            return False
        keys, bar = value[pool] / np.maximum(cost[pool], FREE_OF_CHARGE), 0.0
        if len(pool) > (most := visits // 16):
            best = np.argpartition(-keys, most)
            bar, best = keys[best[most]], np.sort(best[:most])
            pool, keys = pool[best], keys[best]
        heap, order, size = empty_heap(len(pool)), np.argsort(-keys, kind="stable"), len(pool)
        heap.keys[:size], heap.items[:size] = keys[order], pool[order]
        visits += self.walker.front.counts[VISITS]
        while size and self.walker.front.counts[VISITS] < visits:
            progress.check()
            size = add_best(
                self.walker, draft, heap, size, bar, 1 if self.few else _SLACK, stride() // 8
            )
        self.stale = True
        return True

    def _give_back(self, price: float, progress: Progress) -> None:
        draft, units = self.draft, self.draft.units
        self._look_ahead(progress)
        cheaper = np.flatnonzero((self._extra(units.cost) < 0) & ~self.barred)
        moves, done = np.append(cheaper, self.order()[::-1]).astype(np.int32), 0
        before = self.value
        while done < len(moves):
            progress.check()
            done = give_back(self.walker, draft, moves, price, done, stride())
        self.stale, draft.left[CRAMPED] = True, 0
        self._settle(progress)
        self._look_ahead(progress)
        risen = self.value > 1.02 * before
        draft.seen[risen | self.few] = math.inf
