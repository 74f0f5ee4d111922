"""What the report of a region adds: each catchment's share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from qgis.core import QgsGeometry

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from .html import Markup, aside, paragraph, section, table
from .numbers import number, percent
from .setting import Setting

_MOST_ROWS = 50


@dataclass(frozen=True)
class CatchmentRow:
    number: int
    name: str
    geometry: QgsGeometry
    plan: Plan | None  # its own part; None if it is left out
    failure: str
    warnings: str
    notes: str

    @property
    def label(self) -> str:
        return f"{self.number} · {self.name}" if self.name else str(self.number)


def shares_section(setting: Setting, plan: Plan, catchments: Sequence[CatchmentRow]) -> Markup:
    if not (rows := {row.label: row.plan for row in catchments if row.plan}):
        return Markup()
    labels = sorted(rows, key=lambda label: -rows[label].reduction)[:_MOST_ROWS]
    unit, cell, best = setting.unit, setting.grid.cell_hectares, [rows[label] for label in labels]
    columns = {
        tr("Catchment"): labels,
        tr("Area (ha)"): [number(len(row.catchment) * cell) for row in best],
        tr("Planted (ha)"): [number(len(row.picks.cells) * cell) for row in best],
    }
    if setting.priced:
        columns[setting.cost_heading] = [number(row.picks.cost.sum()) for row in best]
    if plan.benefit_weight is not None:
        columns[tr("Co-benefit")] = [number(row.total_benefit) for row in best]
    columns[unit.heading(tr("Reduction"))] = [unit.figure(row.reduction) for row in best]
    columns[tr("Share of its yield")] = [percent(row.reduction, row.yield_before) for row in best]
    columns[tr("Share of reduction")] = [percent(row.reduction, plan.reduction) for row in best]
    shown = tr("These are the {0} with the largest reduction. The layer of catchments has all.")
    return section(
        tr("Each catchment's share"),
        paragraph(
            tr("Catchments that get some planting: {0:,} of {1:,}.").format(
                sum(len(row.picks.cells) > 0 for row in rows.values()), len(rows)
            ),
            tr(
                "The goal goes where it removes the most sediment for its cost, so the shares are "
                "not even. Each catchment is judged at its own outlet: what one passes to the "
                "next is not followed further."
            ),
        ),
        table(list(columns), zip(*columns.values())),
        aside(shown.format(len(best))) if len(best) < len(rows) else "",
    )
