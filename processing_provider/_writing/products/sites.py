"""The plan as polygons: its sites, or planted parcels with their own attributes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Protocol

import numpy as np
from qgis.core import QgsField, QgsFields, QgsGeometry, QgsWkbTypes

from ....algorithms._plans.results import Picks, Plan
from ....algorithms._runtime.messages import tr
from ....algorithms._runtime.progress import Progress
from ....algorithms._terrain.runs import connected_parts
from ..._grid import Grid
from .polygons import multipolygons
from .table import Row, Table, as_text, is_nested, plain_rows, typed_fields
from .waypoints import waypoint_of_cells

# Names that file formats keep for their own key and geometry columns.
_RESERVED = ("fid", "ogc_fid", "geom", "geometry", "wkt")
_ALWAYS = ("rank", "area_ha", "gain", "gain_pct", "site", "slope")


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


@dataclass(frozen=True)
class SiteColumns:
    """What decides a site's columns, besides the plan."""

    in_tonnes: bool = True
    measure_names: tuple[str, ...] = ()
    price_field: str = ""  # of the parcels
    currency: str = ""


@dataclass(frozen=True)
class Sites:
    """A plan's sites, best first: its picks, or else parcels and patches of one measure."""

    grid: Grid
    picks: Picks
    parcel_fields: QgsFields
    parcel_values: list[list[Any] | None]  # of each site's parcel
    rank: np.ndarray  # of each site's first pick
    number: np.ndarray  # by which the map, the report and the field kit know each site
    site: np.ndarray  # of each of `picks.cells`
    leaders: np.ndarray  # the place in `picks.cells` of each site's first
    year: np.ndarray
    percents: dict[str, np.ndarray]  # of each model's yield, that each site removes
    p_pct: np.ndarray | None = None  # the same of phosphorus
    _waypoints: dict[int, tuple[float, float]] = field(default_factory=dict, init=False)

    def total(self, of_cells: np.ndarray | None = None) -> np.ndarray:
        """The sum over each site; by default its number of cells."""
        return np.bincount(self.site, of_cells)

    @cached_property
    def gain(self) -> np.ndarray:
        return self.total(np.repeat(self.picks.gain / self.picks.sizes, self.picks.sizes))

    @cached_property
    def gain_pct(self) -> np.ndarray:
        """The mean over the models of what each site removes once the earlier picks stand."""
        return np.asarray(np.mean(list(self.percents.values()), axis=0))

    @cached_property
    def slope(self) -> np.ndarray | None:
        """Each site's mean slope, in degrees."""
        return self.total(self.picks.slope) / self.total() if len(self.picks.slope) else None

    def waypoint(self, site: int) -> tuple[float, float]:
        """The x and y by which the report and the field kit lead to the site."""
        if site not in self._waypoints:
            cells, first = self._by_site
            own = cells[first[site] : first[site + 1]]
            self._waypoints[site] = waypoint_of_cells(self.grid, own)
        return self._waypoints[site]

    @cached_property
    def _by_site(self) -> tuple[np.ndarray, np.ndarray]:
        """The cells, site by site, and where each site's begin."""
        cells = self.picks.cells[np.argsort(self.site, kind="stable")]
        return cells, np.append(0, np.cumsum(self.total()))


