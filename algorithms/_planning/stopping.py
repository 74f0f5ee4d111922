"""Says why planting stopped short of the goal."""

from __future__ import annotations

import math

from .._plans.goal import Goal, Totals
from .._plans.limits import GoalKind, Limit
from .._plans.results import Plan, Spared
from .._plans.units import Selection
from .._runtime.messages import tr, tr_n
from .._runtime.progress import Progress, is_negligible
from .rules import Counts


def is_spared(plan: Totals, counts: Counts, limit: Limit, stop: Limit) -> bool:
    """Whether the tolerance ended the plan while the goal would have paid for another pick."""
    if not plan.reduction >= stop.reduction < limit.reduction:
        return False
    if limit.by_cost:
        return limit.allowance - plan.cost >= counts.cheapest
    return min(limit.allowance, counts.cells.candidates) - plan.cells >= 1


def check_target(counts: Counts, goal: Goal, progress: Progress) -> None:
    """Doubt a target that no plan reaches, before any search."""
    if counts.ceiling < goal.limit(counts).reduction < math.inf:
        _doubt_target(counts.most, counts, goal, progress)


def _doubt_target(most: float, counts: Counts, goal: Goal, progress: Progress) -> None:
    def amount(tonnes: float) -> str:
        if goal.kind == GoalKind.REDUCTION:  # otherwise the run may not know its tonnes
            return tr("{0:,.6g} t/yr").format(tonnes)
        return tr("{0:.4g}% of the yield").format(counts.percent(tonnes))

    text = tr(
        "The target of {0} is out of reach: the most that planting removes is {1}. Lower the "
        "target, or let more land be planted."
    )
    progress.doubt(
        "target", "AMOUNT", text.format(amount(goal.limit(counts).reduction), amount(most))
    )


def explain_stop(
    plan: Plan, unbought: Selection, counts: Counts, goal: Goal, progress: Progress
) -> Spared | None:
    """Note what was spared on purpose, and return it. Warn of a goal that was missed."""
    limit, reduction = goal.limit(counts), float(plan.picks.gain.sum())
    own = Totals(reduction, reduction, float(plan.picks.cost.sum()), len(plan.picks.cells))
    left = limit.allowance - (own.cost if limit.by_cost else own.cells)
    if len(unbought.gains):
        spared = Spared(len(unbought.units.nodes) * counts.cell_hectares, left, unbought.reduction)
        note = tr(
            "{0:,.2f} of the budget is left unspent. Another {1:,.2f} ha would have cost {2:,.2f} "
            "and removed only {3:.2g}% of the yield."
        )
        cost, percent = unbought.units.cost.sum(), counts.percent(spared.reduction)
        progress.note(note.format(left, spared.hectares, cost, percent))
        return spared
    tolerated = is_spared(own, counts, limit, goal.stop(counts))
    if not tolerated and reduction < limit.reduction <= counts.ceiling and goal.is_target:
        _doubt_target(reduction, counts, goal, progress)
    if tolerated:
        return _explain_tolerance(own, left, limit.by_cost, counts, progress)
    if limit.allowance < math.inf and reduction < goal.stop(counts).reduction or left < 0:
        _warn_if_short(own.cells, left, limit, counts, progress)
    return None


def _explain_tolerance(
    plan: Totals, left: float, by_cost: bool, counts: Counts, progress: Progress
) -> Spared:
    price = (counts.offered_cost - plan.cost) / max(counts.offered_cells - plan.cells, 1)
    bought = left if not by_cost else left / price if price > 0 else math.inf
    hectares = min(counts.cells.candidates - plan.cells, bought) * counts.cell_hectares
    spared = Spared(hectares, left if by_cost else 0.0, max(counts.ceiling - plan.reduction, 0.0))
    if not plan.cells:
        note = tr(
            "Nothing was planted: all candidates together remove {0:.2g}% of the yield, which is "
            "within the tolerance. Set the tolerance to 0 to plan them all the same."
        )
    elif by_cost:
        note = tr(
            "Planting stopped early, since going on would remove at most {0:.2g}% of the yield. "
            "That spared {2:,.2f} of the budget, the price of about {1:,.2f} ha."
        )
    else:
        note = tr(
            "Planting stopped early, since going on would remove at most {0:.2g}% of the yield. "
            "That spared {1:,.2f} ha."
        )
    say = progress.note if plan.cells else progress.warn
    say(note.format(counts.percent(spared.reduction), hectares, left))
    return spared


def _warn_if_short(
    cells: int, left: float, limit: Limit, counts: Counts, progress: Progress
) -> None:
    patch = counts.min_patch if cells and counts.is_shaped else 1  # less makes no site
    if limit.by_cost:
        if not cells or left >= patch * counts.dearest > 0:
            note = tr_n(
                "Planting stopped at {0:,} cell with {1:,.2f} of the budget left: nothing else "
                "that it pays for lowers the yield.",
                "Planting stopped at {0:,} cells with {1:,.2f} of the budget left: nothing else "
                "that it pays for lowers the yield.",
                cells,
            )
            progress.warn(note.format(cells, left), minor=is_negligible(left, limit.allowance))
    elif left < 0:
        note = tr_n(
            "The locked-in areas take {0:,} cell, more than the goal; nothing was added.",
            "The locked-in areas take {0:,} cells, more than the goal; nothing was added.",
            cells,
        )
        progress.warn(note.format(cells))
    elif left >= patch:
        note = tr_n(
            "Planting stopped at {0:,} of the {1:,.0f} cell asked for: nothing else that fits "
            "lowers the yield.",
            "Planting stopped at {0:,} of the {1:,.0f} cells asked for: nothing else that fits "
            "lowers the yield.",
            limit.allowance,
        )
        progress.warn(note.format(cells, limit.allowance), is_negligible(left, limit.allowance))
