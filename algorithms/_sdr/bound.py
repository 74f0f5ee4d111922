"""A bound on what any plan within a limit can remove."""

from __future__ import annotations

import numpy as np

from .._plans.limits import Limit
from .._plans.units import FREE_OF_CHARGE, Units
from .._runtime.progress import Progress
from .._terrain.links import collect
from .export import Network, State, factors_under, shelter_above
from .outlook import summed


def ceilings(network: Network, state: State, units: Units, progress: Progress) -> np.ndarray:
    """For each unit a gain such that no set of units gains more than the sum of theirs.

    If d_dn rises by a share r and d_up falls by a share f, a node's export falls by at most the
    share a r + max(a, 1) f, where a is the network's `power`.
    """
    stage, ways = progress.split(sweeps=2, units=1), network.ways

    export = state.loss / (1 + state.odds)
    uphill = shelter_above(ways, network.power * export / state.below, stage.sweeps)
    downhill = collect(ways.down, max(network.power, 1) * export / state.above, progress.quiet)

    def ceiling(nodes: np.ndarray, measures: np.ndarray) -> np.ndarray:
        old, old_cp = factors_under(network, nodes, state.measure[nodes])
        new, cp = factors_under(network, nodes, measures)
        own = network.stake[nodes] * (old_cp - cp) / (1 + state.odds[nodes])
        rest = uphill[nodes] * ways.ease[nodes] * (1 / new - 1 / old) + downhill[nodes] * (
            old - new
        )
        return (own + rest) * (state.measure[nodes] == 0)

    return summed(units, ceiling, stage.units)


def upper_bound(
    network: Network, state: State, units: Units, limit: Limit, progress: Progress
) -> float:
    values = ceilings(network, state, units, progress)
    values = np.maximum(values + (units.bonus if len(units.bonus) else 0), 0)
    room = np.maximum(limit.room_for(units), FREE_OF_CHARGE)
    order = np.argsort(-values / room)
    before = np.cumsum(room[order]) - room[order]
    return float(values[order] @ np.clip((limit.room - before) / room[order], 0, 1))
