"""A plan's best sites, and where to find them."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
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

_MOST, _MOST_ON_MAP = 10, 100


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
    unit, among = setting.unit, sum(len(sites.number) for sites in found.values())
    rows, gain = [], 0.0
    for catchment, sites in found.items():
        for site in np.flatnonzero(sites.number <= _MOST).tolist():
            x, y = sites.waypoint(site)
            row = {
                tr("Site"): f"{sites.number[site]}",
                tr("X, Y"): f"{x:.0f}, {y:.0f}",
                tr("Latitude, longitude"): _degrees(sites.grid, x, y),
            }
            if catchments:
                row[tr("Catchment")] = catchments[catchment]
            row[tr("Area (ha)")] = number(sites.total()[site] * sites.grid.cell_hectares)
            if sites.slope is not None:
                row[tr("Slope (°)")] = f"{sites.slope[site]:.0f}"
            if setting.measure_names:
                measure = sites.picks.measures[sites.leaders[site]]
                row[tr("Measure")] = setting.measure_names[measure - 1]
            if setting.priced:
                row[tr("Cost")] = number(sites.total(sites.picks.cell_costs)[site])
            gain += (own := sites.gain[site])
            rows.append((sites.number[site], {**row, unit.heading(tr("Gain")): unit.figure(own)}))
    best = [row for _, row in sorted(rows, key=lambda entry: entry[0])]
    count = tr_n("The plan has {0:,} site.", "The plan has {0:,} sites.", among)
    lead = tr("These {0} give {1} of its reduction.")
    return section(
        tr("The best sites"),
        paragraph(
            count.format(among),
            tr("They are numbered in the order in which to plant them."),
            lead.format(len(best), percent(gain, plan.reduction)) if len(best) < among else "",
        ),
        table(list(best[0]), (list(row.values()) for row in best), "numbers places"),
        aside(tr("The coordinates lie inside the site. X and Y are those of the working grid.")),
    )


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
