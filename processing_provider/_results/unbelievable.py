"""Results that the model does give, but that a hydrologist should not believe."""

from __future__ import annotations

import numpy as np

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._terrain.sketch import Sketch
from .._jobs.request import Request
from .._models.spec import ModelSpec
from .._parameters.land import STEEP

_NEARLY_ALL, _LITTLE_LAND = 0.9, 0.05  # of the yield, and of the catchment
_IN_CHANNELS = 0.2  # of the reduction
_MUCH_STEEP = 0.1  # of the plan
_GULLY = 1000.0  # t/ha/yr: some 8 cm of soil a year


def unbelievable(
    plan: Plan, sketch: Sketch | None, request: Request, model: ModelSpec
) -> list[str]:
    """The warnings that lead the report of a plan under that model."""
    if not plan.reduction > 0:
        return []
    found = [_too_good(plan)]
    if sketch and not model.has_streams:
        found.append(
            _in_channels(plan, sketch, plan.picks.soil_loss if request.in_tonnes else None)
        )
    if request.terms.max_slope >= 90:
        found.append(_too_steep(plan))
    return [text for text in found if text]


def _too_steep(plan: Plan) -> str:
    steep = float(np.mean(plan.picks.slope > STEEP))
    text = tr(
        "{0:.0%} of the plan is steeper than {1:g}°, where crews can hardly plant and the models "
        "overrate soil loss. Set the steepest slope to plant [MAX_SLOPE]."
    )
    return text.format(steep, STEEP) if steep > _MUCH_STEEP else ""


def _too_good(plan: Plan) -> str:
    land, removed = len(plan.picks.cells) / len(plan.catchment), plan.reduction / plan.yield_before
    if land > _LITTLE_LAND or removed < _NEARLY_ALL:
        return ""
    return tr(
        "Planting {0:.2g}% of the catchment removes {1:.1f}% of the yield in this model. Do not "
        "expect that of the river: the model lets a few planted cells on a flow line hold back "
        "all that drains through them, where real runoff would cut a channel. Flat land and small "
        "cells make that worse. Compare the sediment models, set a larger cell size [CELL_SIZE], "
        "or calibrate to an observed yield."
    ).format(100 * land, np.floor(1000 * removed) / 10)


def _in_channels(plan: Plan, sketch: Sketch, soil_loss: np.ndarray | None) -> str:
    picks = plan.picks
    share = np.repeat(picks.gain / picks.sizes, picks.sizes) / plan.reduction
    wet = np.isin(picks.cells, sketch.streams.cells)
    gullied = np.zeros(len(wet), bool) if soil_loss is None else soil_loss > _GULLY
    if share[wet | gullied].sum() < _IN_CHANNELS:
        return ""
    sentences = []
    if (part := share[wet].sum()) >= 0.01:
        text = tr(
            "{0:.0%} of the reduction comes from cells that lie in streams, where trees cannot "
            "hold back the river's load."
        )
        sentences.append(text.format(min(part, 1)))
    if soil_loss is not None and (part := share[gullied].sum()) >= 0.01:
        text = tr(
            "{0:.0%} of the reduction comes from cells that lose over {1:,.0f} t/ha/yr, up to "
            "{2:,.0f}. No hillslope does: check the units of R and K."
        )
        sentences.append(text.format(min(part, 1), _GULLY, float(f"{soil_loss.max():.2g}")))
    remedy = tr(
        "RUSLE takes a channel for a very long hillslope, so LS is far too large where flow "
        "gathers. Choose InVEST's LS method, which has a cap, or plan under the SDR or the "
        "capacity model, which treat streams as streams."
    )
    return " ".join([*sentences, remedy])
