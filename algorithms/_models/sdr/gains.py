"""The gains of many units: each alone, or as they are planted in turn.

A stream spills a little onto its banks, so every walk downhill would follow the river to its end,
for a minute part of the gain. Among thousands of units, the yield's slopes give that part.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._plans.units import Units
from ..._runtime.kernels import Floats, helper, kernel, stride
from ..._runtime.progress import Progress
from .export import SdrNetwork, SdrState
from .outlook import loss_downhill
from .walk import (
    DOWNHILL,
    LOGGED,
    VISITS,
    Shortcut,
    Walker,
    empty_front,
    keep,
    take_back,
    try_out,
    walker_on,
)

_EXACT = 2000  # units: up to so many, every walk goes all the way
_BATCH = 1 << 19  # visits, at most, before a walk catches up on the streams
_FAINT = 0.01  # of a stream's d_up: a smaller change is not followed
_SLIGHT = 0.2  # of d_dn: a tangent hardly overrates a smaller rise
_EMPTY_UNIT = Units(np.zeros(2, np.int32), np.empty(0, np.int32), np.zeros(1))


class Curves(NamedTuple):
    """Each node's export share r^-b as the bound has it, with a tangent at one r."""

    touch: Floats = np.empty(0)
    exponent: Floats = np.empty(0)


@helper
def _overrated(walker: Walker, curves: Curves) -> float:
    """How far the tangents run past the curves, at the d_dn of the last trial."""
    state, trail, excess = walker.state, walker.trail, 0.0
    for i in range(trail.counts[DOWNHILL], trail.counts[LOGGED]):
        node = trail.visited[i]
        touch, b = curves.touch[node], curves.exponent[node]
        past = (1 + trail.changes[i] / state.d_dn[node]) / touch
        if past > 1:
            export = state.loss[node] / (1 + state.ic_term[node])
            excess += export * touch**-b * (b * (past - 1) - 1 + past**-b)
    return excess


@kernel
def _walk_each(
    walker: Walker,
    units: Units,
    plant: int,
    curves: Curves,
    gains: Floats,
    skipped: Floats,
    unit: int,
    visits: int,
) -> int:
    """Set the gains from `unit` on, for about so many `visits`. Return the next unit.

    With `curves`, their overrating takes the place of each gain.
    """
    visits += walker.trail.counts[VISITS]
    while unit < len(gains) and walker.trail.counts[VISITS] < visits:
        gains[unit] = try_out(walker, units, -1, unit)
        skipped[unit] = walker.trail.skipped[0]
        if plant:
            keep(walker)
        else:
            take_back(walker)
        if len(curves.touch):
            gains[unit] = _overrated(walker, curves)
        unit += 1
    return unit


def _each_alone(walker: Walker, units: Units, curves: Curves, progress: Progress) -> np.ndarray:
    gains, skipped, done = np.empty(len(units.cost)), np.empty(len(units.cost)), 0
    while done < len(gains):
        progress.advance(done / len(gains))
        done = _walk_each(walker, units, False, curves, gains, skipped, done, stride())
    return gains


def overrating(
    network: SdrNetwork, state: SdrState, units: Units, curves: Curves, progress: Progress
) -> tuple[np.ndarray, int]:
    """At most what the tangents overrate each unit by, and the visits that it took to find."""
    shortcut = Shortcut(_SLIGHT, np.inf, np.inf, curves.touch, curves.touch)  # its gains are unused
    walker = walker_on(network, state, units)._replace(shortcut=shortcut)
    return _each_alone(walker, units, curves, progress), int(walker.trail.counts[VISITS])


def _walker_for(network: SdrNetwork, state: SdrState, units: Units, progress: Progress) -> Walker:
    walker = walker_on(network, state, units)
    if len(units.cost) <= _EXACT:
        return walker
    downhill = loss_downhill(network, state, progress.quiet)
    return walker._replace(shortcut=Shortcut(stream=_FAINT, downhill=downhill))


def gains_alone(
    network: SdrNetwork, state: SdrState, units: Units, progress: Progress
) -> np.ndarray:
    return _each_alone(_walker_for(network, state, units, progress), units, Curves(), progress)


def plant_in_turn(
    network: SdrNetwork, state: SdrState, units: Units, progress: Progress
) -> np.ndarray:
    """The gains of units planted in turn. Each batch shares what one walk finds in the streams."""
    walker = _walker_for(network, state, units, progress)
    if walker.shortcut.stream:
        walker = walker._replace(postponed=empty_front(len(state.loss)))
    on_streams = walker._replace(front=walker.postponed, shortcut=Shortcut())
    gains, skipped, done = np.empty(len(units.cost)), np.empty(len(units.cost)), 0
    counts = walker.trail.counts
    while done < len(gains):
        start, until = done, counts[VISITS] + min(len(state.loss) // 2 + 1, _BATCH)
        while done < len(gains) and counts[VISITS] < until:
            progress.advance(done / len(gains))
            visits = min(stride(), until - counts[VISITS])
            done = _walk_each(walker, units, True, Curves(), gains, skipped, done, visits)
        if walker.shortcut.stream:
            true, guessed = np.empty(1), skipped[start:done]
            _walk_each(on_streams, _EMPTY_UNIT, True, Curves(), true, np.empty(1), 0, 1)
            if guessed.any():
                gains[start:done] += guessed * (true[0] / guessed.sum() - 1)
    return gains
