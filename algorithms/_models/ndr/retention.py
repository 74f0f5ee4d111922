"""The share of its phosphorus that a cell's way to the stream retains, and what raising it saves.

    r = mean over the receivers j, by their shares, of r_j + (1 - f) max(efficiency - r_j, 0)
    f = exp(-5 step / critical length)

r is 0 in a stream, and on land without a class.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from ..._plans.units import Units
from ..._runtime.kernels import Bytes, Floats, helper, kernel
from ..._terrain.links import Links


class Traits(NamedTuple):
    """What land does to phosphorus: by cell, by node or by measure. NaN without a class."""

    load: Floats  # kg/ha/yr that run off
    efficiency: Floats  # the most that such land retains, from 0 to 1
    length: Floats  # metres of it that retain nearly so much


class NdrNetwork(NamedTuple):
    down: Links
    step: Floats  # metres, of each link
    retains: Bytes  # 0 where r is 0 whatever is planted
    reach: Floats  # the kg/yr that a node would export with a load of 1 and no retention
    land: Traits  # of each node
    measures: Traits  # by their numbers; row 0 is not read


@helper
def _traits(net: NdrNetwork, node: int, measure: int) -> tuple[float, float, float]:
    if measure:
        return (
            net.measures.load[measure],
            net.measures.efficiency[measure],
            net.measures.length[measure],
        )
    return net.land.load[node], net.land.efficiency[node], net.land.length[node]


@helper
def _grip(step: float, length: float) -> float:
    """1 - f."""
    return 1 - math.exp(-5 * step / length) if length > 0 else 1.0


@helper
def _retention(net: NdrNetwork, r: Floats, node: int, measure: int) -> float:
    if not net.retains[node]:
        return 0.0
    (_, efficiency, length), down, total = _traits(net, node, measure), net.down, 0.0
    for link in range(down.start[node], down.start[node + 1]):
        below = r[down.other[link]]
        if efficiency > below:
            below += _grip(net.step[link], length) * (efficiency - below)
        total += down.shares[down.code[link]] * below
    return total


@kernel
def retain(net: NdrNetwork, planted: Bytes, r: Floats, load: Floats, start: int, stop: int) -> None:
    """Fill in `r` and `load`, from the streams upward."""
    for node in range(stop - 1, start - 1, -1):
        r[node] = _retention(net, r, node, planted[node])
        load[node] = _traits(net, node, planted[node])[0]


class NdrOutlook(NamedTuple):
    """The nodes under a plan, and room to try a unit beside it."""

    planted: Bytes
    r: Floats
    top: float  # the best measure's efficiency
    worth: Floats  # the export that a unit of r saves on a node, and then also above it
    bare: Floats  # r, but for the unit that is being tried
    treated: Floats


@helper
def _follows(net: NdrNetwork, view: NdrOutlook, node: int, link: int) -> float:
    """How much of a rise in a receiver's r the node gets: f below its own efficiency, all above.

    This is the secant up to `top`. The tangent would be nearly 0 in a field of one class, where r
    lies just under that efficiency.
    """
    _, efficiency, length = _traits(net, node, view.planted[node])
    below, share = view.r[net.down.other[link]], net.down.shares[net.down.code[link]]
    if efficiency > below:
        under = (efficiency - below) / (max(view.top, efficiency) - below)
        share *= 1 - under * _grip(net.step[link], length)
    return float(share * net.retains[node])


@kernel
def weigh(net: NdrNetwork, view: NdrOutlook, start: int, stop: int) -> None:
    """Add to each node's worth that of the land above it."""
    for node in range(start, stop):
        for link in range(net.down.start[node], net.down.start[node + 1]):
            view.worth[net.down.other[link]] += view.worth[node] * _follows(net, view, node, link)


@kernel
def appraise(
    net: NdrNetwork, view: NdrOutlook, units: Units, out: Floats, start: int, stop: int
) -> None:
    """What each unit exports less with its measures than with none, and saves above it.

    Its nodes must come from the lowest up.
    """
    down, bare, treated = net.down, view.bare, view.treated
    for unit in range(start, stop):
        gain = 0.0
        for place in range(units.first[unit], units.first[unit + 1]):
            node, measure = units.nodes[place], units.measure[place]
            without, now = _retention(net, bare, node, 0), _traits(net, node, view.planted[node])[0]
            bare[node], treated[node] = without, _retention(net, treated, node, measure)
            own = net.land.load[node] * (1 - without) - net.measures.load[measure] * (
                1 - treated[node]
            )
            above = view.worth[node] - net.reach[node] * now
            gain += net.reach[node] * own + above * (treated[node] - without)
            for link in range(down.start[node], down.start[node + 1]):
                rise = treated[down.other[link]] - bare[down.other[link]]
                if rise != 0:  # the receiver is of this unit, and counted this node's worth
                    gain -= rise * view.worth[node] * _follows(net, view, node, link)
        for place in range(units.first[unit], units.first[unit + 1]):
            bare[units.nodes[place]] = treated[units.nodes[place]] = view.r[units.nodes[place]]
        out[unit] = gain
