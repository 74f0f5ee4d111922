"""The search for sites, by successive averages on the models' evaluators.

Each round shapes sites from the cells' values, as if those added up, and then asks what every cell
is worth beside that plan. The values are a running mean of those answers, so cells that make each
other idle, or need each other, settle down. A model that lags gets more weight.
"""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ..._plans.goal import NO_PLAN, Aim, Totals, totals_of
from ..._plans.limits import Limit
from ..._plans.search import NEGLIGIBLE, Scenario
from ..._plans.units import NOTHING, Draft, Selection, Units, subset, with_bonus
from ..._runtime.progress import Progress
from ..blend.scenario import BlendScenario, as_blend
from ..blend.shares import priced
from ..layout import Layout
from ..rules import Options
from .ordering import as_one, as_sites, plant_ranked
from .shaping import Shaper
from .sizing import least_size
from .steering import Steering

_ROUNDS = 12
_JOINT_ROUNDS = 8  # for shaped sites under several models, which settle sooner
_YARDSTICK_ROUNDS = 6  # for a plan that others are only measured against
_ROUGH_ROUNDS = 3  # see `Limit.rough`
_TARGET_ROUNDS = 10  # and up to as many again, until one has reached the target
_NEW, _NEW_AT_FIRST = 0.3, 0.67  # the weight of a round's answers in the running mean
_FREE_ROUNDS, _LOYALTY = 3, 0.045  # then each favours the last plan by so much more of the rate
_NEARLY = 0.8  # of a target: a round that reaches less says little of the size that is needed


class _Round(NamedTuple):
    values: np.ndarray  # smoothed
    size: float
    rate: float
    totals: Totals
    needed: float  # the size at which these values are likely to reach the limit's reduction


