"""Adds to a finished plan what it does for phosphorus."""

from __future__ import annotations

from dataclasses import replace

from ...algorithms._planning.catchment.planner import CatchmentPlanner
from ...algorithms._plans.goal import Aim, Choice
from ...algorithms._plans.limits import ROUNDING
from ...algorithms._plans.results import ModelVerdict, Phosphorus, Plan, SimpleRule
from ...algorithms._runtime.progress import Progress
from .._models.ndr import KEY


def with_phosphorus(
    plan: Plan, planner: CatchmentPlanner, shown: CatchmentPlanner, progress: Progress
) -> Plan:
    """Its verdict is kept apart, so that the plan's own verdicts are sediment's alone."""
    sediment, units = tuple(one for one in plan.verdicts if one.key != KEY), plan.picks.units
    verdict = next((one for one in plan.verdicts if one.key == KEY), None)
    kept = min(one.share for one in sediment) if verdict else None
    if verdict is None:
        gains = planner.in_turn(units, progress).gains
        verdict = ModelVerdict(KEY, planner.counts.yield_before, gains, 0.0, {})
    limit, rule = plan.certificate.limit, SimpleRule.NEAREST_STREAMS
    size = Aim(limit * (1 + ROUNDING)) if plan.certificate.by_cost else Aim(cells=limit)
    locks = Choice(planner.on_cells(planner.fixed.units), planner.fixed.gains)
    strip = planner.judged(locks, {rule: size}, progress).by_rules[rule]
    if kept is not None:  # in whole sites a strip can beat the search
        best = max(verdict.own_best, verdict.reduction, strip.reduction)
        verdict = replace(verdict, own_best=best)
    (tonnes,) = shown.reductions([strip.units], progress)
    caveat = planner.study.model.about.tonnes
    found = Phosphorus(verdict, kept, strip.reduction, float(tonnes), caveat)
    return replace(plan, verdicts=sediment if len(sediment) > 1 else (), phosphorus=found)
