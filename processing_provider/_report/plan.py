"""The report of one plan, from the answer down to the command that repeats it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...algorithms._plans.results import Plan, TradeOff
from ...algorithms._runtime.messages import tr, tr_n
from ...algorithms._runtime.progress import Progress
from .._writing import Sites, plan_classes
from .accounts import budget_section, is_weighted
from .benefit import benefit_section
from .certainty import certainty, error_section, models_section
from .closing import calibration_flag, model_line, provenance, warnings_section
from .curve import curve_section
from .html import Markup, bullets, header, join, page, paragraph, section, tag
from .land import cover_section, measures_section
from .map import draw_map
from .merit import certificate_section, comparison_section
from .numbers import hectares, number, percent, percent_range, tonnes
from .phosphorus import phosphorus_section, phosphorus_sentences
from .programme import programme_sentences, years_section
from .region import CatchmentRow, shares_section
from .setting import Setting
from .sites import numbered_places, sites_section


@dataclass(frozen=True)
class Findings:
    """What was found out about a plan after it was made."""

    warnings: Sequence[str]
    sites: Mapping[int, Sites]  # of each catchment
    trade_offs: Sequence[TradeOff] = ()
    catchments: Sequence[CatchmentRow] = ()  # of a region


def plan_report(setting: Setting, plan: Plan, findings: Findings, progress: Progress) -> str:
    stage, rows = progress.split(map=5, measures=3), findings.catchments
    title = setting.title or (tr("Planting plan for a region") if rows else tr("Planting plan"))
    opening = [
        _header(setting, plan, title, len(findings.sites) if rows else 1),
        bullets(findings.warnings, "warnings"),
        map_section(setting, plan, stage.map, findings.sites),
    ]
    middle = [shares_section(setting, plan, rows), budget_section(setting, plan)]
    if len(plan.picks.gain):
        middle = [
            models_section(setting, plan),
            phosphorus_section(plan),
            error_section(setting, plan),
            shares_section(setting, plan, rows),
            measures_section(setting, plan, stage.measures),
            years_section(setting, plan, findings.sites),
            sites_section(setting, plan, findings.sites, {row.number: row.label for row in rows}),
            curve_section(setting, plan),
            benefit_section(setting, plan, findings.trade_offs),
            comparison_section(setting, plan),
            certificate_section(setting, plan),
            budget_section(setting, plan),
            cover_section(setting, plan),
        ]
    first_page = tag("div", *opening, class_="first")
    return page(
        title, first_page, *middle, warnings_section(setting, plan.about), provenance(setting)
    )


def _header(setting: Setting, plan: Plan, title: str, catchments: int) -> Markup:
    cell = setting.grid.cell_hectares
    figures = [
        (
            hectares(len(plan.picks.cells) * cell),
            tr("to treat") if setting.measure_names else tr("to plant"),
        ),
        (less_sediment(setting, plan), tr("less sediment")),
        (percent(plan.worst_share, 1), tr("or more of each model's own best"))
        if plan.verdicts and not plan.is_much_locked
        else (percent(plan.reduction, plan.max_reduction), tr("of the attainable maximum")),
    ]
    if setting.priced:
        figures.append((setting.money(plan.picks.cost.sum()), tr("total cost")))
    else:
        figures.append(
            (percent(len(plan.picks.cells), plan.candidate_cells), tr("of the candidate land"))
        )
    land = tr_n(
        "The catchment covers {1}, of which {2} could be planted.",
        "The {0:,} catchments cover {1}, of which {2} could be planted.",
        catchments,
    ).format(
        catchments, hectares(len(plan.catchment) * cell), hectares(plan.candidate_cells * cell)
    )
    model = model_line(plan.about)
    if plan.verdicts:
        labels = (setting.model_labels[verdict.key] for verdict in plan.verdicts)
        model = tr("Sediment models: {0}").format("; ".join(labels))
    cost = "" if setting.priced else tr("No price was given, so the cost is not known.")
    sure = certainty(setting, plan) if len(plan.picks.gain) else []
    sure.append(calibration_flag(setting, plan.about))
    further = *programme_sentences(setting, plan), *phosphorus_sentences(plan)
    context = " ".join(filter(None, (*further, land, setting.forest, cost)))
    top = header(title, model, answer(setting, plan), context, figures)
    return join([top, section(tr("How sure is this?"), paragraph(*sure))])


def less_sediment(setting: Setting, plan: Plan) -> str:
    if plan.verdicts:  # their tonnes can differ twentyfold
        found = [verdict.percent for verdict in plan.verdicts]
        return percent_range(min(found), max(found))
    if setting.unit.is_tonnes:
        return tonnes(plan.reduction)
    return percent(plan.reduction, plan.yield_before)


def answer(setting: Setting, plan: Plan) -> str:
    """The result in one sentence."""
    what = tr_n("the sediment at the outlet", "the sediment at the outlets", len(plan.outlets))
    if is_weighted(setting, plan):
        what = tr("the weighted sediment at the outlets")
    in_tonnes = setting.unit.is_tonnes
    if not len(plan.picks.gain):
        sentence = (
            tr("Nothing was picked for planting, so {what} stays at {after}.")
            if in_tonnes
            else tr("Nothing was picked for planting, so {what} stays as it is.")
        )
    elif plan.verdicts:
        sentence = tr("{doing} cuts {what} by {range}, depending on the model.")
    elif plan.reduction < 0:
        sentence = tr("{doing} raises {what} by {share}{figures}.")
    else:
        sentence = tr("{doing} cuts {what} by {share}{figures}.")
    doing = tr("Treating {0}") if setting.measure_names else tr("Planting {0}")
    before, after = number(plan.yield_before), tonnes(plan.yield_after)
    return sentence.format(
        doing=doing.format(hectares(len(plan.picks.cells) * setting.grid.cell_hectares)),
        what=what,
        share=percent(abs(plan.reduction), plan.yield_before),
        figures=tr(", from {0} to {1}").format(before, after) if in_tonnes else "",
        after=after,
        range=less_sediment(setting, plan),
    )


def map_section(
    setting: Setting, plan: Plan, progress: Progress, sites: Mapping[int, Sites]
) -> Markup:
    picks = plan.picks
    classes = plan_classes(plan, setting.grid.cell_hectares) if len(picks.gain) else []
    classed = np.searchsorted([entry.upper for entry in classes], picks.ranks)
    return section(
        tr("Where to plant"),
        draw_map(setting, plan, picks.cells, classed, classes, progress, numbered_places(sites)),
        paragraph(*_terms(setting, plan)),
    )


def _terms(setting: Setting, plan: Plan) -> list[str]:
    """The rules that shaped the plan."""
    sentences = []
    if plan.locked_cells:
        locked = hectares(plan.locked_cells * setting.grid.cell_hectares)
        sentences.append(tr("The first {0} were locked in, not chosen by this run.").format(locked))
    if setting.parcels:
        sentences.append(tr("Parcels are planted whole: all the candidate land in each."))
    if setting.min_patch:
        patch = hectares(setting.min_patch)
        sentences.append(tr("Patches were asked to cover at least {0}.").format(patch))
    if setting.min_width:
        text = tr("No part of a new site is narrower than {0} m.")
        sentences.append(text.format(number(setting.min_width)))
    if setting.max_slope:
        text = tr("Land steeper than {0}° is left out: {1} of the candidate land.")
        steep = hectares(plan.steep_cells * setting.grid.cell_hectares)
        sentences += [text.format(number(setting.max_slope), steep)] * bool(plan.steep_cells)
    if plan.spared:
        text = tr("Planting stopped {0} short of the goal, as they could remove only {1} more.")
        spared = hectares(plan.spared.hectares), setting.unit.text(plan.spared.reduction)
        sentences.append(text.format(*spared))
    return sentences + (_prices(setting, plan) if setting.priced else [])


def _prices(setting: Setting, plan: Plan) -> list[str]:
    picks, certificate, sentences = plan.picks, plan.certificate, []
    cost = float(picks.cost.sum())
    if certificate.by_cost and certificate.limit > cost * (1 + 1e-9):
        budget = setting.money(certificate.limit)
        sentences.append(
            tr("The plan spends {0} of a budget of {1}.").format(setting.money(cost), budget)
        )
    if plan.reduction > 0:
        text = (
            tr("Each t/yr of reduction costs {0} on average, and the last one {1}.")
            if setting.unit.is_tonnes
            else tr("Each percent of reduction costs {0} on average, and the last one {1}.")
        )
        each = 1 / setting.unit.value(1.0)
        sentences.append(
            text.format(
                *(setting.money(each * x) for x in (cost / plan.reduction, _last_price(plan)))
            )
        )
    return sentences


def _last_price(plan: Plan) -> float:
    """The cost of a tonne over the last hundredth of the spending, in whole picks.

    One pick alone says little: a strip of cells may gain nothing until its last one closes it.
    """
    costs, gains = np.cumsum(plan.picks.cost[::-1]), np.cumsum(plan.picks.gain[::-1])
    last = int(np.argmax((costs >= costs[-1] / 100) & (gains > 0)))
    return float(costs[last] / gains[last])
