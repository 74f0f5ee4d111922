"""The planner of many catchments under one model. A catchment that fails raises `Dropout`."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import reduce
from operator import add

import numpy as np

from ..._plans.goal import Aim, Choice, Goal
from ..._plans.limits import ROUNDING, GoalKind, Limit
from ..._plans.results import Certificate, Method, Plan, SimpleRule
from ..._plans.units import Selection, Units, subset
from ..._runtime.progress import Progress
from ..dem_error import DemError
from ..tile import Frame
from .assembly import assembled, places_of, pooled, units_apart
from .questions import Curve, InTurn, Rank, Reductions, RemovedToday, Replan, Spend, WithError
from .ranking import merged_order, ranking_of
from .runner import Dropout, TileRunner
from .settling import RATES, Settle, Settlement
from .sharing import Shares, filled, left_of, repacked, share_out

_AHEAD = 2.5  # a first curve is so many times the catchment's even share of the goal
_FOR_A_REDUCTION = 0.1  # of the candidates: a first curve where the goal gives no size
_LAST = 0.02  # of the picks: those that set the going rate
_FEW_CELLS = 500_000  # in a region of so few, more questions cost little


class RegionPlanner:
    """After `assess`, `settled` has each catchment's part of `chosen`."""

    def __init__(
        self,
        runner: TileRunner,
        frames: Mapping[int, Frame],
        goal: Goal,
        cell_hectares: float,
        progress: Progress,
        maps: tuple[str, ...] = (),
        compares: bool | None = True,
    ) -> None:
        self.runner, self._frames, self._wanted = runner, frames, maps
        self._numbers = [number for number in frames if number not in runner.workers.failed]
        self._rank = Rank(not goal.is_target and goal.kind != GoalKind.BUDGET, compares)
        areas = {number: max(math.prod(frame.shape), 1) for number, frame in frames.items()}
        total = sum(areas.values())
        first = {n: self._opening(goal, areas[n] / total, cell_hectares) for n in self._numbers}
        self.curves: dict[int, Curve] = runner.answers(first, progress)
        self.counts = reduce(add, (curve.counts for curve in self.curves.values()))
        self.settled: dict[int, Settlement] = {}
        self._replans_late = self.counts.nodes > _FEW_CELLS and not goal.is_target

    def best(self, limit: Limit, progress: Progress, start: Units | None = None) -> Choice:
        runner, curves, quiet = self.runner, self.curves, progress.quiet
        stage = progress.split(share=8, replan=1)
        if start is None:
            taken = share_out(runner, curves, self._rank, limit, stage.share)
        else:
            questions = {
                n: Spend((Limit(float(limit.usage_of(own).sum()), limit.by_cost),), own)
                for n, own in units_apart(start, self._numbers).items()
            }
            taken = {n: plans[0] for n, plans in runner.answers(questions, stage.share).items()}
            taken = filled(runner, curves, taken, limit, quiet)
        shared, reached = taken, left_of(limit, taken).reduction <= 0
        if not reached and limit.allowance < math.inf and (limit.by_cost or not self.counts.priced):
            taken = repacked(runner, curves, taken, limit, quiet)
        if not (self.counts.exact or self._replans_late):
            by_area = self._rank.by_area
            replans = {number: Replan(own, by_area, reached) for number, own in taken.items()}
            taken = runner.answers(replans, stage.replan)
        changed = any(not np.array_equal(taken[n].gains, shared[n].gains) for n in taken)
        return self._merged(taken, Method.EXCHANGED if changed else None)

    def extended(self, first: Units, limit: Limit, progress: Progress) -> Choice:
        gains, places = self.in_turn(first, progress.quiet).gains, places_of(first, self._numbers)
        own = units_apart(first, self._numbers)
        taken = {n: Selection(units, gains[places[n]]) for n, units in own.items()}
        self._replans_late = False
        taken = filled(self.runner, self.curves, taken, limit, progress)
        rest = self._in_order({n: part.part(len(places[n])) for n, part in taken.items()})
        whole = Selection(first, gains).then(rest)
        return Choice(whole.units, whole.gains)

    def reductions(self, plans: list[Units], progress: Progress) -> np.ndarray:
        questions = {number: Reductions(own) for number, own in self._apart(plans).items()}
        return np.sum(list(self.runner.answers(questions, progress).values()), axis=0)

    def removed_today(self, plan: Units, progress: Progress) -> float:
        questions = {n: RemovedToday(own) for n, own in units_apart(plan, self._numbers).items()}
        return float(sum(self.runner.answers(questions, progress).values()))

    def with_error(self, error: DemError, plans: list[Units], progress: Progress) -> np.ndarray:
        """As `judged_with_error`, for all catchments together."""
        questions = {number: WithError(error, own) for number, own in self._apart(plans).items()}
        return np.sum(list(self.runner.answers(questions, progress).values()), axis=0)

    def in_turn(self, units: Units, progress: Progress) -> Selection:
        questions = {n: InTurn(own) for n, own in units_apart(units, self._numbers).items()}
        found, gains = self.runner.answers(questions, progress), np.empty(len(units.cost))
        for number, places in places_of(units, self._numbers).items():
            gains[places] = found[number]
        return Selection(units, gains)

    def assess(
        self, chosen: Choice, size: Aim, progress: Progress, better: Selection | None = None
    ) -> Plan:
        """A large region is replanned here, which spares routing each catchment once more."""
        places, limit = places_of(chosen.units, self._numbers), size.spending
        own = units_apart(chosen.units, self._numbers)
        taken = {number: Selection(own[number], chosen.gains[places[number]]) for number in own}
        money = limit.allowance * (
            1 if limit.by_cost else self.counts.cell_hectares * (1 + ROUNDING)
        )
        last = (better or chosen).part(-math.ceil(_LAST * len((better or chosen).gains)))
        rate = max(last.reduction, 0.0) / (float(last.units.cost.sum()) or math.inf)
        replans, rules = self._replans_late and better is None, self._rule_sizes(size)
        questions = {
            n: Settle(
                Replan(own, self._rank.by_area, False) if replans else own,
                rules[n],
                rate,
                money,
                self._wanted,
            )
            for n, own in taken.items()
        }
        answers = {n: replace(one, maps={}) for n, one in self.runner.ask(questions, progress)}
        if len(answers) < len(questions):
            raise Dropout
        settled = self.settled = dict(sorted(answers.items()))
        self._asked = questions
        if any(one.replanned for one in settled.values()):
            taken = {number: one.replanned or taken[number] for number, one in settled.items()}
            chosen = self._merged(taken, Method.EXCHANGED)
        self.chosen = chosen
        plan = assembled({n: one.plan for n, one in settled.items()}, self._frames, chosen)
        ceilings = [[curve.counts.ceiling] for curve in self.curves.values()]
        surplus = np.minimum([one.surplus for one in settled.values()], ceilings).sum(axis=0)
        bound = min(self.counts.ceiling, float((rate * money * np.array(RATES) + surplus).min()))
        certificate, method = Certificate.of(bound, limit), chosen.method or plan.method
        return replace(plan, certificate=certificate, method=method)

    def verify(self, units: Units) -> None:
        """Each catchment does so when its share is settled."""

    def map_of(self, number: int, name: str) -> np.ndarray:
        """One of the maps that were asked for. They wait in the store."""
        return self.runner.recall(number, self._asked[number]).maps[name]

    def _apart(self, plans: list[Units]) -> dict[int, list[Units]]:
        parts = [units_apart(plan, self._numbers) for plan in plans]
        return {number: [part[number] for part in parts] for number in self._numbers}

    def _opening(self, goal: Goal, share: float, cell_hectares: float) -> Rank:
        """For a catchment with that rough `share` of the land."""
        amount = goal.amount * min(_AHEAD * share, 1.0)
        if goal.kind == GoalKind.BUDGET:
            return replace(self._rank, money=amount, budget=goal.amount * (1 + ROUNDING))
        if goal.kind in (GoalKind.CELLS, GoalKind.HECTARES):
            each = cell_hectares if goal.kind == GoalKind.HECTARES else 1
            return replace(self._rank, cells=amount / each)
        return replace(
            self._rank, share=_FOR_A_REDUCTION if goal.is_target else amount / share / 100
        )

    def _merged(self, taken: Shares, method: Method | None) -> Choice:
        """In the order of one search: the locked-in areas, and then the rest."""
        parts = []
        for is_fixed in (True, False):
            own = {
                n: part.part(*((0, count) if is_fixed else (count, None)))
                for n, part in taken.items()
                for count in [self.curves[n].counts.fixed_picks]
            }
            parts.append(self._in_order(own))
        whole = parts[0].then(parts[1])
        return Choice(whole.units, whole.gains, method)

    def _in_order(self, own: Shares) -> Selection:
        rankings = [
            ranking_of(part, self._frames[n], self.counts.greedy) for n, part in own.items()
        ]
        order, units = merged_order(rankings), pooled({n: part.units for n, part in own.items()})
        gains = np.concatenate([part.gains for part in own.values()])
        return Selection(subset(units, order), gains[order])

    def _rule_sizes(self, size: Aim) -> dict[int, dict[SimpleRule, Aim]]:
        """Each simple rule takes the highest scores in the region, wherever they lie."""
        curves = self.curves
        sizes: dict[int, dict[SimpleRule, Aim]] = {number: {} for number in curves}
        fixed = {n: (c.counts.fixed_cost, len(c.fixed.units.nodes)) for n, c in curves.items()}
        free = np.subtract((size.money, size.cells), np.sum(list(fixed.values()), axis=0))
        for rule in next(iter(curves.values())).by_score:
            classes, *usage = np.hstack([curve.by_score[rule] for curve in curves.values()])
            owner = np.repeat(self._numbers, [c.by_score[rule].shape[1] for c in curves.values()])
            order, part = np.argsort(classes, kind="stable"), np.ones(len(classes))
            for own, allowance in zip(usage, free):
                before = np.cumsum(own[order]) - own[order]
                fits = np.clip((allowance - before) / np.maximum(own[order], 1e-200), 0, 1)
                part[order] = np.minimum(part[order], fits)
            cost, cells = (np.bincount(owner, own * part, max(curves) + 1) for own in usage)
            for n in curves:
                money = fixed[n][0] + cost[n] if size.money < math.inf else math.inf
                area = (
                    fixed[n][1] + math.floor(cells[n] + 1e-6) if size.cells < math.inf else math.inf
                )
                sizes[n][rule] = Aim(float(money), area)
        return sizes
