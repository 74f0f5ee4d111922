"""One unit's true gain: a walk up its hillslope, where d_dn rises, and one down, where d_up falls.

A walk visits its nodes in flow order, each once. Those that wait are bits in a two-level set.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from .._erosion.factors import treated
from .._plans.units import Units, sizes
from .._runtime.kernels import Bytes, Floats, Ints, Longs, helper, kernel, stride
from .._runtime.progress import Progress
from .._terrain.links import Links
from .export import LEAST_COVER, Network, State

_DE_BRUIJN = 0x077CB531  # times a power of two, its top five bits tell which
NEXT, LAST, VISITS, _CHANGED, _LOGGED = range(5)


class Front(NamedTuple):
    """The nodes that a walk has reached and not yet visited."""

    change: Floats  # that has reached each
    words: Longs  # a bit for each node, 32 to a word
    groups: Longs  # a bit for each word that is not 0
    bit_number: Bytes
    counts: Longs  # the next and the last group to look at, and the tallies named above


class Trail(NamedTuple):
    """What a trial changed, so that it can be taken back."""

    nodes: Ints  # whose measure changed
    measures: Bytes  # that they had
    covers: Floats  # the rise of their W
    resistances: Floats  # and of their 1 / (W slope)
    visited: Ints
    odds: Floats  # that those had


class Shortcut(NamedTuple):
    """A walk ends where it changes d_dn, or d_up, by less than a share; slopes give the rest."""

    up: float
    down: float
    uphill: Floats  # the gain on the nodes above, for each unit that a node's d_dn rises
    downhill: Floats  # the loss on those below, for each unit that its accumulated W rises


EXACT = Shortcut(0.0, 0.0, np.empty(0), np.empty(0))


class Walker(NamedTuple):
    network: Network
    state: State
    front: Front
    trail: Trail
    shortcut: Shortcut


def empty_front(count: int) -> Front:
    bit_number = np.empty(32, np.uint8)
    bit_number[[(_DE_BRUIJN << bit >> 27) & 31 for bit in range(32)]] = range(32)
    words, groups = (np.zeros((count >> shift) + 1, np.int64) for shift in (5, 10))
    return Front(np.zeros(count), words, groups, bit_number, np.zeros(5, np.int64))


def walker_on(network: Network, state: State, units: Units) -> Walker:
    """With room on its trail for any two of `units`."""
    count, largest = len(state.loss), int(sizes(units).max(initial=1))
    changed = (np.empty(2 * largest, kind) for kind in (np.int32, np.uint8, float, float))
    visited = (np.empty(count + 2 if largest == 1 else 2 * count, k) for k in (np.int32, float))
    return Walker(network, state, empty_front(count), Trail(*changed, *visited), EXACT)


@helper
def begin(front: Front) -> None:
    front.counts[NEXT], front.counts[LAST] = len(front.groups), -1


@helper
def _mark(front: Front, links: Links, node: int, change: float) -> int:
    """Return the node's group."""
    place = node if links.direction > 0 else len(front.change) - 1 - node
    front.change[node] += change
    front.words[place >> 5] |= 1 << (place & 31)
    front.groups[place >> 10] |= 1 << ((place >> 5) & 31)
    return place >> 10


@helper
def pass_on(front: Front, links: Links, node: int, change: float) -> None:
    last = front.counts[LAST]
    for link in range(links.start[node], links.start[node + 1]):
        share = links.shares[links.code[link]]
        last = max(last, _mark(front, links, links.other[link], change * share))
    front.counts[LAST] = last


@helper
def start_at(front: Front, links: Links, node: int, change: float, own: int) -> None:
    """Unless `own`, the change begins at the nodes that this one is linked to."""
    group = _mark(front, links, node, change if own else 0.0)
    front.counts[NEXT] = min(front.counts[NEXT], group)
    front.counts[LAST] = max(front.counts[LAST], group)
    if not own:
        pass_on(front, links, node, change)


@helper
def next_node(front: Front, links: Links) -> int:
    """The first in flow order, taken off the front; -1 at the end."""
    group = front.counts[NEXT]
    while group <= front.counts[LAST] and front.groups[group] == 0:
        group += 1
    if group > front.counts[LAST]:
        return -1
    words = front.groups[group]
    word = (group << 5) + front.bit_number[((words & -words) * _DE_BRUIJN >> 27) & 31]
    bits = front.words[word]
    place = (word << 5) + front.bit_number[((bits & -bits) * _DE_BRUIJN >> 27) & 31]
    bits &= bits - 1
    front.words[word] = bits
    front.groups[group] = words & (words - (bits == 0))
    front.counts[NEXT] = group
    front.counts[VISITS] += 1
    return place if links.direction > 0 else len(front.change) - 1 - place


