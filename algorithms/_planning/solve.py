"""From a planner and a goal to a finished plan, for one catchment or for a region."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

import numpy as np

from .._plans.goal import NOISE, Aim, Choice, Goal, aim_of, totals_of
from .._plans.limits import ROUNDING, Limit
from .._plans.results import Method, Plan
from .._plans.units import NOTHING, Selection, Units
from .._runtime.messages import InputError, tr
from .._runtime.progress import Progress
from .rules import Counts, check_rules
from .silence import silenced
from .stopping import check_target, explain_stop, is_spared
from .verify import verify_figures, verify_goal
from .years import first_years_goal, years_of

_CUTS = (0.9, 0.97, 0.99)  # of a plan's cost: the budgets that are tried on its target, in turn
_MOST_BUDGETS, _MOST_IF_LARGE = 12, 3


class Planner(Protocol):
    """Its selections hold cells, so that those of one planner suit another on the same land."""

    @property
    def counts(self) -> Counts: ...

    def best(self, limit: Limit, progress: Progress, start: Units | None = None) -> Choice:
        """The locked-in areas and the best further picks; from the plan `start` on, if given."""

    def extended(self, first: Units, limit: Limit, progress: Progress) -> Choice:
        """The plan `first`, unchanged, and then the best further picks."""

    def reductions(self, plans: list[Units], progress: Progress) -> np.ndarray:
        """What each of these whole plans removes."""

    def in_turn(self, units: Units, progress: Progress) -> Selection:
        """With the gain of each once the earlier ones stand."""

    def verify(self, units: Units) -> None:
        """Raise `FaultyPlan` unless they keep the rules on the land. `assess` does so too."""

    def assess(
        self, chosen: Choice, size: Aim, progress: Progress, better: Selection | None = None
    ) -> Plan:
        """The plan, with a bound for that size. A `better` plan of that size guides the bound."""


def solve(
    planner: Planner,
    goal: Goal,
    progress: Progress,
    planner_for: Callable[[Goal, Progress], Planner] | None = None,
) -> Plan:
    """`planner_for` gives the one for a first year's goal, if that is not `planner` itself."""
    stage = progress.split(
        choose=(tr("Choosing sites"), 65), assess=(tr("Bounding the best possible plan"), 35)
    )
    counts, quiet = planner.counts, silenced(progress.quiet)
    limit, stop = goal.limit(counts), goal.stop(counts)
    check_rules(counts, limit, progress)
    check_target(counts, goal, progress)
    steps = stage.choose.split(first=goal.years > 1, whole=2)
    first = _first_year(planner, planner_for, goal, silenced(steps.first))
    if first is None:
        chosen = choose(planner, stop, stop == limit, steps.whole)
    else:
        chosen = trimmed(planner.extended(first, stop, steps.whole), counts, stop)
    while True:
        size = size_of(chosen, counts, limit, stop)
        plan = planner.assess(chosen, size, stage.assess)
        rule = max(plan.by_rules.values(), key=lambda draft: draft.reduction, default=None)
        to_beat = (plan.reduction + chosen.unbought.reduction) * (1 + NOISE)
        if rule is None or rule.reduction <= to_beat or counts.exact or counts.benefit_weight:
            break
        rival = trimmed(planner.best(stop, quiet, rule.units), counts, stop)
        if not aim_of(stop).prefers(totals_of(rival), totals_of(chosen)):
            break
        chosen, first = rival, None
    verify_goal(Selection(plan.picks.units, plan.picks.gain), goal, counts)
    in_first = 0 if first is None else len(first.cost)
    plan = replace(checked(plan), year=years_of(plan.picks, goal, in_first))
    return replace(plan, spared=explain_stop(plan, chosen.unbought, counts, goal, progress))


