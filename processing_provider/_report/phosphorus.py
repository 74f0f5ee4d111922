"""What a plan does for phosphorus, beside a strip along the streams."""

from __future__ import annotations

from ...algorithms._plans.results import Plan
from ...algorithms._runtime.messages import tr
from .html import Markup, aside, paragraph, section, table, tag
from .numbers import number, percent


def phosphorus_answer(before: float, reduction: float, strip: float) -> str:
    """Of kg/yr."""
    text = tr("It cuts the phosphorus that reaches the streams by {0}, or {1} kg/yr.")
    if reduction < 0:
        text = tr("It raises the phosphorus that reaches the streams by {0}, or {1} kg/yr.")
    text = text.format(percent(abs(reduction), before), number(abs(reduction)))
    other = tr("A streamside strip of the same size would cut it by {0}.")
    return f"{text} {other.format(percent(strip, before))}"


def phosphorus_sentences(plan: Plan) -> list[str]:
    """They follow the answer."""
    if plan.phosphorus is None or not len(plan.picks.gain):
        return []
    found = plan.phosphorus.verdict
    return [phosphorus_answer(found.yield_before, found.reduction, plan.phosphorus.by_strip)]


def phosphorus_section(plan: Plan) -> Markup:
    if plan.phosphorus is None:
        return Markup()
    found, kept = plan.phosphorus.verdict, plan.phosphorus.sediment_share

    def row(name: str, kilograms: float, sediment: str) -> list[str]:
        return [name, number(kilograms), percent(kilograms, found.yield_before), sediment]

    own = row(tr("This plan"), found.reduction, percent(plan.reduction, plan.yield_before))
    rows: list[list[str]] = [[tag("b", cell) for cell in own]]
    lead = tr("The plan was made for sediment alone. To serve both, choose “Plan for it too”.")
    if kept is not None:
        rows.append(row(tr("The best plan found for phosphorus alone"), found.own_best, "–"))
        lead = tr(
            "The plan was made for both. It gets {0} of what a plan for phosphorus alone would, "
            "and at least {1} of what a plan for one sediment model alone would."
        ).format(percent(found.share, 1), percent(kept, 1))
    sediment = percent(plan.phosphorus.strip_tonnes, plan.yield_before)
    rows.append(row(tr("A streamside strip"), plan.phosphorus.by_strip, sediment))
    before = tr("Without the plan, {0} kg/yr reach the streams.").format(number(found.yield_before))
    head = [tr("Plan"), tr("Phosphorus removed (kg/yr)"), tr("Of the export")]
    return section(
        tr("Phosphorus"),
        paragraph(before, lead),
        table([*head, tr("Sediment removed under {0}").format(plan.about.name)], rows),
        aside(
            tr("The strip is the candidate land nearest the streams' banks, under the same rules."),
            plan.phosphorus.caveat,
        ),
    )
