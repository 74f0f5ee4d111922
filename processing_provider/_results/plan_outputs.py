"""The layers and the report that a plan is handed over in."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessing, QgsProcessingParameterFeatureSink

from ...algorithms._runtime.messages import tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._jobs.result import PlanResult
from .._parameters.definitions import described, raster_output, report_output
from .._parameters.site_columns import last_site_number
from .._report import Findings, plan_report
from .._running.run import Run
from .._writing import SiteColumns
from .._writing.products.sites import find_sites, numbered
from .catchment_outputs import catchment_files, write_catchments
from .invest_files import invest_files
from .plan_numbers import numbers_of, sum_up
from .plan_rasters import write_rasters
from .shares import write_shares
from .unbelievable import unbelievable


def plan_files() -> list[Any]:
    def sink(name: str, label: str, kind: Any, usual: bool) -> Any:
        return QgsProcessingParameterFeatureSink(name, label, kind, None, True, usual)

    kinds = QgsProcessing.SourceType
    load = tr("What each cell loses and receives.")
    return [
        raster_output(
            "OUTPUT",
            tr("Planting priority"),
            tr("The order of the picks from 1; 0 elsewhere in the catchment."),
        ),
        described(
            sink("OUTPUT_SITES", tr("Planting sites"), kinds.TypeVectorPolygon, True),
            tr("Connected picks, or the planted parcels, with area, best rank, gain and cost."),
        ),
        report_output(tr("The answer, a map, the curve and all inputs, in one file.")),
        described(
            sink("OUTPUT_CURVE", tr("Reduction curve"), kinds.TypeVector, False),
            tr("One row for each pick, with its gain and the totals so far."),
        ),
        raster_output("OUTPUT_BEFORE", tr("Sediment accumulation before planting (t/yr)"), load),
        raster_output("OUTPUT_AFTER", tr("Sediment accumulation after planting (t/yr)"), load),
        *catchment_files(),
    ]


def cover_plan_files() -> list[Any]:
    """What a plan from land cover offers besides."""
    return [
        raster_output(
            "OUTPUT_MEASURE",
            tr("Measures"),
            tr("The row of the table of measures that each cell gets, from 1; 0 for none."),
        ),
        raster_output("OUTPUT_EROSION", tr("Soil loss (t/ha/yr)"), tr("Before planting.")),
        raster_output(
            "OUTPUT_DELIVERED",
            tr("Soil loss that reaches the river (t/ha/yr)"),
            tr("The part of each cell's own soil loss that is delivered, before planting."),
        ),
        *invest_files(),
    ]


def write_plan(run: Run, result: PlanResult, progress: Progress) -> dict[str, Any]:
    """Stage the files, and return the numbers."""
    stage = progress.split(
        rasters=(tr("Writing the results"), 5),
        curve=2,
        sites=3,
        catchments=2,
        report=(tr("Writing the report"), 3),
    )
    plan, setting, parts, outputs = result.plan, result.setting, result.parts, run.outputs
    grid, in_tonnes, quiet, found = setting.grid, setting.unit.is_tonnes, progress.quiet, {}
    write_rasters(run, result, stage.rasters)
    has_waypoints = plan.by_sites and outputs.wanted("OUTPUT_CURVE")
    if has_waypoints or outputs.wanted("OUTPUT_SITES") or outputs.wanted("OUTPUT_REPORT"):
        found = {
            n: find_sites(
                one.grid, one.picks, plan.years[one.ranks - 1], plan.by_sites, one.parcels(), quiet
            )
            for n, one in parts.items()
        }
        ranks = {number: part.ranks for number, part in parts.items()}
        found = numbered(plan, found, ranks, last_site_number(run.inputs))
    outputs.curve("OUTPUT_CURVE", grid, plan, stage.curve, in_tonnes, result.owner, found.values())
    price = run.inputs.field("COST_FIELD")
    columns = SiteColumns(in_tonnes, setting.measure_names, price, setting.currency)
    outputs.sites("OUTPUT_SITES", plan, found, columns, stage.sites)
    write_catchments(run, {n: (one.grid, one.sketch) for n, one in parts.items()}, stage.catchments)
    if result.catchments:
        write_shares(run, result, quiet)
    warnings = unbelievable(plan, setting.sketch, result.request, result.request.shown)
    if failed := len(result.catchments) - len(parts) if result.catchments else 0:
        text = tr_n(
            "{0:,} of the {1:,} catchments is left out. The goal was shared among the others.",
            "{0:,} of the {1:,} catchments are left out. The goal was shared among the others.",
            failed,
        )
        warnings.insert(0, text.format(failed, len(result.catchments)))
    if outputs.wanted("OUTPUT_REPORT"):
        findings = Findings(warnings, found, result.trade_offs, result.catchments)
        outputs.html("OUTPUT_REPORT", plan_report(setting, plan, findings, stage.report))
    sum_up(plan, setting, progress)
    for text in warnings:
        progress.warn(text)
    return numbers_of(run, result)
