"""The report of one plan, from the answer down to the command that repeats it."""

from __future__ import annotations

import numpy as np

from ...algorithms._plans.results import Comparison, Plan
from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._writing import rank_classes
from .accounts import budget_section, cover_section, is_weighted
from .closing import calibration_flag, cautions, provenance
from .curve import curve_section
from .html import Markup, header, page, paragraph, section
from .map import draw_map
from .merit import certificate_section, comparison_section
from .numbers import hectares, number, percent, tonnes
from .setting import Setting


def plan_report(setting: Setting, plan: Plan, comparison: Comparison, progress: Progress) -> str:
    stage = progress.split(map=8, rest=2)
    opening = [_header(setting, plan), _map_section(setting, plan, stage.map)]
    middle = [budget_section(setting, plan)]
    if len(plan.picks.gain):
        middle = [
            curve_section(setting, plan),
            comparison_section(setting, plan, comparison),
            certificate_section(setting, plan),
            *middle,
            cover_section(setting, plan),
        ]
    stage.rest.advance(0.5)
    closing = [cautions(setting, plan), provenance(setting)]
    return page(tr("Planting plan"), *opening, *middle, *closing)


def _header(setting: Setting, plan: Plan) -> Markup:
    cell = setting.grid.cell_hectares
    figures = [
        (hectares(len(plan.picks.cells) * cell), tr("to plant")),
        (tonnes(plan.reduction), tr("less sediment")),
        (percent(plan.reduction, plan.max_reduction), tr("of the attainable maximum")),
    ]
    if setting.priced:
        figures.append((number(plan.picks.cost.sum()), tr("total cost")))
    else:
        figures.append(
            (percent(len(plan.picks.cells), plan.candidate_cells), tr("of the candidate land"))
        )
    land = tr("The catchment covers {0}, of which {1} could be planted.").format(
        hectares(len(plan.catchment) * cell), hectares(plan.candidate_cells * cell)
    )
    context = f"{land} {calibration_flag(setting, plan)}"
    return header(tr("Planting plan"), _answer(setting, plan), context, figures)


def _answer(setting: Setting, plan: Plan) -> str:
    what = (
        tr("the weighted sediment at the outlets")
        if is_weighted(plan)
        else tr("the sediment at the outlet")
    )
    if not len(plan.picks.gain):
        return tr("Nothing was picked for planting, so {0} stays at {1}.").format(
            what, tonnes(plan.yield_before)
        )
    sentence = (
        tr("Planting {area} cuts {what} by {share}, from {before} to {after}.")
        if plan.reduction >= 0
        else tr("Planting {area} raises {what} by {share}, from {before} to {after}.")
    )
    return sentence.format(
        area=hectares(len(plan.picks.cells) * setting.grid.cell_hectares),
        what=what,
        share=percent(abs(plan.reduction), plan.yield_before),
        before=number(plan.yield_before),
        after=tonnes(plan.yield_after),
    )


def _map_section(setting: Setting, plan: Plan, progress: Progress) -> Markup:
    picks = plan.picks
    classes = rank_classes(picks.first[1:] * setting.grid.cell_hectares) if len(picks.gain) else []
    classed = np.searchsorted([entry.upper for entry in classes], picks.ranks)
    return section(
        tr("Where to plant"),
        draw_map(setting, plan, picks.cells, classed, classes, progress),
        paragraph(*_terms(setting, plan)),
    )


def _terms(setting: Setting, plan: Plan) -> list[str]:
    """The rules that shaped the plan."""
    sentences = []
    if plan.locked_cells:
        locked = hectares(plan.locked_cells * setting.grid.cell_hectares)
        sentences.append(tr("The first {0} were locked in, not chosen.").format(locked))
    if setting.parcels:
        sentences.append(tr("Parcels are planted whole: all the candidate land in each."))
    if setting.min_patch:
        patch = hectares(setting.min_patch)
        sentences.append(tr("Patches were asked to cover at least {0}.").format(patch))
    cost = float(plan.picks.cost.sum())
    if setting.priced and plan.certificate.by_cost and plan.certificate.limit > cost * (1 + 1e-9):
        budget = number(plan.certificate.limit)
        sentences.append(tr("The plan spends {0} of a budget of {1}.").format(number(cost), budget))
    if setting.priced and plan.reduction > 0:
        each = number(cost / plan.reduction)
        sentences.append(tr("Each t/yr of reduction costs {0} on average.").format(each))
    return sentences
