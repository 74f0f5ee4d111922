"""What any unit would gain, guessed from the yield's slopes. Three sweeps give them all."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..._plans.units import Units, node_measures, unit_sums
from ..._runtime.progress import Progress
from ..._runtime.together import together
from ..._terrain.links import Links, collect
from .export import SdrNetwork, SdrState, factors_under, pieces

_SPREAD = 3.0  # under MFD: the export above a node, over the part whose water passes through it
_CURVED = 1.5  # a true gain downhill over its slope's, about


@dataclass(frozen=True)
class Outlook:
    """The slopes at one state. Taken by shares, they hold fairly well as planting goes on."""

    uphill: np.ndarray  # the gain above a node, over the share by which its d_dn rises
    downhill: np.ndarray  # the loss below it, over the share by which its d_up rises
    sheltered: np.ndarray  # the gain at and above it, for each unit that every log d_dn rises


def _elasticity(network: SdrNetwork, state: SdrState, progress: Progress) -> np.ndarray:
    """How much each node's export falls for each unit that log(d_dn / d_up) rises."""
    fall = np.empty(len(state.loss))
    for part in pieces(len(fall), progress.quiet):
        ic_term = state.ic_term[part]
        fall[part] = network.power * state.loss[part] * ic_term / (1 + ic_term) ** 2
    return fall


def _beyond(links: Links, fall: np.ndarray, totals: np.ndarray, progress: Progress) -> np.ndarray:
    slopes = collect(links, fall / totals, progress)
    for part in pieces(len(fall), progress.quiet):
        slopes[part] = slopes[part] * totals[part] - fall[part]
    return slopes


def loss_downhill(network: SdrNetwork, state: SdrState, progress: Progress) -> np.ndarray:
    """The array `Outlook.downhill`, without the sweeps for the rest."""
    return _beyond(network.ways.down, _elasticity(network, state, progress), state.w_up, progress)


def outlook_of(network: SdrNetwork, state: SdrState, progress: Progress) -> Outlook:
    ways, fall = network.ways, _elasticity(network, state, progress)
    sweeps = (
        partial(_beyond, ways.up, fall, state.d_dn),
        partial(_beyond, ways.down, fall, state.w_up),
        partial(collect, ways.up, fall.copy()),
    )
    return Outlook(*together(sweeps, len(fall), progress))


def summed(
    units: Units, value: Callable[[np.ndarray, np.ndarray], np.ndarray], progress: Progress
) -> np.ndarray:
    """The sum over each unit of `value(nodes, measures)`."""
    measures, values = node_measures(units), np.empty(len(units.nodes))
    for part in pieces(len(values), progress):
        values[part] = value(units.nodes[part], measures[part])
    return unit_sums(units, values)


def guesses(
    network: SdrNetwork, state: SdrState, outlook: Outlook, units: Units, progress: Progress
) -> np.ndarray:
    """The gain if each unit's nodes had its measures in place of theirs; mostly a little high.

    A planted cell can multiply d_dn many times over, and the gain grows far more slowly than that.
    The guess takes all the cells above for one, with their mean d_dn.
    """
    ways, power = network.ways, network.power

    def guess(nodes: np.ndarray, measures: np.ndarray) -> np.ndarray:
        old, _ = factors_under(network, nodes, state.measure[nodes])
        new, cp = factors_under(network, nodes, measures)
        nodes = nodes.astype(np.intp)
        resistance, ic_term = ways.inverse_slope[nodes] * (1 / new - 1 / old), state.ic_term[nodes]
        sheltered = outlook.sheltered[nodes] * (1 if ways.own else _SPREAD) + 1e-200
        rise, fall = resistance / state.d_dn[nodes], (old - new) / state.w_up[nodes]
        linear = outlook.uphill[nodes] * rise
        saturated = -np.expm1(-power * np.log1p(np.maximum(linear, 0) / sheltered)) / power
        ratio = np.maximum(1 - fall, 1e-6)  # of d_up / d_dn, to today's
        if ways.own:
            ratio /= np.maximum(1 + rise, 1e-6)
        own = state.loss[nodes] / (1 + ic_term) - network.max_export[nodes] * cp / (
            1 + ic_term / ratio**power
        )
        downhill = _CURVED * fall * outlook.downhill[nodes]
        return own + np.minimum(linear, 0) + sheltered * saturated + downhill

    return summed(units, guess, progress)
