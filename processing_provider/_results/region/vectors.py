"""A region's layers: each catchment's rows in turn, and the table of the catchments themselves."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from qgis.core import QgsFields, QgsGeometry, QgsWkbTypes

from ....algorithms._planning.region.assembly import Part
from ....algorithms._planning.region.whole import Region
from ....algorithms._plans.results import Picks
from ....algorithms._runtime.messages import tr
from ....algorithms._runtime.progress import Progress
from ..._jobs.region.tiles import TileReader
from ..._report.region import CatchmentRow
from ..._writing import SiteColumns, find_sites, rank_classes
from ..._writing.drainage import Layer, catchment_layer, outlets_layer, streams_layer
from ..._writing.shares import shares_style
from ..._writing.sites import sites_table
from ..._writing.styles import sites_style
from ..._writing.table import Row, Table, typed_fields


@dataclass(frozen=True)
class _RankedPicks(Picks):
    """One catchment's picks, with the ranks that they have in the region."""

    cell_ranks: np.ndarray = field(default_factory=lambda: np.empty(0))

    @property
    def ranks(self) -> np.ndarray:
        return self.cell_ranks


def ranked_picks(part: Part) -> Picks:
    return _RankedPicks(**vars(part.outcome.picks), cell_ranks=part.cell_ranks)


def catchment_rows(reader: TileReader, region: Region) -> list[CatchmentRow]:
    rows, hectares = [], reader.grid.cell_hectares
    for number, zone in reader.zones.items():
        row = CatchmentRow(number, zone.name, reader.remarks.failure(number))
        if part := region.parts.get(number):
            picks = part.outcome.picks
            row = replace(
                row,
                area=part.outcome.sketch.cell_count * hectares,
                candidates=part.curve.candidate_cells * hectares,
                planted=len(picks.cells) * hectares,
                cost=float(picks.cost.sum()),
                yield_before=part.curve.yield_before,
                reduction=part.reduction if len(picks.cells) else 0.0,
                benefit=float(picks.cell_benefit.sum()),
            )
        rows.append(row)
    return rows


def write_shares(
    reader: TileReader,
    region: Region,
    rows: list[CatchmentRow],
    in_tonnes: bool,
    progress: Progress,
) -> None:
    """OUTPUT_CATCHMENTS. A catchment that failed has its cause, and no figures."""
    plan, remarks = region.plan, reader.remarks

    def percent(part: float, whole: float) -> float:
        return 100 * part / whole if whole else 0.0

    figures: dict[str, tuple[str, Callable[[CatchmentRow], Any]]] = {
        "area_ha": (tr("Area (ha)"), lambda row: row.area),
        "cand_ha": (tr("Candidate land (ha)"), lambda row: row.candidates),
        "planted_ha": (tr("Area planted (ha)"), lambda row: row.planted),
        "cost": (tr("Cost (hectares, without a price)"), lambda row: row.cost),
        "yield": (tr("Yield before (t/yr)"), lambda row: row.yield_before if in_tonnes else None),
        "reduction": (tr("Reduction (t/yr)"), lambda row: row.reduction if in_tonnes else None),
        "own_pct": (
            tr("Reduction (% of its own yield)"),
            lambda row: percent(row.reduction, row.yield_before),
        ),
        "region_pct": (
            tr("Reduction (% of the region's yield)"),
            lambda row: percent(row.reduction, plan.yield_before),
        ),
    }
    if plan.benefit_weight is not None:
        figures["benefit"] = tr("Co-benefit"), lambda row: row.benefit
    columns = {
        "catchment": tr("Catchment"),
        "name": tr("Name"),
        **{name: label for name, (label, _) in figures.items()},
        "failure": tr("Why it is left out"),
        "warnings": tr("Warnings"),
        "notes": tr("Notes"),
    }
    table: list[Row] = []
    for row in rows:
        values = [None if row.failure else value(row) for _, value in figures.values()]
        texts = row.failure, *(" ".join(of(row.number)) for of in (remarks.warnings, remarks.notes))
        attributes = [row.number, row.name or None, *values, *(text or None for text in texts)]
        table.append((attributes, _polygons(reader.zones[row.number].geometry)))
    fields = typed_fields(columns, ("catchment",), ("name", "failure", "warnings", "notes"))
    shares = [percent(row.planted, row.area) for row in rows if not row.failure]
    reader.run.outputs.layer(
        "OUTPUT_CATCHMENTS",
        Table(fields, table, len(table), reader.grid.crs, QgsWkbTypes.Type.MultiPolygon),
        tr("Each catchment's share"),
        shares_style(max(shares), len(shares) < len(rows), columns),
        columns,
        progress,
        height=0,
    )


