"""Says why planting stopped short of the goal."""

from __future__ import annotations

import math

from .._plans.limits import Limit
from .._plans.results import Spared
from .._plans.units import Selection
from .._runtime.messages import tr
from .._runtime.progress import Progress
from .options import Options


def spared_by(chosen: Selection, options: Options, limit: Limit, forgone: float) -> Spared | None:
    """What `chosen` leaves of the goal; None if that is not even one cell."""
    room = limit.after(chosen.units, 0).room
    cells: float = options.candidate_cells - len(chosen.units.nodes)
    if limit.by_cost:
        offered = options.candidates
        others = len(offered.nodes) - len(chosen.units.nodes)
        price = (offered.cost.sum() - chosen.units.cost.sum()) / max(others, 1)
        cells = min(cells, room / price) if price > 0 else cells
    else:
        cells = min(cells, room)
    if cells < 1:
        return None
    hectares = float(cells * options.cost.cell_hectares)
    return Spared(hectares, room if limit.by_cost else 0.0, max(forgone, 0.0))


def explain_stop(
    chosen: Selection,
    options: Options,
    limit: Limit,
    before: float,
    most: float,
    spared: Spared | None,
    progress: Progress,
) -> None:
    """`before` is the yield, and `most` the reduction by all candidates."""
    if spared is None:
        _warn_if_short(chosen, options, limit, most, progress)
        return
    if most < limit.reduction < math.inf:
        note = tr(
            "The target of {0:,.6g} t/yr is out of reach: planting every candidate removes "
            "{1:,.6g}."
        )
        progress.warn(note.format(limit.reduction, most))
    forgone = 100 * spared.reduction / before if before else 0.0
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
    chosen: Selection, options: Options, limit: Limit, most: float, progress: Progress
) -> None:
    left, cells = limit.after(chosen.units, chosen.reduction), len(chosen.units.nodes)
    if left.room < 0 and not limit.by_cost:
        note = tr("The locked-in areas take {0:,} cells, more than the goal; nothing was added.")
        progress.warn(note.format(cells))
    elif 0 < left.reduction < math.inf:
        note = tr(
            "The target of {0:,.6g} t/yr is out of reach. Planting stopped at {1:,} cells and "
            "{2:,.6g} t/yr, with nothing left to gain; planting every candidate removes {3:,.6g}."
        )
        progress.warn(note.format(limit.reduction, cells, chosen.reduction, most))
    elif limit.by_cost:
        if not cells or left.room >= options.units.cost.max(initial=0) > 0:
            note = tr(
                "Planting stopped at {0:,} cells with {1:,.2f} of the budget left: nothing else "
                "that it pays for lowers the yield."
            )
            progress.warn(note.format(cells, left.room))
    elif 1 <= left.room < math.inf:
        note = tr(
            "Planting stopped at {0:,} of the {1:,.0f} cells asked for: nothing else that fits "
            "lowers the yield."
        )
        progress.warn(note.format(cells, limit.room))
