"""What planting by a rule of thumb would remove, under the same rules on the land as the plan."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..._plans.goal import Aim, totals_of
from ..._plans.limits import Limit
from ..._plans.results import SimpleRule
from ..._plans.search import Scenario
from ..._plans.units import (
    FREE_OF_CHARGE,
    NOTHING,
    Draft,
    Units,
    are_single,
    first_that_fit,
    joined,
    node_measures,
    rival_measures,
    sizes,
    subset,
    totals,
)
from ..._runtime.progress import Progress
from ..._runtime.together import together
from ..._terrain.catchment import Catchment
from ..._terrain.distance import cells_from
from ..rules import Options, preferring_each
from ..study import Study
from .picker import Picker

_SHARES = (0.7,)  # see `Patches.search`: scores never change, so few rounds will do


def follow_rules(
    scenario: Scenario,
    study: Study,
    options: Options,
    fixed: Units,
    allowances: Mapping[SimpleRule, Aim],
    progress: Progress,
) -> dict[SimpleRule, Draft]:
    """On an unplanted `scenario`. Of several measures, a rule gets the one that serves it best."""
    units = options.weighted(0).units
    count = rival_measures(units)
    scores: dict[SimpleRule, np.ndarray] = {}

    def draft_of(rule: SimpleRule, picker: Picker, step: Progress) -> Draft:
        step.advance(0)
        left = allowances[rule].after(totals_of(Draft(fixed, 0)))
        planted = np.zeros(len(study.catchment.cells), np.uint8)
        planted[fixed.nodes] = node_measures(fixed)
        picked = _picked(picker, _RuleOfThumb(planted, scores[rule]), left.spending, step.quiet)
        plan = joined(fixed, subset(picked, np.flatnonzero(picked.first[1:] <= left.cells)))
        return Draft(plan, scenario.reduction_by(plan, step.quiet) if len(plan.cost) else 0.0)

    # Sites take long to shape, so single cells show which measure serves a rule best.
    makes_sites = Picker(options, units, fixed).makes_sites
    screens = makes_sites and count > 1
    tried = replace(options, min_patch=1, is_shaped=False) if screens else options

    def follow(rules: list[SimpleRule], progress: Progress) -> dict[SimpleRule, Draft]:
        stage = progress.split(measures=1, sites=2 * screens)
        scores.update({r: rule_score(r, scenario, study, units, progress.quiet) for r in rules})
        best: dict[SimpleRule, tuple[Draft, Units]] = {}
        for (_, part), own in zip(stage.measures.each(range(count)), preferring_each(units)):
            picker = Picker(tried, own, fixed)
            for rule, step in part.each(rules):
                draft = draft_of(rule, picker, step)
                if rule not in best or draft.reduction > best[rule][0].reduction:
                    best[rule] = draft, picker.units
        return {
            rule: draft_of(rule, Picker(options, best[rule][1], fixed), step)
            if screens
            else best[rule][0]
            for rule, step in stage.sites.each(rules)
        }

    every = list(allowances)  # in two halves at most, since each takes much memory
    half = (len(every) + 1) // 2 if makes_sites else len(every)
    jobs = [partial(follow, rules) for rules in (every[:half], every[half:]) if rules]
    drafts = ChainMap(*together(jobs, len(study.catchment.cells), progress))
    return {rule: drafts[rule] for rule in allowances}


def _picked(picker: Picker, rule: _RuleOfThumb, limit: Limit, progress: Progress) -> Units:
    if not picker.makes_sites:
        return picker.fill(rule, limit, progress, _SHARES).units
    search = picker.site_search(rule, limit)
    return search.by_score(rule.score, progress) if search else NOTHING.units


def rule_score(
    rule: SimpleRule, scenario: Scenario, study: Study, units: Units, progress: Progress
) -> np.ndarray:
    """Of each node. A rule takes the highest mean over a cell, a parcel or a patch first."""
    catchment = study.catchment
    if rule == SimpleRule.HIGHEST_EROSION:
        return scenario.production(progress) if study.soil_loss is None else study.soil_loss
    if rule == SimpleRule.HIGHEST_DELIVERED:
        return scenario.delivered(progress)
    if rule == SimpleRule.STEEPEST_SLOPE:
        return catchment.slope
    score = np.zeros(len(catchment.cells))
    score[units.nodes] = np.repeat(np.random.default_rng(0).random(len(units.cost)), sizes(units))
    if rule == SimpleRule.NEAREST_STREAMS:  # chance settles ties, or the north would always win
        own = getattr(study.model, "from_streams", None)  # a model may know its banks better
        apart = own(progress) if own else catchment.gather(_from_streams(catchment, progress))
        return np.asarray(1 / (apart + 1 + score / 100))
    return score


def _from_streams(catchment: Catchment, progress: Progress) -> np.ndarray:
    """On the DEM's grid: the distance in cells to a stream of the catchment, or to an outlet."""
    wet = np.zeros(catchment.shape, bool)
    if catchment.sketch:
        wet.flat[catchment.cells] = catchment.gather(catchment.sketch.wet())
    wet.flat[[outlet.cell for outlet in catchment.outlets]] = True
    return cells_from(wet, progress)


@dataclass(frozen=True)
class _RuleOfThumb:
    """Stands in for a model: it takes the highest mean score that fits, whatever the price."""

    planted: np.ndarray
    score: np.ndarray

    def estimated_gains(self, units: Units, limit: Limit, progress: Progress) -> np.ndarray:
        """Patches grow by estimated gain per cost, so this is the mean score times the cost."""
        mean = np.maximum(totals(units, self.score) / sizes(units), 1e-30)
        return mean * np.maximum(units.cost, FREE_OF_CHARGE)

    def choose(
        self, units: Units, limit: Limit, progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]:
        mean = totals(units, self.score) / sizes(units)
        if are_single(units) and not limit.by_cost:
            count = int(min(limit.allowance, len(mean)))
            picks = np.argpartition(-mean, count - 1)[:count]
        else:
            picks = _highest_that_fit(mean, limit.usage_of(units), limit.allowance)
        picked = subset(units, picks)
        self.planted[picked.nodes] = picked.measure if len(picked.measure) else 1
        return picks, np.zeros(len(picks))


def _highest_that_fit(mean: np.ndarray, usage: np.ndarray, allowance: float) -> np.ndarray:
    """As `first_that_fit` by falling `mean`, with no more sorted than is needed."""
    picks, waiting = [np.empty(0, np.intp)], np.arange(len(mean))
    while len(waiting := waiting[usage[waiting] <= allowance]):
        own, typical = mean[waiting], max(float(usage[waiting].mean()), FREE_OF_CHARGE)
        count = int(min(1.2 * allowance / typical + 1000, len(own)))
        leads = own >= np.partition(own, -count)[-count]
        order = waiting[leads][np.argsort(-own[leads], kind="stable")]
        picks.append(first_that_fit(order, usage, allowance))
        waiting, allowance = waiting[~leads], allowance - usage[picks[-1]].sum()
    return np.concatenate(picks)
