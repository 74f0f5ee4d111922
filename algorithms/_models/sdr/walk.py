"""One unit's true gain: a walk downhill, where d_up falls, and one uphill, where d_dn rises."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..._erosion.factors import treated
from ..._plans.units import Units, sizes
from ..._runtime.kernels import Bytes, Floats, Ints, Longs, helper
from ..._terrain.links import INDEX, Links
from .export import LEAST_COVER, SdrNetwork, SdrState

VISITS, _CHANGED, DOWNHILL, LOGGED = range(4)


class Front(NamedTuple):
    """The changes that have reached nodes not yet visited. Flags let a walk pass over the rest."""

    change: Floats
    blocks: Bytes  # a flag for every 16 nodes
    groups: Bytes  # and for every 512
    span: Longs  # the first and the last group that is flagged


def empty_front(count: int) -> Front:
    groups = (count + 511) >> 9
    flags = np.zeros(groups << 5, np.uint8), np.zeros(groups, np.uint8)
    return Front(np.zeros(groups << 9), *flags, np.array([groups, -1], np.int64))


class SdrTrail(NamedTuple):
    """What a trial changed, so that it can be kept or taken back."""

    nodes: Ints  # whose measure changed
    measures: Bytes  # that they had
    covers: Floats  # the rise of their W
    resistances: Floats  # and of their 1 / (W slope)
    visited: Ints  # the downhill ones first
    ic_term: Floats  # that those had
    changes: Floats  # that reached them
    counts: Longs  # all VISITS so far; of this trial, the nodes changed, downhill and visited
    skipped: Floats  # one number: the part of the gain that a shortcut gave


class Shortcut(NamedTuple):
    """Ends a walk where it changes d_dn, or d_up, by less than a share; slopes give the rest."""

    up: float = 0.0
    down: float = 0.0
    stream: float = 0.0  # in place of `down`, at nodes that export nothing
    uphill: Floats = np.empty(0)  # the gain above a node, over the share by which its d_dn rises
    downhill: Floats = np.empty(0)  # the loss below it, over the share by which its d_up rises


class Walker(NamedTuple):
    network: SdrNetwork
    state: SdrState
    front: Front
    trail: SdrTrail
    shortcut: Shortcut
    postponed: Front  # takes what a shortcut downhill leaves undone, unless it is for 0 nodes


def walker_on(network: SdrNetwork, state: SdrState, units: Units) -> Walker:
    """A walker without shortcuts, and with room on its trail for any two of `units`."""
    count, largest = len(state.loss), int(sizes(units).max(initial=1))
    changed = (np.empty(2 * largest, kind) for kind in (np.int32, np.uint8, float, float))
    visited = (np.empty(2 * count, kind) for kind in (np.int32, float, float))
    trail = SdrTrail(*changed, *visited, np.zeros(4, np.int64), np.zeros(1))  # type: ignore
    return Walker(network, state, empty_front(count), trail, Shortcut(), empty_front(0))


@helper
def _set(walker: Walker, node: int, measure: int) -> float:
    """Change one node's measure. Return the gain from its own soil loss."""
    network, state, trail = walker.network, walker.state, walker.trail
    old, _ = treated(network.effects, state.measure[node], network.c[node], network.p[node])
    new, cp = treated(network.effects, measure, network.c[node], network.p[node])
    old, new, i = max(old, LEAST_COVER), max(new, LEAST_COVER), trail.counts[_CHANGED]
    trail.nodes[i], trail.measures[i], trail.covers[i] = node, state.measure[node], new - old
    trail.resistances[i] = network.ways.inverse_slope[node] * (1 / new - 1 / old)
    trail.counts[_CHANGED] += 1
    fall = state.loss[node] - network.max_export[node] * cp
    state.measure[node], state.loss[node] = measure, network.max_export[node] * cp
    return fall / (1 + state.ic_term[node])


@helper
def _growth(rise: float, power: float) -> float:
    """(1 + rise)^power - 1. Most rises are so small that a series is exact, and far quicker."""
    if abs(rise) * (1 + abs(power)) > 4e-3:
        return math.exp(power * math.log(max(1 + rise, 1e-12))) - 1
    terms = 1 + (power - 3) / 4 * rise * (1 + (power - 4) / 5 * rise)
    return power * rise * (1 + (power - 1) / 2 * rise * (1 + (power - 2) / 3 * rise * terms))


@helper
def _reach(front: Front, node: int, change: float) -> None:
    front.change[node] += change
    front.blocks[node >> 4] = front.groups[node >> 9] = 1


