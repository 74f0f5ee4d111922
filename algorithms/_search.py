"""The one search: at every step, the unit with the best true gain per cost.

Keys are upper bounds on gain per cost that last. Only the units whose key passes a bar can be
picked before the best gain falls to it, so the network is contracted to what those can change and
searched in the same way, with half of them, until walks are short enough to pick directly.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ._bounds import envelope, lasting_bounds, present_bounds
from ._contraction import contract
from ._goals import Limit
from ._greedy import (
    PICKED,
    ROOM,
    WAITING,
    WANTED,
    WORK,
    Bar,
    Tally,
    empty_walk,
    enqueue,
    pick,
    tighten,
)
from ._heap import empty_heap
from ._kernels import spans
from ._progress import Progress
from ._transport import PLANTED, Network, marked, plant
from ._units import Units, are_single, subset

_OPEN = Bar(-math.inf, -1)  # passed by every unit that is not retired
_SAMPLE = 2048  # keys looked at to place a bar
_FEW = 96  # units that are never worth contracting for
_SLICE = 1 << 14  # nodes walked between decisions; fixed, so that every machine decides alike
_SPLIT_COST = 3.0  # a contraction costs about this many walked nodes for each node of the network
_SPARE = 1.5  # a first pool's size over the picks expected, since gains fall meanwhile


@dataclass(frozen=True)
class Rules:
    """What holds for every search of one model."""

    falling: bool  # gains never rise; see `_bounds.count_steepened`
    negligible: float  # a gain up to this is none


def search(
    network: Network, units: Units, limit: Limit, rules: Rules, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """Plant `network` up to `limit`. Return the numbers of the units picked, and their gains."""
    if not len(units.cost):
        return np.empty(0, np.int32), np.empty(0)
    job = _Job(limit, rules, float(limit.room_for(units).min()), progress)
    level = _Level(job, network, units, np.full(len(units.cost), math.inf), _OPEN)
    level.search_whole()
    return level.picked()


class _Job:
    """What the levels of one search share."""

    def __init__(self, limit: Limit, rules: Rules, smallest: float, progress: Progress) -> None:
        self.limit, self.rules, self.smallest, self.progress = limit, rules, smallest, progress
        self.left = np.array([limit.room, limit.reduction], float)
        self.quiet = progress.part(0, 0)  # for sweeps, which must cancel but not move the bar

    def over(self) -> bool:
        used = [1 - left / whole for left, whole in self._finite()]
        self.progress.advance(max(used, default=0.0))
        return bool(self.left[ROOM] < self.smallest or self.left[WANTED] <= 0)

    def _finite(self) -> list[tuple[float, float]]:
        wholes = (self.limit.room, self.limit.reduction)
        return [pair for pair in zip(self.left, wholes) if 0 < pair[1] < math.inf]


class _Level:
    """Picks, from its units on its network, all that pass its bar."""

    def __init__(
        self, job: _Job, network: Network, units: Units, keys: np.ndarray, bar: Bar
    ) -> None:
        self.job, self.network, self.units, self.keys, self.bar = job, network, units, keys, bar
        self.tally = Tally(
            job.left,
            job.limit.by_cost,
            job.smallest,
            job.rules.negligible,
            np.zeros(3, np.int32),
            np.empty(len(keys), np.int32),
            np.empty(len(keys)),
        )

    def picked(self) -> tuple[np.ndarray, np.ndarray]:
        count = self.tally.counts[PICKED]
        return self.tally.picks[:count], self.tally.gains[:count]

    def search_whole(self) -> None:
        """At the top, where the goal says how many units to pool."""
        spare, least = _SPARE, _FEW
        while not self.job.over() and len(live := self._refresh()):
            pool = max(int(spare * self._expected_picks(live)), least)
            least = pool // 4 if self._delegate(live, pool) > pool // 8 else 2 * pool
            spare *= 2

    def search_part(self) -> None:
        """Below the top: directly while that is cheap, and by halves once it is not."""
        pool = len(self.keys) // 2
        if self._pick_directly(patient=len(self.keys) <= _FEW):
            return
        while not self.job.over() and len(live := self._refresh()):
            if len(live) <= _FEW or pool >= len(self.keys):
                self._pick_directly(patient=True)
                return
            picks = self._delegate(live, pool)
            if len(live) <= pool:
                return
            if picks <= pool // 16:
                pool += max(pool // 4, 1) if self.job.rules.falling else (len(live) - pool + 1) // 2

    def _live(self, bar: Bar) -> np.ndarray:
        passing = self.keys > bar.key
        if bar.unit > 0:
            passing[: bar.unit] |= self.keys[: bar.unit] == bar.key
        return np.flatnonzero(passing).astype(np.int32)

    def _free(self, live: np.ndarray) -> np.ndarray:
        whole = len(live) == len(self.keys)
        return marked(self.network, (self.units if whole else subset(self.units, live)).nodes)

    def _tighten(self, keys: np.ndarray, bound: np.ndarray) -> None:
        for start, stop in spans(len(keys), self.job.quiet):
            tighten(self.units, bound, keys, self.tally, start, stop)

    def _refresh(self) -> np.ndarray:
        """Lower the keys to fresh bounds. Return the units that still pass the bar."""
        job, live = self.job, self._live(self.bar)
        if not len(live):
            return live
        bound = lasting_bounds(self.network, self._free(live), job.rules.falling, job.quiet)
        keys = self.keys.copy() if self.bar != _OPEN else self.keys
        self._tighten(keys, bound)
        self.keys[live] = keys[live]  # the others' bounds were not computed
        return self._live(self.bar)

    def _sample(self, live: np.ndarray) -> tuple[np.ndarray, int]:
        """Every so many of the live units, best first, and how many each stands for."""
        step = -(-len(live) // _SAMPLE)
        sample = live[::step]
        return sample[np.argsort(-self.keys[sample], kind="stable")], step

    def _expected_picks(self, live: np.ndarray) -> int:
        sample, step = self._sample(live)
        units = subset(self.units, sample)
        room = step * np.cumsum(self.job.limit.room_for(units), dtype=float)
        gain = step * np.cumsum(self.keys[sample] * units.cost)
        short = (room < self.job.left[ROOM]) & (gain < self.job.left[WANTED])
        return step * (int(np.count_nonzero(short)) + 1)

    def _delegate(self, live: np.ndarray, count: int) -> int:
        """Search about the best `count` units on a network of their own. Return how many won."""
        job, bar, pool = self.job, self.bar, live
        if count < len(live):
            sample, step = self._sample(live)
            first_out = int(sample[min(max(count // step, 1), len(sample) - 1)])
            bar = Bar(float(self.keys[first_out]), first_out)
            pool = self._live(bar)
        units = subset(self.units, pool)
        reach = envelope(self.network, self._free(pool), job.rules.falling, job.quiet)
        network, renumbered = contract(self.network, reach, job.quiet)
        units = units._replace(nodes=renumbered[units.nodes])
        del reach, renumbered
        bar = Bar(bar.key, int(np.searchsorted(pool, bar.unit)) if bar != _OPEN else -1)
        level = _Level(job, network, units, self.keys[pool], bar)
        level.search_part()
        picks, gains = level.picked()
        if job.rules.falling:
            self.keys[pool] = level.keys
        self._record(pool[picks], gains)
        return len(picks)

    def _record(self, picks: np.ndarray, gains: np.ndarray) -> None:
        if len(picks):
            places = slice(self.tally.counts[PICKED], self.tally.counts[PICKED] + len(picks))
            self.tally.picks[places], self.tally.gains[places] = picks, gains
            self.tally.counts[PICKED] += len(picks)
            self.keys[picks] = -math.inf
            plant(self.network, subset(self.units, picks).nodes, self.job.quiet)

    def _pick_directly(self, patient: bool) -> bool:
        """Pick on this network. Unless `patient`, give up if contracting looks cheaper."""
        job, counts = self.job, self.tally.counts
        if not (job.rules.falling or patient):
            return False
        queue, walk = empty_heap(len(self.keys)), empty_walk(len(self.network.state))
        while not job.over():
            keys = self.keys if job.rules.falling else self._present_keys()
            counts[WAITING] = 0
            for start, stop in spans(len(keys), job.quiet):
                enqueue(keys, self.bar, queue, self.tally, start, stop)
            before, waiting, work = counts[PICKED], int(counts[WAITING]), 0
            most = len(keys) if job.rules.falling else 1
            while pick(
                self.network, self.units, keys, self.bar, queue, walk, self.tally, most, _SLICE
            ):
                work += int(counts[WORK])
                if job.over():
                    return True
                if not patient and self._too_slow(work, waiting - int(counts[WAITING])):
                    return False
            if job.rules.falling or counts[PICKED] == before:
                break
            self.keys[self.tally.picks[before]] = -math.inf
        return True

    def _too_slow(self, work: int, settled: int) -> bool:
        """Whether the queue, at the pace so far, would take longer than contracting."""
        ahead = (work / max(settled, 1) - 6) * self.tally.counts[WAITING]
        return bool(ahead > _SPLIT_COST * len(self.network.state) + 4 * _SLICE)

    def _present_keys(self) -> np.ndarray:
        """Where gains can rise, keys that hold for the next pick only."""
        free = marked(self.network, self.units.nodes) & ~self.network.state & PLANTED
        if are_single(self.units):
            bound = present_bounds(self.network, free, self.job.quiet)
        else:
            bound = lasting_bounds(self.network, free, False, self.job.quiet)
        keys = self.keys.copy()
        self._tighten(keys, bound)
        return keys
