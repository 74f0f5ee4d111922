"""One level of the search: some units, the network that they can change, and a bar to pass."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .._plans.limits import Limit
from .._plans.units import Units, subset
from .._runtime.heap import empty_heap
from .._runtime.kernels import spans
from .._runtime.progress import Progress
from .bounds import Envelope, envelope, lasting_bounds
from .contraction import contract
from .greedy import PICKED, ROOM, WAITING, WANTED, WORK, Bar, Tally, enqueue, pick, tighten
from .transport import Network, marked, plant
from .walk import empty_walk, walk_each

OPEN = Bar(-math.inf, -1)  # passed by every unit that is not retired
_SAMPLE = 2048  # keys looked at to place a bar
_SHARPENING = 8  # nodes to walk for sharper keys, for each node of the network
_SLICE = 1 << 14  # nodes walked between decisions; fixed, so that every machine decides alike


@dataclass(frozen=True)
class Rules:
    """What holds for every search of one model."""

    falling: bool  # gains never rise; see `bounds.count_steepened`
    negligible: float  # a gain up to this is none


class Job:
    """What the levels of one search share."""

    def __init__(self, limit: Limit, rules: Rules, smallest: float, progress: Progress) -> None:
        self.limit, self.rules, self.smallest, self.progress = limit, rules, smallest, progress
        self.left = np.array([limit.room, limit.reduction], float)
        self.quiet = progress.quiet  # for sweeps, which must cancel but not move the bar

    def over(self) -> bool:
        pairs = zip(self.left.tolist(), (self.limit.room, self.limit.reduction))
        used = [1 - left / whole for left, whole in pairs if 0 < whole < math.inf]
        self.progress.advance(max(used, default=0.0))
        return bool(self.left[ROOM] < self.smallest or self.left[WANTED] <= 0)


def passing(keys: np.ndarray, bar: Bar) -> np.ndarray:
    """The numbers of the units that pass."""
    passes = keys > bar.key
    if bar.unit > 0:
        passes[: bar.unit] |= keys[: bar.unit] == bar.key
    return np.flatnonzero(passes).astype(np.int32)


def _sample(keys: np.ndarray, among: np.ndarray) -> tuple[np.ndarray, int]:
    """Every so many of these units, best first, and how many each stands for."""
    step = -(-len(among) // _SAMPLE)
    sample = among[::step]
    return sample[np.argsort(-keys[sample], kind="stable")], step


class Level:
    """`keys` bound each unit's gain per cost for as long as only this level's units are picked."""

    def __init__(
        self, job: Job, network: Network, units: Units, keys: np.ndarray, bar: Bar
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

    def nodes_of(self, which: np.ndarray) -> np.ndarray:
        """1 at the nodes of these units."""
        whole = len(which) == len(self.keys)
        return marked(self.network, (self.units if whole else subset(self.units, which)).nodes)

    def reach_of(self, which: np.ndarray) -> Envelope:
        return envelope(self.network, self.nodes_of(which), self.job.rules.falling, self.job.quiet)

    def tightened(self, bound: np.ndarray) -> np.ndarray:
        """The keys, lowered to these per-node bounds."""
        keys = self.keys.copy()
        for start, stop in spans(len(keys), self.job.quiet):
            tighten(self.units, bound, keys, self.tally, start, stop)
        return keys

    def refresh(self) -> np.ndarray:
        """Lower the keys to fresh bounds. Return the units that still pass the bar."""
        job, live = self.job, passing(self.keys, self.bar)
        if len(live):
            bound = lasting_bounds(self.network, self.nodes_of(live), job.rules.falling, job.quiet)
            self.keys[live] = self.tightened(bound)[live]
        return passing(self.keys, self.bar)

    def sharpen(self, live: np.ndarray) -> np.ndarray:
        """Lower keys further by walking each unit under its best conditions, while that is cheap.

        Return the units that still pass the bar.
        """
        units, gains = subset(self.units, live), np.empty(len(live))
        walk, done = empty_walk(len(self.network.state), self.reach_of(live)), 0
        for _ in range(1 + _SHARPENING * len(self.network.state) // _SLICE):
            self.job.quiet.check()
            done = walk_each(self.network, units, walk, gains, done, _SLICE)
        bound = np.zeros(len(self.network.state))
        bound[units.nodes[units.first[:done]]] = gains[:done]
        self.keys[live[:done]] = self.tightened(bound)[live[:done]]
        return passing(self.keys, self.bar)

    def expected_picks(self, keys: np.ndarray, among: np.ndarray) -> int:
        """How many of these units the goal would take if their keys were their gains."""
        sample, step = _sample(keys, among)
        units = subset(self.units, sample)
        room = step * np.cumsum(self.job.limit.room_for(units), dtype=float)
        gain = step * np.cumsum(
            keys[sample] * units.cost - (units.bonus if len(units.bonus) else 0)
        )
        short = (room < self.job.left[ROOM]) & (gain < self.job.left[WANTED])
        return step * (int(np.count_nonzero(short)) + 1)

    def bar_after(self, count: int, keys: np.ndarray, among: np.ndarray) -> Bar:
        """A bar that about the best `count` of these units pass: all, or fewer than all."""
        if count >= len(among):
            return self.bar
        sample, step = _sample(keys, among)
        first_out = int(sample[min(max(count // step, 1), len(sample) - 1)])
        return Bar(float(keys[first_out]), first_out)

    def below(self, pool: np.ndarray, reach: Envelope, bar: Bar) -> Level:
        """The level of just the `pool`, which can change no more than `reach`."""
        network, renumbered = contract(self.network, reach, self.job.quiet)
        units = subset(self.units, pool)
        units = units._replace(nodes=renumbered[units.nodes])
        if bar != OPEN:
            bar = Bar(bar.key, int(np.searchsorted(pool, bar.unit)))
        return Level(self.job, network, units, self.keys[pool], bar)

    def adopt(self, pool: np.ndarray, lower: Level, last: bool) -> int:
        """Take over the picks of the level below, and return their number.

        After the `last` round only the top level's network is looked at again.
        """
        picks, gains = lower.picked()
        picks, done = pool[picks], self.tally.counts[PICKED]
        self.tally.picks[done : done + len(picks)] = picks
        self.tally.gains[done : done + len(picks)] = gains
        self.tally.counts[PICKED] += len(picks)
        self.keys[picks] = -math.inf
        if len(picks) and (self.bar == OPEN or not last):
            plant(self.network, subset(self.units, picks).nodes, self.job.quiet)
        return len(picks)

    def pick_directly(
        self, keys: np.ndarray, most: int, go_on: Callable[[int, int, int], bool] | None = None
    ) -> bool:
        """Pick up to `most` units by walking this network; `keys` must hold that long.

        Now and then `go_on` is told the work done, and how many units were settled and are
        waiting. Return False if it ended the picking.
        """
        counts = self.tally.counts
        queue, walk = empty_heap(len(keys)), empty_walk(len(self.network.state))
        counts[WAITING], work = 0, 0
        for start, stop in spans(len(keys), self.job.quiet):
            enqueue(keys, self.bar, queue, self.tally, start, stop)
        queued = int(counts[WAITING])
        while pick(self.network, self.units, keys, self.bar, queue, walk, self.tally, most, _SLICE):
            work, waiting = work + int(counts[WORK]), int(counts[WAITING])
            if self.job.over():
                break
            if go_on and not go_on(work, queued - waiting, waiting):
                return False
        return True
