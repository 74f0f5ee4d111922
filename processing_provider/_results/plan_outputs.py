"""The layers and the report that a plan is handed over in."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterFeatureSink,
)

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._jobs.search import PlanningJob, report_setting
from .._parameters.definitions import (
    described,
    raster_output,
    report_output,
)
from .._report import Findings, plan_report
from .._running.run import Run
from .._writing import Kind, SiteColumns, measure_classes
from .catchment_outputs import catchment_files, write_catchment
from .doubts import doubts
from .invest_files import invest_files
from .plan_numbers import numbers_of, sum_up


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


def write_plan(
    run: Run, search: PlanningJob, plan: Plan, nodes: np.ndarray, progress: Progress
) -> dict[str, Any]:
    """Stage the files, and return the numbers."""
    stage = progress.split(
        picks=(tr("Writing the results"), 5),
        catchment=2,
        sediment=3,
        report=(tr("Writing the report"), 5),
    )
    grid = search.dem.grid
    write_picks(run, search, plan, stage.picks)
    write_catchment(run, grid, search.sketch, stage.catchment)
    soil_loss = _write_sediment(run, search, plan, nodes, stage.sediment)
    doubtful = doubts(plan, search, soil_loss)
    if run.outputs.wanted("OUTPUT_REPORT"):
        _write_report(run, search, plan, doubtful, stage.report)
    numbers = numbers_of(run, plan, search.in_tonnes)
    sum_up(plan, grid, search.in_tonnes, progress)
    for text in doubtful:
        progress.warn(text)
    return numbers


def write_picks(run: Run, search: PlanningJob, plan: Plan, progress: Progress) -> None:
    stage = progress.split(ranks=2, measures=1, curve=2, sites=2)
    grid, picks, outputs = search.dem.grid, plan.picks, run.outputs
    outputs.raster(
        "OUTPUT", grid, _on_grid(grid, plan, picks.ranks), Kind.PRIORITY, None, stage.ranks
    )
    if outputs.wanted("OUTPUT_MEASURE"):
        measures, legend = (
            measure_grid(grid, plan),
            measure_legend(grid, plan, search.measure_names),
        )
        outputs.classes(
            "OUTPUT_MEASURE", grid, measures, legend, None, stage.measures, Kind.MEASURE
        )
    outputs.curve("OUTPUT_CURVE", grid, plan, stage.curve, search.in_tonnes)
    columns = SiteColumns(search.in_tonnes, search.measure_names, run.inputs.field("COST_FIELD"))
    outputs.sites("OUTPUT_SITES", grid, plan, search.parcels, stage.sites, columns)


def measure_legend(grid: Grid, plan: Plan, names: tuple[str, ...]) -> dict[int, tuple[str, str]]:
    names = names or (tr("Forest"),)
    areas = np.bincount(plan.picks.measures, minlength=len(names) + 1)[1:] * grid.cell_hectares
    return {int(c.upper): (c.label, c.colour) for c in measure_classes(names, areas)}


def measure_grid(grid: Grid, plan: Plan) -> np.ndarray:
    return _on_grid(grid, plan, plan.picks.measures)


def _on_grid(grid: Grid, plan: Plan, values: np.ndarray) -> np.ndarray:
    """`values` on the picked cells, 0 in the rest of the catchment, and -1 outside."""
    whole = np.full(grid.shape, -1, np.int32)
    whole.reshape(-1)[plan.catchment] = 0
    whole.reshape(-1)[plan.picks.cells] = values
    return whole


def _write_sediment(
    run: Run, search: PlanningJob, plan: Plan, nodes: np.ndarray, progress: Progress
) -> np.ndarray:
    """Return the soil loss of each picked cell before planting, in t/ha/yr."""
    from ...algorithms._plans.units import units_at

    stage = progress.split(route=1, erosion=1, delivered=1, before=1, after=1)
    grid, quiet = search.dem.grid, progress.quiet
    scenario = search.study.under(None, stage.route)

    def write(name: str, values: Callable[[Progress], Any], kind: Kind, progress: Progress) -> None:
        if run.outputs.wanted(name):
            per = 1.0 if kind is Kind.ACCUMULATION else grid.cell_hectares
            title = run.algorithm.parameterDefinition(name).description()
            spread = grid.scatter(plan.catchment, values(quiet) / per)
            run.outputs.raster(name, grid, spread, kind, title, progress)

    soil_loss = scenario.production(quiet)[nodes] / grid.cell_hectares
    write("OUTPUT_EROSION", scenario.production, Kind.EROSION, stage.erosion)
    write("OUTPUT_DELIVERED", scenario.delivered, Kind.DELIVERED, stage.delivered)
    write("OUTPUT_BEFORE", scenario.accumulation, Kind.ACCUMULATION, stage.before)
    if run.outputs.wanted("OUTPUT_AFTER"):
        scenario.plant(units_at(nodes)._replace(measure=plan.picks.measures), quiet)
        write("OUTPUT_AFTER", scenario.accumulation, Kind.ACCUMULATION, stage.after)
    return soil_loss


def _write_report(
    run: Run, search: PlanningJob, plan: Plan, doubtful: list[str], progress: Progress
) -> None:
    from ...algorithms._planning.simple_rules import compare
    from ...algorithms._planning.trade_off import trade_off

    stage = progress.split(rules=2, weights=0 if plan.benefit_weight is None else 10, report=3)
    others = compare(search.study, search.brief.options, plan.certificate.size, stage.rules)
    trades = trade_off(search.study, search.brief, plan, stage.weights)
    findings = Findings(doubtful, search.parcels.index if search.parcels else None, trades)
    report = plan_report(report_setting(run, search, plan), plan, others, stage.report, findings)
    run.outputs.html("OUTPUT_REPORT", report)
