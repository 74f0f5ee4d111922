"""From a catchment and its sediment model to a plan, with all that is said about it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from .._plans.limits import ROUNDING, GoalKind, Limit, limit_of
from .._plans.model import CLOSE_ENOUGH, Scenario
from .._plans.results import Certificate, Method, Picks, Plan
from .._plans.units import Selection
from .._runtime.messages import InputError, tr
from .._runtime.progress import Progress
from .._terrain.catchment import Catchment
from .improvement import Choice
from .options import Options
from .selection import select
from .silence import silenced
from .stopping import Yields, explain_stop
from .study import Study


@dataclass(frozen=True)
class Brief:
    """What is asked of a plan."""

    options: Options
    goal: GoalKind
    amount: float
    tolerance: float = 0.0  # percent of the yield that is not worth planting on for

    def limit(self, catchment: Catchment, base_yield: float) -> Limit:
        cells = self.options.candidate_cells
        return limit_of(self.goal, self.amount, cells, catchment.cell_hectares, base_yield)

    def stop(
        self,
        catchment: Catchment,
        scenario: Scenario,
        progress: Progress,
        most: float | None = None,
    ) -> Limit:
        """The goal's limit on the unplanted `scenario`, and the tolerance's if that comes first.

        `most` is the reduction by all candidates, if it is known. A co-benefit with a weight makes
        planting worthwhile after the sediment is gone, so the tolerance does not apply then.
        """
        before = scenario.sediment_yield(progress)
        limit = self.limit(catchment, before)
        if not self.tolerance or self.options.benefit_weight:
            return limit
        if not scenario.monotone:
            most = before
        elif most is None:
            most = scenario.reduction_by(self.options.candidates, progress)
        return replace(limit, reduction=min(limit.reduction, most - self.tolerance / 100 * before))


def make_plan(study: Study, brief: Brief, progress: Progress) -> tuple[Plan, np.ndarray]:
    """The plan, and its nodes."""
    stage = progress.split(
        route=(tr("Routing sediment"), 5),
        before=2,
        most=3,
        choose=(tr("Choosing sites"), 60),
        after=(tr("Bounding the best possible plan"), 3),
        free=6,
        bound=21,
    )
    catchment, options = study.catchment, brief.options
    scenario = study.model.unplanted(options.candidates.nodes, stage.route)
    before = scenario.sediment_yield(progress.quiet)
    limit = brief.limit(catchment, before)
    _refuse_if_no_patch_fits(options, limit, catchment)
    balance_before = scenario.balance(stage.before)
    most = scenario.reduction_by(options.candidates, stage.most)

    ceiling = most if scenario.monotone else before
    stop = brief.stop(catchment, scenario, progress.quiet, most)
    chosen = select(scenario, options, stop, stage.choose)
    after = scenario.sediment_yield(stage.after.quiet)
    balance_after = scenario.balance(stage.after)
    tolerated = chosen.reduction >= stop.reduction < limit.reduction
    forgone = ceiling - chosen.reduction if tolerated else None
    yields = Yields(before, most, forgone, brief.goal == GoalKind.REDUCTION)
    spared = explain_stop(chosen, options, limit, yields, progress)
    spent = _spending(chosen, options, Limit() if tolerated and spared else limit)
    free = None
    if options.min_patch > 1:
        free = _again(scenario, replace(options, min_patch=1), spent, stage.free)
    bound = min(ceiling, _proven(free or chosen, options, spent if free else stop))
    if bound > (1 + CLOSE_ENOUGH) * (before - after):
        bound = min(bound, _bound(scenario, options, spent, free or chosen, stage.bound))
    bound = max(bound, before - after)  # the two may cross in the last digit

    nodes, heuristic = chosen.units.nodes, options.min_patch > 1 or study.model.about.search
    plan = Plan(
        picks=_picks(chosen, options, catchment),
        outlets=catchment.outlets,
        catchment=catchment.cells,
        candidate_cells=options.candidate_cells,
        locked_cells=len(options.locked.nodes),
        yield_before=before,
        yield_after=after,
        max_reduction=most,
        before=balance_before,
        after=balance_after,
        certificate=Certificate(
            bound, spent.allowance / (1 + ROUNDING * spent.by_cost), spent.by_cost
        ),
        exact=options.min_patch <= 1,
        about=study.model.about,
        free_reduction=free.reduction if free else None,
        method=chosen.method or (Method.HEURISTIC if heuristic else Method.GREEDY),
        priced=options.priced,
        spared=spared,
        benefit_weight=options.benefit_weight if options.benefit else None,
    )
    return plan, nodes


def _picks(chosen: Selection, options: Options, catchment: Catchment) -> Picks:
    units = chosen.units
    return Picks(
        catchment.cells[units.nodes],
        units.first,
        chosen.gains,
        units.cost,
        units.measure,
        options.cost.of_cells(units),
        options.benefit.of_cells(units) if options.benefit else np.empty(0),
    )


def _spending(chosen: Selection, options: Options, limit: Limit) -> Limit:
    """The size of plan that the certificate speaks of: money where that counts, else cells."""
    if limit.by_cost:
        return limit
    if options.priced:
        return Limit(float(chosen.units.cost.sum()) * (1 + ROUNDING), by_cost=True)
    return Limit(len(chosen.units.nodes))


def _again(scenario: Scenario, options: Options, size: Limit, progress: Progress) -> Choice:
    """Another plan of that size, under other rules."""
    scenario.clear(progress.quiet)
    return select(scenario, options, size, silenced(progress))


def _proven(chosen: Choice, options: Options, limit: Limit) -> float:
    """The most that a plan can remove, if the search has shown that; otherwise infinity."""
    reduction = chosen.reduction + chosen.unbought.reduction
    for_sediment = not options.benefit_weight and reduction < limit.reduction
    if chosen.method == Method.OPTIMAL and for_sediment:
        return reduction
    return math.inf


def _bound(
    scenario: Scenario, options: Options, spent: Limit, good: Selection, progress: Progress
) -> float:
    """On the sediment alone, whatever the weight of the co-benefit."""
    if options.benefit_weight:
        options = replace(options.weighted(0), min_patch=1)
        good = _again(scenario, options, spent, progress.quiet)
    locked = options.locked
    scenario.clear(progress.quiet)
    sure = scenario.plant(locked, progress.quiet)
    left, unlocked = spent.after(locked, 0), good.part(len(locked.cost))
    if left.allowance < 0 or not len(options.units.cost):
        return sure
    return sure + scenario.bound(options.units, left, unlocked, progress)


def _refuse_if_no_patch_fits(options: Options, limit: Limit, catchment: Catchment) -> None:
    cells = min(options.candidate_cells, math.inf if limit.by_cost else limit.allowance)
    if options.min_patch > cells:
        problem = tr(
            "One patch takes {0:,.4g} ha, but at most {1:,.4g} ha can be planted. Lower the patch "
            "size or raise the amount."
        ).format(options.min_patch * catchment.cell_hectares, cells * catchment.cell_hectares)
        raise InputError("MIN_PATCH", problem)
