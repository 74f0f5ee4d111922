"""Says why planting stopped short of the goal."""

from __future__ import annotations

import math
from typing import NamedTuple

from .._plans.limits import Limit
from .._plans.results import Spared
from .._plans.units import Selection
from .._runtime.messages import tr, tr_n
from .._runtime.progress import Progress
from .improvement import Choice
from .options import Options


class Yields(NamedTuple):
    before: float
    most: float  # the reduction by all candidates
    forgone: float | None  # the most that is left to remove, if the tolerance ended the search
    in_tonnes: bool  # whether the goal is; otherwise the run may not know its tonnes

    def percent(self, tonnes: float) -> float:
        return 100 * tonnes / self.before if self.before else 0.0

    def text(self, tonnes: float) -> str:
        if self.in_tonnes:
            return tr("{0:,.6g} t/yr").format(tonnes)
        return tr("{0:.4g}% of the yield").format(self.percent(tonnes))


def explain_stop(
    chosen: Choice, options: Options, limit: Limit, yields: Yields, progress: Progress
) -> Spared | None:
    """Note what was spared on purpose, and return it. Warn of a goal that was missed."""
    if len(chosen.unbought.gains):
        return _explain_unbought(chosen, options, limit, yields, progress)
    spared = None if yields.forgone is None else _spared(chosen, options, limit, yields.forgone)
    if spared:
        _explain_tolerance(spared, chosen, limit, yields, progress)
    else:
        _warn_if_short(chosen, options, limit, yields, progress)
    return spared


def _explain_unbought(
    chosen: Choice, options: Options, limit: Limit, yields: Yields, progress: Progress
) -> Spared:
    unbought = chosen.unbought
    hectares = len(unbought.units.nodes) * options.cost.cell_hectares
    spared = Spared(hectares, limit.after(chosen.units, 0).allowance, unbought.reduction)
    note = tr(
        "{0:,.2f} of the budget is left unspent. Another {1:,.2f} ha would have cost {2:,.2f} and "
        "removed only {3:.2g}% of the yield."
    )
    cost, percent = unbought.units.cost.sum(), yields.percent(spared.reduction)
    progress.note(note.format(spared.money, hectares, cost, percent))
    return spared


def _spared(chosen: Selection, options: Options, limit: Limit, forgone: float) -> Spared | None:
    """What `chosen` leaves of the goal; None if that is not enough for any pick."""
    room = limit.after(chosen.units, 0).allowance
    cells: float = options.candidate_cells - len(chosen.units.nodes)
    if limit.by_cost:
        offered = options.candidates
        others = len(offered.nodes) - len(chosen.units.nodes)
        price = (offered.cost.sum() - chosen.units.cost.sum()) / max(others, 1)
        cells = min(cells, room / price) if price > 0 else cells
    else:
        cells = min(cells, room)
    if (room < options.units.cost.min(initial=math.inf)) if limit.by_cost else (cells < 1):
        return None
    hectares = float(cells * options.cost.cell_hectares)
    return Spared(hectares, room if limit.by_cost else 0.0, max(forgone, 0.0))


def _explain_tolerance(
    spared: Spared, chosen: Selection, limit: Limit, yields: Yields, progress: Progress
) -> None:
    if yields.most < limit.reduction < math.inf:
        note = tr("The target of {0} is out of reach: planting every candidate removes {1}.")
        progress.warn(note.format(yields.text(limit.reduction), yields.text(yields.most)))
    forgone = yields.percent(spared.reduction)
    if not len(chosen.gains):
        note = tr(
            "Nothing was planted: all candidates together remove {0:.2g}% of the yield, which is "
            "within the tolerance. Set the tolerance to 0 to plan them all the same."
        )
        progress.warn(note.format(forgone))
    elif limit.by_cost:
        note = tr(
            "Planting stopped early, since going on would remove at most {0:.2g}% of the yield. "
            "That spared {1:,.2f} of the budget, the price of about {2:,.2f} ha."
        )
        progress.note(note.format(forgone, spared.money, spared.hectares))
    else:
        note = tr(
            "Planting stopped early, since going on would remove at most {0:.2g}% of the yield. "
            "That spared {1:,.2f} ha."
        )
        progress.note(note.format(forgone, spared.hectares))


def _warn_if_short(
    chosen: Selection, options: Options, limit: Limit, yields: Yields, progress: Progress
) -> None:
    left, cells = limit.after(chosen.units, chosen.reduction), len(chosen.units.nodes)
    if left.allowance < 0 and not limit.by_cost:
        note = tr_n(
            "The locked-in areas take {0:,} cell, more than the goal; nothing was added.",
            "The locked-in areas take {0:,} cells, more than the goal; nothing was added.",
            cells,
        )
        progress.warn(note.format(cells))
    elif 0 < left.reduction < math.inf:
        note = tr_n(
            "The target of {0} is out of reach. Planting stopped at {1:,} cell and {2}, with "
            "nothing left to gain; planting every candidate removes {3}.",
            "The target of {0} is out of reach. Planting stopped at {1:,} cells and {2}, with "
            "nothing left to gain; planting every candidate removes {3}.",
            cells,
        )
        target, reached, most = map(yields.text, (limit.reduction, chosen.reduction, yields.most))
        progress.warn(note.format(target, cells, reached, most))
    elif limit.by_cost:
        if not cells or left.allowance >= options.units.cost.max(initial=0) > 0:
            note = tr_n(
                "Planting stopped at {0:,} cell with {1:,.2f} of the budget left: nothing else "
                "that it pays for lowers the yield.",
                "Planting stopped at {0:,} cells with {1:,.2f} of the budget left: nothing else "
                "that it pays for lowers the yield.",
                cells,
            )
            progress.warn(note.format(cells, left.allowance))
    elif 1 <= left.allowance < math.inf:
        note = tr_n(
            "Planting stopped at {0:,} of the {1:,.0f} cell asked for: nothing else that fits "
            "lowers the yield.",
            "Planting stopped at {0:,} of the {1:,.0f} cells asked for: nothing else that fits "
            "lowers the yield.",
            limit.allowance,
        )
        progress.warn(note.format(cells, limit.allowance))
