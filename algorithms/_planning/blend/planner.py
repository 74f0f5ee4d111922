"""The planner whose best plan keeps the largest share under the model that it suits least."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

import numpy as np

from ..._plans.goal import Aim, Choice, Goal, aim_of, totals_of
from ..._plans.limits import GoalKind, Limit
from ..._plans.results import Method, ModelVerdict, Plan
from ..._plans.units import Draft, Selection, Units
from ..._runtime.messages import tr
from ..._runtime.progress import Progress
from ..._runtime.together import together
from ..catchment.planner import CatchmentPlanner
from ..rules import Counts, check_rules
from ..silence import silenced
from ..sites.ordering import ranked
from ..solve import Planner, checked, solve
from .model import about_search
from .shares import Blend

_T = TypeVar("_T")
_PASSES = 2  # searches, each with the weights that the last one suggests
_PASSES_IF_SMALL, _PASSES_IN_A_REGION = 3, 5
_PACE, _PACE_IN_A_REGION = 10.0, 6.0
_HEAD_START = 3.0  # the pace for a model that the others' own plans serve badly
_BALANCED = 0.005  # of the worst share: a weighted mean so near it leaves little to trade
_BALANCED_IN_A_REGION = 0.01
_LARGE, _BALANCED_IF_LARGE = 2_000_000, 0.03  # nodes: there a further search takes minutes


class AllModelsPlanner:
    """Its reductions are the blend's value. `assess` keeps the plan under each model apart."""

    _most_pace = math.inf

    def __init__(
        self,
        own: Mapping[str, Planner],
        blended: Callable[[Blend], Planner],
        goal: Goal,
        progress: Progress,
        in_region: bool = False,
    ) -> None:
        """The first of `own` is the model whose tonnes and maps the plan is given in.

        In a region the catchments are searched apart, so each gets the region's weights.
        """
        self.own, self._blended, self._goal, self._in_region = own, blended, goal, in_region
        counts = [planner.counts for planner in own.values()]
        check_rules(counts[0], goal.limit(counts[0]), silenced(progress))
        before, most, ceiling = np.array([(c.yield_before, c.most, c.ceiling) for c in counts]).T
        self._own_plans: list[Selection] = []
        if goal.is_target:
            scales = self._target_scales(before)
        else:
            stops = [goal.stop(one) for one in counts]
            self._own_plans = self._plans_within(stops, progress)
            scales = np.array([max(plan.reduction, 0) for plan in self._own_plans])
        tonnes = float(scales[0] or scales.max() or 1)
        self.blend = Blend(tuple(scales.tolist()), tonnes, (1.0,) * len(own), True, self._most_pace)
        whole, highest = float(self.blend.value(before)), float(self.blend.value(ceiling))
        if not goal.is_target:  # the tolerance can end this plan only if it ends each model's own
            enough = np.array([stop.reduction for stop in stops])
            highest = math.inf
            if (scales >= enough).all():
                highest = self.blend.tonnes * self.blend.shares(enough).max()
                highest += goal.tolerance / 100 * whole
        self.counts = replace(
            counts[0],
            greedy=False,
            yield_before=whole,
            most=float(self.blend.value(most)),
            ceiling=highest,
            is_most_exact=all(one.is_most_exact for one in counts),
        )
        self._known: tuple[Units, np.ndarray] | None = None  # the last picks, and their gains

    def _target_scales(self, before: np.ndarray) -> np.ndarray:
        return before if self._goal.kind == GoalKind.REDUCTION_PERCENT else 0 * before + before[0]

    def best(self, limit: Limit, progress: Progress, start: Units | None = None) -> Choice:
        return self._balanced(limit, progress, start, False)

    def extended(self, first: Units, limit: Limit, progress: Progress) -> Choice:
        return self._balanced(limit, progress, first, True)

    def _balanced(
        self, limit: Limit, progress: Progress, start: Units | None, keeps: bool
    ) -> Choice:
        """If it `keeps` the `start`, that stays first."""
        aim, quiet, counts = aim_of(limit), silenced(progress.quiet), self.counts
        passes = _PASSES_IF_SMALL if counts.is_small else _PASSES
        if self._in_region or not _is_searched_again(counts):
            passes = _PASSES_IN_A_REGION if self._in_region else 1
        limit = replace(limit, total_only=True) if _is_in_sites(counts) and passes == 1 else limit
        near = _BALANCED_IF_LARGE if counts.nodes > _LARGE else _BALANCED
        near = _BALANCED_IN_A_REGION if self._in_region else near
        stage, blend, wanted = progress.split(search=8, gains=1), self.blend, limit
        found: list[tuple[Choice, np.ndarray, Blend]] = []
        rivals: list[tuple[Choice, np.ndarray, Blend]] = []
        if self._own_plans and start is None and not self._goal.is_target:
            own = [Choice(plan.units, plan.gains) for plan in self._own_plans]
            rows = self._under_each([plan.units for plan in own], quiet).T
            rivals = [(plan, row, blend) for plan, row in zip(own, rows)]
            if passes > 1:
                blend = blend.leaning(rows.mean(axis=0), _HEAD_START)
        for _, part in stage.search.each(range(passes)):
            planner = self._blended(replace(blend, worst=not self._in_region))
            if start is not None and keeps:
                choice = planner.extended(start, wanted, silenced(part))
            else:
                choice = planner.best(wanted, silenced(part), start)
            (reductions,) = self._under_each([choice.units], quiet).T
            found.append((choice, reductions, blend))
            worst, mean = blend.value(reductions), blend.prices @ reductions
            if choice.method == Method.OPTIMAL or mean <= worst * (1 + near):
                if not self._in_region or limit.reduction == math.inf or worst >= limit.reduction:
                    break
            known = [row for _, row, _ in found + rivals] if limit.reduction == math.inf else []
            pace = _PACE_IN_A_REGION if self._in_region else _PACE
            blend = blend.leaning_between(reductions, pace, known or [reductions])
            if self._in_region and worst > 0:  # there, a target is one for the weighted mean
                wanted = replace(limit, reduction=limit.reduction * 1.01 * float(mean / worst))
        found += rivals
        totals = [totals_of(Draft(c.units, float(blend.value(row)))) for c, row, _ in found]
        best = 0
        for rival in range(1, len(found)):
            best = rival if aim.prefers(totals[rival], totals[best]) else best
        choice, _, self.blend = found[best]
        units, first = choice.units, len(start.cost) if start is not None and keeps else 0
        units = self._ranked(units, first, stage.gains) if _is_in_sites(counts) else units
        return Choice(units, self.in_turn(units, stage.gains.quiet).gains, None, choice.unbought)

    def reductions(self, plans: list[Units], progress: Progress) -> np.ndarray:
        return self.blend.value(self._under_each(plans, progress))

    def in_turn(self, units: Units, progress: Progress) -> Selection:
        values = self.blend.value(np.cumsum(self._gains(units, progress), axis=1))
        return Selection(units, np.diff(values, prepend=0))

    def assess(
        self, chosen: Choice, size: Aim, progress: Progress, better: Selection | None = None
    ) -> Plan:
        """`plan` is then the plan under the first model, with a verdict under each."""
        stage, planners = progress.split(own=self._goal.is_target, first=3), list(self.own.values())
        gains, quiet = self._gains(chosen.units, progress.quiet), silenced(progress.quiet)
        if self._goal.is_target:
            self._own_plans = self._plans_within([size.spending] * len(planners), stage.own)
        own, guide = Choice(chosen.units, gains[0], Method.HEURISTIC), self._own_plans[0]
        guide = guide if size.allows(totals_of(guide)) else own
        plan = planners[0].assess(own, size, stage.first, guide)
        drafts = plan.by_rules.values()
        others = self._under_each([draft.units for draft in drafts], quiet, skipped=1)
        rules = np.vstack([[draft.reduction for draft in drafts], others])
        verdicts = tuple(
            ModelVerdict(
                key, one.counts.yield_before, row, best.reduction, dict(zip(plan.by_rules, by))
            )
            for (key, one), row, best, by in zip(self.own.items(), gains, self._own_plans, rules)
        )
        about = replace(plan.about, search=about_search())
        plan = replace(plan, verdicts=verdicts, about=about, exact=True)
        self.plan = checked(plan)
        return replace(
            plan,
            picks=replace(plan.picks, gain=chosen.gains),
            yield_before=self.counts.yield_before,
            yield_after=self.counts.yield_before - chosen.reduction,
            certificate=replace(plan.certificate, bound=math.inf),
            by_rules={
                rule: Draft(draft.units, float(value))
                for (rule, draft), value in zip(plan.by_rules.items(), self.blend.value(rules))
            },
        )

    def bounding(self, progress: Progress) -> AbstractContextManager[object]:
        """Where the goal fixes the size, the first model's bound can be found during the search."""
        first, limit = next(iter(self.own.values())), self._goal.limit(self.counts)
        is_known = not self._goal.is_target and limit.by_cost == self.counts.priced
        if not (is_known and isinstance(first, CatchmentPlanner)) or self.counts.is_small:
            return nullcontext()
        guide = self._own_plans[0]
        return first.bounding(Choice(guide.units, np.empty(0)), guide, limit, progress)

    def verify(self, units: Units) -> None:
        next(iter(self.own.values())).verify(units)

    def _ranked(self, sites: Units, first: int, progress: Progress) -> Units:
        yields = np.array([own.counts.yield_before for own in self.own.values()])
        in_turn = partial(self._gains, progress=progress.quiet)
        self._known = ranked(sites, in_turn, yields, (self.counts.fixed_picks, first))
        return self._known[0]

    def _plans_within(self, limits: list[Limit], progress: Progress) -> list[Selection]:
        counts = next(iter(self.own.values())).counts
        quick = not (self._in_region or _is_searched_again(counts))
        limits = [replace(one, total_only=quick) for one in limits]
        calls = [partial(own.best, limit) for own, limit in zip(self.own.values(), limits)]
        return list(self._of_each(calls, silenced(progress)))

    def _of_each(self, calls: Sequence[Callable[[Progress], _T]], progress: Progress) -> list[_T]:
        """A region's catchments keep the cores busy as it is."""
        nodes = 0 if self._in_region else next(iter(self.own.values())).counts.nodes
        return together(calls, nodes, progress)

    def _under_each(self, plans: list[Units], progress: Progress, skipped: int = 0) -> np.ndarray:
        """A row for each model but the first `skipped`, and a column for each plan."""
        calls = [partial(own.reductions, plans) for own in self.own.values()][skipped:]
        return np.array(self._of_each(calls, progress.quiet))

    def _gains(self, units: Units, progress: Progress) -> np.ndarray:
        """A row for each model. Those of the last picks serve for any beginning of them."""
        known = self._known
        if known is None or not all(_begins(*pair) for pair in zip(units, known[0])):
            calls = [partial(own.in_turn, units) for own in self.own.values()]
            rows = [chosen.gains for chosen in self._of_each(calls, progress)]
            known = self._known = units, np.array(rows)
        return known[1][:, : len(units.cost)]


