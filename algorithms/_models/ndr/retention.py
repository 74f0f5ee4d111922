"""The share of its phosphorus that a cell's way to the stream retains, and what raising it saves.

    r = mean over the receivers j, by their shares, of r_j + (1 - f) max(efficiency - r_j, 0)
    f = exp(-5 step / critical length)

r is 0 in a stream, and on land without a class.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from ..._runtime.kernels import Bytes, Floats, Ints, helper, kernel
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


@kernel
def weigh(
    net: NdrNetwork, planted: Bytes, r: Floats, top: float, worth: Floats, start: int, stop: int
) -> None:
    """To the export that a unit of each node's r saves on the node, add that on the land above.

    A donor follows its receiver fully above its own efficiency, and by f below it. The slope is
    the secant from r up to `top`, the best measure's efficiency. The tangent would be nearly 0 in
    a field of one class, where r lies just under that efficiency.
    """
    down = net.down
    for node in range(start, stop):
        if net.retains[node]:
            _, efficiency, length = _traits(net, node, planted[node])
            for link in range(down.start[node], down.start[node + 1]):
                receiver, slope = down.other[link], 1.0
                if efficiency > r[receiver]:
                    under = (efficiency - r[receiver]) / (max(top, efficiency) - r[receiver])
                    slope -= under * _grip(net.step[link], length)
                worth[receiver] += worth[node] * down.shares[down.code[link]] * slope


@kernel
def appraise(
    net: NdrNetwork,
    r: Floats,
    load: Floats,
    worth: Floats,
    nodes: Ints,
    measures: Bytes,
    out: Floats,
) -> None:
    """What each of `nodes` exports less with its measure than with none, and saves above it."""
    for place in range(len(nodes)):
        node, measure = nodes[place], measures[place]
        bare, treated = _retention(net, r, node, 0), _retention(net, r, node, measure)
        own = net.land.load[node] * (1 - bare) - net.measures.load[measure] * (1 - treated)
        above = worth[node] - net.reach[node] * load[node]
        out[place] = net.reach[node] * own + above * (treated - bare)
