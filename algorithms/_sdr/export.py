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
from .._plans.units import Units, node_measures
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
    cover, cp = np.empty(len(measure)), np.empty(len(measure))
    _fill_factors(network, measure, more, cover, cp, progress)
    return cover, cp


def _fill_factors(
    network: Network,
    measure: np.ndarray,
    more: Units | None,
    cover: np.ndarray,
    cp: np.ndarray,
    progress: Progress,
) -> None:
    np.maximum(network.c, LEAST_COVER, out=cover)
    np.multiply(network.c, network.p, out=cp)
    planted = np.flatnonzero(measure).astype(np.int32)
    for part in pieces(len(planted), progress.quiet):
        nodes = planted[part]
        cover[nodes], cp[nodes] = factors_under(network, nodes, measure[nodes])
    if more is not None:
        measures = node_measures(more)
        for places in by_measure(measures, progress):
            nodes = more.nodes[places]
            new_cover, new_cp = factors_under(network, nodes, measures[places])
            cover[nodes] = np.minimum(cover[nodes], new_cover)
            cp[nodes] = np.minimum(cp[nodes], new_cp)


def path_below(
    ways: Hillslopes, resistance: np.ndarray, total: np.ndarray, progress: Progress
) -> np.ndarray:
    """d_dn, from each node's own 1 / (W slope), in `total`; 0 where a node exports nothing."""
    total[:] = resistance
    accumulate(ways.up, total, progress)
    if not ways.own:
        total -= resistance
    return total


def state_under(
    network: Network, measure: np.ndarray, progress: Progress, more: Units | None = None
) -> State:
    state = State(measure, *(np.empty(len(measure)) for _ in range(4)))
    refresh(network, state, progress, more)
    return state


def refresh(network: Network, state: State, progress: Progress, more: Units | None = None) -> None:
    """Bring the rest of `state` into line with its measures, and with any of `more`."""
    stage, ways = progress.split(factors=1, below=3, above=3, odds=2), network.ways
    measure, loss, above, below, odds = state
    _fill_factors(network, measure, more, above, loss, stage.factors)
    loss *= network.stake
    np.divide(ways.ease, above, out=odds)
    path_below(ways, odds, below, stage.below)
    accumulate(ways.down, above, stage.above)
    for part in pieces(len(odds), stage.odds):
        exports = ways.reach[part] > 0
        below[part] += ~exports
        d_up = above[part] * ways.reach[part] + ~exports
        odds[part] = (below[part] / d_up) ** network.power * (network.even_odds * exports)


def yield_of(state: State, progress: Progress) -> float:
    parts = pieces(len(state.loss), progress)
    return math.fsum((state.loss[part] / (1 + state.odds[part])).sum() for part in parts)
