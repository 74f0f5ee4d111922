"""The numbers that a plan returns, and its line in the log."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber

from ...algorithms._plans.limits import GoalKind
from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import localized, tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._parameters.goal import read_goal
from .._running.run import Run
from .._writing import number

_TONNES = ("YIELD_BEFORE", "YIELD_AFTER", "REDUCTION", "MAX_REDUCTION", "UPPER_BOUND")


def plan_numbers() -> list[QgsProcessingOutputNumber]:
    labels = {
        "YIELD_BEFORE": tr("Yield before planting (t/yr)"),
        "YIELD_AFTER": tr("Yield after planting (t/yr)"),
        "REDUCTION": tr("Reduction (t/yr)"),
        "REDUCTION_PERCENT": tr("Reduction (% of the yield before)"),
        "MAX_REDUCTION": tr("Reduction with every candidate planted (t/yr)"),
        "UPPER_BOUND": tr("Most that any plan of this size could remove (t/yr)"),
        "UPPER_BOUND_PERCENT": tr("The same, as % of the yield before"),
        "SELECTED_CELLS": tr("Cells planted"),
        "CANDIDATE_CELLS": tr("Cells that could be planted"),
        "CATCHMENT_CELLS": tr("Cells in the catchment"),
        "TOTAL_COST": tr("Cost of the plan (hectares, without a price)"),
        "THRESHOLD_SHIFT": tr("Shift of CAMF's threshold ratios (0 unless calibrated)"),
    }
    return [QgsProcessingOutputNumber(*pair) for pair in labels.items()]


def cover_plan_numbers() -> list[QgsProcessingOutputNumber]:
    """What a plan from land cover returns besides."""
    labels = {
        "TOTAL_BENEFIT": tr("Co-benefit of the plan"),
        "SDR_K_FITTED": tr("SDR's k (if calibrated)"),
        "KTC_FACTOR": tr("Factor on both ktc (if calibrated)"),
        "RK_FITTED": tr("Missing part of R × K (if calibrated without them)"),
    }
    return [QgsProcessingOutputNumber(*pair) for pair in labels.items()]


def numbers_of(run: Run, plan: Plan, in_tonnes: bool) -> dict[str, Any]:
    """Each number that the algorithm declares; None for tonnes that are unknown."""
    cost, goal = float(plan.picks.cost.sum()), read_goal(run)
    numbers: dict[str, Any] = {
        "YIELD_BEFORE": float(plan.yield_before),
        "YIELD_AFTER": float(plan.yield_after),
        "REDUCTION": float(plan.reduction),
        "REDUCTION_PERCENT": _percent(plan.reduction, plan),
        "MAX_REDUCTION": float(plan.max_reduction),
        "UPPER_BOUND": float(plan.certificate.bound),
        "UPPER_BOUND_PERCENT": _percent(plan.certificate.bound, plan),
        "SELECTED_CELLS": len(plan.picks.cells),
        "CANDIDATE_CELLS": int(plan.candidate_cells),
        "CATCHMENT_CELLS": len(plan.catchment),
        # The sum can pass a budget in the last digit.
        "TOTAL_COST": min(cost, goal.amount) if goal.kind == GoalKind.BUDGET else cost,
        "TOTAL_BENEFIT": plan.total_benefit,
        "THRESHOLD_SHIFT": 0.0,
        **{name: float(value) for name, value in plan.about.fitted.items()},
        **dict.fromkeys(() if in_tonnes else _TONNES),
    }
    return {name: value for name, value in numbers.items() if run.algorithm.outputDefinition(name)}


def sum_up(plan: Plan, grid: Grid, in_tonnes: bool, progress: Progress) -> None:
    cells, bound = len(plan.picks.cells), plan.certificate.bound
    land = tr_n("{0:,} cell ({1} ha)", "{0:,} cells ({1} ha)", cells)
    land = land.format(cells, number(cells * grid.cell_hectares))
    if in_tonnes:
        answer = tr(
            "Under {0}, planting {1} lowers the yield from {3:,.1f} to {4:,.1f} t/yr: by {5:,.1f} "
            "t/yr, or {2:.1f}%."
        )
        most = tr("{0:,.1f} t/yr").format(bound)
    else:
        answer = tr("Under {0}, planting {1} lowers the yield by {2:.1f}%.")
        most = tr("{0}%").format(localized(f"{_percent(bound, plan):.1f}"))
    figures = _percent(plan.reduction, plan), plan.yield_before, plan.yield_after, plan.reduction
    limit = (
        tr("No plan of this cost removes more than {0}.")
        if plan.certificate.by_cost
        else tr("No plan of this size removes more than {0}.")
    )
    progress.note(f"{answer.format(plan.about.name, land, *figures)} {limit.format(most)}")
    if not in_tonnes:
        progress.note(plan.about.tonnes)
    elif not plan.about.fitted:
        progress.note(
            tr("These tonnes are uncalibrated. Give an observed yield to calibrate them.")
        )


def _percent(tonnes: float, plan: Plan) -> float:
    return float(100 * tonnes / plan.yield_before) if plan.yield_before else 0.0
