"""What every unit would gain, guessed from the yield's slopes. Three sweeps give them all."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .._plans.units import Units, are_single
from .._runtime.progress import Progress
from .._terrain.links import collect
from .export import Network, State, factors_under, measures_of, pieces
from .walk import Shortcut

_SPREAD = 3.0  # under MFD: the export above a node, over the part whose water passes through it


@dataclass(frozen=True)
class Outlook:
    """The slopes at one state. They leave out each node's own export."""

    uphill: np.ndarray  # the gain above a node, for each unit that its d_dn rises
    downhill: np.ndarray  # the loss below it, for each unit that its accumulated W rises
    sheltered: np.ndarray  # the gain above it, for each unit that the logarithms of d_dn rise

    def shortcut(self, up: float, down: float) -> Shortcut:
        return Shortcut(up, down, self.uphill, self.downhill)


def outlook_of(network: Network, state: State, progress: Progress) -> Outlook:
    stage, ways = progress.split(own=1, uphill=3, downhill=3, sheltered=3), network.ways
    elastic = np.empty(len(state.loss))
    for part in pieces(len(elastic), stage.own):
        odds = state.odds[part]
        elastic[part] = network.power * state.loss[part] * odds / (1 + odds) ** 2
    uphill = collect(ways.up, elastic / state.below, stage.uphill)
    downhill = collect(ways.down, elastic / state.above, stage.downhill)
    for part in pieces(len(elastic), progress.quiet):
        uphill[part] -= elastic[part] / state.below[part]
        downhill[part] -= elastic[part] / state.above[part]
    return Outlook(uphill, downhill, collect(ways.up, elastic, stage.sheltered))


def summed(
    units: Units, value: Callable[[np.ndarray, np.ndarray], np.ndarray], progress: Progress
) -> np.ndarray:
    """The sum over each unit of `value(nodes, measures)`."""
    measures, values = measures_of(units), np.empty(len(units.nodes))
    for part in pieces(len(values), progress):
        values[part] = value(units.nodes[part], measures[part])
    return values if are_single(units) else np.add.reduceat(values, units.first[:-1])


def guesses(
    network: Network, state: State, outlook: Outlook, units: Units, progress: Progress
) -> np.ndarray:
    """The gain if each unit's nodes had its measures in place of theirs; mostly a little high.

    A planted cell can multiply d_dn many times over, and the gain grows far more slowly than that.
    The guess takes all the cells above for one, with their mean d_dn.
    """
    ways = network.ways

    def guess(nodes: np.ndarray, measures: np.ndarray) -> np.ndarray:
        old, _ = factors_under(network, nodes, state.measure[nodes])
        new, cp = factors_under(network, nodes, measures)
        odds, loss = state.odds[nodes], network.stake[nodes] * cp
        sheltered = outlook.sheltered[nodes] * (1 if ways.own else _SPREAD) + 1e-300
        linear = outlook.uphill[nodes] * ways.ease[nodes] * (1 / new - 1 / old)
        rise = np.maximum(linear / sheltered, 0)
        uphill = (
            np.minimum(linear, 0) + sheltered * (1 - (1 + rise) ** -network.power) / network.power
        )
        odds_after = (
            odds * (1 - np.minimum((old - new) / state.above[nodes], 0.999)) ** -network.power
        )
        if ways.own:
            rise = np.maximum(ways.ease[nodes] * (1 / new - 1 / old) / state.below[nodes], 0)
            odds_after *= (1 + rise) ** network.power
        own = state.loss[nodes] / (1 + odds) - loss / (1 + odds_after)
        return own + uphill + 1.5 * (old - new) * outlook.downhill[nodes]

    return summed(units, guess, progress)
