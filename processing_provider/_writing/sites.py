"""The plan as polygons: connected picks, or planted parcels with their own attributes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Protocol

import numpy as np
from qgis.core import QgsField, QgsFields, QgsGeometry, QgsWkbTypes

from ...algorithms._plans.results import Picks
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .outlines import outlines
from .regions import connect
from .table import Row, Table, typed_fields

# Names that file formats keep for their own key and geometry columns.
_RESERVED = ("fid", "ogc_fid", "geom", "geometry", "wkt")


class Parcels(Protocol):
    @property
    def index(self) -> np.ndarray:
        """Each cell's parcel, or -1."""

    @property
    def fields(self) -> QgsFields:
        """The parcels' own columns."""

    @property
    def attributes(self) -> list[list[Any]]:
        """Each parcel's values."""


def site_columns() -> dict[str, str]:
    return {"rank": tr("Best rank"), "area_ha": tr("Area (ha)"), "gain": tr("Gain (t/yr)")}


def sites_table(grid: Grid, picks: Picks, parcels: Parcels | None, progress: Progress) -> Table:
    """One row for each site, the best ranked first."""
    order = np.argsort(picks.cells)
    cells = picks.cells[order].astype(np.int64)
    parcel = np.full(len(cells), -1) if parcels is None else parcels.index.reshape(-1)[cells]
    group = np.empty(len(cells), np.int64)
    regions = connect(cells, parcel, grid.shape[1], progress)
    group[order] = np.where(parcel < 0, regions, -1 - parcel)
    site, leaders = _number_by_first_use(group)
    progress.check()
    polygons = outlines(grid, cells, regions, site[order], progress)
    numbers = (
        picks.ranks[leaders],
        np.bincount(site) * grid.cell_hectares,
        np.bincount(site, np.repeat(picks.gain / picks.sizes, picks.sizes)),
    )
    rows = _rows(numbers, -1 - group[leaders], parcels, polygons)
    return Table(_fields(parcels), rows, len(leaders), grid.crs, QgsWkbTypes.Type.MultiPolygon)


def _number_by_first_use(group: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each cell's site, counted in order of appearance, and the first cell of each site."""
    _, first, inverse = np.unique(group, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(first))[inverse], np.sort(first)


def _fields(parcels: Parcels | None) -> QgsFields:
    fields = typed_fields(site_columns())
    used = {*site_columns(), *_RESERVED}
    for field in parcels.fields if parcels is not None else ():
        name = field.name()
        while name.lower() in used:
            name = f"parcel_{name}"
        used.add(name.lower())
        # A copy would keep constraints, such as NOT NULL, that a site in no parcel breaks.
        plain = QgsField(name, field.type(), "", field.length(), field.precision())
        plain.setSubType(field.subType())
        fields.append(plain)
    return fields


def _rows(
    numbers: tuple[np.ndarray, ...],
    parcel: np.ndarray,
    parcels: Parcels | None,
    polygons: Iterator[bytes],
) -> Iterator[Row]:
    blank = [None] * (0 if parcels is None else len(parcels.fields))
    for rank, area, gain, index, wkb in zip(*numbers, parcel, polygons):
        own = parcels.attributes[index] if parcels is not None and index >= 0 else blank
        geometry = QgsGeometry()
        geometry.fromWkb(wkb)
        yield [int(rank), float(area), float(gain), *own], geometry
