"""How good the plan is: beside simple rules, and beside the best that any plan could do."""

from __future__ import annotations

import math

from ...algorithms._plans.results import Comparison, Plan
from ...algorithms._runtime.messages import tr
from .charts import bars
from .html import Markup, aside, paragraph, section
from .numbers import hectares, number, percent, tonnes
from .setting import Setting


def comparison_section(setting: Setting, plan: Plan, comparison: Comparison) -> Markup:
    rules = [
        (tr("Highest erosion first"), comparison.highest_erosion),
        (tr("Steepest slope first"), comparison.steepest_slope),
        (tr("At random"), comparison.at_random),
    ]
    area = hectares(len(plan.picks.cells) * setting.grid.cell_hectares)
    bound_by_rules = setting.priced or setting.parcels or setting.min_patch > 0
    return section(
        tr("What optimising bought"),
        paragraph(
            tr("The same {0} of candidate land could be chosen by a simple rule.").format(area),
            _lead_over(plan.reduction, max(value for _, value in rules)),
        ),
        bars([(tr("This plan"), plan.reduction), *rules]),
        aside(tr("The simple rules take single cells, with no regard to cost, parcels or patches."))
        if bound_by_rules
        else "",
    )


def certificate_section(setting: Setting, plan: Plan) -> Markup:
    bound = plan.certificate.bound
    return section(
        tr("Could any plan do better?"),
        paragraph(_guarantee(setting, plan), _closeness(plan)),
        bars([(tr("This plan"), plan.reduction), (tr("Proven upper limit"), bound)]),
        paragraph(_method(setting, plan), _price_of_patches(setting, plan)),
        aside(
            tr("The limit is a mathematical fact about the model, not a forecast for the river."),
            tr("It holds for plans of any patch size.") if setting.min_patch else "",
        ),
    )


def _lead_over(reduction: float, rival: float) -> str:
    if math.isclose(reduction, rival, rel_tol=1e-6):
        return tr("Here the best of those rules does as well as this plan.")
    if reduction < rival:
        return tr("The best of those rules removes {0} more than this plan.").format(
            tonnes(rival - reduction)
        )
    if rival <= 0:
        return tr("None of those rules removes any sediment.")
    return tr("This plan removes {0} ({1}) more than the best of those rules.").format(
        tonnes(reduction - rival), percent(reduction - rival, rival)
    )


def _guarantee(setting: Setting, plan: Plan) -> str:
    certificate = plan.certificate
    bound = tonnes(certificate.bound)
    if certificate.by_cost and setting.priced:
        sentence = tr("No plan that costs up to {0} can remove more than {1}.")
        limit = number(certificate.limit)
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
    if not plan.exact:
        return tr(
            "The search is a heuristic: it builds good patches, and reroutes the sediment after "
            "each, but does not try every shape."
        )
    if plan.about.search:
        return plan.about.search
    unit = tr("parcel") if setting.parcels else tr("cell")
    if setting.priced or setting.parcels:
        merit = (
            tr("removes the most sediment for its cost")
            if setting.priced
            else tr("removes the most sediment per hectare")
        )
    else:
        merit = tr("removes the most sediment")
    return tr(
        "The search is exact greedy: each step takes the {0} that {1}, given all that was planted "
        "before it."
    ).format(unit, merit)


def _price_of_patches(setting: Setting, plan: Plan) -> str:
    if plan.free_reduction is None:
        return ""
    lost = plan.free_reduction - plan.reduction
    if lost <= 0:
        return tr("Asking for patches of {0} lost nothing against free choice.").format(
            hectares(setting.min_patch)
        )
    return tr(
        "Asking for patches of {0} gave up {1} ({2}) of the {3} that free choice would remove."
    ).format(
        hectares(setting.min_patch),
        tonnes(lost),
        percent(lost, plan.free_reduction),
        tonnes(plan.free_reduction),
    )
