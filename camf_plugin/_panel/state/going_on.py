"""What is left of the last plan's goal, once some of its sites are done."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....algorithms._plans.limits import GoalKind
from ....algorithms._runtime.messages import tr
from ..duration import cell_metres
from .choices import DONE, chosen_layers
from .pieces import piece_of, pieces_of, rests
from .plan_sites import site_value, whole_plan
from .repeating import CannotRepeat
from .session import Session

_NOTHING_LEFT = 1e-6  # of the goal


def goal_left(session: Session, request: dict[str, Any], next_year: bool) -> dict[str, Any]:
    """The parameters that change. What was not done is carried over into the `next_year`.

    After a programme's last year, the next gets that year's area or money anew.
    """
    state, years = session.state, int(request.get("YEARS") or 1)
    goal, amount = GoalKind(int(request["GOAL"])), float(request["AMOUNT"])
    changed = {"YEARS": max(years - 1, 1)} if next_year else {}
    area, cost, gain, percent = _done(session, ("area_ha", "cost", "gain", "gain_pct"))
    if not area:
        return changed
    ranks = session.layer(state.plan.get("OUTPUT"))
    cell = (cell_metres(ranks) or 100) ** 2 / 10_000
    if goal == GoalKind.PERCENT_OF_CANDIDATES:  # the candidates are fewer now
        goal, amount = GoalKind.HECTARES, state.stops[-1][1]
    left = {
        GoalKind.CELLS: amount - round(area / cell),
        GoalKind.HECTARES: amount - area,
        GoalKind.REDUCTION: amount - gain,
        GoalKind.REDUCTION_PERCENT: 100 * (amount - percent) / max(100 - percent, 1e-9),
        GoalKind.BUDGET: amount - cost,
    }[goal]
    if next_year and years == 1 and not goal.is_target:
        left = amount
    if left <= _NOTHING_LEFT * amount:
        raise CannotRepeat(tr("The work that is done meets the goal. Set a new one on page 3."))
    return {**changed, "GOAL": int(goal), "AMOUNT": float(left)}


def is_newly_done(session: Session) -> bool:
    """Whether any land of the last plan is done."""
    return _done(session, ("area_ha",))[0] > 0


def _done(session: Session, columns: tuple[str, ...]) -> list[float]:
    """The sum of each column over the plan's sites, as far as they are done."""
    layer, marks = session.layer(session.state.plan.get("OUTPUT_SITES")), chosen_layers(session)
    if layer is None or DONE not in marks:
        return [0.0] * len(columns)
    crs, features = layer.crs(), list(whole_plan(layer).getFeatures())
    sites, sums = [piece_of(one, crs, crs) for one in features], np.zeros(len(columns))
    for feature, site, rest in zip(features, sites, rests(sites, pieces_of(marks[DONE], crs))):
        if rest is not site:
            share = 1 - rest.shape.area() / site.shape.area() if rest else 1.0
            sums += share * np.nan_to_num([site_value(feature, name) for name in columns])
    return list(map(float, sums))