def _is_searched_again(counts: Counts) -> bool:
    """Whether a second search with better weights pays. Cells and sites find theirs in one."""
    return counts.parcels or counts.is_small


def _is_in_sites(counts: Counts) -> bool:
    return counts.in_patches and not counts.parcels


def _begins(short: Any, long: Any) -> bool:
    return np.array_equal(short, long[: len(short)])


def solve_under(
    own: Mapping[str, Planner],
    blended: Callable[[Blend], Planner],
    labels: Mapping[str, str],
    goal: Goal,
    progress: Progress,
    in_region: bool = False,
    kind: type[AllModelsPlanner] = AllModelsPlanner,
) -> Plan:
    """The plan for all these models, by their keys, with the figures of the first.

    `labels` has those that a target is for.
    """
    if len(own) == 1:
        return solve(next(iter(own.values())), goal, progress)
    stage = progress.split(own=(tr("Making each model's own plan"), 2), all=3)
    planner = kind(own, blended, goal, stage.own, in_region)
    for key, one in sorted(own.items(), key=lambda m: m[1].counts.percent(m[1].counts.most)):
        counts = one.counts
        is_held = goal.is_target and key in labels and len(labels) > 1
        if is_held and counts.most < goal.limit(counts).reduction:
            text = tr(
                "Under {0}, planting every candidate removes only {1:.3g}% of the yield, so no "
                "plan reaches the target under every model. Lower it, or choose one model."
            )
            progress.doubt(
                "target", "AMOUNT", text.format(labels[key], counts.percent(counts.most))
            )
    planner_for = partial(kind, own, blended, in_region=in_region)
    with planner.bounding(progress):
        whole = solve(planner, goal, stage.all, planner_for)
    spared = whole.spared
    if spared:  # it is in the blend's terms
        tonnes = planner.counts.percent(spared.reduction) / 100 * planner.plan.yield_before
        spared = replace(spared, reduction=tonnes)
    return replace(planner.plan, spared=spared, year=whole.year)
