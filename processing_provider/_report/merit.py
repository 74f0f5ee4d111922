"""How good the plan is: beside simple rules, and beside the best that any plan could do."""

from __future__ import annotations

import math

from ...algorithms._plans.results import Method, Plan, SimpleRule
from ...algorithms._runtime.messages import tr
from .charts import bars
from .html import Markup, aside, paragraph, section
from .numbers import Unit, hectares, percent
from .setting import Setting

_LOOSE = 0.9  # of the bound: below it, the gap may say more of the proof than of the plan


def rule_names() -> dict[SimpleRule, str]:
    return {
        SimpleRule.HIGHEST_EROSION: tr("Highest soil loss first"),
        SimpleRule.HIGHEST_DELIVERED: tr("Highest delivered soil first"),
        SimpleRule.NEAREST_STREAMS: tr("Nearest the streams first"),
        SimpleRule.STEEPEST_SLOPE: tr("Steepest slope first"),
        SimpleRule.AT_RANDOM: tr("At random"),
    }


def comparison_section(setting: Setting, plan: Plan) -> Markup:
    if plan.verdicts or plan.is_much_locked:  # the table of the models has the simple rules
        return Markup()
    rules = [(name, plan.by_rules[rule].reduction) for rule, name in rule_names().items()]
    area = hectares(len(plan.picks.cells) * setting.grid.cell_hectares)
    bound_by_rules = setting.parcels or setting.min_patch > 0 or plan.locked_cells
    return section(
        tr("What optimising bought"),
        paragraph(
            tr("The same money could be spent by a simple rule.")
            if setting.priced
            else tr("The same {0} of candidate land could be chosen by a simple rule.").format(
                area
            ),
            _lead_over(setting.unit, plan.reduction, max(value for _, value in rules)),
        ),
        bars([(tr("This plan"), plan.reduction), *rules], setting.unit),
        aside(tr("The simple rules keep to the same locked land, parcels and patches."))
        if bound_by_rules
        else "",
    )


def certificate_section(setting: Setting, plan: Plan) -> Markup:
    bound = plan.certificate.bound
    loose = plan.reduction < _LOOSE * bound
    limits = [(tr("This plan"), plan.reduction), (tr("Proven upper limit"), bound)]
    return section(
        tr("Could any plan do better?"),
        paragraph(_method(setting, plan)),
        paragraph(_guarantee(setting, plan), _why_loose(plan) if loose else _closeness(plan)),
        "" if loose else bars(limits, setting.unit),
        aside(
            tr("The limit is a mathematical fact about the model, not a forecast for the river."),
            tr("It holds for plans of any patch size, so patches give up no more than that gap.")
            if setting.min_patch
            else "",
        ),
    )


def _why_loose(plan: Plan) -> str:
    if plan.verdicts:
        return tr("That limit is for {0} alone, and this plan serves the other models too.").format(
            plan.about.name
        )
    if plan.phosphorus and plan.phosphorus.sediment_share is not None:
        return tr("That limit is for sediment alone, and this plan serves phosphorus too.")
    if plan.benefit_weight:
        return tr(
            "That limit is for sediment alone, and this plan gives some up for the co-benefit."
        )
    return tr(
        "That limit is cautious: to be sure of it, the proof credits plans with more than they can "
        "really do, so no plan may come near it. The distance to it does not mean that this plan "
        "is poor; the simple rules above are the better yardstick."
    )


def _lead_over(unit: Unit, reduction: float, rival: float) -> str:
    if math.isclose(reduction, rival, rel_tol=1e-6):
        return tr("Here the best of those rules does as well as this plan.")
    if reduction < rival:
        return tr("The best of those rules removes {0} more than this plan.").format(
            unit.text(rival - reduction)
        )
    if rival <= 0:
        return tr("No such rule removes any sediment.")
    return tr("This plan removes {0} ({1}) more than the best of those rules.").format(
        unit.text(reduction - rival), percent(reduction - rival, rival)
    )


def _guarantee(setting: Setting, plan: Plan) -> str:
    certificate = plan.certificate
    bound = setting.unit.text(certificate.bound)
    if certificate.by_cost and setting.priced:
        sentence = tr("No plan that costs up to {0} can remove more than {1}.")
        limit = setting.money(certificate.limit)
    else:
        sentence = tr("No plan of up to {0} can remove more than {1}.")
        limit = hectares(
            certificate.limit * (1 if certificate.by_cost else setting.grid.cell_hectares)
        )
    sentence = sentence.format(limit, bound)
    if plan.locked_cells or setting.parcels:
        return tr("{0} That is with the same locked land and parcels.").format(sentence)
    return sentence


def _closeness(plan: Plan) -> str:
    bound = plan.certificate.bound
    if plan.reduction >= bound - 1e-9 * abs(bound):
        return tr("This plan reaches that limit: none is better.")
    if plan.reduction <= 0:
        return ""
    reached = math.floor(1000 * plan.reduction / bound)  # downward, so that it stays true
    return tr("So this plan achieves at least {0} of the best possible.").format(
        percent(reached, 1000)
    )


def _method(setting: Setting, plan: Plan) -> str:
    if plan.method is Method.OPTIMAL and plan.spared:
        return tr(
            "This plan is optimal, but for the little that it leaves unplanted because it would "
            "remove next to nothing."
        )
    if plan.method is Method.OPTIMAL:
        return tr("This plan is optimal: every other under the same rules was tried or ruled out.")
    if not plan.exact:
        first = tr(
            "The search is a heuristic: it shapes whole sites, reroutes the sediment beside them, "
            "and shapes them again. It does not try every shape."
        )
    else:
        first = plan.about.search or _greedy(setting, plan)
    exchanged = tr("Exchanging some picks for others then improved the plan.")
    return f"{first} {exchanged}" if plan.method is Method.EXCHANGED else first


def _greedy(setting: Setting, plan: Plan) -> str:
    if plan.benefit_weight:
        merit = tr("Best means the most sediment removed plus weighted co-benefit, for its cost.")
    elif setting.priced:
        merit = tr("Best means the most sediment removed for its cost.")
    else:
        merit = tr("Best means the most sediment removed per hectare.")
    step = (
        tr("The search is exact greedy: each step takes the best parcel, given all before it.")
        if setting.parcels
        else tr("The search is exact greedy: each step takes the best cell, given all before it.")
    )
    return f"{step} {merit}"
