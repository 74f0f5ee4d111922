"""How much sediment a plan gives up for its co-benefit, across the weights that matter."""

from __future__ import annotations

from collections.abc import Callable

from .._plans.goal import Goal
from .._plans.limits import GoalKind
from .._plans.results import Plan, TradeOff
from .._runtime.progress import Progress
from .catchment.planner import CatchmentPlanner
from .silence import silenced
from .solve import Planner, verified_best

_SEARCHES = 8
_LARGE, _SEARCHES_IF_LARGE = 1_000_000, 5  # nodes
_DOMINANT = 100  # at the far end, the co-benefit weighs about so many times the sediment
_WORTH_A_POINT = 1e-4  # of the area of the box that the trade-off spans


def trade_off(
    judge: CatchmentPlanner,
    weighted: Callable[[float, Goal], Planner],
    goal: Goal,
    plan: Plan,
    progress: Progress,
) -> tuple[TradeOff, ...]:
    """Plans of this one's size, by rising weight, with `plan` itself. None without a co-benefit.

    `weighted` gives the planner for a weight, and `judge` the reduction by its plan.
    The ends weigh the sediment alone, and the co-benefit far more. Each further weight is the slope
    of the widest gap between two plans, at which they are worth the same (dichotomic search).
    """
    options = judge.options
    benefit, quiet = options.benefit, silenced(progress.quiet)
    if benefit is None:
        return ()
    searches = _SEARCHES if judge.counts.nodes < _LARGE else _SEARCHES_IF_LARGE
    done, size = 0, plan.certificate
    if goal.is_target and size.limit > 0:
        goal = Goal(GoalKind.BUDGET if size.by_cost else GoalKind.CELLS, size.limit)

    def point(weight: float) -> TradeOff:
        nonlocal done
        progress.advance(done / searches)
        done += 1
        chosen = verified_best(weighted(weight, goal), goal, quiet)
        total = benefit.of_cells(judge.on_nodes(chosen.units)).sum()
        (reduction,) = judge.reductions([chosen.units], quiet)
        return TradeOff(weight, float(reduction), float(total), float(chosen.units.cost.sum()))

    cost = float(plan.picks.cost.sum())
    points = [TradeOff(options.benefit_weight, plan.reduction, plan.total_benefit, cost, True)]
    if options.benefit_weight:
        points.insert(0, point(0.0))
    typical = float(abs(benefit.of_cells(options.candidates)).mean()) * len(plan.picks.cells)
    far = _rounded(_DOMINANT * points[0].reduction / typical) if typical else 0.0
    if far > options.benefit_weight:
        points.append(point(far))
    tried = {entry.weight for entry in points}
    while done < searches and (weight := _next_weight(points, tried)):
        tried.add(weight)
        points = sorted([*points, point(weight)], key=lambda entry: entry.weight)
    return _distinct(points)


def _next_weight(points: list[TradeOff], tried: set[float]) -> float:
    """0 if no gap is left to fill."""

    def box(low: TradeOff, high: TradeOff) -> float:
        return max(low.reduction - high.reduction, 0) * max(high.benefit - low.benefit, 0)

    least = _WORTH_A_POINT * box(points[0], points[-1])
    for low, high in sorted(zip(points, points[1:]), key=lambda pair: -box(*pair)):
        if box(low, high) > least:
            weight = _rounded((low.reduction - high.reduction) / (high.benefit - low.benefit))
            if weight not in tried and low.weight < weight < high.weight:
                return weight
    return 0.0


def _rounded(weight: float) -> float:
    """To two digits, so that the user can type the weight and get the plan."""
    return float(f"{weight:.2g}")


def _distinct(points: list[TradeOff]) -> tuple[TradeOff, ...]:
    """Each outcome once: at the run's own weight, or else at the lowest that gives it."""
    kept: dict[str, TradeOff] = {}
    for point in sorted(points, key=lambda entry: not entry.chosen):
        kept.setdefault(f"{point.reduction:.7g} {point.benefit:.7g}", point)
    return tuple(sorted(kept.values(), key=lambda entry: entry.weight))
