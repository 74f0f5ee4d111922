"""The table of picks: what each one adds, and the totals so far."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ....algorithms._plans.results import Plan
from ....algorithms._runtime.messages import tr
from ..._grid import Grid
from .sites import Sites
from .table import Table, plain_rows, typed_fields


def curve_table(
    grid: Grid, plan: Plan, in_tonnes: bool, catchments: np.ndarray | None, found: Iterable[Sites]
) -> tuple[Table, dict[str, str]]:
    """The table, and what each column holds. Tonnes that are unknown stay empty.

    In a region, `catchments` has the number of each pick's. A plan by sites needs those `found`.
    """
    picks = plan.picks
    reduction = np.cumsum(picks.gain)
    x, y = _places(grid, plan, found)
    to_percent = 100 / plan.yield_before if plan.yield_before else 0.0
    columns: dict[str, tuple[str, np.ndarray | None]] = {
        "rank": (tr("Rank"), np.arange(1, len(reduction) + 1)),
        "x": (tr("X"), x),
        "y": (tr("Y"), y),
        "area_ha": (tr("Area so far (ha)"), picks.first[1:] * grid.cell_hectares),
        "gain": (tr("Gain (t/yr)"), picks.gain if in_tonnes else None),
        "reduction": (tr("Reduction so far (t/yr)"), reduction if in_tonnes else None),
        "reduction_pct": (tr("Reduction so far (%)"), reduction * to_percent),
        "yield": (tr("Yield left (t/yr)"), plan.yield_before - reduction if in_tonnes else None),
        "cost": (tr("Cost so far"), np.cumsum(picks.cost)),
    }
    if plan.benefit_weight is not None:
        columns["benefit"] = tr("Co-benefit so far"), np.cumsum(picks.benefit)
    for verdict in plan.verdicts:
        label = tr("Reduction so far under {0} (%)").format(verdict.key)
        columns[f"{verdict.key}_pct"] = (
            label,
            100 * np.cumsum(verdict.gain) / (verdict.yield_before or 1),
        )
    if catchments is not None:
        columns["catchment"] = tr("Catchment"), catchments
    values = plain_rows([column for _, column in columns.values()], len(reduction))
    rows = ((row, None) for row in values)
    fields = typed_fields(columns, whole=("rank", "catchment"))
    table = Table(fields, rows, len(reduction), QgsCoordinateReferenceSystem())
    return table, {name: label for name, (label, _) in columns.items()}


def _places(grid: Grid, plan: Plan, found: Iterable[Sites]) -> tuple[np.ndarray, np.ndarray]:
    """The x and y of each pick: its waypoint if it is a site, and else its central cell."""
    picks = plan.picks
    if not plan.by_sites or not len(picks.gain):
        return grid.centres(central_cells(grid, picks.cells, picks.first))
    x, y = np.empty((2, len(picks.gain)))
    for sites in found:
        for site, rank in enumerate(sites.rank):
            x[rank - 1], y[rank - 1] = sites.waypoint(site)
    return x, y


def central_cells(grid: Grid, cells: np.ndarray, first: np.ndarray) -> np.ndarray:
    """The cell nearest the centroid of each `cells[first[i]:first[i + 1]]`."""
    starts, sizes = first[:-1], np.diff(first)
    if len(cells) == len(starts):
        return cells
    distance = np.zeros(len(cells))
    for along, size in zip(np.divmod(cells, grid.shape[1]), (grid.cell_height, grid.cell_width)):
        centroid = np.add.reduceat(along, starts, dtype=np.float64) / sizes
        distance += ((along - np.repeat(centroid, sizes)) * size) ** 2
    nearest = np.flatnonzero(distance == np.repeat(np.minimum.reduceat(distance, starts), sizes))
    return cells[nearest[np.searchsorted(nearest, starts)]]
