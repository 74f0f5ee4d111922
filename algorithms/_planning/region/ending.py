"""Says why a region's planting stopped short of its goal."""

from __future__ import annotations

import math

from ..._plans.limits import Limit
from ..._plans.results import Plan, Spared
from ..._runtime.messages import tr, tr_n
from ..._runtime.progress import Progress

_MUCH = 0.01  # of a budget: less may be left because nothing is that cheap


def explain_end(
    plan: Plan, limit: Limit, forgone: float | None, cell_hectares: float, progress: Progress
) -> Spared | None:
    """`forgone` is the most that is left to remove, if the tolerance ended the search."""
    cells, cost = len(plan.picks.cells), float(plan.picks.cost.sum())
    left = limit.allowance - (cost if limit.by_cost else cells)
    if plan.reduction < limit.reduction * (1 - 1e-9) < math.inf and (
        forgone is None or plan.max_reduction < limit.reduction
    ):
        text = tr(
            "The target of cutting the yield by {0:.3g}% is out of reach. Planting stopped at "
            "{1:.3g}%; planting every candidate gives {2:.3g}%."
        )
        amounts = limit.reduction, plan.reduction, plan.max_reduction
        progress.warn(text.format(*(100 * each / (plan.yield_before or 1) for each in amounts)))
    if forgone is not None:
        unplanted: float = plan.candidate_cells - cells
        bought = left * cells / cost if limit.by_cost and cost else left
        spared = Spared(
            min(unplanted, bought) * cell_hectares, left if limit.by_cost else 0.0, max(forgone, 0)
        )
        text = tr(
            "Planting stopped early, since going on would remove at most {0:.2g}% of the yield. "
            "That spared {1:,.2f} ha."
        )
        say = progress.note if cells else progress.warn
        say(text.format(100 * spared.reduction / (plan.yield_before or 1), spared.hectares))
        return spared
    if limit.by_cost and left > _MUCH * limit.allowance:
        text = tr_n(
            "Planting stopped at {0:,} cell with {1:,.2f} of the budget left: nothing else that "
            "it pays for lowers the yield.",
            "Planting stopped at {0:,} cells with {1:,.2f} of the budget left: nothing else that "
            "it pays for lowers the yield.",
            cells,
        )
        progress.warn(text.format(cells, left))
    elif not limit.by_cost and left < 0:
        text = tr_n(
            "The locked-in areas take {0:,} cell, more than the goal; nothing was added.",
            "The locked-in areas take {0:,} cells, more than the goal; nothing was added.",
            cells,
        )
        progress.warn(text.format(cells))
    elif not limit.by_cost and 1 <= left < math.inf:
        text = tr_n(
            "Planting stopped at {0:,} of the {1:,.0f} cell asked for: nothing else that fits "
            "lowers the yield.",
            "Planting stopped at {0:,} of the {1:,.0f} cells asked for: nothing else that fits "
            "lowers the yield.",
            limit.allowance,
        )
        progress.warn(text.format(cells, limit.allowance))
    return None