@helper
def _set(walker: Walker, node: int, measure: int) -> float:
    """Change one node's measure. Return the gain from its own soil loss."""
    network, state, trail, counts = walker.network, walker.state, walker.trail, walker.front.counts
    old, _ = treated(network.effects, state.measure[node], network.c[node], network.p[node])
    new, cp = treated(network.effects, measure, network.c[node], network.p[node])
    old, new, i = max(old, LEAST_COVER), max(new, LEAST_COVER), counts[_CHANGED]
    trail.nodes[i], trail.measures[i], trail.covers[i] = node, state.measure[node], new - old
    trail.resistances[i] = network.ways.ease[node] * (1 / new - 1 / old)
    counts[_CHANGED] += 1
    fall = state.loss[node] - network.stake[node] * cp
    state.measure[node], state.loss[node] = measure, network.stake[node] * cp
    return fall / (1 + state.odds[node])


@helper
def _growth(rise: float, power: float) -> float:
    """(1 + rise)^power - 1. Most rises are so small that a series is exact, and far quicker."""
    if abs(rise) * (1 + abs(power)) > 4e-3:
        return math.exp(power * math.log(max(1 + rise, 1e-12))) - 1
    terms = 1 + (power - 3) * rise / 4 * (1 + (power - 4) * rise / 5)
    return power * rise * (1 + (power - 1) * rise / 2 * (1 + (power - 2) * rise / 3 * terms))


@helper
def _walk(walker: Walker, uphill: bool, keep: bool) -> float:
    """Carry the trail's changes one way. Return the gain."""
    ways, state, front, trail = walker.network.ways, walker.state, walker.front, walker.trail
    links, totals = (ways.up, state.below) if uphill else (ways.down, state.above)
    changes = trail.resistances if uphill else trail.covers
    least = walker.shortcut.up if uphill else walker.shortcut.down
    beyond = walker.shortcut.uphill if uphill else walker.shortcut.downhill
    sign, gain, logged = -links.direction, 0.0, front.counts[_LOGGED]
    begin(front)
    for i in range(front.counts[_CHANGED]):
        if changes[i] != 0:
            start_at(front, links, trail.nodes[i], changes[i], ways.own if uphill else 1)
    while True:
        node = next_node(front, links)
        if node < 0:
            break
        change, front.change[node] = front.change[node], 0.0
        rise, odds = change / totals[node], state.odds[node]
        if odds != 0:
            more = odds * _growth(rise, sign * walker.network.power)
            gain += state.loss[node] * more / ((1 + odds) * (1 + odds + more))
            trail.visited[logged], trail.odds[logged] = node, odds
            state.odds[node] = odds + more
            logged += 1
        if keep:
            totals[node] += change
        if abs(rise) < least:
            gain += sign * change * beyond[node]
        elif uphill or ways.feeds[node]:
            pass_on(front, links, node, change)
    front.counts[_LOGGED] = logged
    return gain


@helper
def _take_back(walker: Walker) -> None:
    network, state, trail, counts = walker.network, walker.state, walker.trail, walker.front.counts
    for i in range(counts[_LOGGED] - 1, -1, -1):
        state.odds[trail.visited[i]] = trail.odds[i]
    for i in range(counts[_CHANGED] - 1, -1, -1):
        node = trail.nodes[i]
        _, cp = treated(network.effects, trail.measures[i], network.c[node], network.p[node])
        state.measure[node], state.loss[node] = trail.measures[i], network.stake[node] * cp


@helper
def exchange(walker: Walker, units: Units, old: int, new: int, keep: bool) -> float:
    """The gain if unit `old` gives way to `new`; -1 is none. Planted nodes stay as they are."""
    counts, gain = walker.front.counts, 0.0
    counts[_CHANGED], counts[_LOGGED] = 0, 0
    for adding in range(2):
        unit = new if adding else old
        if unit >= 0:
            for i in range(units.first[unit], units.first[unit + 1]):
                measure = units.measure[i] if len(units.measure) else 1
                if not (adding and walker.state.measure[units.nodes[i]]):
                    gain += _set(walker, units.nodes[i], measure * adding)
    counts[VISITS] += 1 + counts[_CHANGED]
    for way in range(2):
        gain += _walk(walker, way == 0, keep)
    if not keep:
        _take_back(walker)
    return gain


@kernel
def _walk_each(
    walker: Walker, units: Units, keep: int, gains: Floats, unit: int, visits: int
) -> int:
    visits += walker.front.counts[VISITS]
    while unit < len(gains) and walker.front.counts[VISITS] < visits:
        gains[unit] = exchange(walker, units, -1, unit, keep != 0)
        unit += 1
    return unit


def walk_each(walker: Walker, units: Units, keep: bool, progress: Progress) -> np.ndarray:
    """Each unit's gain: alone or, with `keep`, as they are planted in turn."""
    gains, done = np.empty(len(units.cost)), 0
    while done < len(gains):
        progress.advance(done / len(gains))
        done = _walk_each(walker, units, keep, gains, done, stride())
    return gains
