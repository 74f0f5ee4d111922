"""Reduction against planted area, as a chart and as a table."""

from __future__ import annotations

import numpy as np

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from .._writing import rank_classes
from .charts import Axis, Chart
from .html import Markup, keyed, paragraph, section, table
from .numbers import Unit, hectares, number, percent
from .setting import Setting

_POINTS = 150


def curve_section(setting: Setting, plan: Plan) -> Markup:
    # Both are indexed by the number of picks made.
    area = plan.picks.first * setting.grid.cell_hectares
    reduction = np.concatenate([[0.0], np.cumsum(plan.picks.gain)])
    half = int(np.argmax(reduction >= reduction[-1] / 2))
    return section(
        tr("What each hectare buys"),
        paragraph(
            tr("The first {0} give at least half of the plan's reduction.").format(
                hectares(area[half])
            )
            if 0 < half < len(area) - 1
            else "",
            (
                tr("The strongest measures on all {0} of candidate land would remove at most {1}.")
                if len(setting.measure_names) > 1
                else tr("Planting all {0} of candidate land would remove {1}.")
            ).format(
                hectares(plan.candidate_cells * setting.grid.cell_hectares),
                setting.unit.text(plan.max_reduction),
            ),
        ),
        _chart(setting.unit, plan, area, setting.unit.value(reduction)),
        _table(setting, plan, area, reduction),
    )


def _chart(unit: Unit, plan: Plan, area: np.ndarray, reduction: np.ndarray) -> Markup:
    count = len(area) - 1
    # The curve bends most at its start, so that is where the points are densest.
    shown = np.unique((count * np.linspace(0, 1, _POINTS) ** 2).round().astype(int))
    most = unit.value(plan.max_reduction)
    highest = max(most, float(reduction.max()), 0.0)
    frame = Chart(
        Axis(tr("Area planted (ha)"), 0, 1.02 * area[-1]),
        Axis(unit.heading(tr("Reduction")), min(float(reduction.min()), 0.0), 1.1 * highest),
    )
    ceiling = tr("Attainable maximum, all candidate land planted: {0}")
    return frame.draw(
        tr("Reduction against area planted"),
        frame.curve(area[shown], reduction[shown]),
        frame.level(most, ceiling.format(unit.text(plan.max_reduction))),
        *(
            frame.dot(area[int(c.upper)], reduction[int(c.upper)], c.colour)
            for c in rank_classes(area[1:], plan.years)
        ),
    )


def _table(setting: Setting, plan: Plan, area: np.ndarray, reduction: np.ndarray) -> Markup:
    candidates = plan.candidate_cells * setting.grid.cell_hectares

    def row(label: str, planted: float, removed: float, cost: str) -> list[str]:
        return [
            label,
            number(planted),
            percent(planted, candidates),
            *([number(removed)] if setting.unit.is_tonnes else []),
            percent(removed, plan.yield_before),
            percent(removed, plan.max_reduction),
            *([cost] if setting.priced else []),
        ]

    rows = []
    for entry in rank_classes(area[1:], plan.years):
        end = int(entry.upper)
        label = keyed(entry.colour, tr("Up to rank {0:,}").format(end))
        rows.append(row(label, area[end], reduction[end], number(plan.picks.cost[:end].sum())))
    rows.append(row(tr("All candidate land"), candidates, plan.max_reduction, "–"))
    head = [
        tr("Planted"),
        tr("Area (ha)"),
        tr("Share of candidate land"),
        *([tr("Reduction (t/yr)")] if setting.unit.is_tonnes else []),
        tr("Share of yield"),
        tr("Share of maximum"),
        *([setting.cost_heading] if setting.priced else []),
    ]
    return table(head, rows, "numbers milestones")
