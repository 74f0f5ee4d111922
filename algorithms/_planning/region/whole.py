"""From the catchments and one goal to one plan on the region's grid."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..._plans.limits import ROUNDING, GoalKind, Limit, limit_of
from ..._plans.results import Plan
from ..._runtime.messages import InputError, tr
from ..._runtime.progress import Progress
from .assembly import Part, assembled
from .crew import TileRunner
from .curves import NO_OFFER, Curve, Rank, Yield
from .ending import explain_end
from .settling import RATES, Outcome, Settle
from .sharing import Dropout, Shares, answers, share_out
from .tile import Frame

_AHEAD = 2.5  # a first curve is so many times the catchment's even share of the goal
_FOR_A_REDUCTION = 0.1  # of the candidates: a first curve where the goal gives no size
_LAST = 0.05  # of a catchment's picks: those at its margin


@dataclass(frozen=True)
class Request:
    """What is asked of a region."""

    goal: GoalKind
    amount: float
    cell_hectares: float
    tolerance: float = 0.0  # percent of the region's yield
    priced: bool = False
    patches: bool = False
    benefit_weight: float = 0.0
    maps: tuple[str, ...] = ()  # see `Settle.maps`


@dataclass(frozen=True)
class Region:
    plan: Plan  # its `catchment` has the right length, but lists no cells
    parts: dict[int, Part]
    owner: np.ndarray  # the catchment of each pick
    soil_loss: np.ndarray  # t/ha/yr on each picked cell, before planting
    cover: np.ndarray  # its class; empty without a land cover


def scale_to(crew: TileRunner, numbers: list[int], observed: float, progress: Progress) -> None:
    """Multiply R × K, to which every model's yield is proportional, to get the observed one."""
    crew.scale = 1.0
    found = sum(answers(crew, dict.fromkeys(numbers, Yield()), progress).values())
    if not found > 0:
        problem = tr(
            "No sediment reaches the outlets under this model, so no R and K give that yield. "
            "Check the C values."
        )
        raise InputError("OBSERVED_YIELD", problem)
    crew.scale = observed / found


def first_curves(
    crew: TileRunner, areas: Mapping[int, float], request: Request, progress: Progress
) -> dict[int, Curve]:
    """`areas` has each one's rough share of the region. Those that fail get no curve."""
    questions = {number: _opening(request, share) for number, share in areas.items()}
    return dict(sorted(crew.ask(questions, progress), key=lambda answer: answer[0]))


def plan_region(
    crew: TileRunner,
    curves: dict[int, Curve],
    frames: Mapping[int, Frame],
    request: Request,
    progress: Progress,
) -> Region:
    """Raises `Dropout` if a catchment fails on the way. This uses up `curves`."""
    stage = progress.split(
        share=(tr("Sharing out the goal"), 3), settle=(tr("Judging each catchment's share"), 10)
    )
    limit, stop = _limits(curves, request)
    shares = share_out(crew, curves, stop, stage.share)
    cost = sum(float(taken.units.cost.sum()) for taken in shares.taken.values())
    tolerated = shares.left.reduction <= 0 and stop.reduction < limit.reduction
    money = limit.allowance if limit.by_cost and not tolerated else cost * (1 + ROUNDING)
    rate = _sediment_rate(shares, curves) if request.benefit_weight else shares.rate
    by_area, reached = not limit.by_cost and limit.allowance < math.inf, shares.left.reduction <= 0
    questions = {}
    for number, curve in curves.items():
        taken, fixed = shares.taken[number], len(curve.locked.gains)
        questions[number] = Settle(taken, fixed, by_area, reached, rate, money, request.maps)
        curves[number] = replace(curve, offer=NO_OFFER)
    parts = {}
    for number, outcome in crew.ask(questions, stage.settle):
        fetch = _maps_of(crew.recall(number, questions[number]))
        parts[number] = Part(frames[number], curves[number], replace(outcome, maps={}), fetch)
    if len(parts) < len(questions):
        raise Dropout
    del questions, shares
    parts = dict(sorted(parts.items()))
    plan, owner, soil_loss, cover = assembled(parts, progress.quiet)
    plan = replace(plan, priced=request.priced, exact=not request.patches)
    if len(plan.picks.cell_benefit) or request.benefit_weight:
        plan = replace(plan, benefit_weight=request.benefit_weight)
    plan = _bounded(plan, parts, rate, limit if not tolerated else Limit())
    forgone = sum(curve.ceiling for curve in curves.values()) - plan.reduction
    spared = explain_end(
        plan, limit, forgone if tolerated else None, request.cell_hectares, progress
    )
    return Region(replace(plan, spared=spared), parts, owner, soil_loss, cover)


def _maps_of(recall: Callable[[], Outcome]) -> Callable[[], dict[str, np.ndarray]]:
    return lambda: recall().maps


def _opening(request: Request, share: float) -> Rank:
    goal, amount, part = request.goal, request.amount, min(_AHEAD * share, 1.0)
    if goal == GoalKind.BUDGET:
        return Rank(money=part * amount, budget=amount * (1 + ROUNDING))
    if goal in (GoalKind.CELLS, GoalKind.HECTARES):
        return Rank(cells=part * limit_of(goal, amount, 0, request.cell_hectares, 0).allowance)
    if goal == GoalKind.PERCENT_OF_CANDIDATES:
        return Rank(share=part / share * amount / 100)
    return Rank(share=_FOR_A_REDUCTION)


def _limits(curves: dict[int, Curve], request: Request) -> tuple[Limit, Limit]:
    """That of the goal; and the same, ended by the tolerance if that comes first."""
    candidates = sum(curve.candidate_cells for curve in curves.values())
    if not candidates:
        problem = tr(
            "No cell of any catchment can be planted. Check the classes, and any parcels and "
            "locked-out areas."
        )
        raise InputError("CANDIDATE_CLASSES", problem)
    before = sum(curve.yield_before for curve in curves.values())
    limit = limit_of(request.goal, request.amount, candidates, request.cell_hectares, before)
    if not request.tolerance or request.benefit_weight:
        return limit, limit
    enough = sum(curve.ceiling for curve in curves.values()) - request.tolerance / 100 * before
    return limit, replace(limit, reduction=min(limit.reduction, enough))


def _sediment_rate(shares: Shares, curves: dict[int, Curve]) -> float:
    """The gain per cost of the last picks. Any rate gives a true bound; this one a fair one."""
    gain = cost = 0.0
    for number, taken in shares.taken.items():
        count = len(taken.gains) - len(curves[number].locked.gains)
        last = taken.part(len(taken.gains) - math.ceil(_LAST * count))
        gain, cost = gain + last.reduction, cost + float(last.units.cost.sum())
    return max(gain, 0.0) / cost if cost else 0.0


def _bounded(plan: Plan, parts: dict[int, Part], rate: float, limit: Limit) -> Plan:
    """With a bound that holds however a plan of this size is shared among the catchments."""
    money = limit.allowance if limit.by_cost else float(plan.picks.cost.sum()) * (1 + ROUNDING)
    bound = sum(part.curve.ceiling for part in parts.values())
    for place, times in enumerate(RATES):
        surplus = sum(
            min(part.outcome.surplus[place], part.curve.ceiling) for part in parts.values()
        )
        bound = min(bound, rate * times * money + surplus)
    by_cost = limit.by_cost or plan.priced
    size = money / (1 + ROUNDING) if by_cost else len(plan.picks.cells)
    certificate = replace(
        plan.certificate, bound=max(bound, plan.reduction), limit=size, by_cost=by_cost
    )
    return replace(plan, certificate=certificate)
