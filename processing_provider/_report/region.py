"""The report of one plan for many catchments."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr, tr_n
from ...algorithms._runtime.progress import Progress
from .accounts import budget_section
from .closing import cautions, provenance
from .curve import curve_section
from .html import Markup, aside, bullets, page, paragraph, section, table
from .land import cover_section, measures_section
from .merit import certificate_section
from .numbers import hectares, number, percent
from .plan import map_section, plan_header
from .setting import Setting
from .sites import BestSites, sites_section

_MOST_ROWS = 50


@dataclass(frozen=True)
class CatchmentRow:
    """Areas are hectares. One that failed has no figures."""

    number: int
    name: str
    failure: str = ""
    area: float = 0.0
    candidates: float = 0.0
    planted: float = 0.0
    cost: float = 0.0
    yield_before: float = 0.0
    reduction: float = 0.0
    benefit: float = 0.0

    @property
    def label(self) -> str:
        return f"{self.number} · {self.name}" if self.name else str(self.number)


def region_report(
    setting: Setting,
    plan: Plan,
    rows: Sequence[CatchmentRow],
    sites: Sequence[BestSites],
    doubts: Sequence[str],
    progress: Progress,
) -> str:
    """`setting.cover` has the class of each picked cell alone."""
    stage = progress.split(map=5, measures=3)
    setting = replace(setting, title=setting.title or tr("Planting plan for a region"))
    planned = [row for row in rows if not row.failure]
    is_weighted = any(outlet.weight != 1 for outlet in plan.outlets)
    what = "" if is_weighted else tr("the sediment at the outlets")
    opening = [
        plan_header(setting, plan, _land(planned), what),
        bullets([*_left_out(len(rows) - len(planned)), *doubts], "warnings"),
        map_section(setting, plan, stage.map),
        _shares_section(setting, plan, planned),
    ]
    middle = [budget_section(setting, plan, each_outlet=is_weighted)]
    if len(plan.picks.gain):
        places = np.arange(len(plan.picks.cells), dtype=np.int32)
        middle = [
            measures_section(setting, plan, stage.measures),
            sites_section(setting, plan, sites),
            curve_section(setting, plan),
            certificate_section(setting, plan),
            *middle,
            cover_section(setting, replace(plan, picks=replace(plan.picks, cells=places))),
        ]
    closing = [cautions(setting, plan.about), provenance(setting)]
    return page(setting.title, *opening, *middle, *closing)


def _land(rows: list[CatchmentRow]) -> str:
    text = tr_n(
        "The {0:,} catchment covers {1}, of which {2} could be planted.",
        "The {0:,} catchments cover {1}, of which {2} could be planted.",
        len(rows),
    )
    area, candidates = sum(row.area for row in rows), sum(row.candidates for row in rows)
    return text.format(len(rows), hectares(area), hectares(candidates))


def _left_out(count: int) -> list[str]:
    text = tr_n(
        "{0:,} catchment could not be planned, and is in none of these figures. The warnings near "
        "the end say which, and why.",
        "{0:,} catchments could not be planned, and are in none of these figures. The warnings "
        "near the end say which, and why.",
        count,
    )
    return [text.format(count)] if count else []


def _shares_section(setting: Setting, plan: Plan, rows: list[CatchmentRow]) -> Markup:
    unit, best = setting.unit, sorted(rows, key=lambda row: -row.reduction)[:_MOST_ROWS]
    columns = {
        tr("Catchment"): [row.label for row in best],
        tr("Area (ha)"): [number(row.area) for row in best],
        tr("Planted (ha)"): [number(row.planted) for row in best],
    }
    if setting.priced:
        columns[tr("Cost")] = [number(row.cost) for row in best]
    if plan.benefit_weight is not None:
        columns[tr("Co-benefit")] = [number(row.benefit) for row in best]
    columns[unit.heading(tr("Reduction"))] = [unit.figure(row.reduction) for row in best]
    columns[tr("Share of its yield")] = [percent(row.reduction, row.yield_before) for row in best]
    columns[tr("Share of reduction")] = [percent(row.reduction, plan.reduction) for row in best]
    shown = tr("These are the {0} with the largest reduction. The layer of catchments has all.")
    return section(
        tr("Each catchment's share"),
        paragraph(
            tr("Catchments that get some planting: {0:,} of {1:,}.").format(
                sum(row.planted > 0 for row in rows), len(rows)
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
