"""The one search: at every step, the unit with the best true gain per cost.

Keys are upper bounds on gain, with any bonus, per cost. Only the units whose key passes a bar can
be picked before the best gain falls to it. So the network is contracted to what that pool can
change, and the pool is searched in the same way on it, until walks are short enough to pick from.

The constants decide only how fast that goes, never what is picked.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ..._plans.limits import Limit
from ..._plans.units import Units
from ..._runtime.progress import Progress
from .direct import pick_directly
from .greedy import Bar
from .level import OPEN, GainRules, Level, SearchJob, passing
from .transport import CamfNetwork

_FEW = 96  # units that are never worth contracting for
_PARTS = 5  # a level's size over that of a pool within it
_SCARCE = 200  # a pool's size over its picks, from which the next pool gets another size
_LOOSE = 6  # the same, from which the next one is thinned by tangents
_LARGE = 8000  # the least size of a level that is worth a tangent
_TANGENTS, _THINNED = 4, 0.8  # the most for one pool, and the share that each may leave of it
_SPLIT_COST = 35.0  # nodes that can be walked, for each of a network's, in the time of splitting it
_OVERHEAD = 1 << 16  # and besides
_SPARE = 1.5  # a first pool's size over the picks expected, since gains fall meanwhile
_SHRUNK = 0.7  # where gains can rise: the largest share of a level that is worth a level of its own
_RATED = 256  # and the units whose true gains place its bar


def search(
    network: CamfNetwork,
    units: Units,
    allowed: np.ndarray,
    limit: Limit,
    rules: GainRules,
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray]:
    """Plant `allowed` units up to `limit`. Return the numbers of those picked, and their gains."""
    if not len(units.cost):
        return np.empty(0, np.int32), np.empty(0)
    job = SearchJob(units, limit, rules, progress)
    level = Level(job, network, units, np.where(allowed, math.inf, -math.inf), OPEN)
    (_search_falling if rules.falling else _search_rising)(level, top=True)
    return level.picked()


def _search_falling(level: Level, top: bool = False) -> None:
    """Where gains only fall, a key holds for good, and what a level learns tightens those above."""
    count, whole = len(level.keys) // _PARTS + 1, len(level.keys)
    if not top and pick_directly(level, _walking_pays(level)):
        return
    picks, left, spare = -1, 0, _SPARE
    while not level.job.over() and len(live := level.refresh()):
        if picks >= 0 and picks <= count // _SCARCE:
            # Few won. If they made the keys of many others fall, small pools are the quicker way.
            count = max(count // 4, _FEW) if left - len(live) > count else 2 * count
        elif top:
            least = count // 4 if picks > 0 else _FEW
            count = max(int(spare * level.expected_picks(level.keys, live)), least)
            spare *= 2
        if not top:
            count = min(count, whole // 2)
            if len(live) <= _FEW:
                pick_directly(level)
                return
        bar = level.bar_after(count, level.keys, live)
        pool = _thinned_pool(level, bar)
        if not len(pool):
            continue
        lower = level.below(pool, level.reach_of(pool), bar)
        _search_falling(lower)
        level.keys[pool] = lower.keys
        picks = level.adopt(pool, lower, last=bar == level.bar)
        level.job.loose = picks < len(pool) // _LOOSE
        if bar == level.bar:
            return
        left = len(passing(level.keys, level.bar))
        del lower


def _thinned_pool(level: Level, bar: Bar) -> np.ndarray:
    """The units that pass `bar`, less some that a tangent shows to fall short of it."""
    pool = passing(level.keys, bar)
    for _ in range(_TANGENTS if level.job.loose and level.size > _LARGE else 0):
        level.tighten_past(int(pool[len(pool) // 2]), level.keys)
        before, pool = len(pool), passing(level.keys, bar)
        if not 0 < len(pool) < _THINNED * before:
            break
    return pool


def _search_rising(level: Level, top: bool = False) -> None:
    """Where gains can rise, a pool must hold every unit that its picks could lift over the bar.

    Keys are then far above most gains, so the bar is placed by the true gains of a sample.
    """
    whole, spare, share = len(level.keys), 1.5 * _SPARE, 1 / 3
    while not level.job.over() and len(live := level.refresh()):
        if not top and share < 0.5 and pick_directly(level, _walking_pays(level)):
            return
        rates, step = level.sampled_rates(live, _RATED * (4 if top else 1))
        leaders = passing(rates, level.bar)
        count = share * len(leaders)
        if top and len(leaders):
            count = max(spare * level.expected_picks(rates, leaders, step), _FEW / step)
        bar = level.bar_after(int(count) + 1, rates, leaders)
        pool = passing(level.keys, bar)
        if not top and len(pool) > _SHRUNK * whole:
            pick_directly(level)
            return
        lower = level.below(pool, level.reach_of(pool), bar)
        _search_rising(lower)
        level.adopt(pool, lower, last=bar == level.bar)
        if bar == level.bar:
            return
        spare, share = 2 * spare, 2 * share
        del lower


def _walking_pays(level: Level) -> Callable[[int, int, int], bool]:
    """Tells from the work so far whether walking the rest is cheaper than splitting the level."""

    def pays(work: int, settled: int, waiting: int) -> bool:
        ahead = (work / max(settled, 1) - 6) * waiting
        return len(level.keys) <= _FEW or ahead <= _SPLIT_COST * level.size + _OVERHEAD

    return pays
