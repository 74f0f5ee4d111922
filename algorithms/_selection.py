"""Chooses what to plant under all the rules: locks first, then the search."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from ._bounds import count_steepened, lasting_bounds
from ._goals import Limit
from ._messages import InputError, tr
from ._options import Options
from ._patches import Patches, connected_units
from ._progress import Progress
from ._search import Rules, search
from ._transport import PLANTED, Network, fork, marked
from ._units import Units, joined, single_units, sizes, subset, totals

_NEGLIGIBLE = 1e-14  # of the base yield: what rounding leaves of a gain of 0


@dataclass(frozen=True)
class Selection:
    """Units in the order picked, and the gain of each."""

    units: Units
    gains: np.ndarray

    def then(self, other: Selection) -> Selection:
        return Selection(joined(self.units, other.units), np.append(self.gains, other.gains))

    @property
    def reduction(self) -> float:
        return float(self.gains.sum())


_NOTHING = Selection(single_units(np.empty(0, np.int32), np.empty(0)), np.empty(0))


def rules_of(network: Network, options: Options, base_yield: float, progress: Progress) -> Rules:
    free = marked(network, options.units.nodes)
    free[options.locked.nodes] = 1
    steepened = count_steepened(network, free, progress)
    if steepened:
        progress.warn(
            tr(
                "With these parameters, planting makes {0:,} candidate cells send or pass on more "
                "sediment than before, so one pick can raise the gain of another. The search stays "
                "exact, but must refresh its bounds at every step and is slower."
            ).format(steepened)
        )
    return Rules(not steepened, _NEGLIGIBLE * base_yield)


def select(
    network: Network, options: Options, limit: Limit, rules: Rules, progress: Progress
) -> Selection:
    """Plant the routed `network`."""
    quiet = progress.part(0, 0)
    chosen = _plant_all(network, options.locked, rules, quiet)
    patches = None
    if options.layout and options.min_patch > 1:
        patches = Patches(options.layout, network, options.units, options.min_patch, rules)
        chosen = chosen.then(_complete_locked(patches, options.locked, quiet))
    left = limit.after(chosen.units, chosen.reduction)
    if left.room < 0 and limit.by_cost:
        problem = tr(
            "The locked-in areas cost {0:,.2f}, more than the budget. Raise the budget or lock in "
            "less."
        )
        raise InputError("LOCKED_IN", problem.format(chosen.units.cost.sum()))

    def pick(units: Units, limit: Limit, progress: Progress) -> Selection:
        if patches is None or not len(units.cost):
            return _greedy(network, units, limit, rules, progress)
        rounds = [Selection(*picks) for picks in patches.search(limit, progress)]
        return reduce(Selection.then, rounds, _NOTHING)

    if not limit.by_cost or not len(options.units.cost):
        return chosen.then(pick(options.units, left, progress))
    start, units = fork(network), options.units
    picked, quiet = pick(units, left, progress), progress.part(1, 1)
    number, alone = _best_alone(start, options, left, picked.reduction, rules, quiet)
    if alone.reduction > picked.reduction + rules.negligible and len(number):
        progress.note(
            tr("One costly pick removes more than all the cheaper ones together, so it goes first.")
        )
        network.state[:], network.inflow[:] = start.state, start.inflow
        others = subset(units, np.delete(np.arange(len(units.cost)), number))
        picked = alone.then(pick(others, left.after(alone.units, 0), quiet))
    return chosen.then(picked)


def _greedy(
    network: Network, units: Units, limit: Limit, rules: Rules, progress: Progress
) -> Selection:
    picks, gains = search(network, units, limit, rules, progress)
    return Selection(subset(units, picks), gains.copy())


def _plant_all(network: Network, units: Units, rules: Rules, progress: Progress) -> Selection:
    """Plant every unit, best first, whatever it gains."""
    return _greedy(network, units, Limit(), replace(rules, negligible=-math.inf), progress)


def _complete_locked(patches: Patches, locked: Units, progress: Progress) -> Selection:
    small = subset(locked, np.flatnonzero(sizes(locked) < patches.least))
    extra = patches.complete(small, progress) if len(small.cost) else np.empty(0, int)
    if extra is None:
        problem = tr(
            "A locked-in area is smaller than the minimum patch, and has too few candidates around "
            "it to grow. Enlarge or remove it, or lower the minimum patch size."
        )
        raise InputError("LOCKED_IN", problem)
    return _plant_all(patches.network, subset(patches.units, extra), patches.rules, progress)


def _best_alone(
    network: Network,
    options: Options,
    budget: Limit,
    to_beat: float,
    rules: Rules,
    progress: Progress,
) -> tuple[np.ndarray, Selection]:
    """Plant the affordable unit with the largest gain, if its bound exceeds `to_beat`.

    Ranking by gain per cost can spend a little on a cheap unit and so miss a dear, far better one.
    """
    units = options.units
    free = marked(network, units.nodes) & ~network.state & PLANTED
    bound = totals(units, lasting_bounds(network, free, rules.falling, progress))
    rivals = np.flatnonzero((units.cost <= budget.room) & (bound > max(to_beat, 0)))
    if options.layout and options.min_patch > 1:
        rivals = rivals[sizes(units)[rivals] >= options.min_patch]
        nodes = (subset(units, np.array([rival])).nodes for rival in rivals)
        pieces = (connected_units(options.layout, part, np.zeros(len(part))) for part in nodes)
        rivals = rivals[np.array([sizes(p).min() >= options.min_patch for p in pieces], bool)]
    by_gain = subset(units, rivals)._replace(cost=np.ones(len(rivals)))
    best, gain = search(network, by_gain, Limit(1, by_cost=True), rules, progress)
    return rivals[best], Selection(subset(units, rivals[best]), gain)
