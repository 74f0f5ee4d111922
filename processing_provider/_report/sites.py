"""A plan's best sites, and where to find them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
)

from ...algorithms._plans.results import Picks, Plan
from ...algorithms._runtime.messages import tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._writing import find_sites
from .html import Markup, aside, paragraph, section, table
from .numbers import number, percent
from .setting import Setting

_MOST = 10


class Site(NamedTuple):
    rank: int
    x: float
    y: float
    hectares: float
    measure: int
    cost: float
    gain: float
    catchment: str  # in a region


class BestSites(NamedTuple):
    """Those of one catchment."""

    among: int
    best: list[Site]


def best_sites(
    grid: Grid, picks: Picks, parcels: np.ndarray | None, progress: Progress, catchment: str = ""
) -> BestSites:
    sites = find_sites(grid, picks, parcels, progress)
    gain, area = sites.gain, sites.total() * grid.cell_hectares
    best = np.argsort(-gain, kind="stable")[:_MOST]
    xs, ys = grid.centres(np.array([sites.centre(grid, site) for site in best]))
    leaders, cost = sites.leaders[best], sites.total(picks.cell_costs)[best]
    rows = zip(picks.ranks[leaders], xs, ys, area[best], picks.measures[leaders], cost, gain[best])
    return BestSites(len(gain), [Site._make((*row, catchment)) for row in rows])


def sites_section(setting: Setting, plan: Plan, found: Sequence[BestSites]) -> Markup:
    unit, among = setting.unit, sum(each.among for each in found)
    leading = (site for each in found for site in each.best)
    best = sorted(leading, key=lambda site: (-site.gain, site.rank))[:_MOST]
    columns = {tr("Best rank"): [f"{site.rank:,}" for site in best]}
    columns[tr("X, Y")] = [f"{site.x:.0f}, {site.y:.0f}" for site in best]
    columns[tr("Latitude, longitude")] = [_degrees(setting.grid, site.x, site.y) for site in best]
    if any(site.catchment for site in best):
        columns[tr("Catchment")] = [site.catchment for site in best]
    columns[tr("Area (ha)")] = [number(site.hectares) for site in best]
    if setting.measure_names:
        columns[tr("Measure")] = [setting.measure_names[site.measure - 1] for site in best]
    if setting.priced:
        columns[tr("Cost")] = [number(site.cost) for site in best]
    columns[unit.heading(tr("Gain"))] = [unit.figure(site.gain) for site in best]
    count = tr_n("The plan has {0:,} site.", "The plan has {0:,} sites.", among)
    share = percent(sum(site.gain for site in best), plan.reduction)
    lead = tr("These {0} give {1} of its reduction.").format(len(best), share)
    return section(
        tr("The best sites"),
        paragraph(count.format(among), lead if len(best) < among else ""),
        table(list(columns), zip(*columns.values()), "numbers places"),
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
