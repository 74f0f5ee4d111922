"""Where the sediment goes, and what land the plan takes."""

from __future__ import annotations

import numpy as np

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from .html import Markup, aside, join, paragraph, section, table
from .numbers import number, percent
from .setting import Setting

_MOST_CLASSES = 15


def budget_section(setting: Setting, plan: Plan) -> Markup:
    before, after = plan.before, plan.after
    several = len(plan.outlets) > 1
    rows = [
        (tr("Eroded in the catchment"), before.produced, after.produced),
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
            [tr("Sediment"), *_change_head()],
            [[label, *_change(first, then)] for label, first, then in rows],
            "numbers totalled",
        ),
        _outlets(setting, plan) if is_weighted(plan) else "",
    )


def is_weighted(plan: Plan) -> bool:
    return len(plan.outlets) > 1 or plan.outlets[0].weight != 1


def cover_section(setting: Setting, plan: Plan) -> Markup:
    if setting.cover is None:
        return Markup()
    picks = plan.picks
    picked = setting.cover.reshape(-1)[picks.cells]
    codes, index = np.unique(np.nan_to_num(picked, nan=np.inf), return_inverse=True)
    cells = np.bincount(index)
    gains = np.bincount(index, np.repeat(picks.gain / picks.sizes, picks.sizes))
    order = np.argsort(-cells, kind="stable")
    listed, rest = order[:_MOST_CLASSES], order[_MOST_CLASSES:]
    classes = [(_class_name(setting, codes[i]), cells[i], gains[i]) for i in listed]
    if len(rest):
        classes.append((tr("Other classes"), cells[rest].sum(), gains[rest].sum()))
    rows = [
        [
            name,
            number(count * setting.grid.cell_hectares),
            percent(count, len(picks.cells)),
            number(gain),
            percent(gain, plan.reduction),
        ]
        for name, count, gain in classes
    ]
    head = [
        tr("Land cover today"),
        tr("Area (ha)"),
        tr("Share of plan"),
        tr("Reduction (t/yr)"),
        tr("Share of reduction"),
    ]
    shared = aside(
        tr("The gain of a parcel, patch or locked area is spread evenly over its cells.")
    )
    return section(
        tr("What land is planted"),
        table(head, rows),
        shared if len(picks.cells) > len(picks.gain) else "",
    )


def _outlets(setting: Setting, plan: Plan) -> Markup:
    xs, ys = setting.grid.centres(np.array([outlet.cell for outlet in plan.outlets]))
    rows = [
        [
            tr("Outlet {0}").format(i + 1),
            f"{xs[i]:.0f}, {ys[i]:.0f}",
            number(outlet.weight),
            *_change(plan.before.delivered[i], plan.after.delivered[i]),
        ]
        for i, outlet in enumerate(plan.outlets)
    ]
    rows.append([tr("Weighted sum"), "", "", *_change(plan.yield_before, plan.yield_after)])
    return join(
        [
            paragraph(tr("Each outlet keeps what reaches it. The plan lowers their weighted sum.")),
            table(
                [tr("Outlet"), tr("X, Y"), tr("Weight"), *_change_head()], rows, "numbers totalled"
            ),
        ]
    )


def _change_head() -> list[str]:
    return [tr("Before (t/yr)"), tr("After (t/yr)"), tr("Change (t/yr)"), tr("Change")]


def _change(before: float, after: float) -> list[str]:
    sign = "+" if after > before else ""
    return [
        number(before),
        number(after),
        sign + number(after - before),
        sign + percent(after - before, before),
    ]


def _class_name(setting: Setting, code: float) -> str:
    if np.isinf(code):
        return tr("No land cover")
    name = setting.class_names.get(int(code))
    return f"{name} ({code:.10g})" if name else tr("Class {0:.10g}").format(code)
