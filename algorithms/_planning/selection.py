"""Chooses what to plant under all the rules: locks first, then a search, then exchanges."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .._plans.limits import Limit
from .._plans.model import NEGLIGIBLE, Scenario
from .._plans.units import Selection, sizes, subset, with_bonus
from .._runtime.messages import InputError, tr
from .._runtime.progress import Progress
from .exhaustive import MOST_UNITS
from .improvement import Choice, improve
from .options import Options, preferring
from .patches import complete
from .picker import Picker


def select(scenario: Scenario, options: Options, limit: Limit, progress: Progress) -> Choice:
    """Plant the unplanted `scenario`."""
    fixed = plant_locked(scenario, options, progress.quiet)
    left = limit.after(fixed.units, fixed.reduction)
    if left.allowance < 0 and limit.by_cost:
        problem = tr(
            "The locked-in areas cost {0:,.2f}, more than the budget. Raise the budget or lock in "
            "less."
        )
        raise InputError("LOCKED_IN", problem.format(fixed.units.cost.sum()))
    picker = Picker(options, options.units, fixed.units)
    few_with_measures = 0 < len(options.units.site) <= MOST_UNITS
    if not (options.parcels or picker.patches or few_with_measures):
        chosen = fixed.then(_first_selection(scenario, picker, left, progress))
        return Choice(chosen.units, chosen.gains)
    stage = progress.split(first=1, improve=1)
    first = _first_selection(scenario, picker, left, stage.first)
    choice = improve(scenario, picker, left, first, stage.improve)
    chosen = fixed.then(choice)
    return replace(choice, units=chosen.units, gains=chosen.gains)


def plant_locked(scenario: Scenario, options: Options, progress: Progress) -> Selection:
    """Plant the locked-in areas, and grow those that are smaller than a patch."""
    locked = options.locked
    chosen = scenario.rank(locked, progress)
    small = subset(locked, np.flatnonzero(sizes(locked) < options.min_patch))
    if options.layout is None or not len(small.cost):
        return chosen
    units = preferring(options.units, int(small.measure[0]) if len(small.measure) else 1)
    extra = complete(options.layout, options.min_patch, scenario, units, small, progress)
    if extra is None:
        problem = tr(
            "A locked-in area is smaller than the minimum patch, and has too few candidates around "
            "it to grow. Enlarge or remove it, or lower the minimum patch size."
        )
        raise InputError("LOCKED_IN", problem)
    return chosen.then(scenario.rank(subset(units, extra), progress))


def _first_selection(
    scenario: Scenario, picker: Picker, limit: Limit, progress: Progress
) -> Selection:
    if not limit.by_cost or not len(picker.units.cost) or limit.reduction <= 0:
        return picker.fill(scenario, limit, progress)
    quiet, start = progress.quiet, scenario.copy()
    negligible = NEGLIGIBLE * start.sediment_yield(quiet)
    picked = picker.fill(scenario, limit, progress)
    if picked.reduction >= limit.reduction:
        return picked
    alone = _best_alone(start, picker, limit, picked.worth, quiet)
    if alone.worth <= picked.worth + negligible:
        return picked
    progress.note(
        tr("One costly pick removes more than all the cheaper ones together, so it goes first.")
    )
    picker.replant(scenario, alone.units, quiet)
    return alone.then(picker.fill(scenario, limit.after(alone.units, alone.reduction), quiet))


def _best_alone(
    scenario: Scenario, picker: Picker, budget: Limit, to_beat: float, progress: Progress
) -> Selection:
    """Plant the affordable unit that is worth most, if its ceiling exceeds `to_beat`.

    Ranking by gain per cost can spend a little on a cheap unit and so miss a dear, far better one.
    """
    units = picker.open_units(scenario)
    ceilings = with_bonus(units, scenario.ceilings(units, progress))
    rivals = np.flatnonzero((units.cost <= budget.allowance) & (ceilings > max(to_beat, 0)))
    units = subset(units, rivals)
    units = subset(units, picker.whole_patches(units, progress))
    if not len(units.cost):
        return Selection(units, np.empty(0))
    if len(units.site):
        gains = scenario.gains(units, progress)
        best = np.array([np.argmax(with_bonus(units, gains))])
        return Selection(subset(units, best), gains[best])
    by_gain = units._replace(cost=np.ones(len(units.cost)))
    best, gain = scenario.choose(by_gain, Limit(1, by_cost=True), progress)
    return Selection(subset(units, best), gain)
