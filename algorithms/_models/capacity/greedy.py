"""Plants units one at a time, the best true gain for its cost first."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..._plans.goal import Totals
from ..._plans.limits import Limit
from ..._runtime.heap import Heap, pop, push
from ..._runtime.kernels import Bytes, Floats, Ints, kernel, stride
from ..._runtime.progress import Progress
from .network import CapacityNetwork, Changes, fork, route
from .problem import Problem, UnitTerms
from .walk import CapacityTrail, follow, trail_for, walk

_FEW = 300  # nodes, whose gains are all found anew after each pick


class _DraftTally(NamedTuple):
    picks: Ints
    gains: Floats
    taken: Bytes  # of each site
    counts: Ints  # units in the queue, and picks
    left: Floats  # allowance and reduction


class CapacityDraft:
    """A plan in the making."""

    def __init__(self, problem: Problem, allowance: float, reduction: float) -> None:
        self.problem, self.network = problem, fork(problem.network)
        self.trail, count = trail_for(problem.network), len(problem.numbers)
        taken = np.zeros(problem.terms.site.max(initial=-1) + 1, np.uint8)
        left = np.array([allowance, reduction])
        self._tally = _DraftTally(
            np.empty(count, np.int32), np.empty(count), taken, np.zeros(2, np.int32), left
        )

    @property
    def picks(self) -> np.ndarray:
        return self._tally.picks[: self._tally.counts[1]]

    @property
    def gains(self) -> np.ndarray:
        return self._tally.gains[: self._tally.counts[1]]

    @property
    def left(self) -> Limit:
        """In the terms of the problem, which knows what uses the allowance."""
        return Limit(float(self._tally.left[0]), reduction=float(self._tally.left[1]))

    @property
    def totals(self) -> Totals:
        terms, gain = self.problem.terms, float(self.gains.sum())
        worth, cost = gain + terms.bonus[self.picks].sum(), terms.cost[self.picks].sum()
        return Totals(gain, float(worth), float(cost), len(self.picks))

    def fitting(self, which: np.ndarray) -> np.ndarray:
        """Those of these units that could be planted next."""
        terms, (allowance, reduction) = self.problem.terms, self._tally.left
        if reduction <= 0:
            return which[:0]
        which = which[terms.usage[which] <= allowance]
        return which[self._tally.taken[terms.site[which]] == 0]

    def add_in_turn(self, which: np.ndarray, progress: Progress) -> None:
        """Plant those of these units that fit, in this order."""
        self._add(which, -np.arange(len(which), dtype=float), len(which), math.nan, progress)

    def add_best(self, which: np.ndarray, least: float, progress: Progress) -> None:
        """Plant those of these units that fit, and are worth more than `least`.

        One pick can raise the gain of another, so all gains are found anew between rounds.
        """
        changes, terms = self.problem.changes, self.problem.terms
        while len(which := self.fitting(which)):
            worth = walk(self.network, changes, which, self.trail, progress) + terms.bonus[which]
            good, keys = which[worth > least], (worth / terms.cost[which])[worth > least]
            if not len(good):
                return
            order = np.lexsort((good, -keys))
            fit = np.count_nonzero(np.cumsum(terms.usage[good[order]]) <= self._tally.left[0])
            count = 1 if len(changes.nodes) <= _FEW else int(fit + 1) // 2
            self._add(good[order], keys[order], count, least, progress)

    def drop_idle_end(self, least: float, progress: Progress) -> None:
        """Give up the last picks if they are worth no more than `least`, as half a strip is."""
        (today, changes, terms), tally = (
            (self.problem.network, self.problem.changes, self.problem.terms),
            self._tally,
        )
        useful = np.flatnonzero(self.gains + terms.bonus[self.picks] > least)
        count = useful[-1] + 1 if len(useful) else 0
        idle = self.picks[count:]
        if len(idle):
            tally.left[:] += terms.usage[idle].sum(), self.gains[count:].sum()
            tally.counts[1], tally.taken[terms.site[idle]] = count, 0
            nodes = changes.of(idle).nodes
            self.network.erosion[nodes] = today.erosion[nodes]
            self.network.capacity[nodes] = today.capacity[nodes]
            route(self.network, progress)

    def _add(
        self, which: np.ndarray, keys: np.ndarray, count: int, least: float, progress: Progress
    ) -> None:
        problem, tally = self.problem, self._tally
        queue = Heap(np.append(keys, 0), np.append(which, 0).astype(np.int32))
        tally.counts[0], until = len(which), tally.counts[1] + count
        state = self.network, problem.changes, problem.terms, self.trail, queue, tally
        while _pick(*state, least, until, stride()):
            progress.check()


@kernel
def _pick(
    network: CapacityNetwork,
    changes: Changes,
    terms: UnitTerms,
    trail: CapacityTrail,
    queue: Heap,
    tally: _DraftTally,
    least: float,
    until: int,
    steps: int,
) -> int:
    """Lazy greedy: plant the head of the queue if it still leads. Return whether more is to do.

    If `least` is NaN, plant the head whatever it gains.
    """
    waiting, count, left = tally.counts[0], tally.counts[1], tally.left
    trail.steps[0] = 0
    while waiting > 0 and count < until and left[1] > 0 and trail.steps[0] < steps:
        unit, stale = queue.items[0], queue.keys[0]
        waiting = pop(queue, waiting)
        if tally.taken[terms.site[unit]] or terms.usage[unit] > left[0]:
            continue
        for keep in range(int(math.isnan(least)), 2):
            gain = follow(network, changes, unit, trail, keep)
            key = (gain + terms.bonus[unit]) / terms.cost[unit]
            if keep:
                tally.picks[count], tally.gains[count], tally.taken[terms.site[unit]] = (
                    unit,
                    gain,
                    1,
                )
                count += 1
                left[0] -= terms.usage[unit]
                left[1] -= gain
            elif gain + terms.bonus[unit] <= least:
                break
            elif waiting > 0 and key < min(stale, queue.keys[0]):
                waiting = push(queue, waiting, key, unit)
                break
    tally.counts[0], tally.counts[1] = waiting, count
    return int(waiting > 0 and count < until and left[1] > 0)