def _first_year(
    planner: Planner,
    planner_for: Callable[[Goal, Progress], Planner] | None,
    goal: Goal,
    progress: Progress,
) -> Units | None:
    """None where the order of one plan serves as well, or a year is too little for a search."""
    counts = planner.counts
    if goal.years == 1 or counts.exact:
        return None
    whole = choose(planner, goal.stop(counts), False, progress.quiet) if goal.is_target else NOTHING
    try:
        goal = first_years_goal(goal, float(whole.units.cost.sum()))
        planner = planner_for(goal, progress.quiet) if planner_for else planner
        check_rules(planner.counts, goal.limit(planner.counts), progress)
    except InputError:  # a year buys no whole patch, or not even the locked-in land
        return None
    first = choose(planner, goal.stop(planner.counts), False, progress)
    return first.units if len(first.gains) > counts.fixed_picks else None


def verified_best(planner: Planner, goal: Goal, progress: Progress) -> Choice:
    """A plan for the goal with no bound and no figures, for those that are made many times."""
    stop = goal.stop(planner.counts)
    chosen = trimmed(planner.best(stop, progress), planner.counts, stop)
    planner.verify(chosen.units)
    verify_goal(chosen, goal, planner.counts)
    return chosen


def choose(planner: Planner, stop: Limit, thrifty: bool, progress: Progress) -> Choice:
    """The planner's best. If `thrifty`, a target is then tried on ever smaller budgets.

    A search that stops at a target can pay far more than one with a budget that reaches it.
    """
    counts, quiet = planner.counts, silenced(progress.quiet)
    thrifty &= stop.reduction < math.inf and stop.reduction <= counts.ceiling
    thrifty &= not (counts.exact or counts.benefit_weight)
    thrifty &= counts.is_small or counts.parcels or not counts.in_patches  # sites fit themselves
    stage = progress.split(first=1, budgets=2 * thrifty)
    chosen = trimmed(planner.best(stop, stage.first), counts, stop)
    if not thrifty or chosen.method == Method.OPTIMAL:
        return chosen
    most, cuts = _MOST_BUDGETS if counts.is_small else _MOST_IF_LARGE, list(_CUTS)
    for done in range(most):
        stage.budgets.advance(done / most)
        own = totals_of(chosen)
        reached = own.reduction >= stop.reduction
        budget = cuts.pop(0) * own.cost if reached else counts.offered_cost * (1 + ROUNDING)
        rival = trimmed(planner.best(Limit(budget, True), quiet), counts, stop)
        if aim_of(stop).prefers(totals_of(rival), own):
            chosen, cuts = Choice(rival.units, rival.gains, Method.EXCHANGED), list(_CUTS)
        if not cuts or chosen.reduction < stop.reduction:
            break
    return chosen


def trimmed(chosen: Choice, counts: Counts, stop: Limit) -> Choice:
    """Up to the first pick that reaches the reduction, and with all the locked-in areas."""
    kept = chosen.part(0, max(chosen.count_to(stop.reduction), counts.fixed_picks))
    return chosen if len(kept.gains) == len(chosen.gains) else Choice(kept.units, kept.gains)


def size_of(chosen: Selection, counts: Counts, limit: Limit, stop: Limit) -> Aim:
    """What the bound and the simple rules may spend: the budget, or else what the plan takes."""
    own = totals_of(chosen)
    if limit.by_cost and not is_spared(own, counts, limit, stop):
        return Aim(limit.allowance)
    if not counts.priced:
        return Aim(cells=own.cells)
    area = math.inf if limit.by_cost else max(limit.allowance, own.cells)
    ends_on_free_land = not chosen.units.cost[-1:].any()  # where money would hold no rule back
    return Aim(own.cost * (1 + ROUNDING), own.cells if ends_on_free_land else area)


def checked(plan: Plan) -> Plan:
    verify_figures(plan)
    bound = max(plan.certificate.bound, plan.reduction)  # verified to differ by rounding alone
    return replace(plan, certificate=replace(plan.certificate, bound=bound))
