"""Where the sediment goes."""

from __future__ import annotations

import numpy as np

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from .html import Markup, join, paragraph, section, table
from .numbers import Unit, number, percent
from .setting import Setting


def budget_section(setting: Setting, plan: Plan) -> Markup:
    before, after = plan.before, plan.after
    unit, several = setting.unit, len(plan.outlets) > 1
    rows = [
        (tr("Soil loss in the catchment"), before.produced, after.produced),
        (tr("Deposited on the way"), before.deposited, after.deposited),
        (
            tr("Reaching the outlets") if several else tr("Reaching the outlet"),
            sum(before.delivered),
            sum(after.delivered),
        ),
    ]
    return section(
        tr("Where the sediment goes"),
        table(
            [tr("Sediment"), *_change_head(unit)],
            [[label, *_change(unit, first, then)] for label, first, then in rows],
            "numbers totalled",
        ),
        _outlets(setting, plan) if is_weighted(setting, plan) else "",
    )


def is_weighted(setting: Setting, plan: Plan) -> bool:
    """A region has an outlet for each catchment, which is no choice of the user's."""
    is_chosen = len(plan.outlets) > 1 and setting.overview is None
    return is_chosen or any(outlet.weight != 1 for outlet in plan.outlets)


def _outlets(setting: Setting, plan: Plan) -> Markup:
    unit = setting.unit
    xs, ys = setting.grid.centres(np.array([outlet.cell for outlet in plan.outlets]))
    rows = [
        [
            tr("Outlet {0}").format(i + 1),
            f"{xs[i]:.0f}, {ys[i]:.0f}",
            number(outlet.weight),
            *_change(unit, plan.before.delivered[i], plan.after.delivered[i]),
        ]
        for i, outlet in enumerate(plan.outlets)
    ]
    rows.append([tr("Weighted sum"), "", "", *_change(unit, plan.yield_before, plan.yield_after)])
    return join(
        [
            paragraph(tr("Each outlet keeps what reaches it. The plan lowers their weighted sum.")),
            table(
                [tr("Outlet"), tr("X, Y"), tr("Weight"), *_change_head(unit)],
                rows,
                "numbers totalled",
            ),
        ]
    )


def _change_head(unit: Unit) -> list[str]:
    return [*map(unit.heading, (tr("Before"), tr("After"), tr("Change"))), tr("Change")]


def _change(unit: Unit, before: float, after: float) -> list[str]:
    sign = "+" if after > before else ""
    return [
        unit.figure(before),
        unit.figure(after),
        sign + unit.figure(after - before),
        sign + percent(after - before, before),
    ]
