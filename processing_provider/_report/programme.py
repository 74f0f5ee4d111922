"""A plan as part of a programme: the work so far, what is only avoided, and the years."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from .._writing import Sites
from .html import Markup, aside, section, table
from .numbers import hectares, number, percent, percent_range
from .setting import Setting


def programme_sentences(setting: Setting, plan: Plan) -> list[str]:
    """They follow the answer. Each figure is a range over the models."""
    found, said = [one for one in plan.baselines.values() if one.before > 0], []
    if found and setting.protecting:
        text = tr(
            "That is of the yield to be expected, which clearing would raise {0} above today's. Of "
            "the cut, {1} is removed from today's yield, and {2} is only avoided, by protecting "
            "{3}."
        )
        area = protected_cells(setting, plan) * setting.grid.cell_hectares
        rise = _span(one.before / one.today - 1 for one in found if one.today > 0)
        removed = _span(min(one.removed, one.reduction) / one.before for one in found)
        avoided = _span(max(one.reduction - one.removed, 0) / one.before for one in found)
        said.append(text.format(rise, removed, avoided, hectares(area)))
    if found and plan.done_cells:
        text = tr(
            "The {0} that are done already remove {1} of the yield without them. The new work adds "
            "{2} of that yield."
        )
        area = plan.done_cells * setting.grid.cell_hectares
        done = _span(one.done_percent / 100 for one in found)
        said.append(text.format(hectares(area), done, _span(o.reduction / o.undone for o in found)))
    return said


def protected_cells(setting: Setting, plan: Plan) -> int:
    return int(np.isin(plan.picks.measures, setting.protecting).sum())


def years_section(setting: Setting, plan: Plan, found: Mapping[int, Sites]) -> Markup:
    years, picks = plan.years - 1, plan.picks
    if not years.any():
        return Markup()
    models = plan.pick_shares.values()
    so_far = np.array([np.cumsum(np.bincount(years, shares)) for shares in models]).T
    sites = np.bincount(np.concatenate([one.year for one in found.values()]) - 1)
    columns = {
        tr("Year"): [str(year) for year in range(1, len(so_far) + 1)],
        tr("Sites"): [f"{count:,}" for count in sites],
        tr("Area (ha)"): map(number, np.bincount(years, picks.sizes) * setting.grid.cell_hectares),
        **(
            {setting.cost_heading: map(number, np.bincount(years, picks.cost))}
            if plan.priced
            else {}
        ),
        tr("Reduction so far"): map(_span, so_far),
    }
    return section(
        tr("Year by year"),
        table(list(columns), zip(*columns.values())),
        aside(tr("Each reduction is that once the work has grown in, which takes trees years.")),
    )


def _span(shares: Iterable[float]) -> str:
    found = list(shares) or [0.0]
    low, high = percent(min(found), 1), percent(max(found), 1)
    return low if low == high else percent_range(100 * min(found), 100 * max(found))
