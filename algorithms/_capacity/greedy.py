"""Plants units one at a time, the best true gain for its cost first."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._runtime.heap import Heap, pop, push
from .._runtime.kernels import Bytes, Floats, Ints, kernel, stride
from .._runtime.progress import Progress
from .network import Changes, Network, fork
from .problem import Problem, Terms
from .walk import Trail, follow, trail_for, walk

_FEW = 64  # units, whose gains are all found anew after each pick


class _Tally(NamedTuple):
    picks: Ints
    gains: Floats
    taken: Bytes  # of each site
    counts: Ints  # units in the queue, and picks
    left: Floats  # room and reduction


class Draft:
    """A plan in the making."""

    def __init__(self, problem: Problem, room: float, reduction: float) -> None:
        self.problem, self.network = problem, fork(problem.network)
        self.trail, count = trail_for(problem.network), len(problem.numbers)
        taken = np.zeros(problem.terms.site.max(initial=-1) + 1, np.uint8)
        left = np.array([room, reduction])
        self._tally = _Tally(
            np.empty(count, np.int32), np.empty(count), taken, np.zeros(2, np.int32), left
        )

    @property
    def picks(self) -> np.ndarray:
        return self._tally.picks[: self._tally.counts[1]]

    @property
    def gains(self) -> np.ndarray:
        return self._tally.gains[: self._tally.counts[1]]

    def add_best(self, which: np.ndarray, least: float, progress: Progress) -> None:
        """Plant those of these units that fit, and are worth more than `least`.

        One pick can raise the gain of another, so all gains are found anew between rounds.
        """
        changes, terms, tally = self.problem.changes, self.problem.terms, self._tally
        while tally.left[1] > 0:
            which = which[
                (tally.taken[terms.site[which]] == 0) & (terms.room[which] <= tally.left[0])
            ]
            worth = walk(self.network, changes, which, self.trail, progress.quiet)
            worth += terms.bonus[which]
            good = worth > least
            if not good.any():
                break
            keys = worth[good] / terms.cost[which[good]]
            order = np.argsort(-keys, kind="stable")
            queue = Heap(
                np.append(keys[order], 0), np.append(which[good][order], 0).astype(np.int32)
            )
            tally.counts[0] = len(order)
            until = tally.counts[1] + (1 if len(which) <= _FEW else (len(order) + 1) // 2)
            while _pick(
                self.network, changes, terms, self.trail, queue, tally, least, until, stride()
            ):
                progress.check()


@kernel
def _pick(
    network: Network,
    changes: Changes,
    terms: Terms,
    trail: Trail,
    queue: Heap,
    tally: _Tally,
    least: float,
    until: int,
    steps: int,
) -> int:
    """Lazy greedy: plant the head of the queue if it still leads. Return whether more is to do."""
    waiting, count, left = tally.counts[0], tally.counts[1], tally.left
    trail.steps[0] = 0
    while waiting > 0 and count < until and left[1] > 0 and trail.steps[0] < steps:
        unit, stale = queue.items[0], queue.keys[0]
        waiting = pop(queue, waiting)
        if tally.taken[terms.site[unit]] or terms.room[unit] > left[0]:
            continue
        for keep in range(2):
            gain = follow(network, changes, unit, trail, keep)
            key = (gain + terms.bonus[unit]) / terms.cost[unit]
            if keep:
                tally.picks[count], tally.gains[count], tally.taken[terms.site[unit]] = (
                    unit,
                    gain,
                    1,
                )
                count += 1
                left[0] -= terms.room[unit]
                left[1] -= gain
            elif gain + terms.bonus[unit] <= least:
                break
            elif waiting > 0 and key < min(stale, queue.keys[0]):
                waiting = push(queue, waiting, key, unit)
                break
    tally.counts[0], tally.counts[1] = waiting, count
    return int(waiting > 0 and count < until and left[1] > 0)
