"""Holds a finished plan to what the user asked. A failure is an error of ours.

The checks start from the user's own grids and amounts, and not from what a search made of them.
"""

from __future__ import annotations

import math
from functools import reduce

import numpy as np

from .._plans.goal import NOISE, Goal, totals_of
from .._plans.limits import GoalKind
from .._plans.results import Plan
from .._plans.units import Selection, Units, node_measures
from .._terrain.catchment import Catchment
from .layout import layout_of, patch_numbers
from .rules import Counts, LandRules
from .sites.holes import small_holes

_SUMMING = 1e-6  # of the yield: how far thousands of gains may drift from one fresh routing
_NEARLY = 0.98  # of a target in reach: a heuristic may stop so far short, and a doubt then says so


class FaultyPlan(Exception):
    """A search broke a promise. Such a plan is never handed over."""


def verify_land(units: Units, land: LandRules, catchment: Catchment, fixed: int = 0) -> None:
    """Of one catchment's picks, which hold cells of the DEM. The first `fixed` hold its locks."""
    cells, own, node_of = units.nodes, node_measures(units), catchment.node_grid()
    nodes = node_of[cells]
    inside = catchment.own()
    _require((nodes >= 0).all() and inside[nodes].all(), "lies within the catchment")
    planted = np.zeros(len(catchment.cells), np.uint8)
    planted[nodes] = own
    _require(np.count_nonzero(planted) == len(cells), "plants each cell once")

    def at(grid: np.ndarray | float | None, otherwise: float) -> np.ndarray:
        if isinstance(grid, np.ndarray):
            return catchment.gather(grid)
        return np.broadcast_to(otherwise if grid is None else grid, len(planted))

    allowed = [at(land.candidates, False) & at(terms.allowed, True) for terms in land.measures]
    allowed = allowed or [at(land.candidates, False)]
    locked, price, parcel = at(land.locked_in, False), at(land.cost, 0.0), at(land.parcels, 0)
    wet = catchment.sketch.wet() if catchment.sketch and not land.plant_streams else None
    protects = np.array([False, *([terms.protects for terms in land.measures] or [False])])
    is_open = may_plant = inside
    for holds, of_planting, promise in (
        (~at(land.done, False), False, "goes around the work that is done"),
        (~at(land.locked_out, False), False, "spares the locked-out land"),
        (locked | (catchment.slope <= land.max_slope), True, "keeps to the slope limit"),
        (locked | ~at(wet, False), True, "stays out of the streams"),
        (locked | (parcel >= 0), False, "stays within the parcels"),
        (~np.isnan(price), True, "plants only land with a price"),
    ):
        _require(
            (holds[nodes] | (of_planting & protects[np.minimum(own, len(allowed))])).all(), promise
        )
        is_open, may_plant = is_open & (holds | of_planting), may_plant & holds
    allowed = [may & (protects[m] | may_plant) for m, may in enumerate(allowed, 1)]
    must = is_open & locked & np.any(allowed, axis=0)
    named = at(land.locked_measure, 0)
    must &= (named == 0) | np.any([may & (named == m) for m, may in enumerate(allowed, 1)], axis=0)
    _require(planted[must].all(), "plants the locked-in land")
    _require(((named == 0) | (planted == named))[must].all(), "keeps a locked-in measure")
    _require(own.max(initial=1) <= len(allowed), "plants only the classes that allow it")
    for measure, may in enumerate(allowed, 1):
        taken = np.flatnonzero(planted == measure).astype(np.int32)
        _require(may[taken].all(), "plants only the classes that allow it")
        if land.parcels is not None:
            whole = is_open & may & ~locked & np.isin(parcel, parcel[taken[~locked[taken]]])
            _require((planted[whole] == measure).all(), "plants parcels whole, with one measure")
        if land.min_patch and len(taken):
            sizes = np.bincount(patch_numbers(layout_of(catchment), taken))
            smallest = sizes[sizes > 0].min() * catchment.cell_hectares
            _require(smallest >= land.min_patch * (1 - NOISE), "keeps to the smallest patch")
    if land.is_shaped:
        _verify_shape(units, planted, is_open & np.any(allowed, axis=0), land, catchment, fixed)
    costs = np.array([0, *([terms.cost for terms in land.measures] or [land.cost is None])])
    cost = (
        float((np.where(protects[own], 0, price[nodes]) + costs[own]).sum(dtype=float))
        * catchment.cell_hectares
    )
    _require(abs(units.cost.sum() - cost) <= _SUMMING * cost, "costs what its land costs")


def _verify_shape(
    units: Units,
    planted: np.ndarray,
    may: np.ndarray,
    land: LandRules,
    catchment: Catchment,
    fixed: int,
) -> None:
    """`planted` has each node's measure, and `may` is true where one could be."""
    width, layout = land.width_cells, layout_of(catchment)
    rows, columns = np.divmod(
        units.nodes[units.first[fixed] :].astype(np.int64), catchment.shape[1]
    )
    own = node_measures(units)[units.first[fixed] :].astype(np.int64)
    stride = catchment.shape[1] + width
    places = np.sort((own * (catchment.shape[0] + width) + rows) * stride + columns)
    corners = places
    for step in (1, stride):
        corners = reduce(np.intersect1d, (corners - k * step for k in range(width)))
    for step in (1, stride):
        corners = np.unique(corners[:, None] + step * np.arange(width))
    _require(len(corners) == len(places), "keeps to the smallest width")
    if width == 1 and not (fixed or land.measures):  # else some holes cannot be filled
        least = math.ceil(land.min_patch / catchment.cell_hectares * (1 - NOISE))
        holes = small_holes(layout, may & (planted == 0), planted > 0, least)
        _require(not holes.any(), "leaves no small hole")


def verify_goal(chosen: Selection, goal: Goal, counts: Counts) -> None:
    """Locked-in land alone may pass any goal but a budget."""
    kind, amount, scale = goal.kind, goal.amount, abs(counts.yield_before)
    own, is_free = totals_of(chosen), len(chosen.gains) > counts.fixed_picks
    if kind == GoalKind.BUDGET:
        _require(own.cost <= amount * (1 + NOISE), "stays within the budget")
    elif not goal.is_target:
        cells = amount * (1, counts.candidates / 100, 1 / counts.cell_hectares)[kind]
        _require(not is_free or own.cells <= max(cells * (1 + NOISE), 1), "stays within the area")
    else:
        target = amount if kind == GoalKind.REDUCTION else amount * scale / 100
        reachable = _NEARLY * min(target, counts.most) - (goal.tolerance / 100 + NOISE) * scale
        _require(own.reduction >= reachable or not counts.is_most_exact, "reaches its target")
        before_last = chosen.gains[:-1].sum()
        _require(not is_free or before_last < target + NOISE * scale, "ends at its target")


def verify_figures(plan: Plan) -> None:
    scale = abs(plan.yield_before)
    _require(
        abs(plan.picks.gain.sum() - plan.reduction) <= _SUMMING * scale, "has gains that add up"
    )
    _require(plan.reduction <= plan.certificate.bound + NOISE * scale, "stays within its bound")


def _require(holds: bool | np.bool_, promise: str) -> None:
    if not holds:
        raise FaultyPlan(f"A plan always {promise}, and this one does not. Please report it.")
