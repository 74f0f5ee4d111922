"""camf:afforestsfd and camf:afforestmfd, which differ only in their routing methods."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
)

from ..algorithms._goals import Goal
from ..algorithms._messages import tr
from ..algorithms._progress import Progress
from ..algorithms._results import Plan
from ._base import Algorithm, Run, Values
from ._brief import check_brief, make_brief, read_cover, report_setting
from ._grid import Grid
from ._parameters import described, planning_parameters, raster_output, report_output
from ._report import plan_report
from ._study import check_study, make_study, read_terrain
from ._writing import Kind


class _Afforest(Algorithm):
    routings: tuple[int, ...]  # in the order of METHOD

    def tags(self) -> list[str]:
        return tr("afforestation,trees,plant,sediment,erosion,catchment,watershed").split(",")

    def shortHelpString(self) -> str:
        return self.shortDescription() + tr(
            "\nGive a DEM, the sediment that each cell produces (from the RUSLE algorithm, for "
            "one), and the land-cover classes that may be planted. Click the outlet on the map, or "
            "leave it empty to take the largest catchment in the DEM.\n"
            "At each step the site that lowers the yield at the outlet most is planted, and the "
            "sediment is routed anew. The result numbers the sites in that order, so its first "
            "ranks are also the plan for any smaller area. The log and the report say how much "
            "better any plan of the same size could at most be.\n"
            "The tonnes come from a preset that was fitted to another catchment. To rely on them, "
            "give an observed yield under the advanced parameters. Costs, parcels, locked areas, a "
            "smallest patch and several outlets are there too.\n"
            "Method: CAMF, Castillo-Reyes et al. (2022), arXiv:2202.11180."
        )

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        for parameter in [*planning_parameters(self.routings), *_files()]:
            self.addParameter(parameter)
        for name, label in _number_labels().items():
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def check(self, values: Values) -> None:
        check_study(values)
        check_brief(values)

    def execute(self, run: Run) -> dict[str, Any]:
        from ..algorithms._planning import accumulation, compare, make_plan

        progress, outputs = run.progress, run.outputs
        step = progress.stage(tr("Reading the inputs"), 0, 0.08)
        terrain = read_terrain(run, self.routings[run.choice("METHOD")], step.part(0, 0.7))
        cover, grid = read_cover(run, terrain, step.part(0.7, 1)), terrain.grid
        study = make_study(run, terrain, progress.part(0.08, 0.42))
        brief = make_brief(run, terrain, cover, study.catchment, progress.part(0.42, 0.45))
        study = study.calibrated(run.optional_number("OBSERVED_YIELD"), progress.part(0.45, 0.5))
        plan, nodes = make_plan(study, brief, progress.part(0.5, 0.85))
        numbers = _numbers(plan)
        if brief.goal == Goal.BUDGET:  # the sum can pass it in the last digit
            numbers["TOTAL_COST"] = min(numbers["TOTAL_COST"], brief.amount)

        step = progress.stage(tr("Writing the results"), 0.85, 0.95)
        outputs.raster("OUTPUT", grid, _ranks(grid, plan), Kind.PRIORITY, None, step.part(0, 0.2))
        outputs.curve("OUTPUT_CURVE", grid, plan, step.part(0.2, 0.4))
        outputs.sites("OUTPUT_SITES", grid, plan, cover.parcels, step.part(0.4, 0.6))
        for name, planted, part in (
            ("OUTPUT_BEFORE", None, step.part(0.6, 0.8)),
            ("OUTPUT_AFTER", nodes, step.part(0.8, 1)),
        ):
            if outputs.wanted(name):
                load = grid.scatter(plan.catchment, accumulation(study, planted, part.part(0, 0)))
                title = self.parameterDefinition(name).description()
                outputs.raster(name, grid, load, Kind.ACCUMULATION, title, part)
        if outputs.wanted("OUTPUT_REPORT"):
            step = progress.stage(tr("Writing the report"), 0.95, 1)
            others = compare(study, brief.options, len(nodes), step.part(0, 0.4))
            setting = report_setting(run, terrain, cover)
            outputs.html("OUTPUT_REPORT", plan_report(setting, plan, others, step.part(0.4, 1)))
        _sum_up(plan, numbers, grid, progress)
        return numbers


class AfforestSfd(_Afforest):
    routings = (0, 1)

    def name(self) -> str:
        return "afforestsfd"

    def displayName(self) -> str:
        return tr("Where to plant (single flow direction)")

    def shortDescription(self) -> str:
        return tr(
            "Finds where to plant trees so that the least sediment reaches the outlet. Each cell "
            "drains to one neighbour, which suits steep land with narrow flow paths."
        )


class AfforestMfd(_Afforest):
    routings = (2, 3)

    def name(self) -> str:
        return "afforestmfd"

    def displayName(self) -> str:
        return tr("Where to plant (multiple flow directions)")

    def shortDescription(self) -> str:
        return tr(
            "Finds where to plant trees so that the least sediment reaches the outlet. Each cell "
            "drains to several lower neighbours, as runoff spreads on hillslopes and gentle land."
        )


def _files() -> list[Any]:
    def table(name: str, label: str, kind: Any, usual: bool) -> Any:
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
            table("OUTPUT_SITES", tr("Planting sites"), kinds.TypeVectorPolygon, True),
            tr("Connected picks, or the planted parcels, with area, best rank and gain."),
        ),
        report_output(tr("The answer, a map, the curve and all inputs, in one file.")),
        described(
            table("OUTPUT_CURVE", tr("Reduction curve"), kinds.TypeVector, False),
            tr("One row for each pick, with its gain and the totals so far."),
        ),
        raster_output("OUTPUT_BEFORE", tr("Sediment accumulation before planting (t/yr)"), load),
        raster_output("OUTPUT_AFTER", tr("Sediment accumulation after planting (t/yr)"), load),
    ]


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
        "THRESHOLD_SHIFT": float(plan.threshold_shift or 0.0),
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
    if plan.threshold_shift is None:
        progress.note(
            tr("These tonnes are uncalibrated. Give an observed yield to calibrate them.")
        )
