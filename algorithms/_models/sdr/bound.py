"""A bound on what any plan within a limit can remove, by Lagrangian relaxation.

The `relaxation` is linear, so its best plan is a knapsack's, and every choice of its tangents gives
a true bound. A plan of fractions, moved toward each knapsack's answer in turn, finds good ones.

A tangent overrates a unit that alone lifts a node's d_dn beyond the point where it touches. Past
that point the curve itself may take its place: the two together are concave and start at 0, so
their sum over a plan's units still covers the whole rise. That takes a walk for each unit, and
matters in small plans.
"""

from __future__ import annotations

import math

import numpy as np

from ..._plans.limits import Limit
from ..._plans.search import CLOSE_ENOUGH, NEGLIGIBLE
from ..._plans.units import Selection, Units, are_single, node_measures, sizes, subset, with_bonus
from ..._runtime.progress import Progress
from .export import SdrNetwork, SdrState, yield_of
from .gains import Curves, overrating
from .knapsack import Knapsack
from .outlook import summed
from .relaxation import SdrRelaxation

_EFFORT = 1_000_000  # nodes times rounds: after so many, a fair gap will do
_FAIR = 0.1
_MOST_ROUNDS = 8
_STALLED = 0.015  # no bound comes near a plan of patches, so a round that gains less is the last
_STEPS = 2.2, 0.3  # see `Knapsack.lean_toward`: the first, and the least worth taking
_TRUST = 0.8  # the fraction of each unit of the good plan, to begin with
_SMALL = 0.01  # of the nodes: a plan of fewer gains by walks from the start
_VISITS = 1.5  # for each node, in one round's walks


def ceilings(network: SdrNetwork, state: SdrState, units: Units, progress: Progress) -> np.ndarray:
    """For each unit a gain, such that no plan gains more than the sum over its units."""
    stage = progress.split(relax=2, linear=3)
    relaxation = SdrRelaxation(network, state, units, stage.relax)
    return relaxation.linear(relaxation.tangents(None, progress.quiet), stage.linear)[1]


def upper_bound(
    network: SdrNetwork,
    state: SdrState,
    units: Units,
    limit: Limit,
    good: Selection,
    progress: Progress,
) -> float:
    """A bound on the reduction and the bonuses together, of any plan within the limit."""
    fits, count, quiet = limit.usage_of(units) <= limit.allowance, len(state.loss), progress.quiet
    if not fits.any():
        return 0.0
    if not fits.all():
        units = subset(units, np.flatnonzero(fits))
    relaxation = SdrRelaxation(network, state, units, quiet)
    knapsack = Knapsack(units, limit, _TRUST * _shares_in(good.units, units, count, quiet))
    best, step, walk = math.inf, _STEPS[0], len(good.units.nodes) < _SMALL * count
    of_patches = are_single(units) and len(good.units.nodes) > 2 * len(good.gains)
    for done in range(max(_MOST_ROUNDS, min(_EFFORT // count, 60))):
        progress.advance(done / (done + 2))
        tangents = relaxation.tangents(knapsack.fractions(), quiet)
        base, values = relaxation.linear(tangents, quiet)
        values = with_bonus(units, values)
        if walk:
            curves = Curves(tangents.touch.astype(float), relaxation.exponent.astype(float))
            _walk_the_best(relaxation, curves, values, knapsack, quiet)
            del curves
        bound = base + knapsack.lean_toward(values, step)
        step *= 1 if bound < best * (1 - CLOSE_ENOUGH / 4) else 0.7
        stalled, best = of_patches and bound > best * (1 - _STALLED), min(best, bound)
        enough = _FAIR if (done + 3) * count > _EFFORT else CLOSE_ENOUGH
        if best <= (1 + enough) * good.worth or step < _STEPS[1] or stalled:
            break
        walk |= not of_patches and done >= 2 and best > (1 + _FAIR / 2) * good.worth
    return best + NEGLIGIBLE * yield_of(state, quiet)


def _shares_in(plan: Units, units: Units, count: int, progress: Progress) -> np.ndarray:
    """The share of each unit's nodes that have its measure in `plan`."""
    planned = np.zeros(count, np.uint8)
    planned[plan.nodes] = node_measures(plan)
    return summed(units, lambda nodes, m: planned[nodes] == m, progress) / sizes(units)


def _walk_the_best(
    relaxation: SdrRelaxation,
    curves: Curves,
    values: np.ndarray,
    knapsack: Knapsack,
    progress: Progress,
) -> None:
    """Lower the `values` of the units that the knapsack would take, and of those next in line."""
    network, state = relaxation.network, relaxation.state
    waiting, visits = np.ones(len(values), bool), _VISITS * len(state.loss) + 100_000
    size = 256
    while visits > 0:
        pool = np.flatnonzero(waiting & (values > knapsack.price(values) * knapsack.usage * 0.7))
        if not len(pool):
            return
        pool = pool[np.argsort(-values[pool] / knapsack.usage[pool], kind="stable")[:size]]
        excess, spent = overrating(network, state, subset(relaxation.units, pool), curves, progress)
        values[pool] -= excess
        waiting[pool], visits, size = False, visits - spent, 2 * size
