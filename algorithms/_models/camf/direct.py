"""Picks a level's units by walking its network, without contracting it further."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ..._runtime.heap import Heap, empty_heap
from ..._runtime.kernels import spans
from .bounds import PRESENT, bounds_and_worth
from .greedy import PICKED, WAITING, WORK, enqueue, pick
from .level import Level, passing
from .walk import WHOLE, empty_walk
from .watch import BLIND, Watch, remember_sweep, watch_over

_GLANCE = 48  # nodes of a short walk
_SLICE = 1 << 14  # nodes walked between decisions; fixed, so that every machine decides alike
_LONGEST = 8  # slices between decisions, once walking has paid for as long
_SWEEP_COST = 2.0  # nodes that can be walked, for each of a network's, in the time of `_sweep`


def pick_directly(level: Level, go_on: Callable[[int, int, int], bool] | None = None) -> bool:
    """Pick all the level's units that pass its bar.

    Now and then `go_on` is told the work done, and how many units were settled and are waiting.
    Return False if it ended the picking.
    """
    network, units, tally, job = level.network, level.units, level.tally, level.job
    keys, watch = (level.keys, BLIND) if job.rules.falling else _watched(level)
    queue = empty_heap(len(keys) + 2 * len(watch.lasting))
    walk, glance = empty_walk(len(network.state), watch.worth), _GLANCE if job.glances else WHOLE
    if watch.simple:
        _sweep(level, keys, watch, present=True)
    queued, allowed, work = _enqueue(level, keys, queue), _SLICE, 0
    swept_at, picked = 0, tally.counts[PICKED]
    while waiting := pick(
        network, units, keys, level.bar, queue, walk, watch, tally, glance, allowed
    ):
        work += int(tally.counts[WORK])
        allowed = min(max(work, _SLICE), _LONGEST * _SLICE)
        if job.over():
            break
        if go_on and not go_on(work, queued - waiting, waiting):
            return False
        sweeps = watch.simple and work - swept_at > _SWEEP_COST * level.size
        if sweeps:
            _sweep(level, keys, watch, present=tally.counts[PICKED] > picked)
            swept_at, picked = work, tally.counts[PICKED]
        if sweeps or waiting > 2 * len(keys):
            _enqueue(level, keys, queue)
    return True


def _watched(level: Level) -> tuple[np.ndarray, Watch]:
    """Working keys, and the watch that keeps them true bounds where gains can rise."""
    live, keys = passing(level.keys, level.bar), np.full(len(level.keys), -math.inf)
    keys[live] = level.keys[live]
    level.keys = keys.copy()
    return keys, watch_over(level.network, level.units, level.keys, level.worth, level.job.draining)


def _sweep(level: Level, keys: np.ndarray, watch: Watch, present: bool) -> None:
    """Lower the keys by the tangent past the best unit; if `present`, by the present one first."""
    network, quiet = level.network, level.job.quiet
    if present:
        bound, watch.worth[:] = bounds_and_worth(network, PRESENT, level.members, quiet)
        level.tighten(keys, 0.0, bound)
        del bound
    fall = level.tighten_past(int(np.argmax(keys)), keys)
    for start, stop in spans(len(fall), quiet):
        remember_sweep(network, watch, fall, start, stop)


def _enqueue(level: Level, keys: np.ndarray, queue: Heap) -> int:
    """Queue anew the units that pass the bar, and return their number."""
    level.tally.counts[WAITING] = 0
    for start, stop in spans(len(keys), level.job.quiet):
        enqueue(keys, level.bar, queue, level.tally, start, stop)
    return int(level.tally.counts[WAITING])
