"""From the plans that are good at a price to one that meets the limit, in order."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..._plans.goal import NO_PLAN, Aim
from ..._plans.limits import Limit
from ..._runtime.progress import Progress
from .greedy import CapacityDraft
from .network import CapacityNetwork, arriving, route
from .pricing import find_price
from .problem import Problem, contracted
from .ranking import tiers
from .trials import PriceFindings, PriceTrial
from .walk import walk

_FEW = 1000  # units that can all be given a true gain, time and again
_SORTED = 200  # units of a tier that go by their true gains; larger ones go slope by slope
_CLOSE = 0.012  # a plan so little over the limit is cut down without a rival
_TOP_UPS = 2
_WORTH_A_SEARCH = 0.001  # of a plan's size
_FINALISTS = 4  # on each side of the limit, among few units
_SMALL = 100_000  # nodes; on more, there is one finalist on each side


def best_draft(
    problem: Problem, findings: PriceFindings, limit: Limit, negligible: float, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """The units to plant, and their gains."""
    few = len(findings.contenders) <= (_FEW if problem.single else _SORTED)
    count = _FINALISTS if few and len(problem.network.inflow) <= _SMALL else 1
    starts: list[PriceTrial | None] = [*_finalists(findings, count, few or not problem.single)]
    starts += [None] * few  # from nothing, by true gains alone
    shortlist = findings.contenders if few else findings.contenders[:0]
    aim, best = Aim(target=limit.reduction), (NO_PLAN, np.empty(0, np.int32), np.empty(0))
    for done, start in enumerate(starts):
        part = progress.part(done / len(starts), (done + 1) / len(starts))
        stage = part.split(rank=4, fill=1)
        plan, price = (start.units, start.price) if start else (shortlist[:0], 0.0)
        draft = ranked(problem, plan, price, limit, stage.rank)
        draft.drop_idle_end(negligible, progress.quiet)
        _fill(draft, shortlist, negligible, stage.fill)
        if start and problem.single and any(trial.miss >= 0 for trial in findings.trials):
            _top_up(draft, findings, negligible, progress.quiet)
        if aim.prefers(draft.totals, best[0]):
            best = draft.totals, draft.picks.copy(), draft.gains.copy()
        del draft
    return best[1:]


def ranked(
    problem: Problem, plan: np.ndarray, price: float, limit: Limit, progress: Progress
) -> CapacityDraft:
    """What fits of a plan that is good at `price`, the best part of it first."""
    stage = progress.split(tiers=3, gains=1)
    groups = tiers(problem, plan, price, stage.tiers)
    draft = CapacityDraft(problem, limit.allowance, limit.reduction)
    for done, tier in enumerate(groups):
        stage.gains.advance(done / len(groups))
        if len(tier) <= _SORTED or not problem.single:
            draft.add_best(tier, -math.inf, progress.quiet)
        else:
            draft.add_in_turn(tier, progress.quiet)
    return draft


def _finalists(findings: PriceFindings, count: int, both_sides: bool) -> list[PriceTrial]:
    """The best to cut down to the limit, and the best to fill up to it."""
    price = findings.trials[-1].price

    def best(trials: list[PriceTrial], rate: float) -> list[PriceTrial]:
        distinct = {(trial.cost, trial.worth): trial for trial in trials}.values()
        return sorted(distinct, key=lambda trial: rate * trial.cost - trial.worth)[:count]

    over = best([trial for trial in findings.trials if trial.miss >= 0], 1.1 * price)
    under = best([trial for trial in findings.trials if trial.miss < 0], 0.7 * price)
    return over if over and over[0].miss < _CLOSE and not both_sides else over + under


def _fill(
    draft: CapacityDraft, contenders: np.ndarray, negligible: float, progress: Progress
) -> None:
    """Use what is left of the limit. Of many units, try those that are now worth the most."""
    problem, quiet = draft.problem, progress.quiet
    most = _FEW if problem.single else _SORTED
    while len(which := draft.fitting(problem.numbers)):
        progress.advance(0)
        if len(which) > _SORTED:
            if problem.single:
                worth = margins(problem, draft.network, quiet)[which]
            else:
                worth = walk(draft.network, problem.changes, which, draft.trail, quiet)
            worth += problem.terms.bonus[which]
            which, worth = which[worth > negligible], worth[worth > negligible]
            best = np.argsort(-worth / problem.terms.cost[which], kind="stable")
            which = np.union1d(which[best[:most]], contenders)
        planted, most = len(draft.picks), 2 * most
        draft.add_best(which, negligible, quiet)
        if len(draft.picks) == planted:
            return


def _top_up(
    draft: CapacityDraft, findings: PriceFindings, negligible: float, progress: Progress
) -> None:
    """Where the next best strip is too large for what is left, search on among the others."""
    problem, which = draft.problem, findings.contenders
    for _ in range(_TOP_UPS):
        over = [trial for trial in findings.trials if trial.miss >= 0]
        if not over:
            break
        too_large = min(over, key=lambda trial: (trial.miss, -trial.price)).units
        which = draft.fitting(which[~np.isin(which, too_large)])
        spent = problem.terms.usage[draft.picks].sum()
        if not len(which) or draft.left.allowance < _WORTH_A_SEARCH * spent:
            break
        total = route(draft.network, progress)
        rest = replace(problem.of(which), network=draft.network, unplanted_yield=total)
        findings = find_price(contracted(rest, progress), draft.left, negligible, progress)
        if under := [trial for trial in findings.trials if trial.miss <= 0]:
            draft.add_best(max(under, key=lambda trial: trial.worth).units, -math.inf, progress)
    draft.add_best(problem.numbers, negligible, progress)


def margins(problem: Problem, network: CapacityNetwork, progress: Progress) -> np.ndarray:
    """What each unit is good for on a routed, partly planted `network`, if no node fills or opens.

    For a single node that is unplanted there, that is at most its true gain.
    """
    today, (_, nodes, erosion, capacity) = problem.network, problem.changes
    spare = network.erosion + network.inflow < network.capacity
    share, inflow = arriving(network, spare.astype(float), progress)[nodes], network.inflow[nodes]
    fall = np.minimum(today.erosion[nodes] + inflow, today.capacity[nodes])
    fall -= np.minimum(erosion + inflow, capacity)
    return problem.totals(fall * share)
