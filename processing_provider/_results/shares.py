"""The layer of a region's catchments, with each one's share of the plan."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsGeometry, QgsWkbTypes

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._jobs.result import PlanResult
from .._running.run import Run
from .._writing.products.table import Row, Table, typed_fields
from .._writing.styles.shares import shares_style


def write_shares(run: Run, result: PlanResult, progress: Progress) -> None:
    """OUTPUT_CATCHMENTS. A catchment that failed has its cause, and no figures."""
    whole, grid, tonnes = result.plan, result.setting.grid, result.setting.unit.is_tonnes

    def percent(part: float, whole: float) -> float:
        return 100 * part / whole if whole else 0.0

    cell = grid.cell_hectares
    figures: dict[str, tuple[str, Callable[[Plan], Any]]] = {
        "area_ha": (tr("Area (ha)"), lambda own: len(own.catchment) * cell),
        "cand_ha": (tr("Candidate land (ha)"), lambda own: own.candidate_cells * cell),
        "planted_ha": (tr("Area planted (ha)"), lambda own: len(own.picks.cells) * cell),
        "cost": (tr("Cost (hectares, without a price)"), lambda own: float(own.picks.cost.sum())),
        "yield": (tr("Yield before (t/yr)"), lambda own: own.yield_before if tonnes else None),
        "reduction": (tr("Reduction (t/yr)"), lambda own: own.reduction if tonnes else None),
        "own_pct": (
            tr("Reduction (% of its own yield)"),
            lambda own: percent(own.reduction, own.yield_before),
        ),
        "region_pct": (
            tr("Reduction (% of the region's yield)"),
            lambda own: percent(own.reduction, whole.yield_before),
        ),
    }
    if whole.benefit_weight is not None:
        figures["benefit"] = tr("Co-benefit"), lambda own: own.total_benefit
    columns = {
        "catchment": tr("Catchment"),
        "name": tr("Name"),
        **{name: label for name, (label, _) in figures.items()},
        "failure": tr("Why it is left out"),
        "warnings": tr("Warnings"),
        "notes": tr("Notes"),
    }
    rows: list[Row] = []
    for row in result.catchments:
        values = [row.plan and value(row.plan) for _, value in figures.values()]
        texts = (text or None for text in (row.failure, row.warnings, row.notes))
        rows.append(([row.number, row.name or None, *values, *texts], _polygons(row.geometry)))
    fields = typed_fields(columns, ("catchment",), ("name", "failure", "warnings", "notes"))
    plans = [row.plan for row in result.catchments if row.plan]
    most = max(percent(len(own.picks.cells), len(own.catchment)) for own in plans)
    table = Table(fields, rows, len(rows), grid.crs, QgsWkbTypes.Type.MultiPolygon)
    title, style = tr("Each catchment's share"), shares_style(most, len(plans) < len(rows), columns)
    run.outputs.layer("OUTPUT_CATCHMENTS", table, title, style, columns, progress, height=0)


def _polygons(geometry: QgsGeometry) -> QgsGeometry:
    parts = (part for part in geometry.asGeometryCollection() if part.area() > 0)
    polygons = QgsGeometry.collectGeometry(list(parts))
    if not polygons.isNull():
        polygons.get().dropZValue()
        polygons.get().dropMValue()
        polygons.convertToMultiType()
    return polygons
