"""The report that compares the sediment models: how much does the choice matter here?"""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from ...algorithms._runtime.messages import tr
from ...algorithms._runtime.progress import Progress
from .._writing import agreement_classes
from .closing import calibration_flag, provenance, warnings_section
from .html import Markup, aside, bullets, header, page, paragraph, section, table, tag
from .map import draw_map
from .numbers import hectares, number, percent
from .setting import Setting

if TYPE_CHECKING:
    from ...algorithms._planning.judging import Verdicts

_LITTLE, _SOME = 0.9, 0.7  # of a model's best reduction, kept by the worst of the others' plans
_UNEQUAL = 1.1


def models_report(
    setting: Setting,
    verdicts: Mapping[str, Verdicts],
    labels: Mapping[str, str],
    votes: np.ndarray,
    warnings: list[str],
    progress: Progress,
) -> str:
    """`votes` is how many models pick each cell of the grid; `labels` names each model."""
    title = setting.title or tr("Comparison of sediment models")
    cells = np.flatnonzero(votes > 0)
    counts = votes.reshape(-1)[cells]
    areas = np.bincount(counts, minlength=len(verdicts) + 1)[1:] * setting.grid.cell_hectares
    classes = agreement_classes(areas)[::-1]
    first = next(iter(verdicts.values())).own
    return page(
        title,
        _header(setting, title, verdicts, labels, areas),
        bullets(warnings, "warnings"),
        section(
            tr("Where the models agree"),
            draw_map(setting, first, cells, len(verdicts) - counts, classes, progress),
            paragraph(tr("Land that every model picks is the safest place to start.")),
        ),
        _cross_section(setting, verdicts, labels),
        _yield_section(setting, verdicts),
        warnings_section(setting, *(verdict.own.about for verdict in verdicts.values())),
        provenance(setting),
    )


def _kept(verdicts: Mapping[str, Verdicts], plan: str) -> tuple[float, str]:
    """The least share of the best that a plan keeps under any model, and that model."""
    return min((verdict.share_of_best(plan), model) for model, verdict in verdicts.items())


def _header(
    setting: Setting,
    title: str,
    verdicts: Mapping[str, Verdicts],
    labels: Mapping[str, str],
    areas: np.ndarray,
) -> Markup:
    kept = {plan: _kept(verdicts, plan) for plan in verdicts}
    worst = min(kept, key=kept.__getitem__)
    if "all" in verdicts[worst].reductions:
        kept["all"], labels = _kept(verdicts, "all"), {**labels, "all": tr("All three models")}
    safest = max(kept, key=kept.__getitem__)
    least, judge = kept[worst]
    if least >= _LITTLE:
        answer = tr("The choice of model matters little here.")
        detail = tr("Each model's plan gets at least {share} of the best result under the others.")
    else:
        answer = (
            tr("The choice of model matters somewhat here.")
            if least >= _SOME
            else tr("The choice of model matters a lot here.")
        )
        detail = tr(
            "If “{judge}” is the right model, the plan made with “{worst}” gets only {share} of "
            "the best result. If you cannot choose, the plan made with “{safest}” risks least: it "
            "gets at least {safe} under every model."
        )
    detail = detail.format(
        share=percent(least, 1),
        judge=labels[judge],
        worst=labels[worst],
        safest=labels[safest],
        safe=percent(kept[safest][0], 1),
    )
    figures = [
        (hectares(areas[-1]), tr("picked by every model")),
        (hectares(areas.sum()), tr("picked by at least one")),
        (percent(least, 1), tr("of the best, with the wrong model's plan at worst")),
    ]
    names = "; ".join(verdict.own.about.name for verdict in verdicts.values())
    flag = calibration_flag(setting, verdicts[worst].own.about)
    return header(
        title, tr("Sediment models: {0}").format(names), answer, f"{detail} {flag}", figures
    )


def _cross_section(
    setting: Setting, verdicts: Mapping[str, Verdicts], labels: Mapping[str, str]
) -> Markup:
    names = {key: tr("Made with {0}").format(labels[key]) for key in verdicts}
    names.update(
        all=tr("Made for all models"),
        erosion=tr("Highest soil loss first"),
        streams=tr("Nearest the streams first"),
        given=tr("Your plan"),
    )

    def cell(verdict: Verdicts, plan: str) -> str:
        reduction, share = verdict.reductions[plan], percent(verdict.share_of_best(plan), 1)
        amount = (
            number(reduction)
            if setting.unit.is_tonnes
            else percent(reduction, verdict.own.yield_before)
        )
        return tag("b" if verdict.share_of_best(plan) == 1 else "span", f"{amount}\u00a0({share})")

    plans = list(next(iter(verdicts.values())).reductions)
    sizes = {plan: max(v.cells[plan] for v in verdicts.values()) for plan in plans}
    rows = [
        [
            names[plan],
            number(sizes[plan] * setting.grid.cell_hectares),
            *(cell(verdict, plan) for verdict in verdicts.values()),
        ]
        for plan in plans
    ]
    head = [tr("Plan"), tr("Area (ha)"), *(tr("Under {0}").format(labels[key]) for key in verdicts)]
    unequal = max(sizes.values()) > _UNEQUAL * min(sizes.values())
    return section(
        tr("Each plan under each model"),
        paragraph(
            tr("The reduction in t/yr, and in brackets its share of the best in that column.")
            if setting.unit.is_tonnes
            else tr(
                "The reduction of the yield, and in brackets its share of the best in that column."
            ),
            tr("The plans differ in area, so mind that when you compare them.") if unequal else "",
        ),
        table(head, rows),
        aside(tr("“Highest soil loss first” goes by the soil loss of the model that judges it.")),
    )


def _yield_section(setting: Setting, verdicts: Mapping[str, Verdicts]) -> Markup:
    plans = [verdict.own for verdict in verdicts.values()]
    columns = {tr("Model"): [plan.about.name for plan in plans]}
    if setting.unit.is_tonnes:
        columns[tr("Soil loss (t/yr)")] = [number(plan.before.produced) for plan in plans]
        columns[tr("Yield (t/yr)")] = [number(plan.yield_before) for plan in plans]
    columns[tr("Share delivered")] = [
        percent(sum(p.before.delivered), p.before.produced) for p in plans
    ]
    columns[tr("Removed by its own plan")] = [percent(p.reduction, p.yield_before) for p in plans]
    return section(
        tr("How the models see the catchment"),
        paragraph(
            tr(
                "Each model has its own LS and its own way of letting sediment settle, so their "
                "amounts differ. Compare plans within a column above, not across a row."
            )
        ),
        table(list(columns), zip(*columns.values())),
    )
