"""The gains of many units: each alone, or as they are planted in turn.

A stream spills a little onto its banks, so every walk downhill would follow the river to its end,
for a minute part of the gain. Among thousands of units, the yield's slopes give that part.
"""

from __future__ import annotations

import numpy as np

from .._plans.units import Units
from .._runtime.kernels import Floats, kernel, stride
from .._runtime.progress import Progress
from .export import Network, State
from .outlook import loss_downhill
from .walk import VISITS, Shortcut, Walker, empty_front, keep, take_back, try_out, walker_on

_EXACT = 2000  # units: up to so many, every walk goes all the way
_FAINT = 0.01  # of a stream's d_up: a smaller change is not followed
_EMPTY_UNIT = Units(np.zeros(2, np.int32), np.empty(0, np.int32), np.zeros(1))


@kernel
def _walk_each(
    walker: Walker, units: Units, plant: int, gains: Floats, skipped: Floats, unit: int, visits: int
) -> int:
    """From `unit` on, for about so many `visits`. Return the next unit."""
    visits += walker.trail.counts[VISITS]
    while unit < len(gains) and walker.trail.counts[VISITS] < visits:
        gains[unit] = try_out(walker, units, -1, unit)
        skipped[unit] = walker.trail.skipped[0]
        if plant:
            keep(walker)
        else:
            take_back(walker)
        unit += 1
    return unit


def _walker_for(network: Network, state: State, units: Units, progress: Progress) -> Walker:
    walker = walker_on(network, state, units)
    if len(units.cost) <= _EXACT:
        return walker
    downhill = loss_downhill(network, state, progress.quiet)
    return walker._replace(shortcut=Shortcut(stream=_FAINT, downhill=downhill))


def gains_alone(network: Network, state: State, units: Units, progress: Progress) -> np.ndarray:
    walker = _walker_for(network, state, units, progress)
    gains, skipped, done = np.empty(len(units.cost)), np.empty(len(units.cost)), 0
    while done < len(gains):
        progress.advance(done / len(gains))
        done = _walk_each(walker, units, False, gains, skipped, done, stride())
    return gains


def plant_in_turn(network: Network, state: State, units: Units, progress: Progress) -> np.ndarray:
    """After each batch one walk catches up on the streams, and the batch shares what it gains."""
    walker = _walker_for(network, state, units, progress)
    if walker.shortcut.stream:
        walker = walker._replace(postponed=empty_front(len(state.loss)))
    on_streams = walker._replace(front=walker.postponed, shortcut=Shortcut())
    gains, skipped, done = np.empty(len(units.cost)), np.empty(len(units.cost)), 0
    batch = min(len(state.loss) // 2 + 1, stride())
    while done < len(gains):
        progress.advance(done / len(gains))
        start, done = done, _walk_each(walker, units, True, gains, skipped, done, batch)
        if walker.shortcut.stream:
            true, guessed = np.empty(1), skipped[start:done]
            _walk_each(on_streams, _EMPTY_UNIT, True, true, np.empty(1), 0, 1)
            if guessed.any():
                gains[start:done] += guessed * (true[0] / guessed.sum() - 1)
    return gains