class SiteSearch:
    """Adds sites of these free cells to a plan. They never lean on what is planted already."""

    def __init__(
        self, options: Options, layout: Layout, units: Units, taken: np.ndarray, limit: Limit
    ) -> None:
        self._layout, self._units, self._limit = layout, units, limit
        self._shaper = Shaper(options, layout, units, taken)
        self._by_cost = limit.by_cost or limit.allowance == math.inf  # a target is sized in money
        usage = limit.usage_of(units) if limit.allowance < math.inf else self._shaper.graph.cost
        self._usage = np.ascontiguousarray(usage, float)
        self._least, self._most = 0.0, min(limit.allowance, float(self._usage.sum()))

    def by_score(self, score: np.ndarray, progress: Progress) -> Units:
        """The sites with the highest mean `score` of their nodes, whatever they cost."""
        shaper, size = self._shaper, self._limit.allowance
        values = np.maximum(score[self._units.nodes], 1e-30) * shaper.graph.cost
        rough = shaper.smoothed(values, self._usage, size, False, progress)
        shaper.sketch(rough, self._usage, size, -math.inf, progress)
        smoothed = shaper.smoothed(values, self._usage, size, False, progress)
        self._least = -math.inf
        return self._sites(smoothed, size, progress)[0]

    def plant(self, scenario: Scenario, progress: Progress) -> Selection:
        """Plant the best sites up to the limit, and return them in order."""
        stage, limit = progress.split(rounds=8, order=2), self._limit
        blend: BlendScenario = as_blend(scenario)
        sites, values = self._fitted(blend, *self._rounds(blend, stage.rounds), progress.quiet)
        if not len(sites.cost):
            return NOTHING
        if limit.total_only:
            return Selection(sites, blend.add(sites, values, Limit(), stage.order))
        return plant_ranked(blend, sites, limit.reduction, stage.order)

    def _rounds(self, start: BlendScenario, progress: Progress) -> tuple[_Round, _Round]:
        """The best round, and the one that promises to reach the reduction with the least."""
        units, usage, limit, shaper = self._units, self._usage, self._limit, self._shaper
        quiet, aim, size = progress.quiet, Aim(target=limit.reduction), limit.allowance
        rows, last = start.estimates(units, replace(limit, rough=False), quiet), np.empty(0, int)
        self._least = NEGLIGIBLE * start.blend.tonnes / float(shaper.graph.cost.mean())
        steering, rounds = Steering(start, limit), self._round_count(len(rows))
        size = self._first_size(priced(steering.prices, rows)) if steering.is_target else size
        best = likely = _Round(rows[0], size, 1.0, NO_PLAN, math.inf)
        for done in range(rounds * (1 + steering.is_target)):
            if done >= rounds and (best.totals.reduction >= aim.target or size >= self._most):
                break
            progress.advance(done / rounds)
            worth = with_bonus(units, priced(steering.prices, rows))
            loyalty = _LOYALTY * max(done + 1 - _FREE_ROUNDS, 0) * shaper.rate
            worth[last] += loyalty * shaper.graph.cost[last]
            values = shaper.smoothed(worth, usage, size, self._by_cost, quiet)
            rate = shaper.rate
            last, margin = shaper.sketch(values, usage, size, self._least, quiet)
            goes_on = done + 1 < rounds or steering.is_target
            asked = shaper.contenders(worth, last) if goes_on else last[:0]
            picked = as_one(subset(units, last))
            reductions, beside = start.tried(picked, subset(units, asked), quiet)
            for row, own in zip(rows, beside):
                row[asked] += max(_NEW, _NEW_AT_FIRST / (1 + done)) * (own - row[asked])
            totals = totals_of(Draft(picked, steering.gain(reductions)))
            slopes = rows[:, margin].sum(axis=1) / max(float(usage[margin].sum()), 1e-200)
            found = _Round(values, size, rate, totals, steering.needed(size, reductions, slopes))
            best = found if aim.prefers(totals, best.totals) else best
            if found.needed < likely.needed and totals.reduction > _NEARLY * aim.target:
                likely = found
            size = steering.resized(size, reductions, shaper.rate * totals.cost, done + 1 >= rounds)
            size = min(size, self._most)
            steering.lean(reductions)
        return best, likely

    def _round_count(self, models: int) -> int:
        if self._limit.allowance == math.inf:
            return _TARGET_ROUNDS
        if self._limit.rough:
            return _ROUGH_ROUNDS
        if models == 1:
            return _YARDSTICK_ROUNDS if self._limit.total_only else _ROUNDS
        return _JOINT_ROUNDS if self._shaper.edge_price else _ROUNDS

    def _first_size(self, gains: np.ndarray) -> float:
        """For a target: twice what the best cells would need, if their gains added up."""
        if self._limit.reduction == math.inf:
            return math.inf
        order = np.argsort(-gains / self._shaper.graph.cost)
        count = np.searchsorted(np.cumsum(np.maximum(gains[order], 0)), self._limit.reduction) + 1
        return float(2 * self._usage[order[: max(count, self._shaper.graph.least)]].sum())

    def _fitted(
        self, start: BlendScenario, best: _Round, likely: _Round, progress: Progress
    ) -> tuple[Units, np.ndarray]:
        """The best round's sites; for a target, the fewest that are found to reach it."""
        target, most, step = self._limit.reduction, self._most, float(self._usage.min())
        reaches = best.totals.reduction >= target

        def plan_at(found: _Round, size: float) -> tuple[tuple[Units, np.ndarray], float]:
            self._shaper.rate = found.rate
            sites = self._sites(found.values, size, progress)
            gain = start.reduction_by(sites[0], progress) if len(sites[0].cost) else 0.0
            return sites, gain / target

        if target == math.inf or (not reaches and best.size >= most < self._usage.sum()):
            self._shaper.rate = best.rate
            return self._sites(best.values, best.size, progress)
        enough = best.size if reaches else min(best.needed, most)
        if likely is not best and likely.needed < enough:
            sites, size = least_size(partial(plan_at, likely), likely.needed, enough, step)
            if size < math.inf:
                return sites
        sites, size = least_size(
            partial(plan_at, best), min(best.needed, 1.5 * best.size, most), most, step
        )
        if size == math.inf:  # land that seemed worthless may yet be needed
            self._least = -math.inf
            sites = least_size(partial(plan_at, best), most, most, step)[0]
        return sites

    def _sites(
        self, values: np.ndarray, size: float, progress: Progress
    ) -> tuple[Units, np.ndarray]:
        """The sites within that size, the highest value per cost first; and their values."""
        picks = self._shaper.without_holes(values, self._usage, size, self._least, progress)
        if not len(picks):
            return NOTHING.units, NOTHING.gains
        at_node = np.zeros(len(self._layout.spot))
        at_node[self._units.nodes[picks]] = values[picks]
        sites = as_sites(self._layout, subset(self._units, picks))
        totals = np.add.reduceat(at_node[sites.nodes], sites.first[:-1])
        order = np.argsort(-totals / np.maximum(sites.cost, 1e-100), kind="stable")
        return subset(sites, order), totals[order]
