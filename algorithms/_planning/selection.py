"""Chooses what to plant under all the rules: locks first, then the model's search."""

from __future__ import annotations

from functools import reduce

import numpy as np

from .._plans.limits import Limit
from .._plans.model import NEGLIGIBLE, Scenario
from .._plans.units import NOTHING, Selection, Units, sizes, subset
from .._runtime.messages import InputError, tr
from .._runtime.progress import Progress
from .options import Options
from .patches import Patches, connected_units


def select(scenario: Scenario, options: Options, limit: Limit, progress: Progress) -> Selection:
    """Plant the unplanted `scenario`."""
    quiet = progress.quiet
    negligible = NEGLIGIBLE * scenario.sediment_yield(quiet)
    chosen = scenario.rank(options.locked, quiet)
    patches = None
    if options.layout and options.min_patch > 1:
        patches = Patches(options.layout, scenario, options.units, options.min_patch)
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
            picks, gains = scenario.choose(units, limit, progress)
            return Selection(subset(units, picks), gains)
        return reduce(Selection.then, patches.search(limit, progress), NOTHING)

    if not limit.by_cost or not len(options.units.cost):
        return chosen.then(pick(options.units, left, progress))
    start, units = scenario.copy(), options.units
    picked = pick(units, left, progress)
    number, alone = _best_alone(start, options, left, picked.reduction, quiet)
    if alone.reduction > picked.reduction + negligible and len(number):
        progress.note(
            tr("One costly pick removes more than all the cheaper ones together, so it goes first.")
        )
        scenario.clear(quiet)
        scenario.plant(chosen.then(alone).units, quiet)
        others = subset(units, np.delete(np.arange(len(units.cost)), number))
        picked = alone.then(pick(others, left.after(alone.units, 0), quiet))
    return chosen.then(picked)


def _complete_locked(patches: Patches, locked: Units, progress: Progress) -> Selection:
    small = subset(locked, np.flatnonzero(sizes(locked) < patches.least))
    extra = patches.complete(small, progress) if len(small.cost) else np.empty(0, int)
    if extra is None:
        problem = tr(
            "A locked-in area is smaller than the minimum patch, and has too few candidates around "
            "it to grow. Enlarge or remove it, or lower the minimum patch size."
        )
        raise InputError("LOCKED_IN", problem)
    return patches.scenario.rank(subset(patches.units, extra), progress)


def _best_alone(
    scenario: Scenario, options: Options, budget: Limit, to_beat: float, progress: Progress
) -> tuple[np.ndarray, Selection]:
    """Plant the affordable unit with the largest gain, if its ceiling exceeds `to_beat`.

    Ranking by gain per cost can spend a little on a cheap unit and so miss a dear, far better one.
    """
    units = options.units
    ceilings = scenario.ceilings(units, progress)
    rivals = np.flatnonzero((units.cost <= budget.room) & (ceilings > max(to_beat, 0)))
    if options.layout and options.min_patch > 1:
        rivals = rivals[sizes(units)[rivals] >= options.min_patch]
        nodes = (subset(units, np.array([rival])).nodes for rival in rivals)
        pieces = (connected_units(options.layout, part, np.zeros(len(part))) for part in nodes)
        rivals = rivals[np.array([sizes(p).min() >= options.min_patch for p in pieces], bool)]
    by_gain = subset(units, rivals)._replace(cost=np.ones(len(rivals)))
    best, gain = scenario.choose(by_gain, Limit(1, by_cost=True), progress)
    return rivals[best], Selection(subset(units, rivals[best]), gain)
