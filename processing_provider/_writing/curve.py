"""The table of picks: what each one adds, and the totals so far."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...algorithms._plans.results import Picks, Plan
from ...algorithms._runtime.messages import tr
from .._grid import Grid
from .table import BATCH, Row, Table, typed_fields


def curve_columns() -> dict[str, str]:
    return {
        "rank": tr("Rank"),
        "x": tr("X"),
        "y": tr("Y"),
        "area_ha": tr("Area so far (ha)"),
        "gain": tr("Gain (t/yr)"),
        "reduction": tr("Reduction so far (t/yr)"),
        "reduction_pct": tr("Reduction so far (%)"),
        "yield": tr("Yield left (t/yr)"),
        "cost": tr("Cost so far"),
    }


def curve_table(grid: Grid, plan: Plan) -> Table:
    fields = typed_fields(curve_columns())
    count = len(plan.picks.gain)
    return Table(fields, _rows(grid, plan), count, QgsCoordinateReferenceSystem())


def _rows(grid: Grid, plan: Plan) -> Iterator[Row]:
    picks = plan.picks
    reduction = np.cumsum(picks.gain)
    columns = (
        *grid.centres(_central_cells(grid, picks)),
        picks.first[1:] * grid.cell_hectares,
        picks.gain,
        reduction,
        reduction * (100 / plan.yield_before if plan.yield_before else 0.0),
        plan.yield_before - reduction,
        np.cumsum(picks.cost),
    )
    for start in range(0, len(reduction), BATCH):
        batch = np.column_stack([column[start : start + BATCH] for column in columns])
        for rank, values in enumerate(batch.tolist(), start + 1):
            yield [rank, *values], None


def _central_cells(grid: Grid, picks: Picks) -> np.ndarray:
    """Each pick's own cell nearest its centroid, which may lie outside a crooked pick."""
    if len(picks.cells) == len(picks.gain):
        return picks.cells
    starts, sizes = picks.first[:-1], picks.sizes
    distance = np.zeros(len(picks.cells))
    for along, size in zip(
        np.divmod(picks.cells, grid.shape[1]), (grid.cell_height, grid.cell_width)
    ):
        centroid = np.add.reduceat(along, starts, dtype=np.float64) / sizes
        distance += ((along - np.repeat(centroid, sizes)) * size) ** 2
    nearest = np.flatnonzero(distance == np.repeat(np.minimum.reduceat(distance, starts), sizes))
    return picks.cells[nearest[np.searchsorted(nearest, starts)]]
