"""What land the plan takes: by today's cover, by measure, and its best sites."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
)

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._grid import Grid
from .._writing import find_sites, measure_classes
from .html import Markup, aside, keyed, paragraph, section, table
from .map import draw_map
from .numbers import number, percent
from .setting import Setting

_MOST_CLASSES = 15
_BEST_SITES = 10


def cover_section(setting: Setting, plan: Plan) -> Markup:
    if setting.cover is None:
        return Markup()
    picked = setting.cover.reshape(-1)[plan.picks.cells]
    codes, index = np.unique(np.nan_to_num(picked, nan=np.inf), return_inverse=True)
    order = np.argsort(-np.bincount(index), kind="stable")
    names = [_class_name(setting, code) for code in codes[order[:_MOST_CLASSES]]]
    names += [tr("Other classes")] * (len(order) > _MOST_CLASSES)
    row = np.minimum(np.argsort(order)[index], _MOST_CLASSES)
    shared = tr("The gain of a parcel, patch or locked area is spread evenly over its cells.")
    return section(
        tr("What land is planted"),
        _shares(setting, plan, tr("Land cover today"), names, row),
        aside(shared) if len(plan.picks.cells) > len(plan.picks.gain) else "",
    )


def measures_section(setting: Setting, plan: Plan, progress: Progress) -> Markup:
    names, picks = setting.measure_names, plan.picks
    if not names:
        return Markup()
    row = picks.measures.astype(int) - 1
    areas = np.bincount(row, minlength=len(names)) * setting.grid.cell_hectares
    classes = measure_classes(names, areas)
    labels = [keyed(entry.colour, name) for entry, name in zip(classes, names)]
    return section(
        tr("Which measure goes where"),
        draw_map(setting, plan, picks.cells, row, classes, progress),
        _shares(setting, plan, tr("Measure"), labels, row),
    )


def sites_section(
    setting: Setting, plan: Plan, parcels: np.ndarray | None, progress: Progress
) -> Markup:
    grid, picks, unit = setting.grid, plan.picks, setting.unit
    sites = find_sites(grid, picks, parcels, progress)
    gain, area = sites.gain, sites.total() * grid.cell_hectares
    best = np.argsort(-gain, kind="stable")[:_BEST_SITES]
    xs, ys = grid.centres(np.array([sites.centre(grid, site) for site in best]))
    columns = {
        tr("Best rank"): [f"{rank:,}" for rank in picks.ranks[sites.leaders[best]]],
        tr("X, Y"): [f"{x:.0f}, {y:.0f}" for x, y in zip(xs, ys)],
        tr("Latitude, longitude"): [_degrees(grid, x, y) for x, y in zip(xs, ys)],
        tr("Area (ha)"): list(map(number, area[best])),
    }
    if setting.measure_names:
        measures = picks.measures[sites.leaders[best]]
        columns[tr("Measure")] = [setting.measure_names[measure - 1] for measure in measures]
    if setting.priced:
        columns[tr("Cost")] = list(map(number, sites.total(picks.cell_costs)[best]))
    columns[unit.heading(tr("Gain"))] = list(map(unit.figure, gain[best]))
    count = tr_n("The plan has {0:,} site.", "The plan has {0:,} sites.", len(gain))
    lead = tr("These {0} give {1} of its reduction.")
    return section(
        tr("The best sites"),
        paragraph(
            count.format(len(gain)),
            lead.format(len(best), percent(gain[best].sum(), plan.reduction))
            if len(best) < len(gain)
            else "",
        ),
        table(list(columns), zip(*columns.values()), "numbers places"),
        aside(tr("The coordinates lie inside the site. X and Y are those of the working grid.")),
    )


def _shares(
    setting: Setting, plan: Plan, title: str, names: Sequence[str], row: np.ndarray
) -> Markup:
    """A row for each name, and `row` gives that of each picked cell."""
    picks, unit = plan.picks, setting.unit

    def summed(values: np.ndarray | None) -> np.ndarray:
        return np.bincount(row, values, len(names))

    cells, gains = summed(None), summed(np.repeat(picks.gain / picks.sizes, picks.sizes))
    columns = {
        title: names,
        tr("Area (ha)"): [number(count * setting.grid.cell_hectares) for count in cells],
        tr("Share of plan"): [percent(count, len(picks.cells)) for count in cells],
        unit.heading(tr("Reduction")): list(map(unit.figure, gains)),
        tr("Share of reduction"): [percent(gain, plan.reduction) for gain in gains],
    }
    if setting.priced:
        columns[tr("Cost")] = list(map(number, summed(picks.cell_costs)))
    return table(list(columns), zip(*columns.values()))


def _class_name(setting: Setting, code: float) -> str:
    if np.isinf(code):
        return tr("No land cover")
    name = setting.class_names.get(int(code))
    return f"{name} ({code:.10g})" if name else tr("Class {0:.10g}").format(code)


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
