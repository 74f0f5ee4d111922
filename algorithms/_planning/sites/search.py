"""The search for sites, by successive averages on the models' evaluators.

Each round shapes sites from the cells' values, as if those added up, and then asks what every cell
is worth beside that plan. The values are a running mean of those answers, so cells that make each
other idle, or need each other, settle down. A model that lags gets more weight.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..._plans.goal import NO_PLAN, Aim, Totals, totals_of
from ..._plans.limits import Limit
from ..._plans.search import NEGLIGIBLE, Scenario
from ..._plans.units import NOTHING, Draft, Selection, Units, subset, with_bonus
from ..._runtime.progress import Progress
from ..blend.scenario import BlendScenario, as_blend
from ..blend.shares import Blend
from ..layout import Layout
from ..rules import Options
from .ordering import as_one, as_sites, plant_ranked
from .shaping import Shaper

_ROUNDS = 12
_NEW, _NEW_AT_FIRST = 0.25, 0.5  # the weight of a round's answers in the running mean
_PACE = 4.0  # see `Blend.leaning`
_LEAST_WEIGHT = 0.1  # a model that leads can gain much by what costs the others next to nothing
_FREE_ROUNDS, _LOYALTY = 4, 0.03  # then each favours the last plan by so much more of the rate
_FITS = 8  # plans that are tried, to reach a target with the least


class _Round(NamedTuple):
    totals: Totals
    values: np.ndarray  # smoothed
    size: float
    rate: float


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
        self._least = 0.0

    def by_score(self, score: np.ndarray, progress: Progress) -> Units:
        """The sites with the highest mean `score` of their nodes, whatever they cost."""
        shaper, size = self._shaper, self._limit.allowance
        values = np.maximum(score[self._units.nodes], 1e-30) * shaper.graph.cost
        for last in (False, True):
            smoothed = shaper.smoothed(values, self._usage, size, False, progress)
            if not last:
                shaper.follow(shaper.grown(smoothed, self._usage, size, -math.inf, progress), size)
        self._least = -math.inf
        return self._sites(smoothed, size, progress)[0]

    def plant(self, scenario: Scenario, progress: Progress) -> Selection:
        """Plant the best sites up to the limit, and return them in order."""
        stage, limit = progress.split(rounds=8, order=2), self._limit
        blend: BlendScenario = as_blend(scenario)
        best = self._rounds(blend, stage.rounds)
        self._shaper.rate = best.rate
        sites, values = self._fitted(blend, best, progress.quiet)
        if not len(sites.cost):
            return NOTHING
        if limit.total_only:
            return Selection(sites, blend.add(sites, values, Limit(), stage.order))
        return plant_ranked(blend, sites, limit.reduction, stage.order)

    def _rounds(self, start: BlendScenario, progress: Progress) -> _Round:
        units, usage, limit, shaper = self._units, self._usage, self._limit, self._shaper
        quiet, aim = progress.quiet, Aim(target=limit.reduction)
        blend: Blend = start.blend
        rows, last = start.estimates(units, limit, quiet), np.empty(0, np.int32)
        self._least = NEGLIGIBLE * blend.tonnes / float(shaper.graph.cost.mean())
        size = min(limit.allowance, self._first_size(blend.prices @ rows))
        best = _Round(NO_PLAN, rows[0], size, 1.0)
        for done in range(_ROUNDS):
            progress.advance(done / _ROUNDS)
            values = with_bonus(units, blend.prices @ rows)
            loyalty = _LOYALTY * max(done + 1 - _FREE_ROUNDS, 0) * shaper.rate
            values[last] += loyalty * shaper.graph.cost[last]
            values = shaper.smoothed(values, usage, size, self._by_cost, quiet)
            growth = shaper.grown(values, usage, size, self._least, quiet)
            last, trial = growth.units, start.copy()
            picked = as_one(subset(units, last))
            found = _Round(
                totals_of(Draft(picked, trial.plant(picked, quiet))), values, size, shaper.rate
            )
            if aim.prefers(found.totals, best.totals):
                best = found
            shaper.follow(growth, size)
            if done + 1 < _ROUNDS:
                beside = trial.of_each("marginal_gains", units, quiet)
                rows += max(_NEW, _NEW_AT_FIRST / (1 + done)) * (beside - rows)
            blend = blend.leaning(
                trial.reductions, _PACE * blend.worst, _LEAST_WEIGHT * blend.worst
            )
            size = self._resized(size, found.totals.reduction)
        return best

    def _first_size(self, gains: np.ndarray) -> float:
        """For a target: twice what the best cells would need, if their gains added up."""
        if self._limit.reduction == math.inf:
            return math.inf
        order = np.argsort(-gains / self._shaper.graph.cost)
        count = np.searchsorted(np.cumsum(np.maximum(gains[order], 0)), self._limit.reduction) + 1
        return float(2 * self._usage[order[: max(count, self._shaper.graph.least)]].sum())

    def _resized(self, size: float, gain: float) -> float:
        if self._limit.reduction == math.inf:
            return size
        change = np.clip(1.002 * self._limit.reduction / max(gain, 1e-200), 0.6, 1.6) ** 1.5
        return float(min(size * change, self._limit.allowance, self._usage.sum()))

    def _fitted(
        self, start: BlendScenario, best: _Round, progress: Progress
    ) -> tuple[Units, np.ndarray]:
        """The best round's sites; for a target, at the least size that is found to reach it."""
        target, size = self._limit.reduction, best.size
        most = min(self._limit.allowance, float(self._usage.sum()))
        found = self._sites(best.values, size, progress)
        if target == math.inf or (
            size >= most and best.totals.reduction < target > 0 and most < self._usage.sum()
        ):
            return found
        low, high, reaching = (0.0, 0.0), (math.inf, math.inf), None
        for step in range(64):
            gain = start.reduction_by(found[0], progress) if len(found[0].cost) else 0.0
            if gain >= target:
                high, reaching = (size, gain), found
            else:
                low = size, gain
            if reaching is None and size >= most and self._least == -math.inf:
                break
            if reaching is None:  # land that seemed worthless may yet be needed
                self._least = -math.inf if size >= most else self._least
                size = min(size * (1 + 0.02 * 3**step), most)
            elif step >= _FITS or high[0] - low[0] <= max(0.003 * high[0], self._usage.min()):
                break
            else:
                share = (
                    np.clip((target - low[1]) / (high[1] - low[1]), 0.1, 0.9)
                    if low[0]
                    else 0.97 ** (1 + step**2)
                )
                size = low[0] + float(share) * (high[0] - low[0])
            found = self._sites(best.values, size, progress)
        return reaching or found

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
