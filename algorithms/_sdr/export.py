"""The model's equations as InVEST 3.20 has them, over the whole catchment at once.

    export = soil loss × SDR,   SDR = SDRmax / (1 + odds),   odds = exp((IC0 - IC) / k)

IC = log10(d_up / d_dn), so the odds against delivery are a power of d_dn / d_up. With W the cover
factor, d_up grows with the W accumulated from above, and d_dn sums 1 / (W slope) down to the
stream. Both are linear in what planting changes, which the search and the bound rest on.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._erosion.factors import Effects, treated
from .._plans.units import Units
from .._runtime.kernels import Bytes, Floats, Ints, kernel, stride
from .._runtime.progress import Progress
from .._terrain.links import accumulate
from .hillslopes import Hillslopes

LEAST_COVER = 0.001


class Network(NamedTuple):
    ways: Hillslopes
    stake: Floats  # t/yr: the yield from a node if its C and P were 1 and its odds 0
    c: Floats
    p: Floats
    effects: Effects
    power: float  # 1 / (k ln 10)
    even_odds: float  # exp(IC0 / k): the odds where d_up equals d_dn


class State(NamedTuple):
    """A node adds `loss / (1 + odds)` to the yield."""

    measure: Bytes
    loss: Floats
    above: Floats  # accumulated W
    below: Floats  # d_dn; 1 where a node exports nothing
    odds: Floats  # 0 there


def with_curve(network: Network, k: float, ic0: float) -> Network:
    return network._replace(power=1 / (k * math.log(10)), even_odds=math.exp(ic0 / k))


def pieces(count: int, progress: Progress) -> Iterator[slice]:
    """Of `range(count)`, so small that numpy's temporary arrays stay in the processor's cache."""
    size = min(stride(), 1 << 14)
    for start in range(0, count, size):
        progress.advance(start / count)
        yield slice(start, min(start + size, count))


def measures_of(units: Units) -> np.ndarray:
    """Beside `units.nodes`."""
    return units.measure if len(units.measure) else np.ones(len(units.nodes), np.uint8)


def by_measure(measures: np.ndarray, progress: Progress) -> Iterator[np.ndarray]:
    """Places in `measures`, a few of one measure at a time, so that no node comes twice."""
    for part in pieces(len(measures), progress):
        for number in np.flatnonzero(np.bincount(measures[part])):
            yield part.start + np.flatnonzero(measures[part] == number)


@kernel
def _treat(
    c: Floats, p: Floats, effects: Effects, nodes: Ints, measures: Bytes, cover: Floats, cp: Floats
) -> None:
    for i in range(len(nodes)):
        new_c, cp[i] = treated(effects, measures[i], c[nodes[i]], p[nodes[i]])
        cover[i] = max(new_c, LEAST_COVER)


def factors_under(
    network: Network, nodes: np.ndarray, measures: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """W, and C times P, of a few `nodes` under their `measures`."""
    cover, cp = np.empty(len(nodes)), np.empty(len(nodes))
    _treat(network.c, network.p, network.effects, nodes, measures, cover, cp)
    return cover, cp


def factors_of(
    network: Network, measure: np.ndarray, progress: Progress, more: Units | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """W, and C times P, of all nodes: the lowest under their `measure` and under any of `more`."""
    cover, cp = np.maximum(network.c, LEAST_COVER), network.c * network.p
    planted = np.flatnonzero(measure).astype(np.int32)
    for part in pieces(len(planted), progress.quiet):
        nodes = planted[part]
        cover[nodes], cp[nodes] = factors_under(network, nodes, measure[nodes])
    if more is not None:
        measures = measures_of(more)
        for part in by_measure(measures, progress):
            nodes = more.nodes[part]
            new_cover, new_cp = factors_under(network, nodes, measures[part])
            cover[nodes] = np.minimum(cover[nodes], new_cover)
            cp[nodes] = np.minimum(cp[nodes], new_cp)
    return cover, cp


def path_below(ways: Hillslopes, resistance: np.ndarray, progress: Progress) -> np.ndarray:
    """d_dn, from each node's own 1 / (W slope)."""
    total = accumulate(ways.up, resistance.copy(), progress)
    if not ways.own:
        total -= resistance
    return total


def state_under(
    network: Network, measure: np.ndarray, progress: Progress, more: Units | None = None
) -> State:
    stage, ways = progress.split(factors=1, below=3, above=3, odds=2), network.ways
    cover, loss = factors_of(network, measure, stage.factors, more)
    loss *= network.stake
    below = path_below(ways, ways.ease / cover, stage.below)
    below[ways.reach == 0] = 1
    above = accumulate(ways.down, cover, stage.above)
    return State(measure, loss, above, below, odds_of(network, above, below, stage.odds))


def refresh(network: Network, state: State, progress: Progress) -> None:
    """Bring the rest of `state` into line with its measures."""
    for old, new in zip(state, state_under(network, state.measure, progress)):
        old[:] = new


def odds_of(
    network: Network, above: np.ndarray, below: np.ndarray, progress: Progress
) -> np.ndarray:
    odds = np.empty(len(above))
    for part in pieces(len(odds), progress):
        exports = network.ways.reach[part] > 0
        d_up = np.where(exports, above[part] * network.ways.reach[part], 1)
        odds[part] = (below[part] / d_up) ** network.power * (network.even_odds * exports)
    return odds


def yield_of(state: State, progress: Progress) -> float:
    parts = pieces(len(state.loss), progress)
    return math.fsum((state.loss[part] / (1 + state.odds[part])).sum() for part in parts)
