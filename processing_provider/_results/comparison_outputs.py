"""The map, the table and the report that a comparison of models is handed over in."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessing, QgsProcessingParameterFeatureSink

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._jobs.request import Request
from .._jobs.result import bare_setting
from .._parameters.definitions import described, raster_output, report_output
from .._report import Unit, models_report
from .._running.run import Run
from .._writing import Kind, agreement_classes, number
from .._writing.products.table import Row, Table, typed_fields
from .._writing.styles.xml import table_style
from .catchment_outputs import catchment_files, write_catchment
from .unbelievable import unbelievable

if TYPE_CHECKING:
    from ...algorithms._planning.judging import Verdicts
    from .._jobs.catchment import CatchmentScope


def comparison_files() -> list[Any]:
    kind = QgsProcessing.SourceType.TypeVector
    table = QgsProcessingParameterFeatureSink(
        "OUTPUT_TABLE", tr("Each plan under each model"), kind, None, True
    )
    return [
        raster_output(
            "OUTPUT",
            tr("Models that plant here"),
            tr("How many of the models pick each cell; 0 elsewhere in the catchment."),
        ),
        report_output(tr("How much the choice of model matters here, with the map and the table.")),
        described(table, tr("One row for each plan under each model.")),
        *catchment_files(),
    ]


def write_comparison(
    run: Run,
    request: Request,
    scope: CatchmentScope,
    verdicts: dict[str, Verdicts],
    progress: Progress,
) -> None:
    stage = progress.split(map=(tr("Writing the results"), 3), catchment=2, table=1, report=4)
    grid, labels = scope.dem.grid, {model.key: model.label for model in request.models}
    votes = np.full(grid.shape, -1, np.int32)
    for verdict in verdicts.values():
        votes.reshape(-1)[verdict.own.catchment] = 0
    for verdict in verdicts.values():
        votes.reshape(-1)[verdict.own.picks.cells] += 1
    areas = np.bincount(votes[votes > 0], minlength=len(verdicts) + 1)[1:] * grid.cell_hectares
    legend = {int(entry.upper): (entry.label, entry.colour) for entry in agreement_classes(areas)}
    run.outputs.classes("OUTPUT", grid, votes, legend, None, stage.map, Kind.AGREEMENT)
    write_catchment(run, grid, scope.sketch, stage.catchment)
    _write_table(run, verdicts, request.in_tonnes, stage.table)
    warnings = [
        f"{model.label}: {text}"
        for model in request.models
        for text in unbelievable(verdicts[model.key].own, scope.sketch, request, model)
    ]
    if run.outputs.wanted("OUTPUT_REPORT"):
        unit = Unit() if request.in_tonnes else Unit.share_of(1)
        setting = replace(
            bare_setting(run, scope.dem, scope.sketch), unit=unit, sources=tuple(scope.use.sources)
        )
        report = models_report(setting, verdicts, labels, votes, warnings, stage.report)
        run.outputs.html("OUTPUT_REPORT", report)
    text = tr("All models pick {0} ha of the {1} ha that any of them picks.")
    progress.note(text.format(number(areas[-1]), number(areas.sum())))
    for text in warnings:
        progress.warn(text)


def _write_table(
    run: Run, verdicts: dict[str, Verdicts], in_tonnes: bool, progress: Progress
) -> None:
    columns = {
        "plan": tr("Plan"),
        "model": tr("Judged under"),
        "yield_before": tr("Yield before planting (t/yr)"),
        "reduction": tr("Reduction (t/yr)"),
        "share_of_best": tr("Share of the best plan's reduction (0 to 1)"),
        "reduction_pct": tr("Reduction (%)"),
    }
    rows: list[Row] = []
    for plan in next(iter(verdicts.values())).reductions:
        for model, verdict in verdicts.items():
            before, reduction = float(verdict.own.yield_before), verdict.reductions[plan]
            tonnes = [before, reduction] if in_tonnes else [None, None]
            shares = [verdict.share_of_best(plan), 100 * reduction / before if before else 0.0]
            rows.append(([plan, model, *tonnes, *shares], None))
    fields = typed_fields(columns, text=("plan", "model"))
    table = Table(fields, rows, len(rows), QgsCoordinateReferenceSystem())
    title = tr("Each plan under each model")
    run.outputs.layer("OUTPUT_TABLE", table, title, table_style(columns), columns, progress)
