"""The one search: at every step, the unit with the best true gain per cost.

Keys are upper bounds on gain, with any bonus, per cost. Only the units whose key passes a bar can
be picked before the best gain falls to it. So the network is contracted to what that pool can
change, and the pool is searched in the same way on it, until walks are short enough to pick from.

The constants decide only how fast that goes, never what is picked.
"""

from __future__ import annotations

import math

import numpy as np

from .._plans.limits import Limit
from .._plans.units import Units, are_single
from .._runtime.progress import Progress
from .bounds import Envelope, bounds_within, present_bounds
from .greedy import Bar
from .level import OPEN, Job, Level, Rules, passing
from .transport import Network

_FEW = 96  # units that are never worth contracting for
_LEAF = 400  # the same where gains can rise
_SPLIT_COST = 10.0  # nodes that can be walked, for each of a network's, in the time of splitting it
_OVERHEAD = 1 << 16  # and besides
_SPARE = 1.5  # a first pool's size over the picks expected, since gains fall meanwhile
_WIDENINGS = 30  # times that a pool takes in the units whose gain it might raise


def search(
    network: Network,
    units: Units,
    allowed: np.ndarray,
    limit: Limit,
    rules: Rules,
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray]:
    """Plant `allowed` units up to `limit`. Return the numbers of those picked, and their gains."""
    if not len(units.cost):
        return np.empty(0, np.int32), np.empty(0)
    job = Job(limit, rules, float(limit.room_for(units).min()), progress)
    level = Level(job, network, units, np.where(allowed, math.inf, -math.inf), OPEN)
    (_search_falling if rules.falling else _search_rising)(level, top=True)
    return level.picked()


def _search_falling(level: Level, top: bool = False) -> None:
    """Where gains only fall, a key holds for good, and what a level learns tightens those above."""
    count, whole = len(level.keys) // 3 + 1, len(level.keys)

    def cheaper_than_splitting(work: int, settled: int, waiting: int) -> bool:
        ahead = (work / max(settled, 1) - 6) * waiting
        return whole <= _FEW or ahead <= _SPLIT_COST * len(level.network.state) + _OVERHEAD

    if not top and level.pick_directly(level.keys, whole, cheaper_than_splitting):
        return
    picks, left, spare = -1, 0, _SPARE
    while not level.job.over() and len(live := level.refresh()):
        if picks >= 0 and picks <= count // 16:
            # Few won. If they made the keys of many others fall, small pools are the quicker way.
            count = max(count // 4, _FEW) if left - len(live) > count else 2 * count
        elif top:
            least = count // 4 if picks > 0 else _FEW
            count = max(int(spare * level.expected_picks(level.keys, live)), least)
            spare *= 2
        if not top:
            count = min(count, whole // 2)
            if len(live) <= _FEW:
                level.pick_directly(level.keys, whole)
                return
        bar = level.bar_after(count, level.keys, live)
        pool = passing(level.keys, bar)
        lower = level.below(pool, level.reach_of(pool), bar)
        _search_falling(lower)
        level.keys[pool] = lower.keys
        picks = level.adopt(pool, lower, last=bar == level.bar)
        if bar == level.bar:
            return
        left = len(passing(level.keys, level.bar))
        del lower


def _search_rising(level: Level, top: bool = False) -> None:
    """Where gains can rise, a pool must hold every unit that its picks could lift over the bar."""
    count, steps, ceiling = 0, 4, len(level.keys) * (1.0 if top else 0.75)
    while not level.job.over() and len(live := level.refresh()):
        if not top:
            live = level.sharpen(live)
        keys = _present_keys(level, live)
        leaders = passing(keys, level.bar)
        if not len(leaders):
            return
        if top:
            count = max(count, int(_SPARE * level.expected_picks(keys, leaders)), _FEW)
        elif len(level.keys) <= _LEAF:
            _step_by_step(level, live, len(live))
            return
        count = min(count, len(leaders)) or len(leaders) // 3 + 1
        pool, reach, bar = _closed_pool(level, live, keys, level.bar_after(count, keys, leaders))
        if len(pool) > ceiling:
            count = count // 3 + 1
        else:
            lower = level.below(pool, reach, bar)
            del reach, keys
            _search_rising(lower)
            picks = level.adopt(pool, lower, last=bar == level.bar)
            del lower
            if bar == level.bar:
                return
            if picks > count // 8:
                continue
            count *= 2
        if not _step_by_step(level, live, steps):  # the pool was of little use; this always is
            return
        steps += steps // 2


def _present_keys(level: Level, live: np.ndarray) -> np.ndarray:
    """Keys for the next pick only. A parcel's cells raise each other's gains, so its key stays."""
    if not are_single(level.units):
        return level.keys.copy()
    return level.tightened(present_bounds(level.network, level.nodes_of(live), level.job.quiet))


def _closed_pool(
    level: Level, live: np.ndarray, keys: np.ndarray, bar: Bar
) -> tuple[np.ndarray, Envelope, Bar]:
    """A pool, its reach, and a bar that no other unit passes whichever of the pool are picked."""
    pool = passing(keys, bar)
    reach = level.reach_of(pool)
    wanted = level.nodes_of(live)
    for widenings_left in range(_WIDENINGS if are_single(level.units) else -1, -1, -1):
        keys = level.tightened(bounds_within(level.network, reach, wanted, level.job.quiet))
        keys[pool] = -math.inf
        risen = passing(keys, bar)
        if not len(risen):
            break
        if widenings_left:
            pool = np.sort(np.append(pool, risen))
            reach = level.reach_of(pool)
        else:
            best = int(np.argmax(keys))
            bar = Bar(float(keys[best]), best)
    return pool, reach, bar


def _step_by_step(level: Level, live: np.ndarray, steps: int) -> bool:
    """Pick with fresh keys at each step. Return whether more might pass the bar."""
    for _ in range(steps):
        done = len(level.picked()[0])
        level.pick_directly(_present_keys(level, live), 1)
        if len(level.picked()[0]) == done or level.job.over():
            return False
        level.keys[level.picked()[0][-1]] = -math.inf
    return True
