"""How sure a plan's figures are: under each model, and if the DEM is a little wrong."""

from __future__ import annotations

import numpy as np

from ...algorithms._plans.results import ErrorTrials, ModelVerdict, Plan, SimpleRule
from ...algorithms._runtime.messages import tr, tr_n
from .html import Markup, aside, paragraph, section, table, tag
from .merit import rule_names
from .numbers import number, percent, percent_range
from .setting import Setting

_NEARLY = 0.95  # of what the plan removes


def certainty(setting: Setting, plan: Plan) -> list[str]:
    """A few sentences for the first page."""
    if plan.verdicts and plan.is_much_locked:
        models = tr(
            "Nobody can say which sediment model is right here. Much of this plan was locked in or "
            "kept from an earlier one, so it is not set against other plans."
        )
    elif plan.verdicts:
        models = tr(
            "Nobody can say which sediment model is right here. Under each, this plan gets at "
            "least {0} of what that model's own best plan would."
        ).format(percent(plan.worst_share, 1))
    else:
        models = tr("These figures rest on one sediment model; under another the plan may do less.")
    models = " ".join(filter(None, [models, _hardly_better(plan)]))
    if not (trials := plan.error_trials):
        return [models, tr("They take the DEM as exact, which tends to flatter a plan.")]
    text = tr("With an error of {0} m in the DEM, expect {1} on average ({2}).")
    if plan.verdicts:
        text = tr("With an error of {0} m in the DEM, expect {1} on average ({2}) under {3}.")
    found = trials.expected
    figures = percent(found.mean(), 100), percent_range(found.min(), found.max())
    return [models, text.format(number(trials.metres), *figures, plan.about.name)]


def _hardly_better(plan: Plan) -> str:
    """A sentence, if chance or a simple rule does nearly as well under the plan's own measure."""

    def nearness(rule: SimpleRule) -> float:
        if not plan.verdicts:
            return plan.by_rules[rule].reduction / plan.reduction
        shares = (one.by_rules[rule] / one.own_best for one in plan.verdicts if one.own_best > 0)
        return min(shares, default=0.0) / (plan.worst_share or 1)

    if not (plan.by_rules and plan.reduction > 0) or plan.benefit_weight or plan.is_much_locked:
        return ""
    if nearness(SimpleRule.AT_RANDOM) >= _NEARLY:
        return tr(
            "The plan is hardly better than land chosen at random: here the place matters little."
        )
    rule = max(plan.by_rules, key=nearness)
    text = tr("The plan is hardly better than the simple rule “{0}”.")
    return text.format(rule_names()[rule]) if nearness(rule) >= _NEARLY else ""


def models_section(setting: Setting, plan: Plan) -> Markup:
    if not plan.verdicts:
        return Markup()

    def cell(verdict: ModelVerdict, reduction: float) -> str:
        return percent(reduction, verdict.yield_before)

    verdicts = plan.verdicts
    rows: dict[str, list[str]] = {
        tr("This plan"): [tag("b", cell(one, one.reduction)) for one in verdicts],
        tr("The model's own best plan"): [cell(one, one.own_best) for one in verdicts],
        tr("This plan's share of that"): [percent(one.share, 1) for one in verdicts],
    }
    for rule, name in rule_names().items():
        rows[name] = [cell(one, one.by_rules[rule]) for one in verdicts]
    if plan.is_much_locked:
        rows = dict(list(rows.items())[:1])
    if setting.unit.is_tonnes:
        rows[tr("Yield before planting (t/yr)")] = [number(one.yield_before) for one in verdicts]
        rows[tr("This plan removes (t/yr)")] = [number(one.reduction) for one in verdicts]
    return section(
        tr("The plan under each model"),
        paragraph(
            tr(
                "A plan made for one model is often poor under the others. This one is made for "
                "all of them. The table gives the share of the sediment that each plan of this "
                "size removes."
            )
        ),
        table(
            [tr("Plan"), *(setting.model_labels[one.key] for one in verdicts)],
            ([name, *cells] for name, cells in rows.items()),
        ),
        aside(
            tr("All other figures and the maps in this report are those of {0}.").format(
                plan.about.name
            )
        ),
    )


def error_section(setting: Setting, plan: Plan) -> Markup:
    if not (trials := plan.error_trials):
        return Markup()
    claims = [(one.reduction, one.by_rules, one.yield_before) for one in plan.verdicts] or [
        (plan.reduction, {r: d.reduction for r, d in plan.by_rules.items()}, plan.yield_before)
    ]
    labels = [setting.model_labels[one.key] for one in plan.verdicts] or [plan.about.name]
    rows = []
    for model, (label, (own, rules, before)) in enumerate(zip(labels, claims)):
        rows.append(_row(trials, model, label, None, percent(own, before)))
        rows += [
            _row(trials, model, "", rule, percent(rules[rule], before)) for rule in rule_names()
        ]
    text = tr_n(
        "The plan was judged, unchanged, on {0} copy of the DEM with a smooth random error of {1} "
        "m. Water finds other lines there, so sites that were chosen for one line do less.",
        "The plan was judged, unchanged, on {0} copies of the DEM with a smooth random error of "
        "{1} m. Water finds other lines there, so sites that were chosen for one line do less.",
        len(trials.percent),
    )
    return section(
        tr("If the DEM is a little wrong"),
        paragraph(text.format(len(trials.percent), number(trials.metres))),
        table(
            [tr("Model"), tr("Plan"), tr("On this DEM"), tr("Mean with errors"), tr("Range")], rows
        ),
    )


def _row(
    trials: ErrorTrials, model: int, label: str, rule: SimpleRule | None, claim: str
) -> list[str]:
    found: np.ndarray = trials.percent[
        :, model, 0 if rule is None else 1 + trials.rules.index(rule)
    ]
    cells = [claim, percent(found.mean(), 100), percent_range(found.min(), found.max())]
    if rule is None:
        return [label, *(tag("b", text) for text in (tr("This plan"), *cells))]
    return [label, rule_names()[rule], *cells]
