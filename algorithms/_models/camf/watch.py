"""Where gains can rise: tells which walked gains a pick may have raised.

A walked gain stays an upper bound until some node on the walk would send on more of the same
change. Walks mark their nodes, and a pick that so changes a marked node wakes the units above it:
their keys go up, at most to the bounds that hold whatever is planted.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..._plans.units import Units, sizes
from ..._runtime.kernels import Bytes, Floats, Ints, helper, kernel
from .bounds import steeper
from .transport import PLANTED, CamfNetwork, passed, response, saving, slope_below
from .walk import VISITED, Walk

_SEEN, _HELD, _ROSE = 1, 2, 4  # a walk came by; the node held part of its fall; it was a rise
_FOUND = 8  # while waking
_ROUNDING = 1 + 2.0**-35  # covers the cut of a key to 37 bits


class Watch(NamedTuple):
    """Which walks passed which nodes. All arrays are empty where gains only fall."""

    lasting: Floats  # each unit's key whatever is planted; minus infinity once it is picked
    simple: int  # 1 for single cells without a bonus, of which no pick raises an inflow
    first_donor: Ints  # node `i` receives from `donors[first_donor[i]:first_donor[i + 1]]`
    donors: Ints
    owner: Ints  # the unit that a node is part of, or -1
    marks: Bytes
    met: Floats  # the fall in the node's inflow on its owner's last walk
    sent: Floats  # and in its outflow
    woken: Ints  # nodes whose owners' gains may have grown
    growth: Floats  # beside `woken`: by what factor at most
    worth: Floats  # see `Walk`; if `simple`, sweeps lower it and waking restores it
    lasting_worth: Floats


_INTS, _FLOATS, _BYTES = np.empty(0, np.int32), np.empty(0), np.empty(0, np.uint8)
BLIND = Watch(_FLOATS, 0, _INTS, _INTS, _INTS, _BYTES, _FLOATS, _FLOATS, _INTS, *[_FLOATS] * 3)


def watch_over(
    network: CamfNetwork, units: Units, lasting: np.ndarray, worth: np.ndarray, draining: bool
) -> Watch:
    """A new watch over the `units`. If `draining`, no pick raises an inflow."""
    count = len(network.state)
    first = np.zeros(count + 1, np.int32)
    np.cumsum(np.bincount(network.receiver, minlength=count), out=first[1:])
    senders = np.repeat(np.arange(count, dtype=np.int32), np.diff(network.start))
    owner = np.full(count, -1, np.int32)
    owner[units.nodes] = np.repeat(np.arange(len(lasting)), sizes(units))
    return Watch(
        lasting,
        int(draining and not units.bonus.any()),
        first,
        senders[np.argsort(network.receiver, kind="stable")],
        owner,
        np.zeros(count, np.uint8),
        np.zeros(count),
        np.zeros(count),
        np.empty(2 * count, np.int32),
        np.empty(2 * count),
        worth.copy(),
        worth,
    )


@kernel
def remember_sweep(network: CamfNetwork, watch: Watch, fall: Floats, start: int, stop: int) -> None:
    """Mark all nodes for keys from a tangent, as if each unit had been walked along its slopes."""
    for node in range(start, stop):
        state, inflow = network.state[node], network.inflow[node]
        now = response(network, node, state)
        watch.marks[node] |= _SEEN | _HELD * int(slope_below(now, inflow - fall[node]) < 1)
        if watch.owner[node] >= 0:
            watch.sent[node] = saving(now, response(network, node, state | PLANTED), inflow)


@helper
def remember(walk: Walk, watch: Watch) -> None:
    """Mark the nodes of a walk whose unit is not planted now."""
    for place in range(walk.sizes[VISITED]):
        node = walk.trail[place]
        fall, sent, mark = walk.fall[node], walk.sent[place], _SEEN
        if walk.member[node]:
            watch.met[node], watch.sent[node] = fall, sent
        elif fall < 0:
            mark |= 0 if watch.simple else _ROSE
        elif sent < fall:
            mark |= _HELD
        watch.marks[node] |= mark


@helper
def _wake_above(watch: Watch, node: int, slack: float, count: int) -> int:
    """Add to `woken` the node and all that walks came through to reach it.

    One that sent no more than `slack` lost nothing there, so its key and the marks still hold.
    """
    first = done = count
    watch.woken[count], watch.marks[node] = node, _FOUND | _SEEN
    count += 1
    while done < count:
        node = watch.woken[done]
        watch.growth[done] = math.inf if slack <= 0 or watch.sent[node] > slack else 1.0
        done += 1
        for edge in range(watch.first_donor[node], watch.first_donor[node + 1]):
            donor = watch.donors[edge]
            if 0 < watch.marks[donor] < _FOUND:
                watch.marks[donor] += _FOUND
                watch.woken[count] = donor
                count += 1
    for place in range(first, count):
        node = watch.woken[place]
        watch.marks[node] &= _FOUND - 1 if slack > 0 else 0
        if watch.simple and slack <= 0:
            watch.worth[node] = watch.lasting_worth[node]
    return count


@helper
def _growth(watch: Watch, node: int, sent: float) -> float:
    """How many times the gain of the node's owner may have grown, now that it would send more."""
    if watch.simple and sent <= 0:
        return 1.0
    if watch.simple and watch.sent[node] > 0:  # a gain is concave in what the cell holds back
        growth, watch.sent[node] = sent / watch.sent[node], sent
        return growth * _ROUNDING
    return math.inf


@helper
def disturb(network: CamfNetwork, walk: Walk, watch: Watch) -> int:
    """Before a walked unit is planted: fill `woken`, and return how many nodes it holds."""
    count = 0
    for place in range(walk.sizes[VISITED]):
        node = walk.trail[place]
        marks, fall, planted = watch.marks[node], walk.fall[node], walk.member[node] > 0
        if marks == 0:
            continue
        state, inflow = network.state[node], max(network.inflow[node] - fall, 0.0)
        now, after = response(network, node, state), response(network, node, state | PLANTED)
        lets_more_by = fall < 0 or (planted and steeper(now, after, inflow, 1e-15 * abs(after[1])))
        holds_more = (fall > 0 or planted) and inflow < max(now[1], after[1])
        if (marks & _HELD and lets_more_by) or (marks & _ROSE and holds_more):
            count = _wake_above(watch, node, watch.simple * (inflow - now[1]), count)
        elif watch.owner[node] >= 0:
            met = watch.met[node]
            sent = passed(now, inflow, met) + saving(now, after, max(inflow - met, 0.0))
            if sent > watch.sent[node]:
                watch.woken[count], watch.growth[count] = node, _growth(watch, node, sent)
                count += 1
    return count
