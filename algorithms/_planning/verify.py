"""Holds a finished plan to its rules, its goal and its bound. A failure is an error of ours."""

from __future__ import annotations

import numpy as np

from .._plans.goal import NOISE
from .._plans.limits import Limit
from .._plans.results import Plan
from .._plans.units import NOTHING, Units, node_measures, sites, sizes
from .layout import undersized
from .rules import Counts, Options

_SUMMING = 1e-6  # of the yield: how far thousands of gains may drift from one fresh routing


class FaultyPlan(Exception):
    """A search broke a promise. Such a plan is never handed over."""


def verify_land(units: Units, options: Options, nodes: int) -> None:
    """Of one catchment's picks, on its nodes."""
    offered, planted = options.candidates, np.zeros(nodes, np.uint8)
    planted[units.nodes] = node_measures(units)
    matches = np.append(0, np.cumsum(planted[offered.nodes] == node_measures(offered)))
    taken = np.diff(matches[offered.first])
    whole = taken == sizes(offered)
    _require(taken.sum() == len(units.nodes), "plants each cell once, as its class allows")
    _require(whole[: len(options.locked.cost)].all(), "plants the locked-in land")
    _require((whole | (taken == 0)).all(), "plants parcels whole")
    _require((np.bincount(sites(offered)[whole]) <= 1).all(), "gives a parcel one measure")
    if options.layout and options.min_patch > 1:
        small = undersized(options.layout, options.min_patch, NOTHING.units, units)
        _require(not small.any(), "keeps to the smallest patch")


def verify(plan: Plan, counts: Counts, limit: Limit, stop: Limit) -> None:
    picks, scale = plan.picks, abs(plan.yield_before)
    used = picks.cost.sum() if limit.by_cost else len(picks.cells)
    _require(abs(picks.gain.sum() - plan.reduction) <= _SUMMING * scale, "has gains that add up")
    _require(plan.reduction <= plan.certificate.bound + NOISE * scale, "stays within its bound")
    if len(picks.gain) > counts.fixed_picks:
        _require(used <= limit.allowance * (1 + NOISE), "stays within the area or the budget")
        _require(picks.gain[:-1].sum() < stop.reduction + NOISE * scale, "ends at its target")


def _require(holds: bool | np.bool_, promise: str) -> None:
    if not holds:
        raise FaultyPlan(f"A plan always {promise}, and this one does not. Please report it.")
