"""Chooses what to plant in one catchment: locks first, then a search, then exchanges."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from ..._plans.goal import Choice, aim_among, totals_of
from ..._plans.limits import Limit
from ..._plans.results import Method
from ..._plans.search import NEGLIGIBLE, Scenario, diminishes
from ..._plans.units import (
    NOTHING,
    Selection,
    Units,
    joined,
    measures,
    merged,
    sizes,
    still_open,
    subset,
    with_bonus,
)
from ..._runtime.messages import InputError, tr
from ..._runtime.progress import Progress
from ..rules import SMALL, Options
from ..silence import silenced
from ..sites.clusters import clusters
from ..sites.groups import SHARES, complete
from ..sites.ordering import as_sites
from .exhaustive import MOST_UNITS
from .improvement import improve, in_order, worth_buying
from .picker import Picker

_FEW_PATCHES = _FEW_MEASURES = 3
_FEWER_ROUNDS = (0.5, 0.7)  # see `Patches.search`: enough where no pick raises another's gain


def select(
    scenario: Scenario,
    picker: Picker,
    limit: Limit,
    progress: Progress,
    start: Units | None,
    greedy: bool,
) -> Choice:
    """Add to a `scenario` that holds the picker's fixed units. `start` is a plan to build on."""
    quiet, options = progress.quiet, picker.options
    if start is not None:
        first = in_order(scenario, picker, NOTHING, start, quiet)
        first = first.then(picker.fill(scenario, limit.less(first), quiet))
    if picker.makes_sites:
        found = picker.fill(scenario, limit, progress) if start is None else first
        return worth_buying(found, limit)
    few = len(picker.units.cost) <= MOST_UNITS and not greedy
    improvable = options.parcels or options.in_patches or few
    stage = progress.split(first=1, improve=improvable)
    if start is None:
        first = first_selection(scenario, picker, limit, stage.first)
    if not improvable:
        return Choice(first.units, first.gains)
    chosen = improve(scenario, picker, limit, first, stage.improve)
    if start is not None or options.parcels or not options.in_patches:
        return chosen
    for rival in () if chosen.method == Method.OPTIMAL else _rivals(scenario, picker, limit, quiet):
        own = totals_of(chosen)
        if aim_among(picker.units, limit, own).prefers(totals_of(rival), own):
            chosen = rival
    return chosen


def _rivals(
    scenario: Scenario, picker: Picker, limit: Limit, progress: Progress
) -> Iterator[Choice]:
    """Patches from other starts: the site search, and searches with only some of a few measures."""

    def from_sites(among: Picker) -> Choice:
        among.replant(scenario, NOTHING.units, progress)
        return improve(scenario, among, limit, among.add_sites(scenario, limit, progress), progress)

    yield from_sites(picker)
    own = measures(picker.units)
    found = np.unique(own).tolist()
    for kept in _subsets(found) if len(found) <= _FEW_MEASURES else ():
        units = subset(picker.units, np.flatnonzero(np.isin(own, kept)))
        fewer = Picker(picker.options, units, picker.fixed)
        fewer.replant(scenario, NOTHING.units, progress)
        first = first_selection(scenario, fewer, limit, silenced(progress))
        for rival in (improve(scenario, fewer, limit, first, progress), from_sites(fewer)):
            yield replace(rival, method=Method.EXCHANGED, proven=math.inf)


def _subsets(found: list[int]) -> list[tuple[int, ...]]:
    return [some for count in range(1, len(found)) for some in combinations(found, count)]


def plant_locked(scenario: Scenario, options: Options, progress: Progress) -> Selection:
    """Plant the locked-in areas, and grow those that are smaller than a patch."""
    locked, layout = options.locked, options.layout
    chosen, is_small = scenario.rank(locked, progress), sizes(locked) < options.min_patch
    if layout is None or not is_small.any():
        return chosen
    grown = [subset(locked, np.flatnonzero(~is_small))]
    for measure in np.unique(measures(locked)[is_small]):
        small = subset(locked, np.flatnonzero(is_small & (measures(locked) == measure)))
        free = still_open(options.units, scenario.planted) & (measures(options.units) == measure)
        units = subset(options.units, np.flatnonzero(free))
        extra = complete(layout, options.min_patch, scenario, units, small, progress)
        if extra is None:
            problem = tr(
                "A locked-in area is smaller than the minimum patch, and has too few candidates "
                "around it to grow. Enlarge or remove it, or lower the minimum patch size."
            )
            raise InputError("LOCKED_IN", problem)
        scenario.plant(subset(units, extra), progress)
        grown.append(as_sites(layout, joined(small, subset(units, extra))))
    scenario.clear(progress)
    return scenario.rank(joined(*grown), progress)


def first_selection(
    scenario: Scenario, picker: Picker, limit: Limit, progress: Progress
) -> Selection:
    shares = _FEWER_ROUNDS if diminishes(scenario) and len(scenario.planted) > SMALL else SHARES
    if (
        picker.makes_sites
        or not limit.by_cost
        or not len(picker.units.cost)
        or limit.reduction <= 0
    ):
        return picker.fill(scenario, limit, progress, shares)
    quiet, start = progress.quiet, scenario.copy()
    negligible = NEGLIGIBLE * start.sediment_yield(quiet)
    picked = picker.fill(scenario, limit, progress, shares)
    if picked.reduction >= limit.reduction:
        return picked
    patch = _best_cluster(start, picker, limit, quiet)
    alone = _best_alone(start, picker, limit, picked.worth, quiet)
    alone = patch if patch.worth > alone.worth else alone
    if alone.worth <= picked.worth + negligible:
        return picked
    progress.note(
        tr("One costly pick removes more than all the cheaper ones together, so it goes first.")
    )
    picker.replant(scenario, alone.units, quiet)
    return alone.then(picker.fill(scenario, limit.less(alone), quiet))


def _best_cluster(
    scenario: Scenario, picker: Picker, budget: Limit, progress: Progress
) -> Selection:
    """The best patch of small parcels, as one pick, where the budget buys only a few patches.

    A patch that is grown from its best parcel can then use up the money, and miss a better one.
    """
    options, units = picker.options, picker.open_units(scenario)
    if (
        not (options.parcels and picker.patches and len(units.cost))
        or len(scenario.planted) > SMALL
    ):
        return NOTHING
    if budget.allowance * len(units.nodes) > _FEW_PATCHES * options.min_patch * units.cost.sum():
        return NOTHING
    found = clusters(picker.patches.layout, units, options.min_patch, units.cost, budget.allowance)
    found = [members for members in found if not picker.undersized(subset(units, members)).any()]
    if not found:
        return NOTHING
    groups = np.repeat(np.arange(len(found)), list(map(len, found)))
    sets = merged(subset(units._replace(site=NOTHING.units.site), np.concatenate(found)), groups)
    gains = scenario.gains(sets, progress)
    best = np.array([np.argmax(with_bonus(sets, gains))])
    return Selection(subset(sets, best), gains[best])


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
