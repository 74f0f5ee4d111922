"""Results that the model does give, but that a hydrologist should not believe."""

from __future__ import annotations

import numpy as np

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._terrain.sketch import Sketch
from .search import Search

_NEARLY_ALL, _LITTLE_LAND = 0.9, 0.05  # of the yield, and of the catchment
_IN_STREAMS = 0.2  # of the reduction
_GULLY = 1000.0  # t/ha/yr: some 8 cm of soil a year
_FIRST_PICKS = 0.01


def doubts(plan: Plan, search: Search, soil_loss: np.ndarray | None) -> list[str]:
    """`soil_loss` is in t/ha/yr on each picked cell, if that is at hand."""
    if not plan.reduction > 0:
        return []
    found = [_too_good(plan)]
    if not search.knows_streams:  # the other models have an LS of their own, and spare the streams
        found.append(_in_streams(plan, search.sketch))
        if search.in_tonnes and soil_loss is not None:
            found.append(_too_eroded(plan, soil_loss))
    return [text for text in found if text]


def _too_good(plan: Plan) -> str:
    land, removed = len(plan.picks.cells) / len(plan.catchment), plan.reduction / plan.yield_before
    if land > _LITTLE_LAND or removed < _NEARLY_ALL:
        return ""
    return tr(
        "Planting {0:.2g}% of the catchment removes {1:.1f}% of the yield in this model. Do not "
        "expect that of the river: the model lets a few planted cells on a flow line hold back "
        "all that drains through them, where real runoff would cut a channel. Flat land and small "
        "cells make that worse. Compare the sediment models, resample the DEM to larger cells, or "
        "calibrate to an observed yield."
    ).format(100 * land, np.floor(1000 * removed) / 10)


def _in_streams(plan: Plan, sketch: Sketch) -> str:
    picks = plan.picks
    wet = np.isin(picks.cells, sketch.streams.cells)
    share = np.repeat(picks.gain / picks.sizes, picks.sizes)[wet].sum() / plan.reduction
    if share < _IN_STREAMS:
        return ""
    return tr(
        "{0:.0f}% of the reduction comes from cells that lie in streams, where trees cannot hold "
        "back the river's load. The land cover shows no water there, and RUSLE takes the stream "
        "for a very long hillslope. Choose the LS method “Desmet & Govers”, lock out the streams, "
        "or plan under the SDR or the capacity model, which treat streams as streams."
    ).format(100 * min(share, 1))


def _too_eroded(plan: Plan, soil_loss: np.ndarray) -> str:
    picks = plan.picks
    typical = np.median(soil_loss[: picks.first[max(int(_FIRST_PICKS * len(picks.gain)), 1)]])
    if typical < _GULLY:
        return ""
    return tr(
        "The first picks lose about {0:,.0f} t/ha/yr, or {1:,.0f} cm of soil a year. No hillslope "
        "does: LS is far too large where flow gathers, or R or K is in the wrong unit. Check "
        "those, and choose an LS method with a cap, such as “Desmet & Govers” or InVEST's."
    ).format(float(f"{typical:.2g}"), typical / 130)
