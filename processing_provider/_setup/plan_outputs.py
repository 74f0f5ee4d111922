"""The layers, the report and the numbers that a plan is handed over in."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
)

from ...algorithms._plans.limits import Goal
from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._report import plan_report
from .._running.run import Run
from .._writing import Kind
from .definitions import (
    described,
    raster_output,
    report_output,
)
from .search import Search, report_setting

if TYPE_CHECKING:
    from ...algorithms._planning.study import Study


def plan_files() -> list[Any]:
    def sink(name: str, label: str, kind: Any, usual: bool) -> Any:
        return QgsProcessingParameterFeatureSink(name, label, kind, None, True, usual)

    kinds = QgsProcessing.SourceType
    load = tr("What each cell produces and receives.")
    return [
        raster_output(
            "OUTPUT",
            tr("Planting priority"),
            tr("The order of the picks from 1; 0 elsewhere in the catchment."),
        ),
        described(
            sink("OUTPUT_SITES", tr("Planting sites"), kinds.TypeVectorPolygon, True),
            tr("Connected picks, or the planted parcels, with area, best rank and gain."),
        ),
        report_output(tr("The answer, a map, the curve and all inputs, in one file.")),
        described(
            sink("OUTPUT_CURVE", tr("Reduction curve"), kinds.TypeVector, False),
            tr("One row for each pick, with its gain and the totals so far."),
        ),
        raster_output("OUTPUT_BEFORE", tr("Sediment accumulation before planting (t/yr)"), load),
        raster_output("OUTPUT_AFTER", tr("Sediment accumulation after planting (t/yr)"), load),
    ]


def plan_numbers() -> list[QgsProcessingOutputNumber]:
    return [QgsProcessingOutputNumber(name, label) for name, label in _number_labels().items()]


def write_plan(
    run: Run, search: Search, study: Study, plan: Plan, nodes: np.ndarray, progress: Progress
) -> dict[str, float]:
    """Stage the files, and return the numbers. `study` is the one that `plan` was made in."""
    from ...algorithms._planning.simple_rules import compare

    stage = progress.split(
        ranks=(tr("Writing the results"), 2),
        curve=2,
        sites=2,
        before=2,
        after=2,
        compare=(tr("Writing the report"), 2),
        report=3,
    )
    grid, outputs, numbers = search.dem.grid, run.outputs, _numbers(plan)
    if search.brief.goal == Goal.BUDGET:  # the sum can pass it in the last digit
        numbers["TOTAL_COST"] = min(numbers["TOTAL_COST"], search.brief.amount)
    outputs.raster("OUTPUT", grid, _ranks(grid, plan), Kind.PRIORITY, None, stage.ranks)
    outputs.curve("OUTPUT_CURVE", grid, plan, stage.curve)
    outputs.sites("OUTPUT_SITES", grid, plan, search.parcels, stage.sites)
    for name, planted, part in (
        ("OUTPUT_BEFORE", None, stage.before),
        ("OUTPUT_AFTER", nodes, stage.after),
    ):
        if outputs.wanted(name):
            load = study.under(planted, part.quiet).accumulation(part.quiet)
            title = run.algorithm.parameterDefinition(name).description()
            outputs.raster(
                name, grid, grid.scatter(plan.catchment, load), Kind.ACCUMULATION, title, part
            )
    if outputs.wanted("OUTPUT_REPORT"):
        others = compare(study, search.brief.options, len(nodes), stage.compare)
        report = plan_report(report_setting(run, search), plan, others, stage.report)
        outputs.html("OUTPUT_REPORT", report)
    _sum_up(plan, numbers, grid, progress)
    return numbers


def _number_labels() -> dict[str, str]:
    return {
        "YIELD_BEFORE": tr("Yield before planting (t/yr)"),
        "YIELD_AFTER": tr("Yield after planting (t/yr)"),
        "REDUCTION": tr("Reduction (t/yr)"),
        "REDUCTION_PERCENT": tr("Reduction (% of the yield before)"),
        "MAX_REDUCTION": tr("Reduction with every candidate planted (t/yr)"),
        "UPPER_BOUND": tr("Most that any plan of this size could remove (t/yr)"),
        "SELECTED_CELLS": tr("Cells planted"),
        "CANDIDATE_CELLS": tr("Cells that could be planted"),
        "CATCHMENT_CELLS": tr("Cells in the catchment"),
        "TOTAL_COST": tr("Cost of the plan (hectares, without a cost raster)"),
        "THRESHOLD_SHIFT": tr("Shift of the threshold ratios (0 unless calibrated)"),
    }


def _numbers(plan: Plan) -> dict[str, float]:
    before = float(plan.yield_before)
    return {
        "YIELD_BEFORE": before,
        "YIELD_AFTER": float(plan.yield_after),
        "REDUCTION": float(plan.reduction),
        "REDUCTION_PERCENT": float(100 * plan.reduction / before) if before else 0.0,
        "MAX_REDUCTION": float(plan.max_reduction),
        "UPPER_BOUND": float(plan.certificate.bound),
        "SELECTED_CELLS": len(plan.picks.cells),
        "CANDIDATE_CELLS": plan.candidate_cells,
        "CATCHMENT_CELLS": len(plan.catchment),
        "TOTAL_COST": float(plan.picks.cost.sum()),
        "THRESHOLD_SHIFT": float(plan.about.fitted.get("THRESHOLD_SHIFT", 0.0)),
    }


def _ranks(grid: Grid, plan: Plan) -> np.ndarray:
    ranks = np.full(grid.shape, -1, np.int32)
    ranks.reshape(-1)[plan.catchment] = 0
    ranks.reshape(-1)[plan.picks.cells] = plan.picks.ranks
    return ranks


def _sum_up(plan: Plan, numbers: dict[str, float], grid: Grid, progress: Progress) -> None:
    text = tr(
        "Planting {SELECTED_CELLS:,} cells ({area:,.1f} ha) lowers the yield from "
        "{YIELD_BEFORE:,.1f} to {YIELD_AFTER:,.1f} t/yr: by {REDUCTION:,.1f} t/yr, or "
        "{REDUCTION_PERCENT:.1f}%. No plan of this {size} removes more than "
        "{UPPER_BOUND:,.1f} t/yr."
    )
    size = tr("cost") if plan.certificate.by_cost else tr("size")
    area = len(plan.picks.cells) * grid.cell_hectares
    progress.note(text.format(area=area, size=size, **numbers))
    if not plan.about.fitted:
        progress.note(
            tr("These tonnes are uncalibrated. Give an observed yield to calibrate them.")
        )