def find_sites(
    grid: Grid,
    picks: Picks,
    years: np.ndarray,
    by_sites: bool,
    parcels: Parcels | None,
    progress: Progress,
) -> Sites:
    """The sites of one catchment, yet to be `numbered`. `years` has that of each pick."""
    year = np.repeat(years, picks.sizes)
    group = picks.ranks if by_sites else _groups(grid, picks, year, parcels, progress)
    _, first, inverse = np.unique(group, return_index=True, return_inverse=True)
    leaders, site = np.sort(first), np.argsort(np.argsort(first))[inverse]
    progress.check()
    own = (np.maximum(-group[leaders], 0) // 256 - 1).tolist()
    values = [parcels.attributes[index] if parcels and index >= 0 else None for index in own]
    fields, kept = parcels.fields if parcels else QgsFields(), np.zeros(len(leaders), np.int64)
    if len(picks.site_number):
        np.maximum.at(kept, site, picks.site_number.astype(np.int64))
    return Sites(
        grid, picks, fields, values, picks.ranks[leaders], kept, site, leaders, year[leaders], {}
    )


def _groups(
    grid: Grid, picks: Picks, year: np.ndarray, parcels: Parcels | None, progress: Progress
) -> np.ndarray:
    """For each cell: below 0 for its parcel and measure, or else its patch of one year."""
    order = np.argsort(picks.cells)
    cells = picks.cells[order].astype(np.int64)
    parcel = np.full(len(cells), -1) if parcels is None else parcels.index.reshape(-1)[cells]
    kind = (parcel.astype(np.int64) + 1) * 256 + picks.measures[order]
    patches = connected_parts(cells, 256 * kind + year[order], grid.shape[1], progress)
    group = np.empty(len(cells), np.int64)
    group[order] = np.where(parcel < 0, patches, -kind)
    return group


def numbered(
    plan: Plan, found: Mapping[int, Sites], ranks: Mapping[int, np.ndarray], last_number: int
) -> dict[int, Sites]:
    """The sites of all catchments, whose picks have these `ranks` in the plan.

    A site that has a number keeps it. The others count on from `last_number`, in their order.
    """
    best = [ranks[catchment][sites.rank - 1] for catchment, sites in found.items()]
    order = np.argsort(np.concatenate(best), kind="stable")
    kept = np.concatenate([sites.number for sites in found.values()])[order]
    is_new = np.ones(len(kept), bool)
    is_new[np.unique(kept, return_index=True)[1]] = False  # of a site that was split, the first
    is_new |= kept == 0
    kept[is_new] = last_number + 1 + np.arange(is_new.sum())
    numbers = np.split(kept[np.argsort(order)], np.cumsum(list(map(len, best)))[:-1])
    models = plan.pick_shares

    def with_percents(sites: Sites, own: np.ndarray) -> Sites:
        def percent(shares: np.ndarray) -> np.ndarray:
            sizes = sites.picks.sizes
            return sites.total(np.repeat(100 * shares[own - 1] / sizes, sizes))

        p = plan.phosphorus and plan.phosphorus.verdict
        p_pct = percent(p.gain / (p.yield_before or 1)) if p else None
        return replace(sites, percents={k: percent(v) for k, v in models.items()}, p_pct=p_pct)

    return {
        key: replace(with_percents(sites, ranks[key]), rank=rank, number=number)
        for (key, sites), rank, number in zip(found.items(), best, numbers)
    }


def cost_heading(currency: str) -> str:
    return f"{tr('Cost')} ({currency})" if currency else tr("Cost")


def sites_table(
    plan: Plan, sites: Sites, wanted: SiteColumns, progress: Progress
) -> tuple[Table, dict[str, str]]:
    """One row for each site, and what each column holds."""
    theirs = {name.lower() for name in sites.parcel_fields.names()} - {wanted.price_field.lower()}
    # A parcel's field keeps its name against the columns that only some runs have.
    columns = {
        f"site_{name}" if name in theirs and name not in _ALWAYS else name: column
        for name, column in _columns(plan, sites, wanted).items()
    }
    count, fields = len(sites.leaders), _fields(list(columns), sites.parcel_fields)
    rows = _rows(plain_rows([values for _, values in columns.values()], count), sites, progress)
    table = Table(fields, rows, count, sites.grid.crs, QgsWkbTypes.Type.MultiPolygon)
    return table, {name: label for name, (label, _) in columns.items()}


def _columns(
    plan: Plan, sites: Sites, wanted: SiteColumns
) -> dict[str, tuple[str, np.ndarray | None]]:
    picks, gain = sites.picks, sites.gain
    columns = {
        "rank": (tr("Rank") if plan.by_sites else tr("Best rank"), sites.rank),
        "area_ha": (tr("Area (ha)"), sites.total() * sites.grid.cell_hectares),
        "gain": (tr("Gain (t/yr)"), gain if wanted.in_tonnes else None),
    }
    columns["gain_pct"] = tr("Gain (% of the yield)"), sites.gain_pct
    if plan.priced:
        columns["cost"] = cost_heading(wanted.currency), sites.total(picks.cell_costs)
    if wanted.measure_names:
        names = np.array(["", *wanted.measure_names], object)
        columns["measure"] = tr("Measure"), names[picks.measures[sites.leaders]]
    if plan.benefit_weight is not None:
        columns["benefit"] = tr("Co-benefit"), sites.total(picks.cell_benefit)
    for key in (one.key for one in plan.verdicts):
        columns[f"{key}_pct"] = tr("Gain under {0} (%)").format(key), sites.percents[key]
    if sites.p_pct is not None:
        columns["p_pct"] = tr("Phosphorus removed (% of the export)"), sites.p_pct
    columns["year"] = tr("Year"), sites.year
    if any(one.before != one.today for one in plan.baselines.values()):
        for key, one in plan.baselines.items():
            label = tr("Yield to be expected over today's, under {0}").format(key)
            ratio = np.full(len(gain), one.before / (one.today or np.nan))
            columns[f"risk_{key}" if plan.verdicts else "risk_scale"] = label, ratio
    # A reader that has no metadata knows by these two that a parcel's own columns follow.
    return {**columns, "site": (tr("Site"), sites.number), "slope": (tr("Slope (°)"), sites.slope)}


def _fields(own: list[str], parcels: QgsFields) -> QgsFields:
    fields = typed_fields(
        own, ("rank", "site", "year", "site_year"), text=("measure", "site_measure")
    )
    used = {*own, *_RESERVED}
    for given in parcels:
        name = given.name()
        while name.lower() in used:
            name = f"parcel_{name}"
        used.add(name.lower())
        # A copy would keep constraints, such as NOT NULL, that a site in no parcel breaks.
        plain = QgsField(name, given.type(), "", given.length(), given.precision())
        fields.append(typed_fields([name], text=[name]).at(0) if is_nested(given) else plain)
    return fields


def _rows(numbers: Iterator[list[Any]], sites: Sites, progress: Progress) -> Iterator[Row]:
    on_grid = np.zeros(sites.grid.shape, np.int32)
    on_grid.flat[sites.picks.cells] = sites.site + 1
    polygons = multipolygons(sites.grid, on_grid, progress.quiet)
    nested = list(map(is_nested, sites.parcel_fields))
    for values, own, wkb in zip(numbers, sites.parcel_values, polygons):
        own = own or [None] * len(nested)
        own = [as_text(value) if flatten else value for value, flatten in zip(own, nested)]
        geometry = QgsGeometry()
        geometry.fromWkb(wkb)
        yield [*values, *own], geometry
