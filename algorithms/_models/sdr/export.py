"""The sediment delivery ratio of Borselli et al. (2008) and Vigiak et al. (2012), as in InVEST.

    export = soil loss × SDR
    SDR    = SDRmax / (1 + exp((IC0 - IC) / k))
    IC     = log10(d_up / d_dn)

IC is the index of connectivity, and W the cover factor C, at least 0.001. The upslope component
d_up is mean W × mean slope × √area, over the land that drains through a cell. The downslope
component d_dn sums 1 / (W × slope) along the way to the stream. Here `ic_term` stands for
exp((IC0 - IC) / k), which is a power of d_dn / d_up.

Both components are linear in what planting changes. The search and its bound rest on that.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from ..._erosion.factors import Effects, treated
from ..._plans.units import Units, node_measures
from ..._runtime.kernels import Bytes, Floats, Ints, kernel
from ..._runtime.progress import Progress
from ..._runtime.together import together
from ..._terrain.links import accumulate
from .hillslopes import Hillslopes

LEAST_COVER = 0.001


class SdrNetwork(NamedTuple):
    ways: Hillslopes
    max_export: Floats  # t/yr: the yield from a node if its C and P were 1 and its SDR were SDRmax
    c: Floats
    p: Floats
    effects: Effects
    power: float  # 1 / (k ln 10)
    ic0_term: float  # exp(IC0 / k): the IC term where d_up equals d_dn


class SdrState(NamedTuple):
    """Each node's present values. It adds `loss / (1 + odds)` to the yield."""

    measure: Bytes
    loss: Floats
    w_up: Floats  # the sum of W over the land that drains through the node
    d_dn: Floats  # 1 where a node exports nothing
    ic_term: Floats  # 0 there


def with_curve(network: SdrNetwork, k: float, ic0: float) -> SdrNetwork:
    return network._replace(power=1 / (k * math.log(10)), ic0_term=math.exp(ic0 / k))


def pieces(count: int, progress: Progress) -> Iterator[slice]:
    """Pieces of `range(count)`, so small that numpy's temporary arrays stay in the CPU's cache."""
    size = 1 << 14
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
    network: SdrNetwork, nodes: np.ndarray, measures: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """W, and C times P, of a few `nodes` under their `measures`."""
    cover, cp = np.empty(len(nodes)), np.empty(len(nodes))
    _treat(network.c, network.p, network.effects, nodes, measures, cover, cp)
    return cover, cp


def factors_of(
    network: SdrNetwork, measure: np.ndarray, progress: Progress, more: Units | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """W, and C times P, of all nodes: the lowest under their `measure` and under any of `more`."""
    cover, cp = np.empty(len(measure)), np.empty(len(measure))
    _fill_factors(network, measure, more, cover, cp, progress)
    return cover, cp


def _fill_factors(
    network: SdrNetwork,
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


def downslope_component(
    ways: Hillslopes, resistance: np.ndarray, total: np.ndarray, progress: Progress
) -> np.ndarray:
    """d_dn, from each node's own 1 / (W slope), in `total`; 0 where a node exports nothing."""
    total[:] = resistance
    accumulate(ways.up, total, progress)
    if not ways.own:
        total -= resistance
    return total


def state_under(
    network: SdrNetwork, measure: np.ndarray, progress: Progress, more: Units | None = None
) -> SdrState:
    state = SdrState(measure, *(np.empty(len(measure)) for _ in range(4)))
    refresh(network, state, progress, more)
    return state


def refresh(
    network: SdrNetwork, state: SdrState, progress: Progress, more: Units | None = None
) -> None:
    """Bring the rest of `state` into line with its measures, and with any of `more`."""
    stage, ways = progress.split(factors=1, sweeps=6, ic_term=2), network.ways
    measure, loss, w_up, d_dn, ic_term = state
    _fill_factors(network, measure, more, w_up, loss, stage.factors)
    loss *= network.max_export
    np.divide(ways.inverse_slope, w_up, out=ic_term)
    sweeps = partial(downslope_component, ways, ic_term, d_dn), partial(accumulate, ways.down, w_up)
    together(sweeps, len(loss), stage.sweeps)
    for part in pieces(len(ic_term), stage.ic_term):
        exports = ways.d_up_per_w[part] > 0
        d_dn[part] += ~exports
        d_up = w_up[part] * ways.d_up_per_w[part] + ~exports
        ic_term[part] = (d_dn[part] / d_up) ** network.power * (network.ic0_term * exports)


def yield_of(state: SdrState, progress: Progress) -> float:
    parts = pieces(len(state.loss), progress)
    return math.fsum((state.loss[part] / (1 + state.ic_term[part])).sum() for part in parts)