def _polygons(geometry: QgsGeometry) -> QgsGeometry:
    parts = (part for part in geometry.asGeometryCollection() if part.area() > 0)
    polygons = QgsGeometry.collectGeometry(list(parts))
    if not polygons.isNull():
        polygons.get().dropZValue()
        polygons.get().dropMValue()
        polygons.convertToMultiType()
    return polygons


def write_drainage(reader: TileReader, region: Region, progress: Progress) -> None:
    """The catchments as they lie on the grid, their streams and their outlets."""
    quiet, outputs = progress.quiet, reader.run.outputs
    makers: dict[str, tuple[Callable[..., Layer], int]] = {
        "OUTPUT_CATCHMENT": (lambda grid, sketch: catchment_layer(grid, sketch, quiet), 2),
        "OUTPUT_STREAMS": (lambda grid, sketch: streams_layer(grid, sketch, False, quiet), 3),
        "OUTPUT_OUTLETS": (outlets_layer, 4),
    }
    sketches = {number: part.outcome.sketch for number, part in region.parts.items()}
    # Its style has all the classes.
    richest = max(sketches, key=lambda n: (bool(sketches[n].dams), sketches[n].cell_count))
    for name, step in progress.each(list(filter(outputs.wanted, makers))):
        make, height = makers[name]
        layers = {n: make(reader.zones[n].grid, sketch) for n, sketch in sketches.items()}
        tables = {number: layer.table for number, layer in layers.items()}
        count, model = sum(table.count for table in tables.values()), layers[richest]
        table, columns = _joined(
            model.table, model.columns, list(tables), tables.__getitem__, count
        )
        outputs.layer(name, table, model.title, model.style, columns, step, height)


def write_sites(
    reader: TileReader, region: Region, wanted: SiteColumns, progress: Progress
) -> None:
    """A site ends at its catchment's border."""
    if not reader.run.outputs.wanted("OUTPUT_SITES"):
        return
    stage, quiet = progress.split(count=1, write=9), progress.quiet
    planted = [number for number, part in region.parts.items() if len(part.outcome.picks.gain)]

    def sites(number: int) -> tuple[Table, dict[str, str]]:
        plan = replace(region.plan, picks=ranked_picks(region.parts[number]))
        return sites_table(reader.zones[number].grid, plan, reader.parcels(number), wanted, quiet)

    count = 0
    for number, step in stage.count.each(planted):
        step.advance(0)
        parcels, picks = reader.parcels(number), region.parts[number].outcome.picks
        index = parcels.index if parcels else None
        found = find_sites(reader.zones[number].grid, picks, index, quiet)
        count += len(found.leaders)
    model, columns = sites((planted or list(region.parts))[0])
    table, columns = _joined(model, columns, planted, lambda number: sites(number)[0], count)
    classes = rank_classes(region.plan.picks.first[1:] * reader.grid.cell_hectares)
    style = sites_style(classes, columns)
    reader.run.outputs.layer(
        "OUTPUT_SITES", table, tr("Planting sites"), style, columns, stage.write
    )


def _joined(
    model: Table,
    columns: dict[str, str],
    numbers: list[int],
    table_of: Callable[[int], Table],
    count: int,
) -> tuple[Table, dict[str, str]]:
    """The tables of these catchments as one, with the catchment in a last column."""
    name, fields = "catchment", QgsFields(model.fields)
    while name in map(str.lower, fields.names()):
        name = f"in_{name}"
    fields.append(typed_fields([name], whole=[name]).at(0))

    def rows() -> Iterator[Row]:
        for number in numbers:
            for values, geometry in table_of(number).rows:
                yield [*values, number], geometry

    return replace(model, fields=fields, rows=rows(), count=count), {
        **columns,
        name: tr("Catchment"),
    }
