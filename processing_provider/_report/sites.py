"""A plan's best sites, and where to find them."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
)

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr, tr_n
from .._grid import Grid
from .._writing import Sites
from .html import Markup, aside, paragraph, section, table
from .numbers import number, percent
from .setting import Setting

_MOST, _MOST_ON_MAP = 10, 50


def numbered_places(found: Mapping[int, Sites]) -> list[tuple[int, float, float]]:
    """The number and the waypoint of the first sites, in the order of work."""
    return [(int(s.number[site]), *s.waypoint(site)) for _, s, site in _first(found, _MOST_ON_MAP)]


def _first(found: Mapping[int, Sites], most: int) -> list[tuple[int, Sites, int]]:
    """The first sites by rank: each one's catchment, its catchment's sites, and its place there."""
    ranked = sorted(
        (int(rank), catchment, site)
        for catchment, sites in found.items()
        for site, rank in enumerate(sites.rank[:most])
    )
    return [(catchment, found[catchment], site) for _, catchment, site in ranked[:most]]


def sites_section(
    setting: Setting, plan: Plan, found: Mapping[int, Sites], catchments: Mapping[int, str]
) -> Markup:
    """`catchments` has their labels in a region."""
    among, first = sum(len(sites.number) for sites in found.values()), _first(found, _MOST)
    by_year = bool((plan.years > 1).any())
    rows = [_row(setting, sites, site, catchments.get(n), by_year) for n, sites, site in first]
    gain = sum(sites.gain_pct[site] for _, sites, site in first)
    whole = sum(sites.gain_pct.sum() for sites in found.values())
    count = tr_n("The plan has {0:,} site.", "The plan has {0:,} sites.", among)
    lead = tr("These {0} give {1} of its reduction.")
    mean = tr("It is the mean over the models.")
    return section(
        tr("The best sites"),
        paragraph(
            count.format(among),
            tr("Plant in the order of the list."),
            lead.format(len(rows), percent(gain, whole)) if len(rows) < among else "",
        ),
        table(list(rows[0]), (list(row.values()) for row in rows), "numbers places"),
        aside(
            tr("A site's gain is the part of the yield that it removes after the earlier ones."),
            mean if plan.verdicts else "",
            tr("The coordinates lie inside the site. X and Y are those of the working grid."),
        ),
    )


def _row(
    setting: Setting, sites: Sites, site: int, catchment: str | None, by_year: bool
) -> dict[str, str]:
    x, y = sites.waypoint(site)
    row = {
        tr("Site"): f"{sites.number[site]}",
        tr("X, Y"): f"{x:.0f}, {y:.0f}",
        tr("Latitude, longitude"): _degrees(sites.grid, x, y),
    }
    if by_year:
        row[tr("Year")] = f"{sites.year[site]}"
    if catchment is not None:
        row[tr("Catchment")] = catchment
    row[tr("Area (ha)")] = number(sites.total()[site] * sites.grid.cell_hectares)
    if sites.slope is not None:
        row[tr("Slope (°)")] = f"{sites.slope[site]:.0f}"
    if setting.measure_names:
        row[tr("Measure")] = setting.measure_names[sites.picks.measures[sites.leaders[site]] - 1]
    if setting.priced:
        row[setting.cost_heading] = number(sites.total(sites.picks.cell_costs)[site])
    row[tr("Gain (%)")] = number(sites.gain_pct[site])
    if sites.p_pct is not None:
        row[tr("Phosphorus (%)")] = number(sites.p_pct[site])
    return row


def _degrees(grid: Grid, x: float, y: float) -> str:
    globe = QgsCoordinateReferenceSystem("EPSG:4326")
    transform = QgsCoordinateTransform(grid.crs, globe, QgsCoordinateTransformContext())
    if not transform.isValid():
        return "–"
    try:
        point = transform.transform(x, y)
    except QgsCsException:
        return "–"
    return f"{point.y():.5f}, {point.x():.5f}"