@helper
def _pass_on(front: Front, links: Links, node: int, change: float) -> None:
    first, last = node, node
    for link in range(links.start[node] & INDEX, links.start[node + 1] & INDEX):
        other = links.other[link & INDEX] & INDEX
        _reach(front, other, change * links.shares[links.code[link & INDEX]])
        first, last = min(first, other), max(last, other)
    front.span[0], front.span[1] = min(front.span[0], first >> 9), max(front.span[1], last >> 9)


@helper
def _visit(walker: Walker, node: int, uphill: int) -> float:
    """Put the change that has reached a node into its IC term, and pass it on. Return the gain."""
    network, state, front, trail, shortcut, postponed = walker
    links, totals = (network.ways.up, state.d_dn) if uphill else (network.ways.down, state.w_up)
    change, ic_term, i = front.change[node], state.ic_term[node], trail.counts[LOGGED] & INDEX
    front.change[node], trail.counts[LOGGED] = 0.0, i + 1
    trail.visited[i], trail.ic_term[i], trail.changes[i] = node, ic_term, change
    rise, sign = change / totals[node], 1.0 if uphill else -1.0
    if uphill or network.ways.feeds[node]:
        if abs(rise) >= (shortcut.up if uphill else shortcut.down if ic_term else shortcut.stream):
            _pass_on(front, links, node, change)
        else:
            trail.skipped[0] += (
                sign * rise * (shortcut.uphill if uphill else shortcut.downhill)[node]
            )
            if len(postponed.change):
                _pass_on(postponed, links, node, change)
    if ic_term == 0:
        return 0.0
    more = ic_term * _growth(rise, sign * network.power)
    state.ic_term[node] = ic_term + more
    return state.loss[node] * more / ((1 + ic_term) * (1 + ic_term + more))


@helper
def _walk(walker: Walker, uphill: int) -> float:
    """Carry the trail's changes one way, in flow order or against it. Return the gain."""
    ways, front, trail = walker.network.ways, walker.front, walker.trail
    for i in range(trail.counts[_CHANGED]):
        node, change = trail.nodes[i], trail.resistances[i] if uphill else trail.covers[i]
        if uphill and not ways.own:
            _pass_on(front, ways.up, node, change)
        else:
            _reach(front, node, change)
            front.span[0], front.span[1] = (
                min(front.span[0], node >> 9),
                max(front.span[1], node >> 9),
            )
    gain, group, flip = 0.0, front.span[uphill], -uphill  # `^ flip` turns a count around
    while front.span[0] <= group <= front.span[1]:
        if front.groups[group]:
            for i in range(32):
                block = ((group << 5) + ((i ^ flip) & 31)) & INDEX
                if front.blocks[block]:
                    for j in range(16):
                        node = ((block << 4) + ((j ^ flip) & 15)) & INDEX
                        if front.change[node] != 0:
                            gain += _visit(walker, node, uphill)
                    front.blocks[block] = 0
            front.groups[group] = 0
        group += -1 if uphill else 1
    front.span[0], front.span[1] = len(front.groups), -1
    return gain


@helper
def try_out(walker: Walker, units: Units, old: int, new: int) -> float:
    """The gain if unit `old` gives way to `new`; -1 is none. Then call `keep` or `take_back`.

    A node that is planted stays as it is.
    """
    counts, gain = walker.trail.counts, 0.0
    counts[_CHANGED], counts[LOGGED], walker.trail.skipped[0] = 0, 0, 0.0
    for adding in range(2):
        unit = new if adding else old
        if unit >= 0:
            for i in range(units.first[unit], units.first[unit + 1]):
                measure = units.measure[i] if len(units.measure) else 1
                if not (adding and walker.state.measure[units.nodes[i]]):
                    gain += _set(walker, units.nodes[i], measure * adding)
    gain += _walk(walker, 0)
    counts[DOWNHILL] = counts[LOGGED]
    gain += _walk(walker, 1)
    counts[VISITS] += 1 + counts[_CHANGED] + counts[LOGGED]
    return gain + walker.trail.skipped[0]


@helper
def keep(walker: Walker) -> None:
    state, trail = walker.state, walker.trail
    for i in range(trail.counts[DOWNHILL]):
        state.w_up[trail.visited[i]] += trail.changes[i]
    for i in range(trail.counts[DOWNHILL], trail.counts[LOGGED]):
        state.d_dn[trail.visited[i]] += trail.changes[i]


@helper
def take_back(walker: Walker) -> None:
    network, state, trail = walker.network, walker.state, walker.trail
    for i in range(trail.counts[LOGGED] - 1, -1, -1):
        state.ic_term[trail.visited[i]] = trail.ic_term[i]
    for i in range(trail.counts[_CHANGED] - 1, -1, -1):
        node = trail.nodes[i]
        _, cp = treated(network.effects, trail.measures[i], network.c[node], network.p[node])
        state.measure[node], state.loss[node] = trail.measures[i], network.max_export[node] * cp
