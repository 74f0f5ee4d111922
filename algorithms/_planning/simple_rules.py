"""What planting by a rule of thumb would remove, under the same rules on the land as the plan."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np

from .._plans.limits import Limit
from .._plans.model import Scenario
from .._plans.results import Comparison
from .._plans.units import (
    FREE_OF_CHARGE,
    Units,
    are_single,
    joined,
    measures,
    sizes,
    subset,
    totals,
)
from .._runtime.progress import Progress
from .options import Options, preferring
from .picker import Picker
from .selection import plant_locked
from .silence import silenced
from .study import Study


class Rule(Enum):
    """What comes first, by its mean over a cell, a parcel or a patch."""

    HIGHEST_EROSION = "highest_erosion"
    STEEPEST_SLOPE = "steepest_slope"
    AT_RANDOM = "at_random"
    HIGHEST_DELIVERED = "highest_delivered"


def compare(study: Study, options: Options, size: Limit | int, progress: Progress) -> Comparison:
    """`size` is the plan's `certificate.size`, or a number of cells."""
    rules = _Rules(study, options, size, progress.quiet)
    reductions = {}
    for done, rule in enumerate(Rule):
        progress.advance(done / len(Rule))
        reductions[rule.value] = rules.follow(rule, progress.quiet)[1]
    return Comparison(**reductions)


def by_rule(
    study: Study, options: Options, size: Limit | int, rule: Rule, progress: Progress
) -> Units:
    """What the rule plants, with the locked-in areas."""
    return _Rules(study, options, size, progress.quiet).follow(rule, progress.quiet)[0]


class _Rules:
    def __init__(
        self, study: Study, options: Options, size: Limit | int, progress: Progress
    ) -> None:
        self.study, self.options = study, options.weighted(0)
        self.scenario: Scenario = study.under(None, progress)
        self.fixed = self.options.locked
        if (sizes(self.fixed) < options.min_patch).any():
            scenario = study.model.unplanted(options.candidates.nodes, silenced(progress))
            self.fixed = plant_locked(scenario, self.options, progress).units
        self.limit = (size if isinstance(size, Limit) else Limit(size)).after(self.fixed, 0)

    def follow(self, rule: Rule, progress: Progress) -> tuple[Units, float]:
        """The units and their reduction. Of several measures, the one that serves the rule best."""
        units, score = self.options.units, self._score(rule, progress)
        plans = []
        for measure in np.unique(measures(units)).tolist() if len(units.site) else [1]:
            planted = np.zeros(len(score), np.uint8)
            planted[self.fixed.nodes] = self.fixed.measure if len(self.fixed.measure) else 1
            picker = Picker(self.options, preferring(units, measure), self.fixed)
            picked = picker.fill(_RuleOfThumb(planted, score), self.limit, progress)
            plan = joined(self.fixed, picked.units)
            plans.append((plan, self.scenario.reduction_by(plan, progress)))
        return max(plans, key=lambda plan: plan[1])

    def _score(self, rule: Rule, progress: Progress) -> np.ndarray:
        if rule == Rule.HIGHEST_EROSION:
            return self.scenario.production(progress)
        if rule == Rule.HIGHEST_DELIVERED:
            return self.scenario.delivered(progress)
        if rule == Rule.STEEPEST_SLOPE:
            return self.study.catchment.slope
        units, score = self.options.units, np.zeros(len(self.study.catchment.cells))
        score[units.nodes] = np.repeat(
            np.random.default_rng(0).random(len(units.cost)), sizes(units)
        )
        return score


@dataclass(frozen=True)
class _RuleOfThumb:
    """Stands in for a model: it takes the highest mean score that fits, whatever the price."""

    planted: np.ndarray
    score: np.ndarray

    def estimated_gains(self, units: Units, limit: Limit, progress: Progress) -> np.ndarray:
        """Patches grow by promise per cost, so this is the mean score times the cost."""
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
            order = np.argsort(-mean, kind="stable")
            picks = _first_that_fit(order, limit.usage_of(units), limit.allowance, progress)
        picked = subset(units, picks)
        self.planted[picked.nodes] = picked.measure if len(picked.measure) else 1
        return picks, np.zeros(len(picks))


def _first_that_fit(
    order: np.ndarray, takes: np.ndarray, room: float, progress: Progress
) -> np.ndarray:
    """Go through `order`, and pass over what no longer fits."""
    picks = [order[:0]]
    while len(order := order[takes[order] <= room]):
        progress.check()
        spent = np.cumsum(takes[order])
        count = int(np.searchsorted(spent, room, side="right"))
        picks.append(order[:count])
        order, room = order[count:], room - spent[count - 1]
    return np.concatenate(picks)
