"""The numbers that a plan returns, and its line in the log."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber

from ...algorithms._plans.limits import GoalKind
from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import localized, tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._jobs.result import PlanResult
from .._report import Setting, answer, certainty
from .._report.phosphorus import phosphorus_sentences
from .._report.programme import programme_sentences, protected_cells
from .._running.run import Run
from .._writing import number

_TONNES = (
    "YIELD_BEFORE",
    "YIELD_AFTER",
    "REDUCTION",
    "MAX_REDUCTION",
    "UPPER_BOUND",
    "YIELD_TODAY",
)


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
        "DONE_REDUCTION_PERCENT": tr(
            "Reduction by the work that is done (% of the yield without it)"
        ),
    }
    return [QgsProcessingOutputNumber(*pair) for pair in labels.items()]


def cover_plan_numbers() -> list[QgsProcessingOutputNumber]:
    """What a plan from land cover returns besides."""
    labels = {
        "TOTAL_BENEFIT": tr("Co-benefit of the plan"),
        "SDR_K_FITTED": tr("SDR's k (if calibrated)"),
        "KTC_FACTOR": tr("Factor on both ktc (if calibrated)"),
        "RK_FITTED": tr("Missing part of R × K (if calibrated without them)"),
        "REDUCTION_PERCENT_CAMF": tr("Reduction under CAMF (%, with all three models)"),
        "REDUCTION_PERCENT_SDR": tr("Reduction under InVEST SDR (%, with all three models)"),
        "REDUCTION_PERCENT_CAPACITY": tr(
            "Reduction under transport capacity (%, with all three models)"
        ),
        "WORST_SHARE": tr("Least share of a model's own best (0 to 1, with all three models)"),
        "EXPECTED_REDUCTION_PERCENT": tr("Mean reduction on DEMs with errors (%)"),
        "EXPECTED_REDUCTION_LOW": tr("Least reduction on DEMs with errors (%)"),
        "EXPECTED_REDUCTION_HIGH": tr("Greatest reduction on DEMs with errors (%)"),
        "PLANTED_C": tr("C of planted land (not under CAMF alone, nor with measures)"),
        "PROTECTED_CELLS": tr("Cells protected"),
        "AVOIDED_PERCENT": tr("Part of the reduction that is only avoided (% of the yield before)"),
        "YIELD_TODAY": tr("Yield today, before any clearing (t/yr)"),
    }
    return [QgsProcessingOutputNumber(*pair) for pair in labels.items()]


def phosphorus_numbers() -> list[QgsProcessingOutputNumber]:
    labels = {
        "P_EXPORT_BEFORE": tr("Phosphorus export before planting (kg/yr)"),
        "P_REDUCTION": tr("Phosphorus removed (kg/yr)"),
        "P_REDUCTION_PERCENT": tr("Phosphorus removed (% of the export before)"),
        "P_STRIP_REDUCTION": tr("Phosphorus removed by a streamside strip of that size (kg/yr)"),
    }
    return [QgsProcessingOutputNumber(*pair) for pair in labels.items()]


def numbers_of(run: Run, result: PlanResult) -> dict[str, Any]:
    """Each number that the algorithm declares; None for tonnes that are unknown."""
    plan, in_tonnes = result.plan, result.setting.unit.is_tonnes
    cost, goal = float(plan.picks.cost.sum()), result.request.goal
    baseline = plan.baselines[result.request.shown.key]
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
        "DONE_REDUCTION_PERCENT": float(baseline.done_percent),
        "PROTECTED_CELLS": protected_cells(result.setting, plan),
        "AVOIDED_PERCENT": _percent(max(baseline.reduction - baseline.removed, 0), plan),
        "YIELD_TODAY": float(baseline.today),
        **{name: float(value) for name, value in plan.about.fitted.items()},
        **dict.fromkeys(() if in_tonnes else _TONNES),
    }
    numbers.update({f"REDUCTION_PERCENT_{one.key.upper()}": one.percent for one in plan.verdicts})
    if plan.verdicts:
        numbers["WORST_SHARE"] = plan.worst_share
    if plan.error_trials:
        numbers["EXPECTED_REDUCTION_PERCENT"] = float(plan.error_trials.expected.mean())
        numbers["EXPECTED_REDUCTION_LOW"] = float(plan.error_trials.expected.min())
        numbers["EXPECTED_REDUCTION_HIGH"] = float(plan.error_trials.expected.max())
    if plan.phosphorus:
        numbers["P_EXPORT_BEFORE"] = float(plan.phosphorus.verdict.yield_before)
        numbers["P_REDUCTION"] = plan.phosphorus.verdict.reduction
        numbers["P_REDUCTION_PERCENT"] = float(plan.phosphorus.verdict.percent)
        numbers["P_STRIP_REDUCTION"] = float(plan.phosphorus.by_strip)
    if result.setting.forest:
        numbers["PLANTED_C"] = float(result.use.factors.measures[0].c)
    return {name: value for name, value in numbers.items() if run.algorithm.outputDefinition(name)}


def sum_up(plan: Plan, setting: Setting, progress: Progress) -> None:
    grid, in_tonnes = setting.grid, setting.unit.is_tonnes
    cells, bound = len(plan.picks.cells), plan.certificate.bound
    land = tr_n("{0:,} cell ({1} ha)", "{0:,} cells ({1} ha)", cells)
    land = land.format(cells, number(cells * grid.cell_hectares))
    if plan.verdicts:
        text = tr("The other results and the maps are those of {0}.")
        progress.note(f"{answer(setting, plan)} {text.format(plan.about.name)}")
    for sentence in programme_sentences(setting, plan):
        progress.note(sentence)
    if plan.verdicts or plan.error_trials:
        progress.note(" ".join(certainty(setting, plan)))
    if in_tonnes:
        sentence = tr(
            "Under {0}, planting {1} lowers the yield from {3:,.1f} to {4:,.1f} t/yr: by {5:,.1f} "
            "t/yr, or {2:.1f}%."
        )
        most = tr("{0:,.1f} t/yr").format(bound)
    else:
        sentence = tr("Under {0}, planting {1} lowers the yield by {2:.1f}%.")
        most = tr("{0}%").format(localized(f"{_percent(bound, plan):.1f}"))
    figures = _percent(plan.reduction, plan), plan.yield_before, plan.yield_after, plan.reduction
    limit = (
        tr("No plan of this cost removes more than {0}.")
        if plan.certificate.by_cost
        else tr("No plan of this size removes more than {0}.")
    )
    progress.note(f"{sentence.format(plan.about.name, land, *figures)} {limit.format(most)}")
    if plan.phosphorus:
        progress.note(" ".join([*phosphorus_sentences(plan), plan.phosphorus.caveat]))
    if not in_tonnes:
        progress.note(plan.about.tonnes)
    elif not plan.about.fitted:
        progress.note(
            tr("These tonnes are uncalibrated. Give an observed yield to calibrate them.")
        )


def _percent(tonnes: float, plan: Plan) -> float:
    return float(100 * tonnes / plan.yield_before) if plan.yield_before else 0.0
