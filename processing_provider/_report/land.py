"""What land the plan takes, by today's cover and by measure."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._writing import measure_classes
from .html import Markup, aside, keyed, section, table
from .map import draw_map
from .numbers import number, percent
from .setting import Setting

_MOST_CLASSES = 15


def cover_section(setting: Setting, plan: Plan) -> Markup:
    if setting.cover is None:
        return Markup()
    codes, index = np.unique(np.nan_to_num(setting.cover, nan=np.inf), return_inverse=True)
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
        columns[setting.cost_heading] = list(map(number, summed(picks.cell_costs)))
    return table(list(columns), zip(*columns.values()))


def _class_name(setting: Setting, code: float) -> str:
    if np.isinf(code):
        return tr("No land cover")
    name = setting.class_names.get(int(code))
    return f"{name} ({code:.10g})" if name else tr("Class {0:.10g}").format(code)
